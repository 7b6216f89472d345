"""Verifies the faces on which a frame rests, the sections that seats leave, and the faces that others stand on."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from kingpost.calc.terms import Quantity, Step, cos, either, step
from kingpost.calc.units import CM2, DEGREE, KN, KNM, MM
from kingpost.calc.verification import Check, Status, Verification, governing_cases, judge, most_utilised
from kingpost.codes.en1995 import bearing as clauses
from kingpost.codes.en1995 import cross_section
from kingpost.codes.en1995.strength import Strengths
from kingpost.codes.profile import Profile
from kingpost.positions.frame.faces import Face, Faces
from kingpost.positions.frame.station_forces import without_noise
from kingpost.positions.frame.timber import TimberDesign
from kingpost.project.timberwork import Bearing
from kingpost.records import record

_DEEPEST_SEAT = 0.5  # of the depth
_SHALLOWEST_SEAT = 0.01  # mm


@record
class BearingDesign:
    faces: Faces
    design: TimberDesign | None  # None where no member is verified by these clauses
    refusals: Mapping[int, str]  # why members are not verified

    def verifications(self) -> Iterator[Verification]:
        structure = self.faces.analysis.structure
        for bearing in structure.frame.bearings.values():
            member = structure.members[self.faces.member_on(bearing.node)]
            yield from (replace(one, borne_by=member.id) for one in self._of_bearing(bearing))
        by_member: dict[int, list[Verification]] = defaultdict(list)
        for number, contact in enumerate(structure.frame.contacts):
            index = structure.member_index[contact.member]
            # A member that is excluded or has no rule says so itself.
            if self.design and not structure.members[index].excluded and index not in self.refusals:
                if reason := self._why_no_rule(index):
                    by_member[index].append(self._unrated(contact.member, "load_bearing", reason))
                    continue
                face = self.faces.of_contact(contact)
                pressure = self._pressure(face, "continuous" if contact.at is None else "discrete")
                found = self._judged(contact.member, Check("load_bearing", pressure), face.x)
                by_member[index].append(replace(found, details={"contact": number}))
        for found_on_member in by_member.values():
            unrated = [one for one in found_on_member if one.utilisation is None]
            yield unrated[0] if unrated else most_utilised(found_on_member) or found_on_member[0]

    def _of_bearing(self, bearing: Bearing) -> Iterator[Verification]:
        structure, index = self.faces.analysis.structure, self.faces.member_on(bearing.node)
        if bearing.excluded or structure.members[index].excluded:
            yield Verification(structure.frame.id, bearing.node, "bearing", Status.EXCLUDED)
        elif reason := self._why_no_rule(index) or (None if bearing.length else "bearing_length"):
            yield self._unrated(bearing.node, "bearing", reason)
        else:
            face = self.faces.of_bearing(bearing)
            yield self._judged(bearing.node, Check("bearing", self._pressure(face, "discrete")), face.x)
            if bearing.seat and seat_depth(face) > _SHALLOWEST_SEAT:
                yield from self._of_seat(bearing.node, face)

    def _why_no_rule(self, index: int) -> str | None:
        member = self.faces.analysis.structure.members[index]
        if index in self.refusals:
            return self.refusals[index]
        if self.design is None or not member.material.is_timber:
            return "bearing_material"
        return None if member.section.shape == "rectangle" else "bearing_section"

    def _pressure(self, face: Face, support: str) -> Step:
        strengths, code = self._strengths(face), self._code
        l, b, h, alpha = _sizes(face)
        F = Quantity("F_c,d", np.maximum(face.force, 0)[:, None], KN, "analysis")
        room = Quantity("a_1", face.room[0], MM, "face"), Quantity("a_2", face.room[1], MM, "face")
        l_ef = clauses.effective_length(l, room, alpha if face.slope else None, code)
        l_1 = Quantity("l_1", face.clear[:, None], MM, "face")
        k_c90 = clauses.bearing_factor(support, strengths.material.family, l, l_1, h, code)
        f_c90 = strengths.compression_across_flat if face.flatwise else strengths.compression_across
        if face.slope:
            return clauses.at_an_angle(F, b, l_ef, k_c90, f_c90, strengths.compression, alpha, code)
        return clauses.across_the_grain(F, b, l_ef, k_c90, f_c90, code)

    def _of_seat(self, node: str, face: Face) -> Iterator[Verification]:
        """On either side of the support, with the forces at the node."""
        analysis, chain = self.faces.analysis, self.faces.shapes.chains.chain
        structure, strengths, code = analysis.structure, self._strengths(face), self._code
        if seat_depth(face) > _DEEPEST_SEAT * face.depth or face.flatwise:
            yield self._unrated(node, "seat_bending", "seat_range")
            return
        member, end = np.nonzero(
            (structure.ends == structure.node_index[node]) & (chain == chain[face.member])[:, None]
        )
        forces = without_noise(analysis.solution.forces(member, structure.lengths[member] * end, self.faces.rows))
        N, V_y, V_z, _, M_y, M_z = (
            Quantity(symbol, forces[:, :, column], KN if column < 3 else KNM, "analysis")
            for column, symbol in enumerate(("N_d", "V_y,d", "V_z,d", "T_d", "M_y,d", "M_z,d"))
        )
        (l, _, h, alpha), b = _sizes(face), strengths.b
        assert b is not None
        t = step("t_s", l * cos(alpha), unit=MM)
        h_ef = step("h_ef", h - t, unit=MM)
        A, biaxial = step("A_net", b * h_ef, unit=CM2), bool(forces[:, :, [1, 5]].any())
        bending = clauses.net_bending(strengths, A, t, h_ef, b, N, M_y, M_z if biaxial else None)
        yield self._judged(node, Check("seat_bending", bending), face.x, len(member))
        # The plumb cut, whose corner starts a crack, lies on the lower side of the support.
        downhill = structure.axes[member, 0, 2] * np.where(end, 1, -1) > 0
        k_n = code.quantity("k_n", f"k_n.{strengths.material.family}", "k_n")
        k_v = clauses.notch_factor(k_n, h, h_ef, step("x_v", l / 2, unit=MM), code)
        tau_z, tau_y = (
            cross_section.shear_stress(symbol, V, A, strengths.k_cr, False, code)
            for symbol, V in (("τ_z,d", V_z), ("τ_y,d", V_y))
        )
        along_z = tau_z / either(downhill, k_v * strengths.shear, strengths.shear)
        shear = cross_section.shear_ratio(along_z, tau_y / strengths.shear_flat if biaxial else None)
        yield self._judged(
            node, Check("seat_shear", step("η", shear, code.clauses["notch_shear"])), face.x, len(member)
        )

    def _strengths(self, face: Face) -> Strengths:
        assert self.design is not None
        b = Quantity("b", self.faces.analysis.structure.members[face.member].section.b, MM, "face")
        return replace(self.design.strengths(np.array([face.member])), b=b, h=_sizes(face)[2])

    @property
    def _code(self) -> Profile:
        assert self.design is not None
        return self.design.project.profile

    def _unrated(self, part: str, check: str, reason: str) -> Verification:
        return Verification(self.faces.analysis.structure.frame.id, part, check, Status.NOT_VERIFIED, reason=reason)

    def _judged(self, part: str, check: Check, x: float, stations: int = 1) -> Verification:
        analysis, rows = self.faces.analysis, self.faces.rows
        (case,) = governing_cases(check, np.zeros(stations, dtype=np.intp), len(rows))
        combination = analysis.schedule.analysed[rows[case.combination]].id
        return judge(analysis.structure.frame.id, part, check, case, combination, x)


def seat_depth(face: Face) -> float:
    """At right angles to the grain."""
    return face.length * math.sin(face.slope)


def _sizes(face: Face) -> tuple[Quantity, Quantity, Quantity, Quantity]:
    """The length and width of the face, the depth over it, and the angle between force and grain."""
    l, b, h = (Quantity(*given, MM, "face") for given in (("l_c", face.length), ("b_c", face.width), ("h", face.depth)))
    return l, b, h, Quantity("α_F", math.pi / 2 - face.slope, DEGREE, "face")
