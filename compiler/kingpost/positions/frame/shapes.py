"""The taper, curves and apexes of a frame's members, as arrays."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from kingpost.codes.en1995 import shaped
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.chains import Chains, largest_in_piece
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.structure import Structure
from kingpost.records import record

_LEAST_RIDGE = math.radians(0.02)  # more than rounded depths leave


@record
class Shapes:
    """By member."""

    chains: Chains

    @property
    def structure(self) -> Structure:
        return self.chains.structure

    @cached_property
    def in_shaped_chain(self) -> Bools:
        """The rectangles of the design members that have a tapered or curved member."""
        members, chain = self.structure.members, self.chains.chain
        rectangle = np.array([one.section.shape == "rectangle" for one in members])
        return np.asarray(rectangle & np.isin(chain, chain[[one.shaping is not None for one in members]]))

    @cached_property
    def depths(self) -> Floats:
        """At the start and the end."""
        return np.array([one.shaping.depths if one.shaping else (one.section.h,) * 2 for one in self.structure.members])

    @cached_property
    def sawn(self) -> Bools:
        """The top and the bottom edge. Both may be, where nobody says which."""
        edges = [one.shaping and one.shaping.sawn_edge for one in self.structure.members]
        return np.array([(edge != "bottom", edge != "top") for edge in edges])

    @cached_property
    def taper(self) -> Floats:
        """The angle between a sawn edge and the grain."""
        return np.asarray(np.abs(self._slopes))

    @cached_property
    def radius(self) -> Floats:
        """With its sign; NaN where straight."""
        return np.array([one.shaping and one.shaping.radius for one in self.structure.members], dtype=float)

    @cached_property
    def lamella(self) -> Floats:
        return np.array([one.shaping and one.shaping.lamella for one in self.structure.members], dtype=float)

    @cached_property
    def stated_slopes(self) -> Floats:
        """Of the stated apexes, at the start and the end; 0 elsewhere."""
        by_node = np.zeros(len(self.structure.node_ids))
        for apex in self.structure.frame.apexes:
            by_node[self.structure.node_index[apex.node]] = apex.slope
        return np.asarray(by_node[self.structure.ends] * (self.depths > self.depths[:, ::-1]))

    @cached_property
    def apex_slopes(self) -> Floats:
        """At the start and the end: half the kink of a ridge in the sawn edge, whether or not it is stated."""
        ridges = self._ridges[self.chains.slot[:, None] + np.where(self.chains.forward[:, None], [0, 1], [1, 0])]
        # The outer edge of a curve is longer than its centre line, and so less steep.
        outer = 1 + np.nan_to_num(self.depths / np.abs(2 * self.radius[:, None])) * (self.stated_slopes > 0)
        return np.asarray(np.maximum(ridges / outer, self.stated_slopes) * (self.taper > 0)[:, None])

    @cached_property
    def timber_volume(self) -> Floats:
        """Of its design member, from hinge to hinge."""
        return self._sum_in_timber(self._volumes)

    @cached_property
    def curved_volume(self) -> Floats:
        """Of all curves of that timber, however little the moment stresses them."""
        return self._sum_in_timber(self._volumes * np.isfinite(self.radius))

    @cached_property
    def turn(self) -> Floats:
        """The angle through which all curves of its design member turn."""
        chain = self.chains.chain
        return np.asarray(np.bincount(chain, np.nan_to_num(self.structure.lengths / np.abs(self.radius)))[chain])

    @cached_property
    def least_depth(self) -> Floats:
        """In its design member."""
        return -largest_in_piece(-self.depths.min(axis=1), self.chains.chain)

    @cached_property
    def least_width(self) -> Floats:
        return -largest_in_piece(-self.structure.section_values("b"), self.chains.chain)

    def least_depth_within(self, members: Ints, reach: Floats) -> Floats:
        """In the design member, up to this distance from either end of each member."""
        chains, least = self.chains, []
        starts, ends = chains.slot_distance[chains.slot], chains.slot_distance[chains.slot + 1]
        first, last = np.where(chains.forward[:, None], self.depths, self.depths[:, ::-1]).T
        for member, distance in zip(members, reach, strict=True):
            low, high = starts[member] - distance, ends[member] + distance
            near = np.flatnonzero((chains.chain == chains.chain[member]) & (ends > low) & (starts < high))
            shares = ((np.array([[low], [high]]) - starts[near]) / (ends - starts)[near]).clip(0, 1)
            least.append((first[near] + shares * (last - first)[near]).min())
        return np.array(least)

    def why_no_rule(self, index: int) -> str | None:
        return next(self._faults(index), None) if self.structure.members[index].shaping else None

    def _faults(self, index: int) -> Iterator[str]:
        material, radius, depth = self.structure.members[index].material, self.radius[index], self.depths[index].max()
        if not material.is_timber:
            yield "shape_code"
        if (np.isfinite(radius) and material.family != "glulam") or (
            self.apex_slopes[index].any() and material.family == "solid"
        ):
            yield "shape_material"
        if max(self.taper[index], *self.apex_slopes[index]) > shaped.STEEPEST_SAWN_EDGE + 1e-9:
            yield "shape_steep"
        inner = abs(radius) - depth / 2
        if (
            depth > shaped.MOST_DEPTH_OVER_RADIUS * abs(radius)
            or inner < shaped.LEAST_RADIUS_OVER_LAMELLA * self.lamella[index] - 1e-6
        ):
            yield "shape_tight"

    @cached_property
    def _slopes(self) -> Floats:
        """Positive where the depth grows along local x."""
        edges = [2 if one.shaping and one.shaping.sawn_edge == "both" else 1 for one in self.structure.members]
        return np.asarray(np.arctan(np.diff(self.depths)[:, 0] / (self.structure.lengths * edges)))

    @cached_property
    def _ridges(self) -> Floats:
        """By slot."""
        chains = self.chains
        slopes = (self._slopes * np.where(chains.forward, 1, -1))[chains.slot_member]
        released = self.structure.model.members.releases[:, :, 4]
        before, after = np.where(chains.forward[:, None], released, released[:, ::-1]).T
        kinks = np.where(chains.is_end, 0.0, np.roll(slopes, 1) - slopes)
        kinks[chains.slot[before]] = kinks[chains.slot[after] + 1] = 0
        kinks[kinks < 2 * _LEAST_RIDGE] = 0
        # A ridge that falls inside a member shows as a part of its kink at either end.
        return np.asarray((kinks + np.maximum(np.roll(kinks, 1), np.roll(kinks, -1))) / 2 * (kinks > 0))

    @cached_property
    def _volumes(self) -> Floats:
        return self.structure.section_values("A") * self.structure.lengths

    def _sum_in_timber(self, values: Floats) -> Floats:
        timber = self.chains.pieces(Pieces(self.chains).hinged)
        return np.asarray(np.bincount(timber, values)[timber])
