"""A written frame of unlikely size, or with parts that look joined and are not."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from kingpost.project.diagnostics import Diagnostic
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import Frame, Member, Panel
from kingpost.project.plausibility.doubts import doubt
from kingpost.project.plausibility.ranges import Usual

EXTENT = Usual(0.2, 1000, "m")
LONGEST_MEMBER = 100  # m
_PAIRS_AT_ONCE = 200_000
# The axes, and a direction across each on which the rows of a grid do not line up.
_SKEW = (math.cos(1), math.sin(1))
_DIRECTIONS = np.array([*np.eye(3), (0, *_SKEW), (_SKEW[0], 0, _SKEW[1]), (*_SKEW, 0)])

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]


def geometry_doubts(frame: Frame) -> Iterator[Diagnostic]:
    members, names = list(frame.members.values()), list(frame.nodes)
    index = {name: number for number, name in enumerate(names)}
    points = np.array([node.position for node in frame.nodes.values()])
    ends = np.array([(index[one.start], index[one.end]) for one in members])
    extent = float(np.ptp(points, axis=0).max()) / EXTENT.factor
    if not EXTENT.least <= extent <= EXTENT.most:
        yield doubt(frame.location, "extent", position=frame.id, value=extent, least=EXTENT.least, most=EXTENT.most)
        return
    lengths = np.linalg.norm(points[ends[:, 1]] - points[ends[:, 0]], axis=1) / EXTENT.factor
    for number in np.flatnonzero(lengths > LONGEST_MEMBER):
        yield doubt(members[number].location, "long_member", member=members[number].id, value=float(lengths[number]))
    yield from _duplicates("duplicate_member", members, [frozenset((one.start, one.end)) for one in members])
    panels = list(frame.panels.values())
    yield from _duplicates("duplicate_panel", panels, [frozenset(one.nodes) for one in panels])
    yield from _passed_nodes(members, names, points, ends)


def _duplicates(kind: str, parts: Sequence[Member | Panel], nodes: Sequence[frozenset[str]]) -> Iterator[Diagnostic]:
    first: dict[frozenset[str], Member | Panel] = {}
    for part, own in zip(parts, nodes, strict=True):
        if (other := first.setdefault(own, part)) is not part:
            yield doubt(part.location, kind, first=other.id, second=part.id)


def _passed_nodes(members: Sequence[Member], names: Sequence[str], points: Floats, ends: Ints) -> Iterator[Diagnostic]:
    """One for each member that passes through nodes: as an overlap, if another member runs along it from there."""
    passed: dict[int, list[int]] = defaultdict(list)
    for member, node in nodes_on_members(points, ends):
        passed[member].append(node)
    meeting: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for number, (start, end) in enumerate(ends.tolist() if passed else ()):
        meeting[start].append((number, end))
        meeting[end].append((number, start))
    overlaps = set()
    for number, nodes in passed.items():
        host, (start, end) = members[number], points[ends[number]]
        others, far = np.array([pair for node in nodes for pair in meeting[node]], dtype=np.intp).reshape(-1, 2).T
        along = others[_offsets(points[far], start, end)[1] <= ROUNDING].tolist()
        if along and (pair := frozenset((number, along[0]))) not in overlaps:
            overlaps.add(pair)
            yield doubt(host.location, "overlap", first=host.id, second=members[along[0]].id)
        elif not along and host.kind != "tension_only":  # a brace is meant to pass
            yield doubt(host.location, "node_on_member", node=names[min(nodes)], member=host.id)


def nodes_on_members(points: Floats, ends: Ints) -> Iterator[tuple[int, int]]:
    """Each member with the nodes between its ends, sought in the slice of sorted nodes that holds the fewest."""
    heights = _DIRECTIONS @ points.T
    order = heights.argsort(axis=1, kind="stable")
    slices = np.array(
        [
            [
                np.searchsorted(own[by], own[ends].min(axis=1) - ROUNDING),
                np.searchsorted(own[by], own[ends].max(axis=1) + ROUNDING, "right"),
            ]
            for own, by in zip(heights, order, strict=True)
        ]
    )
    direction = (slices[:, 1] - slices[:, 0]).argmin(axis=0)
    first, last = slices[direction, :, np.arange(len(ends))].T
    counts = last - first
    cuts = np.flatnonzero(np.diff(counts.cumsum() // _PAIRS_AT_ONCE)) + 1
    for begin, stop in pairwise([0, *cuts, len(ends)]):
        member = np.repeat(np.arange(begin, stop), counts[begin:stop])
        node = order[direction[member], first[member] + np.arange(len(member)) - np.searchsorted(member, member)]
        inward, aside = _offsets(points[node], points[ends[member, 0]], points[ends[member, 1]])
        on = (inward > ROUNDING) & (aside <= ROUNDING)
        yield from zip(member[on].tolist(), node[on].tolist(), strict=True)


def _offsets(points: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """How far each point lies along the line from the nearer end, and how far beside it."""
    length = np.linalg.norm(end - start, axis=-1)
    axis = (end - start) / length[..., None]
    along = ((points - start) * axis).sum(axis=-1)
    return np.minimum(along, length - along), np.linalg.norm(points - start - along[..., None] * axis, axis=-1)
