"""The initial shapes with which a second-order analysis starts."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from kingpost import fem
from kingpost.calc.terms import Constant, Quantity, Step, branches, sqrt, step
from kingpost.calc.units import M
from kingpost.codes.profile import Profile
from kingpost.fem.model import Bools, Floats
from kingpost.positions.frame.braces import stiffness_share
from kingpost.positions.frame.chains import largest_in_piece
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.restraints import LOCAL_Y, LOCAL_Z, find_spans
from kingpost.positions.frame.structure import Structure
from kingpost.project.frames.model import Imperfection
from kingpost.records import record

_POINTS = np.linspace(0, 1, 5)  # of a member: its ends and quarter points
_MOVES_WITH_THE_MODE = 0.7  # of the mode's steepest slope
# Sway and bow miss some ways to buckle, such as the twist of a building, so the lowest modes are tried as well.
_MODES = {"sway_and_bow": 2, "buckling_mode": 1}
_REMOTE_FACTOR = 3.0  # from which a mode may go without an imperfection of its own
# Of the code's bow: what a mode must bend a piece by to stand for its buckling. A clamped one bends less as it sways.
_LEAST_BOW_PINNED, _LEAST_BOW_CLAMPED = 0.9, 0.3
_UPRIGHT = 0.7  # the vertical share of a member's axis


@record
class Imperfect:
    nodes: Floats  # (nodes, 3)
    bow: Floats  # (members, 3 quarter points, local y and z)
    covers: Bools  # (members, local y and z): where it stands in for the buckling factor
    holds_sway: bool = False  # whether the combination's variants start every way in which the frame can sway far
    mode: int = 0  # the number of the buckling mode that it is
    sway: str = ""  # such as +X
    reversed: bool = False  # bow or mode against the first-order deflection
    scale: float = 0.0  # the largest offset of a mode, or the factor on the first-order shape


@record
class Imperfections:
    pieces: Pieces
    code: Profile

    @property
    def structure(self) -> Structure:
        return self.pieces.chains.structure

    @cached_property
    def kind(self) -> Imperfection:
        frame = self.structure.frame
        if frame.order == 1 or frame.imperfection:
            return frame.imperfection or "none"
        if self.code.allowable_stresses:
            return "first_order_shape"
        return "sway_and_bow" if any(member.material.is_timber for member in self.structure.members) else "none"

    @property
    def count(self) -> int:
        """How many shapes each combination is analysed with."""
        return max(1, 2 * len(self._sways) * (self.kind == "sway_and_bow") + 2 * _MODES.get(self.kind, 0))

    @cached_property
    def tilt(self) -> Step:
        clause = self.code.clauses["imperfection"]
        base = self.code.quantity("φ_0", "imperfection.tilt", "imperfection")
        if self.code.allowable_stresses:
            return step("φ", base, clause)
        height, low = Quantity("H", np.ptp(self.structure.coordinates[:, 2]), M, "model"), Constant(5, M)
        return step("φ", branches((height <= low, base), otherwise=base * sqrt(low / height)), clause)

    @property
    def bow(self) -> float:
        """Over the length."""
        return float(1 / self.code["imperfection.bow"])

    def shapes(self, model: fem.Model, first_order: fem.Solution) -> list[Imperfect]:
        """`count` for each combination in turn; the first of them follows its first-order deflection."""
        if self.kind == "none":
            return []
        deflected = self.deflected(first_order)
        if self.kind == "first_order_shape":
            return [self.scaled(*shape) for shape in deflected]
        share, tried = stiffness_share(self.structure, first_order.active), _MODES[self.kind]
        modes = fem.buckling_modes(
            model, first_order, tried + 1, stiffness_share=share, plane_normal=self.structure.normal
        )
        shapes = []
        for shape, factors, nodes, bows in zip(deflected, modes.factors, modes.nodes, modes.bow, strict=True):
            variants = list(self._swayed_and_bowed(*shape)) if self.kind == "sway_and_bow" else []
            for mode in range(tried):
                variants += self._from_mode(mode + 1, nodes[mode], bows[mode], self._offsets(*shape))
            # Under allowable stresses, the safety against buckling lies in the buckling factor alone.
            complete = bool(factors[tried] >= _REMOTE_FACTOR) and not self.code.allowable_stresses
            covers = variants[0].covers & complete & ~self.structure.bedding.any(axis=1, keepdims=True)
            shapes += [replace(one, covers=covers, holds_sway=complete) for one in variants]
        return shapes

    def deflected(self, solution: fem.Solution) -> list[tuple[Floats, Floats]]:
        """The displacements of each combination, in the form of an imperfection."""
        structure = self.structure
        member = np.repeat(np.arange(len(structure.members)), len(_POINTS))
        points = solution.deflections(member, np.outer(structure.lengths, _POINTS).ravel())
        across = np.einsum("cmpi,mai->cmpa", points.reshape(len(points), -1, len(_POINTS), 3), structure.axes[:, 1:])
        return [
            (nodes[:, :3], _from_chord(offsets)) for nodes, offsets in zip(solution.displacements, across, strict=True)
        ]

    def scaled(self, nodes: Floats, bow: Floats) -> Imperfect:
        """Enlarged until some piece between joints reaches the code's tilt or its bow."""
        tilts, bows = self._tilts_and_bows(nodes, bow)
        used = float(np.maximum(tilts / self.tilt.value, bows / self.bow)[self._stiff].max(initial=0))
        factor = 1 / used if used > 1e-9 else 0.0
        return Imperfect(factor * nodes, factor * bow, np.zeros((len(bow), 2), dtype=bool), scale=factor)

    def _tilts_and_bows(self, nodes: Floats, bow: Floats) -> tuple[Floats, Floats]:
        """For each member, those of its piece, over the piece's length."""
        pieces, chains = self.pieces, self.pieces.chains
        start, end = (
            np.einsum("mi,mai->ma", nodes[chains.slot_node[slot]], self.structure.axes[:, 1:]) for slot in pieces.ends
        )
        share = (self._distances - chains.slot_distance[pieces.ends[0], None]) / pieces.lengths[:, None]
        bowed = self._offsets(nodes, bow) - start[:, None] - share[:, :, None] * (end - start)[:, None]
        bows = largest_in_piece(np.linalg.norm(bowed, axis=2).max(axis=1), pieces.ends[0])
        return np.linalg.norm(end - start, axis=1) / pieces.lengths, bows / pieces.lengths

    def _from_mode(self, number: int, nodes: Floats, bow: Floats, deflection: Floats) -> Iterator[Imperfect]:
        """With the steepest slope of the code's bow, so that each half wave has that bow."""
        pieces, offsets = self.pieces, self._offsets(nodes, bow)
        slopes = _steepest(offsets) / self.structure.lengths * self._stiff
        steepest = float(slopes.max()) or math.inf
        size = math.pi * self.bow / steepest * (-1 if (offsets * deflection).sum() < 0 else 1)
        least_bow = self.bow * np.where(pieces.pin_ended, _LEAST_BOW_PINNED, _LEAST_BOW_CLAMPED)
        bends = abs(size) * self._tilts_and_bows(nodes, bow)[1] >= least_bow
        arch_moves = largest_in_piece(slopes, pieces.chains.chain) >= _MOVES_WITH_THE_MODE * steepest
        # In space another mode may buckle the same member the other way.
        covers = (
            np.where(pieces.curved, arch_moves, bends)[:, None]
            & self.structure.modelled
            & (self.structure.normal is not None)
        )
        for sign in (1, -1):
            yield Imperfect(
                sign * size * nodes, sign * size * bow, covers, mode=number, reversed=sign < 0, scale=abs(size)
            )

    def _swayed_and_bowed(self, nodes: Floats, bow: Floats) -> Iterator[Imperfect]:
        structure, chains = self.structure, self.pieces.chains
        pattern, covers = self._bow_pattern
        agreement = np.zeros((int(chains.chain.max()) + 1, 2))
        np.add.at(agreement, chains.chain, np.einsum("mpa,mpa->ma", _from_chord(pattern), bow))
        pattern = pattern * np.where(agreement.round(6) < 0, -1, 1)[chains.chain, None]
        moved = np.zeros_like(nodes)
        ends = np.einsum("mea,mai->mei", pattern[:, [0, -1]], structure.axes[:, 1:])
        inner = np.abs(ends).max(axis=2) > 1e-9
        moved[structure.ends[inner]] = ends[inner]
        height = structure.coordinates[:, 2] - structure.coordinates[:, 2].min()
        sways = sorted(self._sways.items(), key=lambda item: -round(float(nodes.mean(axis=0) @ item[1]), 6))
        for (name, direction), sign in product(sways, (1, -1)):
            swayed = self.tilt.value * np.outer(height, direction)
            yield Imperfect(swayed + sign * moved, sign * _from_chord(pattern), covers, sway=name, reversed=sign < 0)

    @cached_property
    def _bow_pattern(self) -> tuple[Floats, Bools]:
        """A half wave on each straight piece, to alternate sides along a chain; two half waves on an arch."""
        structure, pieces, chains = self.structure, self.pieces, self.pieces.chains
        spans = find_spans(pieces)
        start, length = chains.slot_distance[pieces.ends[0]], pieces.lengths
        side = (-1.0) ** np.cumsum(pieces.cuts)[pieces.ends[0]]
        straight = side[:, None] * _half_waves(self._distances - start[:, None], length) * ~pieces.curved[:, None]
        before, after = chains.between(chains.held(LOCAL_Z))
        arched = pieces.curved & (before >= 0) & (after >= 0)
        arch = _half_waves(self._distances - chains.slot_distance[before, None], spans.along_z / 2) * arched[:, None]
        waves = np.stack(
            [straight * chains.sense(LOCAL_Y)[:, None], (straight + arch) * chains.sense(LOCAL_Z)[:, None]], axis=2
        )
        # The bow of a piece stands for its buckling only if the piece is the whole span, or an upright cantilever.
        ratio = np.stack([spans.along_y, spans.along_z], axis=1) / length[:, None]
        upright = np.abs(structure.axes[:, 0, 2:]) > _UPRIGHT
        covers = (
            np.isclose(ratio, 1) | (np.isclose(ratio, 2) & upright & self._whole_chain[:, None])
        ) & ~pieces.curved[:, None]
        hinged = np.isin(chains.chain, chains.slot_chain[pieces.hinged & ~chains.is_end])
        covers[:, 1] |= arched & ~hinged & (structure.normal is not None)
        bends = structure.modelled & self._stiff[:, None]
        return self.bow * waves * bends[:, None], covers & bends & (structure.frame.plane != "XY")

    @property
    def _whole_chain(self) -> Bools:
        return np.asarray(
            (self.pieces.ends[0] == self.pieces.chains.first) & (self.pieces.ends[1] == self.pieces.chains.last)
        )

    @cached_property
    def _sways(self) -> dict[str, Floats]:
        axes = [
            axis for axis in (0, 1) if axis != self.structure.normal and np.ptp(self.structure.coordinates[:, 2]) > 1
        ]
        sways = {f"{mark}{'XY'[axis]}": sign * np.eye(3)[axis] for axis in axes for mark, sign in (("+", 1), ("−", -1))}
        return sways or {"": np.zeros(3)}

    @cached_property
    def _distances(self) -> Floats:
        """Of each member's points along its chain."""
        chains = self.pieces.chains
        along = np.where(chains.forward[:, None], _POINTS, 1 - _POINTS) * self.structure.lengths[:, None]
        return np.asarray(chains.slot_distance[chains.slot, None] + along)

    @cached_property
    def _stiff(self) -> Bools:
        return np.asarray(self.structure.model.members.kind != fem.MemberKind.TENSION_ONLY)

    def _offsets(self, nodes: Floats, bow: Floats) -> Floats:
        """Of each member's points along its local y and z."""
        start, end = np.einsum("emi,mai->ema", nodes[self.structure.ends.T], self.structure.axes[:, 1:])
        return np.asarray(
            start[:, None] + _POINTS[:, None] * (end - start)[:, None] + np.pad(bow, ((0, 0), (1, 1), (0, 0)))
        )


def _steepest(offsets: Floats) -> Floats:
    """Times the length. A polynomial through the points flattens a sine and the reverse, so both are tried."""
    powers, waves = np.vander(_POINTS, 5, increasing=True), np.pi * np.arange(1, 4)
    of_polynomial = (powers[:, :-1] * np.arange(1, 5)) @ np.linalg.inv(powers)[1:]
    of_sines = (np.cos(np.outer(_POINTS, waves)) * waves) @ np.linalg.inv(np.sin(np.outer(_POINTS[1:-1], waves)))
    slopes = [of_polynomial @ offsets, of_sines @ _from_chord(offsets) + offsets[:, -1:] - offsets[:, :1]]
    return np.asarray(np.linalg.norm(slopes, axis=3).max(axis=(0, 2)))


def _half_waves(distance: Floats, length: Floats) -> Floats:
    """As high as they are long."""
    return np.asarray(length[:, None] * np.sin(np.pi * distance / length[:, None]))


def _from_chord(offsets: Floats) -> Floats:
    return np.asarray((offsets - offsets[:, :1] - _POINTS[:, None] * (offsets[:, -1:] - offsets[:, :1]))[:, 1:-1])
