"""Where a beam's openings, supports and concentrated loads lie. Limits, forces and drawing all take it from here."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity
from kingpost.calc.units import MM
from kingpost.codes.actions import CONCENTRATED
from kingpost.codes.openings.hole import HoleSection
from kingpost.codes.openings.limits import Clearances, Neighbour
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.loading import extents, loaded_members
from kingpost.project.frames.model import LineLoad
from kingpost.project.model import Project
from kingpost.project.openings import Hole, Notch, Openings
from kingpost.records import record

SOURCE = "opening"
_LONGEST_PATCH = 4  # depths of the beam

Stretch = tuple[float, float]  # along the beam


def size(symbol: str, value: float | Floats) -> Quantity:
    return Quantity(symbol, value, MM, SOURCE)


@record
class Layout:
    project: Project
    analysis: Analysis
    openings: Openings

    @cached_property
    def nodes(self) -> Floats:
        """A beam's members and nodes are in order along it."""
        return np.concatenate([[0.0], np.cumsum(self.analysis.structure.lengths)])

    def locate(self, places: Floats) -> tuple[Ints, Floats]:
        lengths = self.analysis.structure.lengths
        member = np.clip(np.searchsorted(self.nodes, places, side="right") - 1, 0, len(lengths) - 1)
        return member, np.clip(places - self.nodes[member], 0, lengths[member])

    def place(self, node: str) -> float:
        return float(self.nodes[self.analysis.structure.node_index[node]])

    def inward(self, notch: Notch) -> int:
        return -1 if self.place(notch.support) else 1

    def face_length(self, node: str) -> float:
        """Along the beam; 0 where it is not known."""
        structure = self.analysis.structure
        bearing = structure.frame.bearings.get(node)
        return ((bearing and bearing.length) or 0.0) / math.hypot(*structure.axes[0, 0, :2])

    @cached_property
    def faces(self) -> dict[str, Stretch]:
        halves = {node: self.face_length(node) / 2 for node in self.analysis.structure.frame.supports}
        return {node: (self.place(node) - half, self.place(node) + half) for node, half in halves.items()}

    @cached_property
    def ends(self) -> Stretch:
        """Timber that ends at a support is flush with the face."""
        first, *_, last = self.analysis.structure.node_ids
        return -self.face_length(first) / 2, float(self.nodes[-1]) + self.face_length(last) / 2

    def stretch(self, notch: Notch) -> Stretch:
        here = self.place(notch.support)
        other = here + self.inward(notch) * notch.reach(self.openings.depth)
        return min(here, other), max(here, other)

    def depth_at(self, notch: Notch, distance: Floats) -> Floats:
        """From the reaction. The corner of a square notch has the lesser depth."""
        gain = np.maximum(distance - notch.x, 0) / notch.inclination if notch.inclination else 0 * distance
        return np.asarray(np.minimum(notch.h_ef + gain, self.openings.depth))

    @cached_property
    def roving(self) -> Bools:
        """By load case: whether it is the single imposed load of a surface, which has no fixed place."""
        return np.array([self.project.cases[name].derived == CONCENTRATED for name in self.analysis.schedule.cases])

    @cached_property
    def concentrated_loads(self) -> list[Stretch]:
        """Those with a fixed place. A short stated line load counts as one."""
        structure, loads = self.analysis.structure, self.analysis.loads
        points = self.nodes[loads.point.member] + loads.point.at
        places = [
            *points[loads.point.values.any(axis=1) & ~self.roving[loads.point.case]],
            *self.nodes[loads.nodal.node[loads.nodal.values.any(axis=1) & ~self.roving[loads.nodal.case]]],
        ]
        found = [(place, place) for place in places]
        for contact in structure.frame.contacts:
            if contact.at is not None:
                middle = self.nodes[structure.member_index[contact.member]] + contact.at
                found.append((middle - contact.length / 2, middle + contact.length / 2))
        for load in structure.frame.loads:
            if isinstance(load, LineLoad) and load.origin is None:
                covered = self.nodes[loaded_members(structure, load), None] + extents(structure, load)
                if np.ptp(covered) <= _LONGEST_PATCH * self.openings.depth:
                    found.append((covered.min(), covered.max()))
        return sorted({(float(start), float(end)) for start, end in found})

    def section(self, hole: Hole) -> HoleSection:
        b, h = size("b", self.openings.width), size("h", self.openings.depth)
        a = None if hole.corner_radius is None else size("a", hole.length)
        return HoleSection(b, h, size("h_d", hole.height), a, size("e", hole.offset) if hole.offset else None)

    def clearances(self, hole: Hole) -> Clearances:
        def nearest(symbol: str, stretches: list[Stretch]) -> Quantity | None:
            return size(symbol, min(_gap(hole.edges, other) for other in stretches)) if stretches else None

        return Clearances(
            size("l_v", min(hole.edges[0] - self.ends[0], self.ends[1] - hole.edges[1])),
            size("l_A", min(_gap(hole.edges, face) for face in self.faces.values())),
            nearest("l_F", self.concentrated_loads),
            nearest("l_N", [self.stretch(notch) for notch in self.openings.notches]),
            tuple(self._neighbours(hole)),
        )

    def _neighbours(self, hole: Hole) -> Iterator[Neighbour]:
        holes = self.openings.holes
        index = holes.index(hole)
        for other in (*holes[:index][-1:], *holes[index + 1 : index + 2]):
            diameters = [one.height for one in (hole, other) if one.corner_radius is None]
            greater = size("d", max(diameters)) if diameters else None
            yield Neighbour(size("l_z", _gap(hole.edges, other.edges)), greater, len(diameters) < 2)


def _gap(one: Stretch, other: Stretch) -> float:
    """Negative where they overlap."""
    return max(other[0] - one[1], one[0] - other[1])
