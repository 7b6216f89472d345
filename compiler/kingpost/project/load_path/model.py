"""The parts of a project that say where its loads come from and where they go."""

import math
from collections.abc import Mapping
from typing import Literal

from kingpost.calc.terms import Quantity, Step
from kingpost.codes.building import Range
from kingpost.codes.surfaces import Imposed
from kingpost.project.diagnostics import Location
from kingpost.project.text import Text
from kingpost.records import record

ROOF, WALLS, GABLES = ENVELOPE = ("roof", "walls", "gables")
"""The surfaces that snow and wind act on. A surface of any other name is a floor."""

Acts = Literal["on_surface", "on_plan", "normal"]


@record
class Layer:
    name: Text
    weight: Quantity | Step
    case: str
    location: Location


@record
class Surface:
    id: str
    title: Text | None
    layers: tuple[Layer, ...]
    dead: Mapping[str, Step]  # by load case
    imposed: Imposed | None
    location: Location
    carried_elsewhere: Text | None = None  # why the positions carry only part of it, or none


@record
class Strip:
    """The part of a surface that each of these members carries."""

    surface: str
    members: tuple[str, ...]
    width: float  # centred on the member, and measured on the surface
    location: Location
    across: Range | None = None  # its edges along X, in place of that
    heights: Range | None = None  # with `across`, an area of a gable; the roof cuts it off


@record
class Row:
    """A position that stands for many alike, side by side."""

    axis: int  # along which they follow one another: 0 or 1
    spacing: float
    extent: Range | None  # of the row along that axis, if it is known
    slope: float = 0.0  # of a row of purlins; its spacing is measured on that slope

    @property
    def length(self) -> float | None:
        return self.extent and (self.extent[1] - self.extent[0]) / math.cos(self.slope)


@record
class Take:
    """A support of another position that rests on this one."""

    position: str
    support: str
    mirror_image: bool  # it is the twin of that support on the other side of the building
    location: Location
    node: str | None = None
    members: tuple[str, ...] = ()  # one with `at`, or those that a row rests on all along
    at: float | None = None


@record
class Share:
    zone: str
    pressures: Range  # at both ends of the load
    width: float
    terms: tuple[float, ...] = ()  # the pressures that add up on an overhang, in the order of its zones


@record
class FromSurface:
    """A line load is the sum of its shares, each a pressure times a width."""

    surface: str
    acts: Acts
    shares: tuple[Share, ...]
    through: str | None = None  # the support of sheeting whose reaction it is, in place of shares


@record
class FromSupport:
    take: Take
    case: str  # in which the other position has this reaction
    reaction: tuple[float, float, float]  # of the support that it rests on, turned to the side on which it stands
    divisor: float | None  # the spacing of a row
    width: float | None  # the share of that row that a point takes


@record
class FromCategory:
    """The concentrated imposed load of a surface."""

    surface: str


Origin = FromSurface | FromSupport | FromCategory
