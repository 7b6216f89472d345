"""The stations along one arch: its feet, its purlins, and as many between them as its curve needs."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from kingpost.codes.building import Range
from kingpost.codes.outline import Outline
from kingpost.project.schema.hall import ArchesSpec
from kingpost.records import record

_LARGEST_TURN = math.radians(8)  # of one member
_LARGEST_TAPER = 1.1
_STRAIGHT = 1e7  # mm of radius


@record
class Arch:
    cladding: Outline  # the roof of the building, on which the loads act
    spec: ArchesSpec
    section_depth: float
    purlin_depth: float
    most_spacing: float

    @property
    def inset(self) -> float:
        """From the cladding to the axis: the purlins lie on the arch."""
        return self.purlin_depth + max(self.spec.depths or [self.section_depth]) / 2

    @cached_property
    def feet(self) -> Range:
        """Their X. Where the roof flares out at the eaves, its chord to the crown gives the slope."""
        points = self.cladding.building.outline
        crown = points[points[:, 1].argmax()]
        left, right = (
            self.inset / max((other[1] - foot[1]) / math.dist(foot, other) for other in (beside, crown))
            for foot, beside in (points[:2], points[:-3:-1])
        )
        return float(left), self.cladding.building.width - float(right)

    @property
    def fits(self) -> bool:
        outside = self.cladding.building
        return self.inset < outside.rise / 2 and self.feet[1] - self.feet[0] > outside.width / 2

    @cached_property
    def outline(self) -> Outline:
        """The axis: a curve of the same kind within the cladding, with X counted from the left foot."""
        outside = self.cladding.building
        width, rise = self.feet[1] - self.feet[0], outside.rise - self.inset
        points = tuple((x * width / outside.width, z * rise / outside.rise) for x, z in outside.points)
        return Outline(replace(outside, width=width, rise=rise, points=points))

    @cached_property
    def purlin_count(self) -> int:
        """Odd, so that one lies on the crown. Each carries an equal strip, the lowest down to the foot."""
        return max(3, math.ceil(self.cladding.length / self.most_spacing - 1e-9) // 2 * 2 + 1)

    @property
    def spacing(self) -> float:
        return self.outline.length / self.purlin_count

    @cached_property
    def arcs(self) -> list[float]:
        """Of all stations."""
        arcs = [0.0]
        for start, end in pairwise([0.0, *self._purlin_arcs, self.outline.length]):
            depths = sorted(map(self.depth_at, (start, end)))
            turn = abs(self.slope_at(end) - self.slope_at(start)) / _LARGEST_TURN
            taper = math.log(depths[1] / depths[0]) / math.log(_LARGEST_TAPER)
            arcs += np.linspace(start, end, max(1, math.ceil(max(turn, taper))) + 1)[1:].tolist()
        return arcs

    @cached_property
    def points(self) -> list[tuple[float, float]]:
        return [self._point_at(arc) for arc in self.arcs]

    @cached_property
    def purlins(self) -> list[int]:
        """Their stations."""
        return [self.arcs.index(arc) for arc in self._purlin_arcs]

    @cached_property
    def crown(self) -> int:
        return max(self.purlins, key=lambda station: round(self.points[station][1], 3))

    def strip_of(self, purlin: int) -> Range:
        """The X of the cladding that lies square above its share of the axis."""
        return self._strip_edges[purlin], self._strip_edges[purlin + 1]

    def panel_points(self, purlins_apart: int) -> list[int]:
        """The feet, and purlins counted from the crown; none so near a foot as to leave a flat cross."""
        clear, middle = purlins_apart * self.spacing / 2, self.purlins.index(self.crown)
        inner = [
            station
            for station in self.purlins[middle % purlins_apart :: purlins_apart]
            if station == self.crown or clear - 1e-6 <= self.arcs[station] <= self.outline.length - clear + 1e-6
        ]
        return [0, *inner, len(self.arcs) - 1]

    def depth_at(self, arc: float) -> float:
        depths = self.spec.depths or [self.section_depth] * 2
        top = float(self.outline.arcs[self.outline.building.outline[:, 1].argmax()])
        share = arc / top if arc <= top else (self.outline.length - arc) / (self.outline.length - top)
        return float(np.interp(share, np.linspace(0, 1, len(depths)), depths))

    def slope_at(self, arc: float) -> float:
        steps = np.diff(self.outline.building.outline, axis=0)
        middles = (self.outline.arcs[1:] + self.outline.arcs[:-1]) / 2
        return float(np.interp(arc, middles, np.arctan2(steps[:, 1], steps[:, 0])))

    def radius_of(self, member: int) -> float | None:
        """The least between this station and the next: negative where the arch curves upwards, None where straight."""
        # Half a piece of the outline at either foot has no curvature to measure.
        margin = float(np.diff(self.outline.arcs)[[0, -1]].max())
        arcs = np.linspace(self.arcs[member], self.arcs[member + 1], 4).clip(margin, self.outline.length - margin)
        curvatures = -np.diff([self.slope_at(arc) for arc in arcs]) / np.maximum(np.diff(arcs), 1e-9)
        sharpest = float(curvatures[np.abs(curvatures).argmax()])
        return round(1 / sharpest) if abs(sharpest) * _STRAIGHT > 1 else None

    def _point_at(self, arc: float) -> tuple[float, float]:
        x, z = self.outline.point_at(arc)
        return x + self.feet[0], z

    @cached_property
    def _strip_edges(self) -> list[float]:
        points, inner = self.cladding.building.outline, []
        for arc in (number * self.spacing for number in range(1, self.purlin_count)):
            slope = self.slope_at(arc)
            ahead = (points - self._point_at(arc)) @ [math.cos(slope), math.sin(slope)]
            inner.append(float(np.interp(0, np.maximum.accumulate(ahead), points[:, 0])))
        return [self.cladding.edges[0], *sorted(inner), self.cladding.edges[1]]

    @cached_property
    def _purlin_arcs(self) -> list[float]:
        return [(number + 0.5) * self.spacing for number in range(self.purlin_count)]
