"""Runs a command on several project folders, each in a process of its own."""

import io
import os
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path

import typer

from kingpost.cli.faults import guarded
from kingpost.cli.run import REFUSED, CommandError, running
from kingpost.cli.terminal import printable

Command = Callable[[Path, Path | None], None]  # on a folder, and where to write


def run_each(command: Command, folders: Sequence[Path], out: Path | None) -> None:
    """Each folder's messages stay together, in the order given. The exit status is the worst."""
    folders = list({os.path.realpath(folder): folder for folder in folders}.values())
    if len(folders) == 1:
        command(folders[0], out)
        return
    from concurrent.futures import BrokenExecutor

    from kingpost.workers import in_processes

    with running(Path(), out) as run:
        names = [Path(os.path.realpath(folder)).name for folder in folders]
        if out and (twice := [name for name, count in Counter(map(str.casefold, names)).items() if count > 1]):
            raise CommandError(f"--out: several folders are called {twice[0]!r}, and would write to the same place")
        run.progress(f"Building {len(folders)} projects")
        worst = 0
        jobs = [partial(_captured, command, one, out and out / name) for one, name in zip(folders, names, strict=True)]
        with in_processes(jobs) as futures:
            for folder, future in zip(folders, futures, strict=True):
                try:
                    status, said, told = future.result()
                except BrokenExecutor:
                    status, said, told = (
                        REFUSED,
                        "",
                        printable(f"kingpost: error: the work on {folder} was killed") + "\n",
                    )
                run.say(printable(f"== {folder}"))
                print(told, end="", file=sys.stderr, flush=True)
                print(said, end="", flush=True)
                worst = max(worst, status)
    raise typer.Exit(worst)


def _captured(command: Command, folder: Path, out: Path | None) -> tuple[int, str, str]:
    status = 0
    with redirect_stdout(io.StringIO()) as said, redirect_stderr(io.StringIO()) as told:
        try:
            guarded(command)(folder, out)
        except typer.Exit as ended:
            status = ended.exit_code
    return status, said.getvalue(), told.getvalue()
