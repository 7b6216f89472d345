"""Snow and wind at a site, as loads on a building."""

from kingpost.codes.building import SurfaceLoad
from kingpost.codes.climate.snow import Snow
from kingpost.codes.climate.wind import Wind
from kingpost.records import record


@record
class Climate:
    snow: Snow | None = None
    wind: Wind | None = None
    for_rows: tuple[SurfaceLoad, ...] = ()  # wind cases again, in which a row takes its other extreme

    @property
    def loads(self) -> tuple[SurfaceLoad, ...]:
        return (*(self.snow.loads if self.snow else ()), *(self.wind.loads if self.wind else ()), *self.for_rows)

    @property
    def ground_snow(self) -> float | None:
        """s_k, in MPa."""
        return float(self.snow.ground.value) if self.snow else None
