"""The load cases of snow on a roof."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from kingpost.calc.terms import Step, Term, step
from kingpost.calc.units import KN_PER_M2
from kingpost.codes.actions import LoadCase
from kingpost.codes.building import Building, Patch, Range, SurfaceLoad
from kingpost.codes.climate import snow_shapes
from kingpost.codes.climate.ground_snow import SnowSite, ground_load
from kingpost.codes.climate.parameters import Named
from kingpost.codes.outline import Outline
from kingpost.codes.profile import Profile
from kingpost.records import record

_STEPS = 4  # of a drift along Y, where a patch cannot vary
_TWINS = {"snow_left": "S3", "snow_right": "S2"}

_RoofLoad = Callable[[str, Term], Step]  # from a symbol and a shape coefficient


@record
class Stretch:
    """Snow that varies linearly between two places."""

    reach: Range
    loads: tuple[Step | None, Step | None]  # at its ends; None for no snow

    @property
    def values(self) -> Range:
        first, last = (float(load.value) if load is not None else 0.0 for load in self.loads)
        return first, last


@record
class Arrangement:
    kind: str
    stretches: tuple[Stretch, ...]
    axis: int = 0  # along which the snow varies


@record
class Snow:
    site: SnowSite
    ground: Named
    terms: tuple[Named, ...]  # the results, in the order of their derivation
    arrangements: tuple[Arrangement, ...] = ()
    loads: tuple[SurfaceLoad, ...] = ()  # one for each arrangement


def snow_on(building: Building | None, site: SnowSite, altitude: float | None, code: Profile) -> Snow:
    ground = ground_load(site, altitude, code)
    if building is None:
        return Snow(site, ground, (ground,))
    exposure = code.quantity("C_e", f"snow.C_e.{site.exposure}", "snow_exposure")
    thermal = code.quantity("C_t", "snow.C_t", "snow_thermal")

    def load(symbol: str, shape: Term) -> Step:
        return step(symbol, shape * exposure * thermal * ground, code.clauses["roof_snow"], KN_PER_M2)

    lengths: tuple[Step, ...] = ()
    if building.roof == "cylindrical":
        arrangements = list(_on_a_vault(building, site, load, code))
    else:
        shape = snow_shapes.plane_roof(building, site.sliding_blocked, code)
        even = load("s_1", shape)
        arrangements = [Arrangement("snow_even", (Stretch(Outline(building).edges, (even, even)),))]
        if building.roof == "duopitch":
            arrangements += _beside_a_ridge(building, site, shape, even, load, code)
        elif building.parapet:
            peak, length = snow_shapes.parapet_drift(building, ground, shape, code)
            lengths = (load("s_2", peak), length)
            if peak.value > shape.value:
                arrangements += _behind_parapets(building, even, *lengths)
    used = [one for each in arrangements for part in each.stretches for one in part.loads if one is not None]
    terms = (ground, *sorted(dict.fromkeys(used), key=lambda one: one.symbol), *lengths)
    loads = tuple(_surface_load(number, one, building) for number, one in enumerate(arrangements, 1))
    return Snow(site, ground, tuple(dict.fromkeys(terms)), tuple(arrangements), loads)


def _beside_a_ridge(
    building: Building, site: SnowSite, shape: Step, even: Step, load: _RoofLoad, code: Profile
) -> Iterator[Arrangement]:
    if "snow.mu_leeward" in code.parameters:
        light, heavy = even, load("s_2", snow_shapes.leeward_slope(building, site.sliding_blocked, code))
    else:
        light, heavy = load("s_2", code.quantity("k_drift", "snow.windward_share", "snow_ridge") * shape), even
    (start, end), ridge = Outline(building).edges, building.width / 2
    for kind, left, right in (("snow_left", heavy, light), ("snow_right", light, heavy)) if heavy.value else ():
        yield Arrangement(kind, (Stretch((start, ridge), (left, left)), Stretch((ridge, end), (right, right))))


def _on_a_vault(building: Building, site: SnowSite, load: _RoofLoad, code: Profile) -> Iterator[Arrangement]:
    start, end = snow_shapes.vault_reach(building)
    even = load("s_1", code.quantity("μ_1", "snow.vault.mu_even", "snow_vault"))
    covered = (0.0, building.width) if site.sliding_blocked else (start, end)
    yield Arrangement("snow_even", (Stretch(covered, (even, even)),))
    shape = snow_shapes.vault_drift(building, code)
    light = load("s_2", code.quantity("k_drift", "snow.vault.windward_share", "snow_vault") * shape)
    heavy, crown = load("s_3", shape), float(building.outline[building.outline[:, 1].argmax(), 0])
    places = (start, (start + crown) / 2, crown, (crown + end) / 2, end)
    for kind, left, right in (("snow_left", heavy, light), ("snow_right", light, heavy)):
        loads = (None, left, None, right, None)
        yield Arrangement(kind, tuple(map(Stretch, pairwise(places), pairwise(loads))))


def _behind_parapets(building: Building, even: Step, peak: Step, drift: Step) -> Iterator[Arrangement]:
    """One wind leaves a drift at both the parapets that it crosses."""
    for axis, (kind, size) in enumerate((("snow_walls", building.width), ("snow_gables", building.length))):
        length = min(float(drift.value), size / 2)
        if length < drift.value:
            # The two drifts meet and fill the roof, up to the limit of their depth.
            yield Arrangement(kind, (Stretch((0.0, size), (peak, peak)),), axis)
            continue
        places, loads = (0.0, length, size - length, size), (peak, even, even, peak)
        parts = map(Stretch, pairwise(places), pairwise(loads))
        yield Arrangement(kind, tuple(part for part in parts if part.reach[1] > part.reach[0]), axis)


def _surface_load(number: int, arrangement: Arrangement, building: Building) -> SurfaceLoad:
    case = LoadCase(f"S{number}", "snow", exclusive="S", derived=arrangement.kind)
    outline, along = Outline(building), (-building.verge, building.length + building.verge)
    if arrangement.axis == 0:
        patches = [Patch("roof", "", part.reach, along, part.values) for part in arrangement.stretches]
    else:
        patches = [
            Patch("roof", "", outline.edges, reach, (value, value))
            for part in arrangement.stretches
            for reach, value in _stepped(part)
        ]
    twin = _TWINS.get(arrangement.kind) if outline.symmetric else None
    return SurfaceLoad(case, "on_plan", tuple(patches), mirror=twin)


def _stepped(part: Stretch) -> Iterator[tuple[Range, float]]:
    """Each step takes the greater value of its two ends."""
    count = 2 if part.values[0] == part.values[1] else _STEPS + 1
    places, values = (np.linspace(*ends, count).tolist() for ends in (part.reach, part.values))
    return zip(pairwise(places), map(max, pairwise(values)), strict=True)
