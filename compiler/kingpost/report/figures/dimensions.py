"""Dimension lines, with the oblique ticks of building drawings."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from kingpost.report.figures.geometry import DOWN, LEFT, RIGHT, UP, Floats, Ints, length, turned, unit
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import GREY, INK, Layer, Pen

_LINE = Pen(Layer.BACKGROUND, GREY, 0.15)
_EXTENSION = Pen(Layer.BACKGROUND, GREY, 0.1, obstacle=0.3)
_TICK = Pen(Layer.SYMBOLS, INK, 0.25)
_CLEARANCE = 8.0  # leaves room for a node's label and the figures
_ROW = 5.5
_LEAST_STUB = 0.8


def draw_dimensions(
    stage: Stage, length_text: Callable[[float], str], supports: Floats | None = None, lesser: Floats | None = None
) -> None:
    """Outside everything drawn so far. `supports` are points on paper, in place of the sketch's own.

    `lesser` points get a dimension only where those leave room.
    """
    if stage.view.plane:
        _, bottom, right, _ = stage.sheet.bounds()
        held, others = (stage.nodes[nodes] for nodes in _main_nodes(stage))
        nodes = held if supports is None else supports, others if lesser is None else np.concatenate([lesser, others])
        _draw_chains(stage, nodes, RIGHT, DOWN, -bottom + _CLEARANCE - 1.5, length_text)
        _draw_chains(stage, nodes, UP, RIGHT, right + _CLEARANCE + 2, length_text)
    else:
        _draw_box(stage, length_text)


def _main_nodes(stage: Stage) -> tuple[Ints, Ints]:
    """Supports, then corners and junctions; the nodes along a smooth run only in a small structure."""
    sketch = stage.sketch
    in_plane = length(stage.view.project(sketch.node_axes)) > 0.3
    supports = sketch.shown[((sketch.held | sketch.sprung)[:, :3] & in_plane)[sketch.shown].any(axis=1)]
    leaving = {node: stage.leaving(node) for node in sketch.shown.tolist()}
    corners = [node for node, ways in leaving.items() if len(ways) != 2 or ways[0] @ ways[1] > -0.9]
    hinges = sketch.members[sketch.hinges]
    others = sketch.shown.tolist() if len(sketch.shown) <= 8 else []
    return supports, np.array([*corners, *hinges, *others], dtype=np.intp)


def _draw_chains(
    stage: Stage,
    nodes: tuple[Floats, Floats],
    along: Floats,
    outward: Floats,
    offset: float,
    length_text: Callable[[float], str],
) -> None:
    """The main dimensions as far as their figures fit, and the overall one beyond them."""
    first, last = stage.outline @ along
    if last - first < 0.5:
        return

    def label(start: float, end: float) -> Label:
        middle, text = (start + end) / 2 * along + offset * outward, length_text((end - start) / stage.scale)
        return Label(text, middle, turned(along), need=Need.REQUIRED, sideways=bool(along[1]))

    def fits(start: float, end: float) -> bool:
        return bool(end - start > 3 and end - start > 2 * label(start, end).half_size @ along + 1.2)

    def is_stub(start: float, end: float) -> bool:
        return bool(end - start > _LEAST_STUB and (start == first or end == last))

    def placed(start: float, end: float) -> Label:
        """The figure of a short overhang stands beyond the end of the line."""
        own = label(start, end)
        if fits(start, end) or (start == first and end == last):
            return own
        shift = (end - start) / 2 + own.half_size @ along + 1.2
        return replace(own, anchors=own.anchors + along * (-shift if start == first else shift))

    marks = [float(first), float(last)]
    supports, others = ((points @ along).tolist() for points in nodes)
    # The outermost supports come first, however short the overhangs beyond them.
    within = [mark for mark in supports if first + _LEAST_STUB < mark < last - _LEAST_STUB]
    outermost = [min(within), max(within)] if within else []
    for number, mark in enumerate([*outermost, *supports, *others]):
        index = int(np.searchsorted(marks, mark))
        parts = pairwise([marks[index - 1], mark, marks[index]]) if 0 < index < len(marks) else None
        if parts and all(fits(*part) or (number < len(outermost) and is_stub(*part)) for part in parts):
            marks.insert(index, mark)
    for chain in [marks, [marks[0], marks[-1]]] if len(marks) > 2 else [marks]:
        points = np.array(chain)[:, None] * along + offset * outward
        draw_dimension_line(stage.sheet, points)
        stage.sheet.stroke(_LINE, np.stack([points - 2.2 * outward, points + 1.2 * outward], axis=1))
        for start, end in pairwise(chain):
            stage.sheet.label(placed(start, end))
        offset += _ROW


def _draw_box(stage: Stage, length_text: Callable[[float], str]) -> None:
    """Length and width along the two near edges of the ground plan, the height at its right-hand corner."""
    (x0, y0, z0), (x1, y1, z1) = stage.sketch.points.min(axis=0), stage.sketch.points.max(axis=0)
    along_x, along_y, _ = unit(stage.view.project(np.eye(3)))
    edges = [
        ([[x0, y0, z0], [x1, y0, z0]], -along_y * 11),
        ([[x1, y0, z0], [x1, y1, z0]], along_x * 11),
        ([[x1, y1, z0], [x1, y1, z1]], along_y * 9),
    ]
    for number, (corners, offset) in enumerate(edges):
        edge = np.array(corners)
        ends = stage.paper(edge)
        if length(ends[1] - ends[0]) < 0.5:
            continue
        draw_dimension_line(stage.sheet, ends + offset)
        stage.sheet.stroke(_EXTENSION, np.stack([ends + 0.3 * offset, ends + 1.12 * offset], axis=1))
        upright = number == 2
        side = LEFT if upright else -turned(ends[1] - ends[0])
        text = length_text(float(length(edge[1] - edge[0])))
        stage.sheet.label(Label(text, ends.mean(axis=0) + offset, side, need=Need.REQUIRED, sideways=upright))


def draw_dimension_line(sheet: Sheet, marks: Floats) -> None:
    along = unit(marks[-1] - marks[0])
    tick = 0.6 * (along + turned(along))
    sheet.stroke(_LINE, np.array([marks[0] - 1.2 * along, marks[-1] + 1.2 * along]))
    sheet.stroke(_TICK, np.stack([marks - tick, marks + tick], axis=1))
