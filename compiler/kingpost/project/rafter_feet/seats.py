"""Finds the rafter at a support, and whether it meets the foot as the method assumes."""

import math
from collections.abc import Iterable, Iterator

from kingpost.codes.rafter_foot import ON_TIMBER, covers_timber
from kingpost.project.frames.model import Frame, Member, Vector
from kingpost.project.rafter_feet.model import Seat

_ASKEW = math.radians(1)


def find_seat(foot_type: str, frame: Frame, support: str, positions: Iterable[Frame]) -> Seat | None:
    """The steepest member is the rafter. None if no member ends at the support."""
    ways = {one.id: leaving(frame, one, support) for one in frame.members.values() if support in (one.start, one.end)}
    if not ways:
        return None
    rafter = frame.members[max(ways, key=lambda name: ways[name][2])]
    way = ways.pop(rafter.id)
    others = [frame.members[name] for name in ways]
    chord = others[0] if foot_type == ON_TIMBER and len(others) == 1 else None
    hosts = [(frame, chord)] if chord else list(_below(frame.id, support, positions))
    reason = None
    if any(other[2] < -_ASKEW for other in ways.values()):
        reason = "foot_overhang"
    elif others and not chord:
        reason = "foot_other_members"
    elif not _is_upright_rectangle(rafter) or _is_notched(frame, support):
        reason = "foot_section"
    elif hosts and not (foot_type == ON_TIMBER and all(_is_joist(*host, rafter, way) for host in hosts)):
        reason = "foot_host"
    pitch = math.atan2(way[2], math.hypot(*way[:2]))
    return Seat(support, rafter.section, rafter.material, pitch, rafter.id, chord.id if chord else None, reason)


def leaving(frame: Frame, member: Member, node: str) -> Vector:
    """The unit vector from this end along the member."""
    start, end = frame.ends(member.id)
    length = math.dist(start, end) * (1 if member.start == node else -1)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length, (end[2] - start[2]) / length


def _below(position: str, support: str, positions: Iterable[Frame]) -> Iterator[tuple[Frame, Member]]:
    for frame in positions:
        for take in (one for one in frame.takes if (one.position, one.support) == (position, support)):
            yield from (
                (frame, one)
                for one in frame.members.values()
                if one.id in take.members or take.node in (one.start, one.end)
            )


def _is_upright_rectangle(member: Member) -> bool:
    return member.section.shape == "rectangle" and not member.shaping and abs(math.sin(member.rotation)) < _ASKEW


def _is_notched(frame: Frame, support: str) -> bool:
    return frame.openings is not None and any(one.support == support for one in frame.openings.notches)


def _is_joist(frame: Frame, host: Member, rafter: Member, way: Vector) -> bool:
    """Level, under the rafter and along it, and no narrower or weaker than the method needs."""
    x, y, z = leaving(frame, host, host.start)
    along = abs(z) < _ASKEW and abs(x * way[1] - y * way[0]) < _ASKEW
    return along and _is_upright_rectangle(host) and host.section.b >= rafter.section.b and covers_timber(host.material)
