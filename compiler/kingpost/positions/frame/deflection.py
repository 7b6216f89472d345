"""Feeds the deflection clauses with the sag of timber members under the characteristic combinations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import MM
from kingpost.calc.verification import Check, Status, Verification
from kingpost.codes.en1995 import deflection
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import Batch, batches
from kingpost.positions.frame.chains import find_chains
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.restraints import LOCAL_Y, LOCAL_Z
from kingpost.positions.frame.sag import Bearings, Sag
from kingpost.project.model import Project

CHECKS = ("deflection_instantaneous", "deflection_final")


@dataclass(frozen=True)
class DeflectionDesign:
    project: Project
    analysis: Analysis

    def verifications(self) -> Iterator[Verification]:
        structure, chosen = self.analysis.structure, []
        for index, one in enumerate(structure.members):
            if one.excluded or not one.material.is_timber or one.kind == "tension_only":
                continue
            if structure.rules[index].deflection_excluded:
                yield from (Verification(structure.frame.id, one.id, check, Status.EXCLUDED) for check in CHECKS)
            elif not len(self._rows):
                reason = "no_characteristic_combination"
                yield Verification(structure.frame.id, one.id, CHECKS[1], Status.NOT_VERIFIED, reason=reason)
            else:
                chosen.append(index)
        if not chosen:
            return
        member, x = deflection_stations(self.analysis, self._rows)
        for batch in batches(self.analysis, self._rows, member, x, chosen, lambda _: None):
            displacement = self.analysis.solution.deflections(batch.member, batch.x, self._rows)
            yield from batch.verify([self._instantaneous(batch, displacement), self._final(batch, displacement)])

    @cached_property
    def _rows(self) -> Ints:
        return self.analysis.schedule.rows("characteristic")

    @cached_property
    def _bearings(self) -> Mapping[str, Bearings]:
        # The chord of a pin-jointed truss must show the sag of the whole truss.
        pieces = Pieces(find_chains(self.analysis.structure, through_hinged_joints=True))
        return {
            name: Bearings(self.analysis, pieces, self._rows, axis) for name, axis in (("y", LOCAL_Y), ("z", LOCAL_Z))
        }

    def _companions(self, batch: Batch, of: Mapping[str, str]) -> tuple[Ints, Floats]:
        """The rows that go with the characteristic combinations, and their displacements at the same stations."""
        schedule = self.analysis.schedule
        rows = np.array([schedule.row[of[schedule.analysed[row].id]] for row in self._rows])
        return rows, self.analysis.solution.deflections(batch.member, batch.x, rows)

    def _instantaneous(self, batch: Batch, displacement: Floats) -> Check:
        code = self.project.profile
        row_sets, points, weights = [self._rows], [displacement], [1.0]
        if code["deflection.variable_loads_only"]:
            rows, permanent = self._companions(batch, self.analysis.schedule.permanent)
            row_sets, points, weights = [self._rows, rows], [displacement, permanent], [1.0, -1.0]
        directions = {}
        for axis, bearings in self._bearings.items():
            sag = bearings.worst_sag(batch, row_sets, points, weights)
            w: Term = Quantity(f"w_inst,{axis}", sag.parts[0], MM, "analysis")
            if len(sag.parts) > 1:
                w = deflection.variable_deflection(axis, w, Quantity(f"w_G,{axis}", sag.parts[1], MM, "analysis"), code)
            directions[axis] = (w, sag)
        return self._check(batch, "instantaneous", directions)

    def _final(self, batch: Batch, displacement: Floats) -> Check:
        code = self.project.profile
        k_def = code.quantity("k_def", f"k_def.{self.project.service_class}", "k_def")
        rows, creeping = self._companions(batch, self.analysis.schedule.creeping)
        directions = {}
        for axis, bearings in self._bearings.items():
            sag = bearings.worst_sag(batch, [self._rows, rows], [displacement, creeping], [1.0, float(k_def.value)])
            w_inst = Quantity(f"w_inst,{axis}", sag.parts[0], MM, "analysis")
            w_qp = Quantity(f"w_qp,{axis}", sag.parts[1], MM, "analysis")
            directions[axis] = (deflection.final_deflection(axis, w_inst, w_qp, k_def, code), sag)
        return self._check(batch, "final", directions)

    def _check(self, batch: Batch, kind: str, directions: Mapping[str, tuple[Term, Sag]]) -> Check:
        code = self.project.profile
        stated = np.array([getattr(one, f"deflection_{kind}") for one in self.analysis.structure.rules], dtype=float)
        stated = stated[batch.member]
        divisor = either(
            np.isnan(stated),
            code.quantity("n", f"deflection.{kind}", "deflection"),
            Quantity("n", stated, source="stated"),
        )
        y, z = (
            (w, deflection.deflection_limit(axis, Quantity(f"L_{axis}", sag.span, MM, "model"), divisor, code))
            for axis, (w, sag) in directions.items()
        )
        both, only_y, only_z = (deflection.utilisation(pairs, code) for pairs in ([y, z], [y], [z]))
        shortest = either(
            y[0].value == 0, only_z.expression, either(z[0].value == 0, only_y.expression, both.expression)
        )
        ends = {
            f"{end}_{axis}": nodes
            for axis, (_, sag) in directions.items()
            for end, nodes in zip(("start", "end"), sag.ends, strict=True)
        }
        return Check(f"deflection_{kind}", step("η", shortest, both.clause), details=ends)


def deflection_stations(analysis: Analysis, rows: Ints) -> tuple[Ints, Floats]:
    """The equal divisions of every member and the peaks of its deflection, sorted by member."""
    member = np.repeat(np.arange(len(analysis.divisions)), analysis.divisions + 1)
    number = np.arange(len(member)) - np.searchsorted(member, member)
    x = np.tile(number / analysis.divisions[member] * analysis.structure.lengths[member], (len(rows), 1))
    peak_member, peak_x = analysis.solution.deflection_extremes(rows)
    member = np.concatenate([member, peak_member])
    order = np.argsort(member, kind="stable")
    return member[order], np.hstack([x, peak_x])[:, order]
