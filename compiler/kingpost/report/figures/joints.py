"""Hinges and semi-rigid joints."""

import numpy as np

from kingpost.report.figures.geometry import Bools, Floats, circles, on_circle, turned
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import INK, WHITE, Layer, Pen

_HALF = Pen(Layer.HINGES, None, fill=INK)
_HALF_DISC = on_circle(np.linspace(0, 180, 13))


def draw_joints(stage: Stage, which: Bools | None = None) -> None:
    """A hinge is an open circle, and a semi-rigid end a half-filled one."""
    sketch = stage.sketch
    semi_rigid = np.zeros_like(sketch.hinges) if sketch.semi_rigid is None else sketch.semi_rigid
    wanted = ~sketch.ties[:, None] & (True if which is None else which[:, None])
    radius = 0.33 if stage.crowded else 0.75 * stage.detail
    pen = Pen(Layer.HINGES, INK, 0.12 if stage.crowded else 0.22, fill=WHITE)
    stage.sheet.shape(pen, circles(_hinge_centres(stage, sketch.hinges & ~semi_rigid, wanted, radius), radius))

    radius *= 1.3
    centres = _on_ends(stage, semi_rigid & wanted, radius)
    across = turned(stage.directions[np.nonzero(semi_rigid & wanted)[0]])
    stage.sheet.shape(pen, circles(centres, radius))
    stage.sheet.shape(_HALF, centres[:, None] + radius * _HALF_DISC @ np.stack([turned(across), across], axis=1))


def _hinge_centres(stage: Stage, hinges: Bools, wanted: Bools, radius: float) -> Floats:
    """One on a node where no two members are joined rigidly, else one on each hinged end."""
    sketch = stage.sketch
    beams = np.repeat(~sketch.ties[:, None], 2, axis=1)
    rigid = np.bincount(sketch.members[beams & ~hinges], minlength=len(stage.nodes))
    count = np.bincount(sketch.members[beams], minlength=len(stage.nodes))
    whole = ((rigid == 0) | ((rigid == 1) & (count == 2) & ~sketch.held[:, 3:].all(axis=1)))[sketch.members]
    on_nodes = stage.nodes[np.unique(sketch.members[hinges & wanted & whole])]
    return np.vstack([on_nodes, _on_ends(stage, hinges & wanted & ~whole, radius)])


def _on_ends(stage: Stage, ends: Bools, radius: float) -> Floats:
    """The centres of circles that stand just clear of their nodes."""
    member, end = np.nonzero(ends)
    inset = np.minimum(radius + (0.7 if stage.crowded else 0.35), 0.3 * stage.lengths[member]) * (1 - 2 * end)
    return np.asarray(stage.ends[member, end] + stage.directions[member] * inset[:, None])
