"""Sees that every rafter in a foot gets a verdict."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from kingpost.calc.verdict import Verdict
from kingpost.calc.verification import Status, Verification, governing_cases, judge
from kingpost.codes.rafter_foot import method_data, outside
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.rafter_feet.checks import CHECK_ORDER, OF_GEOMETRY, SeatDesign
from kingpost.positions.rafter_feet.forces import analysed_loading, typed_loading
from kingpost.project.model import Project
from kingpost.project.rafter_feet.model import RafterFoot, Seat
from kingpost.project.text import Text
from kingpost.records import record


@record
class FootResult(Verdict):
    only_failing = (OF_GEOMETRY,)

    foot: RafterFoot
    designs: Mapping[str, SeatDesign]  # by support, where the method applies
    verifications: tuple[Verification, ...]

    def exclusion(self, verification: Verification) -> Text | None:
        return self.foot.exclusion(verification.check)


def calculate_foot(project: Project, foot: RafterFoot, frames: Mapping[str, FrameResult]) -> FootResult:
    analysis = frames[foot.position].analysis if foot.position else None
    lacking = "no_ultimate_combination" if analysis and not len(analysis.schedule.plain_rows()) else None
    designs, found = {}, []
    for seat in foot.seats:
        if foot.excluded:
            found.append(Verification(foot.id, seat.support, "coverage", Status.EXCLUDED))
        elif reason := seat.reason or _why_outside(project, foot, seat) or lacking:
            found.append(Verification(foot.id, seat.support, "coverage", Status.NOT_VERIFIED, reason=reason))
        else:
            loading = analysed_loading(analysis, seat) if analysis else typed_loading(project, foot)
            designs[seat.support] = design = SeatDesign(foot, seat, loading, project.profile)
            found += sorted(_verifications(design), key=lambda one: CHECK_ORDER.index(one.check))
    return FootResult(foot, designs, tuple(found))


def _why_outside(project: Project, foot: RafterFoot, seat: Seat) -> str | None:
    beyond = outside(seat.material, project.service_class, seat.section.b, seat.pitch, foot.bearing)
    # The tabs must lie against the rafter.
    beyond["foot_width"] = not np.isclose(seat.section.b, method_data()["widths"]).any()
    return next((reason for reason, applies in beyond.items() if applies), None)


def _verifications(design: SeatDesign) -> Iterator[Verification]:
    foot, part, combinations = design.foot, design.seat.support, design.loading.combinations
    for check in design.checks():
        for case in governing_cases(check, np.zeros(1, dtype=np.intp), len(combinations)):
            found = replace(judge(foot.id, part, check, case, combinations[case.combination], 0.0), x=None)
            yield replace(found, combination=None) if check.name == OF_GEOMETRY else found
    for name, row in design.gaps():
        status, reason = (Status.EXCLUDED, None) if name in foot.elsewhere else (Status.NOT_VERIFIED, f"foot_{name}")
        yield Verification(foot.id, part, name, status, combination=combinations[row], reason=reason)
