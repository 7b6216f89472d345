"""The chart of a table's main result. It shows only cases that may be built."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

import numpy as np

from kingpost.codes.capacity.kind import Figure, Number
from kingpost.fem.model import Floats
from kingpost.records import record
from kingpost.report.capacity.cells import Cells, plain_symbol
from kingpost.report.capacity.grid import Grid
from kingpost.report.figures import Curve, Mark, draw_bars, draw_curves
from kingpost.report.images import svg_uri

_MOST_CURVES = 7  # there are as many kinds of dashes
_MOST_BARS = 12


@record
class Chart:
    cells: Cells
    grid: Grid

    @cached_property
    def curves(self) -> tuple[Number, list[list[int]]] | None:
        """The input along the axis and the cases of each curve; None where no two cases can be joined."""
        table, usable = self.cells.result.table, self.cells.result.usable
        for key in dict.fromkeys((table.across, table.kind.across, *self.grid.keys)):
            if key in self.grid.keys and isinstance(column := table.kind.input(key), Number):
                lines = [line for line in self.grid.lines(key) if (usable[line][1:] & usable[line][:-1]).any()]
                if lines := [line for line in lines if len({table.columns[key][case] for case in line}) == len(line)]:
                    return column, self._nearest(lines, key)
        return None

    @cached_property
    def bars(self) -> list[int]:
        return [int(case) for case in np.flatnonzero(self.cells.result.usable)[:_MOST_BARS]]

    @property
    def shared(self) -> list[str]:
        """The inputs that vary in the table, but are the same for all curves."""
        assert self.curves
        column, lines = self.curves
        keys = [key for key in self.grid.keys if key != column.key and key not in self._differing(lines, column.key)]
        return [self.cells.stated(key, lines[0][0]) for key in keys]

    def drawing(self) -> str:
        t, figure, worked = self.cells.words, self.cells.kind.main_figure, self.cells.result.worked
        if not self.curves:
            names = [self._name(case) for case in self.bars]
            values = self._values[self.bars]

            def value_text(value: float) -> str:
                return t.fixed(value, figure.decimals)

            return svg_uri(draw_bars(names, [""], values, value_text, t.fixed, _axis_title(figure), limit=math.inf))
        column, lines = self.curves
        x, differing = np.array(self.grid.columns[column.key]) / column.unit.factor, self._differing(lines, column.key)
        curves, marks = [], []
        for line in lines:
            label = "; ".join(self.cells.stated(key, line[0], plain=True) for key in differing)
            label = ": ".join(filter(None, [label, self._stretches(line, column)]))
            curves.append(Curve(x[line], self._values[line], label, strong=worked in line))
            if worked is not None and worked in line:
                marks.append(Mark(x[worked], self._values[worked], self._name(worked)))
        return svg_uri(draw_curves(curves, marks, _axis_title(column), _axis_title(figure), t.fixed))

    def _name(self, case: int) -> str:
        return ": ".join(filter(None, [self.cells.words.plain("capacity.case", number=case + 1), self._remark(case)]))

    def _remark(self, case: int) -> str:
        result, kind = self.cells.result, self.cells.kind
        remarks = (result.remarks[one.key][case] for one in kind.remarks if one.of == kind.main)
        return " ".join(remarks) if result.usable[case] else ""

    def _stretches(self, line: Sequence[int], column: Number) -> str:
        """Where along a curve each remark holds, such as the governing mode."""
        stretches = []
        for remark, cases in groupby(line, self._remark):
            texts = [self.cells.input(column.key, case) for case in cases]
            if remark:
                stretches.append(f"{remark} {'–'.join(dict.fromkeys([texts[0], texts[-1]]))} {column.unit.label}")
        return "; ".join(map(str.strip, stretches))

    @cached_property
    def _values(self) -> Floats:
        result, figure = self.cells.result, self.cells.kind.main_figure
        return np.where(result.usable, result.figures[figure.key] / figure.unit.factor, np.nan)

    def _differing(self, lines: Sequence[Sequence[int]], along: str) -> list[str]:
        columns = self.grid.columns
        return [key for key in self.grid.keys if key != along and len({columns[key][line[0]] for line in lines}) > 1]

    def _nearest(self, lines: list[list[int]], along: str) -> list[list[int]]:
        """Holds one input after another at the worked case's value, until few enough curves remain."""
        anchor = next((line for line in lines if self.cells.result.worked in line), lines[0])
        for key in self._differing(lines, along)[:-1]:
            column = self.grid.columns[key]
            held = [line for line in lines if column[line[0]] == column[anchor[0]]]
            if len(lines) > _MOST_CURVES and len(held) > 1:
                lines = held
        kept = [anchor, *(line for line in lines if line is not anchor)][:_MOST_CURVES]
        return [line for line in lines if line in kept]


def _axis_title(column: Number | Figure) -> str:
    return plain_symbol(column.symbol) + (f"\u00a0[{column.unit.label}]" if column.unit.label else "")
