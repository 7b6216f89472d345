"""The direction from which a structure is seen."""

from functools import cached_property

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import Floats, length, unit
from kingpost.report.figures.sketch import Sketch

_X, _Y, _Z = np.eye(3)
_FLAT = 1e-3  # of the structure's size: coordinates rounded to millimetres still lie in their plane
# Away from 30° and 45°, at which the members of regular grids hide one another.
_TURN, _TILT = np.radians(33), np.radians(26)


@record
class View:
    """An orthogonal projection."""

    right: Floats
    up: Floats
    plane: bool  # the structure lies in the picture plane and appears in true shape

    @property
    def towards_viewer(self) -> Floats:
        return np.asarray(np.cross(self.right, self.up), dtype=float)

    def project(self, vectors: Floats) -> Floats:
        return vectors @ self._projection

    @cached_property
    def _projection(self) -> Floats:
        return np.stack([self.right, self.up], axis=1)


def choose_view(sketch: Sketch, vectors: Floats | None = None) -> View:
    """The true view of a plane structure, unless one of `vectors` points mostly out of it; else an axonometry."""
    vectors = np.zeros((0, 3)) if vectors is None else vectors
    normals = _plane_normals(sketch)
    for normal in normals:
        if np.all(np.abs(vectors @ normal) <= 0.7 * length(vectors)):
            return _true_view(normal)
    if normals and abs(normals[0][2]) < 0.99:
        return _axonometry(_true_view(normals[0]).right)
    extent = np.ptp(sketch.points, axis=0)
    return _axonometry(_Y if extent[1] > 1.05 * extent[0] else _X)


def _plane_normals(sketch: Sketch) -> list[Floats]:
    """The planes that hold the whole structure, the most natural first."""
    points = sketch.points - sketch.points.mean(axis=0)
    least, middle, most = np.linalg.eigh(points.T @ points)[1].T

    def holds(normal: Floats) -> bool:
        return bool(np.ptp(points @ normal) <= _FLAT * sketch.size)

    upright = [_Y, _X]
    if abs(most[2]) < 0.999:
        upright.append(unit(np.cross(most, _Z)))
    if holds(least) and holds(middle):  # a straight line lies in its vertical plane
        return [normal for normal in upright if holds(normal)] or [_Y]
    return [normal for normal in (*upright, _Z, least) if holds(normal)][:1]


def _true_view(normal: Floats) -> View:
    if abs(normal[2]) > 1 - 1e-9:
        return View(_X, _Y, plane=True)
    right = unit(np.cross(_Z, normal))
    right = right * np.sign(right[0] if abs(right[0]) > 0.7 else right[1])
    up = np.cross(normal, right)
    return View(right, up * np.sign(up[2]), plane=True)


def _axonometry(lengthwise: Floats) -> View:
    """Seen from above and from between +X and -Y, with the long side running across the page."""
    bearing = np.arctan2(lengthwise[1], lengthwise[0])
    bearing += _TURN if bearing < np.pi / 4 else -_TURN
    right = np.array([np.cos(bearing), np.sin(bearing), 0.0])
    return View(right, np.sin(_TILT) * np.cross(_Z, right) + np.cos(_TILT) * _Z, plane=False)
