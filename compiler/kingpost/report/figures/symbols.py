"""Supports and hinges."""

import numpy as np

from kingpost.report.figures.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Bools,
    Floats,
    circles,
    length,
    on_circle,
    turned,
    unit,
)
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import INK, SOLID, THIN, WHITE, Layer, Pen
from kingpost.report.figures.view import choose_view

_SIDES = np.array([DOWN, LEFT, RIGHT, UP])
_BODY = Pen(Layer.SYMBOLS, INK, 0.22, fill=WHITE)
_GROUND = Pen(Layer.SYMBOLS, INK, 0.35)
_HATCH = Pen(Layer.SYMBOLS, INK, 0.13)
_SQUARE = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_ZIGZAG = np.array([[0, 0], [0, 0.8], *([0.9 * (-1) ** i, 1.1 + 0.55 * i] for i in range(5)), [0, 3.6], [0, 4.3]])


class _Symbol:
    """Draws at a node in coordinates across and towards the ground."""

    def __init__(self, stage: Stage, node: int, towards_ground: Floats) -> None:
        self._sheet, self._origin = stage.sheet, stage.nodes[node]
        self._frame = np.array([turned(towards_ground), towards_ground]) * (0.55 if stage.crowded else stage.detail)

    def stroke(self, pen: Pen, points: Floats) -> None:
        self._sheet.stroke(pen, self._origin + points @ self._frame)

    def shape(self, pen: Pen, points: Floats) -> None:
        self._sheet.shape(pen, self._origin + points @ self._frame)

    def plate(self, depth: float) -> None:
        self.stroke(_GROUND, np.array([[-2.5, depth], [2.5, depth]]))

    def ground(self, depth: float) -> None:
        self.plate(depth)
        self.stroke(_HATCH, np.array([[[x, depth], [x - 0.9, depth + 1.1]] for x in np.linspace(-1.6, 2.5, 6)]))


def draw_supports(stage: Stage) -> None:
    held, sprung, view = _real_supports(stage), stage.sketch.sprung, stage.view
    axes = view.project(np.eye(3))
    rigid_ends = stage.sketch.members[~stage.sketch.hinges & ~stage.sketch.ties[:, None]]
    moves = length(axes) > 0.3
    turns = np.abs(view.towards_viewer) > 0.5 if view.plane else np.array([True, True, False])
    for node in stage.sketch.shown[(held | sprung)[stage.sketch.shown].any(axis=1)].tolist():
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
    across = np.abs(own_view.towards_viewer) > 0.999
    out_of_plane = np.concatenate([across, ~across])
    if own_view.plane and across.any() and sketch.held[sketch.shown][:, out_of_plane].all():
        return sketch.held & sketch.held[:, ~out_of_plane].any(axis=1, keepdims=True)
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


def draw_hinges(stage: Stage, which: Bools | None = None) -> None:
    """One circle on a node where no two members are joined rigidly, else one on each hinged end."""
    sketch = stage.sketch
    beams = np.repeat(~sketch.ties[:, None], 2, axis=1)
    hinged = sketch.hinges & beams & (True if which is None else which[:, None])
    rigid = np.bincount(sketch.members[beams & ~sketch.hinges], minlength=len(stage.nodes))
    count = np.bincount(sketch.members[beams], minlength=len(stage.nodes))
    whole = (rigid == 0) | ((rigid == 1) & (count == 2) & ~sketch.held[:, 3:].all(axis=1))
    radius = 0.33 if stage.crowded else 0.75 * stage.detail
    member, end = np.nonzero(hinged & ~whole[sketch.members])
    inset = np.minimum(radius + (0.7 if stage.crowded else 0.35), 0.3 * stage.lengths[member]) * (1 - 2 * end)
    on_ends = stage.ends[member, end] + stage.directions[member] * inset[:, None]
    on_nodes = stage.nodes[np.unique(sketch.members[hinged & whole[sketch.members]])]
    pen = Pen(Layer.HINGES, INK, 0.12 if stage.crowded else 0.22, fill=WHITE)
    stage.sheet.shape(pen, circles(np.vstack([on_nodes, on_ends]), radius))
