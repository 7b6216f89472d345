"""Analyses a frame and sees that every one of its parts gets a verdict."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from kingpost.calc.verification import Status, Verification
from kingpost.codes import en1993
from kingpost.fem.model import Floats
from kingpost.positions.frame.allowable import AllowableDesign
from kingpost.positions.frame.analysis import Analysis, analyse
from kingpost.positions.frame.batches import WHOLE_FRAME
from kingpost.positions.frame.bearings import BearingDesign
from kingpost.positions.frame.buckling import Buckling, find_buckling
from kingpost.positions.frame.chains import Chains, find_chains
from kingpost.positions.frame.deflection import CHECKS as DEFLECTION_CHECKS
from kingpost.positions.frame.deflection import DeflectionDesign
from kingpost.positions.frame.earthquake.checks import seismic_verifications
from kingpost.positions.frame.envelopes import Envelopes
from kingpost.positions.frame.faces import Faces
from kingpost.positions.frame.groups import Group, find_groups
from kingpost.positions.frame.inputs import MemberInputs
from kingpost.positions.frame.lengths import BucklingLengths
from kingpost.positions.frame.methods import Comparison, compare_methods
from kingpost.positions.frame.openings.design import opening_verifications
from kingpost.positions.frame.openings.layout import Layout
from kingpost.positions.frame.openings.stiffness import with_notch_stiffness
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.restraints import twisted_edges
from kingpost.positions.frame.shapes import Shapes
from kingpost.positions.frame.steel import steel_verifications
from kingpost.positions.frame.structure import Structure
from kingpost.positions.frame.timber import TimberDesign
from kingpost.positions.frame.vibration import Vibration, vibrate
from kingpost.positions.schedule import Schedule
from kingpost.positions.sheeting.design import sheeting_verifications
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.project.frames.model import Frame, Member
from kingpost.project.model import Project
from kingpost.project.text import Text
from kingpost.records import record

EQUILIBRIUM_TOLERANCE = 1e-4
# A shallow frame that flattens needs more than small rotations: it snaps through at about three times this growth.
_MOST_AXIAL_GROWTH = 0.1


@record
class FrameResult:
    analysis: Analysis
    chains: Chains
    verifications: tuple[Verification, ...]
    buckling: Buckling | None
    vibration: Vibration | None
    comparison: Comparison | None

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
    def faces(self) -> Faces:
        return Faces(self.analysis, Shapes(self.chains))

    @cached_property
    def envelopes(self) -> Envelopes:
        return Envelopes(self.analysis)

    @cached_property
    def column_utilisations(self) -> Floats:
        """The highest of each member in compression."""
        highest = np.zeros(len(self.structure.members))
        for one in self.verifications:
            if one.check in ("buckling", "compression_bending", "compression"):
                index = self.structure.member_index[one.part]
                highest[index] = max(highest[index], one.utilisation or 0)
        return highest

    def exclusion(self, verification: Verification) -> Text | None:
        structure, frame = self.structure, self.frame
        if verification.check == "membrane":
            return frame.panels[verification.part].excluded
        if verification.check in DEFLECTION_CHECKS:
            return structure.rules[structure.member_index[verification.part]].deflection_excluded
        own = frame.bearings[verification.part].excluded if verification.check == "bearing" else None
        return own or frame.members[verification.member].excluded


def calculate_frame(project: Project, frame: Frame, schedule: Schedule) -> FrameResult:
    structure = Structure(frame)
    # A plane model says nothing about what holds a hinge sideways, so there a chord runs on through its joints.
    pieces = Pieces(find_chains(structure, through_hinged_joints=frame.plane is not None))
    if errors := list(twisted_edges(pieces.chains)):
        raise ProjectError(errors)
    analysis = analyse(project, pieces, schedule.for_frame(frame))
    buckling = find_buckling(project.profile, analysis) if frame.buckling_modes else None
    found = list(_member_verifications(project, analysis, pieces, buckling))
    if not frame.sheeting and not project.profile.allowable_stresses:
        found += DeflectionDesign(project, analysis).verifications()
    found += _other_verifications(analysis)
    if frame.openings:
        found = list(with_notch_stiffness(found, Layout(project, analysis, frame.openings)))
    vibration = None
    if analysis.response:
        found += seismic_verifications(project, analysis, pieces, analysis.response)
        vibration = analysis.response.models[0].vibration
    elif frame.modal:
        vibration = vibrate(structure, analysis.schedule, analysis.loads)
    comparison = _comparison(project, analysis) if frame.compare_methods else None
    return FrameResult(analysis, pieces.chains, tuple(found), buckling, vibration, comparison)


def _member_verifications(
    project: Project, analysis: Analysis, pieces: Pieces, buckling: Buckling | None
) -> Iterator[Verification]:
    structure, position = analysis.structure, analysis.structure.frame.id
    if sheeting := structure.frame.sheeting:
        yield from sheeting_verifications(project, analysis, sheeting)
        return
    ultimate = analysis.schedule.rows("ultimate")
    lacking = None if len(analysis.schedule.plain_rows()) else "no_ultimate_combination"
    timber: list[int] = []
    steel: list[int] = []
    shapes, refusals = Shapes(pieces.chains), dict[int, str]()
    design: AllowableDesign | TimberDesign | None = None
    for index, member in enumerate(structure.members):
        if member.excluded:
            yield Verification(position, member.id, "resistance", Status.EXCLUDED)
        elif reason := _why_no_rule(project, member) or shapes.why_no_rule(index) or lacking:
            refusals[index] = reason
            yield Verification(position, member.id, "resistance", Status.NOT_VERIFIED, reason=reason)
        else:
            (steel if member.material.family == "steel" else timber).append(index)
    stable = buckling is None or bool((buckling.modes.factors[:, 0] > 1).all())
    if timber or steel:
        stations = analysis.station_forces(ultimate)
        if steel:
            yield from steel_verifications(project.profile, analysis, ultimate, stations, steel)
        if timber:
            lengths = BucklingLengths(project.profile, analysis, pieces, ultimate, stations, timber)
            design = (AllowableDesign if project.profile.allowable_stresses else TimberDesign)(
                project, MemberInputs(lengths)
            )
            yield from design.verifications()
            stable = stable and lengths.is_stiff_enough(design.reserve())
    by_partial_factors = design if isinstance(design, TimberDesign) else None
    yield from BearingDesign(Faces(analysis, shapes), by_partial_factors, refusals).verifications()
    yield from opening_verifications(project, analysis, by_partial_factors, refusals)
    if not stable:
        yield Verification(position, WHOLE_FRAME, "stability", Status.NOT_VERIFIED, reason="too_soft")


def _comparison(project: Project, analysis: Analysis) -> Comparison:
    members = analysis.structure.members
    timber = [
        index for index, one in enumerate(members) if one.material.family != "steel" and not _why_no_rule(project, one)
    ]
    if not timber or not len(analysis.schedule.plain_rows()):
        message = "compare_methods needs timber members that the code has a rule for, and an ultimate combination"
        raise ProjectError([Diagnostic(analysis.structure.frame.location, message)])
    return compare_methods(project, analysis, timber)


def _why_no_rule(project: Project, member: Member) -> str | None:
    family = member.material.family
    if family == "elastic":
        return "elastic_material"
    if (family == "allowable") != project.profile.allowable_stresses:
        return "other_code"
    if family == "steel":
        return "steel_too_thick" if en1993.thickness(member.section) > en1993.THICK_UP_TO else None
    if family == "allowable" and project.service_class > 1:
        return "sbn_climate"
    if member.section.shape == "general":
        return "general_section"
    return None if member.section.A_net is None else "timber_net_section"


def _other_verifications(analysis: Analysis) -> Iterator[Verification]:
    position = analysis.structure.frame.id
    for panel in analysis.structure.panels:
        if panel.excluded:
            yield Verification(position, panel.id, "membrane", Status.EXCLUDED)
        else:
            yield Verification(position, panel.id, "membrane", Status.NOT_VERIFIED, reason="panel")
    if analysis.axial_growth > _MOST_AXIAL_GROWTH:
        yield Verification(position, WHOLE_FRAME, "snap_through", Status.NOT_VERIFIED, reason="snap_through")
    if not np.all(analysis.solution.imbalance <= EQUILIBRIUM_TOLERANCE):
        yield Verification(position, WHOLE_FRAME, "equilibrium", Status.NOT_VERIFIED, reason="no_equilibrium")
