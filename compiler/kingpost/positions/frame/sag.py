"""Finds the span against which each point of a design member deflects."""

from functools import cached_property, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis, without_noise
from kingpost.positions.frame.batches import Batch
from kingpost.positions.frame.chains import Chains
from kingpost.positions.frame.pieces import Pieces
from kingpost.records import record

_NOISE = 1e-4  # mm
_LEAST_VERTICAL_SHARE = 0.3


@record
class Sag:
    """By combination and station, along one local axis."""

    span: Floats  # twice the length for a cantilever
    ends: tuple[Ints, Ints]  # the nodes at the ends of the span; both are the root of a cantilever
    parts: list[Floats]  # the deflection under each set of combinations, from the line between the span's ends


@record
class _Spans:
    """By combination and member."""

    before: Ints  # the slots at the ends of the span; both are the root of a cantilever
    after: Ints
    length: Floats  # 0 where the member has no span in this reading
    lifted: Floats  # what an upward deflection is judged against: an overhang only follows the span behind it

    def differs_from(self, other: "_Spans") -> Bools:
        """By member: whether in any combination it has a span here, and not the same as there."""
        same = (self.before == other.before) & (self.after == other.after) & (self.lifted == other.lifted)
        return np.asarray((~same & (self.lifted > 0)).any(axis=0))


