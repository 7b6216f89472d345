"""Where the building stands, and its outer shape."""

import math
from typing import Annotated, Literal

from pydantic import Field

from kingpost.codes.building import Roof
from kingpost.codes.climate.ground_snow import Topography
from kingpost.project import units
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.values import Altitude, Angle, Coordinate, Distance, Label, Length, Quantity, Words, within

Extent = Annotated[Length, within(500, 1e6, "from 0.5 to 1000 m")]
Height = Annotated[Distance, within(0, 2e5, "at most 200 m")]
Pitch = Annotated[Angle, within(math.radians(0.1), math.radians(75), "from 0.1 to 75 deg")]
SnowLoad = Annotated[float, Quantity(units.FORCE_PER_AREA), within(1e-4, 3e-2, "from 0.1 to 30 kN/m2")]
PeakPressure = Annotated[float, Quantity(units.FORCE_PER_AREA), within(1e-4, 1e-2, "from 0.1 to 10 kN/m2")]
Speed = Annotated[float, Quantity(units.SPEED), within(1e4, 7e4, "from 10 to 70 m/s")]
ReturnPeriod = Annotated[float, Quantity(units.LIFETIME), within(2, 1000, "from 2 to 1000 years")]
Pair = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]


class ActionSpec(Spec):
    excluded: Words | None = Field(None, description="Why the program does not derive this action.")


class SnowSpec(ActionSpec):
    zone: Label | None = Field(None, description="Snow zone of the code.")
    s_k: SnowLoad | None = Field(None, description="Characteristic load on the ground, from a map or local data.")
    exposure: Topography = Field("normal", description="To the wind; it sets C_e.")
    sliding_blocked: bool | None = Field(None, description="Whether snow guards or the like hold the snow on the roof.")


class WindSpec(ActionSpec):
    zone: Label | None = Field(None, description="Wind zone of the code.")
    v_b0: Speed | None = Field(None, description="Fundamental basic velocity, from the national map.")
    terrain: Label | None = Field(None, description="Terrain or exposure category of the code.")
    return_period: ReturnPeriod | None = Field(None, description="In place of 50 years.")
    orography: float | None = Field(None, ge=1, le=2, description="Orography factor, on a hill or a cliff.")
    q_p: PeakPressure | None = Field(None, description="Peak velocity pressure, in place of its derivation.")
    c_pi: list[Annotated[float, Field(ge=-1.5, le=1)]] | None = Field(
        None, min_length=1, max_length=2, description="Internal pressure coefficients, in place of +0.2 and -0.3."
    )
    friction: float | None = Field(None, ge=0.01, le=0.1, description="Friction coefficient of walls and roof.")


class SiteSpec(Spec):
    name: Words | None = Field(None, description="Where the building stands.")
    altitude: Altitude | None = Field(None, description="Height above sea level.")
    snow: ReadApart[SnowSpec | None] = Field(None, description="The snow at the site.")
    wind: ReadApart[WindSpec | None] = Field(None, description="The wind at the site.")


class BuildingSpec(Spec):
    roof: Roof = Field(description="Shape of the roof.")
    width: Extent = Field(description="Across the roof, along X, from wall to wall.")
    length: Extent = Field(description="Along the roof, along Y, from gable to gable.")
    eaves_height: Height = Field(description="Of the roof above the ground at the wall; the lower wall of a monopitch.")
    pitch: Pitch | None = Field(None, description="Slope of a monopitch or duopitch roof.")
    rise: Length | None = Field(None, description="Of the highest point above the eaves.")
    overhang: Distance = Field(0.0, description="Of the roof beyond the walls, in plan.")
    verge: Distance = Field(0.0, description="Of the roof beyond the gables.")
    curve: Literal["circular", "parabolic"] = Field("circular", description="Of a cylindrical roof.")
    points: list[Pair] | None = Field(
        None, min_length=3, description="On the curve of a cylindrical roof: X, and the height above the eaves."
    )
    parapet: Distance = Field(0.0, description="Height of a parapet all round a flat roof.")
