"""Feeds the rules for sheets with the forces and deflections of a strip."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import KN_PER_M, KNM_PER_M, MM
from kingpost.calc.verification import Check, Status, Verification, governing_cases, judge
from kingpost.codes.profile import Profile
from kingpost.codes.sheeting import checks
from kingpost.codes.sheeting.sheet import Strip
from kingpost.fem.bars import MY, VZ
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import WHOLE_FRAME, batches, force_batches
from kingpost.positions.frame.deflection import deflection_stations
from kingpost.positions.frame.station_forces import without_noise
from kingpost.project.model import Project
from kingpost.project.sheeting.model import DEFAULT_DEFLECTION, WIDTH, Sheeting
from kingpost.records import record

_USUAL_BEARING = 60.0  # mm, which a sheet's values are taken to need where they do not say
_NONE = -1  # in place of a member


@record
class Seat:
    """Where one sheet rests on a support. A lap has two."""

    support: str
    before: int
    after: int
    inner: bool  # between two spans; beside an overhang the resistance is that of an end


def sheeting_verifications(project: Project, analysis: Analysis, sheeting: Sheeting) -> Iterator[Verification]:
    code, frame, strip = project.profile, analysis.structure.frame, sheeting.strip
    if analysis.structure.members[0].excluded:
        yield from (Verification(frame.id, name, "resistance", Status.EXCLUDED) for name in frame.members)
    elif code.allowable_stresses or strip is None or not len(analysis.schedule.plain_rows()):
        lacking = "sheet_without_values" if strip is None else "no_ultimate_combination"
        reason = "sheet_allowable" if code.allowable_stresses else lacking
        yield from (
            Verification(frame.id, one, "resistance", Status.NOT_VERIFIED, reason=reason) for one in frame.members
        )
    else:
        design = _Design(code, analysis, sheeting, strip)
        yield from (*design.along_spans(), *design.at_supports(), *design.deflections())
        if frame.strips and _misses_stated_climate(project, analysis):
            yield Verification(frame.id, WHOLE_FRAME, "load_transfer", Status.NOT_VERIFIED, reason="sheet_unloaded")


def _misses_stated_climate(project: Project, analysis: Analysis) -> bool:
    """Snow or wind that the engineer states in place of the site's must be stated on the sheeting too."""
    stated = {case.action for case in project.cases.values() if case.action in project.site.excluded}
    return bool(stated - {project.cases[name].action for name in analysis.schedule.loaded})