@record
class Bearings:
    """What carries a chain in one local direction.

    A joint can be a bearing or a load: a post under a beam, or a post on it. So there are several readings of where
    the spans end, and the worst counts.
    """

    analysis: Analysis
    pieces: Pieces
    rows: Ints
    axis: int

    @property
    def chains(self) -> Chains:
        return self.pieces.chains

    def worst_sag(self, batch: Batch, row_sets: list[Ints], points: list[Floats], weights: list[float]) -> Sag:
        """`points` holds the displacement of the stations under each of `row_sets`; their weighted sum is judged."""
        chains, structure = self.chains, self.analysis.structure
        direction = structure.axes[batch.member, self.axis]
        along = [reduce(np.add, (one[..., axis] * direction[:, axis] for axis in range(3))) for one in points]
        offset = np.where(chains.forward[batch.member], batch.x, structure.lengths[batch.member] - batch.x)
        distance = chains.slot_distance[chains.slot[batch.member]] + offset
        moved = [self.analysis.solution.displacements[rows, :, :3] for rows in row_sets]

        def read(push: int, spans: _Spans, columns: Ints | slice) -> tuple[NDArray[Any], ...]:
            """The ratio of deflection to span, the span, its two ends and the parts, at these stations."""
            member = batch.member[columns]
            members, counts = np.unique(member, return_counts=True)

            def at_stations(by_member: Floats) -> Floats:
                return by_member.repeat(counts, axis=-1)

            lengths, lifted = spans.length[:, members], spans.lifted[:, members]
            slots = np.stack([spans.before[:, members], spans.after[:, members]])
            (start, end), nodes = chains.slot_distance[slots], chains.slot_node[slots]
            share = distance[:, columns] - at_stations(start)
            share /= at_stations(np.where(end > start, end - start, np.inf))
            parts, axes = [], structure.axes[members, self.axis]
            for own, of_nodes in zip(along, moved, strict=True):
                places = nodes + of_nodes.shape[1] * np.arange(len(of_nodes))[:, None]
                first, second = np.einsum("ecmi,mi->ecm", of_nodes.reshape(-1, 3).take(places, axis=0), axes)
                parts.append(own[:, columns] - at_stations(first) - share * at_stations(second - first))
            judged = reduce(np.add, (weight * part for weight, part in zip(weights, parts, strict=True)))
            counted = np.abs(judged) if push == 0 else -push * self._sense[member] * judged
            span = at_stations(lengths)
            if not np.array_equal(lifted, lengths):
                span = np.where(judged * direction[columns, 2] > 0, at_stations(lifted), span)
            ratio = np.divide(counted, span, out=np.full_like(span, -1.0), where=span > 0)
            return ratio, span, *nodes.repeat(counts, axis=-1), *parts

        (push, plainest), *others = self._readings
        kept = read(push, plainest, slice(None))
        if (spanless := kept[0] < 0).any():
            kept[1][spanless] = 1.0
            for values in kept[2:]:
                values[spanless] = 0
        for push, spans in others:
            # Most members have the same span in every reading.
            if len(columns := np.flatnonzero(spans.differs_from(plainest)[batch.member])):
                found = read(push, spans, columns)
                # The plainest reading stays unless another is really worse.
                row, place = np.nonzero(~((found[0] <= kept[0][:, columns] * (1 + 1e-9) + 1e-15) | (found[0] < 0)))
                for values, worse in zip(kept, found, strict=True):
                    values[row, columns[place]] = worse[row, place]
        _, span, start, end, *parts = kept
        for part in parts:
            np.copyto(part, 0.0, where=np.abs(part) < _NOISE)
        return Sag(span, (start, end), parts)

    @cached_property
    def _sense(self) -> Floats:
        return self.chains.sense(self.axis)

    @cached_property
    def _readings(self) -> list[tuple[int, _Spans]]:
        """The plainest first. Each has the sign of its bearings' push, which limits it to deflection against that.

        The plainest has 0, and no such limit.
        """
        chains, pieces = self.chains, self.pieces
        held, supported = chains.held(self.axis), chains.supported(self.axis)
        # A chain that is carried only between its ends is still measured from its own chord.
        afloat = ~np.isin(chains.slot_chain, chains.slot_chain[held])
        unsigned = [held | (afloat & chains.is_end)]
        # An end that moves sideways with what it joins is sway of the frame, not the tip of a cantilever.
        sideways = np.abs(chains.structure.axes[chains.slot_member, self.axis, 2]) < _LEAST_VERTICAL_SHARE
        attached = chains.is_joint | chains.supported(self.axis, springs=True)
        always = supported | (chains.is_end & attached & sideways & (chains.structure.frame.plane != "XY"))
        if (inner_hinge := pieces.hinged & ~chains.is_end).any():
            chord = np.isin(chains.slot_chain, chains.slot_chain[inner_hinge & chains.is_joint])
            unsigned += [held | inner_hinge, always & chord]
        # Nor is a bar that is pinned at both ends and joined nowhere else a cantilever.
        lone = pieces.pin_ended & (pieces.ends[0] == chains.first) & (pieces.ends[1] == chains.last)
        always = always | (chains.is_end & lone[chains.slot_member])
        push = self._push()
        signed = [(sign, self._span_ends(always | (attached & (sign * push > 0)))) for sign in (1, -1)]
        return [*((0, self._span_ends(np.tile(slots, (len(self.rows), 1)))) for slots in unsigned), *signed]

    def _push(self) -> Floats:
        """The force across the chain at each slot, by combination."""
        chains, structure = self.chains, self.analysis.structure
        members = np.arange(len(structure.members))
        push = np.zeros((len(self.rows), len(chains.slot_node)))
        for end, sign in ((0, 1), (1, -1)):
            forces = self.analysis.solution.forces(members, end * structure.lengths, self.rows)
            push[:, chains.slot + (chains.forward == end)] += sign * self._sense * forces[:, :, self.axis]
        return without_noise(push[..., None])[..., 0]

    def _span_ends(self, bearing: Bools) -> _Spans:
        chains = self.chains
        distance, position = chains.slot_distance, self.analysis.structure.coordinates[chains.slot_node]
        before, after = chains.between(bearing)
        chord = np.linalg.norm(position[after] - position[before], axis=-1)
        span = np.select(
            [(before >= 0) & (after >= 0), before >= 0, after >= 0],
            # The ends of a ring coincide, which would leave it no span.
            [
                np.maximum(chord, (distance[after] - distance[before]) / np.pi),
                2 * (distance[chains.last] - distance[before]),
                2 * distance[after],
            ],
            0.0,
        )
        root = np.maximum(before, after)
        behind = np.where(before < 0, chains.slot_member[root], chains.slot_member[root - 1])
        overhang = ((before < 0) & (root < chains.last)) | ((after < 0) & (root > chains.first))
        inner = np.where((before >= 0) & (after >= 0), span, 0.0)
        lifted = np.maximum(span, np.where(overhang & (root >= 0), np.take_along_axis(inner, behind, axis=-1), 0.0))
        return _Spans(np.where(before < 0, after, before), np.where(after < 0, before, after), span, lifted)
