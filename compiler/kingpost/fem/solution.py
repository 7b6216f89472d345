"""The results of all combinations: at the nodes as arrays, along the members on demand."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.fem import deflection
from kingpost.fem.bars import Bars
from kingpost.fem.bending import Bending
from kingpost.fem.member_loads import MemberLoads
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.segments import onto_member
from kingpost.fem.stations import Places, Stations, deflection_stations, force_places
from kingpost.fem.validation import require, within
from kingpost.records import record


@record
class Solution:
    """The first axis of every result is the combination. Methods take any list of them, with repeats; None is all."""

    displacements: Floats  # (c, nodes, DIRECTIONS)
    reactions: Floats  # (c, nodes, DIRECTIONS): what supports and springs exert on the structure
    active: Bools  # (c, members): False for a slack one-way member
    applied: Floats  # (c, 6): resultant force and moment of the loads about the origin; displaced in second order
    reacted: Floats  # (c, 6): the same of the reactions and the bedding
    imbalance: Floats  # (c,): their sum, relative to the sum of all absolute loads
    panel_forces: Floats  # (c, panels, 3): n_x, n_y, n_xy at the centre, with x along the first edge
    _bars: Bars
    _loads: MemberLoads
    _factors: Floats
    _start_forces: Floats  # (members, c, FORCES), with the shears along the undeformed axes
    _bending: Bending | None
    _restraint: Floats  # (c,): the size of the forces that imposed strains and settlements can cause

    @cached_property
    def bedding_forces(self) -> Floats:
        """(c, members, 3): the resultant that the bedding exerts on each member, in global axes."""
        if self._bending is None:
            return np.zeros((*self.active.shape, 3))
        return self._bending.bedding_resultants(self._bars, self._loads.segments)[..., :3]

    @property
    def lengths(self) -> Floats:
        return self._bars.lengths

    @property
    def axes(self) -> Floats:
        """(members, 3, 3) with rows x, y, z."""
        return self._bars.axes

    def stations(self, divisions: Ints | int, combinations: Ints | None = None) -> Stations:
        """Forces at equal divisions, at the edges of line loads, on both sides of point loads and at all extremes."""
        return self.places(divisions, combinations).stations()

    def places(self, divisions: Ints | int, combinations: Ints | None = None) -> Places:
        divisions = np.broadcast_to(divisions, self.lengths.shape)
        require(divisions > 0, "member", "it needs at least one division")
        forces = self._force_polynomials(self._chosen(combinations))
        return force_places(self._loads.segments, self.lengths, forces, divisions)

    def forces(self, member: Ints, x: Floats, combinations: Ints | None = None) -> Floats:
        """Internal forces (c, s, FORCES) at x (s,) or (c, s): just behind a point load, but never outside the ends."""
        part, member = self._narrowed(member)
        return part._sample(part._force_polynomials(self._chosen(combinations)), member, x)

    def deflections(self, member: Ints, x: Floats, combinations: Ints | None = None) -> Floats:
        """Total displacement (c, s, 3) of the member's axis in global axes, at x (s,) or (c, s)."""
        chosen, repeats = np.unique(self._chosen(combinations), return_inverse=True)
        part, member = self._narrowed(member)
        ends = self.displacements[chosen[:, None, None], part._bars.nodes]
        shape = deflection.total(part._bars, *part._along(chosen), ends)
        return part._sample(shape.take(repeats, axis=2), member, x)

    def deflection_extremes(self, combinations: Ints | None = None) -> tuple[Ints, Floats]:
        """Members (s,) and positions (c, s) that include every peak of the local y and z deflection from the chord."""
        shape = deflection.from_chord(self._bars, *self._along(self._chosen(combinations)))
        return deflection_stations(self._loads.segments, self.lengths, shape)

    def _chosen(self, combinations: Ints | None) -> Ints:
        return np.arange(len(self._factors)) if combinations is None else np.asarray(combinations, dtype=np.intp)

    def _narrowed(self, member: Ints) -> tuple["Solution", Ints]:
        """Enough of this solution to sample these members, and their numbers in it."""
        require(within(member, len(self.lengths)), "station", "unknown member")
        members, numbers = np.unique(member, return_inverse=True)
        if len(members) in (0, len(self.lengths)):
            return self, member
        loads, kept = self._loads.of_members(members)
        bars, start = self._bars.of_members(members), self._start_forces[members]
        bending = None if self._bending is None else self._bending.on(kept)
        return replace(self, _bars=bars, _loads=loads, _start_forces=start, _bending=bending), numbers

    def _force_polynomials(self, chosen: Ints) -> Floats:
        loads, forces, bending = self._along(chosen)
        return forces if bending is None else bending.added_to(forces, self._bars, loads.segments)

    def _along(self, chosen: Ints) -> tuple[MemberLoads, Floats, Bending | None]:
        """The combined loads, the forces that follow from them by plain statics, and what the deflection adds."""
        loads = self._loads.combined(self._factors[chosen])
        bending = None if self._bending is None else self._bending.of(chosen)
        return loads, loads.internal_forces(self._start_forces[:, chosen]), bending

    def _sample(self, polynomials: Floats, member: Ints, x: Floats) -> Floats:
        x = onto_member(x.T, self.lengths[member].reshape(-1, *[1] * (x.ndim - 1)), "station").T
        segments = self._loads.segments
        everywhere = np.broadcast_to(x, (polynomials.shape[2], len(member)))
        return segments.sample(polynomials, segments.containing(member, x), everywhere)
