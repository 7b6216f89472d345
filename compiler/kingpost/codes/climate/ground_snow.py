"""The characteristic snow load on the ground."""

from typing import Literal

from kingpost.calc.terms import Constant, Quantity, Term, branches, maximum, step
from kingpost.calc.units import KN_PER_M2, M
from kingpost.codes.climate.parameters import Named, altitude_of
from kingpost.codes.profile import Profile
from kingpost.records import record

Topography = Literal["windswept", "normal", "sheltered"]


@record
class SnowSite:
    """What is None comes from the code."""

    zone: str | None = None
    s_k: float | None = None
    exposure: Topography = "normal"
    sliding_blocked: bool = False


def ground_load(site: SnowSite, altitude: float | None, code: Profile) -> Named:
    if site.s_k is not None:
        return Quantity("s_k", site.s_k, KN_PER_M2, "stated")
    formula = {"NTC": _italian, "DIN": _german, "MSZ": _hungarian}[code["snow.method"]]
    table = f"snow.zone.{site.zone}" if site.zone else "snow"
    return step("s_k", formula(altitude_of(altitude), table, code), code.clauses["ground_snow"], KN_PER_M2)


def _italian(altitude: Quantity, table: str, code: Profile) -> Term:
    reference = code.quantity("a_ref", f"{table}.a_ref", "ground_snow", M)
    return branches(
        (altitude <= Constant(200, M), _load(code, "s_min", table)),
        otherwise=_load(code, "s_ref", table) * (1 + (altitude / reference) ** 2),
    )


def _german(altitude: Quantity, table: str, code: Profile) -> Term:
    height = (altitude + Constant(140, M)) / Constant(760, M)
    load = maximum(_load(code, "s_ref", table) + _load(code, "s_alt", table) * height**2, _load(code, "s_min", table))
    if code[f"{table}.factor"] == 1:
        return load
    return code.quantity("k_zone", f"{table}.factor", "ground_snow") * load


def _hungarian(altitude: Quantity, table: str, code: Profile) -> Term:
    return maximum(_load(code, "s_ref", table) * (1 + altitude / Constant(100, M)), _load(code, "s_min", table))


def _load(code: Profile, symbol: str, table: str) -> Quantity:
    return code.quantity(symbol, f"{table}.{symbol}", "ground_snow", KN_PER_M2)
