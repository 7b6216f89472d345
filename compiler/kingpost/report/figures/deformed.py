"""Deformed shapes: under load, and the modes of vibration and buckling."""

import math
from collections.abc import Callable

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import UP, Floats, Ints, circles, length, runs
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, INK, MID_ACCENT, STRONG, TIE_DASHES, WHITE, Layer, Pen
from kingpost.report.figures.supports import draw_supports
from kingpost.report.figures.view import choose_view

_MARK = Pen(Layer.HINGES, INK, 0.3, fill=WHITE)
# In a crowd, the members of a mode by the share of the largest movement that they reach.
_BY_MOVEMENT = (
    (0.5, Pen(Layer.RESULT, ACCENT, 0.3)),
    (0.15, Pen(Layer.DIAGRAM, MID_ACCENT, 0.18)),
)
_RING = Pen(Layer.SYMBOLS, INK, 0.18)
_LOCAL = 10.0  # mm; a mode confined to so small a part of a crowd is ringed, or it would be overlooked
_FEW_STATIONS = 6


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
    member, x, displacement = _known(member, x, displacement)
    sizes = length(displacement)
    largest = float(sizes.max(initial=0.0))
    view = choose_view(sketch, displacement[sizes >= 0.7 * largest])
    # Rounding errors of an unloaded structure must not be magnified into a shape.
    moves = largest > 1e-12 * sketch.size
    magnification = _round_down((0.08 if view.plane else 0.05) * sketch.size / largest) if moves else 1.0

    def paint(stage: Stage) -> None:
        points = _draw_shape(stage, member, x, magnification * displacement)
        if len(points):
            peak = int(np.argmax(sizes >= largest * (1 - 1e-9)))
            side = view.project(displacement[peak]) if moves else UP
            stage.sheet.shape(_MARK, circles(points[peak], 0.7))
            label = Label(value_text(largest), points[peak], side, STRONG, Need.REQUIRED, leader=stage.crowded)
            stage.sheet.label(label)

    return compose(sketch, view, width_mm, paint), magnification


def draw_mode(sketch: Sketch, member: Ints, x: Floats, displacement: Floats, *, width_mm: float = 83) -> str:
    """A shape of any amplitude, given as to `draw_deformed`. In a crowd, what moves most is drawn strongest."""
    member, x, displacement = _smoothed(*_known(member, x, displacement))
    displacement = displacement / (np.abs(displacement).max(initial=0.0) or 1.0)
    sizes = length(displacement)
    largest = float(sizes.max(initial=0.0)) or 1.0
    view = choose_view(sketch, displacement[sizes >= 0.7 * largest])
    # A movement towards the viewer is foreshortened, so the amplitude is measured on paper.
    seen = max(float(length(view.project(displacement)).max(initial=0.0)), 0.5 * largest)
    amplitude = (0.08 if view.plane else 0.055) * sketch.size / seen
    # A short member that buckles alone would be a spike at that amplitude.
    amplitude /= float(np.clip(amplitude * _largest_bow(member, x, displacement) / 0.3, 1, 2))

    def paint(stage: Stage) -> None:
        points = _draw_shape(stage, member, x, amplitude * displacement, sizes / largest if stage.crowded else None)
        moving = points[np.isin(member, member[sizes >= 0.3 * largest])]
        if stage.crowded and len(moving) and (spread := float(length(np.ptp(moving, axis=0)))) < _LOCAL:
            stage.sheet.shape(_RING, circles((moving.min(axis=0) + moving.max(axis=0)) / 2, spread / 2 + 2))

    return compose(sketch, view, width_mm, paint)


def _known(member: Ints, x: Floats, displacement: Floats) -> tuple[Ints, Floats, Floats]:
    known = np.isfinite(displacement).all(axis=1)
    return member[known], x[known], displacement[known]


def _smoothed(member: Ints, x: Floats, displacement: Floats) -> tuple[Ints, Floats, Floats]:
    """A member bends without kinks: one with only a few stations follows the polynomial through them."""
    pieces = [(member[:0], x[:0], displacement[:0])]
    for run in runs(member):
        if 2 < len(run) <= _FEW_STATIONS and np.diff(x[run]).min() > 0.05 * np.ptp(x[run]):
            given, finer = (x[run] - x[run[0]]) / np.ptp(x[run]), np.linspace(0, 1, 13)
            curve = np.vander(finer, len(run)) @ np.linalg.solve(np.vander(given), displacement[run])
            pieces.append((np.full(len(finer), member[run[0]]), x[run[0]] + finer * np.ptp(x[run]), curve))
        else:
            pieces.append((member[run], x[run], displacement[run]))
    members, places, displacements = zip(*pieces, strict=True)
    return np.concatenate(members), np.concatenate(places), np.concatenate(displacements)


def _largest_bow(member: Ints, x: Floats, displacement: Floats) -> float:
    """How far a member leaves its chord, as a share of its length."""
    bows = [0.0]
    for run in runs(member):
        if len(run) > 2 and (span := np.ptp(x[run])):
            moved = displacement[run] - displacement[run[0]]
            bows.append(float(length(moved - (x[run] - x[run[0]])[:, None] / span * moved[-1]).max() / span))
    return max(bows)


def _draw_shape(stage: Stage, member: Ints, x: Floats, offsets: Floats, movement: Floats | None = None) -> Floats:
    """Over the structure at rest. Returns the displaced stations on paper."""
    stage.draw_faint_members()
    draw_supports(stage)
    points = stage.paper(stage.sketch.stations(member, x) + offsets)
    usual = Pen(Layer.RESULT, ACCENT, 0.25 if stage.crowded else 0.55)
    for run in runs(member):
        pen: Pen | None = usual
        if movement is not None:
            pen = next((graded for share, graded in _BY_MOVEMENT if movement[run].max() >= share), None)
        if pen is not None:
            if stage.sketch.ties[member[run[0]]]:
                pen = Pen(pen.layer, pen.colour, pen.width / 2, TIE_DASHES)
            stage.sheet.stroke(pen, points[run])
    return points


def _round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    exponent = math.floor(math.log10(value))
    return float(f"{max((step for step in (2, 5) if step * 10.0**exponent <= value), default=1)}e{exponent}")
