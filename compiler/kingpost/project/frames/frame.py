"""Puts each frame together from its parts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from kingpost.codes.actions import LoadCase
from kingpost.codes.materials import Material
from kingpost.codes.sections import Section
from kingpost.project.entry import Entry
from kingpost.project.frames.loads import read_loads
from kingpost.project.frames.nodes import read_nodes, read_supports
from kingpost.project.frames.rules import read_rules
from kingpost.project.frames.skeleton import Skeleton, check_skeleton
from kingpost.project.model import Frame, Member, Panel, Text
from kingpost.project.prose import read_prose
from kingpost.project.reading import Named, Reading
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.frame import (
    FramePlane,
    FrameProse,
    FrameSpec,
    MemberOutline,
    MemberSpec,
    PanelOutline,
    PanelSpec,
)
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.schema.names import read_name, read_word
from kingpost.project.tables.rows import read_items
from kingpost.project.wording import quoted

Outline = TypeVar("Outline", MemberOutline, PanelOutline)
Full = TypeVar("Full", MemberSpec, PanelSpec)


@dataclass(frozen=True)
class Definitions:
    """What the frames refer to. An item that is declared but missing here has its own error."""

    materials: Mapping[str, Material]
    sections: Mapping[str, Section]
    cases: Mapping[str, LoadCase]


@dataclass(frozen=True)
class _Parts(Generic[Outline, Full]):
    named: Named
    outlines: dict[str, Outline]
    sound: list[tuple[Full, Entry]]
    complete: bool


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
    skeleton, members, panels = _read_structure(reading, entry)
    supports = read_supports(reading, entry.child("supports"), skeleton)
    loads = read_loads(reading, entry.child("loads"), skeleton)
    known = skeleton.complete
    groups = read_rules(reading, entry.child("groups"), "group", skeleton.groups if known else None)
    chains = read_rules(
        reading, entry.child("design_members"), "design member", skeleton.design_members if known else None
    )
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


def _read_structure(
    reading: Reading, entry: Entry
) -> tuple[Skeleton, _Parts[MemberOutline, MemberSpec], _Parts[PanelOutline, PanelSpec]]:
    nodes = read_nodes(reading, entry.child("nodes"))
    members = _read_parts(reading, entry, "member", read_word, MemberOutline, MemberSpec)
    panels = _read_parts(reading, entry, "panel", read_name, PanelOutline, PanelSpec)
    if "members" in entry.given_keys and members.named.complete and not members.named.entries:
        reading.error(entry.at("members"), "the frame has no members")
    for member, source in members.sound:
        _check_releases(reading, member, source)
    with_plane = reading.peek(FramePlane, entry)
    complete = members.complete and panels.complete and bool(members.outlines)
    skeleton = Skeleton(with_plane.plane if with_plane else None, nodes, members.outlines, panels.outlines, complete)
    check_skeleton(reading, skeleton, members.named, panels.named)
    reading.names.declare("member", members.named.names if members.named.entries else None)
    reading.names.declare("group", skeleton.groups if complete else None)
    return skeleton, members, panels


def _read_parts(
    reading: Reading,
    frame: Entry,
    what: str,
    read_id: Callable[[object], str],
    outline: type[Outline],
    full: type[Full],
) -> _Parts[Outline, Full]:
    items = read_items(reading, frame.child(f"{what}s"), full)
    named = reading.by_id(items, "id", what, read_id)
    sound = [(spec, entry) for entry in items.entries if (spec := reading.validate(full, entry))]
    outlines = {name: part for name, entry in named.entries.items() if (part := reading.peek(outline, entry))}
    misspelt = is_misspelt(f"{what}s", frame, FrameSpec) or any(
        is_misspelt(key, entry, full) for entry in items.entries for key in keys_of(outline)
    )
    return _Parts(named, outlines, sound, named.complete and len(outlines) == len(named.entries) and not misspelt)


def _check_releases(reading: Reading, member: MemberSpec, entry: Entry) -> None:
    for key, releases in (("release_start", member.release_start), ("release_end", member.release_end)):
        if member.kind != "beam" and {"N", "Vy", "Vz"}.intersection(releases):
            reading.error(entry.at(key), f"{key}: a {member.kind} member is pinned and cannot release N, Vy or Vz")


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
