"""Changes the section of members in a CSV file or a workbook."""

import io
import re
import zipfile
from collections.abc import Mapping
from xml.etree import ElementTree

from kingpost.project.schema.frame import MemberSpec
from kingpost.project.tables.delimited import read_delimited
from kingpost.project.tables.grid import Grid
from kingpost.project.tables.header import read_header
from kingpost.project.tables.workbook import read_workbook
from kingpost.project.wording import quoted
from kingpost.sizing import SizingError
from kingpost.sizing.source_text import Splice, spliced

_LINE_END = re.compile(r"\r\n|\r|\n")


def csv_with_sections(file: str, text: str, by_line: Mapping[int, str]) -> str:
    """No section's name holds a separator or a quote, so each cell keeps its quotes and padding."""
    body = text.lstrip("\ufeff")
    grid = read_delimited(file, _LINE_END.sub("\n", body))
    starts = [len(text) - len(body), *(end.end() for end in _LINE_END.finditer(text))]
    column, splices = _section_column(grid), []
    separator = max(",;\t", key=_LINE_END.split(text)[grid.rows[0].line - 1].count)
    before = re.compile(rf'(?:(?: *"(?:[^"]|"")*+"|[^{separator}\r\n]*){separator}){{{column}}} *"?\s*')
    for row in grid.rows:
        if row.line in by_line:
            cells, old = before.match(text, starts[row.line - 1]), str(row.cells[column])
            if not cells or not text.startswith(old, cells.end()):
                raise SizingError(f"{file}:{row.line}: cannot find the cell of the section {quoted(old)}")
            splices.append(Splice(cells.end(), cells.end() + len(old), by_line[row.line]))
    return spliced(text, splices)


def workbook_with_sections(file: str, content: bytes, by_line: Mapping[int, str]) -> bytes:
    """Only for the copy that is compiled; the user's workbook is changed in a spreadsheet program."""
    first, second = divmod(_section_column(read_workbook(file, content)), 26)
    letters = chr(ord("A") + first - 1) * bool(first) + chr(ord("A") + second)
    wanted = {f"{letters}{line}": name for line, name in by_line.items()}
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            is_sheet = re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)
            new.writestr(zipfile.ZipInfo(name), _sheet_with(old.read(name), wanted) if is_sheet else old.read(name))
    if wanted:
        raise SizingError(f"{file}: cannot find the cell {next(iter(wanted))}; save the workbook again, or as CSV")
    return changed.getvalue()


def _sheet_with(xml: bytes, wanted: dict[str, str]) -> bytes:
    """Takes from `wanted` the cells that it fills."""
    sheet = ElementTree.fromstring(xml)
    for cell in sheet.iterfind("{*}sheetData/{*}row/{*}c"):
        if len(cell) and (place := cell.get("r", "")) in wanted:
            namespace = cell.tag.removesuffix("c")
            cell.clear()
            cell.attrib = {"r": place, "t": "inlineStr"}
            string = ElementTree.SubElement(cell, f"{namespace}is")
            ElementTree.SubElement(string, f"{namespace}t").text = wanted.pop(place)
    return bytes(ElementTree.tostring(sheet, encoding="utf-8"))


def _section_column(grid: Grid) -> int:
    columns = read_header(grid.rows[0], MemberSpec).columns
    return next(index for index, column in columns.items() if column.key == "section")
