"""Reads [office], and the files that it names."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.files import FileRefused, Unreadable, plain_name, read_bytes
from kingpost.project.presentation.model import Office, SourceFile
from kingpost.project.reading import Reading
from kingpost.project.schema.office import OfficeSpec

T = TypeVar("T")
_PALEST = 0.6  # brightness above which text is hard to read on white


def read_office(reading: Reading, table: Entry) -> Office:
    spec = reading.validate(OfficeSpec, table) if table.value is not None else None
    if spec is None:
        return Office()
    if spec.colour and _brightness(spec.colour) > _PALEST:
        reading.warn(table.at("colour"), "colour: headings and links will be hard to read on white; take a darker one")

    def source(name: str | None, *keys: str) -> SourceFile | None:
        text = _read(reading, reading.text, name, table.at(*keys))
        return None if name is None or text is None else SourceFile(plain_name(name), text)

    _read(reading, partial(read_bytes, reading.folder), spec.logo, table.at("logo"))
    named = spec.templates.model_dump() if spec.templates else {}
    return Office(
        spec.name,
        spec.address,
        (spec.logo, table.at("logo")) if spec.logo else None,
        spec.colour,
        source(spec.stylesheet, "stylesheet"),
        {slot: file for slot, name in named.items() if (file := source(name, "templates", slot))},
    )


def _read(reading: Reading, read: Callable[[str], T], name: str | None, named_at: Location) -> T | None:
    try:
        return None if name is None else read(name)
    except FileRefused as refusal:
        reading.error(named_at, str(refusal))
    except Unreadable as fault:
        reading.error(fault.location, str(fault))
    return None


def _brightness(colour: str) -> float:
    red, green, blue = bytes.fromhex(colour[1:])
    return (0.299 * red + 0.587 * green + 0.114 * blue) / 255
