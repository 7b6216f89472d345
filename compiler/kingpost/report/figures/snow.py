"""The cases of snow, each as a diagram over a section of the building."""

from collections.abc import Callable, Sequence

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import DOWN, UP, Floats
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.panels import OUTLINE, Panel, finished
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.style import ACCENT, LIGHT_ACCENT, STRONG, Layer, Lettering, Pen

_SNOW = Pen(Layer.DIAGRAM, ACCENT, 0.25, fill=LIGHT_ACCENT)
_VALUE = Lettering(ACCENT)
_DEEPEST = 8.0
_TALLEST = 30.0
_MARGIN = 7.5


@record
class SnowDiagram:
    title: str
    section: Sequence[Floats]  # polylines, with the ground at 0
    span: float  # from wall to wall
    loads: Floats  # (stretches, 2 ends, place and load)
    labelled: Floats  # the places and loads that get a figure


def draw_snow(
    diagrams: Sequence[SnowDiagram],
    load_text: Callable[[float], str],
    length_text: Callable[[float], str],
    width_mm: float,
) -> str:
    sheet, room = Sheet(width_mm), width_mm / max(len(diagrams), 2)
    extents = np.array([np.ptp(np.concatenate(one.section), axis=0) for one in diagrams]).max(axis=0)
    scale = float(min((room - 2 * _MARGIN) / extents[0], _TALLEST / extents[1]))
    depth = _DEEPEST / (max(float(one.loads[..., 1].max()) for one in diagrams) or 1.0)
    for number, diagram in enumerate(diagrams):
        origin = np.array([(number + 0.5) * room - scale * diagram.span / 2, 0.0])
        _draw(Panel(sheet, origin, scale, length_text), diagram, depth, load_text)
    return finished(sheet)


def _draw(panel: Panel, diagram: SnowDiagram, depth: float, load_text: Callable[[float], str]) -> None:
    for line in diagram.section:
        panel.sheet.stroke(OUTLINE, panel.paper(line))
    panel.ground(0, diagram.span)
    right, top = np.concatenate(diagram.section).max(axis=0)
    base = top * panel.scale + 2

    def paper(points: Floats) -> Floats:
        return np.column_stack([panel.origin[0] + panel.scale * points[:, 0], base + depth * points[:, 1]])

    tops = diagram.loads.reshape(-1, 2)
    panel.sheet.shape(_SNOW, paper(np.vstack([[tops[0, 0], 0], tops, [tops[-1, 0], 0]])))
    for point, (_, load) in zip(paper(diagram.labelled), diagram.labelled, strict=True):
        panel.sheet.label(Label(load_text(float(load)), point, UP, _VALUE, Need.REQUIRED))
    panel.dimensions([0, diagram.span], 0, -5.5)
    panel.dimensions([0, top], 1, panel.origin[0] + panel.scale * right + 5.5)
    panel.text(diagram.title, panel.paper([diagram.span / 2, 0]) + 7 * DOWN, lettering=STRONG)
