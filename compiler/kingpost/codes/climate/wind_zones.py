"""Where the pressure zones lie, for a wind that blows towards +X or +Y."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from kingpost.codes.building import Building, Face, Range
from kingpost.codes.outline import Outline
from kingpost.records import record

Layout = Literal["bands", "bands_uneven", "slope", "ridge", "vault"]

VAULT_ZONES = ("A′", "B′", "C′")  # the primes tell them from the zones of the walls
_SLIVER = 1e-6  # mm


@record
class Area:
    name: str
    face: Face
    x: Range
    y: Range
    underside: bool = False  # of an overhang, which takes the pressure of the wall zone of this name

    def reflected(self, axis: int, building: Building) -> "Area":
        """For the opposite wind."""
        size, (start, end) = (building.width, building.length)[axis], (self.x, self.y)[axis]
        faces: tuple[Face, Face] = ("front", "back") if axis else ("left", "right")
        face = faces[1 - faces.index(self.face)] if self.face in faces else self.face
        image = (size - end, size - start)
        return replace(self, face=face, y=image) if axis else replace(self, face=face, x=image)


@record
class Flow:
    """Measures run with the wind (u) and across it (v)."""

    building: Building
    axis: int
    e: float

    def walls(self) -> Iterator[Area]:
        depth, breadth = self._ordered((0.0, self.building.width), (0.0, self.building.length))
        faces: tuple[tuple[Face, Face], tuple[Face, Face]] = (("left", "right"), ("front", "back"))
        for face in faces[1 - self.axis]:
            for name, u in _bands(depth, {"A": self.e / 5, "B": self.e}, "C"):
                yield self._area(name, face, u, breadth)
        for name, face in zip("DE", faces[self.axis], strict=True):
            yield self._area(name, face, depth, breadth)

    def undersides(self) -> Iterator[Area]:
        """The corners count with the windward and the leeward edge."""
        depth, breadth = self._ordered((0.0, self.building.width), (0.0, self.building.length))
        u, v = self._roof
        parts = [("D", (u[0], 0.0), v), ("E", (depth[1], u[1]), v)]
        for name, band in _bands(depth, {"A": self.e / 5, "B": self.e}, "C"):
            parts += [(name, band, (v[0], 0.0)), (name, band, (breadth[1], v[1]))]
        for name, along, across in parts:
            if min(along[1] - along[0], across[1] - across[0]) > _SLIVER:
                yield replace(self._area(name, "roof", along, across), underside=True)

    def roof(self, layout: Layout) -> Iterator[Area]:
        """The zones are measured from the edges of the roof, overhangs included."""
        (u, v), e = self._roof, self.e
        if layout == "vault":
            outline = Outline(self.building)
            first, last = (outline.point_at(share * outline.length)[0] for share in (0.25, 0.75))
            bands = _bands(u, {VAULT_ZONES[0]: first, VAULT_ZONES[1]: last}, VAULT_ZONES[2])
        elif layout == "ridge":
            ridge = self.building.width / 2
            bands = _bands((u[0], ridge), {"G": e / 10}, "H") + _bands((ridge, u[1]), {"J": e / 10}, "I")
        elif layout == "slope":
            bands = _bands(u, {"G": e / 10}, "H")
        else:
            bands = _bands(u, {"G": e / 10, "H": e / 2}, "I")
        corners = ("Flow", "Fup") if layout == "bands_uneven" else ("F", "F")
        for name, band in bands:
            if name == "G":
                yield self._area(corners[0], "roof", band, (v[0], v[0] + e / 4))
                yield self._area(corners[1], "roof", band, (v[1] - e / 4, v[1]))
            yield self._area(name, "roof", band, (v[0] + e / 4, v[1] - e / 4) if name == "G" else v)

    @property
    def _roof(self) -> tuple[Range, Range]:
        building = self.building
        return self._ordered(Outline(building).edges, (-building.verge, building.length + building.verge))

    def _ordered(self, first: Range, second: Range) -> tuple[Range, Range]:
        """From X and Y to u and v, or back."""
        return (second, first) if self.axis else (first, second)

    def _area(self, name: str, face: Face, u: Range, v: Range) -> Area:
        return Area(name, face, *self._ordered(u, v))


def _bands(reach: Range, ends: dict[str, float], rest: str) -> list[tuple[str, Range]]:
    """Zones that end at these distances from the start, as far as there is room for them."""
    bands, start = [], reach[0]
    for name, end in (*((name, min(reach[0] + end, reach[1])) for name, end in ends.items()), (rest, reach[1])):
        if end - start > _SLIVER:
            bands.append((name, (start, end)))
            start = end
    return bands
