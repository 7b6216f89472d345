"""Joins members that continue one another into design members, so that no short element counts as a short column."""

import math
from collections import Counter, defaultdict
from functools import cached_property
from itertools import combinations

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.anchorage import anchored_slots
from kingpost.positions.frame.structure import Structure
from kingpost.records import record

LARGEST_KINK = math.radians(50)
LARGEST_KINK_AT_TRUSS_JOINT = math.radians(15)

# A roller holds even a steep rafter, whose length cannot change.
_LEAST_HOLD = 0.1

_End = tuple[int, int]  # a member, and 0 for its start or 1 for its end


@record
class Chains:
    """All chains laid end to end. A slot is a node's place in one chain; a member lies between `slot` and the next."""

    structure: Structure
    slot: Ints  # (members,)
    forward: Bools  # (members,) whether it runs from `slot` to the next
    slot_node: Ints
    slot_chain: Ints
    slot_member: Ints  # the member that follows the slot, or the one before the last
    slot_distance: Floats  # along its chain

    @cached_property
    def chain(self) -> Ints:
        return self.slot_chain[self.slot]

    @cached_property
    def first(self) -> Ints:
        """For each member, the first slot of its chain."""
        return np.searchsorted(self.slot_chain, self.chain, "left")

    @cached_property
    def last(self) -> Ints:
        return np.searchsorted(self.slot_chain, self.chain, "right") - 1

    @cached_property
    def is_end(self) -> Bools:
        ends = np.zeros(len(self.slot_node), dtype=bool)
        ends[self.first] = ends[self.last] = True
        return ends

    @cached_property
    def is_joint(self) -> Bools:
        """Slots where another member or a panel joins."""
        model = self.structure.model
        attached = np.concatenate([model.members.nodes.ravel(), model.panels.nodes[model.panels.nodes >= 0]])
        return np.asarray(np.bincount(attached)[self.slot_node] > np.where(self.is_end, 1, 2))

    @cached_property
    def is_anchored(self) -> Bools:
        """Joints with something that stands without this chain, unlike a bracket that only hangs on it."""
        return self.is_joint & anchored_slots(self.structure, self.slot_node, self.slot_chain)

    def members_with(self, member: int) -> list[int]:
        """Those of the member's chain, in order."""
        return list(self.slot_member[self.first[member] : self.last[member]].tolist())

    def end_ids(self, member: int) -> list[str]:
        """The nodes at which the member's chain starts and ends."""
        return [self.structure.node_ids[self.slot_node[slots[member]]] for slots in (self.first, self.last)]

    def between(self, marked: Bools) -> tuple[Ints, Ints]:
        """For each member, the nearest marked slot of its chain before and after it, or -1. Slots are the last axis."""
        slots = np.arange(marked.shape[-1])
        before = np.maximum.accumulate(np.where(marked, slots, -1), axis=-1)[..., self.slot]
        after = np.minimum.accumulate(np.where(marked, slots, len(slots))[..., ::-1], axis=-1)[..., ::-1]
        after = after[..., self.slot + 1]
        return np.where(before >= self.first, before, -1), np.where(after <= self.last, after, -1)

    def pieces(self, cuts: Bools) -> Ints:
        """For each member, a number that it shares with the members of its chain between the same cuts."""
        return self.between(cuts | self.is_end)[0]

    def supported(self, axis: int, springs: bool = False) -> Bools:
        """Slots where a support holds the chain along its local y (1) or z (2)."""
        structure = self.structure
        holds = structure.held | (springs & (structure.springs > 0))
        holds = (holds | (structure.out_of_plane & structure.supported[:, None]))[self.slot_node, :3]
        along = np.einsum("sij,sj->si", structure.support_axes[self.slot_node], structure.axes[self.slot_member, axis])
        return np.asarray((holds & (np.abs(along) > _LEAST_HOLD)).any(axis=1))

    def held(self, axis: int) -> Bools:
        """Slots that count as held without further evidence: supports, and ends that are not free."""
        return self.supported(axis) | (self.is_end & (self.is_anchored | self.supported(axis, springs=True)))

    def sense(self, axis: int) -> Floats:
        """For each member +1 or -1, such that its local axis times this points the same way all along its chain."""
        order = np.argsort(self.slot)
        directions = self.structure.axes[order, axis]
        flips = np.einsum("ij,ij->i", directions[1:], directions[:-1]) < -1e-6
        sense = np.empty(len(order))
        sense[order] = np.cumprod(np.concatenate([[1.0], np.where(flips, -1.0, 1.0)]))
        return sense


