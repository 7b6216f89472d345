"""Turns the pressures on a strip of surface into line loads on the members that carry it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.codes.building import Face, Range
from kingpost.codes.outline import Outline, within
from kingpost.fem.model import Floats
from kingpost.positions.loads.pressures import Pressures, mean
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.model import GABLES, ROOF, WALLS, Share, Strip
from kingpost.records import record

_DOWN = np.array([0.0, 0.0, -1.0])
_INWARDS = {"left": (1.0, 0, 0), "right": (-1.0, 0, 0), "front": (0, 1.0, 0), "back": (0, -1.0, 0)}
_LEVEL = 1e-6


@record
class Piece:
    """A line load on part of one member, in global axes."""

    member: str
    reach: Range  # over the member's length
    lines: tuple[Floats, Floats]
    shares: tuple[Share, ...]
    projected: bool = False


@record
class Carrier:
    frame: Frame
    strip: Strip
    outline: Outline | None

    def pieces(self, pressures: Pressures) -> Iterator[Piece]:
        for member in self.strip.members:
            if self.strip.surface == ROOF:
                along_x = abs(self._run(member)[0]) > abs(self._run(member)[1])
                yield from (self._up_the_roof if along_x else self._along_the_roof)(member, pressures.on("roof"))
            elif self.strip.surface in (WALLS, GABLES):
                yield from self._on_a_wall(member, pressures)
            else:
                share = pressures.on("roof").share(None, None, self.strip.width)
                yield _piece(member, (0, 1), [share], _DOWN, projected=pressures.acts == "on_plan")

    @property
    def _roof(self) -> Outline:
        assert self.outline is not None
        return self.outline

    @cached_property
    def _roof_length(self) -> Range:
        return -self._roof.building.verge, self._roof.building.length + self._roof.building.verge

    def _run(self, member: str) -> Floats:
        start, end = self.frame.ends(member)
        return np.subtract(end, start)

    def _parts(self, member: str, axis: int, pressures: Pressures, bounds: Range) -> Iterator[tuple[Range, Range]]:
        """Between the edges of patches, in the member's direction: along the axis, and over the member's length."""
        start, end = (point[axis] for point in self.frame.ends(member))
        low, high = max(min(start, end), bounds[0]), min(max(start, end), bounds[1])
        for part in pressures.cut(axis, (low, high)) if high > low else ():
            first, last = part if end > start else part[::-1]
            yield (first, last), ((first - start) / (end - start), (last - start) / (end - start))

    def _up_the_roof(self, member: str, pressures: Pressures) -> Iterator[Piece]:
        """A rafter takes the roof above it, whatever its own slope."""
        width, y, row = self.strip.width, self.frame.ends(member)[0][1], self.frame.row
        reach = within(row.extent if row and row.extent else (y - width / 2, y + width / 2), self._roof_length)
        cells = pressures.cut(1, reach)
        for x, part in self._parts(member, 0, pressures, self._roof.edges):
            if row:
                shares = [pressures.worst([pressures.share(x, cell, width) for cell in cells], x)]
            else:
                shares = [pressures.share(x, cell, cell[1] - cell[0]) for cell in cells]
            if pressures.acts == "on_plan":
                yield _piece(member, part, shares, _DOWN, projected=True)
            else:
                length = math.hypot(*self._run(member)) * (part[1] - part[0])
                yield _piece(member, part, shares, self._resultant(x, pressures) / length)

    def _along_the_roof(self, member: str, pressures: Pressures) -> Iterator[Piece]:
        row = self.frame.row
        across = self.strip.across or self._roof.strip_about(self.frame.ends(member)[0][0], self.strip.width)
        cells = pressures.cut(0, within(row.extent, self._roof.edges) if row and row.extent else across)
        for y, part in self._parts(member, 1, pressures, self._roof_length):
            if row:
                # The peak of a drift counts, as some purlin of the row lies under it.
                ends = [pressures.share(cell, y, 0) for cell in cells]
                points = [replace(one, pressures=(value, value)) for one in ends for value in one.pressures]
                worst = pressures.worst(points, (cells[0][0], cells[-1][1]))
                direction = self._resultant(cells[0], pressures) / self._arc(cells[0]) * row.spacing
                size = math.hypot(*direction)
                yield _piece(member, part, [replace(worst, width=size)], direction / size)
            else:
                vectors = [self._resultant(cell, pressures) for cell in cells]
                shares = [mean(pressures.share(x, y, math.hypot(*v))) for x, v in zip(cells, vectors, strict=True)]
                line = np.sum([one.pressures[0] * vector for one, vector in zip(shares, vectors, strict=True)], axis=0)
                yield Piece(member, part, (line, line), tuple(shares))

    def _arc(self, x: Range) -> float:
        return abs(self._roof.arc_at(x[1]) - self._roof.arc_at(x[0]))

    def _resultant(self, x: Range, pressures: Pressures) -> Floats:
        """Of a unit pressure on the roof between two X, per length along Y."""
        low, high = sorted(x)
        if pressures.acts == "normal":
            return np.array([self._roof.building.height_at(high) - self._roof.building.height_at(low), 0, low - high])
        return np.array([0, 0, -self._arc(x) if pressures.acts == "on_surface" else low - high])

    def _on_a_wall(self, member: str, everywhere: Pressures) -> Iterator[Piece]:
        building, strip, start = self._roof.building, self.strip, self.frame.ends(member)[0]
        axis, size = (1, building.length) if strip.surface == WALLS else (0, building.width)
        faces: Sequence[Face] = ("left", "right") if axis else ("front", "back")
        face = faces[start[1 - axis] > (building.width, building.length)[1 - axis] / 2]
        pressures, run = everywhere.on(face), self._run(member)
        direction = np.array(_INWARDS[face]) if pressures.acts == "normal" else _DOWN

        def share(cell: Range, width: float) -> Share:
            return pressures.share(None, cell, width) if axis else pressures.share(cell, None, width)

        if strip.across and strip.heights and abs(run[2]) > _LEVEL:
            length = sum(math.hypot(*self._run(name)) for name in strip.members)
            cells = pressures.cut(axis, strip.across)
            shares = [share(cell, self._roof.area_under(cell, strip.heights) / length) for cell in cells]
            yield _piece(member, (0, 1), shares, direction)
        elif abs(run[axis]) > abs(run[2]):
            for cell, part in self._parts(member, axis, pressures, (0, size)):
                area = strip.heights and self._roof.area_under((min(cell), max(cell)), strip.heights)
                width = strip.width if area is None else area / abs(cell[1] - cell[0])
                yield _piece(member, part, [share(cell, width)], direction)
        elif (row := self.frame.row) and row.axis == axis:
            cells = pressures.cut(axis, within(row.extent or (0, size), (0, size)))
            yield _piece(member, (0, 1), [pressures.worst([share(one, strip.width) for one in cells], None)], direction)
        else:
            cells = pressures.cut(
                axis, within((start[axis] - strip.width / 2, start[axis] + strip.width / 2), (0, size))
            )
            yield _piece(member, (0, 1), [share(cell, cell[1] - cell[0]) for cell in cells], direction)


def _piece(member: str, reach: Range, shares: Sequence[Share], direction: Floats, projected: bool = False) -> Piece:
    first, last = (sum(share.pressures[end] * share.width for share in shares) for end in (0, 1))
    return Piece(member, reach, (first * direction, last * direction), tuple(shares), projected)
