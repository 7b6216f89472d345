"""Feeds the timber clauses with a frame's forces, sections and buckling lengths."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import CM2, CM3, CM4, KN, KNM, MM, M, Unit
from kingpost.calc.verification import Check, Verification
from kingpost.codes.en1995 import stability
from kingpost.codes.en1995.member import Forces, Geometry, Lengths, TimberMembers
from kingpost.codes.en1995.strength import Strengths
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import Batch, batches, per_member
from kingpost.positions.frame.chains import Chains, largest_in_piece
from kingpost.positions.frame.critical import CriticalFactors
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.restraints import LOCAL_Y, LOCAL_Z, Spans, find_spans
from kingpost.project.model import Project

# A length from the critical factor replaces the span only when it is longer by more than the factor's own accuracy.
_SAME_LENGTH = 1.002
# No buckling length puts the push of pin-ended columns on the members that hold them. Above this factor it is
# negligible, by the criterion of EN 1993-1-1 5.2.1.
_NEGLIGIBLE_SWAY = 10.0


@dataclass(frozen=True)
class TimberDesign:
    project: Project
    analysis: Analysis
    pieces: Pieces
    rows: Ints
    stations: fem.Stations
    chosen: Sequence[int]

    def verifications(self) -> Iterator[Verification]:
        structure = self.analysis.structure
        largest = per_member(np.maximum, np.abs(self.stations.forces).max(axis=0)[None], self.stations.member)[0]
        biaxial = largest[:, [1, 5]].any(axis=1)

        def alike(index: int) -> tuple[object, ...]:
            member, section = structure.members[index], structure.members[index].section
            tie = member.kind == "tension_only"
            return (
                member.material.name,
                section.shape,
                section.b > section.h,
                tie,
                biaxial[index],
                structure.rules[index].k_sys,
            )

        for batch in batches(self.analysis, self.rows, self.stations.member, self.stations.x, self.chosen, alike):
            first = batch.member[0]
            checks = self._members(batch, biaxial[first]).checks()
            if structure.members[first].kind == "tension_only":
                yield from batch.verify(Check(one.name, one.utilisation) for one in checks if one.name == "tension")
            else:
                yield from batch.verify(checks)

    def is_stiff_enough(self) -> bool:
        """Whether first-order theory with buckling lengths can stand for this frame, whatever lengths are stated."""
        structure, code = self.analysis.structure, self.project.profile
        materials = [structure.members[index].material for index in self.chosen]
        # What the buckling curve asks of a very slender column.
        reserve = max(code[f"gamma_M.{one.family}"] * one["E"] / one["E_05"] for one in materials) / self._k_mod
        leaning = self.pieces.pin_ended
        critical = self._critical
        return critical.joints_hold(reserve, np.ones_like(leaning)) and critical.joints_hold(
            np.full_like(reserve, _NEGLIGIBLE_SWAY), leaning
        )

    @property
    def chains(self) -> Chains:
        return self.pieces.chains

    @cached_property
    def spans(self) -> Spans:
        return find_spans(self.pieces)

    @cached_property
    def _k_mod(self) -> Floats:
        schedule = self.analysis.schedule
        return np.array([schedule.k_mod[schedule.analysed[row].id] for row in self.rows])

    @cached_property
    def _critical(self) -> CriticalFactors:
        return CriticalFactors(self.analysis, self.pieces, self.rows, self._compression)

    @cached_property
    def _compression(self) -> Floats:
        """The largest in each member, by combination."""
        return np.maximum(-per_member(np.minimum, self.stations.forces[:, :, 0], self.stations.member), 0)

    @cached_property
    def _span_compression(self) -> Floats:
        supported = self.chains.supported(LOCAL_Y) & self.chains.supported(LOCAL_Z)
        return largest_in_piece(self._compression, self.chains.pieces(supported))

    @cached_property
    def _stated_lengths(self) -> dict[str, Floats]:
        """By axis; NaN where the default applies."""
        rules = self.analysis.structure.rules
        about_y = np.array([one.buckling_length_y for one in rules], dtype=float)
        about_z = np.array([one.buckling_length_z for one in rules], dtype=float)
        # Held along one edge only, a member still buckles by twisting about that edge.
        both_edges = np.array([None not in (one.restraint_top, one.restraint_bottom) for one in rules])
        restrained = np.where(both_edges, np.maximum(self.spans.top, self.spans.bottom), np.nan)
        return {"y": about_y, "z": np.where(np.isnan(about_z), restrained, about_z)}

    def _follows_frame(self, axis: str) -> Bools:
        """Members whose length about this axis is left to the model, and that buckle in a direction the model has."""
        structure = self.analysis.structure
        direction = structure.axes[:, LOCAL_Z if axis == "y" else LOCAL_Y]
        modelled = np.abs(direction) @ ~structure.out_of_plane[:3] > 1e-3
        return np.asarray(np.isnan(self._stated_lengths[axis]) & modelled)

    @cached_property
    def _critical_factors(self) -> Floats:
        chosen = np.isin(np.arange(len(self.chains.slot)), self.chosen)
        wanted = chosen & (self._follows_frame("y") | self._follows_frame("z")) & (self._span_compression > 0)
        return self._critical.of_members(wanted)

    @cached_property
    def _sections(self) -> dict[str, Floats]:
        structure = self.analysis.structure
        values = {name: structure.section_values(name) for name in ("b", "h", "A", "Wy", "Wz", "Wt", "Iy", "Iz", "J")}
        least = {name: -largest_in_piece(-structure.section_values(name), self.chains.chain) for name in ("iy", "iz")}
        return values | least

    def _members(self, batch: Batch, biaxial: bool) -> TimberMembers:
        structure, code = self.analysis.structure, self.project.profile
        member, rules = structure.members[batch.member[0]], structure.rules[batch.member[0]]

        def section(symbol: str, name: str, unit: Unit) -> Quantity:
            return Quantity(symbol, self._sections[name][batch.member], unit, "section")

        def force(symbol: str, column: int, unit: Unit) -> Quantity:
            return Quantity(symbol, self.stations.forces[:, batch.stations, column], unit, "analysis")

        rectangular = member.section.shape == "rectangle"
        strengths = Strengths(
            member.material,
            code,
            self.project.service_class,
            Quantity("k_mod", self._k_mod[:, None], source=code.clauses["k_mod"]),
            section("b", "b", MM) if rectangular else None,
            section("h", "h", MM) if rectangular else None,
            Quantity("l", self.chains.slot_distance[self.chains.last[batch.member]], MM, "model"),
            None if rules.k_sys is None else Quantity("k_sys", rules.k_sys, source="stated"),
        )
        geometry = Geometry(
            section("A", "A", CM2),
            {axis: section(f"W_{axis}", f"W{axis}", CM3) for axis in "yz"},
            {axis: section(f"I_{axis}", f"I{axis}", CM4) for axis in "yz"},
            {axis: section(f"i_{axis}", f"i{axis}", MM) for axis in "yz"},
            section("I_tor", "J", CM4),
            section("W_tor", "Wt", CM3),
        )
        forces = Forces(
            force("N_d", 0, KN),
            Quantity("N_c,d", self._span_compression[:, batch.member], KN, "analysis"),
            force("V_y,d", 1, KN) if biaxial else None,
            force("V_z,d", 2, KN),
            force("T_d", 3, KNM),
            force("M_y,d", 4, KNM),
            force("M_z,d", 5, KNM) if biaxial else None,
        )
        buckling = {axis: self._buckling_length(batch, axis, strengths, geometry, forces) for axis in "yz"}
        strong_axis = "z" if member.section.b > member.section.h else "y"
        lateral, can_tilt = self._lateral_length(batch, strong_axis, strengths, forces)
        return TimberMembers(strengths, geometry, forces, Lengths(buckling, lateral, can_tilt, strong_axis))

    def _buckling_length(
        self, batch: Batch, axis: str, strengths: Strengths, geometry: Geometry, forces: Forces
    ) -> Term:
        stated = self._stated_lengths[axis][batch.member]
        spans = self.spans
        piece, whole = (spans.piece_z, spans.along_z) if axis == "y" else (spans.piece_y, spans.along_y)
        span = np.where(self._follows_frame(axis), piece, whole)[batch.member]
        alpha_cr = Quantity("α_cr", self._critical_factors[:, batch.member], source="buckling_analysis")
        E = strengths.material.quantity("E")
        critical = stability.critical_length(axis, E, geometry.I[axis], alpha_cr, forces.N_c_max)
        compressed = forces.N_c_max.value > 0
        sways = self._follows_frame(axis)[batch.member] & compressed & ~(critical.value <= _SAME_LENGTH * span)
        default = either(sways, critical, Quantity(f"l_{axis}", span, M, "span"))
        return either(np.isnan(stated), default, Quantity(f"l_{axis}", stated, M, "stated"))

    def _lateral_length(
        self, batch: Batch, strong_axis: str, strengths: Strengths, forces: Forces
    ) -> tuple[Term, Bools]:
        """l_ef of the edge that is in compression, and whether that edge can move at all."""
        stated_top, stated_bottom, restrained_top, restrained_bottom = self._edge_rules[:, batch.member]
        if strong_axis == "y":
            sagging = forces.M_y.value > 0
            stated = np.where(sagging, stated_top, stated_bottom)
            restrained = np.where(sagging, restrained_top, restrained_bottom) > 0
            distance = np.where(sagging, self.spans.top[batch.member], self.spans.bottom[batch.member])
            depth = strengths.h
        else:
            stated, restrained = np.maximum(stated_top, stated_bottom), np.array(False)
            distance, depth = self.spans.along_z[batch.member], strengths.b
        between = either(restrained, Quantity("l_r", distance, M, "stated"), Quantity("l_r", distance, M, "span"))
        default = (
            step("l_ef", between, unit=M) if depth is None else stability.lateral_length(between, depth, strengths.code)
        )
        return either(np.isnan(stated), default, Quantity("l_ef", stated, M, "stated")), ~np.isnan(stated) | (
            distance > 0
        )

    @cached_property
    def _edge_rules(self) -> Floats:
        return np.array(
            [
                (
                    one.lateral_length_top,
                    one.lateral_length_bottom,
                    one.restraint_top is not None,
                    one.restraint_bottom is not None,
                )
                for one in self.analysis.structure.rules
            ],
            dtype=float,
        ).T
