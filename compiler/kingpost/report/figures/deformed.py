"""The deformed shape."""

import math
from collections.abc import Callable

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import UP, Floats, Ints, circles, length, runs
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, INK, STRONG, TIE_DASHES, WHITE, Layer, Pen
from kingpost.report.figures.symbols import draw_supports
from kingpost.report.figures.view import choose_view

_MARK = Pen(Layer.HINGES, INK, 0.3, fill=WHITE)


def draw_deformed(
    sketch: Sketch,
    member: Ints,
    x: Floats,
    displacement: Floats,
    value_text: Callable[[float], str],
    *,
    width_mm: float = 170,
) -> tuple[str, float]:
    """The SVG and its magnification. Stations are sorted by member and x; displacements are global."""
    known = np.isfinite(displacement).all(axis=1)
    member, x, displacement = member[known], x[known], displacement[known]
    sizes = length(displacement)
    largest = float(sizes.max(initial=0.0))
    view = choose_view(sketch, displacement[sizes >= 0.7 * largest])
    # Rounding errors of an unloaded structure must not be magnified into a shape.
    moves = largest > 1e-12 * sketch.size
    magnification = _round_down((0.08 if view.plane else 0.05) * sketch.size / largest) if moves else 1.0

    def paint(stage: Stage) -> None:
        stage.draw_faint_members()
        draw_supports(stage)
        points = stage.paper(sketch.stations(member, x) + magnification * displacement)
        beam = Pen(Layer.RESULT, ACCENT, 0.25 if stage.crowded else 0.55)
        tie = Pen(Layer.RESULT, ACCENT, beam.width / 2, TIE_DASHES)
        for stations in runs(member):
            stage.sheet.stroke(tie if sketch.ties[member[stations[0]]] else beam, points[stations])
        if len(points):
            peak = int(np.argmax(sizes >= largest * (1 - 1e-9)))
            side = view.project(displacement[peak]) if moves else UP
            stage.sheet.shape(_MARK, circles(points[peak], 0.7))
            label = Label(value_text(largest), points[peak], side, STRONG, Need.REQUIRED, leader=stage.crowded)
            stage.sheet.label(label)

    return compose(sketch, view, width_mm, paint), magnification


def _round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    exponent = math.floor(math.log10(value))
    return float(f"{max((step for step in (2, 5) if step * 10.0**exponent <= value), default=1)}e{exponent}")
