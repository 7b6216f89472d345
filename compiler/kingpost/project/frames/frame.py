"""Puts each frame together from its parts."""

from collections.abc import Mapping
from dataclasses import dataclass

from kingpost.codes.actions import LoadCase
from kingpost.codes.materials import Material
from kingpost.codes.sections import Section
from kingpost.project.entry import Entry
from kingpost.project.frames.loads import read_loads
from kingpost.project.frames.nodes import read_supports
from kingpost.project.frames.parts import names_in_use, read_structure
from kingpost.project.frames.rules import read_rules
from kingpost.project.model import Frame, Member, Panel, Text
from kingpost.project.prose import read_prose
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.frame import (
    FrameProse,
    FrameSpec,
    MemberSpec,
    PanelSpec,
)
from kingpost.project.wording import quoted


@dataclass(frozen=True)
class Definitions:
    """What the frames refer to. An item that is declared but missing here has its own error."""

    materials: Mapping[str, Material]
    sections: Mapping[str, Section]
    cases: Mapping[str, LoadCase]


def read_frames(reading: Reading, named: Named, definitions: Definitions) -> dict[str, Frame]:
    frames = {}
    spellings: dict[str, str] = {}
    for name, entry in named.entries.items():
        if (other := spellings.setdefault(name.casefold(), name)) != name:
            clash = f"the frames {quoted(other)} and {quoted(name)} differ only in case"
            reading.error(entry.location, f"{clash}, so their exported files would overwrite each other")
        if frame := _read_frame(reading, name, entry, definitions):
            frames[name] = frame
    return frames


def _read_frame(reading: Reading, name: str, entry: Entry, definitions: Definitions) -> Frame | None:
    spec = reading.validate(FrameSpec, entry)
    with_prose = reading.peek(FrameProse, entry)
    prose = read_prose(reading, with_prose.prose, entry.child("prose")) if with_prose and with_prose.prose else None
    skeleton, members, panels = read_structure(reading, entry)
    group_names = names_in_use("group", members, panels)
    reading.names.declare("group", group_names)
    supports = read_supports(reading, entry.child("supports"), skeleton)
    loads = read_loads(reading, entry.child("loads"), skeleton)
    groups = read_rules(reading, entry.child("groups"), "group", group_names, skeleton)
    chain_names = names_in_use("design_member", members)
    chains = read_rules(reading, entry.child("design_members"), "design member", chain_names, skeleton)
    if spec is None:
        return None

    def inherited_reason(group: str | None, design_member: str | None = None) -> Text | None:
        return chains.excluded.get(design_member) or groups.excluded.get(group) or spec.excluded

    frame = Frame(
        id=name,
        title=spec.title,
        prose=prose,
        plane=spec.plane,
        shear_deformation=spec.shear_deformation,
        nodes={key: node for key, node in skeleton.nodes.items() if key in skeleton.used_nodes},
        supports=supports,
        members={
            part.id: _member(part, source, definitions, inherited_reason(part.group, part.design_member))
            for part, source in members.sound
            if part.material in definitions.materials and part.section in definitions.sections
        },
        panels={
            part.id: _panel(part, source, definitions, inherited_reason(part.group))
            for part, source in panels.sound
            if part.material in definitions.materials
        },
        groups=groups.rules,
        design_members=chains.rules,
        loads=loads,
        location=entry.location,
    )
    _check_self_weight(reading, frame, entry, definitions)
    return frame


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
    )


def _panel(spec: PanelSpec, entry: Entry, definitions: Definitions, inherited_reason: Text | None) -> Panel:
    material, excluded = definitions.materials[spec.material], spec.excluded or inherited_reason
    return Panel(spec.id, tuple(spec.nodes), material, spec.thickness, spec.group, excluded, entry.location)
