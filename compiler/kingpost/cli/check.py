"""kingpost check"""

from __future__ import annotations

import os
import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kingpost.cli.run import NOT_ALL_VERIFIED, Folder, Out, running
from kingpost.cli.tuning import put_off_unused_imports

if TYPE_CHECKING:
    from kingpost.positions.results import Results

Frozen = Annotated[bool, typer.Option("--frozen", help="Write nothing, and fail if results.json is stale or missing.")]


def check(folder: Folder, out: Out = None, frozen: Frozen = False) -> None:
    """Calculate, and write results.json but no PDF."""
    with running(folder, out) as run:
        put_off_unused_imports()
        from kingpost import pipeline
        from kingpost.cli.summary import summary_lines

        results = run.calculate()
        if not frozen:
            run.finish(results, pipeline.results_output(results))
            return
        file = (out or folder / "build") / "results.json"
        stale = _staleness(file, folder, results, named=out is not None)
        advice = ["", "Run the same command without --frozen, and commit the file."]
        run.say(*summary_lines(results), *(["", *stale, *advice] if stale else [f"{file} is up to date"]))
        if stale or results.status != "pass":
            raise typer.Exit(NOT_ALL_VERIFIED)


def _staleness(file: Path, folder: Path, results: Results, named: bool) -> list[str]:
    """How the file differs from what would be written, if it does."""
    from kingpost.cli.diff_formats import list_lines
    from kingpost.cli.diff_sides import read_snapshot
    from kingpost.history.changes import compare, names_same_combinations
    from kingpost.history.results_file import results_json
    from kingpost.history.snapshot import Snapshot

    if not os.path.lexists(file):
        return [f"{file} is missing"]
    kept = read_snapshot(file, within=None if named else folder)
    fresh = Snapshot.from_json(results_json(results))
    if changes := compare(kept, fresh):
        status = ": its status is {}, and the project's is {}".format(*changes.status) if changes.status else ""
        command = shlex.join(["kingpost", "diff", file.as_posix(), folder.as_posix(), "--all"])
        return [f"{file} is stale{status}", *list_lines(changes, f"{command} prints them")]
    if not names_same_combinations(kept, fresh):
        return [f"{file} is stale: its figures are right, but it names or lists the combinations differently"]
    return []
