"""Tells the positions that stand for more than is modelled: typical members, and bays that repeat."""

import math
from collections.abc import Iterable, Iterator

from kingpost.codes.building import Range
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.model import Take
from kingpost.project.model import Project
from kingpost.records import record

_SAME_LENGTH = 0.01


def reach_of(frame: Frame, axis: int, members: Iterable[str] | None = None) -> Range:
    places = [point[axis] for name in members or frame.members for point in frame.ends(name)]
    return min(places), max(places)


def size_of(reach: Range) -> float:
    return reach[1] - reach[0]


def fits_repeatedly(part: float, whole: float) -> bool:
    times = round(whole / part) if part > ROUNDING else 0
    return times > 1 and math.isclose(times * part, whole, rel_tol=_SAME_LENGTH)


def end_supports(frame: Frame, axis: int) -> list[str]:
    """Those at which the next bay would begin: both or none."""
    at_ends = [
        [node for node in frame.supports if abs(frame.nodes[node].position[axis] - end) <= ROUNDING]
        for end in reach_of(frame, axis)
    ]
    return [*at_ends[0], *at_ends[1]] if all(len(one) == 1 for one in at_ends) and at_ends[0] != at_ends[1] else []


def place_of(take: Take) -> tuple[object, ...]:
    return take.node, take.members, take.at, take.mirror_image


@record
class Repeats:
    project: Project

    def takes_of(self, source: Frame) -> Iterator[tuple[Frame, Take]]:
        return ((one, take) for one in self.project.frames.values() for take in one.takes if take.position == source.id)

    def is_typical(self, frame: Frame, axis: int) -> bool:
        """It is a slice across this axis, and nothing below it gathers such slices one by one."""
        if (frame.row and frame.row.axis == axis) or size_of(reach_of(frame, axis)) > ROUNDING:
            return False
        return not any(self._gathers(taker, axis) for taker, _ in self.takes_of(frame))

    def ends_meet(self, frame: Frame, axis: int) -> bool:
        """Both its ends rest on one place, so the engineer means it to be followed by another like it."""
        ends: dict[object, set[str]] = {}
        for taker, take in self.takes_of(frame):
            ends.setdefault((taker.id, place_of(take)), set()).add(take.support)
        wanted = set(end_supports(frame, axis))
        return bool(wanted) and any(wanted <= taken for taken in ends.values())

    def _gathers(self, taker: Frame, axis: int) -> bool:
        if size_of(reach_of(taker, axis)) <= ROUNDING:
            return not self.is_typical(taker, axis)
        return any(size_of(reach_of(taker, axis, [name])) > ROUNDING for name in taker.members)
