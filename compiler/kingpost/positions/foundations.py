"""The supports that no position takes: where the load path leaves the calculated structure."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from kingpost.calc.units import M
from kingpost.codes.actions import CONCENTRATED
from kingpost.fem.model import Floats
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.export import FORCE_UNITS, Rows, as_cells
from kingpost.positions.loads.path import LoadPath
from kingpost.positions.loads.reactions import CaseReactions, case_reactions
from kingpost.project.diagnostics import ProjectError
from kingpost.records import record

# No load case can have these names, as an id holds no brackets.
DESIGN_MIN, DESIGN_MAX = "(design min)", "(design max)"


@record
class Extreme:
    value: float
    combination: str


@record
class Foundations:
    """Those of one position. Values are reactions in global axes, and under a row per metre of it."""

    path: LoadPath
    result: FrameResult

    @cached_property
    def supports(self) -> list[str]:
        frame, reactions = self.result.frame, self.result.envelopes.reactions
        loaded = [node for index, node in enumerate(frame.supports) if reactions[:, index].any()]
        return [node for node in loaded if self.path.sides_left(frame.id, node)]

    @property
    def per_metre(self) -> bool:
        return self.result.frame.row is not None

    @cached_property
    def reactions(self) -> CaseReactions | None:
        """None where the structure needs several variable cases together to stand."""
        frame, path = self.result.frame, self.path
        try:
            return path.reactions.get(frame.id) or case_reactions(frame, path.project.cases, path.mirrors)
        except ProjectError:
            return None

    def characteristic(self, support: str) -> Iterator[tuple[str, Floats]]:
        """By case. A concentrated imposed load serves local verifications only."""
        for name, case in self.path.project.cases.items():
            if self.reactions and case.derived != CONCENTRATED and (values := self.reactions.at(support, name)).any():
                yield name, values * self._scale

    def envelope(self, support: str) -> list[tuple[Extreme, Extreme]]:
        """The least and greatest design value of each of the six components."""
        envelopes, combinations = self.result.envelopes, self.result.analysis.schedule.analysed
        values = envelopes.reactions[:, list(self.result.frame.supports).index(support)] * self._scale
        rounded = values.round(1)

        def extreme(row: np.intp, component: int) -> Extreme:
            return Extreme(float(values[row, component]), combinations[envelopes.rows[row]].id)

        return [(extreme(rounded[:, n].argmin(), n), extreme(rounded[:, n].argmax(), n)) for n in range(6)]

    def rows(self) -> Iterator[tuple[str, str, Floats]]:
        """Each support's characteristic cases, then its least and greatest design values, in kN and kNm."""
        for support in self.supports:
            low, high = np.array([[one.value for one in pair] for pair in self.envelope(support)]).T
            for name, values in (*self.characteristic(support), (DESIGN_MIN, low), (DESIGN_MAX, high)):
                yield support, name, values / FORCE_UNITS

    @property
    def times(self) -> float:
        """How many of its strips a row carries on one side of the building."""
        row = self.result.frame.row
        return (row.length or row.spacing) / row.spacing if row else 1.0

    def total(self, case: str) -> Floats:
        """The force on all of them in the whole building, with every member of a row and both sides."""
        frame, total = self.result.frame, np.zeros(3)
        for support in self.supports if self.reactions else ():
            for side in self.path.sides_left(frame.id, support):
                assert self.reactions is not None
                total += (
                    self.times
                    * (1 - self.path.share_taken(frame, support, side))
                    * self.reactions.at(support, case, side)[:3]
                )
        return total

    @property
    def _scale(self) -> float:
        row = self.result.frame.row
        return M.factor / row.spacing if row else 1.0


def foundation_rows(positions: Iterable[Foundations]) -> Rows:
    yield ["position", "node", "per_metre", "case", "Fx_kN", "Fy_kN", "Fz_kN", "Mx_kNm", "My_kNm", "Mz_kNm"]
    for one in positions:
        for support, case, values in one.rows():
            yield [one.result.frame.id, support, str(one.per_metre).lower(), case, *as_cells(values[None])[0]]
