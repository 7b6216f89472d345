"""Reads the list of sections to choose from: sizes, ranges and names, typed or in a file."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from kingpost import limits
from kingpost.codes.sections import Section
from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.files import FileRefused, Unreadable, read_text
from kingpost.project.quantities import Measure
from kingpost.project.reading import Reading
from kingpost.project.schema.base import Spec
from kingpost.project.schema.names import Name
from kingpost.project.schema.values import Size
from kingpost.project.tables.rows import read_table
from kingpost.project.tables.source import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from kingpost.project.units import SIZE
from kingpost.project.wording import quoted, suggestion
from kingpost.sizing import SizingError
from kingpost.sizing.candidates import Candidate, circular, rectangular

_SMALLEST, _LARGEST = 1, 10_000  # mm
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_RANGE = rf"{_NUMBER}(?:\s*\.\.\s*{_NUMBER}\s*/\s*{_NUMBER})?"
_SIZE = re.compile(
    rf"(?:[dDØø⌀]\s*(?P<diameter>{_RANGE})|(?P<width>{_RANGE})\s*[xX×]\s*(?P<depth>{_RANGE}))\s*(?P<unit>[a-z]*)"
)
_SEPARATOR = re.compile(r";|(?<![0-9]),|,(?![0-9])")
_MOST_COMMAS = 6  # in one size: two ranges of three numbers
_HEADER = re.compile(r'^[ \t,;]*+"?((?:width|depth|diameter|section|note)(?:\b|_).*)', re.IGNORECASE | re.MULTILINE)
_FORMS = 'write sizes as "80x160 mm", "d20 mm" or "160x300..600/40 mm", or name a section of the project'


class _RowSpec(Spec):
    width: Size | None = None
    depth: Size | None = None
    diameter: Size | None = None
    section: Name | None = None


def read_candidates(given: str, folder: Path, sections: Mapping[str, Section]) -> list[Candidate]:
    """A file is looked for from the working folder, then in the project's."""
    # Unlike Path.is_file, this takes a list that is too long for a file name.
    file = next((path for path in (Path(given), folder / given) if os.path.isfile(path)), None)  # noqa: PTH113
    try:
        if file and given not in sections:
            found = list(_from_file(file, sections))
        elif given.casefold().endswith((*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES)) and given not in sections:
            raise ValueError(f"the file {quoted(given)} does not exist")
        else:
            found = parse_list(given, sections)
    except (ValueError, FileRefused) as fault:
        raise SizingError(f"--sections: {fault}") from None
    if not 0 < len(found) <= limits.SIZING_SECTIONS:
        raise SizingError(f"--sections: expected 1 to {limits.SIZING_SECTIONS} sections, found {len(found)}")
    return list(dict.fromkeys(found))


def parse_list(text: str, sections: Mapping[str, Section]) -> list[Candidate]:
    """A size without a unit takes that of the next size with one. Raises ValueError with a message for the user."""
    items = [item for run in _SEPARATOR.split(text) if run.strip() for item in _items(run.strip(), sections)]
    found: list[Candidate] = []
    unit = ""
    for item in reversed(items):
        if item not in sections and (size := _SIZE.fullmatch(item)):
            if not (unit := size["unit"] or unit):
                raise ValueError(f"{quoted(item)} has no unit; write {quoted(item + ' mm')}")
            found[:0] = _sizes(size, unit)
        else:
            found.insert(0, Candidate(sections[item], named=True))
    return found


def _items(run: str, sections: Mapping[str, Section]) -> list[str]:
    """Each comma here stands between digits. It is a decimal mark or a separator, whichever alone makes sense."""
    pieces = run.split(",")
    readings: list[list[list[str]]] = [[[]]]  # of the first so many pieces
    for end in range(1, len(pieces) + 1):
        tails = {start: ",".join(pieces[start:end]) for start in range(max(0, end - _MOST_COMMAS - 1), end)}
        sound = {start: tail for start, tail in tails.items() if tail in sections or _SIZE.fullmatch(tail)}
        readings.append([[*head, tail] for start, tail in sound.items() for head in readings[start]][:2])
    if not readings[-1]:
        hint = "" if run[0].isdigit() else suggestion(run, sections)
        raise ValueError(f"cannot read {quoted(run)}; {_FORMS}{hint}")
    if len(readings[-1]) > 1:
        raise ValueError(f"a comma in {quoted(run)} may be a decimal mark or a separator; separate the sizes with ;")
    return readings[-1][0]


