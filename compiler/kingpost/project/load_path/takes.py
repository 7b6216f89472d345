"""Reads the supports of other positions that rest on a frame."""

import math
from collections.abc import Iterator

from kingpost.project.entry import Entry
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import Frame, Vector
from kingpost.project.load_path.model import Take
from kingpost.project.load_path.order import take_entries
from kingpost.project.load_path.setting import Setting
from kingpost.project.reading import Reading
from kingpost.project.schema.load_path import TakeSource, TakeSpec
from kingpost.project.wording import listed, quoted, suggestion
from kingpost.records import record

_ALIGNED = math.cos(math.radians(2))


@record
class Source:
    """A support that is to be taken."""

    frame: Frame
    support: str
    mirror_image: bool
    place: Vector
    has_twin: bool  # on the other side of the building, and not at the same place

    @property
    def name(self) -> str:
        return quoted(f"{self.frame.id}.{self.support}")


def find_source(reading: Reading, entry: Entry, setting: Setting) -> Source | None:
    """None where the entry or the position that it names is at fault."""
    spec = reading.peek(TakeSource, entry)
    if not spec or not (frame := setting.positions.get(spec.source[0])):
        return None
    support = spec.source[1]
    if support not in frame.supports:
        fault = f"{quoted(frame.id)} has no support {quoted(support)}{suggestion(support, frame.supports)}"
        reading.error(entry.at("from"), fault)
        return None
    x, y, z = frame.nodes[support].position
    across = setting.building.width - x if frame.mirrored and setting.building else x
    has_twin = abs(across - x) > 2 * ROUNDING
    if spec.mirror_image and not has_twin:
        reading.error(entry.at("mirror_image"), f"mirror_image: {quoted(frame.id)} has no twin of this support")
        return None
    return Source(frame, support, spec.mirror_image, (across if spec.mirror_image else x, y, z), has_twin)


def read_takes(reading: Reading, frame: Frame, entry: Entry, setting: Setting, width: float | None) -> tuple[Take, ...]:
    takes: list[Take] = []
    for item in take_entries(entry):
        spec, source = reading.validate(TakeSpec, item), find_source(reading, item, setting)
        if not spec or not source:
            continue
        members = tuple(one.id for one in frame.members.values() if one.id == spec.member or _in(spec.group, one.group))
        take = Take(source.frame.id, source.support, source.mirror_image, item.location, spec.node, members, spec.at)
        faults = list(_target_faults(spec, frame)) or [
            *_row_faults(take, source, frame, width),
            *_side_faults(source, frame),
            *_repeats(take, source, takes, [one for other in setting.positions.values() for one in other.takes]),
        ]
        for fault in faults:
            reading.error(item.location, f"takes: {fault}")
        takes.append(take)
        if source.frame.mirrored and not source.has_twin:
            takes.append(Take(take.position, take.support, True, take.location, take.node, take.members, take.at))
    return tuple(takes)


def _in(wanted: str | None, group: str | None) -> bool:
    return wanted is not None and wanted == group


def _target_faults(spec: TakeSpec, frame: Frame) -> Iterator[str]:
    if sum(target is not None for target in (spec.node, spec.member, spec.group)) != 1:
        yield 'say where it rests, with one of "node", "member" and "group"'
    elif spec.at is not None and spec.member is None:
        yield '"at" is a place on a "member"'
    elif spec.node is not None and spec.node not in frame.nodes:
        yield f"no member uses the node {quoted(spec.node)}, so the load would be lost"
    elif spec.node is None:
        members = [one for one in frame.members.values() if one.id == spec.member or _in(spec.group, one.group)]
        if not members or any(one.kind == "tension_only" for one in members):
            yield "it must rest on members that can take a load"
        elif spec.at is not None and spec.at > math.dist(*frame.ends(members[0].id)) + ROUNDING:
            yield f"{spec.at / 1000:g} m is past the end of the member {quoted(members[0].id)}"


def _row_faults(take: Take, source: Source, frame: Frame, width: float | None) -> Iterator[str]:
    row, at_a_point = source.frame.row, take.node is not None or take.at is not None
    if row is None:
        if not at_a_point:
            yield f'{source.name} is a single support; say where it rests with "at"'
        elif frame.row:
            yield f"{source.name} is a single support, but this is a row; give the one below it a position of its own"
    elif at_a_point:
        if not (frame.row.axis == row.axis if frame.row else width):
            yield f'{source.name} is a row of supports; a point takes a share of it, given by "spacing" or "width"'
    elif astray := [name for name in take.members if not _runs_along(frame, name, row.axis, row.slope)]:
        direction = f"{'XY'[row.axis]}{f' at {math.degrees(row.slope):.1f} deg' if row.slope else ''}"
        yield f"{source.name} is a row of supports along {direction}, but the members {listed(astray)} are not"


def _runs_along(frame: Frame, member: str, axis: int, slope: float) -> bool:
    start, end = frame.ends(member)
    along = (end[axis] - start[axis]) * math.cos(slope) + (end[2] - start[2]) * math.sin(slope)
    return abs(along) >= _ALIGNED * math.dist(start, end)


def _side_faults(source: Source, frame: Frame) -> Iterator[str]:
    if frame.mirrored and not source.has_twin:
        yield f"{source.name} has no twin on the other side of the building, so this position cannot be mirrored"


def _repeats(take: Take, source: Source, own: list[Take], others: list[Take]) -> Iterator[str]:
    """A row may rest on several beams, one after another, but not twice on one place."""
    if source.frame.row:
        own = [one for one in own if (one.node, one.at) == (take.node, take.at)]
        own, others = [one for one in own if one.node or set(one.members) & set(take.members)], []
    for other in (*own, *others):
        if (other.position, other.support, other.mirror_image) == (take.position, take.support, take.mirror_image):
            yield f"{source.name} is already taken at {other.location}"
