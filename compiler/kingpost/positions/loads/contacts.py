"""The faces on which positions rest on one another, from the sections of both."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from kingpost.codes.actions import CONCENTRATED, PATTERN, LoadCase
from kingpost.positions.loads.transfer import Transfer
from kingpost.project.frames.geometry import cross_axes
from kingpost.project.frames.model import Frame, Member, Vector
from kingpost.project.load_path.model import Take
from kingpost.project.sheeting.model import Sheeting
from kingpost.project.timberwork import Bearing, Contact

_STEEP = math.sin(math.radians(80))  # from here a member is a post, and takes a load on its end grain


def with_bearings(frame: Frame, receivers: Collection[Frame]) -> Frame:
    """A face is no larger than the timber below it, and as large as that where nobody states it."""
    bearings = dict(frame.bearings)
    for receiver in receivers:
        for take in receiver.takes:
            if take.position == frame.id and take.support in bearings:
                along = _heading(frame, _member_at(frame, take.support))
                for below in _below(receiver, take):
                    bearings[take.support] = _limited(bearings[take.support], frame, along, receiver, below)
    return replace(
        frame, bearings=bearings, sheeting=frame.sheeting and _on_its_purlins(frame, frame.sheeting, receivers)
    )


def _on_its_purlins(frame: Frame, sheeting: Sheeting, receivers: Iterable[Frame]) -> Sheeting:
    takes = [(receiver, take) for receiver in receivers for take in receiver.takes if take.position == frame.id]
    inner = [(receiver, take) for receiver, take in takes if take.support in list(frame.supports)[1:-1]]
    widths = [member.section.b for receiver, take in inner for member in _below(receiver, take)]
    return replace(sheeting, bearing=min(filter(None, (sheeting.bearing, *widths)), default=None))


def contacts(transfers: Iterable[Transfer], cases: Mapping[str, LoadCase]) -> Iterator[Contact]:
    for transfer in transfers:
        take, source, receiver = transfer.take, transfer.source, transfer.receiver
        forces = {name: _pressing(transfer, case, cases) for name, case in cases.items()}
        below = _below(receiver, take)
        for member in below[:1] if take.node else below:
            face = _face(source, take.support, _heading(receiver, member))
            if face and not _is_post(receiver, member) and member.material.is_timber:
                at = take.at if take.node is None else math.dist(*receiver.ends(member.id)) * (member.end == take.node)
                spacing = source.row.spacing if source.row and at is None else None
                width = min(face[1], _size_along(receiver, member, _across(_heading(receiver, member))))
                yield Contact(
                    source.id, member.id, at, spacing, face[0], width, forces, take.support, take.mirror_image
                )


def _pressing(transfer: Transfer, case: LoadCase, cases: Mapping[str, LoadCase]) -> float:
    """Any pattern may be the worst for this face, and a single force is not passed on."""
    if case.derived == CONCENTRATED:
        return 0.0
    parent = case.pattern_of if case.pattern_of and case.derived == PATTERN else case.id
    family = [parent, *(one.id for one in cases.values() if (one.pattern_of, one.derived) == (parent, PATTERN))]
    return max(float(transfer.reaction(name)[2]) for name in family)


def _below(receiver: Frame, take: Take) -> list[Member]:
    if take.node is None:
        return [receiver.members[name] for name in take.members]
    meeting = [one for one in receiver.members.values() if take.node in (one.start, one.end)]
    return sorted((one for one in meeting if one.kind != "tension_only"), key=lambda one: _is_post(receiver, one))[:1]


def _limited(bearing: Bearing, frame: Frame, along: Vector, receiver: Frame, below: Member) -> Bearing:
    length, width = (_size_along(receiver, below, direction) for direction in (along, _across(along)))
    if bearing.excluded or not length:
        return bearing
    if width < (bearing.width or _member_at(frame, bearing.node).section.b):
        bearing = replace(bearing, width=width)
    # How deep a seat is cut is the carpenter's choice, whatever lies below.
    return (
        bearing
        if bearing.seat or math.isinf(length)
        else replace(bearing, length=min(bearing.length or length, length))
    )


def _face(source: Frame, support: str, along: Vector) -> tuple[float, float] | None:
    """Its size along a direction in plan and across it, if it is known."""
    member, bearing = _member_at(source, support), source.bearings.get(support)
    if bearing is None and _is_post(source, member) and member.section.b:
        return _size_along(source, member, along), _size_along(source, member, _across(along))
    if bearing is None or bearing.length is None or bearing.excluded:
        return None
    own = _heading(source, member)
    size = bearing.length, bearing.width or member.section.b
    return size if abs(own[0] * along[0] + own[1] * along[1]) > math.sqrt(0.5) else (size[1], size[0])


def _member_at(frame: Frame, node: str) -> Member:
    """The flattest, which is the one that bears."""
    meeting = [one for one in frame.members.values() if node in (one.start, one.end)]
    return min(meeting or frame.members.values(), key=lambda one: _rise(frame, one))


def _rise(frame: Frame, member: Member) -> float:
    start, end = frame.ends(member.id)
    return abs(end[2] - start[2]) / math.dist(start, end)


def _is_post(frame: Frame, member: Member) -> bool:
    return _rise(frame, member) > _STEEP


def _heading(frame: Frame, member: Member) -> Vector:
    start, end = frame.ends(member.id)
    plan = math.dist(start[:2], end[:2]) or 1.0
    return ((end[0] - start[0]) / plan, (end[1] - start[1]) / plan, 0.0)


def _across(direction: Vector) -> Vector:
    return (-direction[1], direction[0], 0.0)


def _size_along(frame: Frame, member: Member, direction: Vector) -> float:
    """Of the member seen from above: infinite along a lying one, and 0 for a general section."""
    section, heading = member.section, _heading(frame, member)
    if not _is_post(frame, member) and abs(heading[0] * direction[0] + heading[1] * direction[1]) > math.sqrt(0.5):
        return math.inf
    if section.shape == "round":
        return section.b / math.sqrt(2)
    axes = cross_axes(*frame.ends(member.id), member.rotation)
    y, z = (abs(sum(a * b for a, b in zip(axes[name], direction, strict=True))) for name in "yz")
    return section.b if y >= z else section.h
