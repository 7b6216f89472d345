"""The pressure zones of one wind: the roof in plan, and a wall that runs with the wind."""

from collections.abc import Callable, Sequence

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import DOWN, LEFT, RIGHT, UP, Floats
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.panels import OUTLINE, Panel, finished
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.style import ACCENT, STRONG, Layer, Pen, blend_with_white

_WIND = Pen(Layer.SYMBOLS, ACCENT, 0.6)
_ARROW = 7.0
_SIDES = 62.0  # the width that arrows, dimensions and the gap between the views take
_TALLEST = 48.0


@record
class Region:
    name: str
    corners: Floats
    strength: float  # from 0 to 1; it sets the shade


@record
class ZoneView:
    title: str
    regions: Sequence[Region]
    lines: Sequence[Floats]  # the building's edges
    wind: Floats  # its direction in this view
    faces: tuple[str, str] | None = None  # the zones that meet the wind and lie in its lee

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        points = np.concatenate(self.lines)
        return points.min(axis=0), points.max(axis=0)


def draw_wind_zones(views: Sequence[ZoneView], length_text: Callable[[float], str], width_mm: float) -> str:
    sheet, sizes = Sheet(width_mm), np.array([view.bounds[1] - view.bounds[0] for view in views])
    scale = float(min((width_mm - _SIDES) / sizes[:, 0].sum(), _TALLEST / sizes[:, 1].max()))
    left = 0.0
    for view, size in zip(views, sizes, strict=True):
        _draw(Panel(sheet, np.array([left, 0]) - scale * view.bounds[0], scale, length_text), view)
        left += scale * size[0] + _SIDES / 2
    return finished(sheet)


def _draw(panel: Panel, view: ZoneView) -> None:
    sheet, (low, high) = panel.sheet, (panel.paper(corner) for corner in view.bounds)
    for region in view.regions:
        shade = blend_with_white(0.97 - 0.42 * region.strength)
        sheet.shape(Pen(Layer.AREAS, ACCENT, 0.15, fill=shade), panel.paper(region.corners))
    for line in view.lines:
        sheet.stroke(OUTLINE, panel.paper(line))
    for region in view.regions:
        _name(panel, region)
    middle, reach = (low + high) / 2, view.wind * (high - low) / 2
    tip = middle - reach - 5 * view.wind
    sheet.arrows(_WIND, tip - _ARROW * view.wind, tip, head=2.6)
    for name, sense in zip(view.faces or (), (-1, 1), strict=False):
        panel.text(name, middle + sense * reach, sense * view.wind, STRONG)
    # The dimensions keep clear of the arrow, which comes from the left, the right or below.
    corners = np.concatenate([region.corners for region in view.regions if len(region.corners) == 4] or view.lines)
    if view.faces is None:
        marks = [float(edge(region.corners[:, 0])) for region in view.regions for edge in (np.min, np.max)]
        panel.dimensions(marks, 0, low[1] - 5.5)
    else:
        panel.dimensions(corners[:, 0].tolist(), 0, high[1] + 6 if view.wind[1] else low[1] - 5.5)
    heights = corners[:, 1].tolist() if view.faces else [float(corner[1]) for corner in view.bounds]
    beside = low[0] - 6 if view.wind @ LEFT > 0 else high[0] + (9 if view.faces and view.wind @ RIGHT else 6)
    panel.dimensions(heights, 1, beside)
    panel.text(view.title, np.array([middle[0], low[1] - (_ARROW + 5.5 if view.wind[1] else 7.5)]), DOWN)


def _name(panel: Panel, region: Region) -> None:
    """In the middle of its zone, or on a leader where that is too small."""
    corners = panel.paper(region.corners)
    start, end = corners[:, 0].min(), corners[:, 0].max()
    bottom, top = corners[:, 1].min(), corners[:, 1].max()
    if len(corners) > 4:  # under a roof line, which is all but the first and the last corner
        top = np.interp((start + end) / 2, *corners[1:-1].T)
    centre = np.array([start + end, bottom + top]) / 2
    label = Label(region.name, centre, UP, STRONG, Need.REQUIRED)
    if np.all(2 * label.half_size + 0.7 < [end - start, top - bottom]):
        panel.text(region.name, centre + (label.half_size[1] + label.gaps[0]) * DOWN, UP, STRONG)
    else:
        panel.sheet.label(Label(region.name, centre, UP + LEFT, STRONG, Need.REQUIRED, leader=True))
