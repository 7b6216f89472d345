"""How a command ends when it is interrupted, or when something happens that it did not expect."""

import errno
import os
import signal
import sys
import traceback
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import typer

from kingpost.cli.run import REFUSED
from kingpost.cli.terminal import print_error, printable
from kingpost.interrupts import Interrupted
from kingpost.version import __version__

INTERNAL_ERROR = 3
_PACKAGE = Path(__file__).parents[1]
_LONGEST_CAUSE = 300


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    """Python would exit with 1, which here means that a structure fails."""

    @wraps(command)
    def run(*arguments: Any, **options: Any) -> None:
        try:
            command(*arguments, **options)
        except (typer.Exit, typer.BadParameter):
            raise
        except BaseException as fault:
            if os.environ.get("KINGPOST_TRACEBACK"):
                traceback.print_exc()
            raise typer.Exit(_reported(fault)) from None

    return run


def _reported(fault: BaseException) -> int:
    if interruption := _interruption(fault):
        print("kingpost: interrupted", file=sys.stderr)
        return 128 + (interruption.number if isinstance(interruption, Interrupted) else signal.SIGINT)
    if isinstance(fault, MemoryError):
        print_error("there is not enough memory for this project")
        return REFUSED
    if isinstance(fault, OSError) and fault.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        print_error(
            f"cannot write {fault.filename or 'a temporary file'}: {fault.strerror}"
        )  # outputs say it themselves
        return REFUSED
    if isinstance(fault, OSError) and fault.strerror:
        print_error(f"{fault.filename}: {fault.strerror}" if fault.filename else fault.strerror)
        return REFUSED
    cause = printable(f"{type(fault).__name__}: {fault}"[:_LONGEST_CAUSE])
    print(f"kingpost: internal error: {cause} ({_place(fault)}, version {__version__})", file=sys.stderr)
    print("This is a fault in Kingpost, and no verdict. KINGPOST_TRACEBACK=1 prints the details.", file=sys.stderr)
    return INTERNAL_ERROR


def _interruption(fault: BaseException | None) -> KeyboardInterrupt | None:
    """A library that is interrupted, above all while it loads, may raise something else in turn."""
    while fault is not None and not isinstance(fault, KeyboardInterrupt):
        fault = fault.__context__
    return fault


def _place(fault: BaseException) -> str:
    frames = traceback.extract_tb(fault.__traceback__)
    last = [frame for frame in frames if Path(frame.filename).is_relative_to(_PACKAGE)][-1]
    return f"{Path(last.filename).relative_to(_PACKAGE).as_posix()}:{last.lineno}"
