"""Feeds the deflection clauses with the sag of timber members under the characteristic combinations."""

from collections.abc import Iterator, Mapping, Sequence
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
from kingpost.records import record

CHECKS = ("deflection_instantaneous", "deflection_final", "deflection_net_final")


@record
class DeflectionDesign:
    project: Project
    analysis: Analysis

    def verifications(self) -> Iterator[Verification]:
        structure, chosen = self.analysis.structure, []
        for index, one in enumerate(structure.members):
            if one.excluded or not one.material.is_timber or one.kind == "tension_only":
                continue
            if structure.rules[index].deflection_excluded:
                checks = CHECKS if self._has_net_limit(index) else CHECKS[:2]
                yield from (Verification(structure.frame.id, one.id, check, Status.EXCLUDED) for check in checks)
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
        if limited := [index for index in chosen if self._has_net_limit(index)]:
            yield from self._net_final(limited)

    def _has_net_limit(self, member: int) -> bool:
        stated = self.analysis.structure.rules[member].deflection_net_final
        return bool(stated or self.project.profile["deflection.net_final"])

    @cached_property
    def _rows(self) -> Ints:
        return self.analysis.schedule.rows("characteristic")

    @cached_property
    def _bearings(self) -> Mapping[str, Bearings]:
        return self._bearings_in(self._rows)

    def _bearings_in(self, rows: Ints) -> Mapping[str, Bearings]:
        # The chord of a pin-jointed truss must show the sag of the whole truss.
        pieces = Pieces(find_chains(self.analysis.structure, through_hinged_joints=True))
        return {name: Bearings(self.analysis, pieces, rows, axis) for name, axis in (("y", LOCAL_Y), ("z", LOCAL_Z))}

    @cached_property
    def _k_def(self) -> Quantity:
        return self.project.profile.quantity("k_def", f"k_def.{self.project.service_class}", "k_def")

    def _companion_rows(self, of: Mapping[str, str]) -> Ints:
        schedule = self.analysis.schedule
        return np.array([schedule.row[of[schedule.analysed[row].id]] for row in self._rows])

    def _companions(self, batch: Batch, of: Mapping[str, str]) -> tuple[Ints, Floats]:
        """The rows that go with the characteristic combinations, and their displacements at the same stations."""
        rows = self._companion_rows(of)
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

    def _final(self, batch: Batch, displacement: Floats, kind: str = "final") -> Check:
        code, k_def = self.project.profile, self._k_def
        formula = deflection.final_deflection if kind == "final" else deflection.net_final_deflection
        rows, creeping = self._companions(batch, self.analysis.schedule.creeping)
        directions = {}
        for axis, bearings in self._bearings.items():
            sag = bearings.worst_sag(batch, [self._rows, rows], [displacement, creeping], [1.0, float(k_def.value)])
            w_inst = Quantity(f"w_inst,{axis}", sag.parts[0], MM, "analysis")
            w_qp = Quantity(f"w_qp,{axis}", sag.parts[1], MM, "analysis")
            directions[axis] = (formula(axis, w_inst, w_qp, k_def, code), sag)
        return self._check(batch, kind, directions)

    def _net_final(self, chosen: Sequence[int]) -> Iterator[Verification]:
        code, schedule = self.project.profile, self.analysis.schedule
        lasting = code["deflection.net_final_quasi_permanent"]
        rows = (
            np.union1d(self._companion_rows(schedule.creeping), schedule.rows("quasi_permanent"))
            if lasting
            else self._rows
        )
        member, x = deflection_stations(self.analysis, rows)
        bearings = self._bearings_in(rows)
        for batch in batches(self.analysis, rows, member, x, chosen, lambda _: None):
            displacement = self.analysis.solution.deflections(batch.member, batch.x, rows)
            if not lasting:
                yield from batch.verify([self._final(batch, displacement, "net_final")])
                continue
            directions = {}
            for axis in bearings:
                sag = bearings[axis].worst_sag(batch, [rows], [displacement], [1.0])
                w_qp = Quantity(f"w_qp,{axis}", sag.parts[0], MM, "analysis")
                directions[axis] = (deflection.net_final_deflection(axis, None, w_qp, self._k_def, code), sag)
            yield from batch.verify([self._check(batch, "net_final", directions)])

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
    return member[order], np.hstack([x, peak_x]).take(order, axis=1)