def _sizes(size: re.Match[str], unit: str) -> list[Candidate]:
    if size["diameter"]:
        return [circular(diameter) for diameter in _steps(size["diameter"], unit)]
    widths, depths = _steps(size["width"], unit), _steps(size["depth"], unit)
    if len(widths) * len(depths) > limits.SIZING_SECTIONS:
        raise ValueError(f"{quoted(size[0])} gives more than {limits.SIZING_SECTIONS} sections")
    return [rectangular(width, depth) for width in widths for depth in depths]


def _steps(text: str, unit: str) -> list[float]:
    measure = Measure(SIZE, sign="positive")
    first, *rest = (measure.read(f"{number} {unit}")[0] for number in re.split(r"\.\.|/", text))
    last, step = rest or (first, 1.0)
    if last < first:
        raise ValueError(f"the range {quoted(text)} must begin with its smaller end")
    count = int((last - first) / step + 1e-9) + 1
    if count > limits.SIZING_SECTIONS:
        raise ValueError(f"{quoted(text)} gives more than {limits.SIZING_SECTIONS} sections")
    return [_plausible(first + index * step) for index in range(count)]


def _plausible(size: float) -> float:
    if not _SMALLEST <= size <= _LARGEST:
        raise ValueError(f"{size:g} mm is not a size from {_SMALLEST} to {_LARGEST} mm; check the unit")
    return size


def _from_file(file: Path, sections: Mapping[str, Section]) -> Iterator[Candidate]:
    real, suffix, line = file.resolve(), file.suffix.casefold(), 1
    try:
        text = "" if suffix in WORKBOOK_SUFFIXES else read_text(real.parent, real.name)
        if suffix in WORKBOOK_SUFFIXES or (suffix in TEXT_SUFFIXES and _has_header(text, sections)):
            reading = Reading(real.parent)
            rows = read_table(reading, Entry(real.name, {(): Location(real.name)}), _RowSpec).entries
            specs = [(row.location.line, reading.validate(_RowSpec, row)) for row in rows]
            for fault in reading.diagnostics("error"):
                raise Unreadable(fault.location, fault.message)
            for line, spec in specs:  # noqa: B007 (the message names the line)
                yield from [_of_row(spec, sections)] if spec else []
        else:
            for line, words in enumerate(text.split("\n"), 1):  # noqa: B007
                yield from parse_list(words.partition("#")[0].replace('"', ""), sections)
    except Unreadable as fault:
        raise ValueError(f"{file}:{fault.location.line}: {fault}") from None
    except ValueError as fault:
        raise ValueError(f"{file}:{line}: {fault}") from None


def _has_header(text: str, sections: Mapping[str, Section]) -> bool:
    """Not where such a word begins the name of a section in a plain list."""
    header = _HEADER.search(text)
    return header is not None and re.split(r'[,;"#]', header[1])[0].strip() not in sections


def _of_row(row: _RowSpec, sections: Mapping[str, Section]) -> Candidate:
    given = row.model_fields_set
    if row.width and row.depth and len(given) == 2:
        return rectangular(_plausible(row.width), _plausible(row.depth))
    if row.diameter and len(given) == 1:
        return circular(_plausible(row.diameter))
    if not row.section or len(given) > 1:
        raise ValueError('a row gives "width" and "depth", or "diameter", or "section"')
    if row.section not in sections:
        raise ValueError(f"unknown section {quoted(row.section)}{suggestion(row.section, sections)}")
    return Candidate(sections[row.section], named=True)
