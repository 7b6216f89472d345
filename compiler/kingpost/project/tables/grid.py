"""A table's cells before they have a meaning."""

from dataclasses import field

from kingpost.records import record


@record
class Fault:
    """A cell of a workbook without a usable value. It is an error only where a value is read."""

    message: str


Value = str | float | bool | Fault
_PADDING = " \u200b\ufeff"  # with the invisible characters that pasting and joining files leave


@record
class Row:
    line: int
    cells: tuple[Value, ...]  # text is trimmed, and an empty cell is ""

    @property
    def is_blank(self) -> bool:
        return all(cell == "" for cell in self.cells)

    def at(self, index: int) -> Value:
        return self.cells[index] if index < len(self.cells) else ""

    def with_cell(self, index: int, value: Value) -> "Row":
        return Row(self.line, (*map(self.at, range(index)), value, *self.cells[index + 1 :]))


@record
class Merge:
    lines: range
    columns: range
    name: str


@record
class Grid:
    rows: list[Row]  # no blank ones
    separator: str | None = None  # of a text file
    merges: list[Merge] = field(default_factory=list)
    hidden_lines: frozenset[int] = frozenset()


def trimmed(text: str) -> str:
    return text.strip().strip(_PADDING)
