"""Grouped bars against a limit, as of utilisations."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from kingpost.records import record
from kingpost.report.figures.chart import Scale, TickText, draw_value_axis
from kingpost.report.figures.compose import finish
from kingpost.report.figures.geometry import DOWN, UP, Floats, rectangles
from kingpost.report.figures.labels import Label, Placed
from kingpost.report.figures.sheet import EDGE, Sheet
from kingpost.report.figures.style import FAIL, INK, WHITE, Layer, Lettering, Pen, blend_with_white
from kingpost.report.figures.text import LINE_HEIGHT, breadth, pinned, single_line, wrapped
from kingpost.report.fonts import SEMIBOLD

_HEIGHT = 38.0  # of one row's plot
_LEAST_GROUP, _LEAST_BAR, _WIDEST_BAR = 24.0, 4.4, 10.0
_BETWEEN_GROUPS = 2.6
_CUT = 2.5  # times the limit; a taller bar is broken off, or it would flatten all others
_LONGEST_VALUE = 14.0
_LIMIT = Pen(Layer.AREAS, INK, 0.4)
_EXCESS = Pen(Layer.RESULT, None, fill=FAIL)
_FAILED = Pen(Layer.RESULT, FAIL, 0.6)
_BLANK = Pen(Layer.HINGES, None, fill=WHITE)
_BEHIND_VALUE = Pen(Layer.BACKGROUND, None, fill=WHITE)
_WARNING = np.array([[-1.2, 0.3], [1.2, 0.3], [0.0, 2.3]])


@record
class _Row:
    sheet: Sheet
    scale: Scale
    base: float
    limit: float

    def height(self, value: float) -> float:
        return self.base + float(self.scale.paper(min(max(value, 0.0), self.scale.ticks[-1])))


def draw_bars(
    groups: Sequence[str],
    series: Sequence[str],
    values: Floats,
    value_text: Callable[[float], str],
    tick_text: TickText,
    y_title: str,
    *,
    limit: float = 1.0,
    width_mm: float = 170,
) -> str:
    """`values` is (groups, series), with NaN where there is none. All rows share one scale, which starts at zero.

    A bar over the limit is outlined, filled red above the line and flagged with a triangle. An infinite limit is none.
    """
    values = np.asarray(values, dtype=float).reshape(len(groups), len(series))
    sheet, right = Sheet(width_mm), width_mm - EDGE
    scale = _scale(values, limit)
    room = right - draw_value_axis(Sheet(width_mm), scale, 0.0, right, y_title, tick_text)[0]
    per_row = _groups_per_row(len(groups), len(series), room)
    slot = room / per_row
    pitch = min(_WIDEST_BAR, (slot - _BETWEEN_GROUPS) / max(len(series), 1))
    labels = _value_labels(values, value_text, limit, pitch)
    # From dark to white in even steps, so that the series differ in greyscale.
    tones = {1: [0.5], 2: [0.25, 0.8]}.get(len(series)) or np.linspace(0, 1, len(series)).tolist()
    pens = [Pen(Layer.DIAGRAM, INK, 0.15, fill=blend_with_white(tone)) for tone in tones]

    placed: list[Placed] = []
    base = 0.0
    for first in range(0, max(len(groups), 1), per_row):
        shown = range(first, min(first + per_row, len(groups)))
        if placed:
            tallest = max((2 * label.half_size[1] for group in shown for label in labels[group]), default=0.0)
            base = min(item.box[1] for item in placed) - 4 - tallest - scale.length
        row = _Row(sheet, scale, base, limit)
        left, axis_texts = draw_value_axis(sheet, scale, base, right, y_title, tick_text)
        placed += axis_texts
        if math.isfinite(limit):
            sheet.stroke(_LIMIT, np.array([[left, row.height(limit)], [right, row.height(limit)]]))
        for group in shown:
            middle = left + (group - first + 0.5) * slot
            for index, (pen, value, label) in enumerate(zip(pens, values[group], labels[group], strict=True)):
                x = middle + (index - (len(series) - 1) / 2) * pitch
                placed.append(_draw_bar(row, pen, x, 0.42 * pitch, float(value), label))
            for number, line in enumerate(wrapped(groups[group], slot - 1.5)):
                placed.append(pinned(line, np.array([middle, base - 1.2 - number * LINE_HEIGHT]), DOWN))
    return finish(sheet, placed, 0.0, [entry for entry in zip(pens, series, strict=True) if entry[1]], sample=4.0)


def _scale(values: Floats, limit: float) -> Scale:
    cut = _CUT * limit if limit > 0 else math.inf
    largest = float(values[np.isfinite(values) & (values <= cut)].max(initial=0.0))
    if math.isfinite(cut):
        largest = max(largest, limit) * (1.25 if (values > cut).any() else 1.0)
    return Scale.reaching(1.05 * largest, _HEIGHT, 4.2)


def _groups_per_row(groups: int, series: int, room: float) -> int:
    """Rows about equally full."""
    most = max(1, int(room // max(_LEAST_GROUP, series * _LEAST_BAR + _BETWEEN_GROUPS)))
    return math.ceil(groups / math.ceil(groups / most)) if groups else 1


def _value_labels(values: Floats, value_text: Callable[[float], str], limit: float, pitch: float) -> list[list[Label]]:
    """All alike: upright in the largest size at which none is wider than its bar, else sideways."""

    def label(value: float, points: float, sideways: bool) -> Label:
        if math.isnan(value):
            return single_line("\N{EN DASH}", _LONGEST_VALUE, Lettering(points=points))
        lettering = Lettering(FAIL, SEMIBOLD) if value > limit else Lettering()
        return single_line(value_text(value), _LONGEST_VALUE, replace(lettering, points=points), sideways)

    for points, sideways in ((7.5, False), (7.0, False), (6.2, False), (7.0, True)):
        labels = [[label(value, points, sideways) for value in group] for group in values.tolist()]
        if all(breadth(one) <= pitch for group in labels for one in group):
            break
    return labels


def _draw_bar(row: _Row, pen: Pen, x: float, half: float, value: float, label: Label) -> Placed:
    if math.isnan(value):
        return pinned(label, np.array([x, row.base + 0.3]), UP)
    sheet, top = row.sheet, row.height(value)
    bar = rectangles(np.array([x - half, row.base, x + half, top]))
    sheet.shape(pen, bar)
    placed = pinned(label, np.array([x, top + 0.4]), UP)
    # Wide enough that no stump of the limit line reads as a minus sign.
    sheet.shape(_BEHIND_VALUE, rectangles(placed.box + np.array([-1.2, 0, 1.2, 0])))
    if value > row.limit:
        sheet.shape(_EXCESS, rectangles(np.array([x - half, row.height(row.limit), x + half, top])))
        sheet.shape(_FAILED, bar)
        sheet.shape(_EXCESS, _WARNING + np.array([x, placed.box[3]]))
    if value > row.scale.ticks[-1]:
        reach = half + 0.35
        sheet.shape(
            _BLANK, np.array([[-reach, -4.4], [reach, -3.0], [reach, -2.0], [-reach, -3.4]]) + np.array([x, top])
        )
    return placed
