"""The external pressure coefficients of walls and roofs, for loaded areas of 10 m² and more."""

import math
from collections.abc import Mapping
from dataclasses import replace

from kingpost.calc.terms import Quantity, Step, step
from kingpost.codes.building import Building, Range
from kingpost.codes.climate.parameters import Coefficient, Named, looked_up, measure, pitch_of
from kingpost.codes.climate.wind_zones import VAULT_ZONES, Layout
from kingpost.codes.outline import Outline
from kingpost.codes.profile import Profile
from kingpost.records import record

Coefficients = Mapping[str, Coefficient]  # by zone

_FLAT_BELOW = math.radians(5) - 1e-9
_LEAST_VAULT = 0.05  # rise over span


@record
class Side:
    """A part of the roof whose zones take either all their lesser or all their greater values."""

    x: Range
    low: Coefficients
    high: Coefficients


@record
class RoofRule:
    layout: Layout
    sides: tuple[Side, ...]


def counts_as_flat(building: Building) -> bool:
    if building.roof == "cylindrical":
        return building.rise / building.width <= _LEAST_VAULT
    return building.pitch < _FLAT_BELOW


def wall_coefficients(slenderness: Step, code: Profile) -> Coefficients:
    return {zone: looked_up(code, f"c_pe,{zone}", "wind.walls", zone, slenderness, "wind_walls") for zone in "ABCDE"}


def roof_rule(building: Building, axis: int, reverse: bool, code: Profile) -> RoofRule:
    """For the wind towards +X or +Y; `reverse` picks the values for the high side of a monopitch roof."""
    edges, pitch = Outline(building).edges, pitch_of(building)
    if counts_as_flat(building) or (building.roof == "cylindrical" and axis):
        return RoofRule("bands", (_flat(building, code),))
    if building.roof == "cylindrical":
        return RoofRule("vault", (_vault(building, code),))
    table, rule = f"wind.{building.roof}", f"wind_{building.roof}"
    if axis:
        corners = ("Flow", "Fup") if building.roof == "monopitch" else ("F",)
        side = _side(edges, f"{table}.along", (*corners, *"GHI"), pitch, rule, code)
        return RoofRule("bands_uneven" if building.roof == "monopitch" else "bands", (side,))
    if building.roof == "monopitch":
        direction = "downhill" if reverse else "uphill"
        return RoofRule("slope", (_side(edges, f"{table}.{direction}", tuple("FGH"), pitch, rule, code),))
    slopes = (((edges[0], building.width / 2), "FGH"), ((building.width / 2, edges[1]), "IJ"))
    return RoofRule("ridge", tuple(_side(x, f"{table}.across", tuple(zones), pitch, rule, code) for x, zones in slopes))


def _side(x: Range, table: str, zones: tuple[str, ...], at: Named, rule: str, code: Profile) -> Side:
    low, high = {}, {}
    for zone in zones:
        if f"{table}.{zone}" in code.parameters:
            low[zone] = high[zone] = looked_up(code, f"c_pe,{zone}", table, zone, at, rule)
            continue
        pair = [looked_up(code, f"c_pe,{zone},{end}", table, f"{zone}_{end}", at, rule) for end in ("min", "max")]
        low[zone], high[zone] = pair[0], pair[pair[0].value != pair[1].value]
    return Side(x, low, high)


def _flat(building: Building, code: Profile) -> Side:
    ratio: Named = Quantity("r_p", 0.0, source="building")
    if building.parapet:
        ratio = step("r_p", measure("h_p", building.parapet) / measure("h_eaves", building.eaves_height))
    if ratio.value < code["wind.flat.at"][1]:  # a lower parapet counts as a sharp edge
        ratio = Quantity("r_p", 0.0, source="building")
    return _side(Outline(building).edges, "wind.flat", tuple("FGHI"), ratio, "wind_flat", code)


def _vault(building: Building, code: Profile) -> Side:
    span, clause = measure("b_X", building.width), code.clauses["wind_vault"]
    rise = step("r_f", measure("f_roof", building.rise) / span)
    walls = step("r_h", measure("h_eaves", building.eaves_height) / span)
    windward, crown, leeward = VAULT_ZONES

    def read(table: str, symbol: str) -> Coefficient:
        return looked_up(code, f"c_pe,{symbol}", f"wind.vault.{table}", "c_pe", rise, "wind_vault")

    on_the_ground = read("A_ground", f"{windward},0" if walls.value else windward)

    def on_walls(table: str, end: str) -> Coefficient:
        if walls.value >= 0.5:
            return read(table, windward + end)
        raised = read(table, f"{windward}{end},h")
        between = on_the_ground.term + (raised.term - on_the_ground.term) * walls / 0.5
        term = step(f"c_pe,{windward}{end}", between, clause)
        return replace(raised, term=term, unconfirmed=raised.unconfirmed or on_the_ground.unconfirmed)

    sucks = rise.value <= code["wind.vault.A_suction.at"][-1] + 1e-9
    presses = rise.value >= code["wind.vault.A_pressure.at"][0] - 1e-9
    if not walls.value:
        low = high = on_the_ground
    elif sucks and presses:
        low, high = on_walls("A_suction", ",min"), on_walls("A_pressure", ",max")
    else:
        low = high = on_walls("A_suction" if sucks else "A_pressure", "")
    rest = {crown: read("B", crown), leeward: read("C", leeward)}
    return Side(Outline(building).edges, {windward: low, **rest}, {windward: high, **rest})
