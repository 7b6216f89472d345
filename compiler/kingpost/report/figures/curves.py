"""A line chart, as of response spectra."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kingpost.records import record
from kingpost.report.figures.chart import AXIS, GRID, TICK, Scale, TickText, draw_value_axis
from kingpost.report.figures.compose import finish
from kingpost.report.figures.geometry import DOWN, UP, Floats, circles
from kingpost.report.figures.labels import Placed
from kingpost.report.figures.sheet import EDGE, Sheet
from kingpost.report.figures.style import ACCENT, DARK_GREY, INK, STRONG, WHITE, Layer, Pen
from kingpost.report.figures.text import LINE_HEIGHT, breadth, pinned, single_line, wrapped

_HEIGHT = 50.0  # of the plot
_DASHES: tuple[tuple[float, ...], ...] = (
    (),
    (3.0, 1.0),
    (0.35, 0.65),
    (3.0, 0.8, 0.4, 0.8),
    (1.2, 0.8),
    (2.6, 0.7, 0.4, 0.7, 0.4, 0.7),
    (5.5, 0.9, 1.4, 0.9),
)
_MARK = Pen(Layer.HINGES, INK, 0.3, fill=WHITE)
_UPRIGHT = Pen(Layer.BACKGROUND, ACCENT, 0.13)
_LONGEST_MARK, _BETWEEN_MARKS = 40.0, 2.0


@record
class Curve:
    x: Floats | Sequence[float]
    y: Floats | Sequence[float]
    label: str
    strong: bool = False


@record
class Mark:
    x: float
    y: float
    label: str


def draw_curves(
    curves: Sequence[Curve],
    marks: Sequence[Mark],
    x_title: str,
    y_title: str,
    tick_text: TickText,
    *,
    width_mm: float = 170,
) -> str:
    """Both axes start at zero. Points that are negative or not finite are left out, and break their curve."""
    lines = [_on_chart(np.column_stack([curve.x, curve.y])) for curve in curves]
    spots = _on_chart(np.array([[mark.x, mark.y] for mark in marks]).reshape(-1, 2))
    widest, highest = np.nanmax(np.vstack([np.zeros(2), spots, *lines]), axis=0).tolist()

    sheet = Sheet(width_mm)
    up = Scale.reaching(1.02 * highest, min(_HEIGHT, 0.55 * width_mm), 5.0)
    # The last number is centred on the end of the axis, and no number is longer than with the finest steps.
    finest = Scale.reaching(widest, width_mm, 12)
    number = breadth(single_line(tick_text(finest.ticks[-1], finest.decimals), 0.2 * width_mm))
    right = width_mm - EDGE - number / 2 - 1
    left, placed = draw_value_axis(sheet, up, 0.0, right, y_title, tick_text)
    across = Scale.reaching(widest, right - left, max(12, number + 4))
    placed += _draw_lower_axis(sheet, across, left, up.length, x_title, tick_text)

    def paper(points: Floats) -> Floats:
        return np.column_stack([left + across.paper(points[:, 0]), up.paper(points[:, 1])])

    pens = _pens(curves)
    for pen, line in zip(pens, lines, strict=True):
        if not np.isnan(line).all():
            sheet.stroke(pen, paper(line))
    shown = [(point, mark.label) for point, mark in zip(paper(spots), marks, strict=True) if np.isfinite(point).all()]
    placed += _draw_marks(sheet, shown, left - 6, up.length)
    legend = [(pen, curve.label) for pen, curve in zip(pens, curves, strict=True) if curve.label]
    return finish(sheet, placed, 0.0, legend, sample=11.0)


def _on_chart(points: Floats) -> Floats:
    return np.where((np.isfinite(points) & (points >= 0)).all(axis=1, keepdims=True), points, np.nan)


def _pens(curves: Sequence[Curve]) -> list[Pen]:
    """Each curve has dashes of its own, and the strong ones get the plainest."""
    ranked = sorted(range(len(curves)), key=lambda index: not curves[index].strong)
    pens = []
    for index, curve in enumerate(curves):
        rank = ranked.index(index)
        dashes = _DASHES[rank % len(_DASHES)]
        if curve.strong:
            pens.append(Pen(Layer.RESULT, ACCENT, 0.7, dashes))
        else:
            pens.append(Pen(Layer.DIAGRAM, *((DARK_GREY, 0.38) if rank % 2 == 0 else (INK, 0.25)), dashes))
    return pens


def _draw_lower_axis(
    sheet: Sheet, scale: Scale, left: float, height: float, title: str, tick_text: TickText
) -> list[Placed]:
    places = left + scale.paper(scale.ticks)
    sheet.stroke(GRID, np.array([[[x, 0], [x, height]] for x in places[1:]]))
    sheet.stroke(AXIS, np.array([[[x, 0], [x, -TICK]] for x in places]))
    numbers = [single_line(tick_text(tick, scale.decimals), 0.2 * sheet.width) for tick in scale.ticks]
    placed = [pinned(text, np.array([x, -TICK - 0.5]), DOWN) for text, x in zip(numbers, places, strict=True)]
    for row, line in enumerate(wrapped(title, scale.length), start=1):
        placed.append(pinned(line, np.array([left + scale.length / 2, -TICK - 1.0 - row * LINE_HEIGHT]), DOWN))
    return placed


def _draw_marks(sheet: Sheet, marks: list[tuple[Floats, str]], left: float, top: float) -> list[Placed]:
    """Each on an upright line that leads to its label above the plot, where the label hides no curve."""
    for point, _ in marks:
        sheet.stroke(_UPRIGHT, np.array([[point[0], 0], [point[0], top]]))
        sheet.shape(_MARK, circles(point, 0.8))
    room = sheet.width - EDGE - left
    named = [(float(point[0]), single_line(text, _LONGEST_MARK, STRONG)) for point, text in marks if text.strip()]
    if sum(breadth(label) + _BETWEEN_MARKS for _, label in named) > room:
        named = [(x, replace(label, sideways=True)) for x, label in named]
        named = named[: int(room // (breadth(named[0][1]) + _BETWEEN_MARKS))]
    named.sort(key=lambda entry: entry[0])
    widths = np.array([breadth(label) + _BETWEEN_MARKS for _, label in named])
    places = _spread(np.array([x for x, _ in named]), widths, left, left + room)
    placed = []
    for (x, label), place in zip(named, places, strict=True):
        sheet.stroke(_UPRIGHT, np.array([[x, top], [place, top + 3.0], [place, top + 3.6]]))
        placed.append(pinned(label, np.array([place, top + 3.9]), UP))
    return placed


def _spread(wanted: Floats, widths: Floats, left: float, right: float) -> Floats:
    """The centres of boxes that keep their order between two edges, each near where it is wanted."""
    packed = np.cumsum(widths) - widths / 2
    shift = wanted - packed
    # Any shift that never decreases keeps them apart. This one pushes a crowd equally to both sides.
    shift = (np.maximum.accumulate(shift) + np.minimum.accumulate(shift[::-1])[::-1]) / 2
    return np.asarray(packed + np.clip(shift, left, right - widths.sum()))
