"""Where timber is pressed on a level face: the sizes that the bearing clauses take, from the model."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.shapes import Shapes
from kingpost.positions.frame.station_forces import without_noise
from kingpost.project.timberwork import Bearing, Contact
from kingpost.records import record

_LEVEL = math.radians(0.1)


@record
class Face:
    member: int
    x: float
    length: float
    width: float
    depth: float  # of the timber over it
    flatwise: bool
    slope: float  # of the grain
    room: tuple[float, float]  # beside it, to the end of the timber or halfway to the next face
    clear: Floats  # to the next concentrated force, by combination
    force: Floats  # by combination; negative where it lifts


@record
class Faces:
    analysis: Analysis
    shapes: Shapes

    @cached_property
    def rows(self) -> Ints:
        return self.analysis.schedule.rows("ultimate")

    def member_on(self, node: str) -> int:
        """The flattest, which takes the whole reaction and is the weakest against it."""
        structure = self.analysis.structure
        meeting = np.flatnonzero((structure.ends == structure.node_index[node]).any(axis=1)).tolist()
        resting = (index for index in meeting if structure.members[index].kind != "tension_only")
        return int(min(resting, key=lambda index: round(abs(structure.axes[index, 0, 2]), 9)))

    def reaction(self, node: str) -> Floats:
        reactions = self.analysis.solution.reactions[self.rows, self.analysis.structure.node_index[node]]
        return without_noise(reactions)[:, 2]

    def of_bearing(self, bearing: Bearing) -> Face:
        assert bearing.length is not None
        structure, member = self.analysis.structure, self.member_on(bearing.node)
        x = float(structure.lengths[member]) * (structure.members[member].end == bearing.node)
        others = [(place, half) for place, half, node in self._supports(member) if node != bearing.node]
        return self._face(member, x, (bearing.length, bearing.width), others, self.reaction(bearing.node), own=False)

    def of_contact(self, contact: Contact) -> Face:
        structure, schedule = self.analysis.structure, self.analysis.schedule
        member, size = structure.member_index[contact.member], (contact.length, contact.width)
        force = schedule.factors[self.rows] @ np.array([contact.forces.get(case, 0.0) for case in schedule.cases])
        if contact.at is not None:
            supports = [(place, half) for place, half, _ in self._supports(member)]
            return self._face(member, contact.at, size, supports, force, own=True)
        # The first of a row may stand at the very end, and any of them where the member is deepest.
        x = float(structure.lengths[member] * self.shapes.depths[member].argmax())
        gap = max((contact.spacing or 0.0) - contact.length, 0.0)
        return replace(
            self._face(member, x, size, [], force, own=True), room=(0.0, gap / 2), clear=np.full(len(force), gap)
        )

    def _face(
        self,
        member: int,
        x: float,
        size: tuple[float, float | None],
        supports: list[tuple[float, float]],
        force: Floats,
        own: bool,
    ) -> Face:
        """`supports` are the places and half lengths of the others; `own` says that a load at x is this face's."""
        structure, chains = self.analysis.structure, self.shapes.chains
        rise, y, z = np.abs(structure.axes[member, :, 2])
        b, h = (
            structure.members[member].section.b,
            float(np.interp(x, [0, structure.lengths[member]], self.shapes.depths[member])),
        )
        flatwise = bool(y > z + 1e-6)
        width, depth = (h, b) if flatwise else (b, h)
        # A level cut through a steep member is no longer than this.
        length = min(size[0], depth / max(rise, 1e-9))
        # The grain of a tapered member may be flatter than its centre line.
        slope = math.asin(min(rise, 1.0)) - self.shapes.taper[member] / 2
        here, whole = self._place(member, x), float(chains.slot_distance[chains.last[member]])
        room = [here - length / 2, whole - here - length / 2]
        loads = [(place, rows) for place, rows in self._forces(member) if not (own and abs(place - here) < 1)]
        faces = [(place, half) for place, half in self._contacts(member) if abs(place - here) >= 1] if own else supports
        for place, half in faces:
            room[place > here] = min(room[place > here], (abs(place - here) - half - length / 2) / 2)
        clear = np.full(len(self.rows), whole)
        for place, half in (*supports, *(faces if own else self._contacts(member))):
            clear = np.minimum(clear, abs(place - here) - half - length / 2)
        joints = (slot for slot in self._slots(member) if chains.is_joint[slot])
        loads += [(float(chains.slot_distance[slot]), np.ones(len(self.rows), dtype=bool)) for slot in joints]
        for place, acting in loads:
            clear = np.where(acting, np.minimum(clear, abs(place - here) - length / 2), clear)
        return Face(
            member,
            x,
            length,
            min(size[1] or width, width),
            depth,
            flatwise,
            float(slope) if slope > _LEVEL else 0.0,
            (max(room[0], 0.0), max(room[1], 0.0)),
            np.maximum(clear, 0),
            force,
        )

    def _place(self, member: int, x: float) -> float:
        """Along the design member."""
        chains = self.shapes.chains
        along = x if chains.forward[member] else self.analysis.structure.lengths[member] - x
        return float(chains.slot_distance[chains.slot[member]] + along)

    def _slots(self, member: int) -> range:
        chains = self.shapes.chains
        return range(chains.first[member], chains.last[member] + 1)

    def _supports(self, member: int) -> Iterator[tuple[float, float, str]]:
        """Of the design member: the place, half the length of its face where that is known, and the node."""
        chains, frame = self.shapes.chains, self.analysis.structure.frame
        for slot in self._slots(member):
            node = self.analysis.structure.node_ids[chains.slot_node[slot]]
            if (support := frame.supports.get(node)) and (
                "uz" in {*support.held, *support.springs} or any(support.rotation)
            ):
                bearing = frame.bearings.get(node)
                yield float(chains.slot_distance[slot]), ((bearing and bearing.length) or 0.0) / 2, node

    def _contacts(self, member: int) -> Iterator[tuple[float, float]]:
        structure, chain = self.analysis.structure, self.shapes.chains.chain
        for contact in structure.frame.contacts:
            if contact.at is not None and chain[other := structure.member_index[contact.member]] == chain[member]:
                yield self._place(other, contact.at), contact.length / 2

    def _forces(self, member: int) -> Iterator[tuple[float, Bools]]:
        """The concentrated forces on the design member, with the combinations in which they act."""
        chains, loads = self.shapes.chains, self.analysis.loads
        acts = self.analysis.schedule.factors[self.rows] != 0
        for index in np.flatnonzero(
            (chains.chain[loads.point.member] == chains.chain[member]) & (loads.point.values[:, 2] != 0)
        ):
            yield self._place(loads.point.member[index], loads.point.at[index]), acts[:, loads.point.case[index]]
        for slot in self._slots(member):
            cases = loads.nodal.case[(loads.nodal.node == chains.slot_node[slot]) & (loads.nodal.values[:, 2] != 0)]
            yield float(chains.slot_distance[slot]), acts[:, cases].any(axis=1)
