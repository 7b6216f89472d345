"""What all commands share: their arguments, progress, messages and exit status."""

from __future__ import annotations

import io
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kingpost.cli.output import OutputError, write_all
from kingpost.project.diagnostics import Diagnostic, ProjectError

if TYPE_CHECKING:
    from rich.status import Status

    from kingpost.positions.results import Results

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The project folder, which holds project.toml.")]
Out = Annotated[Path | None, typer.Option(metavar="OUT", help="The folder to write to. Default: DIR/build.")]

NOT_ALL_VERIFIED, REFUSED = 1, 2
_QUIET_SECONDS = 2


class CommandError(Exception):
    """A reason to stop that lies outside the project's files."""


@dataclass
class Run:
    folder: Path
    out: Path | None
    spinner: Status | None
    started: float = field(default_factory=time.monotonic)

    def progress(self, message: str) -> None:
        """A spinner on a terminal; in a log, a line per step once the work has proved long."""
        if self.spinner:
            self.spinner.update(message)
        elif time.monotonic() - self.started > _QUIET_SECONDS:
            print(message, file=sys.stderr, flush=True)

    def calculate(self) -> Results:
        from kingpost import pipeline

        results = pipeline.calculate(self.folder, self.progress)
        self.tell(results.warnings)
        return results

    def tell(self, diagnostics: Iterable[Diagnostic]) -> None:
        """With the path as the user would type it, so that a terminal or an editor can open the place."""
        for one in diagnostics:
            place = f"{self.folder / one.location.file}:{one.location.line}"
            print(f"{place}: {one.severity}: {one.message}", file=sys.stderr)

    def say(self, *lines: str) -> None:
        """The result, which ends the progress."""
        if self.spinner:
            self.spinner.stop()
        print(*lines, sep="\n")

    def finish(self, results: Results, outputs: Iterable[tuple[str, bytes]], notes: Iterable[str] = ()) -> None:
        from kingpost.cli.summary import summary_lines

        default = self.folder / "build"
        if self.out is None and default.is_symlink():
            raise CommandError(f"{default} is a symbolic link; name the folder to write to with --out")
        written = write_all(self.out or default, dict(outputs))
        self.say(*summary_lines(results), *notes, *(f"Wrote {path}" for path in written))
        if results.status != "pass":
            raise typer.Exit(NOT_ALL_VERIFIED)


@contextmanager
def running(folder: Path, out: Path | None) -> Iterator[Run]:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A title must not crash a terminal that cannot show it.
        sys.stdout.reconfigure(errors="replace")
    run = Run(folder, out, _spinner())
    try:
        yield run
    except ProjectError as error:
        run.tell(error.diagnostics)
        raise typer.Exit(REFUSED) from None
    except (CommandError, OutputError) as error:
        print(f"kingpost: error: {error}", file=sys.stderr)
        raise typer.Exit(REFUSED) from None
    finally:
        if run.spinner:
            run.spinner.stop()


def _spinner() -> Status | None:
    if not sys.stderr.isatty():
        return None
    from rich.console import Console

    spinner = Console(stderr=True, markup=False, highlight=False, soft_wrap=True).status("Starting")
    spinner.start()
    return spinner
