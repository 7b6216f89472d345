"""A structure seen from one direction, at one scale, on one sheet."""

from functools import cached_property

import numpy as np

from kingpost.report.figures.geometry import Bools, Floats, dot, length, turned, unit
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.style import GREY, INK, LIGHT_GREY, TIE_DASHES, Layer, Pen
from kingpost.report.figures.view import View

_CROWD = 60  # members from which an axonometry needs finer lines and fewer labels


class Stage:
    def __init__(self, sketch: Sketch, view: View, scale: float, width: float) -> None:
        self.sketch, self.view, self.scale = sketch, view, scale
        self.sheet = Sheet(width)
        self.crowded = len(sketch.members) > (4 * _CROWD if view.plane else _CROWD)
        # Symbols and diagrams shrink with a narrow figure, but less than it does.
        self.detail = min(1.0, (width / 170) ** 0.35)
        self.nodes = self.paper(sketch.coordinates)
        self.ends = self.nodes[sketch.members].reshape(-1, 2, 2)
        self.directions = unit(self.ends[:, 1] - self.ends[:, 0])
        self.lengths = length(self.ends[:, 1] - self.ends[:, 0])

    def paper(self, points: Floats) -> Floats:
        return self.view.project(points - self.sketch.points[0]) * self.scale

    @cached_property
    def outline(self) -> Floats:
        """The lower left and upper right corner of the structure."""
        points = self.paper(self.sketch.points)
        return np.array([points.min(axis=0), points.max(axis=0)])

    @cached_property
    def outward(self) -> Floats:
        """For each member the normal that points up or, for an upright one, away from the middle."""
        normals = turned(self.directions)
        sideways = np.where(self.ends.mean(axis=1)[:, 0] > self.outline[:, 0].mean() + 0.01, 1.0, -1.0)
        wanted = np.where(np.abs(normals[:, 1]) > 0.05, normals[:, 1], normals[:, 0] * sideways)
        return normals * np.where(wanted < 0, -1.0, 1.0)[:, None]

    def leaving(self, node: int) -> Floats:
        """The directions in which the members leave a node."""
        member, end = np.nonzero(self.sketch.members == node)
        return np.asarray(self.directions[member] * (1 - 2 * end)[:, None])

    def clearest(self, node: int, choices: Floats, enough: float) -> Floats:
        """The first direction whose cosine with every member at the node is below `enough`, else the clearest."""
        nearness = dot(choices[:, None], self.leaving(node)).max(axis=1, initial=-1.0)
        return np.asarray(choices[np.argmin(np.maximum(nearness, enough).round(6))])

    def along(self, member: int) -> Floats:
        """Points of a member at which to attach a label, the best first."""
        start, end = self.ends[member]
        return np.asarray(start + np.array([0.5, 0.38, 0.62, 0.27, 0.73])[:, None] * (end - start))

    def draw_members(self, which: Bools | None = None, width: float = 0.5) -> None:
        self._draw_members(which, Layer.STRUCTURE, INK, width * (0.5 if self.crowded else 1), 1.0)

    def draw_backdrop(self) -> None:
        """The members under a diagram or loads, which in a crowd they must not drown."""
        if self.crowded:
            self._draw_members(None, Layer.BACKGROUND, GREY, 0.16, 0.3)
        else:
            self.draw_members(width=0.45)

    def draw_faint_members(self, which: Bools | None = None) -> None:
        self._draw_members(which, Layer.BACKGROUND, LIGHT_GREY, 0.16 if self.crowded else 0.35, 0.08)

    def _draw_members(self, which: Bools | None, layer: Layer, colour: str, width: float, obstacle: float) -> None:
        ties = self.sketch.ties
        which = np.ones_like(ties) if which is None else which
        self.sheet.stroke(Pen(layer, colour, width, obstacle=obstacle), self.ends[which & ~ties])
        self.sheet.stroke(Pen(layer, colour, max(width / 2, 0.13), TIE_DASHES, None, obstacle), self.ends[which & ties])
