"""Feeds the clauses of SBN 80 with a frame's forces, sections and buckling lengths."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, maximum, step, total
from kingpost.calc.units import MPA, M
from kingpost.calc.verification import Check, Status, Verification
from kingpost.codes import sbn80
from kingpost.codes.en1995.cross_section import shear_ratio
from kingpost.codes.materials import Material
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.batches import ForceBatch
from kingpost.positions.frame.inputs import MemberInputs
from kingpost.positions.frame.pieces import Pieces
from kingpost.project.model import Project
from kingpost.records import record

# The source has no rule for tilting. A beam is let through where EN 1995-1-1 (6.32) and (6.34) would not reduce it.
_STOCKY_BEAM = 0.75**2
_FIFTH_PERCENTILE = 2 / 3


@record
class AllowableDesign:
    project: Project
    inputs: MemberInputs

    def verifications(self) -> Iterator[Verification]:
        for batch in self.inputs.batches():
            yield from batch.verify(self._checks(batch))
            yield from self._gaps(batch)

    def reserve(self) -> Floats:
        return np.asarray(self.project.profile["safety"] / self.increase.value[:, 0])

    @cached_property
    def increase(self) -> Quantity:
        """Of the allowable stresses, by combination."""
        lengths, code = self.inputs.lengths, self.project.profile
        exceptional = [[lengths.analysis.schedule.analysed[row].exceptional] for row in lengths.rows]
        return Quantity(
            "k_e", np.where(exceptional, code["exceptional_increase"], 1.0), source=code.clauses["stresses"]
        )

    def strengths(self, material: Material) -> list[Step]:
        """In tension, compression, bending and shear."""
        keys = {"f_t": "sigma_t", "f_c": "sigma_c", "f_b": "sigma_b", "f_v": "tau"}
        return [
            sbn80.allowable(symbol, material, key, self.increase, self.project.profile) for symbol, key in keys.items()
        ]

    def length_in_chord(self, member: Ints, place: Ints) -> Term:
        """`place` is 0 inside a member, 1 at its start and 2 at its end."""
        factors, bays = (values[member, place] for values in self._chord_rule)
        return Quantity("β_bay", factors, source="chord_rule") * Quantity("l_bay", bays, M, "model")

    @cached_property
    def _chord_rule(self) -> tuple[Floats, Floats]:
        return chord_rule(
            self.inputs.lengths.pieces,
            *(self.project.profile[f"length.{key}"] for key in ("end_bay", "inner_bay", "joint")),
        )

    def _longest_in_chord(self, member: Ints) -> Term:
        factors, bays = self._chord_rule
        return self.length_in_chord(member, (factors * bays).argmax(axis=1)[member])

    def _checks(self, batch: ForceBatch) -> Iterator[Check]:
        code, lengths, material = self.project.profile, self.inputs.lengths, batch.first.material
        section, force = partial(self.inputs.section, member=batch.member), partial(self.inputs.force, batch=batch)
        f_t, f_c, f_b, f_v = self.strengths(material)
        in_chord = self._longest_in_chord(batch.member)
        slenderness = [
            step(
                f"λ_{axis}",
                lengths.about(axis, batch.member, material.quantity("E"), section(f"I_{axis}"), in_chord)
                / section(f"i_{axis}"),
            )
            for axis in "yz"
        ]
        reduction = sbn80.buckling_reduction(step("λ", maximum(*slenderness)), code)
        axes = "yz" if self.inputs.biaxial[batch.member[0]] else "y"
        bending = [
            step(f"σ_m,{axis},d", abs(force(f"M_{axis},d")) / section(f"W_{axis}"), unit=MPA) / f_b for axis in axes
        ]
        axial = sbn80.axial_ratio(force("N_d"), section("A"), f_t, f_c, reduction)
        yield Check("interaction", step("η", total(axial, *bending), code.clauses["stresses"]))
        # The peak factor of a rectangle is on the safe side for a round section.
        along_y, along_z = (
            step(f"τ_{axis},d", 1.5 * abs(force(f"V_{axis},d")) / section("A"), unit=MPA) / f_v for axis in "yz"
        )
        yield Check(
            "shear", step("η", shear_ratio(along_z, along_y if "z" in axes else None), code.clauses["stresses"])
        )

    def _gaps(self, batch: ForceBatch) -> Iterator[Verification]:
        structure, material = batch.analysis.structure, batch.first.material
        strong_axis = "z" if batch.first.section.b > batch.first.section.h else "y"
        thin, thick = np.sort([self.inputs.section(symbol, batch.member).value for symbol in "bh"], axis=0)
        edge = self.inputs.lengths.of_compressed_edge(
            batch.member, strong_axis, self.inputs.force("M_y,d", batch).value
        )
        l_ef = np.where(np.isnan(edge.stated), (edge.distance + 2 * thick) * (edge.distance > 0), edge.stated)
        strength = self.project.profile["safety"] * material["sigma_b"]
        slender = strength * thick * l_ef > _STOCKY_BEAM * 0.78 * thin**2 * _FIFTH_PERCENTILE * material["E"]
        tilts = slender & (thick > thin) & (self.inputs.force(f"M_{strong_axis},d", batch).value != 0)
        for check, arises in (("lateral_buckling", tilts), ("torsion", self.inputs.force("T_d", batch).value != 0)):
            for index in np.unique(batch.member[arises.any(axis=0)]):
                yield Verification(
                    structure.frame.id, structure.members[index].id, check, Status.NOT_VERIFIED, reason=f"sbn_{check}"
                )


def chord_rule(pieces: Pieces, end_bay: float, inner_bay: float, joint: float) -> tuple[Floats, Floats]:
    """The factors and the bays whose products are the buckling lengths inside each member, and at its start and end.

    A chord that runs on over a joint is shortened by these factors, a lone bar keeps its length, and an overhang
    counts twice.
    """
    chains, (before, after), length = pieces.chains, pieces.ends, pieces.lengths
    free = chains.is_end & ~chains.is_joint & ~chains.structure.supported[chains.slot_node]
    overhang = free[before] | free[after]
    runs_on = pieces.cuts & ~chains.is_end & ~pieces.hinged & ~pieces.kinked
    previous, following = chains.slot_member[before - 1], chains.slot_member[after]
    neighbours = (runs_on[before] & ~overhang[previous]).astype(int) + (runs_on[after] & ~overhang[following])
    in_bay = np.stack([np.where(overhang, 2, np.array([1, end_bay, inner_bay])[neighbours]), length])
    first, last = (
        np.where(
            runs_on[slot] & (slot == own) & ~overhang & (neighbours > 0),
            [np.full(len(length), joint), np.maximum(length, length[other])],
            in_bay,
        )
        for slot, own, other in ((before, chains.slot, previous), (after, chains.slot + 1, following))
    )
    start, end = np.where(chains.forward, first, last), np.where(chains.forward, last, first)
    factors, bays = np.stack([in_bay, start, end], axis=-1)
    return factors, bays
