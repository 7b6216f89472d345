"""The content of the section on snow."""

from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from kingpost.calc.terms import Step
from kingpost.calc.units import KN_PER_M2, M
from kingpost.codes.building import Building, SurfaceLoad
from kingpost.codes.climate.snow import Arrangement, Snow, Stretch
from kingpost.project.model import Project
from kingpost.records import record
from kingpost.report.cases import case_title
from kingpost.report.climate.views import FIGURE_WIDTH, cross_section, side_view
from kingpost.report.figures.snow import SnowDiagram, draw_snow
from kingpost.report.images import svg_uri
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html


@record
class SnowSection:
    project: Project
    snow: Snow
    words: Wording

    def site(self) -> Iterator[Markup]:
        t, site, building = self.words, self.snow.site, self.project.building
        if site.zone:
            yield t("snow.zone", zone=site.zone)
        if building is None:
            yield t("snow.ground_only")
            return
        yield t(f"snow.exposure.{site.exposure}")
        if building.roof != "flat":
            yield t("snow.held" if site.sliding_blocked else "snow.slides")

    def remarks(self) -> Iterator[Markup]:
        t, building, code = self.words, self.project.building, self.project.profile
        assert building is not None
        if building.roof == "cylindrical":
            yield t("snow.vault")
        if building.parapet:
            yield t("snow.parapet" if len(self.snow.loads) > 1 else "snow.low_parapet")
        yield t("snow.left_out")
        if f"snow.left_out.{code.name}" in t:
            yield t(f"snow.left_out.{code.name}")

    def table(self) -> Table:
        t, rows = self.words, []
        for arrangement, load in zip(self.snow.arrangements, self.snow.loads, strict=True):
            names = [load.case.id, case_title(self.project, load.case.id, t), "XY"[arrangement.axis]]
            for part in arrangement.stretches:
                rows.append([*names, *(t.fixed(end, 2, M) for end in part.reach), *map(self._load, part.loads)])
                names = [""] * len(names)
        columns = [Column(t(key), numeric=False) for key in ("case", "snow.arrangement", "snow.along")]
        columns += [Column(t(key), M.label) for key in ("snow.from", "snow.to")]
        return Table([*columns, *(Column(t(key), KN_PER_M2.label) for key in ("snow.at_start", "snow.at_end"))], rows)

    def figure(self) -> str:
        t, building = self.words, self.project.building
        assert building is not None
        diagrams = [_diagram(building, *pair) for pair in zip(self.snow.arrangements, self.snow.loads, strict=True)]
        return svg_uri(
            draw_snow(
                diagrams, lambda load: t.fixed(load, 2, KN_PER_M2), lambda size: t.fixed(size, 2, M), FIGURE_WIDTH
            )
        )

    def _load(self, load: Step | None) -> str:
        if load is None:
            return self.words.fixed(0, 3)
        return Markup("{} = {}").format(symbol_html(load.symbol), self.words.fixed(float(load.value), 3, KN_PER_M2))


def _diagram(building: Building, arrangement: Arrangement, load: SurfaceLoad) -> SnowDiagram:
    along_y = bool(arrangement.axis)
    loads = np.array([np.column_stack([one.y if along_y else one.x, one.values]) for one in load.patches])
    labelled = dict.fromkeys(map(_deepest, arrangement.stretches))
    section, span = (side_view(building), building.length) if along_y else (cross_section(building), building.width)
    return SnowDiagram(load.case.id, section, span, loads, np.array(list(labelled)))


def _deepest(part: Stretch) -> tuple[float, float]:
    first, last = part.values
    return (sum(part.reach) / 2 if first == last else part.reach[last > first]), max(first, last)
