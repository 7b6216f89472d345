"""The upright plane frames within a model, each with the load that it carries."""

from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, step, total
from kingpost.calc.units import KN, KN_PER_M, M
from kingpost.fem.model import Floats, Ints
from kingpost.positions.estimates.loading import NO_LOAD, Loading
from kingpost.positions.estimates.model import of_loads, of_model
from kingpost.positions.estimates.runs import UP, Run, as_run, connected, holds, unit
from kingpost.positions.estimates.spans import SpanLoad
from kingpost.positions.frame.structure import Structure
from kingpost.records import record

NEAR = 2.0  # mm


@record
class Plane:
    """Members that hang together in an upright plane. `u` runs level from its first support to its last."""

    structure: Structure
    members: Ints
    along: Floats
    neighbours: tuple[float, ...] = ()  # in a space frame, how far along `about` all parallel frames lie, itself at 0

    @property
    def about(self) -> Floats:
        return np.asarray(np.cross(UP, self.along), dtype=float)

    @cached_property
    def nodes(self) -> Ints:
        return np.unique(self.structure.ends[self.members])

    @cached_property
    def feet(self) -> list[int]:
        """The nodes that are held up, in order."""
        held = [node for node in self.nodes.tolist() if holds(self.structure, node, UP)]
        return sorted(held, key=lambda node: float(self.structure.coordinates[node] @ self.along))

    @property
    def end_ids(self) -> tuple[str, str]:
        return self.structure.node_ids[self.feet[0]], self.structure.node_ids[self.feet[-1]]

    @cached_property
    def L(self) -> Quantity:
        return of_model("L", self.span, M)

    @cached_property
    def span(self) -> float:
        return float(np.ptp(self.structure.coordinates[self.feet] @ self.along)) if self.feet else 0.0

    @property
    def is_abutted(self) -> bool:
        return all(holds(self.structure, self.feet[end], self.along) for end in (0, -1))

    @property
    def strip(self) -> float | None:
        before, after = self._bays
        return (before + after) / 2 or None

    def local(self, points: Floats) -> tuple[Floats, Floats]:
        """u, and the height above the line through the outer supports."""
        first, last = self.structure.coordinates[[self.feet[0], self.feet[-1]]]
        u = (points - first) @ self.along
        return u, points[..., 2] - first[2] - u * (last[2] - first[2]) / self.span

    @cached_property
    def run(self) -> Run | None:
        """From one support to the other, if nothing but overhangs branches off."""
        members = self.members
        while len(members):
            ends = self.structure.ends[members]
            loose = ((np.bincount(ends.ravel())[ends] == 1) & ~np.isin(ends, self.feet)).any(axis=1)
            if not loose.any():
                break
            members = members[~loose]
        run = as_run(self.structure, members) if len(self.feet) == 2 else None
        return run if run is None or run.nodes[0] == self.feet[0] else run.reversed()

    def weights(self, loading: Loading) -> Floats:
        """Its part of each load: in a space frame by the lever rule between the frames."""
        if not self.neighbours:
            own = np.isin(loading.member, self.members) | np.isin(loading.node, self.nodes)
            return np.asarray(loading.weight * own)
        distance = (loading.point - self.structure.coordinates[self.feet[0]]) @ self.about
        return np.asarray(loading.weight * np.interp(distance, self.neighbours, np.equal(self.neighbours, 0)))

    def load(self, loading: Loading) -> SpanLoad:
        """Between the outer supports."""
        (u, _), weights = self.local(loading.point), self.weights(loading)
        inside = (u > NEAR) & (u < self.span - NEAR) & (weights != 0)
        return SpanLoad(self.span, u[inside], weights[inside], loading.spread[inside] | bool(self.neighbours))

    def uniform(self, load: SpanLoad) -> Step | Quantity:
        """Line loads are spread over the span, and single forces over the length from which they collect."""
        spread = float(load.force[load.spread].sum())
        if not load.singles:
            if self.neighbours:
                return step("q", of_loads("F_q", spread, KN) / self.L, unit=KN_PER_M)
            return of_loads("q", spread / self.span, KN_PER_M)
        collected = (self.span + load.singles[-1][0] - load.singles[0][0]) / 2
        singles = of_loads("F_P", sum(force for _, force in load.singles), KN) / of_model("L_P", collected, M)
        lines = of_loads("F_q", spread, KN) / self.L if abs(spread) > NO_LOAD else None
        return step("q", total(lines, singles), unit=KN_PER_M)

    @property
    def _bays(self) -> tuple[float, float]:
        before, after = ([abs(one) for one in self.neighbours if sign * one > 0] for sign in (-1, 1))
        return min(before, default=0.0), min(after, default=0.0)


def own_plane(structure: Structure, members: Ints) -> Plane | None:
    """If these members lie in one upright plane and span between supports."""
    plan = structure.coordinates[np.unique(structure.ends[members])] * [1, 1, 0]
    plan = plan - plan[np.lexsort(plan.T[::-1])[0]]
    along = unit(plan[np.linalg.norm(plan, axis=1).argmax()])
    plane = Plane(structure, members, along)
    return plane if np.ptp(plan @ plane.about) <= NEAR and plane.span > 2 * NEAR else None


def parallel_planes(structure: Structure, members: Ints) -> list[Plane]:
    """The frames of a space frame, along X or along Y, whichever are stiffer; the middle ones first."""
    planes = max((_planes_along(structure, members, along) for along in np.eye(3)[:2]), key=_stiffness)
    return sorted(planes, key=lambda plane: round(abs(plane.neighbours[0] + plane.neighbours[-1])))


def _planes_along(structure: Structure, members: Ints, along: Floats) -> list[Plane]:
    start, end = (structure.coordinates[structure.ends[members]] @ np.cross(UP, along)).round().T
    found = [
        (level, Plane(structure, part, along))
        for level in np.unique(start[start == end]).tolist()
        for part in connected(structure, members[(start == level) & (end == level)])
    ]
    found = [(level, plane) for level, plane in found if plane.span > 2 * NEAR]
    levels = sorted({level for level, _ in found})
    return [Plane(structure, plane.members, along, tuple(one - level for one in levels)) for level, plane in found]


def _stiffness(planes: list[Plane]) -> float:
    """ΣEI/L³, with the mean EI of the members that span: a row of purlins on gable posts is no frame to speak of."""
    stiffness = 0.0
    for plane in planes:
        structure, model = plane.structure, plane.structure.model.members
        reach = np.abs(structure.axes[plane.members, 0] @ plane.along) * structure.lengths[plane.members]
        stiffness += float(np.average((model.E * model.Iy)[plane.members], weights=reach)) / plane.span**3
    return stiffness
