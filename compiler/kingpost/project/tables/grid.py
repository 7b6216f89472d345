"""A table's cells before they have a meaning."""

from dataclasses import dataclass

Value = str | float | bool


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[Value, ...]  # text is trimmed, and an empty cell is ""

    @property
    def is_blank(self) -> bool:
        return all(cell == "" for cell in self.cells)


@dataclass(frozen=True)
class Grid:
    rows: list[Row]  # the header first, and no blank ones
    comma_separated: bool = False
