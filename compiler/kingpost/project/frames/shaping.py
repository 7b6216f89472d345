"""Reads the taper, curve and apexes of members."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from kingpost.codes.sections import at_depth
from kingpost.project.entry import Entry
from kingpost.project.frames.bearings import in_full
from kingpost.project.frames.geometry import NEGLIGIBLE, cross_axes
from kingpost.project.frames.model import Member, Vector
from kingpost.project.frames.skeleton import Skeleton
from kingpost.project.reading import Reading
from kingpost.project.schema.frame import MemberSpec
from kingpost.project.schema.glulam import ApexSpec
from kingpost.project.schema.names import read_word
from kingpost.project.timberwork import Apex, Shaping
from kingpost.project.wording import quoted

_KEYS = ("depth_start", "depth_end", "sawn_edge", "radius", "lamella", "load_on_top")
_CLEAR_TURN = math.radians(0.2)  # more than rounded coordinates leave
_RADIUS_TOLERANCE = 1.25


def shaped(reading: Reading, member: Member, spec: MemberSpec, entry: Entry) -> Member:
    """The member with its shaping, and with the section of its middle."""
    if spec.model_fields_set.isdisjoint(_KEYS):
        return member
    section = member.section
    depths = spec.depth_start or section.h, spec.depth_end or section.h
    faults = list(_faults(member, spec, depths))
    for key, fault in faults:
        reading.error(entry.at(key), f"{key}: {fault}")
    if faults or not (spec.depth_start or spec.depth_end or spec.radius):
        return member
    if depths != (section.h, section.h):
        section = at_depth(section, sum(depths) / 2)
    shaping = Shaping(depths, spec.sawn_edge, spec.radius, spec.lamella, spec.load_on_top)
    return replace(member, section=section, shaping=shaping)


def _faults(member: Member, spec: MemberSpec, depths: tuple[float, float]) -> Iterator[tuple[str, str]]:
    first = next(key for key in _KEYS if key in spec.model_fields_set)
    if member.section.shape != "rectangle":
        yield first, f"only a rectangle can be tapered or curved, and {quoted(member.section.name)} is none"
        return
    if member.kind != "beam":
        yield first, f"only a beam can be tapered or curved, and this is a {member.kind} member"
    if spec.sawn_edge and not (spec.depth_start or spec.depth_end):
        yield "sawn_edge", 'only a tapered member has one; add "depth_start" and "depth_end"'
    if spec.radius is None:
        if spec.lamella:
            yield "lamella", 'it counts only in a curved member; add "radius"'
    elif abs(spec.radius) <= max(depths) / 2:
        yield "radius", f"it must exceed half the depth, {max(depths) / 2:g} mm; leave it out for a straight member"
    elif not spec.lamella:
        yield "radius", 'a curved member needs "lamella", the thickness of its lamellae'
    if spec.lamella and spec.lamella > min(depths):
        yield "lamella", f"{spec.lamella:g} mm is more than the member's depth"


def check_curves(reading: Reading, members: Mapping[str, Member], skeleton: Skeleton) -> None:
    """The sign of a radius decides which moment tears the lamellae apart, so it must agree with the nodes."""
    curved = {one.id: one.shaping.radius for one in members.values() if one.shaping and one.shaping.radius}
    at_node: dict[str, list[Member]] = defaultdict(list)
    for member in map(members.__getitem__, curved):
        for node, released in ((member.start, member.release_start), (member.end, member.release_end)):
            if "My" not in released and (ends := _ends(member, skeleton)) and math.dist(*ends) > NEGLIGIBLE:
                at_node[node].append(member)
    bends: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for node, meeting in at_node.items():
        for one, other in (meeting, meeting[::-1]) if len(meeting) == 2 else ():
            bends[one.id].append(_bend(one, other, node, skeleton))
    for name, found in bends.items():
        member, radius = members[name], curved[name]
        turns = [(turn * math.copysign(1, radius), length) for turn, length in found]
        if all(turn < -_CLEAR_TURN for turn, _ in turns):
            message = f"the nodes curve the member {quoted(name)} the other way; it is positive with the centre towards"
            reading.error(member.location, f"radius: {message} local -z, as in an arch")
        elif all(turn > _CLEAR_TURN + _RADIUS_TOLERANCE * length / abs(radius) for turn, length in turns):
            by_nodes = max(length / turn for turn, length in turns)
            reading.doubt(member.location, "radius", member=name, value=by_nodes / 1000)


def _ends(member: Member, skeleton: Skeleton) -> tuple[Vector, Vector] | None:
    outline = skeleton.members.get(member.id)
    return skeleton.ends(outline) if outline else None


def _bend(member: Member, other: Member, node: str, skeleton: Skeleton) -> tuple[float, float]:
    """The angle by which the other member turns towards this one's -z, and their mean length."""
    start, end, here, far = (
        skeleton.nodes[name].position
        for name in (member.start, member.end, node, other.end if other.start == node else other.start)
    )
    z = cross_axes(start, end, member.rotation)["z"]
    drop = sum((a - b) * c for a, b, c in zip(here, far, z, strict=True)) / math.dist(here, far)
    return math.asin(max(-1.0, min(1.0, drop))), (math.dist(start, end) + math.dist(here, far)) / 2


def read_apexes(reading: Reading, table: Entry, members: Mapping[str, Member], skeleton: Skeleton) -> tuple[Apex, ...]:
    apexes = []
    for node, entry in reading.named(table, read_word).entries.items():
        spec = reading.validate(ApexSpec, in_full(entry, "slope"))
        try:
            reading.names.resolve("node", node)
        except ValueError as fault:
            reading.error(entry.location, f"apex: {fault}")
            continue
        if sum(_deepens_towards(member, node) for member in members.values()) == 2:
            apexes += [Apex(node, spec.slope)] if spec else []
        elif skeleton.complete and len(members) == len(skeleton.members):
            message = f"two tapered members must be rigidly joined at {quoted(node)}, each with its deeper end"
            reading.error(entry.location, f"apex: {message}")
    return tuple(apexes)


def _deepens_towards(member: Member, node: str) -> bool:
    if not member.shaping or not member.shaping.is_tapered:
        return False
    start, end = member.shaping.depths
    deeper, released = (member.start, member.release_start) if start > end else (member.end, member.release_end)
    return deeper == node and "My" not in released
