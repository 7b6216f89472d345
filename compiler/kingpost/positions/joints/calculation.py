"""Finds, for each part and check of a joint, the end, combination and fastener that govern."""

import math
import sys
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Step, pick
from kingpost.calc.verdict import Verdict
from kingpost.calc.verification import (
    LIMIT,
    Check,
    Status,
    Verification,
    governing_cases,
    judge,
)
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.joints.bracket import web_checks
from kingpost.positions.joints.checks import CHECK_ORDER, OF_GEOMETRY, PART_ORDER, Finding, PartCheck, Uncovered
from kingpost.positions.joints.flange import Flange
from kingpost.positions.joints.forces import Cases, Loading, analysed_loading, typed_loading
from kingpost.positions.joints.lap import lap_checks
from kingpost.project.joints.layout import BracketLayout, Layout, lay_out
from kingpost.project.joints.model import Bracket, End, Joint, Setup
from kingpost.project.joints.springs import Slip, slip_of
from kingpost.project.model import Project
from kingpost.project.text import Text
from kingpost.records import record

WHOLE_JOINT = "joint"

_VALUES_PER_BATCH = 100_000
_TIE_DECIMALS = 8


@record
class Outcome:
    verification: Verification
    end: int = 0  # its place among the joint's ends
    combination: int | None = None  # its row in the loading; None where the forces have no say
    stack: str | None = None  # the part whose fasteners were compared
    fastener: int | None = None
    of_all_fasteners: Step | None = None  # the same formula for this end and combination


@record
class JointPart(Verdict):
    only_failing = OF_GEOMETRY

    name: str
    verifications: tuple[Verification, ...]


@record
class JointResult(Verdict):
    only_failing = OF_GEOMETRY

    joint: Joint
    loading: Loading | None  # None where nothing was verified
    outcomes: Mapping[str, Outcome]  # by the verification's id
    by_end: Floats  # the largest utilisation of each, with a check of geometry only if it fails; NaN if not verified
    slip: Slip | None = None  # at the governing end

    @cached_property
    def verifications(self) -> tuple[Verification, ...]:
        found = (outcome.verification for outcome in self.outcomes.values())
        return tuple(sorted(found, key=lambda one: (PART_ORDER.index(one.part), CHECK_ORDER.index(one.check))))

    @cached_property
    def parts(self) -> tuple[JointPart, ...]:
        names = dict.fromkeys(one.part for one in self.verifications)
        return tuple(JointPart(name, tuple(one for one in self.verifications if one.part == name)) for name in names)

    def exclusion(self, verification: Verification) -> Text | None:
        return self.joint.excluded

    @property
    def governing_end(self) -> End:
        worst = self.worst
        covered = (index for index, end in enumerate(self.joint.ends) if end.setup)
        return self.joint.ends[self.outcomes[worst.id].end if worst else next(covered, 0)]

    def end_of(self, verification: Verification) -> End:
        return self.joint.ends[self.outcomes[verification.id].end]

    def members_of(self, verification: Verification) -> tuple[str, ...]:
        """That of the governing end, or all that the method leaves out for the same reason."""
        ends = [self.end_of(verification)]
        if verification.check == "coverage":
            ends = [end for end in self.joint.ends if self.loading is None or end.reason == verification.reason] or ends
        return tuple(dict.fromkeys(end.member for end in ends if end.member))

    def layout(self, end: End) -> Layout | None:
        return lay_out(self.joint, end.setup) if end.setup else None


def calculate_joint(project: Project, joint: Joint, frames: Mapping[str, FrameResult]) -> JointResult:
    by_end = np.full(len(joint.ends), np.nan)
    analysis = frames[joint.position].analysis if joint.position else None
    if joint.excluded or (analysis and not len(analysis.schedule.plain_rows())):
        status, reason = (Status.EXCLUDED, None) if joint.excluded else (Status.NOT_VERIFIED, "no_ultimate_combination")
        whole = Verification(joint.id, WHOLE_JOINT, "coverage", status, reason=reason)
        return JointResult(joint, None, {whole.id: Outcome(whole)}, by_end)
    loading = analysed_loading(frames[joint.position], joint.ends) if joint.position else typed_loading(project, joint)
    outcomes: dict[str, Outcome] = {}
    for outcome in _outcomes(project, joint, loading, by_end):
        earlier = outcomes.setdefault(outcome.verification.id, outcome)
        if _rank(outcome.verification) > _rank(earlier.verification):
            outcomes[outcome.verification.id] = outcome
    result = JointResult(joint, loading, outcomes, by_end)
    layout = result.layout(result.governing_end)
    return replace(result, slip=slip_of(layout, project.profile)) if layout else result


