"""Finds the parts of a table among its rows: the title, the header, the units and the items."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from kingpost.project.diagnostics import Location
from kingpost.project.files import Unreadable
from kingpost.project.quantities import decimal_marks, split_unit
from kingpost.project.schema.base import Spec
from kingpost.project.tables.cells import is_empty
from kingpost.project.tables.grid import Fault, Grid, Row, Value
from kingpost.project.tables.header import (
    HEADER_WITHIN,
    Header,
    count_keys,
    is_complete_header,
    read_header,
    with_units,
)
from kingpost.project.units import is_unit
from kingpost.records import record

_NO_UNIT = re.compile(r"\[[^\d]*\]|\([^\d]*\)|text|unitless|yes/no|units?:?|n[or]\.?", re.IGNORECASE)


@record
class Layout:
    header: Header
    first: Row  # of the header
    titles: list[Row]  # above it
    rows: list[Row]  # of the items
    width: int | None  # the cells that each row of a text file must have
    marks: frozenset[str]  # the decimal marks that its quantities show


def lay_out(file: str, grid: Grid, model: type[Spec]) -> Layout:
    if not grid.rows:
        raise Unreadable(Location(file), "the table is empty; its first row must name the columns")
    counts = [count_keys(row, model) for row in grid.rows[:HEADER_WITHIN]]
    complete = (at for at, count in enumerate(counts) if count > 1 and is_complete_header(grid.rows[at], model))
    start = next(complete, counts.index(max(counts)))
    first, *rows = grid.rows[start:]
    header, heading = read_header(first, model), [first.cells]
    if rows and (units := _units(rows[0], header)) is not None:
        header = with_units(header, units)
        heading.append(rows.pop(0).cells)
    # Exports repeat their heading on every page.
    rows = [row for row in rows if row.cells not in heading]
    rows = _unmerged(grid, header, rows) if grid.merges and rows else rows
    marks = _decimal_marks(header, rows)
    width = _width(first, rows, _cells_may_split(grid, header, marks)) if grid.separator else None
    return Layout(header, first, grid.rows[:start], rows, width, marks)


def cells_at(index: int, rows: list[Row]) -> Iterator[Value]:
    return (cell for row in rows if not is_empty(cell := row.at(index)))


def _units(row: Row, header: Header) -> dict[int, str] | None:
    """None unless the row holds nothing but units, and what stands for none."""
    units = {}
    for index, column in header.columns.items():
        if is_empty(cell := row.at(index)):
            continue
        if not isinstance(cell, str):
            return None
        bare = cell.strip("[]() ")
        if column.measure and is_unit(bare):
            units[index] = bare
        elif not _NO_UNIT.fullmatch(cell) or (column.measure and not is_empty(bare)):
            return None
    return units if units or all(is_empty(str(cell).strip("[]() ")) for cell in row.cells) else None


def _decimal_marks(header: Header, rows: list[Row]) -> frozenset[str]:
    """Only quantities count as evidence: an id such as 1.5 says nothing about numbers."""
    cells = {cell for index, column in header.columns.items() if column.measure for cell in cells_at(index, rows)}
    return frozenset().union(*(decimal_marks(cell) for cell in cells if isinstance(cell, str)))


def _cells_may_split(grid: Grid, header: Header, marks: frozenset[str]) -> bool:
    """Whether a decimal comma or a list of ids without quotes could make two cells that both make sense."""
    has_id_lists = any(column.is_list and not column.options for column in header.columns.values())
    return (grid.separator == "," and marks != {"."}) or (grid.separator in (",", ";") and has_id_lists)


def _width(first: Row, rows: list[Row], may_be_split: bool) -> int:
    """That of the header, unless all rows agree on another and the difference is a run of empty cells."""
    named = max(index for index, cell in enumerate(first.cells) if cell != "") + 1
    widths = {len(row.cells) for row in rows}
    if len(widths) != 1 or (width := next(iter(widths))) < named:
        return len(first.cells)
    surplus = width > len(first.cells) and (may_be_split or any(any(row.cells[named:]) for row in rows))
    return len(first.cells) if surplus else width


def _unmerged(grid: Grid, header: Header, rows: list[Row]) -> list[Row]:
    """A name merged down several rows holds for each. Of a quantity, that could be the sum or the share."""
    rows, lines = list(rows), [row.line for row in rows]
    for merge in grid.merges:
        covered = range(bisect_left(lines, merge.lines.start), bisect_left(lines, merge.lines.stop))
        index = next((index for index in header.columns if index in merge.columns), None)
        if not covered or index is None:
            continue
        value = rows[covered[0]].at(index)
        is_name = len(merge.columns) == 1 and not header.columns[index].measure
        if is_name and lines[covered[0]] == merge.lines.start:
            for number in covered[1:]:
                if rows[number].at(index) not in ("", value):
                    break
                rows[number] = rows[number].with_cell(index, value)
            else:
                continue
        fault = Fault(f"is one of the merged cells {merge.name}; give each its own value")
        rows[covered[0]] = rows[covered[0]].with_cell(index, fault)
    return rows


def has_number(cell: Value) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and any(map(str.isdigit, split_unit(cell)[0])))
