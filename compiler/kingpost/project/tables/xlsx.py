"""Reads the sheets of an XLSX workbook: the values with calamine, and from the XML what that passes over."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import partial, reduce
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from kingpost.project.tables.grid import Fault, Grid, Row, Value, trimmed
from kingpost.project.tables.sheet import UNCALCULATED, check_place, date_fault, error_fault, merge

_CELL_NAME = re.compile(r"([A-Z]{1,3})([0-9]{1,9})")
_TRUE = ("1", "true")


def sheets(archive: zipfile.ZipFile, content: bytes) -> dict[str, Callable[[], Grid]]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    settings = book.find("{*}calcPr")
    stale = settings is not None and settings.get("fullCalcOnLoad") in _TRUE
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    parts = {link.get("Id"): link.attrib["Target"] for link in links if link.attrib["Type"].endswith("/worksheet")}
    values = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def read(name: str, part: str) -> Grid:
        xml = ElementTree.fromstring(archive.read(posixpath.normpath(posixpath.join("/xl", part)).lstrip("/")))
        faults = dict(_faults(xml, stale))  # first, as it keeps calamine within the limits
        cells = values.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return _grid(xml, [list(map(_value, row)) if row.count("") < len(row) else [] for row in cells], faults)

    found: dict[str, Callable[[], Grid]] = {}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        if link in parts:  # else a chart
            found[sheet.attrib["name"]] = partial(read, sheet.attrib["name"], parts[link])
    return found


def _grid(xml: ElementTree.Element, cells: list[list[Value]], faults: dict[tuple[int, int], Fault]) -> Grid:
    for (line, column), fault in faults.items():
        cells += [[] for _ in range(line - len(cells))]
        cells[line - 1] += [""] * (column + 1 - len(cells[line - 1]))
        cells[line - 1][column] = fault
    rows = [row for line, values in enumerate(cells, start=1) if not (row := Row(line, tuple(values))).is_blank]
    spans = [one.attrib["ref"].split(":") for one in xml.iterfind("{*}mergeCells/{*}mergeCell")]
    merges = [merge(*_place(span[0]), *_place(span[-1])) for span in spans]
    return Grid(rows, None, merges, frozenset(line for line, row in _rows(xml) if row.get("hidden") in _TRUE))


def _value(cell: object) -> Value:
    if isinstance(cell, str):
        return trimmed(cell)
    if isinstance(cell, bool):
        return cell
    return float(cell) if isinstance(cell, int | float) else date_fault(cell)


def _rows(xml: ElementTree.Element) -> Iterator[tuple[int, ElementTree.Element]]:
    line = 0
    for row in xml.iterfind("{*}sheetData/{*}row"):
        line = int(row.get("r", line + 1))
        yield line, row


def _faults(xml: ElementTree.Element, stale: bool) -> Iterator[tuple[tuple[int, int], Fault]]:
    """The cells that calamine would return as empty, or with a value that nobody calculated."""
    for line, row in _rows(xml):
        place = (line, -1)
        for cell in row.iterfind("{*}c"):
            place = _place(cell.attrib["r"]) if "r" in cell.attrib else (line, place[1] + 1)
            if not len(cell):
                continue
            check_place(*place)
            value = cell.findtext("{*}v")
            if cell.get("t") == "e":
                yield place, error_fault(value or "")
            elif cell.find("{*}f") is not None and (stale or value is None or not (value or cell.get("t") == "str")):
                yield place, UNCALCULATED


def _place(name: str) -> tuple[int, int]:
    if not (match := _CELL_NAME.fullmatch(name)):
        raise ValueError(name)
    return int(match[2]), reduce(lambda number, letter: number * 26 + ord(letter) - ord("A") + 1, match[1], 0) - 1
