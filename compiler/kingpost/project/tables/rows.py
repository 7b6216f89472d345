"""Turns the rows of a table file into the items that they stand for."""

from collections.abc import Iterator
from typing import Any

from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.files import FileRefused, Unreadable
from kingpost.project.plausibility.doubts import presumed_point
from kingpost.project.quantities import presumed_decimals, split_unit
from kingpost.project.reading import Items, Reading
from kingpost.project.schema.base import Spec
from kingpost.project.tables.cells import is_empty, item_value
from kingpost.project.tables.grid import Fault, Grid, Row
from kingpost.project.tables.layout import Layout, cells_at, has_number, lay_out
from kingpost.project.tables.sheet import cell_name
from kingpost.project.tables.source import read_source
from kingpost.project.wording import quoted, shown

_TOTALS = ("total", "totals", "sum", "totale", "somma", "summe", "gesamt", "summa", "totalt", "összesen", "összeg")


def read_items(reading: Reading, source: Entry, model: type[Spec]) -> Items:
    """The items of a key that takes a table file, or a list of files and inline items."""
    if source.value is None:
        return Items([])
    if isinstance(source.value, str):
        return read_table(reading, source, model)
    if not isinstance(source.value, list):
        message = f"{source.path[-1]}: expected a list or the name of a table file, found {shown(source.value)}"
        reading.error(source.location, message)
        return Items([], complete=False)
    children = [source.child(index) for index in range(len(source.value))]
    parts = [read_table(reading, item, model) if isinstance(item.value, str) else Items([item]) for item in children]
    return Items([entry for part in parts for entry in part.entries], all(part.complete for part in parts))


def read_table(reading: Reading, name: Entry, model: type[Spec]) -> Items:
    """One entry for each row of the file named, ready to be validated as the model."""
    try:
        source = read_source(reading, name.value, model)
        is_new = reading.claim_table(source.full_name, name)
        if not is_new:
            return Items([])
        items = reading.table_rows[name.path, name.value] = _items(reading, source.name, source.grid, model)
        return items
    except FileRefused as refusal:
        reading.error(name.location, str(refusal))
    except Unreadable as fault:
        reading.error(fault.location, str(fault))
    return Items([], complete=False)


def _items(reading: Reading, file: str, grid: Grid, model: type[Spec]) -> Items:
    layout = lay_out(file, grid, model)
    if faults := [*layout.header.faults, *_columns_without_unit(layout)]:
        for fault in faults:
            reading.error(Location(file, layout.first.line), fault)
        return Items([], complete=False)
    for row in layout.titles:
        if _is_item(row, layout, model):
            message = f"this row reads as an item, but the header follows in line {layout.first.line}; move it below"
            raise Unreadable(Location(file, row.line), message)
    if not layout.rows:
        reading.warn(Location(file, layout.first.line), "the table has no rows")
    entries = []
    for row in layout.rows:
        location = Location(file, row.line)
        try:
            _check_cells(row, layout)
            entries.append(Entry(_item(row, layout, grid.separator == ","), {(): location}))
        except ValueError as fault:
            reading.error(location, str(fault))
        _warn_of_doubts(reading, location, row, layout, grid)
    return Items(entries, complete=len(entries) == len(layout.rows))


def _item(row: Row, layout: Layout, comma_separated: bool) -> dict[str, Any]:
    cells = [(column, row.at(index)) for index, column in layout.header.columns.items()]
    values = {
        column.path: item_value(column, cell, layout.marks, comma_separated)
        for column, cell in cells
        if not is_empty(cell)
    }
    return _nested({path: value for path, value in values.items() if value is not None})


def _nested(values: dict[tuple[str, ...], object]) -> dict[str, Any]:
    item: dict[str, Any] = {}
    for (*outer, key), value in values.items():
        table = item.setdefault(outer[0], {}) if outer else item
        table[key] = value
    return item


def _columns_without_unit(layout: Layout) -> Iterator[str]:
    for index, column in layout.header.columns.items():
        if column.measure and not column.unit:
            cells, dimension = list(cells_at(index, layout.rows)), column.measure.dimension
            if cells and not any(isinstance(cell, str) and split_unit(cell)[1] for cell in cells):
                example = f'"{column.key} [{dimension.usual_unit}]"'
                yield f"the column {quoted(column.key)} has no unit; {dimension.name} is wanted, such as {example}"


def _is_item(row: Row, layout: Layout, model: type[Spec]) -> bool:
    """Sorting a sheet can move its header down, and the rows above must not pass for a title."""
    filled = {index: column for index, column in layout.header.columns.items() if not is_empty(row.at(index))}
    if len(filled) < 2 or _lacks_required(row, layout):
        return False
    if any(column.measure and has_number(row.at(index)) for index, column in filled.items()):
        return True
    if sum(column.is_required or bool(column.options) for column in filled.values()) < 2:
        return False  # any two words would do for a case and its title
    try:
        model.model_validate(_item(row, layout, comma_separated=False))
    except ValueError:
        return False
    return True


def _lacks_required(row: Row, layout: Layout) -> bool:
    return any(column.is_required and is_empty(row.at(index)) for index, column in layout.header.columns.items())


def _is_total(row: Row, layout: Layout) -> bool:
    if row is not layout.rows[-1] or len(layout.rows) == 1:
        return False
    return str(next((cell for cell in row.cells if cell != ""), "")).casefold().rstrip(": ") in _TOTALS


def _check_cells(row: Row, layout: Layout) -> None:
    header = layout.header
    # A cell too many or too few moves its neighbours into other columns, where they might still make sense.
    if layout.width is not None and len(row.cells) != layout.width:
        advice = "quote a cell that holds the separator" if len(row.cells) > layout.width else "keep empty cells"
        raise ValueError(f"the row has {len(row.cells)} cells but the header has {layout.width}; {advice}")
    for index, cell in enumerate(row.cells):
        if cell == "" or index in header.ignored:
            continue
        if isinstance(cell, Fault):
            raise ValueError(f"the cell {cell_name(row.line, index)} {cell.message}")
        if index not in header.columns:
            raise ValueError(f"{shown(cell)} stands in column {index + 1}, which has no name")
    if _is_total(row, layout) and _lacks_required(row, layout):
        raise ValueError("this row looks like a sum of the others; delete it")
    forces = [index for index, column in header.columns.items() if column.is_force]
    others = [index for index, column in header.columns.items() if column.measure]
    if forces and all(is_empty(row.at(index)) for index in others):
        raise ValueError("the row has no force; write 0 where there is none")


def _warn_of_doubts(reading: Reading, location: Location, row: Row, layout: Layout, grid: Grid) -> None:
    """Where the row is read in the one way that its file allows, but may be meant otherwise."""
    for index, column in layout.header.columns.items():
        if column.is_force and is_empty(row.at(index)):
            reading.doubt(location, "empty_force", key=column.key)
        if column.measure and grid.separator == "," and not layout.marks:
            reading.add(presumed_point(location, number) for number in presumed_decimals(str(row.at(index))))
    if row.line in grid.hidden_lines:
        reading.warn(location, "this row is hidden, and is read like the others; show it or delete it")
    if _is_total(row, layout):
        reading.warn(location, "this row looks like a sum, but is read as one more item; delete it or rename it")
