"""The greater wind pressure on small areas (EN 1991-1-4 7.2.1)."""

from collections.abc import Mapping
from dataclasses import replace

from kingpost.calc.terms import Step, bare, ln, maximum, minimum, step
from kingpost.calc.units import KN_PER_M2, M2
from kingpost.codes.building import Patch
from kingpost.codes.climate.parameters import Coefficient, looked_up
from kingpost.codes.climate.wind import Exposure, Wind
from kingpost.codes.profile import Profile
from kingpost.records import record


@record
class LocalWind:
    pressures: tuple[tuple[Exposure, tuple[Step, ...]], ...]  # of the zones that take more than with c_pe,10
    patches: Mapping[str, tuple[Patch, ...]]  # on the roof, by load case


def local_wind(wind: Wind, area: Step, code: Profile) -> LocalWind:
    share = step("k_A", minimum(maximum(ln(bare(area, M2)) / ln(10), 0), 1), code.clauses["wind_local"])
    pressures, patches = [], {}
    for exposure in wind.exposures:
        found: dict[str, Step | None] = {}
        for case in exposure.cases:
            zones = []
            for zone in (one for one in case.zones if one.area.face == "roof"):
                symbol = zone.coefficient.term.symbol
                if symbol not in found:
                    found[symbol] = _pressure(zone.coefficient, share, wind, code)
                pressure = found[symbol]
                zones.append(zone if pressure is None else replace(zone, pressure=float(pressure.value)))
            patches[case.load.case.id] = tuple(zone.patch for zone in zones)
        pressures.append((exposure, tuple(one for one in found.values() if one is not None)))
    return LocalWind(tuple(pressures), patches)


def _pressure(c_pe10: Coefficient, share: Step, wind: Wind, code: Profile) -> Step | None:
    """None where the table has one value for all areas, or a project's own c_pe,10 is the greater."""
    if c_pe10.entry is None:
        return None
    table, column, at, rule = c_pe10.entry
    if f"{table}.{column}_1" not in code.parameters:
        return None
    zone = c_pe10.term.symbol.removeprefix("c_pe,")
    c_pe1 = looked_up(code, f"c_pe1,{zone}", table, f"{column}_1", at, rule)
    if abs(c_pe1.value) <= abs(c_pe10.value):
        return None
    local = step(f"c_loc,{zone}", c_pe1.term - (c_pe1.term - c_pe10.term) * share, code.clauses["wind_local"])
    return step(f"w_loc,{zone}", local * wind.peak, code.clauses["wind_pressure"], KN_PER_M2)
