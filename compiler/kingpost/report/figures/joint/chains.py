"""Dimension chains in any direction. Every link gets its figure, however short it is on paper."""

from collections.abc import Iterable
from itertools import groupby, pairwise

import numpy as np

from kingpost.records import record
from kingpost.report.figures.dimensions import draw_dimension_line
from kingpost.report.figures.geometry import RIGHT, UP, Floats, rectangles
from kingpost.report.figures.joint.bodies import Span, about_zero, zigzag
from kingpost.report.figures.joint.detail import WIDTH, Detail, millimetres
from kingpost.report.figures.labels import Label
from kingpost.report.figures.style import DARK_GREY, INK, WHITE, Layer, Lettering, Pen
from kingpost.report.figures.text import single_line

FIGURE = Lettering(points=7)

_EXTENSION = Pen(Layer.RESULT, DARK_GREY, 0.08, obstacle=0.3)
_POINTER = Pen(Layer.LABELS, DARK_GREY, 0.1)
_SHORTENED = Pen(Layer.SYMBOLS, INK, 0.18)
_BLANK = Pen(Layer.HINGES, None, fill=WHITE)
_CLEARANCE = 2.0
_BETWEEN_FIGURES = 0.8
_CLOSEST_TICKS = 1.2


@record
class _Link:
    marks: list[float]  # on paper; more than two where equal links share a figure
    label: Label
    shortened: bool

    @property
    def middle(self) -> float:
        return (self.marks[0] + self.marks[-1]) / 2


def draw_chain(
    view: Detail,
    marks: Iterable[float],
    outward: Floats,
    start: float,
    along: Floats | None = None,
    shown: Span = (-np.inf, np.inf),
    prefix: str = "",
) -> None:
    """Beyond all that is drawn on that side. Its extension lines begin at `start`, measured outward from the node.

    A link that leaves what is `shown` is drawn shortened, with its true figure.
    """
    along = (RIGHT if outward[1] else UP) if along is None else along
    links = _links(view, sorted({round(float(mark), 3) for mark in marks}), along, shown, prefix)
    if not links:
        return
    halves = np.array([link.label.half_size @ np.abs(along) for link in links]) + _BETWEEN_FIGURES / 2
    places = _spread(np.array([link.middle for link in links]), halves)
    ticks = np.array(sorted({mark for link in links for mark in link.marks}))
    # Figures stand above or to the left of their line, as the rules of drawing have it; outside an oblique one.
    side = UP if abs(along[1]) < 1e-6 else -RIGHT if abs(along[0]) < 1e-6 else outward
    astray = [abs(place - link.middle) > _leeway(link) for link, place in zip(links, places, strict=True)]
    lift = 1.5 if any(astray) else 0.6
    depth = max(2 * float(link.label.half_size @ np.abs(side)) for link in links) + lift
    reach = min(ticks[0], places[0] - halves[0]), max(ticks[-1], places[-1] + halves[-1])
    offset = _outside(view, along, outward, reach) + (depth + 1 if side @ outward < 0 else _CLEARANCE)
    points = np.outer(ticks, along) + offset * outward
    draw_dimension_line(view.sheet, points)
    feet = np.outer(ticks, along) + min(start / view.reduction + 0.8, offset - 1) * outward
    view.sheet.stroke(_EXTENSION, np.stack([feet, points + outward], axis=1))
    view.take(points[[0, -1]] + 0.6 * outward)
    for link, place, is_astray in zip(links, places, astray, strict=True):
        middle, foot = link.middle * along + offset * outward, place * along + offset * outward + lift * side
        centre = foot + side * (link.label.half_size @ np.abs(side))
        view.sheet.shape(_BLANK, rectangles(view.pin(link.label, centre, np.zeros(2)).box))
        if is_astray:
            view.sheet.stroke(_POINTER, np.array([middle, foot]))
        if link.shortened:
            view.sheet.stroke(_SHORTENED, zigzag(middle, 0.65 * along))


def edges_around(size: float, places: Floats) -> list[float]:
    """The marks of a pattern between two edges. Edges that it overruns are left out: they would split its links."""
    return [*places, *(about_zero(size) if np.abs(places).max() < size / 2 else ())]


def _links(view: Detail, marks: list[float], along: Floats, shown: Span, prefix: str) -> list[_Link]:
    def link(places: list[float], text: str) -> _Link:
        drawn = view.paper(np.clip(places, *shown)).tolist()
        label = single_line(prefix + text, WIDTH, FIGURE, sideways=abs(along[0]) < 1e-6)
        crowded = len(drawn) > 2 and drawn[1] - drawn[0] < _CLOSEST_TICKS
        shortened = places[0] < shown[0] - 0.01 or places[-1] > shown[1] + 0.01
        return _Link([drawn[0], drawn[-1]] if crowded else drawn, label, shortened)

    links = []
    pairs = [(first, second) for first, second in pairwise(marks) if second - first >= 0.05]
    for text, run in groupby(pairs, key=lambda pair: millimetres(round(pair[1] - pair[0], 2), view.words)):
        equal = list(run)
        singles = [link(list(pair), text) for pair in equal]
        needed = 2 * singles[0].label.half_size @ np.abs(along) + _BETWEEN_FIGURES
        if len(equal) > 2 and (equal[0][1] - equal[0][0]) / view.reduction < needed:
            singles = [link([equal[0][0], *(second for _, second in equal)], f"{len(equal)} × {text}")]
        links += singles
    return links


def _leeway(link: _Link) -> float:
    """How far a figure may stand from the middle of its link and still be read as belonging to it."""
    return max((link.marks[-1] - link.marks[0]) / 2 - 0.5, 0.4)


def _spread(wanted: Floats, halves: Floats) -> Floats:
    """The centres nearest to the wanted ones at which figures of these half lengths stay apart."""
    packed = 2 * np.cumsum(halves) - halves
    clusters: list[list[float]] = []
    for shift in (wanted - packed).tolist():
        clusters.append([shift])
        while len(clusters) > 1 and np.mean(clusters[-2]) > np.mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    return np.asarray(packed + np.concatenate([np.full(len(one), np.mean(one)) for one in clusters]))


def _outside(view: Detail, along: Floats, outward: Floats, reach: Span) -> float:
    places = view.taken @ along
    beside = view.taken[(places > reach[0] - 2) & (places < reach[1] + 2)]
    return float(((beside if len(beside) else view.taken) @ outward).max())
