"""The envelope of one internal force."""

from collections.abc import Callable

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.envelope_values import Diagram, label_envelope
from kingpost.report.figures.geometry import UP, Floats, Ints, dot, length, runs, turned, unit
from kingpost.report.figures.joints import draw_joints
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.peaks import continuations
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, LIGHT_ACCENT, MID_ACCENT, STRONG, Layer, Pen
from kingpost.report.figures.supports import draw_supports
from kingpost.report.figures.view import choose_view

_AREA = Pen(Layer.AREAS, None, fill=LIGHT_ACCENT, obstacle=0.0)
_ORDINATE = Pen(Layer.BACKGROUND, MID_ACCENT, 0.13, obstacle=0.3)


def draw_envelope(
    sketch: Sketch,
    member: Ints,
    x: Floats,
    low: Floats,
    high: Floats,
    axis: int,
    flip: bool,
    value_text: Callable[[float], str],
    *,
    width_mm: float = 170,
) -> str:
    """The maximum is a solid line and the minimum a dashed one; both extremes are printed in semibold.

    Positive values are drawn towards local `axis` (1 for y, 2 for z), or away from it if `flip`. Stations are sorted
    by member and x, and a jump is a repeated x.
    """
    known = np.isfinite(low) & np.isfinite(high)
    member, x, low, high = member[known], x[known], low[known], high[known]
    largest = float(np.abs([low, high]).max(initial=0.0))

    share = (x / length(np.diff(sketch.coordinates[sketch.members[member]], axis=1)[:, 0]))[:, None]
    following = continuations(sketch, np.unique(member).tolist())

    def paint(stage: Stage) -> None:
        stage.draw_backdrop()
        draw_supports(stage)
        if not stage.crowded:
            draw_joints(stage)
        points = stage.paper(sketch.stations(member, x))
        # Values that all print as zero are rounding errors, and must not be drawn as if they were forces.
        if value_text(largest) == value_text(0.0) or not largest:
            if len(stage.ends):
                stage.sheet.label(Label(value_text(0.0), stage.along(0), UP, STRONG, Need.REQUIRED))
            return
        start, end = _mitred(_directions(stage, axis), following)[member].transpose(1, 0, 2)
        ordinates = (start + share * (end - start)) * ((-1 if flip else 1) * _height(stage) / largest)
        diagram = Diagram(stage, member, points, ordinates, low, high)
        _draw_curves(diagram)
        label_envelope(diagram, value_text)

    return compose(sketch, choose_view(sketch), width_mm, paint)


def _height(stage: Stage) -> float:
    """Of the largest ordinate: lower where there are members close by."""
    if stage.crowded:
        return 7 * stage.detail
    meshed = len(stage.sketch.members) > len(stage.sketch.shown) + 1
    usual = 13 * stage.detail
    bars = np.bincount(stage.sketch.bars, stage.lengths)
    share = 0.14 if len(bars) == len(stage.lengths) else 0.3  # bars are divided where their bending matters
    return float(np.clip(share * np.median(bars[bars > 0]), 3, usual)) if meshed and bars.any() else usual


def _directions(stage: Stage, axis: int) -> Floats:
    """Where each member's axis points on paper. One that points away from the viewer is swung outward."""
    wanted = stage.sketch.axes[:, axis]
    on_paper = stage.view.project(wanted)
    if not stage.view.plane:
        return on_paper
    normals = turned(stage.directions)
    across, away = dot(on_paper, normals)[:, None], -(wanted @ stage.view.towards_viewer)[:, None]
    return np.where(np.abs(across) > 0.5, normals * np.sign(across), stage.outward * np.sign(away))


def _mitred(directions: Floats, following: dict[tuple[int, int], tuple[int, int]]) -> Floats:
    """The directions at both ends of each member, shared at slight kinks so that an arch's curve has no notches."""
    ends = np.stack([directions, directions], axis=1)
    for (one, end), (other, _) in following.items():
        cosine = unit(directions[one]) @ unit(directions[other])
        if abs(cosine) > 0.85:
            ends[one, end] = (directions[one] + np.sign(cosine) * directions[other]) / 2
    return ends


def _draw_curves(diagram: Diagram) -> None:
    stage, points, ordinates = diagram.stage, diagram.points, diagram.ordinates
    width = 0.16 if stage.crowded else 0.3
    maximum = Pen(Layer.DIAGRAM, ACCENT, width)
    minimum = Pen(Layer.DIAGRAM, ACCENT, width, (0.7, 0.4) if stage.crowded else (1.3, 0.7))
    upper, lower = diagram.curve(diagram.high), diagram.curve(diagram.low)
    visible = np.maximum(length(upper - points), length(lower - points)) > 0.05
    distinct = length(upper - lower) > 0.05
    for run in runs(diagram.member):
        if not visible[run].any():
            continue
        for values, sense in ((diagram.high[run], 1), (diagram.low[run], -1)):
            if (sense * values).max() > 0:
                stage.sheet.shape(_AREA, _area(points[run], sense * ordinates[run], sense * values))
        stage.sheet.stroke(maximum, upper[run])
        if distinct[run].any():
            stage.sheet.stroke(minimum, lower[run])
        ends = run[[0, -1]]
        stage.sheet.stroke(_ORDINATE, np.stack([upper[ends], points[ends], lower[ends]], axis=1))


def _area(points: Floats, ordinates: Floats, values: Floats) -> Floats:
    """The polygon between a member and the positive part of a curve."""
    before = np.flatnonzero(np.sign(values[:-1]) * np.sign(values[1:]) < 0)
    share = values[before] / (values[before] - values[before + 1])
    crossings = points[before] + share[:, None] * (points[before + 1] - points[before])
    curve = np.insert(points + ordinates * np.maximum(values, 0)[:, None], before + 1, crossings, axis=0)
    return np.vstack([points[0], curve, points[-1]])
