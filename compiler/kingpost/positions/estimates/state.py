"""A frame under one combination: its loads for the estimates, and its results to set beside them."""

from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step
from kingpost.codes.actions import Combination
from kingpost.codes.profile import Profile
from kingpost.fem.model import Floats, Ints
from kingpost.positions.estimates.loading import Loading, loading_of
from kingpost.positions.estimates.model import Estimate
from kingpost.positions.estimates.runs import Place
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.stiffness import prescribed
from kingpost.records import record


@record
class State:
    result: FrameResult
    code: Profile
    row: int

    @property
    def combination(self) -> Combination:
        return self.result.analysis.schedule.analysed[self.row]

    @cached_property
    def loading(self) -> Loading:
        return loading_of(self.result.analysis, self.combination.factors)

    @cached_property
    def moduli(self) -> Floats:
        """E of each member, as the code prescribes it for this combination."""
        structure = self.result.structure
        stiffness = prescribed(structure, self.combination, self.code, structure.frame.order)
        return stiffness.model(structure, self.code).members.E

    @cached_property
    def buckling(self) -> "tuple[State, float] | None":
        """The combination that buckles first, and its critical factor."""
        found = self.result.buckling
        if found is None or not len(found.rows) or not np.isfinite(factor := found.modes.factors[found.lowest, 0]):
            return None
        return State(self.result, self.code, int(found.rows[found.lowest])), float(factor)

    @cached_property
    def masses(self) -> Loading | None:
        """The weights of the vibrating masses."""
        vibration = self.result.vibration
        return loading_of(self.result.analysis, vibration.mass_factors) if vibration else None

    def beside(self, hand: Step | Quantity, computed: float | Floats, omits: str, axis: str = "") -> Estimate:
        return Estimate(hand, float(computed), omits, self.combination.id, axis)

    def tension(self, place: Place) -> float:
        return float(self._forces(place)[0])

    def force(self, place: Place) -> Floats:
        """In global axes, on the part of the run before the place."""
        along, *across = self._forces(place)[:3]
        return np.asarray(place.sense * np.array([along, *np.negative(across)]) @ self._axes(place))

    def sagging(self, place: Place, about: Floats) -> float:
        """The moment about this axis; positive if it sags a run that goes left to right, seen along the axis."""
        (x, y, z), (My, Mz) = self._axes(place), self._forces(place)[4:]
        return float((My * z + Mz * y) @ np.cross(place.sense * x, about))

    def displacement(self, place: Place) -> Floats:
        return np.asarray(self.result.analysis.solution.deflections(*self._station(place))[0, 0])

    def reaction(self, node: int) -> Floats:
        return np.asarray(self.result.analysis.solution.reactions[self.row, node, :3])

    def _forces(self, place: Place) -> Floats:
        return np.asarray(self.result.analysis.solution.forces(*self._station(place))[0, 0])

    def _axes(self, place: Place) -> Floats:
        return np.asarray(self.result.structure.axes[place.member])

    def _station(self, place: Place) -> tuple[Ints, Floats, Ints]:
        return np.array([place.member]), np.array([place.x]), np.array([self.row])
