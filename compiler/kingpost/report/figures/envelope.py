"""The envelope of one internal force."""

from collections.abc import Callable

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import UP, Floats, Ints, dot, length, runs, turned, unit
from kingpost.report.figures.joints import draw_joints
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.peaks import chains, continuations, notable
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, LIGHT_ACCENT, MID_ACCENT, PLAIN, STRONG, Layer, Pen
from kingpost.report.figures.supports import draw_supports
from kingpost.report.figures.view import choose_view

_AREA = Pen(Layer.AREAS, None, fill=LIGHT_ACCENT, obstacle=0.0)
_ORDINATE = Pen(Layer.BACKGROUND, MID_ACCENT, 0.13, obstacle=0.3)
_NEGLIGIBLE = 0.002  # of the largest value: not even an extreme is printed
_SMALL = 0.04  # printed only if it is an extreme
_MOST_IN_SPACE = 16  # values besides the extremes in an axonometry, where it is hard to tell whose they are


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
        _draw_curves(stage, member, points, ordinates, low, high)
        _label_values(stage, member, points, ordinates, low, high, value_text)

    return compose(sketch, choose_view(sketch), width_mm, paint)


def _height(stage: Stage) -> float:
    """Of the largest ordinate: lower where there are members close by."""
    if stage.crowded:
        return 7 * stage.detail
    meshed = len(stage.sketch.members) > len(stage.sketch.shown) + 1
    usual = 13 * stage.detail
    return float(np.clip(0.14 * np.median(stage.lengths), 3, usual)) if meshed else usual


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


def _draw_curves(stage: Stage, member: Ints, points: Floats, ordinates: Floats, low: Floats, high: Floats) -> None:
    width = 0.16 if stage.crowded else 0.3
    maximum = Pen(Layer.DIAGRAM, ACCENT, width)
    minimum = Pen(Layer.DIAGRAM, ACCENT, width, (0.7, 0.4) if stage.crowded else (1.3, 0.7))
    upper, lower = points + ordinates * high[:, None], points + ordinates * low[:, None]
    visible = np.maximum(length(upper - points), length(lower - points)) > 0.05
    distinct = length(upper - lower) > 0.05
    for run in runs(member):
        if not visible[run].any():
            continue
        for values, sense in ((high[run], 1), (low[run], -1)):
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


def _label_values(
    stage: Stage,
    member: Ints,
    points: Floats,
    ordinates: Floats,
    low: Floats,
    high: Floats,
    value_text: Callable[[float], str],
) -> None:
    largest, routes = np.abs([low, high]).max(), chains(stage, member)
    others = []
    for values, sense in ((high, 1), (low, -1)):
        outward = sense * values
        # A chain whose values all stay small has nothing to print, unless it holds the extreme.
        threshold = min(_SMALL * largest, outward.max())
        found = [
            place
            for chain in routes
            if outward[chain].max() >= threshold
            for place in notable(stage, member, chain, points, outward)
        ]
        found.sort(key=lambda place: -round(float(outward[place[0]] / largest), 9))
        for rank, (station, places) in enumerate(found):
            value = float(values[station] if rank else sense * outward.max())
            anchor, side = places + ordinates[station] * value, unit(ordinates[station]) * sense
            if rank == 0 and abs(value) > _NEGLIGIBLE * largest:
                text = value_text(value)
                stage.sheet.label(Label(text, anchor, side, STRONG, Need.REQUIRED, apart=3, leader=stage.crowded))
            elif sense * value > _SMALL * largest:
                others.append((abs(value), Label(value_text(value), anchor, side, PLAIN, apart=14)))
    others.sort(key=lambda entry: -round(entry[0] / largest, 9))
    for _, label in others[: None if stage.view.plane else _MOST_IN_SPACE]:
        stage.sheet.label(label)
