"""The words and numbers of a capacity table, in one language."""

from functools import cached_property

import numpy as np
from markupsafe import Markup

from kingpost.calc.units import DEGREE
from kingpost.codes.capacity.kind import Figure, Input, Kind, Number
from kingpost.positions.capacity.calculation import TableResult
from kingpost.project.capacity.model import Value
from kingpost.records import record
from kingpost.report.fonts import LOWERED
from kingpost.report.tables import Column
from kingpost.report.wording import NO_BREAK_SPACE, Wording, symbol_html

BROKEN = "!"  # before the number of a case that breaks a condition
_MOST_DECIMALS = 6


def plain_symbol(symbol: str) -> str:
    """For a drawing. The space after it must not break, or SVG would drop it."""
    letter, _, subscript = symbol.partition("_")
    return f"{letter}{LOWERED}{subscript}{LOWERED}" if subscript else letter


@record
class Cells:
    result: TableResult
    words: Wording

    @property
    def kind(self) -> Kind:
        return self.result.table.kind

    def head(self, column: Input | Figure) -> Column:
        if isinstance(column, Number | Figure):
            return Column(symbol_html(column.symbol), column.unit.label)
        return Column(self.words(f"capacity.column.{column.key}"), numeric=False)

    def input(self, key: str, case: int) -> str:
        return self._texts[key][self.result.table.columns[key][case]]

    def word(self, key: str, choice: str) -> str:
        return self._texts[key][choice]

    def stated(self, key: str, case: int, plain: bool = False) -> str:
        """An input that can be read without a column head, such as d = 16 mm."""
        column, text = self.kind.input(key), self.input(key, case)
        if not isinstance(column, Number):
            return text
        if self.words.decimal_mark in text:
            text = text.rstrip("0").rstrip(self.words.decimal_mark)
        unit = column.unit.label if column.unit is DEGREE else f"{NO_BREAK_SPACE}{column.unit.label}".rstrip()
        if plain:
            return f"{plain_symbol(column.symbol)}\u00a0= {text}{unit}"
        return Markup("{0}{1}={1}{2}{3}").format(symbol_html(column.symbol), NO_BREAK_SPACE, text, unit)

    def figure(self, figure: Figure) -> list[str]:
        """For every case. Only the main figure is marked, since it is the one that a design relies on."""
        result = self.result
        remarks = [result.remarks[one.key] for one in self.kind.remarks if one.of == figure.key]
        marked = (~result.usable & (figure.key == self.kind.main)).tolist()
        cells = []
        for case, value in enumerate(result.figures[figure.key].tolist()):
            if reason := result.reasons[case]:
                cells.append(self.blanks[reason])
            else:
                number = self.words.fixed(value, figure.decimals, figure.unit)
                cells.append(NO_BREAK_SPACE.join([*[BROKEN] * marked[case], number, *(one[case] for one in remarks)]))
        return cells

    @cached_property
    def blanks(self) -> dict[str, str]:
        """What stands in place of a number, by the reason."""
        return {reason: f"–{NO_BREAK_SPACE}{chr(ord('A') + n)}" for n, reason in enumerate(self.result.outside_counts)}

    @cached_property
    def _texts(self) -> dict[str, dict[Value, str]]:
        return {column.key: self._column_texts(column) for column in self.kind.inputs}

    def _column_texts(self, column: Input) -> dict[Value, str]:
        values = list(dict.fromkeys(self.result.table.columns[column.key]))
        if not isinstance(column, Number):
            return {one: self.words.plain(f"{column.message}.{one}") if column.message else str(one) for one in values}
        # As many decimals as were typed, and the same for the whole column.
        shown = np.array(values) / column.unit.factor
        exact = (places for places in range(_MOST_DECIMALS) if np.allclose(shown.round(places), shown, 1e-12, 0))
        decimals = next(exact, _MOST_DECIMALS)
        return {one: self.words.fixed(float(one), decimals, column.unit) for one in values}
