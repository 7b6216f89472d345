"""A trapezoidal profile with its dimensions, and what is left of it under each sign of the moment."""

from collections.abc import Callable, Sequence

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import RIGHT, UP, Floats
from kingpost.report.figures.panels import Panel, finished
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.style import ACCENT, DARK_GREY, GREY, INK, STRONG, Layer, Pen

_WHOLE = Pen(Layer.STRUCTURE, INK, 0.45)
_LOST = Pen(Layer.BACKGROUND, GREY, 0.2)
_EFFECTIVE = Pen(Layer.RESULT, ACCENT, 0.8)
_AXIS = Pen(Layer.DIAGRAM, DARK_GREY, 0.2, (3.0, 0.8, 0.4, 0.8))
_WIDEST, _TALLEST, _BETWEEN = 110.0, 34.0, 25.0


@record
class Rib:
    height: float
    pitch: float
    top: float
    bottom: float


@record
class EffectiveParts:
    title: str
    top_compressed: bool
    flange: float
    web_start: float  # along the web from the compressed flange, like the gap that follows it
    web_gap: float
    axis: float  # its distance from the compressed flange


def draw_profile(
    rib: Rib, title: str, sections: Sequence[EffectiveParts], length_text: Callable[[float], str], width_mm: float = 170
) -> str:
    """One rib between two whole lower flanges; the views stand below each other at one scale."""
    run = (rib.pitch - rib.top - rib.bottom) / 2
    x = np.cumsum([0, rib.bottom, run, rib.top, run, rib.bottom])
    corners = np.column_stack([x, rib.height * np.array([0, 0, 1, 1, 0, 0])])
    sheet, scale = Sheet(width_mm), min(_WIDEST / np.ptp(x), _TALLEST / rib.height)
    rise = rib.height * scale
    panels = [
        Panel(sheet, np.array([0, -row * (rise + _BETWEEN)]), scale, length_text) for row in range(len(sections) + 1)
    ]
    for panel, name in zip(panels, [title, *(one.title for one in sections)], strict=True):
        panel.text(name, panel.paper([x.mean(), rib.height]) + 7 * UP, UP, STRONG)
    sheet.stroke(_WHOLE, panels[0].paper(corners))
    panels[0].dimensions(x[:5].tolist(), 0, -6)
    panels[0].dimensions([x[1], x[5]], 0, rise + 3)
    panels[0].dimensions([0, rib.height], 1, -5)
    for panel, section in zip(panels[1:], sections, strict=True):
        _draw_effective(panel, corners, section)
    return finished(sheet)


def _draw_effective(panel: Panel, corners: Floats, section: EffectiveParts) -> None:
    sheet, height, top = panel.sheet, float(corners[2, 1]), section.top_compressed
    sheet.stroke(_LOST, panel.paper(corners))
    for index in (0, 2, 4):
        start, end = corners[index : index + 2]
        compressed = (index == 2) == top
        kept = section.flange / 2 if compressed else float(end[0] - start[0]) / 2
        sheet.stroke(_EFFECTIVE, panel.paper(np.array([[start, start + kept * RIGHT], [end - kept * RIGHT, end]])))
        if compressed and index < 4:
            marks = [start[0], start[0] + kept, end[0] - kept, end[0]]
            panel.dimensions(marks, 0, float(panel.paper(start)[1]) + (3 if top else -6))
    for lower, upper in (corners[[1, 2]], corners[[4, 3]]):
        start, end = (upper, lower) if top else (lower, upper)
        along = (end - start) / np.linalg.norm(end - start)
        gap = start + np.outer([section.web_start, section.web_start + section.web_gap], along)
        sheet.stroke(_EFFECTIVE, panel.paper(np.array([[start, gap[0]], [gap[1], end]])))
    level = height - section.axis if top else section.axis
    sheet.stroke(_AXIS, panel.paper(np.array([[0, level], [corners[-1, 0], level]])))
    panel.dimensions([level, height if top else 0], 1, -5)
