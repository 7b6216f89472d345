"""Finds the span against which each point of a design member deflects."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis, without_noise
from kingpost.positions.frame.batches import Batch
from kingpost.positions.frame.chains import Chains

_NOISE = 1e-4  # mm
_LEAST_VERTICAL_SHARE = 0.3


@dataclass(frozen=True)
class Sag:
    """By combination and station, along one local axis."""

    span: Floats  # twice the length for a cantilever
    ends: Ints  # (2, ...): the nodes at the ends of the span; both are the root of a cantilever
    parts: list[Floats]  # the deflection under each set of combinations, from the line between the span's ends


@dataclass(frozen=True)
class Bearings:
    """What carries a chain in one local direction.

    A joint can be a bearing or a load: a post under a beam, or a post on it. So there are three readings, and the
    worst counts: the supports and ends alone; the joints that push along the axis, for deflection against it; and
    the reverse.
    """

    analysis: Analysis
    chains: Chains
    rows: Ints
    axis: int

    def worst_sag(self, batch: Batch, row_sets: list[Ints], points: list[Floats], weights: list[float]) -> Sag:
        """`points` holds the displacement of the stations under each of `row_sets`; their weighted sum is judged."""
        chains, structure = self.chains, self.analysis.structure
        direction = structure.axes[batch.member, self.axis]
        along = [np.einsum("csi,si->cs", displacement, direction) for displacement in points]
        nodal = [self.analysis.solution.displacements[rows, :, :3] for rows in row_sets]
        offset = np.where(chains.forward[batch.member], batch.x, structure.lengths[batch.member] - batch.x)
        distance = chains.slot_distance[chains.slot[batch.member]] + offset
        members, of_station = np.unique(batch.member, return_inverse=True)
        combination = np.arange(len(self.rows))[:, None]
        best = np.full(batch.x.shape, -1.0)
        sag = Sag(np.ones_like(best), np.zeros((2, *best.shape), dtype=np.intp), [np.zeros_like(best) for _ in points])
        for push, (before, after, span) in self._readings:
            before, after, span = before[:, members], after[:, members], span[:, members]
            start, end = chains.slot_distance[before][:, of_station], chains.slot_distance[after][:, of_station]
            share = np.divide(distance - start, end - start, out=np.zeros_like(best), where=end > start)
            parts = []
            for own, nodes in zip(along, nodal, strict=True):
                first, second = (
                    np.einsum(
                        "cmi,mi->cm", nodes[combination, chains.slot_node[slot]], structure.axes[members, self.axis]
                    )
                    for slot in (before, after)
                )
                parts.append(own - first[:, of_station] - share * (second - first)[:, of_station])
            judged = sum(weight * part for weight, part in zip(weights, parts, strict=True))
            counted = np.abs(judged) if push == 0 else -push * self._sense[batch.member] * judged
            span = span[:, of_station]
            ratio = np.divide(counted, span, out=np.full_like(best, -1.0), where=span > 0)
            # The readings come with the plainest first, and it stays unless another is really worse.
            worse = ~(ratio <= best * (1 + 1e-9) + 1e-15) & ~(ratio < 0)
            best[worse], sag.span[worse] = ratio[worse], span[worse]
            sag.ends[:, worse] = chains.slot_node[np.stack([before, after])][:, :, of_station][:, worse]
            for kept, part in zip(sag.parts, parts, strict=True):
                kept[worse] = np.where(np.abs(part) < _NOISE, 0.0, part)[worse]
        return sag

    @cached_property
    def _sense(self) -> Floats:
        return self.chains.sense(self.axis)

    @cached_property
    def _readings(self) -> list[tuple[int, tuple[Ints, Ints, Floats]]]:
        chains = self.chains
        held = chains.held(self.axis)
        # A chain that is carried only between its ends is still measured from its own chord.
        afloat = ~np.isin(chains.slot_chain, chains.slot_chain[held])
        held = np.tile(held | (afloat & chains.is_end), (len(self.rows), 1))
        attached = chains.is_joint | chains.supported(self.axis, springs=True)
        # An end that moves sideways with what it joins is sway of the frame, not the tip of a cantilever.
        sideways = np.abs(chains.structure.axes[chains.slot_member, self.axis, 2]) < _LEAST_VERTICAL_SHARE
        always = chains.supported(self.axis) | (
            chains.is_end & attached & sideways & (chains.structure.frame.plane != "XY")
        )
        push = self._push()
        by_push = ((sign, self._span_ends(always | (attached & (sign * push > 0)))) for sign in (1, -1))
        return [(0, self._span_ends(held)), *by_push]

    def _push(self) -> Floats:
        """The force across the chain at each slot, by combination."""
        chains, structure = self.chains, self.analysis.structure
        members = np.arange(len(structure.members))
        push = np.zeros((len(self.rows), len(chains.slot_node)))
        for end, sign in ((0, 1), (1, -1)):
            forces = self.analysis.solution.forces(members, end * structure.lengths, self.rows)
            push[:, chains.slot + (chains.forward == end)] += sign * self._sense * forces[:, :, self.axis]
        return without_noise(push[..., None])[..., 0]

    def _span_ends(self, bearing: Bools) -> tuple[Ints, Ints, Floats]:
        """For each member the slots of its span's ends, both the root for a cantilever, and the span; 0 without any."""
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
        return np.where(before < 0, after, before), np.where(after < 0, before, after), span
