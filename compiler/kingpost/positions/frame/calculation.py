"""Analyses a frame and sees that every one of its parts gets a verdict."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kingpost.calc.verification import Status, Verification
from kingpost.codes import en1993
from kingpost.positions.frame import deflection
from kingpost.positions.frame.analysis import Analysis, analyse
from kingpost.positions.frame.chains import Chains, find_chains
from kingpost.positions.frame.envelopes import Envelopes
from kingpost.positions.frame.groups import Group, find_groups
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.restraints import twisted_edges
from kingpost.positions.frame.steel import steel_verifications
from kingpost.positions.frame.structure import Structure
from kingpost.positions.frame.timber import TimberDesign
from kingpost.positions.schedule import Schedule
from kingpost.project.diagnostics import ProjectError
from kingpost.project.model import Frame, Member, Project

EQUILIBRIUM_TOLERANCE = 1e-4
WHOLE_FRAME = "model"  # the part in the ids of the checks that concern no one member


@dataclass(frozen=True)
class FrameResult:
    analysis: Analysis
    chains: Chains
    verifications: tuple[Verification, ...]

    @property
    def structure(self) -> Structure:
        return self.analysis.structure

    @property
    def frame(self) -> Frame:
        return self.structure.frame

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        return find_groups(self.structure, self.verifications)

    @cached_property
    def envelopes(self) -> Envelopes:
        return Envelopes(self.analysis)


def calculate_frame(project: Project, frame: Frame, schedule: Schedule) -> FrameResult:
    structure = Structure(frame)
    # A plane model says nothing about what holds a hinge sideways, so there a chord runs on through its joints.
    chains = find_chains(structure, through_hinged_joints=frame.plane is not None)
    if errors := list(twisted_edges(chains)):
        raise ProjectError(errors)
    analysis = analyse(project, structure, schedule)
    verifications = (*_member_verifications(project, analysis, chains), *_other_verifications(analysis))
    return FrameResult(analysis, chains, verifications)


def _member_verifications(project: Project, analysis: Analysis, chains: Chains) -> Iterator[Verification]:
    structure, position = analysis.structure, analysis.structure.frame.id
    ultimate = analysis.schedule.rows("ultimate")
    chosen: dict[str, list[int]] = defaultdict(list)
    for index, member in enumerate(structure.members):
        if member.excluded:
            yield Verification(position, member.id, "resistance", Status.EXCLUDED)
            continue
        if reason := _why_no_rule(member) or (None if len(ultimate) else "no_ultimate_combination"):
            yield Verification(position, member.id, "resistance", Status.NOT_VERIFIED, reason=reason)
        else:
            chosen["timber" if member.material.is_timber else "steel"].append(index)
        if member.material.is_timber and member.kind != "tension_only":
            if structure.rules[index].deflection_excluded:
                yield from (Verification(position, member.id, check, Status.EXCLUDED) for check in deflection.CHECKS)
            else:
                chosen["deflection"].append(index)
    if chosen["timber"] or chosen["steel"]:
        stations = analysis.stations(ultimate)
        timber = TimberDesign(project, analysis, Pieces(chains), ultimate, stations, chosen["timber"])
        yield from timber.verifications()
        if chosen["timber"] and not timber.is_stiff_enough():
            yield Verification(position, WHOLE_FRAME, "stability", Status.NOT_VERIFIED, reason="too_soft")
        yield from steel_verifications(project.profile, analysis, ultimate, stations, chosen["steel"])
    if chosen["deflection"]:
        yield from deflection.DeflectionDesign(project, analysis).verifications(chosen["deflection"])


def _why_no_rule(member: Member) -> str | None:
    if member.material.family == "elastic":
        return "elastic_material"
    if member.material.is_timber and member.section.shape == "general":
        return "general_section"
    if member.material.is_timber and member.section.A_net is not None:
        return "timber_net_section"
    if member.material.family == "steel" and en1993.thickness(member.section) > en1993.THICK_UP_TO:
        return "steel_too_thick"
    return None


def _other_verifications(analysis: Analysis) -> Iterator[Verification]:
    position = analysis.structure.frame.id
    for panel in analysis.structure.panels:
        if panel.excluded:
            yield Verification(position, panel.id, "membrane", Status.EXCLUDED)
        else:
            yield Verification(position, panel.id, "membrane", Status.NOT_VERIFIED, reason="panel")
    if not np.all(analysis.solution.imbalance <= EQUILIBRIUM_TOLERANCE):
        yield Verification(position, WHOLE_FRAME, "equilibrium", Status.NOT_VERIFIED, reason="no_equilibrium")
