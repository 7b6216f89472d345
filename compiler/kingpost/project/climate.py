"""Checks the snow and the wind of [site] against what the code needs and the range of its rules."""

import math
from collections.abc import Iterator

from kingpost.calc.units import M
from kingpost.codes.building import Building
from kingpost.codes.climate.ground_snow import SnowSite
from kingpost.codes.climate.peak_pressure import WindSite
from kingpost.codes.climate.snow import Snow, snow_on
from kingpost.codes.climate.wind import Wind, wind_on
from kingpost.codes.profile import Profile
from kingpost.project.entry import Entry
from kingpost.project.reading import Reading
from kingpost.project.schema.site import SnowSpec, WindSpec
from kingpost.project.wording import listed, quoted
from kingpost.records import record

_Fault = tuple[str | None, str]  # the key at fault, if it is one key, and the cause

_PROFILE_KEYS = ("zone", "v_b0", "terrain", "return_period", "orography")  # which a stated q_p replaces
_FOREIGN_KEYS = {"EN": ("zone",), "NTC": ("v_b0",), "DIN": ("v_b0", "return_period", "orography")}
_TALLEST = 200_000.0  # mm
_MOST_SLENDER = 5
_SLIDES_FROM = math.radians(30.001)
_HIGHEST_VAULT = 0.5005  # rise over span: a semicircle, with room for rounded points


@record
class Place:
    reading: Reading
    document: Entry
    code: Profile
    altitude: float | None
    building: Building | None

    def accepts(self, action: str, faults: list[_Fault]) -> bool:
        entry = self.document.child("site").child(action)
        for key, cause in faults:
            self.reading.error(entry.at(key or ""), f"{action}.{key}: {cause}" if key else f"{action}: {cause}")
        return not faults


def example(action: str, code: Profile) -> str:
    """The least that this code needs."""
    keys = [f'zone = "{zones[len(zones) // 2]}"'] if (zones := code[f"{action}.zones"]) else []
    if action == "snow" and code["snow.method"] == "map":
        keys.append('s_k = "1.5 kN/m2"')
    if action == "wind":
        keys += ['v_b0 = "25 m/s"'] if _needs_velocity(code) else []
        keys.append(f'terrain = "{"II" if "II" in code["wind.terrains"] else code["wind.terrains"][0]}"')
    return f"{action} = {{ {', '.join(keys)} }}" if keys else f"{action} = {{}}"


def read_snow(place: Place, spec: SnowSpec) -> Snow | None:
    if not place.accepts("snow", list(_snow_faults(place, spec))):
        return None
    building = place.building
    # A steep roof mostly gets snow guards, so the lower load of one without them must be asked for.
    steep = building is not None and building.roof != "cylindrical" and building.pitch > _SLIDES_FROM
    site = SnowSite(spec.zone, spec.s_k, spec.exposure, steep if spec.sliding_blocked is None else spec.sliding_blocked)
    return snow_on(place.building, site, place.altitude, place.code)


def read_wind(place: Place, spec: WindSpec) -> Wind | None:
    faults = [*_wind_faults(place, spec), *(_shape_faults(place.building) if place.building else ())]
    if not place.accepts("wind", faults) or place.building is None:
        return None
    c_pi = tuple(spec.c_pi) if spec.c_pi else None
    site = WindSite(
        spec.zone, spec.v_b0, spec.terrain, spec.return_period, spec.orography, spec.q_p, c_pi, spec.friction
    )
    return wind_on(place.building, site, place.altitude, place.code)


def _snow_faults(place: Place, spec: SnowSpec) -> Iterator[_Fault]:
    code = place.code
    if spec.zone and not code["snow.zones"]:
        yield "zone", f"{code.name} has no snow zones; write {example('snow', code)}"
    elif spec.s_k is not None:
        if spec.zone:
            yield "s_k", 'state either "zone" or "s_k", not both'
    elif code["snow.method"] == "map":
        yield None, f'missing key "s_k"; under {code.name} it is read from the national map'
    else:
        yield from _choice_faults("zone", spec.zone, code["snow.zones"], code)
        yield from _altitude_faults(place, "snow", "s_k")


def _wind_faults(place: Place, spec: WindSpec) -> Iterator[_Fault]:
    code, given = place.code, [key for key in _PROFILE_KEYS if getattr(spec, key) is not None]
    if spec.q_p is not None:
        yield from ((key, "it has no effect on a stated q_p; remove one of the two") for key in given)
        return
    foreign = [key for key in given if key in _FOREIGN_KEYS[code["wind.method"]]]
    for key in foreign:
        yield key, f'{code.name} does not take it; write {example("wind", code)}, or state the peak pressure "q_p"'
    if foreign:
        return
    yield from _choice_faults("zone", spec.zone, code["wind.zones"], code)
    yield from _choice_faults("terrain", spec.terrain, code["wind.terrains"], code)
    if spec.v_b0 is None and _needs_velocity(code):
        yield None, f'missing key "v_b0"; under {code.name} it is read from the national map'
    if code["wind.method"] != "EN":
        yield from _altitude_faults(place, "wind", "q_p")


def _needs_velocity(code: Profile) -> bool:
    return code["wind.method"] == "EN" and "wind.v_b0" not in code.parameters


def _choice_faults(key: str, given: str | None, known: list[str], code: Profile) -> Iterator[_Fault]:
    # No guess at what was meant: the names differ by one sign, and the loads by much.
    if given is None and known:
        yield None, f"missing key {quoted(key)}; {code.name} has {listed(known)}"
    elif given is not None and given not in known:
        yield key, f"unknown value {quoted(given)}; {code.name} has {listed(known)}"


def _altitude_faults(place: Place, action: str, instead: str) -> Iterator[_Fault]:
    highest = place.code[f"{action}.highest_site"]
    if place.altitude is None:
        yield None, f'it depends on the altitude under {place.code.name}; state [site] altitude, such as "250 m"'
    elif place.altitude > highest * M.factor:
        advice = f"state {quoted(instead)} from local data, and no less than at {highest:g} m"
        yield None, f"the formula of {place.code.name} ends at an altitude of {highest:g} m; {advice}"


def _shape_faults(building: Building) -> Iterator[_Fault]:
    advice = 'write wind = { excluded = "the reason" } and state the loads under [cases]'
    height = building.height + building.parapet
    if height > _TALLEST or height > _MOST_SLENDER * min(building.width, building.length):
        yield None, f"the pressure coefficients end at a height of 200 m or 5 times the shorter side; {advice}"
    if building.roof == "cylindrical" and building.rise > _HIGHEST_VAULT * building.width:
        yield None, f"the pressure coefficients of a cylindrical roof end at a rise of half its width; {advice}"
