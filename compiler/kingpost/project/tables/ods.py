"""Reads the sheets of an OpenDocument spreadsheet.

Calamine is not used here: it returns error cells as empty, and tells neither merged nor hidden ones.
"""

import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from xml.etree.ElementTree import Element, fromstring

from kingpost import limits
from kingpost.project.tables.grid import Grid, Merge, Row, Value, trimmed
from kingpost.project.tables.sheet import UNCALCULATED, check_place, date_fault, error_fault, merge

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def sheets(archive: zipfile.ZipFile) -> dict[str, Callable[[], Grid]]:
    tables = fromstring(archive.read("content.xml")).iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    return {table.attrib[f"{_TABLE}name"]: partial(_grid, table) for table in tables}


def _grid(table: Element) -> Grid:
    rows, merges, hidden, line = list[Row](), list[Merge](), set[int](), 1
    for row in table.iter(f"{_TABLE}table-row"):
        lines = range(line, line + _count(row, "rows-repeated"))
        cells = _cells(row, lines, merges)
        if cells:
            rows += [Row(one, cells) for one in lines]
            hidden.update(lines if row.get(f"{_TABLE}visibility", "visible") != "visible" else ())
        line = lines.stop
    return Grid(rows, None, merges, frozenset(hidden))


def _cells(row: Element, lines: range, merges: list[Merge]) -> tuple[Value, ...]:
    """Up to the last one with content: the empty rest is written as repeats, to the edge of the sheet."""
    cells, column = list[Value](), 0
    for cell in row:
        count, value = _count(cell, "columns-repeated"), _value(cell)
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height > 1 or width > 1:
            merges.append(merge(lines[0], column, lines[0] + height - 1, column + width - 1))
        if value != "":
            check_place(lines[-1], column + count - 1)
            cells += [""] * (column - len(cells)) + [value] * count
        column += count
    return tuple(cells)


def _count(element: Element, what: str) -> int:
    return min(max(int(element.get(f"{_TABLE}number-{what}", 1)), 1), 100 * limits.TABLE_ROWS)


def _value(cell: Element) -> Value:
    kind, paragraphs = cell.get(f"{_OFFICE}value-type"), cell.findall(f"{_TEXT}p")
    text = trimmed("\n".join("".join(_pieces(paragraph)) for paragraph in paragraphs))
    if "error" in (kind, cell.get(_CALC_TYPE)):
        return error_fault(text)
    if kind in ("float", "percentage", "currency"):
        return float(cell.attrib[f"{_OFFICE}value"])
    if kind == "boolean":
        return cell.attrib[f"{_OFFICE}boolean-value"] == "true"
    if kind in ("date", "time"):
        return date_fault(cell.get(f"{_OFFICE}date-value", text))
    if kind is None and not paragraphs and f"{_TABLE}formula" in cell.attrib:
        return UNCALCULATED
    return trimmed(cell.get(f"{_OFFICE}string-value", "")) or text


def _pieces(element: Element) -> Iterator[str]:
    yield _SPACES.get(element.tag) or element.text or ""
    for child in element:
        yield from _pieces(child)
        yield child.tail or ""
