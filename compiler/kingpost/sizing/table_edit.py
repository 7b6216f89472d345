"""Changes the section of members in a CSV file or a workbook."""

import re
from collections.abc import Mapping
from contextlib import suppress

from kingpost.project.diagnostics import Location
from kingpost.project.files import Unreadable
from kingpost.project.schema.frame import MemberSpec
from kingpost.project.tables.delimited import read_delimited
from kingpost.project.tables.grid import Grid
from kingpost.project.tables.layout import Layout, lay_out
from kingpost.project.tables.source import file_and_sheet
from kingpost.project.tables.workbook import open_sheets
from kingpost.project.wording import quoted
from kingpost.sizing import SizingError
from kingpost.sizing.source_text import Splice, spliced
from kingpost.sizing.workbook_copy import ods_of

_LINE_END = re.compile(r"\r\n|\r|\n")


def csv_with_sections(file: str, text: str, by_line: Mapping[int, str]) -> str:
    """No section's name holds a separator or a quote, so each cell keeps its quotes and padding."""
    body = text.lstrip("\ufeff")
    grid = read_delimited(file, _LINE_END.sub("\n", body).removesuffix("\x1a"), MemberSpec)
    starts = [len(text) - len(body), *(end.end() for end in _LINE_END.finditer(text))]
    column, splices, separator = _section_column(lay_out(file, grid, MemberSpec)), [], re.escape(grid.separator or ",")
    before = re.compile(rf'(?:(?: *"(?:[^"]|"")*+"|[^{separator}\r\n]*){separator}){{{column}}} *"?\s*')
    for row in grid.rows:
        if row.line in by_line:
            cells, old = before.match(text, starts[row.line - 1]), str(row.cells[column])
            if not cells or not text.startswith(old, cells.end()):
                raise SizingError(f"{file}:{row.line}: cannot find the cell of the section {quoted(old)}")
            splices.append(Splice(cells.end(), cells.end() + len(old), by_line[row.line]))
    return spliced(text, splices)


def workbook_with_sections(file: str, content: bytes, rows: Mapping[Location, str]) -> bytes:
    """Only for the copy that is compiled; the user's workbook is changed in a spreadsheet program."""
    grids = {}
    for sheet, read in open_sheets(file, content).items():
        with suppress(Unreadable):  # then no table is read from it
            grids[sheet] = read()
    for sheet, grid in grids.items():
        by_line = {at.line: name for at, name in rows.items() if file_and_sheet(at.file)[1] in (None, sheet)}
        if by_line and grid.rows:
            layout = lay_out(file, grid, MemberSpec)
            column, items = _section_column(layout), {row.line: row for row in layout.rows}
            items |= {line: items[line].with_cell(column, name) for line, name in by_line.items()}
            grids[sheet] = Grid([items.get(row.line, row) for row in grid.rows], hidden_lines=grid.hidden_lines)
    return ods_of(grids)


def _section_column(layout: Layout) -> int:
    return next(index for index, column in layout.header.columns.items() if column.key == "section")
