"""Puts each frame together from its parts."""

from collections.abc import Mapping

from kingpost.codes.actions import LoadCase
from kingpost.codes.materials import Material
from kingpost.codes.sections import Section
from kingpost.project.entry import Entry
from kingpost.project.frames.bearings import read_bearings
from kingpost.project.frames.loads import read_loads
from kingpost.project.frames.model import Frame, Member, Modal, Panel
from kingpost.project.frames.nodes import read_supports
from kingpost.project.frames.parts import Structure, names_in_use, read_structure
from kingpost.project.frames.rules import read_rules
from kingpost.project.frames.shaping import check_curves, read_apexes, shaped
from kingpost.project.prose import read_prose
from kingpost.project.reading import Reading
from kingpost.project.schema.frame import (
    FrameProse,
    FrameSpec,
    MemberSpec,
    PanelSpec,
    SharedFrameSpec,
    stiffness_by_force,
)
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.text import Text
from kingpost.project.wording import quoted
from kingpost.records import record


@record
class Definitions:
    """What the frames refer to. An item that is declared but missing here has its own error."""

    materials: Mapping[str, Material]
    sections: Mapping[str, Section]
    cases: Mapping[str, LoadCase]
    generated_combinations: bool  # the project states none of its own
    seismic: bool


def read_frame(reading: Reading, name: str, entry: Entry, definitions: Definitions) -> Frame | None:
    spec = reading.validate(FrameSpec, entry)
    return assemble_frame(reading, name, entry, spec, read_structure(reading, entry), definitions)


def assemble_frame(
    reading: Reading,
    name: str,
    entry: Entry,
    spec: SharedFrameSpec | None,
    structure: Structure,
    definitions: Definitions,
) -> Frame | None:
    """Without a sound `spec` there is no frame, but all else is still checked."""
    skeleton, member_parts, panel_parts = structure
    with_prose = reading.peek(FrameProse, entry)
    prose = read_prose(reading, with_prose.prose, entry.child("prose")) if with_prose and with_prose.prose else None
    group_names = names_in_use("group", member_parts, panel_parts)
    reading.names.declare("group", group_names)
    groups = read_rules(reading, entry.child("groups"), "group", group_names, skeleton)
    chain_names = names_in_use("design_member", member_parts)
    chains = read_rules(reading, entry.child("design_members"), "design member", chain_names, skeleton)

    def inherited_reason(group: str | None, design_member: str | None = None) -> Text | None:
        return chains.excluded.get(design_member) or groups.excluded.get(group) or (spec.excluded if spec else None)

    members = {
        part.id: shaped(
            reading, _member(part, source, definitions, inherited_reason(part.group, part.design_member)), part, source
        )
        for part, source in member_parts.sound
        if part.material in definitions.materials and part.section in definitions.sections
    }
    supports = read_supports(reading, entry, skeleton)
    loads, strains = read_loads(reading, entry.child("loads"), skeleton, members, supports)
    check_curves(reading, members, skeleton)
    apexes = read_apexes(reading, entry.child("apexes"), members, skeleton)
    bearings = read_bearings(reading, entry.child("bearings"), supports, skeleton)
    _check_analysis(reading, entry, definitions)
    if spec is None:
        return None
    frame = Frame(
        id=name,
        title=spec.title,
        prose=prose,
        plane=skeleton.plane,
        shear_deformation=spec.shear_deformation,
        nodes={key: node for key, node in skeleton.nodes.items() if key in skeleton.used_nodes},
        supports=supports.sound,
        members=members,
        panels={
            part.id: _panel(part, source, definitions, inherited_reason(part.group))
            for part, source in panel_parts.sound
            if part.material in definitions.materials
        },
        groups=groups.rules,
        design_members=chains.rules,
        loads=loads,
        location=entry.location,
        strains=strains,
        order=spec.order,
        imperfection=spec.imperfection,
        buckling_modes=spec.buckling.modes if spec.buckling else 0,
        modal=Modal(spec.modal.modes, spec.modal.mass, entry.at("modal")) if spec.modal else None,
        compare_methods=spec.compare_methods,
        combinations=tuple(spec.combinations) if spec.combinations else None,
        apexes=apexes,
        bearings=bearings,
    )
    _check_self_weight(reading, frame, entry, definitions)
    return frame


def _check_analysis(reading: Reading, entry: Entry, definitions: Definitions) -> None:
    """Looks at the keys as written, so that a fault in one of them hides none of these."""

    def lacks(key: str) -> bool:
        return key not in entry.given_keys and not is_misspelt(key, entry, FrameSpec)

    if "imperfection" in entry.given_keys and (lacks("order") or entry.child("order").value == 1):
        reading.error(entry.at("imperfection"), "imperfection: only a second-order analysis has one; add order = 2")
    if entry.child("compare_methods").value is True and lacks("plane"):
        reading.error(entry.at("compare_methods"), 'compare_methods: only for a plane frame, and this has no "plane"')
    if "combinations" in entry.given_keys and definitions.generated_combinations:
        message = (
            "combinations: chooses among the project's [combinations], but there are none; state them or remove this"
        )
        reading.error(entry.at("combinations"), message)
    if definitions.seismic and entry.child("plane").value == "XY":
        message = 'a frame in the XY plane carries no weight, so [seismic] finds no mass in it; remove "plane"'
        reading.error(entry.at("plane"), message)


def _check_self_weight(reading: Reading, frame: Frame, entry: Entry, definitions: Definitions) -> None:
    parts: list[Member | Panel] = [*frame.members.values(), *frame.panels.values()]
    case = next((case for case in definitions.cases.values() if case.self_weight), None)
    if frame.plane == "XY" and case and any(part.material["density"] for part in parts):
        message = f"a frame in the XY plane cannot carry the self-weight of the case {quoted(case.id)}"
        reading.error(entry.at("plane"), f'{message}, which acts along Z; remove "plane" or "self_weight"')


def _member(spec: MemberSpec, entry: Entry, definitions: Definitions, inherited_reason: Text | None) -> Member:
    return Member(
        id=spec.id,
        start=spec.start,
        end=spec.end,
        section=definitions.sections[spec.section],
        material=definitions.materials[spec.material],
        kind=spec.kind,
        rotation=spec.rotation,
        release_start=frozenset(spec.release_start),
        release_end=frozenset(spec.release_end),
        group=spec.group,
        design_member=spec.design_member,
        excluded=spec.excluded or inherited_reason,
        location=entry.location,
        spring_start=stiffness_by_force(spec.spring_start),
        spring_end=stiffness_by_force(spec.spring_end),
        bedding_y=spec.bedding_y,
        bedding_z=spec.bedding_z,
    )


def _panel(spec: PanelSpec, entry: Entry, definitions: Definitions, inherited_reason: Text | None) -> Panel:
    material, excluded = definitions.materials[spec.material], spec.excluded or inherited_reason
    return Panel(spec.id, tuple(spec.nodes), material, spec.thickness, spec.group, excluded, entry.location)