def _rank(one: Verification) -> tuple[bool, bool, float]:
    """A failure says most, and a gap comes before any pass."""
    return one.status is Status.FAIL, one.status is Status.NOT_VERIFIED, round(one.utilisation or 0, _TIE_DECIMALS)


def _outcomes(project: Project, joint: Joint, loading: Loading, by_end: Floats) -> Iterator[Outcome]:
    for index, end in enumerate(joint.ends):
        if not end.setup:
            gap = Verification(joint.id, WHOLE_JOINT, "coverage", Status.NOT_VERIFIED, reason=end.reason)
            yield Outcome(gap, index)
    highest: dict[tuple[str, str], float] = {}
    unsure: list[int] = []
    for cases, findings in _batches(project, joint, loading):
        for found in findings:
            if isinstance(found, Uncovered):
                gap = Verification(joint.id, found.part, found.name, Status.NOT_VERIFIED, reason=found.reason)
                yield Outcome(gap, int(cases.ends[0]))
                unsure += cases.ends.tolist()
                continue
            worst = _worst_by_end(cases, found)
            shown = np.where(worst > LIMIT, worst, 0) if found.name in OF_GEOMETRY else np.maximum(worst, 0)
            by_end[cases.ends] = np.fmax(by_end[cases.ends], shown)
            unsure += cases.ends[~(worst < np.inf)].tolist()
            for number, of_set in enumerate(np.maximum.reduceat(worst, cases.starts).tolist()):
                # Tracing a case costs more than evaluating all, so only a new highest one is traced.
                if not of_set <= highest.get((found.part, found.name), -np.inf):
                    highest[found.part, found.name] = 0 if math.isnan(of_set) else min(of_set, sys.float_info.max)
                    in_set = np.logical_and(found.applies, cases.set_of_case[:, None] == number)
                    yield from _governing(joint, cases, replace(found, applies=in_set))
    by_end[unsure] = np.nan


def _batches(project: Project, joint: Joint, loading: Loading) -> Iterator[tuple[Cases, Iterator[Finding]]]:
    alike: dict[Setup, list[int]] = {}
    for index, end in enumerate(joint.ends):
        if end.setup:
            alike.setdefault(end.setup, []).append(index)
    fasteners = max(joint.fixing.count, joint.form.flange.count if isinstance(joint.form, Bracket) else 0)
    most = max(1, _VALUES_PER_BATCH // (fasteners * len(loading.combinations)))
    webs: list[tuple[BracketLayout, list[Ints]]] = []
    for setup, ends in alike.items():
        layout = lay_out(joint, setup)
        for some in np.split(np.array(ends), range(most, len(ends), most)):
            cases = Cases(project, loading, [some], joint.position is None)
            if not isinstance(layout, BracketLayout):
                yield cases, lap_checks(layout, cases)
                continue
            yield cases, Flange(layout, cases).checks()
            # Along an arch the hosts differ at every node, but the webs are the same.
            if webs and webs[-1][0].has_the_web_of(layout) and sum(map(len, webs[-1][1])) + len(some) <= most:
                webs[-1][1].append(some)
            else:
                webs.append((layout, [some]))
    for layout, sets in webs:
        cases = Cases(project, loading, sets, joint.position is None)
        yield cases, web_checks(layout, cases)


def _shape(cases: Cases, found: PartCheck) -> tuple[int, ...]:
    return np.broadcast_shapes(found.utilisation.value.shape, np.shape(found.applies), (len(cases), 1))


def _worst_by_end(cases: Cases, found: PartCheck) -> Floats:
    """-inf where the check does not apply."""
    values = found.utilisation.value
    if not np.all(found.applies):
        values = np.where(found.applies, values, -np.inf)
    values = np.atleast_2d(values)
    if len(values) == 1:
        return np.full(len(cases.ends), values.max())
    return np.asarray(values.max(axis=1).reshape(-1, len(cases.ends)).max(axis=0))


def _governing(joint: Joint, cases: Cases, found: PartCheck) -> Iterator[Outcome]:
    values, check, shape = (
        found.utilisation.value,
        Check(found.name, found.utilisation, found.applies),
        _shape(cases, found),
    )
    for case in governing_cases(check, np.zeros(shape[1], dtype=np.intp), shape[0]):
        row, place = divmod(case.combination, len(cases.ends))
        verification = replace(judge(joint.id, found.part, check, case, cases.loading.combinations[row], 0.0), x=None)
        if not values.ndim:
            yield Outcome(replace(verification, combination=None), int(cases.ends[place]))
        elif found.stack:
            # The copy lets go of the batch's arrays.
            of_all = pick(found.utilisation, shape, (np.full(shape[1], case.combination), np.arange(shape[1])))
            yield Outcome(verification, int(cases.ends[place]), row, found.stack, case.station, of_all)
        else:
            yield Outcome(verification, int(cases.ends[place]), row)
