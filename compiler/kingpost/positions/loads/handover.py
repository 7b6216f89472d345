"""Finds the supports whose load a position should take, and does not."""

import math
from collections.abc import Iterator
from itertools import pairwise

from kingpost.positions.loads.path import LoadPath
from kingpost.positions.loads.repeats import Repeats, end_supports, place_of, reach_of, size_of
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.mirror import half_width
from kingpost.project.load_path.model import ENVELOPE, Take
from kingpost.records import record

_NEARLY_ALL = 0.99


def handover_fault(path: LoadPath, taker: Frame) -> str | None:
    """The key of the first reason why this position gets less than rests on it."""
    faults = (_Handover(path, path.project.frames[take.position], taker, take).faults() for take in taker.takes)
    return next((fault for found in faults for fault in found), None)


@record
class _Handover:
    path: LoadPath
    source: Frame
    taker: Frame
    take: Take

    def faults(self) -> Iterator[str]:
        if self._row_in_part:
            yield "row_in_part"
        if self._twin_left:
            yield "twin_not_taken"
        for axis in (0, 1):
            if size_of(reach_of(self.taker, axis)) <= ROUNDING < size_of(reach_of(self.source, axis)):
                yield from self._bay_faults(axis)

    @property
    def _row_in_part(self) -> bool:
        """Unless the taker is a typical slice under the row, or itself one bay of many."""
        row, take, repeats = self.source.row, self.take, Repeats(self.path.project)
        if not row or self.path.share_taken(self.source, take.support, take.mirror_image) >= _NEARLY_ALL:
            return False
        return not (repeats.is_typical(self.taker, row.axis) or repeats.ends_meet(self.taker, row.axis))

    @property
    def _twin_left(self) -> bool:
        """The taker lies under the support on the other side too, which nothing takes."""
        building, source, take = self.path.project.building, self.source, self.take
        if not (building and source.mirrored) or self.path.share_taken(source, take.support, not take.mirror_image):
            return False
        own = source.nodes[take.support].position[0]
        twin = own if take.mirror_image else building.width - own
        low, high = reach_of(self.taker, 0)
        margin = max(half_width(self.taker, name) for name in self.taker.members) + ROUNDING
        return low - margin <= twin <= high + margin

    def _bay_faults(self, axis: int) -> Iterator[str]:
        """The source runs along this axis, and the taker across it."""
        source, row = self.source, self.taker.row if self.taker.row and self.taker.row.axis == axis else None
        taken = {
            one.support
            for one in self.taker.takes
            if one.position == source.id and place_of(one) == place_of(self.take)
        }
        ends = set(end_supports(source, axis))
        followed = bool(ends) and self._is_followed(axis)
        if followed and len(taken & ends) == 1:
            yield "one_end_only"
        if row is None:
            return
        places = {node: source.nodes[node].position[axis] for node in source.supports}
        ordered = sorted(places.values())
        if followed and row.spacing * _NEARLY_ALL > max(b - a for a, b in pairwise(ordered)):
            yield "row_spacing"
        steps = {node: (place - places[self.take.support]) / row.spacing for node, place in places.items()}
        free = {node for node, step in steps.items() if abs(step - round(step)) < 0.01}
        free -= {one.support for other, one in Repeats(self.path.project).takes_of(source) if other is not self.taker}
        stations = [{node} for node in free] + [ends] * (followed and ends <= free)
        if any(self._weight(one) * _NEARLY_ALL > max(self._weight(taken), 0) for one in stations):
            yield "not_the_worst_support"

    def _is_followed(self, axis: int) -> bool:
        """Whether another bay like the source rests on the taker."""
        reach, row, project = reach_of(self.source, axis), self.taker.row, self.path.project
        if row and row.axis == axis:
            return (row.length or math.inf) > 1.5 * size_of(reach)
        if project.building is None or not any(strip.surface in ENVELOPE for strip in self.source.strips):
            return False
        # A single taker may stand at a gable, or the next bay may be a position of its own.
        place = self.source.nodes[self.take.support].position[axis]
        clear = min(place, project.building.length - place)
        others = [reach_of(project.frames[one.position], axis) for one in self.taker.takes]
        has_neighbour = any(
            high - low > ROUNDING and not reach[0] < (low + high) / 2 < reach[1] for low, high in others
        )
        bay = size_of(reach)
        is_inner = clear > bay / 2 or ((self.taker.width or 0) > 0.75 * bay and project.building.length > 1.5 * bay)
        return axis == 1 and is_inner and not has_neighbour

    def _weight(self, supports: set[str]) -> float:
        """Under all that acts downwards."""
        cases = [one.id for one in self.path.project.cases.values() if one.action != "wind" and not one.pattern_of]
        reactions = self.path.reactions[self.source.id]
        return sum(float(reactions.at(support, case)[2]) for support in supports for case in cases)
