"""The lengths over which members buckle and tilt: as stated, or from the model."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import KN, M
from kingpost.codes.en1995.stability import critical_length
from kingpost.codes.profile import Profile
from kingpost.fem.bars import N
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.chains import largest_in_piece
from kingpost.positions.frame.critical import CriticalFactors
from kingpost.positions.frame.lasting import LastingShares, lasting_compression
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.restraints import LOCAL_Y, LOCAL_Z, Spans, find_spans
from kingpost.positions.frame.station_forces import StationForces
from kingpost.positions.frame.stiffness import prescribed
from kingpost.records import record

MOVES_ALONG = {"y": LOCAL_Z, "z": LOCAL_Y}  # when a member buckles about each axis

# A length from the critical factor replaces the span only when it is longer by more than the factor's own accuracy.
_SAME_LENGTH = 1.002
# No buckling length puts the push of pin-ended columns on the members that hold them. Above this factor it is
# negligible, by the criterion of EN 1993-1-1 5.2.1.
_NEGLIGIBLE_SWAY = 10.0


@record
class EdgeLengths:
    """Of the edge in compression, by combination and station."""

    stated: Floats  # l_ef; NaN where the distance counts
    distance: Floats  # between its restraints; 0 where it is held all along
    restrained: Bools  # whether the engineer stated those


@record
class BucklingLengths:
    code: Profile
    analysis: Analysis
    pieces: Pieces
    rows: Ints
    stations: StationForces
    chosen: Sequence[int]

    def about(self, axis: str, member: Ints, E: Term, I: Term, in_chord: Term | None = None) -> Term:
        """`in_chord` is what SBN 80 puts in place of the length of a piece whose joints stay put."""
        piece, whole = (
            (self.spans.piece_z, self.spans.along_z) if axis == "y" else (self.spans.piece_y, self.spans.along_y)
        )
        follows_frame, stated = self._follows_frame(axis)[member], self._stated[axis][member]
        span, N_c = np.where(follows_frame, piece[member], whole[member]), self.span_compression(member)
        twisting = self._twisting_length[member] * (follows_frame & (axis == "z"))
        twists, span = twisting > span, np.maximum(span, twisting)
        halved = follows_frame & self.pieces.curved[member] & np.isclose(span, whole[member] / 2)
        alpha_cr = Quantity("α_cr", self._critical_factors.take(member, axis=1), source="buckling_analysis")
        critical = critical_length(axis, E, I, alpha_cr, N_c)
        sways = follows_frame & ~np.isposinf(alpha_cr.value) & (N_c.value > 0)
        if sways.any():
            sways &= ~(critical.value <= _SAME_LENGTH * span)
        plain: Term
        plain, half, twisted = (Quantity(f"l_{axis}", span, M, source) for source in ("span", "half_arch", "twisting"))
        if in_chord is not None:
            of_piece = follows_frame & np.isclose(span, self.pieces.lengths[member])
            by_rule = of_piece & ~np.isclose(span, in_chord.value)
            plain = either(by_rule, step(f"l_{axis}", in_chord, unit=M), plain)
            halved, twists = halved & ~by_rule, twists & ~by_rule
        default = either(sways, critical, either(twists, twisted, either(halved, half, plain)))
        covered = self._covered(axis).take(member, axis=1)
        default = either(covered, Quantity(f"l_{axis}", 0, M, "second_order"), default)
        return either(np.isnan(stated), default, Quantity(f"l_{axis}", stated, M, "stated"))

    def of_compressed_edge(self, member: Ints, strong_axis: str, M_y: Floats) -> EdgeLengths:
        top, bottom, top_restrained, bottom_restrained = self._edge_rules.take(member, axis=1)
        if strong_axis == "z":
            return EdgeLengths(np.maximum(top, bottom), self.spans.along_z[member], np.array(False))
        edges = (
            (top, bottom),
            (self.spans.top[member], self.spans.bottom[member]),
            (top_restrained, bottom_restrained),
        )
        stated, distance, restrained = (
            of_top if np.array_equal(of_top, of_bottom, equal_nan=True) else np.where(M_y > 0, of_top, of_bottom)
            for of_top, of_bottom in edges
        )
        return EdgeLengths(stated, distance, restrained > 0)

    def span_compression(self, member: Ints) -> Quantity:
        return Quantity("N_c,d", self._span_compression.take(member, axis=1), KN, "analysis")

    def is_stiff_enough(self, reserve: Floats) -> bool:
        """Whether first-order theory with buckling lengths can stand for this frame, whatever lengths are stated.

        `reserve` is what the buckling curve asks of a very slender column, by combination.
        """
        # An earthquake has a condition of its own.
        analysis = self.analysis
        static = np.array([not analysis.schedule.analysed[row].earthquake for row in self.rows])
        swayed = np.array([row in analysis.imperfect and analysis.imperfect[row].holds_sway for row in self.rows])
        by_curve = static & (~swayed | [analysis.creeps(row) for row in self.rows] | self.creeping.any(axis=1))
        leaning, holds = self.pieces.pin_ended, self._critical.joints_hold
        return holds(by_curve * reserve, np.ones_like(leaning)) and holds(
            (static & ~swayed) * _NEGLIGIBLE_SWAY, leaning
        )

    @cached_property
    def spans(self) -> Spans:
        return find_spans(self.pieces)

    @cached_property
    def creeping(self) -> Bools:
        """By row and member: timber whose stiffness against buckling the code lowers for creep."""
        limit = self.analysis.schedule.buckling_creep_share
        if limit is None or self.lasting is None:
            return np.zeros((len(self.rows), len(self.analysis.structure.members)), dtype=bool)
        return self.lasting.largest > limit

    def lasting_share(self, member: Ints) -> Term | None:
        return self.lasting.term(member) if self.lasting else None

    @cached_property
    def lasting(self) -> LastingShares | None:
        """What decides on creep, where the code has that rule."""
        analysis = self.analysis
        if analysis.schedule.buckling_creep_share is None:
            return None
        lasting = lasting_compression(analysis.structure.model, analysis.loads, analysis.schedule, self.rows)
        counted = np.isin(np.arange(len(analysis.structure.members)), self.chosen)
        return LastingShares(lasting, self._critical.compression, counted, self._between_supports)

    def _covered(self, axis: str) -> Bools:
        """A second-order analysis has no creep, so it does not cover the members that creep."""
        return self.analysis.covered(self.rows, MOVES_ALONG[axis]) & ~self.creeping

    @cached_property
    def _critical(self) -> CriticalFactors:
        structure, first = self.analysis.structure, self.analysis.schedule.analysed[self.rows[0]]
        model = prescribed(structure, replace(first, exceptional=False), self.code, order=1).model(structure, self.code)
        return CriticalFactors(self.analysis, model, self.pieces, self.rows, np.maximum(-self.stations.least(N), 0))

    @cached_property
    def _between_supports(self) -> Ints:
        chains = self.pieces.chains
        return chains.pieces(chains.supported(LOCAL_Y) & chains.supported(LOCAL_Z))

    @cached_property
    def _span_compression(self) -> Floats:
        return np.ascontiguousarray(largest_in_piece(self._critical.compression, self._between_supports))

    @cached_property
    def _stated(self) -> dict[str, Floats]:
        """By axis; NaN where the default applies."""
        rules = self.analysis.structure.rules
        about_y = np.array([one.buckling_length_y for one in rules], dtype=float)
        about_z = np.array([one.buckling_length_z for one in rules], dtype=float)
        # Held along one edge only, a member still buckles by twisting about that edge.
        restrained = np.where(self._edge_rules[2:].all(axis=0), np.maximum(self.spans.top, self.spans.bottom), np.nan)
        return {"y": about_y, "z": np.where(np.isnan(about_z), restrained, about_z)}

    @cached_property
    def _twisting_length(self) -> Floats:
        """Of an arch that is held along one edge only, and so may buckle by twisting about that edge; else 0.

        That takes N = G I_tor / (h²/4 + i_p²). Dunkerley's sum joins it with bending between the held points.
        """
        structure, (top, bottom) = self.analysis.structure, self._edge_rules[2:] > 0
        members = structure.model.members
        A, h, I_y, I_z, J = (structure.section_values(name) for name in ("A", "h", "Iy", "Iz", "J"))
        applies = self.pieces.curved & (top != bottom) & (J > 0) & (h > 0)
        bending = np.pi**2 * members.E * I_z * (h**2 / 4 + (I_y + I_z) / A)
        squared = np.divide(bending, members.G * J, out=np.zeros(len(h)), where=applies)
        held = np.where(top, self.spans.top, self.spans.bottom)
        length = np.sqrt(held**2 + largest_in_piece(squared, self.pieces.chains.chain))
        return np.asarray(np.minimum(length, self.spans.along_y) * applies)

    def _follows_frame(self, axis: str) -> Bools:
        """Members whose length about this axis is left to the model, and that buckle in a direction the model has."""
        return np.asarray(np.isnan(self._stated[axis]) & self.analysis.structure.modelled[:, MOVES_ALONG[axis] - 1])

    @cached_property
    def _critical_factors(self) -> Floats:
        y, z = (self._follows_frame(axis) & ~self._covered(axis) for axis in "yz")
        chosen = np.isin(np.arange(len(self.pieces.chains.slot)), self.chosen)
        truss = self.analysis.structure.frame.truss
        # SBN 80 gives the lengths for a truss with a chord itself.
        chosen &= not (self.code.allowable_stresses and truss and truss.kind != "collar")
        return self._critical.of_members(chosen & (y | z) & (self._span_compression > 0))

    @cached_property
    def _edge_rules(self) -> Floats:
        rules = self.analysis.structure.rules
        lengths = [(one.lateral_length_top, one.lateral_length_bottom) for one in rules]
        restrained = [(one.restraint_top is not None, one.restraint_bottom is not None) for one in rules]
        return np.hstack([np.array(lengths, dtype=float), restrained]).T
