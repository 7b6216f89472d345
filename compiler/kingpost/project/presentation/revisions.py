"""Reads the record of a report's issues."""

import os
from collections import Counter

from kingpost.project.diagnostics import Location
from kingpost.project.document import parse_toml
from kingpost.project.entry import Entry
from kingpost.project.files import FileRefused, Unreadable, read_text
from kingpost.project.presentation.model import Revision, SourceFile
from kingpost.project.reading import Reading
from kingpost.project.schema.revision import RevisionSpec
from kingpost.project.wording import letters, quoted

FOLDER = "revisions"
INDEX = f"{FOLDER}/revisions.toml"
FORMAT = 1


def snapshot_file(name: str) -> str:
    return f"{FOLDER}/{name}.json"


def read_revisions(reading: Reading) -> tuple[Revision, ...]:
    if not os.path.lexists(reading.folder / INDEX):
        return ()
    # A reading of its own, because these tables are no input of the calculation.
    own = Reading(reading.folder)
    found = _revisions(own)
    for fault in own.diagnostics("error"):
        reading.error(fault.location, fault.message)
    return tuple(found)


def _revisions(reading: Reading) -> list[Revision]:
    try:
        index = parse_toml(INDEX, reading.text(INDEX))
    except (FileRefused, Unreadable) as fault:
        reading.error(getattr(fault, "location", Location(INDEX)), str(fault))
        return []
    if index.child("format").value != FORMAT:
        reading.error(index.at("format"), f"expected format = {FORMAT}; a newer one needs a newer Kingpost")
        return []
    names = sorted(index.without(["format"]).given_keys, key=lambda name: (len(name), name))
    for number, name in enumerate(names, 1):
        if name != letters(number):
            reading.error(index.at(name), f"expected revision {letters(number)}, found {quoted(name)}")
            return []
    return [one for name in names if (one := _revision(reading, name, index.child(name)))]


def _revision(reading: Reading, name: str, entry: Entry) -> Revision | None:
    spec = reading.validate(RevisionSpec, entry)
    if spec is None:
        return None
    for number, count in Counter(spec.numbers.values()).items():
        if count > 1:
            reading.error(entry.at("numbers"), f"numbers: {number} is given to more than one position")
    try:
        snapshot = SourceFile(snapshot_file(name), read_text(reading.folder, snapshot_file(name)))
    except (FileRefused, Unreadable) as fault:
        reading.error(entry.location, f"revision {name} needs its snapshot: {fault}")
        return None
    return Revision(name, spec.date, spec.reason, spec.prepared, spec.checked, spec.numbers, snapshot)
