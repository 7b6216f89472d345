"""Lays a table's results out as matrices, or as a listing where its cases form no grid."""

import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup, escape

from kingpost.codes.capacity.kind import Figure
from kingpost.records import record
from kingpost.report.capacity.cells import BROKEN, Cells
from kingpost.report.capacity.grid import Grid
from kingpost.report.tables import Column, Table

_MOST_ACROSS = 12
_MOST_CELLS = 1500  # that get borders and colour; beyond them a table is set as lines, which lays out much faster
_BROKEN_NUMBER = re.compile(rf"{BROKEN}\s[0-9.,]+")


@record
class Block:
    """As much of a matrix as the page is wide."""

    table: Table
    spanned: int = 0  # the number of columns at its right that stand under the head of the input across

    @property
    def is_long(self) -> bool:
        return len(self.table.rows) * len(self.table.columns) > _MOST_CELLS

    @staticmethod
    def highlighted(line: str) -> Markup:
        """In a column of digits the mark alone is easily missed."""
        return Markup(_BROKEN_NUMBER.sub(r'<span class="broken">\g<0></span>', str(escape(line))))


@record
class Sheet:
    """One numbered table of the report."""

    figures: tuple[Figure, ...]
    blocks: Sequence[Block]
    across: Column | None
    idle: tuple[Column, ...] = ()  # the varying inputs that do not change its values

    @property
    def is_marked(self) -> bool:
        return any(cell.startswith(BROKEN) for block in self.blocks for row in block.table.rows for cell in row)


def sheets(cells: Cells, grid: Grid) -> Iterator[Sheet]:
    kind = cells.kind
    preferred = (cells.result.table.across, kind.across)
    if not grid.across(preferred):
        yield Sheet(kind.figures, _listing(cells, grid), None)
        return
    for figure in sorted(kind.figures, key=lambda one: one.key != kind.main):
        texts = cells.figure(figure)
        own = grid.reduced(texts)
        idle = tuple(cells.head(kind.input(key)) for key in grid.keys if key not in own.keys)
        if across := own.across(preferred):
            yield Sheet((figure,), _matrix(cells, own, across, texts), cells.head(kind.input(across)), idle)
        else:
            results = [(cells.head(figure), [texts[case] for case in own.cases])]
            yield Sheet((figure,), _blocks(_inputs(cells, own.keys, own.cases), results), None, idle)


_Filled = tuple[Column, Sequence[str]]  # a column with its cells


def _inputs(cells: Cells, keys: Sequence[str], cases: Sequence[int]) -> list[_Filled]:
    return [(cells.head(cells.kind.input(key)), [cells.input(key, case) for case in cases]) for key in keys]


def _listing(cells: Cells, grid: Grid) -> list[Block]:
    number = Column(Markup(cells.words("capacity.number"))), [str(case + 1) for case in grid.cases]
    results = [(cells.head(figure), cells.figure(figure)) for figure in cells.kind.figures]
    return _blocks([number], [*_inputs(cells, grid.keys, grid.cases), *results])


def _matrix(cells: Cells, grid: Grid, across: str, texts: Sequence[str]) -> list[Block]:
    lines = grid.lines(across)
    down = _inputs(cells, [key for key in grid.keys if key != across], [line[0] for line in lines])
    results = [
        (Column(cells.input(across, column[0])), [texts[case] for case in column])
        for column in zip(*lines, strict=True)
    ]
    return [Block(one.table, len(one.table.columns) - len(down)) for one in _blocks(down, results, _MOST_ACROSS)]


def _blocks(repeated: Sequence[_Filled], rest: Sequence[_Filled], most: int | None = None) -> list[Block]:
    """As few as fit the page, about equally wide, each beginning with the repeated columns."""
    for limit in range(min(most or len(rest), len(rest)), 0, -1):
        width = -(-len(rest) // -(-len(rest) // limit))
        tables = [_table([*repeated, *rest[start : start + width]]) for start in range(0, len(rest), width)]
        if all(table.listing for table in tables):
            return [Block(table) for table in tables]
    # Names so long that no block fits on one line: their cells wrap.
    width = most or len(rest)
    return [Block(_table([*repeated, *rest[start : start + width]])) for start in range(0, len(rest), width)]


def _table(filled: Sequence[_Filled]) -> Table:
    return Table([column for column, _ in filled], list(zip(*(cells for _, cells in filled), strict=True)))
