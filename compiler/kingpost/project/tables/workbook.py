"""Reads the one sheet of an XLSX workbook."""

import io
import re
import zipfile
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from kingpost import limits
from kingpost.project.diagnostics import Location
from kingpost.project.files import Unreadable
from kingpost.project.tables.grid import Grid, Row, Value
from kingpost.project.wording import listed, quoted

_CELL_NAME = re.compile(r"([A-Z]+)([0-9]+)")


def read_workbook(file: str, content: bytes) -> Grid:
    try:
        _refuse_hidden_faults(file, content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {
            name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in workbook.sheet_names
        }
    except (Unreadable, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a damaged file raises many kinds, and a panic of the Rust reader is not an Exception
        raise Unreadable(Location(file), "the file is not a readable XLSX workbook; save it again as .xlsx") from None
    filled = {name: rows for name, rows in sheets.items() if any(cell != "" for row in rows for cell in row)}
    if len(filled) > 1:
        message = f"the workbook has several sheets with content ({listed(map(quoted, filled))}); keep one per file"
        raise Unreadable(Location(file), message)
    rows = [
        Row(line, tuple(_value(cell, Location(file, line)) for cell in cells))
        for line, cells in enumerate(next(iter(filled.values()), []), start=1)
    ]
    return Grid([row for row in rows if not row.is_blank])


def _value(cell: object, location: Location) -> Value:
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return cell
    if isinstance(cell, int | float):
        return float(cell)
    raise Unreadable(location, f"a cell holds the date or time {cell}; format it as text and type the value again")


def _refuse_hidden_faults(file: str, content: bytes) -> None:
    """Looks for cells that calamine would return as empty, or as a value that nobody calculated."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
            raise Unreadable(Location(file), f"the workbook unpacks to more than {limits.UNPACKED_BYTES // 10**6} MB")
        settings = ElementTree.fromstring(archive.read("xl/workbook.xml")).find("{*}calcPr")
        stale = settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")
        for name in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                _check_sheet(file, ElementTree.fromstring(archive.read(name)), stale)


def _check_sheet(file: str, sheet: ElementTree.Element, stale: bool) -> None:
    for merged in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        cells = merged.get("ref", "")
        raise Unreadable(Location(file, _place(cells)[1]), f"the cells {cells} are merged; give each its own value")
    for cell in sheet.iterfind("{*}sheetData/{*}row/{*}c"):
        name, value = cell.get("r", ""), cell.findtext("{*}v")
        column, line = _place(name)
        fault = None
        if cell.get("t") == "e":
            fault = f"holds the error {quoted(value or '')}"
        elif cell.find("{*}f") is not None and (stale or not (value or cell.get("t") == "str")):
            fault = "holds a formula that was never calculated; open the workbook in a spreadsheet program and save it"
        elif len(cell) and (line > limits.TABLE_ROWS or (len(column), column) > (2, "AZ")):
            fault = f"lies outside the limit of {limits.TABLE_ROWS} rows and columns A to AZ"
        if fault:
            raise Unreadable(Location(file, line), f"the cell {name} {fault}")


def _place(name: str) -> tuple[str, int]:
    match = _CELL_NAME.match(name)
    return (match[1], int(match[2])) if match else ("A", 1)
