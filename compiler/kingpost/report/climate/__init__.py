"""The content of the sections on snow and wind."""

from collections.abc import Iterator

from markupsafe import Markup

from kingpost.calc.units import DEGREE, M
from kingpost.project.model import Project
from kingpost.records import record
from kingpost.report.climate.snow import SnowSection
from kingpost.report.climate.wind import WindSection
from kingpost.report.wording import Wording


@record
class ClimateSection:
    project: Project
    words: Wording

    @property
    def snow(self) -> SnowSection | None:
        climate = self.project.site.climate
        return SnowSection(self.project, climate.snow, self.words) if climate and climate.snow else None

    @property
    def wind(self) -> WindSection | None:
        climate, building = self.project.site.climate, self.project.building
        if not (climate and climate.wind and building):
            return None
        return WindSection(building, climate.wind, self.project.profile, self.words)

    def shape(self) -> Iterator[Markup]:
        """The measures from which the loads follow."""
        t, building = self.words, self.project.building
        assert building is not None
        sizes = {key: t.quantity(getattr(building, key), M) for key in ("width", "length", "eaves_height")}
        yield t("shape.plan", place=str(self.project.locations["building"]), **sizes)
        yield t(
            f"shape.{building.curve if building.roof == 'cylindrical' else building.roof}",
            pitch=t.number(building.pitch, DEGREE),
            rise=t.quantity(building.rise, M),
            height=t.quantity(building.height, M),
        )
        for key in ("overhang", "verge", "parapet"):
            if size := getattr(building, key):
                yield t(f"shape.{key}", size=t.quantity(size, M))
