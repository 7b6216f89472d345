"""Feeds the timber clauses with a frame's forces, sections and buckling lengths."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import MM, M
from kingpost.calc.verification import Check, Verification
from kingpost.codes.en1995 import stability
from kingpost.codes.en1995.member import Forces, Geometry, Lengths, TimberMembers
from kingpost.codes.en1995.shaped_member import ShapedMembers
from kingpost.codes.en1995.strength import Strengths
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.batches import ForceBatch
from kingpost.positions.frame.inputs import MemberInputs
from kingpost.positions.frame.lengths import EdgeLengths
from kingpost.positions.frame.shaped_inputs import ShapedInputs
from kingpost.project.model import Project
from kingpost.records import record


@record
class TimberDesign:
    project: Project
    inputs: MemberInputs

    def verifications(self) -> Iterator[Verification]:
        for batch in self.inputs.batches():
            checks = self._members(batch).checks()
            if batch.first.kind == "tension_only":
                checks = (Check(one.name, one.utilisation) for one in checks if one.name == "tension")
            if lasting := self.inputs.lengths.lasting:
                named = {"lasting": lasting.decisive.take(batch.member, axis=1)}
                checks = (replace(one, details={**one.details, **named}) for one in checks)
            yield from batch.verify(checks)

    def reserve(self) -> Floats:
        """The critical factor that the buckling curve asks of a very slender column, by combination."""
        lengths, code = self.inputs.lengths, self.project.profile
        materials = [lengths.analysis.structure.members[index].material for index in lengths.chosen]
        most = max(code[f"gamma_M.{one.family}"] * one["E"] / one["E_05"] for one in materials)
        if lengths.creeping.any():
            most = most * (1 + code[f"k_def.{self.project.service_class}"] * lengths.creeping.any(axis=1))
        return np.asarray(most / lengths.analysis.schedule.k_mod_of(lengths.rows))

    def strengths(self, member: Ints) -> Strengths:
        """Of the stations of members that are alike."""
        lengths, code = self.inputs.lengths, self.project.profile
        structure, chains = lengths.analysis.structure, lengths.pieces.chains
        first, k_sys = structure.members[member[0]], structure.rules[member[0]].k_sys
        b, h = (self.inputs.section(symbol, member) if first.section.shape == "rectangle" else None for symbol in "bh")
        k_mod = Quantity(
            "k_mod", lengths.analysis.schedule.k_mod_of(lengths.rows)[:, None], source=code.clauses["k_mod"]
        )
        length = Quantity("l", chains.slot_distance[chains.last[member]], MM, "model")
        system = None if k_sys is None else Quantity("k_sys", k_sys, source="stated")
        return Strengths(first.material, code, self.project.service_class, k_mod, b, h, length, system)

    def _members(self, batch: ForceBatch) -> TimberMembers:
        strengths, forces = self.strengths(batch.member), self._forces(batch)
        if not self.inputs.shapes.in_shaped_chain[batch.member[0]]:
            section = partial(self.inputs.section, member=batch.member)
            W, I, i = ({axis: section(f"{letter}_{axis}") for axis in "yz"} for letter in "WIi")
            geometry = Geometry(section("A"), W, I, i, section("I_tor"), section("W_tor"))
            return TimberMembers(strengths, geometry, forces, self._lengths(batch, strengths, geometry, forces))
        shaped = ShapedInputs(self.inputs.shapes, self.inputs.lengths, batch)
        strengths, geometry = replace(strengths, b=shaped.b, h=shaped.h), shaped.geometry()
        lengths = self._lengths(batch, strengths, geometry, forces)
        least = shaped.least_section(lengths.strong_axis, forces.M_y.value)
        return ShapedMembers(strengths, geometry, forces, lengths, shaped.shape(self.project.profile), least)

    def _forces(self, batch: ForceBatch) -> Forces:
        force, biaxial = partial(self.inputs.force, batch=batch), self.inputs.biaxial[batch.member[0]]
        return Forces(
            force("N_d"),
            self.inputs.lengths.span_compression(batch.member),
            force("V_y,d") if biaxial else None,
            force("V_z,d"),
            force("T_d"),
            force("M_y,d"),
            force("M_z,d") if biaxial else None,
        )

    def _lengths(self, batch: ForceBatch, strengths: Strengths, geometry: Geometry, forces: Forces) -> Lengths:
        lengths, E = self.inputs.lengths, strengths.material.quantity("E")
        buckling = {axis: lengths.about(axis, batch.member, E, geometry.I[axis]) for axis in "yz"}
        strong_axis, depth = ("z", strengths.b) if batch.first.section.b > batch.first.section.h else ("y", strengths.h)
        edge = lengths.of_compressed_edge(batch.member, strong_axis, forces.M_y.value)
        can_tilt = ~np.isnan(edge.stated) | (edge.distance > 0)
        lateral, share = self._lateral_length(edge, depth), lengths.lasting_share(batch.member)
        return Lengths(buckling, lateral, can_tilt, strong_axis, share)

    def _lateral_length(self, edge: EdgeLengths, depth: Term | None) -> Term:
        between = either(edge.restrained, *(Quantity("l_r", edge.distance, M, source) for source in ("stated", "span")))
        default = (
            step("l_ef", between, unit=M)
            if depth is None
            else stability.lateral_length(between, depth, self.project.profile)
        )
        return either(np.isnan(edge.stated), default, Quantity("l_ef", edge.stated, M, "stated"))
