"""The forces at an opening, in every ultimate combination."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import KN, KNM
from kingpost.calc.verification import Check, Verification, governing_cases, judge
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.openings.layout import Layout
from kingpost.positions.frame.station_forces import without_noise
from kingpost.records import record

_SYMBOLS = ("N_d", "V_y,d", "V_z,d", "T_d", "M_y,d", "M_z,d")


@record
class Cuts:
    """Sections through the beam."""

    layout: Layout
    places: Floats

    @cached_property
    def rows(self) -> Ints:
        return self.layout.analysis.schedule.rows("ultimate")

    @cached_property
    def members(self) -> Ints:
        return self.layout.locate(self.places)[0]

    def force(self, symbol: str) -> Quantity:
        column = _SYMBOLS.index(symbol)
        return Quantity(symbol, self._forces[:, :, column], KN if column < 3 else KNM, "analysis")

    def has(self, *symbols: str) -> bool:
        return any(self.force(symbol).value.any() for symbol in symbols)

    @cached_property
    def roving_load(self) -> Floats:
        """By combination, the single imposed load on this span. The analysis has it at one place only."""
        point, schedule = self.layout.analysis.loads.point, self.layout.analysis.schedule
        chosen = self.layout.roving[point.case] & np.isin(point.member, self.members)
        forces = np.linalg.norm(point.values[chosen, :3], axis=1)
        return np.asarray(schedule.factors[self.rows][:, point.case[chosen]] @ forces)[:, None]

    def shear(self, symbol: str, magnitude: Term | None = None) -> Term:
        """Its magnitude. Moving the single imposed load to the opening adds no more than that load."""
        V = abs(self.force(symbol)) if magnitude is None else magnitude
        return either(self.roving_load > 0, step("V_Q,d", V + self._Q_d, unit=KN), V)

    def moment(self, symbol: str, lever: Term) -> Term:
        """With its sign, or its magnitude with what the single imposed load may add on this lever."""
        M = self.force(symbol)
        return either(self.roving_load > 0, step("M_Q,d", abs(M) + self._Q_d * lever, unit=KNM), M)

    def judged(self, part: str, check: Check) -> Verification:
        analysis = self.layout.analysis
        (case,) = governing_cases(check, np.zeros(len(self.places), dtype=np.intp), len(self.rows))
        member, x = (values[case.station] for values in self.layout.locate(self.places))
        combination = analysis.schedule.analysed[self.rows[case.combination]].id
        found = judge(analysis.structure.frame.id, part, check, case, combination, float(x))
        return replace(found, borne_by=analysis.structure.members[member].id)

    @cached_property
    def _Q_d(self) -> Quantity:
        return Quantity("Q_d", self.roving_load, KN, "analysis")

    @cached_property
    def _forces(self) -> Floats:
        return without_noise(self.layout.analysis.solution.forces(*self.layout.locate(self.places), self.rows))
