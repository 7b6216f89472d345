"""The outside of a building, and loads on its surfaces.

X runs across the roof from the left wall, Y along it from the front gable, and Z up from the ground.
"""

import math
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from kingpost.codes.actions import LoadCase
from kingpost.records import record

Roof = Literal["flat", "monopitch", "duopitch", "cylindrical"]
Curve = Literal["circular", "parabolic", "points"]
Face = Literal["roof", "left", "right", "front", "back"]  # the walls at X = 0 and its end, the gables likewise along Y
Range = tuple[float, float]

_CURVE_PIECES = 720


@record
class Building:
    roof: Roof
    width: float
    length: float
    eaves_height: float  # the lower one of a monopitch roof, which rises towards +X
    rise: float  # of the highest point above the eaves
    overhang: float = 0.0  # beyond the walls, in plan
    verge: float = 0.0  # beyond the gables
    curve: Curve = "circular"  # of a cylindrical roof
    points: tuple[tuple[float, float], ...] = ()  # on that curve: X, and the height above the eaves
    parapet: float = 0.0  # its height above a flat roof

    @property
    def height(self) -> float:
        return self.eaves_height + self.rise

    @property
    def pitch(self) -> float:
        """Of a roof with plane slopes."""
        return math.atan2(self.rise, self.width / 2 if self.roof == "duopitch" else self.width)

    @cached_property
    def outline(self) -> NDArray[np.float64]:
        """X and Z along the roof, from its left edge to its right one."""
        return np.asarray((self._curve() if self.roof == "cylindrical" else self._slopes()) + [0, self.eaves_height])

    def height_at(self, x: float) -> float:
        return float(np.interp(x, *self.outline.T))

    def _slopes(self) -> NDArray[np.float64]:
        drop = self.overhang * math.tan(self.pitch)
        left, right = (-self.overhang, -drop), self.width + self.overhang
        if self.roof == "duopitch":
            return np.array([left, (self.width / 2, self.rise), (right, -drop)])
        return np.array([left, (right, self.rise + drop)])

    def _curve(self) -> NDArray[np.float64]:
        half, along = self.width / 2, np.linspace(-1, 1, _CURVE_PIECES + 1)
        if self.curve == "parabolic":
            return np.column_stack([half * (1 + along), self.rise * (1 - along**2)])
        if self.curve == "circular":
            radius = (half**2 + self.rise**2) / (2 * self.rise)
            angles = along * math.atan2(half, radius - self.rise)
            return np.column_stack([half + radius * np.sin(angles), self.rise - radius * (1 - np.cos(angles))])
        # Imported here, because few projects need it and it is slow to load.
        from scipy.interpolate import CubicSpline

        points = np.array(self.points)
        chords = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])
        return np.asarray(CubicSpline(chords, points)(chords[-1] * (1 + along) / 2))


@record
class Patch:
    """A load on part of a face. A wall's patch covers its whole height, and patches that overlap add up."""

    face: Face
    zone: str  # as the report names it; empty for a load without zones
    x: Range  # without meaning on the left and right wall
    y: Range  # without meaning on a gable
    values: Range  # force per area at both ends of `x`, and linear between them


@record
class SurfaceLoad:
    """A load case of snow or wind on the whole building."""

    case: LoadCase
    acts: Literal["on_plan", "normal"]  # downwards per area in plan; or on the surface, positive from the outside in
    patches: tuple[Patch, ...]
    pressed: tuple[Range, ...] = ()  # the X of the roof where this case takes the greater of two values, not the less
    mirror: str | None = None  # the case that is its image about the middle of X, if that is another one
    pressed_otherwise: tuple[Range, ...] | None = None  # for the other extreme, if no other case gives that
