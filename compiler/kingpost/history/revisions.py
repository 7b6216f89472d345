"""How the present state of a project stands to its issued revisions, and the files that record a new one."""

import datetime
import json
from collections.abc import Mapping, Sequence

from kingpost.history.changes import Changes, compare
from kingpost.history.snapshot import Snapshot, SnapshotError, take_snapshot
from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic, Location, ProjectError
from kingpost.project.files import read_text
from kingpost.project.presentation.model import Revision
from kingpost.project.presentation.revisions import FORMAT, INDEX, snapshot_file
from kingpost.project.wording import letters
from kingpost.records import record

_HEAD = f"# The issues of this report. You may correct or translate their texts.\nformat = {FORMAT}\n"


@record
class Edition:
    """What a report made now would be."""

    numbers: Mapping[str, int]  # of the positions, rising
    revisions: Sequence[Revision] = ()
    issued: Revision | None = None  # the last one, if nothing has changed since
    base: Revision | None = None  # the one that `changes` start from
    changes: Changes | None = None


def edition_of(results: Results) -> Edition:
    revisions = results.project.presentation.revisions
    numbers = _numbers(results, revisions)
    if not revisions:
        return Edition(numbers)
    now, last = take_snapshot(results), revisions[-1]
    if changes := compare(recorded_snapshot(last), now):
        return Edition(numbers, revisions, None, last, changes)
    if len(revisions) == 1:
        return Edition(numbers, revisions, last)
    return Edition(numbers, revisions, last, revisions[-2], compare(recorded_snapshot(revisions[-2]), now))


def next_revision(results: Results, date: datetime.date, texts: Mapping[str, str]) -> tuple[str, dict[str, bytes]]:
    """Its name, and the files that record it: the snapshot first, and the index with all that it held before."""
    revisions = results.project.presentation.revisions
    name = letters(len(revisions) + 1)
    numbers = ", ".join(f"{_string(one)} = {number}" for one, number in _numbers(results, revisions).items())
    lines = ["", f"[{name}]", f"date = {date}", *(f"{key} = {_string(text)}" for key, text in texts.items())]
    before = read_text(results.project.folder, INDEX).rstrip("\n") + "\n" if INDEX in results.sources else _HEAD
    index = before + "\n".join([*lines, f"numbers = {{ {numbers} }}", ""])
    return name, {snapshot_file(name): take_snapshot(results).to_json().encode(), INDEX: index.encode()}


def _numbers(results: Results, revisions: Sequence[Revision]) -> dict[str, int]:
    """A position keeps its number for good, and that of a removed one is not given again."""
    owners = {number: name for revision in revisions for name, number in revision.numbers.items()}
    known = {name: number for number, name in owners.items()}
    names = list(results.positions)
    new = (name for name in names if name not in known)
    known |= {name: number for number, name in enumerate(list(new), max(owners, default=0) + 1)}
    return {name: known[name] for name in sorted(names, key=known.__getitem__)}


def recorded_snapshot(revision: Revision) -> Snapshot:
    try:
        return Snapshot.from_json(revision.snapshot.text)
    except SnapshotError as fault:
        message = f"revision {revision.name} cannot be read: {fault}; restore the file from git"
        raise ProjectError([Diagnostic(Location(revision.snapshot.name), message)]) from None


def _string(text: str) -> str:
    """JSON's escapes are TOML's too."""
    return json.dumps(text, ensure_ascii=False)