def carries_moment(structure: Structure) -> Bools:
    """For both ends of each member: whether it transmits a bending moment that the frame can have."""
    members = structure.model.members
    possible = np.abs(structure.axes[:, 1:]) @ ~structure.out_of_plane[3:] > 1e-3
    kept = ~members.releases[:, :, 4:] & possible[:, None, :]
    return np.asarray(kept.any(axis=2) & (members.kind == fem.MemberKind.BEAM)[:, None])


def find_chains(structure: Structure, through_hinged_joints: bool) -> Chains:
    links = _links(structure, through_hinged_joints)
    count = len(structure.members)
    slot, forward = np.full(count, -1, dtype=np.intp), np.zeros(count, dtype=bool)
    slots: list[tuple[int, int, int]] = []
    distances: list[float] = []
    ends = [(member, end) for member in range(count) for end in (0, 1)]
    # Open chains start at an unlinked end; what is left then is a ring, which may start anywhere.
    for chain, start in enumerate(sorted(ends, key=links.__contains__)):
        entry: _End | None = start
        distance = 0.0
        while entry and slot[entry[0]] < 0:
            member, end = entry
            slot[member], forward[member] = len(slots), end == 0
            slots.append((structure.ends[entry], chain, member))
            distances.append(distance)
            distance += structure.lengths[member]
            entry = links.get((member, 1 - end))
        if distance:
            slots.append((structure.ends[member, 1 - end], chain, member))
            distances.append(distance)
    slot_node, slot_chain, slot_member = np.array(slots, dtype=np.intp).T
    return Chains(structure, slot, forward, slot_node, slot_chain, slot_member, np.array(distances))


def _links(structure: Structure, through_hinged_joints: bool) -> dict[_End, _End]:
    rigid = carries_moment(structure)
    at_node: dict[int, list[_End]] = defaultdict(list)
    for member, nodes in enumerate(structure.ends.tolist()):
        for end, node in enumerate(nodes):
            at_node[node].append((member, end))
    outward = (structure.axes[:, None, 0] * np.array([1, -1])[:, None]).tolist()
    links: dict[_End, _End] = {}
    for ends in at_node.values():
        candidates = []
        for a, b in combinations(ends, 2):
            one, other = structure.members[a[0]], structure.members[b[0]]
            cosine = -sum(p * q for p, q in zip(outward[a[0]][a[1]], outward[b[0]][b[1]], strict=True))
            kink = math.acos(min(1.0, max(-1.0, cosine)))
            if one.design_member and one.design_member == other.design_member:
                candidates.append((-1.0, a, b))
            elif "tension_only" not in (one.kind, other.kind):
                continuous = len(ends) == 2 or (rigid[a] and rigid[b])
                limit = LARGEST_KINK if continuous else LARGEST_KINK_AT_TRUSS_JOINT if through_hinged_joints else -1
                if kink <= limit:
                    candidates.append((round(kink, 9), a, b))
        # At an even fork neither branch continues the stem, or the order of the input would choose.
        rivals = Counter((kink, end) for kink, *pair in candidates for end in pair)
        for kink, a, b in sorted(candidates):
            if a not in links and b not in links and rivals[kink, a] == rivals[kink, b] == 1:
                links[a], links[b] = b, a
    return links


def largest_in_piece(values: Floats, piece: Ints) -> Floats:
    """For each member (the last axis), the largest value among the members of its piece."""
    order = np.argsort(piece, kind="stable")
    _, starts, inverse = np.unique(piece[order], return_index=True, return_inverse=True)
    largest = np.empty_like(values)
    largest[..., order] = np.maximum.reduceat(values[..., order], starts, axis=-1)[..., inverse]
    return largest
