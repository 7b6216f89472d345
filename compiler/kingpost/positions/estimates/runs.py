"""Members that follow one another without a branch, and how their nodes are held."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from kingpost import fem
from kingpost.calc.terms import Quantity
from kingpost.calc.units import CM4, MPA
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.estimates.model import of_model
from kingpost.positions.frame.structure import Structure
from kingpost.records import record

UP = np.array([0.0, 0.0, 1.0])
ON_THE_END = 1e-7  # of a length
STRAIGHT = 0.005  # the offset over the length that still counts as none
_LEAST_HOLD = 0.1


@record
class Place:
    member: int
    x: float
    sense: int = 1  # -1 where the member points against its run


@record
class Run:
    structure: Structure
    members: Ints
    nodes: Ints  # one more than the members

    def part(self, first: int, last: int) -> "Run":
        """Between two of its nodes, by their places in it; reversed if the last comes first."""
        if last < first:
            return Run(self.structure, self.members[last:first][::-1], self.nodes[last : first + 1][::-1])
        return Run(self.structure, self.members[first:last], self.nodes[first : last + 1])

    def reversed(self) -> "Run":
        return self.part(len(self.members), 0)

    @cached_property
    def points(self) -> Floats:
        return self.structure.coordinates[self.nodes]

    @cached_property
    def tangents(self) -> Floats:
        return np.asarray(np.diff(self.points, axis=0) / self.structure.lengths[self.members, None])

    @cached_property
    def arcs(self) -> Floats:
        return np.concatenate([[0.0], np.cumsum(self.structure.lengths[self.members])])

    @property
    def chord(self) -> float:
        return float(np.linalg.norm(self.points[-1] - self.points[0]))

    @property
    def direction(self) -> Floats:
        return unit(self.points[-1] - self.points[0])

    @property
    def offset(self) -> float:
        """The largest distance from its chord."""
        return float(np.linalg.norm(np.cross(self.points - self.points[0], self.direction), axis=1).max())

    @property
    def is_straight(self) -> bool:
        return self.offset <= STRAIGHT * self.chord and self.arcs[-1] <= (1 + STRAIGHT) * self.chord

    @property
    def is_upright(self) -> bool:
        return self.is_straight and bool(np.linalg.norm(self.direction[:2]) <= STRAIGHT)

    @property
    def end_ids(self) -> tuple[str, str]:
        return self.structure.node_ids[self.nodes[0]], self.structure.node_ids[self.nodes[-1]]

    def at(self, share: float) -> Place:
        """At this share of its length, and just inside at the ends."""
        arc = float(np.clip(share, ON_THE_END, 1 - ON_THE_END)) * self.arcs[-1]
        index = int(np.searchsorted(self.arcs, arc)) - 1
        member = int(self.members[index])
        if self.structure.ends[member, 0] == self.nodes[index]:
            return Place(member, arc - self.arcs[index])
        return Place(member, self.arcs[index + 1] - arc, -1)

    def hinges(self, about: Floats) -> Bools:
        """For each node, whether the run passes no moment about this axis there."""
        model, axes = self.structure.model.members, self.structure.axes[self.members]
        moment = np.where(np.abs(axes[:, 1] @ about) >= np.abs(axes[:, 2] @ about), 4, 5)
        released = model.releases[self.members, :, moment] | (model.kind[self.members] != fem.MemberKind.BEAM)[:, None]
        return np.isin(self.nodes, self.structure.ends[self.members][released])

    def clamps(self, about: Floats) -> tuple[bool, bool]:
        """Whether a support keeps its start and its end from turning."""
        hinges = self.hinges(about)
        start, end = (_holds(self.structure, self.nodes[i], about, 3, springs=False) and not hinges[i] for i in (0, -1))
        return start, end

    def section(self, about: Floats, moduli: Floats | None = None, symbol: str = "I") -> tuple[Quantity, Quantity]:
        """E and I about this axis, as means over its length. E is the mean modulus unless `moduli` are given."""
        model, weights = self.structure.model.members, self.structure.lengths[self.members]
        E = (model.E if moduli is None else moduli)[self.members]
        y, z = (self.structure.axes[self.members, 1:] @ about).T
        inertia = 1 / np.maximum(y**2 / model.Iy[self.members] + z**2 / model.Iz[self.members], 1e-30)
        mean_E, mean_I = (float(np.average(values, weights=weights)) for values in (E, inertia))
        return of_model("E", mean_E, MPA), of_model(symbol, mean_I, CM4)


def unit(vector: Floats) -> Floats:
    return vector / (float(np.linalg.norm(vector)) or 1.0)


def across(vector: Floats, direction: Floats) -> Floats:
    """The unit vector at right angles to `direction` that is nearest to `vector`; zero if they are parallel."""
    rest = vector - (vector @ direction) * direction
    return unit(rest) if np.linalg.norm(rest) > STRAIGHT else np.zeros(3)


def holds(structure: Structure, node: int, direction: Floats) -> bool:
    """Whether a support, be it a spring, resists a movement along this direction."""
    return _holds(structure, node, direction, 0, springs=True)


def resists_turning(structure: Structure, node: int, about: Floats) -> bool:
    return _holds(structure, node, about, 3, springs=True)


def _holds(structure: Structure, node: int, direction: Floats, first: int, springs: bool) -> bool:
    held = (structure.held[node] | (springs & (structure.springs[node] > 0)))[first : first + 3]
    return bool((held & (np.abs(structure.support_axes[node] @ direction) > _LEAST_HOLD)).any())


def connected(structure: Structure, members: Ints) -> list[Ints]:
    """These members, sorted into the sets that hang together."""
    ends, size = structure.ends[members], len(structure.node_ids)
    graph = coo_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(size, size))
    labels = connected_components(graph, directed=False)[1][ends[:, 0]]
    return [members[labels == label] for label in np.unique(labels)]


def as_run(structure: Structure, members: Iterable[int]) -> Run | None:
    """Of members that hang together, starting at the lower coordinates; None if they branch or close a ring."""
    meeting: dict[int, list[int]] = defaultdict(list)
    for member in members:
        for node in structure.ends[member].tolist():
            meeting[node].append(int(member))
    tips = [node for node, own in meeting.items() if len(own) == 1]
    if len(tips) != 2 or any(len(own) > 2 for own in meeting.values()):
        return None
    nodes, ordered = [min(tips, key=lambda node: tuple(structure.coordinates[node].round()))], list[int]()
    while following := [member for member in meeting[nodes[-1]] if member not in ordered[-1:]]:
        ordered.append(following[0])
        nodes.append(int(structure.ends[following[0]].sum()) - nodes[-1])
    return Run(structure, np.array(ordered), np.array(nodes))
