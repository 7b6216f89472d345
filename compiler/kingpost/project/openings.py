"""The notches and holes of a straight beam. Places run along it from its first node."""

from typing import Literal

from kingpost.project.diagnostics import Location
from kingpost.records import record

Side = Literal["bottom", "top"]


@record
class Notch:
    """It runs out at the end of the beam."""

    support: str
    side: Side
    h_ef: float
    x: float  # from the reaction to the corner
    inclination: float  # the length of the taper over its height; 0 is square
    location: Location

    @property
    def id(self) -> str:
        return f"notch-{self.support}"

    def reach(self, depth: float) -> float:
        """From the reaction to where the beam has its full depth."""
        return self.x + self.inclination * (depth - self.h_ef)


@record
class Hole:
    id: str
    at: float  # its centre
    length: float
    height: float
    corner_radius: float | None  # None for a circular one
    offset: float  # of its centre, above the axis
    location: Location

    @property
    def edges(self) -> tuple[float, float]:
        return self.at - self.length / 2, self.at + self.length / 2


@record
class Openings:
    width: float  # as the beam lies: with `flatwise`, the depth of its section
    depth: float
    flatwise: bool
    notches: tuple[Notch, ...]
    holes: tuple[Hole, ...]  # in order along the beam
