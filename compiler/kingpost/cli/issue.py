"""kingpost issue"""

from __future__ import annotations

import datetime
import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kingpost import limits
from kingpost.cli.build import Choices, build_one, draft_note, require_pango
from kingpost.cli.output import inside, is_redirected, write_files
from kingpost.cli.run import CommandError, Folder, Out, running

if TYPE_CHECKING:
    from kingpost.positions.results import Results


def issue(
    folder: Folder,
    reason: Annotated[str, typer.Option(help="Why it is issued; for the revision table.")],
    date: Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="Default: today.")] = None,
    prepared: Annotated[str | None, typer.Option(help="Who prepared it.")] = None,
    checked: Annotated[str | None, typer.Option(help="Who checked it.")] = None,
    supplement: Annotated[
        bool, typer.Option("--supplement", help="Then build the report, and a supplement with the changed positions.")
    ] = False,
    out: Out = None,
) -> None:
    """Record the next revision, A, B ..., in DIR/revisions, and write results.json."""
    with running(folder, out) as run:
        from kingpost import pipeline

        given = {"reason": reason, "prepared": prepared, "checked": checked}
        texts = {key: _text(key, text) for key, text in given.items() if text is not None}
        day = _day(date)
        results = run.calculate()
        if supplement and not results.project.presentation.revisions:
            raise CommandError("--supplement: this is the first issue, so there is none to supplement")
        record, notes = _record(folder, results, day, texts)
        if not supplement:
            notes += ["The next build carries this revision.", *draft_note(results)]
            run.finish(results, pipeline.results_output(results), notes, record)
            return
        run.destination()
        require_pango()
        write_files(record)
        run.say(*notes)
    build_one(folder, out, Choices(supplement=True))


def _record(
    folder: Path, results: Results, day: datetime.date, texts: dict[str, str]
) -> tuple[dict[Path, bytes], list[str]]:
    """The files to write, and what to say once they are written."""
    from kingpost.history.revisions import edition_of, next_revision
    from kingpost.project.presentation.revisions import FOLDER, snapshot_file

    edition = edition_of(results)
    if edition.issued:
        raise CommandError(f"nothing has changed since revision {edition.issued.name}")
    if edition.base and day < edition.base.date:
        raise CommandError(f"--date: {day} is before that of revision {edition.base.name}, {edition.base.date}")
    name, files = next_revision(results, day, texts)
    if is_redirected(folder, FOLDER):
        raise CommandError(f"{folder / FOLDER} is a symbolic link; revisions are kept in the project folder itself")
    if os.path.lexists(taken := folder / snapshot_file(name)):
        raise CommandError(f"{taken} exists, but revisions.toml has no [{name}]; restore that entry or move the file")
    if len(files[snapshot_file(name)]) > limits.REVISION_BYTES:
        most = f"{limits.REVISION_BYTES // limits.MB} MB"
        raise CommandError(f"the record of revision {name} would be larger than the limit of {most}")
    record = inside(folder, files)
    notes = [f"Issued revision {name} of {day}: {', '.join(map(str, record))}"]
    return record, notes + [f"Revision {name} is issued although not everything is verified."] * (
        results.status != "pass"
    )


def _text(key: str, text: str) -> str:
    text = " ".join(text.split())
    if not text or not text.isprintable():
        raise CommandError(f"--{key}: expected some words")
    return text


def _day(text: str | None) -> datetime.date:
    try:
        return datetime.date.today() if text is None else datetime.date.fromisoformat(text)
    except ValueError:
        raise CommandError(f"--date: expected a date such as 2025-03-31, found {text!r}") from None
