"""The content of the section on wind."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Step, Term
from kingpost.calc.units import KN_PER_M2, M
from kingpost.codes.building import Building
from kingpost.codes.climate.wind import FRICTION, Exposure, Wind, Zone
from kingpost.codes.climate.wind_coefficients import counts_as_flat
from kingpost.codes.outline import Outline
from kingpost.codes.profile import Profile
from kingpost.records import record
from kingpost.report.climate.views import FIGURE_WIDTH, box, cross_section, side_view, under_the_roof
from kingpost.report.figures.geometry import LEFT, RIGHT, UP, Floats
from kingpost.report.figures.wind import Region, ZoneView, draw_wind_zones
from kingpost.report.images import svg_uri
from kingpost.report.parameters import UNCONFIRMED
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

_TOWARDS = {"left": "+X", "right": "−X", "front": "+Y", "back": "−Y"}
_DARKEST = 2.0  # the coefficient with the full shade


@record
class WindSection:
    building: Building
    wind: Wind
    code: Profile
    words: Wording

    def site(self) -> Iterator[Markup]:
        t, site = self.words, self.wind.site
        if site.zone:
            yield t("wind.zone", zone=site.zone)
        if site.terrain:
            named = f"wind.terrain.{site.terrain}"
            yield t(named) if named in t else t("wind.terrain", terrain=site.terrain)
        if site.q_p is None and site.return_period is None:
            yield t("wind.fifty_years")
        if site.q_p is None and site.orography is None:
            yield t("wind.level_ground")
        yield t("wind.height")

    @property
    def peak_terms(self) -> tuple[Term, ...]:
        return (self.wind.height, self.wind.peak)

    def method(self) -> Iterator[Markup]:
        t, building = self.words, self.building
        peak = t.quantity(float(self.wind.peak.value), KN_PER_M2)
        yield t("wind.method", peak=peak, clause=self.code.clauses["wind_pressure"])
        yield t("wind.zones")
        if building.roof != "flat" and counts_as_flat(building):
            yield t("wind.as_flat")
        elif building.roof == "cylindrical":
            yield t("wind.vault")
            if building.curve != "circular":
                yield t("wind.not_circular")
        if building.overhang or building.verge:
            yield t("wind.underside")

    def title(self, exposure: Exposure) -> Markup:
        senses = dict.fromkeys(_TOWARDS[case.windward] for case in exposure.cases)
        return self.words("wind.towards", directions=", ".join(senses))

    def caption(self, exposure: Exposure) -> Markup:
        t, first, last = self.words, exposure.cases[0].windward, exposure.cases[-1].windward
        return t("figure.wind", direction=_TOWARDS[first]) + (" " + t("figure.wind_mirror") if first != last else "")

    def derivation(self, exposure: Exposure) -> list[Term]:
        terms = dict.fromkeys(zone.coefficient.term for case in exposure.cases for zone in case.zones)
        return [*exposure.terms, *(term for term in terms if isinstance(term, Step))]

    def has_friction(self, exposure: Exposure) -> bool:
        return any(zone.area.name == FRICTION for zone in exposure.cases[0].zones)

    def has_unconfirmed(self, exposure: Exposure) -> bool:
        return any(zone.coefficient.unconfirmed for case in exposure.cases for zone in case.zones)

    def table(self, exposure: Exposure) -> Table:
        t = self.words
        cases: dict[Term, dict[str, None]] = defaultdict(dict)
        zones: dict[Term, Zone] = {}
        for case in exposure.cases:
            for zone in (zone for zone in case.zones if not zone.area.underside):
                zones.setdefault(zone.coefficient.term, zone)
                cases[zone.coefficient.term][case.load.case.id] = None
        rows = [
            [
                self._surface(zone),
                zone.area.name,
                t("wind.all") if len(cases[term]) == len(exposure.cases) else ", ".join(cases[term]),
                self._source(zone.coefficient.source),
                *self._sizes(zone, exposure.axis),
                UNCONFIRMED * zone.coefficient.unconfirmed + t.fixed(zone.coefficient.value, 3),
                t.fixed(zone.pressure, 3, KN_PER_M2),
            ]
            for term, zone in sorted(zones.items(), key=lambda item: (item[1].area.face != "roof", item[1].area.name))
        ]
        columns = [Column(t(key), numeric=False) for key in ("surface", "wind.zone_name", "wind.cases", "source")]
        columns += [Column(t(key), M.label) for key in ("wind.along", "wind.across")]
        return Table([*columns, Column(symbol_html("c_pe")), Column(symbol_html("w_e"), KN_PER_M2.label)], rows)

    def case_names(self, exposure: Exposure) -> str:
        by_sense: dict[str, list[str]] = defaultdict(list)
        for case in exposure.cases:
            by_sense[_TOWARDS[case.windward]].append(case.load.case.id)
        return "; ".join(f"{sense}: {', '.join(names)}" for sense, names in by_sense.items())

    def internal_table(self) -> Table:
        t, rows = self.words, []
        for c_pi, load in self.wind.internal:
            pressure = t.fixed(-load.patches[0].values[0], 3, KN_PER_M2)
            rows.append([load.case.id, self._source(c_pi.source), t.fixed(float(c_pi.value), 3), pressure])
        columns = [Column(t(key), numeric=False) for key in ("case", "source")]
        return Table([*columns, Column(symbol_html("c_pi")), Column(symbol_html("w_i"), KN_PER_M2.label)], rows)

    def figure(self, exposure: Exposure) -> str:
        t = self.words
        zones = [zone for zone in exposure.cases[0].zones if not zone.area.underside]
        views = [self._plan(exposure, zones), self._wall(exposure, zones)]
        shown = [view for view in views if view.regions]
        return svg_uri(draw_wind_zones(shown, lambda size: t.fixed(size, 2, M), FIGURE_WIDTH))

    def _plan(self, exposure: Exposure, zones: list[Zone]) -> ZoneView:
        building = self.building
        edge = box(Outline(building).edges, (-building.verge, building.length + building.verge))
        lines = [np.vstack([edge, edge[:1]])]
        regions = [_region(zone, box(zone.area.x, zone.area.y)) for zone in zones if zone.area.face == "roof"]
        wind = {"left": RIGHT, "right": LEFT, "front": UP}[exposure.cases[0].windward]
        return ZoneView(self.words.plain("wind.plan"), regions, lines, wind, ("D", "E"))

    def _wall(self, exposure: Exposure, zones: list[Zone]) -> ZoneView:
        """The gable from the front, or the wall at the end of X from outside."""
        t, building = self.words, self.building
        wind = LEFT if exposure.cases[0].windward == "right" else RIGHT
        if exposure.axis == 0:
            gable = [zone for zone in zones if zone.area.face == "front"]
            regions = [_region(zone, under_the_roof(building, zone.area.x)) for zone in gable]
            return ZoneView(t.plain("wind.gable"), regions, cross_section(building), wind)
        height = building.height_at(building.width)
        wall = [zone for zone in zones if zone.area.face == "right" and height > 1]
        regions = [_region(zone, box(zone.area.y, (0, height))) for zone in wall]
        return ZoneView(t.plain("wind.side_wall"), regions, side_view(building), wind)

    def _source(self, source: Clause | str) -> str:
        return self.words(f"source.{source}") if isinstance(source, str) else self.words.cite(source)

    def _surface(self, zone: Zone) -> str:
        named = {"D": "windward", "E": "leeward", FRICTION: "friction"}.get(zone.area.name, "side")
        return self.words(f"wind.face.{'roof' if zone.area.face == 'roof' else named}")

    def _sizes(self, zone: Zone, axis: int) -> tuple[str, str]:
        """With the wind and across it, in plan."""
        along, across = (
            self.words.fixed(end - start, 2, M) for start, end in (zone.area.x, zone.area.y)[:: 1 - 2 * axis]
        )
        if zone.area.face == "roof":
            return along, across
        return ("", across) if zone.area.name in ("D", "E", FRICTION) else (along, "")


def _region(zone: Zone, corners: Floats) -> Region:
    return Region(zone.area.name, corners, min(abs(zone.coefficient.value) / _DARKEST, 1))
