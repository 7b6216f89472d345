"""The straight pieces of design members, from joint to joint."""

import math
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.chains import Chains, carries_moment
from kingpost.records import record

STRAIGHT = math.cos(math.radians(1))
_LEAST_RISE = 1 / 200  # of an arch, over its span


@record
class Pieces:
    chains: Chains

    @cached_property
    def hinged(self) -> Bools:
        """Slots at which the chain itself has a release or a spring."""
        chains, members = self.chains, self.chains.structure.model.members
        released = members.releases.any(axis=2) | (members.kind != fem.MemberKind.BEAM)[:, None]
        released |= np.isfinite(chains.structure.end_springs).any(axis=2)
        start, end = np.where(chains.forward[:, None], released, released[:, ::-1]).T
        return np.isin(np.arange(len(chains.slot_node)), np.concatenate([chains.slot[start], chains.slot[end] + 1]))

    @cached_property
    def turns(self) -> Floats:
        """The cosine of the chain's change of direction at each slot."""
        chains = self.chains
        direction = chains.structure.axes[:, 0] * np.where(chains.forward, 1, -1)[:, None]
        cosines = np.einsum("ij,ij->i", direction[chains.slot_member], direction[np.roll(chains.slot_member, 1)])
        return np.where(chains.is_end, 1.0, cosines)

    @cached_property
    def kinked(self) -> Bools:
        """Every node of an arch counts, however finely it is divided."""
        return np.asarray((self.turns < STRAIGHT) | (self.curved[self.chains.slot_member] & (self.turns < 1 - 1e-12)))

    @cached_property
    def cuts(self) -> Bools:
        """Slots at which a chain stops being straight, unhinged and unattached."""
        chains = self.chains
        supported = chains.structure.supported[chains.slot_node]
        return np.asarray(chains.is_end | chains.is_joint | supported | self.kinked | self.hinged)

    @cached_property
    def curved(self) -> Bools:
        """For each member, whether its chain arches between two supports or hinges."""
        chains = self.chains
        position = chains.structure.coordinates[chains.slot_node]
        before, after = chains.between(chains.is_end | self.hinged | chains.structure.supported[chains.slot_node])
        chord = position[after] - position[before]
        twice_area = np.linalg.norm(np.cross(position[chains.slot] - position[before], chord), axis=1)
        arc = chains.slot_distance[after] - chains.slot_distance[before]
        length = np.linalg.norm(chord, axis=1)
        return np.isin(chains.chain, chains.chain[(twice_area > _LEAST_RISE * length**2) | (length < arc / 2)])

    @cached_property
    def lengths(self) -> Floats:
        """For each member, that of its piece."""
        return np.asarray(self.chains.slot_distance[self.ends[1]] - self.chains.slot_distance[self.ends[0]])

    @cached_property
    def ends(self) -> tuple[Ints, Ints]:
        """For each member, the slots at the ends of its piece."""
        return self.chains.between(self.cuts)

    @cached_property
    def pin_ended(self) -> Bools:
        """For each member: whether a moment has nowhere to go at either end of its piece."""
        chains, structure, (before, after) = self.chains, self.chains.structure, self.ends
        rigid = carries_moment(structure)
        others = np.bincount(structure.ends[rigid], minlength=len(structure.node_ids))[structure.ends] > 1
        resisted = ((structure.held | (structure.springs > 0)) & ~structure.out_of_plane)[structure.ends, 3:]
        across = np.abs(structure.axes[:, None, 0]) < STRAIGHT
        clamped = rigid & (others | (resisted & across).any(axis=2))
        start, end = np.where(chains.forward[:, None], clamped, clamped[:, ::-1]).T
        return np.asarray(~start[chains.slot_member[before]] & ~end[chains.slot_member[after - 1]])