@record
class _Design:
    code: Profile
    analysis: Analysis
    sheeting: Sheeting
    strip: Strip

    def along_spans(self) -> Iterator[Verification]:
        stations = self.analysis.station_forces(self._rows)
        for batch in force_batches(self.analysis, self._rows, stations, self._members, lambda _: None):
            (M, M_Rd), V, V_Rd = self._moment(batch.forces[MY]), _force("V_Ed", batch.forces[VZ]), self.strip.V_Rd
            yield from batch.verify(
                [
                    Check("bending", checks.bending(M, M_Rd, self.code)),
                    Check("shear", checks.shear(V, V_Rd, self.code)),
                    Check("bending_shear", checks.bending_with_shear(M, M_Rd, V, V_Rd, self.code)),
                ]
            )

    def at_supports(self) -> Iterator[Verification]:
        assumed, width = self.sheeting.sheet.bearing, self.sheeting.bearing
        too_narrow = width is not None and width < (_USUAL_BEARING if assumed is None else assumed.value)
        for inner in (False, True):
            seats = [seat for seat in self._seats if seat.inner == inner]
            if inner and too_narrow:
                yield from (self._unverified(seat) for seat in seats)
            elif seats:
                yield from self._judged(seats, self._seat_checks(seats, inner))

    def deflections(self) -> Iterator[Verification]:
        analysis, structure = self.analysis, self.analysis.structure
        if not len(rows := analysis.schedule.rows("characteristic")):
            for name in structure.frame.members:
                reason = "no_characteristic_combination"
                yield Verification(structure.frame.id, name, "deflection", Status.NOT_VERIFIED, reason=reason)
            return
        stated, (member, x) = self.sheeting.deflection, deflection_stations(analysis, rows)
        divisor = Quantity("n", stated or DEFAULT_DEFLECTION, source="stated" if stated else "sheet_default")
        for batch in batches(analysis, rows, member, x, self._members, lambda _: None):
            moved = analysis.solution.deflections(batch.member, batch.x, rows)
            lift = np.einsum("csi,si->cs", moved, structure.axes[batch.member, 2])
            span = Quantity("L_w", self._reference_lengths(rows, batch.member, lift), MM, "model")
            ratio = Quantity("w_sheet", np.abs(lift), MM, "analysis") / step("w_max", span / divisor, unit=MM)
            yield from batch.verify([Check("deflection", step("η", ratio, self.code.clauses["sheet_deflection"]))])

    @cached_property
    def _rows(self) -> Ints:
        return self.analysis.schedule.rows("ultimate")

    @cached_property
    def _members(self) -> Ints:
        return np.arange(len(self.analysis.structure.members))

    @cached_property
    def _seats(self) -> list[Seat]:
        structure, seats = self.analysis.structure, []
        spanning = np.asarray(structure.supported[structure.ends].all(axis=1))
        for support in structure.frame.supports:
            node = structure.node_index[support]  # member n runs from node n to the next
            before, after = node - 1 if node else _NONE, node if node in self._members else _NONE
            if after != _NONE and structure.members[after].release_start:
                seats += [Seat(support, before, _NONE, False), Seat(support, _NONE, after, False)]
            else:
                inner = _NONE not in (before, after) and bool(spanning[before] and spanning[after])
                seats.append(Seat(support, before, after, inner))
        return seats

    def _end_forces(self, members: Sequence[int], end: int, rows: Ints) -> Floats:
        chosen = np.maximum(members, 0)
        forces = self.analysis.solution.forces(chosen, end * self.analysis.structure.lengths[chosen], rows)
        return np.where(np.array(members)[:, None] == _NONE, 0.0, without_noise(forces))

    def _seat_checks(self, seats: Sequence[Seat], inner: bool) -> list[Check]:
        before = self._end_forces([seat.before for seat in seats], 1, self._rows)
        after = self._end_forces([seat.after for seat in seats], 0, self._rows)
        reaction, resistance = after[..., VZ] - before[..., VZ], self.strip.R_end
        if inner:
            sides = _force("V_left", before[..., VZ]), _force("V_right", after[..., VZ])
            resistance = checks.inner_resistance(self.strip, *sides, self.code)
        F, presses = _force("F_Ed", reaction), reaction > 0
        continuous = np.array([_NONE not in (seat.before, seat.after) for seat in seats])
        together = checks.bending_with_reaction(*self._moment(after[..., MY]), F, resistance, self.code)
        return [
            Check(f"crippling_{'inner' if inner else 'end'}", checks.web_crippling(F, resistance, self.code), presses),
            Check("bending_reaction", together, presses & continuous),
        ]

    def _judged(self, seats: Sequence[Seat], found: Sequence[Check]) -> Iterator[Verification]:
        structure, combinations = self.analysis.structure, self.analysis.schedule.analysed
        nodes = np.array([structure.node_index[seat.support] for seat in seats])
        for check in found:
            for case in governing_cases(check, nodes, len(self._rows)):
                seat, combination = seats[case.station], combinations[self._rows[case.combination]].id
                member, x = (seat.after, 0.0) if seat.before == _NONE else (seat.before, structure.lengths[seat.before])
                verdict = judge(structure.frame.id, seat.support, check, case, combination, float(x))
                yield replace(verdict, borne_by=structure.members[member].id)

    def _unverified(self, seat: Seat) -> Verification:
        structure = self.analysis.structure
        gap = Verification(structure.frame.id, seat.support, "crippling_inner", Status.NOT_VERIFIED)
        return replace(gap, reason="sheet_bearing", borne_by=structure.members[seat.before].id)

    def _moment(self, moment: Floats) -> tuple[Quantity, Term]:
        """With the resistance to its sign."""
        resistance = either(moment >= 0, self.strip.M_sagging, self.strip.M_hogging)
        return Quantity("M_Ed", np.abs(moment) / WIDTH, KNM_PER_M, "analysis"), resistance

    def _reference_lengths(self, rows: Ints, member: Ints, lift: Floats) -> Floats:
        """An overhang counts twice, and where it only follows the span behind it, at least as long as that span."""
        lengths = self.analysis.structure.lengths
        found, last = np.tile(lengths[member], (len(rows), 1)), len(lengths) - 1
        for overhang, tip, behind, root in zip(self.sheeting.overhangs, (0, last), (1, last - 1), (1, 0), strict=True):
            if overhang:
                bends_itself = self._end_forces([tip], root, rows)[..., MY] * lift > 0
                length = np.where(bends_itself, 2 * lengths[tip], max(2 * lengths[tip], lengths[behind]))
                found = np.where(member == tip, length, found)
        return found


def _force(symbol: str, values: Floats) -> Quantity:
    return Quantity(symbol, np.abs(values) / WIDTH, KN_PER_M, "analysis")
