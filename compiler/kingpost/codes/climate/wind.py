"""The load cases of wind on the walls and the roof of a closed building."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, product
from typing import get_args

from kingpost.calc.terms import Quantity, Step, minimum, step
from kingpost.calc.units import M
from kingpost.codes.actions import LoadCase
from kingpost.codes.building import Building, Face, Patch, Range, SurfaceLoad
from kingpost.codes.climate.parameters import Coefficient, Named, measure
from kingpost.codes.climate.peak_pressure import WindSite, peak_pressure
from kingpost.codes.climate.wind_coefficients import Coefficients, Side, counts_as_flat, roof_rule, wall_coefficients
from kingpost.codes.climate.wind_friction import friction_suction
from kingpost.codes.climate.wind_zones import Area, Flow
from kingpost.codes.outline import Outline
from kingpost.codes.profile import Profile
from kingpost.records import record

FRICTION = "fr"
_WINDWARD: tuple[tuple[Face, Face], ...] = (("left", "right"), ("front", "back"))


@record
class Zone:
    area: Area
    coefficient: Coefficient
    pressure: float  # towards the surface on which it acts

    @property
    def patch(self) -> Patch:
        area = self.area
        name, value = (f"u{area.name}", -self.pressure) if area.underside else (area.name, self.pressure)
        return Patch(area.face, name, area.x, area.y, (value, value))


@record
class WindCase:
    windward: Face
    zones: tuple[Zone, ...]
    load: SurfaceLoad


@record
class Exposure:
    """The winds that share their zones and coefficients: one direction, and its opposite if that is its image."""

    axis: int
    terms: tuple[Named, ...]  # the measures that set the zones
    cases: tuple[WindCase, ...]


@record
class Wind:
    site: WindSite
    height: Step
    peak: Named
    exposures: tuple[Exposure, ...]
    internal: tuple[tuple[Quantity, SurfaceLoad], ...]  # c_pi, and its case

    @property
    def loads(self) -> tuple[SurfaceLoad, ...]:
        outside = (case.load for exposure in self.exposures for case in exposure.cases)
        return (*outside, *(load for _, load in self.internal))


def wind_on(building: Building, site: WindSite, altitude: float | None, code: Profile) -> Wind:
    top = measure("h_roof", building.height)
    summit = top + measure("h_p", building.parapet) if building.parapet else top
    height = step("z_e", summit, code.clauses["wind_walls"], M)
    peak = peak_pressure(site, height, altitude, code)
    maker = _Maker(building, site, height, float(peak.value), code, count(1))
    two_sided = building.roof == "monopitch" and not counts_as_flat(building)
    groups = [(0, [False]), (0, [True])] if two_sided else [(0, [False, True])]
    exposures = tuple(maker.exposure(axis, senses) for axis, senses in (*groups, (1, [False, True])))
    return Wind(site, height, peak, exposures, tuple(maker.internal()))


@record
class _Maker:
    building: Building
    site: WindSite
    height: Step
    peak: float
    code: Profile
    numbers: Iterator[int]

    def exposure(self, axis: int, senses: Sequence[bool]) -> Exposure:
        """A sense is True for the wind against the axis."""
        building, code = self.building, self.code
        breadth, depth = (measure("b_X", building.width), measure("b_Y", building.length))[:: 1 if axis else -1]
        e = step("e_w", minimum(breadth, 2 * self.height), code.clauses["wind_walls"], M)
        slenderness = step("r_d", self.height / depth, code.clauses["wind_walls"])
        flow, rule = Flow(building, axis, float(e.value)), roof_rule(building, axis, senses[0], code)
        areas = [*flow.roof(rule.layout), *flow.walls(), *flow.undersides()]
        common = dict(wall_coefficients(slenderness, code))
        if friction := friction_suction(building, axis, self.height, self.site.friction, code):
            areas += [replace(area, name=FRICTION) for area in flow.walls() if area.name == "E"]
            common[FRICTION] = friction
        present = {area.name for area in areas}
        variants = list(product(*(_choices(side, present) for side in rule.sides)))
        cases = [self._case(axis, reverse, areas, common, one) for reverse in senses for one in variants]
        if axis == 0 and len(senses) == 2 and Outline(building).symmetric:
            twins = [*cases[len(variants) :], *cases[: len(variants)]]
            cases = [
                replace(case, load=replace(case.load, mirror=twin.load.case.id))
                for case, twin in zip(cases, twins, strict=True)
            ]
        return Exposure(axis, (e, slenderness), tuple(cases))

    def internal(self) -> Iterator[tuple[Quantity, SurfaceLoad]]:
        if self.site.c_pi is None:
            values = [self.code.quantity("c_pi", f"wind.c_pi.{end}", "wind_internal") for end in ("max", "min")]
        else:
            values = [Quantity("c_pi", one, source="stated") for one in sorted(set(self.site.c_pi), reverse=True)]
        x, y = (0.0, self.building.width), (0.0, self.building.length)
        for number, c_pi in enumerate(values if any(one.value for one in values) else (), 1):
            value = 0.0 - float(c_pi.value) * self.peak
            kind = "wind_inside_pressure" if value < 0 else "wind_inside_suction" if value else "wind_inside_none"
            case = LoadCase(f"Wi{number}", "wind", exclusive="Wi", derived=kind, goes_with="W")
            patches = tuple(Patch(face, "", x, y, (value, value)) for face in get_args(Face))
            yield c_pi, SurfaceLoad(case, "normal", patches, (Outline(self.building).edges,) if value > 0 else ())

    def _case(
        self, axis: int, reverse: bool, areas: Sequence[Area], common: Coefficients, variant: Sequence["_Choice"]
    ) -> WindCase:
        building, windward = self.building, _WINDWARD[axis][reverse]
        chosen = {**common, **{name: one for choice in variant for name, one in choice.coefficients.items()}}
        zones = tuple(
            Zone(
                area.reflected(axis, building) if reverse else area,
                chosen[area.name],
                chosen[area.name].value * self.peak,
            )
            for area in areas
        )

        def reach(choice: _Choice) -> Range:
            return (building.width - choice.x[1], building.width - choice.x[0]) if reverse and axis == 0 else choice.x

        labels = [choice.label for choice in variant]
        pressed = tuple(sorted(reach(choice) for choice in variant if choice.presses))
        flipped = tuple(sorted(reach(choice) for choice in variant if choice.presses == bool(choice.label)))
        kind = "_".join(["wind", windward, *(label or "low" for label in labels if any(labels))])
        case = LoadCase(f"W{next(self.numbers)}", "wind", exclusive="W", derived=kind)
        patches, otherwise = tuple(one.patch for one in zones), None if all(labels) else flipped
        return WindCase(windward, zones, SurfaceLoad(case, "normal", patches, pressed, pressed_otherwise=otherwise))


@record
class _Choice:
    label: str  # "low" or "high"; empty where the side has one set of values
    x: Range
    coefficients: Coefficients
    presses: bool


def _choices(side: Side, present: set[str]) -> list[_Choice]:
    names = [name for name in side.low if name in present]
    if all(side.low[name].value == side.high[name].value for name in names):
        return [_Choice("", side.x, side.low, any(side.low[name].value > 0 for name in names))]
    return [_Choice("low", side.x, side.low, False), _Choice("high", side.x, side.high, True)]
