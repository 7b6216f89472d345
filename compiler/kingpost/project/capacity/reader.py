"""Reads [tables.NAME]."""

from collections.abc import Mapping

from kingpost.codes.capacity import KINDS
from kingpost.codes.capacity.kind import MATERIAL
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.project.capacity.cases import read_cases
from kingpost.project.capacity.model import CapacityTable
from kingpost.project.entry import Entry
from kingpost.project.positions import READERS, STANDALONE
from kingpost.project.prose import read_prose
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.capacity import TableKind, TableSpec
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.wording import quoted, suggestion

# What else `export` writes: files of the whole project, and the endings of a position's files.
_PROJECT_FILES = ("foundations", "methods")
_POSITION_FILES = ("displacements", "reactions", "forces", "modes", "buckling")
_JOINT_FILES = ("ends",)


def read_tables(
    reading: Reading, named: Mapping[str, Named], materials: Mapping[str, Material], profile: Profile | None
) -> dict[str, CapacityTable]:
    _check_names(reading, named)
    entries = named["tables"].entries
    return {name: table for name in entries if (table := _table(reading, name, entries[name], materials, profile))}


def _check_names(reading: Reading, named: Mapping[str, Named]) -> None:
    """A table's name is that of a chapter and of a file, and some file systems ignore case."""
    taken = {stem: f"the exported file {stem}.csv" for stem in _PROJECT_FILES}
    for key in (key for key in (*READERS, *STANDALONE) if key in named and key != "tables"):
        for name, entry in named[key].entries.items():
            taken[name.casefold()] = f"the position at {entry.location}"
            endings = _JOINT_FILES if key == "joints" else _POSITION_FILES
            taken |= {f"{name}-{end}".casefold(): f"the exported file {name}-{end}.csv" for end in endings}
    for name, entry in named["tables"].entries.items():
        if other := taken.get(name.casefold()):
            reading.error(entry.location, f"the table {quoted(name)} has the name of {other}; give it another")
        taken.setdefault(name.casefold(), f"the table at {entry.location}")


def _table(
    reading: Reading, name: str, entry: Entry, materials: Mapping[str, Material], profile: Profile | None
) -> CapacityTable | None:
    spec = reading.validate(TableSpec, entry)
    if not (chosen := reading.peek(TableKind, entry)):
        return None
    kind = KINDS[chosen.of]
    if profile and profile.allowable_stresses:
        reading.error(
            entry.at("of"), f"a capacity table needs a code with partial factors, and {profile.name} has none"
        )
    if ("rows" in entry.given_keys) == ("vary" in entry.given_keys):
        if not any(is_misspelt(key, entry, TableSpec) for key in ("rows", "vary")):
            reading.error(entry.location, f'the table {quoted(name)} needs either rows = "cases.csv" or vary = {{ }}')
        return None
    cases = read_cases(reading, entry, kind)
    if spec is None:
        return None
    prose = read_prose(reading, spec.prose, entry.child("prose")) if spec.prose else None
    keys = [column.key for column in kind.inputs]
    if spec.across is not None and spec.across not in keys:
        reading.error(entry.at("across"), f"across: unknown input {quoted(spec.across)}{suggestion(spec.across, keys)}")
    if cases is None:
        return None
    if spec.worked and spec.worked > len(cases.places):
        reading.error(entry.at("worked"), f"worked: the cases are numbered from 1 to {len(cases.places)}")
    used = dict.fromkeys(map(str, cases.columns.get(MATERIAL.key, ())))
    if not used.keys() <= materials.keys():  # the fault is reported where the material is defined
        return None
    return CapacityTable(
        id=name,
        kind=kind,
        columns={key: cases.columns[key] for key in keys},
        places=cases.places,
        materials={one: materials[one] for one in used},
        title=spec.title,
        prose=prose,
        across=spec.across,
        worked=spec.worked - 1 if spec.worked else None,
        location=entry.location,
        worked_at=entry.at("worked"),
    )
