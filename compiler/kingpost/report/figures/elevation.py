"""A tapered or curved timber in elevation."""

from collections.abc import Callable

import numpy as np

from kingpost.records import record
from kingpost.report.figures.compose import compose
from kingpost.report.figures.dimensions import draw_dimensions
from kingpost.report.figures.geometry import Bools, Floats, dot, unit
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, GREY, INK, LIGHT_ACCENT, PALE_GREY, Layer, Pen
from kingpost.report.figures.view import choose_view

_STRAIGHT = Pen(Layer.PANELS, None, fill=PALE_GREY, obstacle=0.3)
_CURVED = Pen(Layer.AREAS, None, fill=LIGHT_ACCENT, obstacle=0.3)
_EDGE = Pen(Layer.STRUCTURE, INK, 0.2)
_SAWN = Pen(Layer.RESULT, ACCENT, 0.65)
_CUT = Pen(Layer.DIAGRAM, GREY, 0.15)
_SAME = 1e-6


@record
class Timber:
    """By member of the sketch, which are in order along the timber."""

    depths: Floats  # (members, 2) at the start and the end
    sawn: Bools  # (members, 2) the +z and the -z edge
    radius: Floats  # NaN where straight


def draw_elevation(
    sketch: Sketch,
    timber: Timber,
    length_text: Callable[[float], str],
    depth_text: Callable[[float], str],
    radius_text: Callable[[float], str],
    legend: tuple[str, str],
    *,
    width_mm: float = 170,
) -> str:
    """To scale, with the depths at its ends and extremes and its least radius. `legend`: sawn edge, curved part."""
    top, bottom = _edges(sketch, timber)
    curved = np.isfinite(timber.radius)

    def paint(stage: Stage) -> None:
        sheet, upper, lower = stage.sheet, stage.paper(top), stage.paper(bottom)
        pieces = np.concatenate([lower, upper[:, ::-1]], axis=1)
        sheet.shape(_STRAIGHT, pieces)
        sheet.shape(_CURVED, pieces[curved])
        for side, edge in enumerate((upper, lower)):
            sheet.stroke(_EDGE, edge)
            sheet.stroke(_SAWN, edge[timber.sawn[:, side]])
        for member, end, free in _cuts(sketch, timber.depths):
            cut = np.array([lower[member, end], upper[member, end]])
            sheet.stroke(_EDGE if free else _CUT, cut)
            sheet.label(Label(depth_text(timber.depths[member, end]), cut[1], cut[1] - cut[0], need=Need.REQUIRED))
        if curved.any():
            radii = np.abs(timber.radius).round()
            tightest = np.flatnonzero(radii == np.nanmin(radii))
            member = tightest[len(tightest) // 2]
            at, outer = lower[member].mean(axis=0), upper[member].mean(axis=0)
            sheet.label(Label(radius_text(abs(timber.radius[member])), at, at - outer, need=Need.REQUIRED))
        draw_dimensions(stage, length_text)

    entries = zip((_SAWN, _CURVED), legend, (timber.sawn.any(), curved.any()), strict=True)
    shown = [(pen, text) for pen, text, drawn in entries if drawn]
    return compose(sketch, choose_view(sketch), width_mm, paint, shown)


def _edges(sketch: Sketch, timber: Timber) -> tuple[Floats, Floats]:
    """The corners of the +z and the -z edge, each (members, 2, 3). Neighbours meet in a mitre."""
    z = sketch.axes[:, 2]
    meeting = sketch.members[:, :, None, None] == sketch.members
    senses = np.sign(z @ z.T)[:, None, :] * meeting.any(axis=3)
    normals = unit(senses @ z)
    depths = timber.depths[:, :, None]
    shift = np.zeros_like(depths)
    # The model's centre line is straight, where the real timber has a straight edge along the grain.
    sawn = np.asarray(timber.sawn.any(axis=0))
    if sawn.sum() == 1 and np.all(dot(z, z[0]) > 1 - _SAME):
        shift = (depths - depths.min()) / 2 * (1 if sawn[0] else -1)
    centres = sketch.coordinates[sketch.members]
    return centres + normals * (shift + depths / 2), centres + normals * (shift - depths / 2)


def _cuts(sketch: Sketch, depths: Floats) -> list[tuple[int, int, bool]]:
    """The member and its end, and whether the timber ends there: at both ends and wherever the depth has an extreme."""
    cuts = []
    for node in sketch.shown:
        members, ends = np.nonzero(sketch.members == node)
        growth = depths[members, 1 - ends] - depths[members, ends]
        if len(members) == 1 or growth.prod() > _SAME:
            cuts.append((int(members[0]), int(ends[0]), len(members) == 1))
    return cuts
