"""Seismic combinations as results: the quasi-permanent loads, plus or minus the peak response."""

from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np

from kingpost import fem
from kingpost.codes.actions import Combination
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.earthquake.response import Quantity, Response
from kingpost.positions.frame.structure import Structure
from kingpost.records import record

# A spectrum gives no signs, so each combination is taken with all that can matter. By force, N to Mz: 1 and -1 are
# signs, 2 adds to the size of the static force and -2 opposes it.
SIGN_PATTERNS = np.array([[1] * 6, [-1] * 6, [1, 2, 2, 2, 2, 2], [-1, 2, 2, 2, 2, 2], [-1, 2, 2, 2, -2, 2]])
_MODAL_STATIONS_AT_A_TIME = 100_000  # each mode has forces at each station


@record
class SeismicRun:
    """Each of `combinations` stands once for every sign pattern."""

    structure: Structure
    static: fem.Solution
    response: Response
    combinations: Sequence[Combination]

    @cached_property
    def displacements(self) -> Floats:
        return self._ranging(lambda solution: solution.displacements, self.response.displacement_factor)

    @cached_property
    def reactions(self) -> Floats:
        return self._ranging(lambda solution: solution.reactions)

    @cached_property
    def panel_forces(self) -> Floats:
        return self._ranging(lambda solution: solution.panel_forces)

    # Peaks that never occur together are in no equilibrium, so these are of the static part alone.
    @property
    def active(self) -> Bools:
        return self.static.active[self._base]

    @property
    def applied(self) -> Floats:
        return self.static.applied[self._base]

    @property
    def reacted(self) -> Floats:
        return self.static.reacted[self._base]

    @property
    def imbalance(self) -> Floats:
        return self.static.imbalance[self._base]

    def places(self, divisions: Ints | int, combinations: Ints) -> fem.Stations:
        static = self.static.stations(divisions, self._base[combinations])
        return fem.Stations(
            static.member, static.x, self._with_peaks(static.forces, static.member, static.x, combinations)
        )

    def forces(self, member: Ints, x: Floats, combinations: Ints) -> Floats:
        static = self.static.forces(member, x, self._base[combinations])
        return self._with_peaks(static, member, np.broadcast_to(x, static.shape[:2]), combinations)

    def deflections(self, member: Ints, x: Floats, combinations: Ints) -> Floats:
        """Of the static part: peak displacements make no shape."""
        return self.static.deflections(member, x, self._base[combinations])

    def deflection_extremes(self, combinations: Ints) -> tuple[Ints, Floats]:
        return self.static.deflection_extremes(self._base[combinations])

    @cached_property
    def _base(self) -> Ints:
        return np.repeat(np.arange(len(self.combinations)), len(SIGN_PATTERNS))

    @cached_property
    def _shares(self) -> Floats:
        return np.array([one.earthquake for one in self.combinations])[self._base]

    def _ranging(self, quantity: Quantity, factor: float = 1) -> Floats:
        signs = np.tile(SIGN_PATTERNS[:, 0], len(self.combinations))[:, None, None]
        return np.asarray(
            quantity(self.static)[self._base] + signs * factor * self.response.peak(quantity, self._shares)
        )

    def _with_peaks(self, static: Floats, member: Ints, x: Floats, combinations: Ints) -> Floats:
        peaks = np.empty_like(static)
        alike: dict[bytes, list[int]] = {}
        for row, at in enumerate(x):
            alike.setdefault(at.tobytes(), []).append(row)
        step = _MODAL_STATIONS_AT_A_TIME // max(len(one.vibration.periods) for one in self.response.models)
        for rows in alike.values():
            shares, of_row = np.unique(self._shares[combinations[rows]], axis=0, return_inverse=True)
            for first in range(0, len(member), step):
                some = slice(first, first + step)
                at_some = partial(forces_at, member[some], x[rows[0], some])
                peaks[rows, some] = self.response.peak(at_some, shares)[of_row.ravel()]
        pattern = SIGN_PATTERNS[combinations % len(SIGN_PATTERNS)][:, None]
        forces = static + peaks * np.where(
            np.abs(pattern) == 1, pattern, np.sign(pattern) * np.where(static < 0, -1, 1)
        )
        kind = self.structure.model.members.kind[member]
        least = np.where(kind == fem.MemberKind.TENSION_ONLY, 0, -np.inf)
        forces[:, :, 0] = forces[:, :, 0].clip(least, np.where(kind == fem.MemberKind.COMPRESSION_ONLY, 0, np.inf))
        return np.asarray(forces)


def forces_at(member: Ints, x: Floats, solution: fem.Solution) -> Floats:
    return solution.forces(member, x)
