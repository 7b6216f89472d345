"""Finds the span against which each point of a design member deflects."""

from collections.abc import Iterable
from functools import cached_property, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import Batch
from kingpost.positions.frame.chains import Chains
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.station_forces import without_noise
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

    def repeated(self, rows: int) -> "_Spans":
        before, after = self.before.repeat(rows, axis=0), self.after.repeat(rows, axis=0)
        return _Spans(before, after, self.length.repeat(rows, axis=0), self.lifted.repeat(rows, axis=0))

    def adds_to(self, other: "_Spans") -> bool:
        """Whether some member has a span here that it has not there."""
        same = (self.before == other.before) & (self.after == other.after) & (self.lifted == other.lifted)
        return bool((~same & (self.lifted > 0)).any())


@record
class _Chords:
    """By combination and member, the displaced line between the ends of its span."""

    nodes: Ints  # (2, ...)
    start: Floats  # along the chain
    reach: Floats  # from there to the other end; infinite for a cantilever
    first: Floats  # (sets of combinations, ...): the displacement at the start
    rise: Floats  # likewise, from there to the other end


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
        members, counts = np.unique(batch.member, return_counts=True)
        chords = [self._chords(spans, members, row_sets) for _, spans in self._readings]

        def at_stations(by_member: NDArray[Any]) -> NDArray[Any]:
            return by_member.repeat(counts, axis=-1)

        def weighed(parts: Iterable[Floats]) -> Floats:
            return reduce(np.add, (weight * part for weight, part in zip(weights, parts, strict=True)))

        moved, best, span = weighed(along), np.full(distance.shape, -1.0), np.ones(distance.shape)
        chosen = np.full(distance.shape, -1)
        for number, ((push, spans), chord) in enumerate(zip(self._readings, chords, strict=True)):
            judged = moved - at_stations(weighed(chord.first))
            judged -= (distance - at_stations(chord.start)) * at_stations(weighed(chord.rise) / chord.reach)
            lengths, lifted = spans.length.take(members, axis=1), spans.lifted.take(members, axis=1)
            own = at_stations(lengths)
            if not np.array_equal(lifted, lengths):
                own = np.where(judged * direction[:, 2] > 0, at_stations(lifted), own)
            counted = np.abs(judged) if push == 0 else -push * self._sense[batch.member] * judged
            with np.errstate(all="ignore"):
                ratio = counted / own
            # The readings come with the plainest first, and it stays unless another is really worse.
            worse = (own > 0) & ~((ratio <= best * (1 + 1e-9) + 1e-15) | (ratio < 0))
            for kept, values in ((best, ratio), (span, own), (chosen, number)):
                np.putmask(kept, worse, values)

        spanless = chosen < 0
        place = chosen * chords[0].start.size + at_stations(np.arange(chords[0].start.size).reshape(-1, len(members)))

        def of_chosen(by_reading: Iterable[NDArray[Any]]) -> NDArray[Any]:
            return np.asarray(np.stack(list(by_reading)).take(place))

        share = (distance - of_chosen(one.start for one in chords)) / of_chosen(one.reach for one in chords)
        parts = []
        for index, own in enumerate(along):
            part = own - of_chosen(one.first[index] for one in chords)
            part -= share * of_chosen(one.rise[index] for one in chords)
            np.putmask(part, spanless | (np.abs(part) < _NOISE), 0.0)
            parts.append(part)
        start, end = (of_chosen(one.nodes[side] for one in chords) * ~spanless for side in (0, 1))
        return Sag(span, (start, end), parts)

    def _chords(self, spans: _Spans, members: Ints, row_sets: list[Ints]) -> _Chords:
        slots = np.stack([spans.before.take(members, axis=1), spans.after.take(members, axis=1)])
        (start, end), nodes = self.chains.slot_distance[slots], self.chains.slot_node[slots]
        displacements, axes = self.analysis.solution.displacements, self.analysis.structure.axes[members, self.axis]
        places = nodes + displacements.shape[1] * np.array(row_sets)[:, None, :, None]
        moved = displacements.reshape(-1, 6).take(places, axis=0)
        first, second = reduce(np.add, (moved[..., axis] * axes[:, axis] for axis in range(3))).swapaxes(0, 1)
        return _Chords(nodes, start, np.where(end > start, end - start, np.inf), first, second - first)

    @cached_property
    def _sense(self) -> Floats:
        return self.chains.sense(self.axis)

    @cached_property
    def _readings(self) -> list[tuple[int, _Spans]]:
        """Each with the sign of the push that its bearings give, which limits it to deflection against that; or 0."""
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
        plainest, *others = [(0, self._span_ends(slots[None]).repeated(len(self.rows))) for slots in unsigned]
        return [plainest, *((sign, spans) for sign, spans in (*others, *signed) if spans.adds_to(plainest[1]))]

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
        found = np.where(before < 0, after, before), np.where(after < 0, before, after), span, lifted
        return _Spans(*map(np.ascontiguousarray, found))  # or taking some members would copy all
