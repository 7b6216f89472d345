"""Symmetric portal frames with rigid corners, and a flat or a pitched roof."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, sqrt, step
from kingpost.calc.units import KN, KNM, MM, M
from kingpost.positions.estimates.arches import sway_period, thrust
from kingpost.positions.estimates.beams import free_moment
from kingpost.positions.estimates.criteria import critical_factor, period
from kingpost.positions.estimates.loading import NO_LOAD
from kingpost.positions.estimates.model import Estimate, Scheme, of_loads, of_model
from kingpost.positions.estimates.planes import NEAR, Plane
from kingpost.positions.estimates.runs import STRAIGHT, Run
from kingpost.positions.estimates.state import State
from kingpost.records import record

_SYMMETRY = 0.05  # of the height or the span


def portal(state: State, plane: Plane) -> Scheme | None:
    run = plane.run
    if run is None or not plane.is_abutted or not plane.load(state.loading).is_loaded:
        return None
    spanning = np.flatnonzero(run.tangents[:, 2] ** 2 < 1 - STRAIGHT**2)
    if not len(spanning) or spanning[0] == 0 or spanning[-1] == len(run.members) - 1:
        return None
    first, last = int(spanning[0]), int(spanning[-1]) + 1
    frame = _Portal(state, plane, run, run.part(0, first), run.part(first, last), run.part(last, len(run.members)))
    return frame.scheme() if frame.is_regular else None


@record
class _Portal:
    state: State
    plane: Plane
    run: Run
    left: Run
    roof: Run
    right: Run

    @property
    def is_regular(self) -> bool:
        (u, _), height = self.plane.local(self.run.points), self.left.chord
        hinges = np.flatnonzero(self.run.hinges(self.plane.about)[1:-1]) + 1
        corners = self.run.points[[0, len(self.left.members)], 2], self.right.points[::-1][[0, -1], 2]
        return bool(
            self.left.direction[2] > 0
            and np.abs(corners[0] - corners[1]).max() <= _SYMMETRY * height
            and self._rise > -NEAR
            and len(set(self.run.clamps(self.plane.about))) == 1
            and len(hinges) <= (0 if self._clamped else 1)
            and (np.abs(u[hinges] - self.plane.span / 2) <= _SYMMETRY * self.plane.span).all()
        )

    def scheme(self) -> Scheme:
        state, plane, load = self.state, self.plane, self.plane.load(self.state.loading)
        q = plane.uniform(load)
        M_0 = step("M_0", q * plane.L**2 / 8, unit=KNM)
        hinged = bool(self.roof.hinges(plane.about).any())
        H, corner = self._three_hinged(M_0) if hinged else self._fixed(M_0) if self._clamped else self._pinned(M_0)
        omits = "space" if plane.neighbours else "three_hinges" if hinged else "portal"
        corners = [-state.sagging(self.roof.at(end), plane.about) for end in (0, 1)]
        estimates = [state.beside(H, thrust(state, plane), omits), state.beside(corner, sum(corners) / 2, omits)]
        if self._f is None:
            estimates.insert(0, free_moment(state, M_0, self.roof, plane.about))
        kind = "portal_three" if hinged else "portal_fixed" if self._clamped else "portal_pinned"
        return Scheme(kind, self.run.end_ids, [*estimates, *self._sidesway()], load.unevenness(M_0), plane.strip)

    @cached_property
    def _clamped(self) -> bool:
        return self.run.clamps(self.plane.about)[0]

    @cached_property
    def _rise(self) -> float:
        u, height = self.plane.local(self.roof.points)
        return float(np.interp(self.plane.span / 2, np.maximum.accumulate(u), height) - height[[0, -1]].mean())

    @cached_property
    def _f(self) -> Quantity | None:
        return of_model("f_r", self._rise, M) if self._rise > NEAR else None

    @cached_property
    def _h(self) -> Quantity:
        return of_model("h", (self.left.chord + self.right.chord) / 2, M)

    @cached_property
    def _post(self) -> tuple[Quantity, Quantity]:
        both = np.concatenate([self.left.members, self.right.members])
        return Run(self.run.structure, both, self.run.nodes).section(self.plane.about, symbol="I_c")

    @cached_property
    def _k(self) -> Step:
        """The stiffness of the beam over that of a post."""
        (E_c, I_c), (E_b, I_b) = self._post, self.roof.section(self.plane.about, symbol="I_b")
        length = self.plane.L if self._f is None else of_model("L_b", self.roof.arcs[-1], M)
        if np.isclose(E_b.value, E_c.value):
            return step("k", I_b * self._h / (I_c * length))
        return step("k", of_model("E_b", float(E_b.value), E_b.unit) * I_b * self._h / (E_c * I_c * length))

    def _three_hinged(self, M_0: Term) -> tuple[Step, Step]:
        H = step("H", M_0 / (self._h if self._f is None else self._h + self._f), unit=KN)
        return H, step("M_k", H * self._h, unit=KNM)

    def _pinned(self, M_0: Term) -> tuple[Step, Step]:
        h, f, k = self._h, self._f, self._k
        if f is None:
            H = step("H", 2 * M_0 / (h * (2 * k + 3)), unit=KN)
        else:
            H = step("H", M_0 * (8 * h + 5 * f) / (4 * (h**2 * (2 * k + 3) + f * (3 * h + f))), unit=KN)
        return H, step("M_k", H * h, unit=KNM)

    def _fixed(self, M_0: Term) -> tuple[Step, Step]:
        h, f, k = self._h, self._f, self._k
        if f is None:
            H = step("H", 2 * M_0 / (h * (k + 2)), unit=KN)
            return H, step("M_k", 2 * H * h / 3, unit=KNM)
        divisor = (2 * k * h + f) ** 2 + 8 * k * (h**2 + h * f + f**2)
        H = step("H", M_0 * (2 * k * (4 * h + 5 * f) + f) / divisor, unit=KN)
        return H, step("M_k", M_0 * (2 * k * h * (16 * h + 15 * f) + f**2) / (6 * divisor), unit=KNM)

    def _sidesway(self) -> Iterator[Estimate]:
        """A hinge at mid-span does not count: the beam has no moment there when the frame sways."""
        state, (E, I_c), h, k = self.state, self._post, self._h, self._k
        if state.buckling:
            buckling, factor = state.buckling
            above = buckling.loading.only(~np.isin(buckling.loading.node, self.plane.feet))
            if (weight := float(self.plane.weights(above).sum())) > NO_LOAD:
                beta = step("β", sqrt((7.5 * k + 4) / (7.5 * k + 1) if self._clamped else 4 + 1.6 / k))
                hand = critical_factor(E, I_c, beta * h, of_loads("N_b", weight / 2, KN))
                yield buckling.beside(hand, factor, "space" if self.plane.neighbours else "euler")
        if state.masses:
            share = np.clip(self.plane.local(state.masses.point)[1] / h.value, 0, 1)
            if (weight := float(self.plane.weights(state.masses) @ share)) > NO_LOAD:
                W = of_loads("W_r", weight, KN)
                if self._clamped:
                    sway = W * h**3 * (3 * k + 2) / (12 * E * I_c * (6 * k + 1))
                else:
                    sway = W * h**3 * (2 * k + 1) / (12 * E * I_c * k)
                omits = "space" if self.plane.neighbours else "sway_period"
                yield Estimate(period(step("δ", sway, unit=MM)), sway_period(state, self.plane), omits)
