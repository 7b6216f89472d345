"""Measures along the roof of a building."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kingpost.codes.building import Building, Range
from kingpost.records import record

_ROUNDING = 1.0  # mm


@record
class Outline:
    building: Building

    @cached_property
    def arcs(self) -> NDArray[np.float64]:
        """The length of roof up to each point of the building's outline."""
        return np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(self.building.outline, axis=0), axis=1))])

    @property
    def length(self) -> float:
        return float(self.arcs[-1])

    @property
    def edges(self) -> Range:
        return float(self.building.outline[0, 0]), float(self.building.outline[-1, 0])

    @cached_property
    def symmetric(self) -> bool:
        x, z = self.building.outline.T
        image = np.column_stack([self.building.width - x, z])[::-1]
        return bool(np.abs(image - self.building.outline).max() <= _ROUNDING)

    def arc_at(self, x: float) -> float:
        return float(np.interp(x, self.building.outline[:, 0], self.arcs))

    def point_at(self, arc: float) -> tuple[float, float]:
        x, z = (float(np.interp(arc, self.arcs, values)) for values in self.building.outline.T)
        return x, z

    def slope_at(self, x: float) -> float:
        """Positive where the roof rises towards +X; 0 on a ridge."""
        arc = self.arc_at(x)
        (x0, z0), (x1, z1) = self.point_at(arc - _ROUNDING), self.point_at(arc + _ROUNDING)
        return round(math.atan2(z1 - z0, x1 - x0), 11)

    def strip_about(self, x: float, width: float) -> Range:
        """The X of the edges of a strip of this width on the slope."""
        arc = self.arc_at(x)
        low, high = within((arc - width / 2, arc + width / 2), (0, self.length))
        return self.point_at(low)[0], self.point_at(high)[0]

    def area_under(self, across: Range, heights: Range) -> float:
        """Of the part of a gable within these bounds."""
        x = np.union1d(np.linspace(*across, 65), self.building.outline[:, 0].clip(*across))
        z = np.interp(x, *self.building.outline.T).clip(*heights) - heights[0]
        return float((np.diff(x) * (z[1:] + z[:-1])).sum() / 2)


def within(strip: Range, bounds: Range) -> Range:
    """A strip at an edge moves inwards, so that it keeps the width that the engineer stated."""
    shift = max(bounds[0] - strip[0], 0) - max(strip[1] - bounds[1], 0)
    if strip[1] - strip[0] >= bounds[1] - bounds[0]:
        return bounds
    return strip[0] + shift, strip[1] + shift
