"""A beam's centre line, divided into members."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from string import ascii_uppercase

from kingpost.project.frames.geometry import ROUNDING
from kingpost.records import record

TIPS = ("tip1", "tip2")

Point = tuple[float, float]  # in plan from the first support, and up from it


@record
class Line:
    """Member n runs from node n to the next, both counted from 1."""

    nodes: Mapping[str, Point]
    supports: tuple[str, ...]

    @cached_property
    def distances(self) -> list[float]:
        """Of the nodes, along the line."""
        return list(accumulate((math.dist(*ends) for ends in pairwise(self.nodes.values())), initial=0.0))

    @property
    def length(self) -> float:
        return self.distances[-1]

    def locate(self, distance: float) -> tuple[int, float]:
        """The member, and the distance from its start."""
        number = next((n for n, end in enumerate(self.distances[1:], 1) if distance <= end), len(self.distances) - 1)
        return number, min(distance, self.length) - self.distances[number - 1]

    def pieces(self, start: float, end: float) -> Iterator[tuple[int, float, float]]:
        """The members between two distances, each with the distances that lie on it."""
        for number, (first, last) in enumerate(pairwise(self.distances), 1):
            if min(last, end) - max(first, start) > ROUNDING / 100:
                yield number, max(first, start), min(last, end)

    def plan_distance(self, distance: float) -> float:
        number, along = self.locate(distance)
        start, end = list(self.nodes.values())[number - 1 : number + 1]
        return start[0] + (end[0] - start[0]) * along / math.dist(start, end)


def straight_line(spans: Sequence[float], overhangs: tuple[float, float], pitch: float) -> Line:
    supports = dict(zip(ascii_uppercase, accumulate(spans, initial=0.0), strict=False))
    before = {TIPS[0]: -overhangs[0]} if overhangs[0] else {}
    beyond = {TIPS[1]: sum(spans) + overhangs[1]} if overhangs[1] else {}
    nodes = {name: (plan, plan * math.tan(pitch)) for name, plan in (before | supports | beyond).items()}
    return Line(nodes, tuple(supports))


def shaped_line(points: Sequence[Point]) -> Line:
    names = ["A", *(f"n{number}" for number in range(1, len(points) - 1)), "B"]
    return Line(dict(zip(names, points, strict=True)), ("A", "B"))
