"""The spans of a frame, and the sets of them that an imposed load covers in turn."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence

from kingpost.project.frames.model import Beam, Frame
from kingpost.records import record

MOST_SPANS = 12  # beyond them, a frame is loaded by halves


@record
class Span:
    """Members in a line from one support or joint to the next."""

    members: tuple[str, ...]
    nodes: tuple[str, ...]
    centre: tuple[float, ...]
    worst_place: tuple[str, float]  # for a concentrated load: a member and the distance from its start


def find_spans(frame: Frame, chosen: Collection[str]) -> list[Span]:
    """Those that hold any of the chosen members, in order along X and then Y."""
    at_node: dict[str, list[str]] = defaultdict(list)
    for member in frame.members.values():
        at_node[member.start].append(member.id)
        at_node[member.end].append(member.id)
    spans, seen = [], set[str]()
    for first in (name for name in frame.members if name in chosen):
        if first not in seen:
            members, nodes = [first], [frame.members[first].start, frame.members[first].end]
            for _ in range(2):
                while len(meeting := at_node[nodes[-1]]) == 2 and nodes[-1] not in frame.supports:
                    following = frame.members[meeting[meeting[0] == members[-1]]]
                    if following.id in members or following.id not in chosen:
                        break
                    members.append(following.id)
                    nodes.append(following.end if following.start == nodes[-1] else following.start)
                members, nodes = members[::-1], nodes[::-1]
            seen.update(members)
            free = [len(at_node[node]) == 1 and node not in frame.supports for node in (nodes[0], nodes[-1])]
            spans.append(_span(frame, members, nodes, 0.0 if free[0] else 1.0 if free[1] else 0.5))
    return sorted(spans, key=lambda span: span.centre)


def _span(frame: Frame, members: list[str], nodes: list[str], share: float) -> Span:
    lengths = [math.dist(*frame.ends(name)) for name in members]
    remaining, index = share * sum(lengths), 0
    while index < len(members) - 1 and remaining > lengths[index]:
        remaining, index = remaining - lengths[index], index + 1
    at = remaining if frame.members[members[index]].start == nodes[index] else lengths[index] - remaining
    ends = (frame.nodes[node].position for node in (nodes[0], nodes[-1]))
    centre = tuple(round((a + b) / 2, 1) for a, b in zip(*ends, strict=True))
    return Span(tuple(members), tuple(nodes), centre, (members[index], max(at, 0.0)))


def patterns(frame: Frame, spans: Sequence[Span]) -> list[frozenset[int]]:
    """Alternate spans, for each span's moment; then both beside each support, and the rest, for that support's."""
    if frame.sheeting and spans:
        # Lapped sheets do not act on one another, so all take their patterns at once.
        places = [frame.sheeting.place_in_sheet[span.members[0]] for span in spans]
        sets = _of_continuous(max(places) + 1)
        return list(dict.fromkeys(frozenset(n for n, place in enumerate(places) if place in one) for one in sets))
    count = len(spans)
    found = _of_continuous(count) if count <= MOST_SPANS else []
    if not isinstance(frame.written_out, Beam) and count > 1:
        axis = int(spans[-1].centre[0] - spans[0].centre[0] < 1)
        middle = (min(span.centre[axis] for span in spans) + max(span.centre[axis] for span in spans)) / 2
        for side in (1, -1):
            found.append(frozenset(n for n, span in enumerate(spans) if side * (span.centre[axis] - middle) <= 1))
    return list(dict.fromkeys(found))


def _of_continuous(count: int) -> list[frozenset[int]]:
    found = [frozenset(range(first, count, 2)) for first in (0, 1)]
    for left in range(count - 1):
        pair = frozenset([*range(left, -1, -2), *range(left + 1, count, 2)])
        found += [pair, frozenset(range(count)) - pair]
    return found
