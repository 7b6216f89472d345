"""Supports, springs and elastic bedding."""

from dataclasses import replace

import numpy as np

from kingpost.report.figures.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Bools,
    Floats,
    length,
    on_circle,
    turned,
    unit,
)
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import DARK_GREY, INK, SOLID, THIN, WHITE, Layer, Pen
from kingpost.report.figures.view import choose_view

_SIDES = np.array([DOWN, LEFT, RIGHT, UP])
_BODY = Pen(Layer.SYMBOLS, INK, 0.22, fill=WHITE)
_GROUND = Pen(Layer.SYMBOLS, INK, 0.35)
_HATCH = Pen(Layer.SYMBOLS, INK, 0.13)
_BED = Pen(Layer.SYMBOLS, INK, 0.15)
_SQUARE = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_ZIGZAG = np.array([[0, 0], [0, 0.8], *([0.9 * (-1) ** i, 1.1 + 0.55 * i] for i in range(5)), [0, 3.6], [0, 4.3]])


class _Symbol:
    """Draws at a node in coordinates across and towards the ground."""

    def __init__(self, stage: Stage, node: int, towards_ground: Floats) -> None:
        self._sheet, self._origin, self._crowded = stage.sheet, stage.nodes[node], stage.crowded
        self._size = _size(stage)
        self._frame = np.array([turned(towards_ground), towards_ground]) * self._size

    def stroke(self, pen: Pen, points: Floats) -> None:
        self._sheet.stroke(self._fitting(pen), self._origin + points @ self._frame)

    def shape(self, pen: Pen, points: Floats) -> None:
        self._sheet.shape(self._fitting(pen), self._origin + points @ self._frame)

    def _fitting(self, pen: Pen) -> Pen:
        """Rows of small symbols in full ink would run together into black bands."""
        if not self._crowded or pen.colour is None:
            return pen
        return replace(pen, colour=DARK_GREY, width=max(0.09, pen.width * (0.2 + self._size)))

    def plate(self, depth: float) -> None:
        self.stroke(_GROUND, np.array([[-2.5, depth], [2.5, depth]]))

    def ground(self, depth: float) -> None:
        self.plate(depth)
        starts = np.linspace(-1.6, 2.5, 4 if self._crowded else 6)
        self.stroke(_HATCH, np.array([[[x, depth], [x - 0.9, depth + 1.1]] for x in starts]))


def _size(stage: Stage) -> float:
    return 0.55 * stage.detail**2 if stage.crowded else stage.detail


def draw_supports(stage: Stage) -> None:
    held, sprung, view = _real_supports(stage), stage.sketch.sprung, stage.view
    rigid_ends = stage.sketch.members[~stage.sketch.hinges & ~stage.sketch.ties[:, None]]
    for node in stage.sketch.shown[(held | sprung)[stage.sketch.shown].any(axis=1)].tolist():
        own_axes = stage.sketch.node_axes[node]
        axes = view.project(own_axes)
        moves = length(axes) > 0.3
        turns = np.abs(own_axes @ view.towards_viewer) > 0.5 if view.plane else np.array([True, True, False])
        directions = unit(axes[held[node, :3] & moves])
        # A fixed support under nothing but hinges acts as a pin, and reads better as one.
        clamped = bool(held[node, 3:][turns].all()) and node in rigid_ends
        if len(directions):
            all_ways = np.linalg.matrix_rank(directions, tol=0.05) == 2 if view.plane else len(directions) == 3
            _draw_bearing(stage, node, None if all_ways else directions[-1], clamped)
        elif held[node].any():  # held against turning only, or only at right angles to the paper
            _Symbol(stage, node, DOWN).shape(SOLID if clamped else _BODY, 1.1 * _SQUARE)
        for direction in unit(axes[sprung[node, :3] & moves]):
            symbol = _Symbol(stage, node, _ground_side(stage, node, direction))
            symbol.stroke(THIN, _ZIGZAG)
            symbol.ground(4.3)
        if sprung[node, 3:].any():
            spiral = on_circle(np.linspace(-540, 0, 40)) * np.linspace(0.5, 2.6, 40)[:, None]
            _Symbol(stage, node, DOWN).stroke(THIN, np.vstack([spiral, [[2.6, 2.8]]]))


def _real_supports(stage: Stage) -> Bools:
    """Without the restraints that only keep every node of a plane frame in its plane."""
    sketch = stage.sketch
    own_view = choose_view(sketch)
    across = np.abs(sketch.node_axes @ own_view.towards_viewer) > 0.999
    out_of_plane = np.hstack([across, ~across])
    if own_view.plane and across[sketch.shown].any(axis=1).all() and (sketch.held | ~out_of_plane)[sketch.shown].all():
        return sketch.held & (sketch.held & ~out_of_plane).any(axis=1, keepdims=True)
    return sketch.held


def _draw_bearing(stage: Stage, node: int, only_along: Floats | None, clamped: bool) -> None:
    """Fixed or pinned; or, if it holds along one direction only, a sliding clamp or a roller."""
    if only_along is not None:
        side = _ground_side(stage, node, only_along)
    else:
        side = stage.clearest(node, _SIDES, enough=-0.1 if clamped and stage.view.plane else 0.75)
    symbol, depth = _Symbol(stage, node, side), 0.0
    if not clamped:
        depth = 2.8
        symbol.shape(_BODY, np.array([[0, 0], [-1.7, depth], [1.7, depth]]))
    if only_along is not None:
        symbol.plate(depth)
        depth += 0.9
    symbol.ground(depth)


def _ground_side(stage: Stage, node: int, direction: Floats) -> Floats:
    downward = direction if direction @ (DOWN + 0.01 * LEFT) > 0 else -direction
    return stage.clearest(node, np.array([downward, -downward]), enough=0.75)


def draw_bedding(stage: Stage, half_depths: Floats | None = None) -> None:
    """A row of springs on a ground line; or strokes across the member, where the bed lies behind it."""
    if stage.sketch.bedded is None:
        return
    size = 0.62 * _size(stage)
    for member, axis in np.argwhere(stage.sketch.bedded & (stage.lengths > 0.1)[:, None]).tolist():
        (start, end), along = stage.ends[member], stage.directions[member]
        count = max(1, round(float(stage.lengths[member]) / (7 * size)))
        feet = (start + ((np.arange(count) + 0.5) / count)[:, None] * (end - start))[:, None]
        side = stage.view.project(stage.sketch.axes[member, 1 + axis])
        if abs(side @ turned(along)) < 0.25:
            if not stage.sketch.bedded[member, 1 - axis]:
                stage.sheet.stroke(_HATCH, feet + np.array([[-1.6], [1.6]]) * size * (turned(along) + 0.6 * along))
            continue
        # Under a member that lies, and on the outside of one that stands.
        side = unit(side) * np.sign(side @ stage.outward[member]) * (1 if abs(along[0]) < 0.05 else -1)
        clear = side * (0.0 if half_depths is None else half_depths[member])
        frame, depth = np.array([along, side]) * size, _ZIGZAG[-1, 1]
        stage.sheet.stroke(_BED, feet + clear + _ZIGZAG @ frame)
        stage.sheet.stroke(THIN, stage.ends[member] + clear + side * size * depth)
        hatch = np.array([[[x, depth], [x - 1.2, depth + 1.5]] for x in (-1.7, 0.6, 2.9)])
        stage.sheet.stroke(_HATCH, feet[:, None] + clear + hatch @ frame)
