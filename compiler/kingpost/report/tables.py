"""Tables of text and numbers."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property

from markupsafe import Markup

from kingpost.records import record
from kingpost.report.fonts import SEMIBOLD, text_width
from kingpost.report.pairs import has_pair, on_one_line, side, sides

MOST_ROWS_IN_BODY = 40  # a longer table belongs in the annex

# The width of the text block in units of the listings' font size: 170 mm at 7.5 pt in the stylesheet.
_LINE_EMS = 63.5
_GAP_EMS = 0.7
_WIDEST_GAP_EMS = 4.0
_SPACES = "\u2007\u00a0\u200a"  # figure, no-break and hair space


@record
class Column:
    title: str
    unit: str = ""
    numeric: bool = True


@record
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[str]]

    def without_empty_columns(self) -> "Table":
        kept = [index for index in range(len(self.columns)) if any(row[index] for row in self.rows)]
        return Table([self.columns[index] for index in kept], [[row[index] for index in kept] for row in self.rows])

    def side_by_side(self, most: int, down: bool = False, least_rows: int = 12) -> "Table":
        """A long, narrow table in several blocks. It is read across, which suits one of several pages, or `down`."""
        blocks = min(most, max(1, len(self.rows) // least_rows))
        rows = [*self.rows, *[[""] * len(self.columns)] * (-len(self.rows) % blocks)]
        height = len(rows) // blocks
        lines = (rows[line::height] if down else rows[line * blocks : (line + 1) * blocks] for line in range(height))
        return Table(list(self.columns) * blocks, [[cell for row in line for cell in row] for line in lines])

    @cached_property
    def listing(self) -> "Listing | None":
        """The table with one cell per row, which lays out several times faster; None if it needs real cells."""
        if not self.columns or any(isinstance(cell, Markup) for row in self.rows for cell in row):
            return None
        if not any(has_pair(cell) for row in self.rows for cell in row):
            return self._listed([[row] for row in self.rows])
        beside = self._listed([[list(map(on_one_line, row))] for row in self.rows])
        return beside or self._listed([_on_two_lines(row) for row in self.rows])

    def _listed(self, rows: Sequence[Sequence[Sequence[str]]]) -> "Listing | None":
        """Each row is given as its lines of cells."""
        widths = [
            max(_title_width(column), *(_width(line[index]) for row in rows for line in row), 0)
            for index, column in enumerate(self.columns)
        ]
        gap = min((_LINE_EMS - sum(widths)) / len(widths), _WIDEST_GAP_EMS)
        if gap < _GAP_EMS:
            return None
        starts = [sum(widths[:index]) + gap * index for index in range(len(widths))]
        return Listing(
            [(column, start, width) for column, start, width in zip(self.columns, starts, widths, strict=True)],
            ["\n".join(self._padded(line, starts, widths) for line in row) for row in rows],
        )

    def _padded(self, row: Sequence[str], starts: Sequence[float], widths: Sequence[float]) -> str:
        line, reached = "", 0.0
        for cell, column, start, width in zip(row, self.columns, starts, widths, strict=True):
            if cell:
                wanted = start + (width - _width(cell) if column.numeric else 0)
                for space in _SPACES:
                    count = int((wanted - reached + _width(_SPACES[-1]) / 2) / _width(space))
                    line, reached = line + space * count, reached + count * _width(space)
                line, reached = line + cell, reached + _width(cell)
        return line


@record
class Listing:
    columns: list[tuple[Column, float, float]]  # with start and width, in units of the font size
    lines: list[str]


def id_ranges(ids: Iterable[str], most: int | None = None) -> str:
    """Runs of three or more consecutive numbers are written first–last."""
    runs: list[list[str]] = []
    for name in ids:
        if runs and name.isdecimal() and runs[-1][-1] == str(int(name) - 1):
            runs[-1].append(name)
        else:
            runs.append([name])
    parts = [part for run in runs for part in (run if len(run) < 3 else [f"{run[0]}–{run[-1]}"])]
    return ", ".join(parts) if most is None or len(parts) <= most else ", ".join(parts[:most]) + " …"


def _on_two_lines(row: Sequence[str]) -> list[list[str]]:
    """The second line has only the words of the second language."""
    first, second = [side(cell, 0) for cell in row], [side(cell, 1) if has_pair(cell) else "" for cell in row]
    return [first, second] if any(second) else [first]


def _title_width(column: Column) -> float:
    """A head has a line for each language."""
    title = Markup(column.title).striptags() if isinstance(column.title, Markup) else column.title
    return max(*(text_width(line, SEMIBOLD) for line in sides(title)), *map(_width, sides(column.unit)))


@cache
def _width(text: str) -> float:
    return text_width(text)
