"""What all commands share: their arguments, progress, messages and exit status."""

from __future__ import annotations

import io
import os
import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kingpost.cli.output import OutputError, inside, is_redirected, refuse_file_in_place_of, write_files
from kingpost.cli.terminal import harmless, print_error, printable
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
            from rich.text import Text

            self.spinner.update(Text(printable(message)))  # a string would be read as markup
        elif time.monotonic() - self.started > _QUIET_SECONDS:
            print(printable(message), file=sys.stderr, flush=True)

    def calculate(self) -> Results:
        from kingpost import pipeline

        results = pipeline.calculate(self.folder, self.progress)
        self.tell(results.warnings)
        return results

    def tell(self, diagnostics: Iterable[Diagnostic]) -> None:
        """With the path as the user would type it, so that a terminal or an editor can open the place."""
        for one in diagnostics:
            place = f"{self.folder / one.location.file}:{one.location.line}"
            print(printable(f"{place}: {one.severity}: {one.message}"), file=sys.stderr)

    def say(self, *lines: str) -> None:
        """The result, which ends the progress."""
        if self.spinner:
            self.spinner.stop()
        print(*map(harmless, lines), sep="\n")

    def finish(
        self,
        results: Results,
        outputs: Iterable[tuple[str, bytes]],
        notes: Iterable[str] = (),
        record: Mapping[Path, bytes] | None = None,
    ) -> None:
        """`record` holds files of the project itself, which are written with the outputs or not at all."""
        from kingpost.cli.summary import summary_lines

        files = inside(self.destination(), dict(outputs))
        self._refuse_inputs(files, results)
        summary = list(summary_lines(results))
        write_files({**(record or {}), **files})
        self.say(*summary, *notes, *(f"Wrote {path}" for path in files))
        if results.status != "pass":
            raise typer.Exit(NOT_ALL_VERIFIED)

    def destination(self) -> Path:
        default = self.folder / "build"
        if self.out is None and is_redirected(self.folder, "build"):
            raise CommandError(f"{default} is a symbolic link; name the folder to write to with --out")
        refuse_file_in_place_of(self.out or default)
        return self.out or default

    def _refuse_inputs(self, targets: Iterable[Path], results: Results) -> None:
        inputs = {_identity(self.folder / name) for name in results.sources} - {None}
        for target in targets:
            if _identity(target) in inputs and not target.is_symlink():
                raise CommandError(f"{target} is an input of the project, and would be lost; name another --out")


def _identity(path: Path) -> tuple[int, int] | str | None:
    try:
        found = path.stat()
    except OSError:
        return None
    return (found.st_dev, found.st_ino) if found.st_ino else os.path.realpath(path)  # some drives number no files


@contextmanager
def running(folder: Path, out: Path | None) -> Iterator[Run]:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A title must not crash a terminal that cannot show it.
        sys.stdout.reconfigure(errors="replace")
    run = Run(folder, out, _spinner())
    try:
        yield run
    except ProjectError as error:
        run.tell((*error.doubts, *error.diagnostics))
        raise typer.Exit(REFUSED) from None
    except (CommandError, OutputError) as error:
        print_error(str(error))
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
