"""The position plan: every position in its place, from above or from the front gable."""

from collections.abc import Callable, Sequence

import numpy as np

from kingpost.records import record
from kingpost.report.figures.compose import compose
from kingpost.report.figures.dimensions import draw_dimensions
from kingpost.report.figures.geometry import Floats, length, rectangles, turned, unit
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, GREY, INK, LIGHT_GREY, TIE_DASHES, Layer, Lettering, Pen
from kingpost.report.figures.view import View
from kingpost.report.fonts import SEMIBOLD

_NAME = Lettering(ACCENT, SEMIBOLD, framed=True, points=7.5)
_OUTLINE = Pen(Layer.PANELS, GREY, 0.25, (2.4, 0.8), obstacle=0.1)
_COPY = Pen(Layer.BACKGROUND, LIGHT_GREY, 0.2, obstacle=0.02)
_TIE = Pen(Layer.BACKGROUND, GREY, 0.15, TIE_DASHES, obstacle=0.1)
_END_ON = Pen(Layer.SYMBOLS, None, fill=INK)
_PIER = Pen(Layer.SYMBOLS, GREY, 0.25)
_DOT = 0.8  # half the side of a member that is seen end on
_MANY = 60
_PLAN_HEIGHT, _SECTION_HEIGHT = 94, 56  # which share a page with the table of positions


@record
class Part:
    """Bars, each as its two ends in space."""

    name: str
    bars: Floats
    copies: Floats  # the other members of its row
    ties: bool = False
    detail: bool = False  # a joint or a foot, whose bars have no length


def draw_plan(
    parts: Sequence[Part],
    outline: Floats,
    supports: Floats,
    up: int,
    length_text: Callable[[float], str],
    width_mm: float,
    row_starts: Floats | None = None,
    on_walls: Floats | None = None,
) -> str:
    """X runs to the right and the axis `up` upwards. `outline` is the building's edges; `supports` get dimensions.

    So do `row_starts`, where there is room. `on_walls` are the supports that rest on what the model does not hold.
    """
    view = View(np.eye(3)[0], np.eye(3)[up], plane=True)
    bars = np.concatenate([outline, *(part.bars for part in parts), *(part.copies for part in parts)])
    crowded = sum(len(part.bars) for part in parts if not part.detail) > _MANY

    def paint(stage: Stage) -> None:
        stage.sheet.stroke(_OUTLINE, stage.paper(outline))
        if on_walls is not None and len(on_walls):
            places = np.unique(stage.paper(on_walls).round(2), axis=0)
            stage.sheet.shape(_PIER, rectangles(np.hstack([places - 1.6 * _DOT, places + 1.6 * _DOT])))
        for part in parts:
            ends = stage.paper(part.bars)
            if part.detail:
                continue
            end_on = length(ends[:, 1] - ends[:, 0]) < 0.3
            stage.sheet.stroke(_COPY, stage.paper(part.copies))
            stage.sheet.stroke(
                _TIE if part.ties else Pen(Layer.STRUCTURE, INK, 0.2 if crowded else 0.55, obstacle=0.3), ends[~end_on]
            )
            dots = np.unique(ends[end_on, 0].round(2), axis=0)
            size = _DOT * (0.6 if crowded else 1)
            stage.sheet.shape(_END_ON, rectangles(np.hstack([dots - size, dots + size])))
        draw_dimensions(
            stage, length_text, stage.paper(supports), None if row_starts is None else stage.paper(row_starts)
        )
        for number, part in enumerate(parts):
            stage.sheet.label(_label(part, stage, (number + 0.5) / len(parts)))

    return compose(_corners(bars), view, width_mm, paint, height=_PLAN_HEIGHT if up == 1 else _SECTION_HEIGHT)


def _label(part: Part, stage: Stage, share: float) -> Label:
    """Each part has its own share of the way along the diagonal, so that the names spread over the drawing."""
    ends = stage.paper(part.bars)
    target = stage.outline[0] + share * (stage.outline[1] - stage.outline[0])
    chosen = ends[np.argsort(length(ends.mean(axis=1) - target).round(2), kind="stable")[:12]]
    anchors = np.concatenate([chosen[:, 0] + share * (chosen[:, 1] - chosen[:, 0]) for share in (0.5, 0.3, 0.7)])
    side = turned(unit(chosen[0, 1] - chosen[0, 0]))
    return Label(part.name, anchors, side if side.any() else np.array([0.7, 0.7]), _NAME, Need.REQUIRED, leader=True)


def _corners(bars: Floats) -> Sketch:
    """One bar across the box around everything, which gives the scale and the overall dimensions."""
    points = np.array([bars.min(axis=(0, 1)), bars.max(axis=(0, 1))])
    none = np.zeros((2, 6), dtype=bool)
    flags = np.zeros((1, 2), dtype=bool)
    return Sketch(
        points, np.array([[0, 1]]), np.eye(3)[None], flags[:, 0], flags, none, none, np.zeros((0, 4), np.intp)
    )
