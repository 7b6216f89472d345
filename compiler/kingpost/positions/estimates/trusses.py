"""Trusses, tied arches and collar roofs, by a cut beside mid-span."""

import numpy as np

from kingpost.calc.terms import Term, step
from kingpost.calc.units import KN, KNM, M
from kingpost.positions.estimates.arches import thrust
from kingpost.positions.estimates.model import Scheme, of_model
from kingpost.positions.estimates.planes import NEAR, Plane
from kingpost.positions.estimates.runs import STRAIGHT, Place
from kingpost.positions.estimates.state import State
from kingpost.records import record

_CUT = 0.499  # of the span
_SHALLOWEST = 0.01  # depth over span


@record
class _Bar:
    """Where a member meets the cut."""

    place: Place
    u: float
    height: float
    slope: float

    def height_at(self, u: float) -> float:
        return self.height + self.slope * (u - self.u)

    def meets(self, other: "_Bar") -> float:
        return self.u + (other.height - self.height) / (self.slope - other.slope) if self.slope != other.slope else -1

    @property
    def is_level(self) -> bool:
        return abs(self.slope) <= STRAIGHT

    @property
    def joins_the_feet(self) -> bool:
        return self.is_level and abs(self.height) <= NEAR


def truss(state: State, plane: Plane) -> Scheme | None:
    bars = _cut(plane, _CUT)
    if len(bars) not in (2, 3):
        return None
    top, second, bottom = bars[0], bars[1], bars[-1]
    tie = bottom if bottom.joins_the_feet else None
    held_together = tie is not None or plane.is_abutted
    if second.is_level and second.height > NEAR and top.slope > STRAIGHT and held_together:
        return _collar_roof(state, plane, top, second, tie) if len(bars) == 2 + bool(tie) else None
    if len(plane.feet) != 2 or (plane.is_abutted and tie is None):
        return None
    if len(bars) == 2 and _depth(plane, 0.05) > 0.6 * _depth(plane, _CUT):
        return None  # parallel chords without a diagonal act as a frame
    x, load = top.meets(second) if len(bars) == 3 else plane.span / 2, plane.load(state.loading)
    depth = top.height_at(x) - bottom.height_at(x)
    if not load.is_loaded or not NEAR < x < plane.span - NEAR or depth < _SHALLOWEST * plane.span:
        return None
    q = plane.uniform(load)
    force = step("N_t", _moment(plane, q, x) / of_model("z", depth, M), unit=KN)
    estimate = state.beside(force, _tension(state, plane, bottom), "space" if plane.neighbours else "truss")
    return Scheme("truss", plane.end_ids, [estimate], load.unevenness(q * plane.L**2 / 8), plane.strip)


def _collar_roof(state: State, plane: Plane, rafter: _Bar, collar: _Bar, tie: _Bar | None) -> Scheme | None:
    """With hinges thought at the ends of the collar. The load of a floor on the tie is left to the tie."""
    load = plane.load(state.loading.only(plane.local(state.loading.point)[1] > NEAR))
    x, on_the_tie = rafter.meets(collar), np.abs(plane.local(plane.structure.coordinates[plane.feet])[1]) <= NEAR
    if not load.is_loaded or x <= NEAR or not on_the_tie.all() or (tie is None and len(plane.feet) > 2):
        return None
    q, f = plane.uniform(load), of_model("f", rafter.height_at(plane.span / 2), M)
    H = step("H", _moment(plane, q, x) / of_model("z", collar.height, M), unit=KN)
    strut = step("N_k", q * plane.L**2 / (8 * f), unit=KN)
    omits = "space" if plane.neighbours else "attic" if tie else "collar"
    estimates = [
        state.beside(H, _tension(state, plane, tie), omits),
        state.beside(strut, -state.tension(collar.place), omits),
    ]
    return Scheme("collar", plane.end_ids, estimates, load.unevenness(q * plane.L**2 / 8), plane.strip)


def _moment(plane: Plane, q: Term, x: float) -> Term:
    if abs(x - plane.span / 2) <= NEAR:
        return step("M_0", q * plane.L**2 / 8, unit=KNM)
    place = of_model("x", x, M)
    return step("M_x", q * place * (plane.L - place) / 2, unit=KNM)


def _tension(state: State, plane: Plane, chord: _Bar | None) -> float:
    """Its level component, with what the abutments take in its place."""
    level = abs(plane.structure.axes[chord.place.member, 0] @ plane.along) if chord else 0.0
    return (state.tension(chord.place) * level if chord else 0.0) + thrust(state, plane) * plane.is_abutted


def _cut(plane: Plane, share: float) -> list[_Bar]:
    """From the top down."""
    structure, at = plane.structure, share * plane.span
    u, height = plane.local(structure.coordinates[structure.ends[plane.members]])
    bars = []
    for index in np.flatnonzero((u.min(axis=1) < at) & (u.max(axis=1) >= at)):
        member, (start, end), (low, high) = int(plane.members[index]), u[index], height[index]
        part = (at - start) / (end - start)
        place = Place(member, part * structure.lengths[member])
        bars.append(_Bar(place, at, low + part * (high - low), (high - low) / (end - start)))
    return sorted(bars, key=lambda bar: -bar.height)


def _depth(plane: Plane, share: float) -> float:
    bars = _cut(plane, share)
    return bars[0].height - bars[-1].height if bars else 0.0
