"""The peak velocity pressure of the wind."""

from kingpost.calc.terms import Constant, Quantity, Step, Term, branches, ln, maximum, sqrt, step
from kingpost.calc.units import KG_PER_M3, KN_PER_M2, M_PER_S, N_PER_M2, YEARS, M
from kingpost.codes.climate.parameters import Named, altitude_of
from kingpost.codes.profile import Profile
from kingpost.records import record

_TEN_METRES = Constant(10, M)


@record
class WindSite:
    """What is None comes from the code."""

    zone: str | None = None
    v_b0: float | None = None
    terrain: str | None = None
    return_period: float | None = None
    orography: float | None = None
    q_p: float | None = None
    c_pi: tuple[float, ...] | None = None
    friction: float | None = None


def peak_pressure(site: WindSite, height: Named, altitude: float | None, code: Profile) -> Named:
    if site.q_p is not None:
        return Quantity("q_p", site.q_p, KN_PER_M2, "stated")
    if code["wind.method"] == "EN":
        return _european(site, height, code)
    return (_italian if code["wind.method"] == "NTC" else _german)(site, height, altitude_of(altitude), code)


def _european(site: WindSite, height: Named, code: Profile) -> Step:
    clauses = code.clauses
    if site.v_b0 is None:
        fundamental = code.quantity("v_b,0", "wind.v_b0", "basic_velocity", M_PER_S)
    else:
        fundamental = Quantity("v_b,0", site.v_b0, M_PER_S, "stated")
    direction, season = (code.quantity(name, f"wind.{name}", "basic_velocity") for name in ("c_dir", "c_season"))
    factors = direction * season
    if site.return_period is not None:
        ratio = _rarity(Quantity("T_R", site.return_period, YEARS, "stated")) / _rarity(Constant(50, YEARS))
        factors = factors * step("c_prob", sqrt(ratio), clauses["basic_velocity"])
    basic = step("v_b", factors * fundamental, clauses["basic_velocity"], M_PER_S)
    roughness, z = _terrain(site, height, code)
    orography = _orography("c_o", site)
    terrain_factor = step("k_ter", 0.19 * (roughness / Constant(0.05, M)) ** 0.07, clauses["roughness"])
    profile = step("c_r", terrain_factor * ln(z / roughness), clauses["roughness"])
    mean = step("v_m", profile * orography * basic, clauses["mean_velocity"], M_PER_S)
    turbulence = step("I_v", 1 / (orography * ln(z / roughness)), clauses["turbulence"])
    gust = 1 + 2 * code.quantity("k_gust", "wind.peak_factor", "peak_pressure") * turbulence
    return step("q_p", gust * 0.5 * _air(code) * mean**2, clauses["peak_pressure"], N_PER_M2)


def _italian(site: WindSite, height: Named, altitude: Quantity, code: Profile) -> Step:
    clauses, zone = code.clauses, f"wind.zone.{site.zone}"
    lowland = code.quantity("a_0", f"{zone}.a_0", "basic_velocity", M)
    growth = code.quantity("k_alt", f"{zone}.k_s", "basic_velocity")
    uphill = branches((altitude <= lowland, 1), otherwise=1 + growth * (altitude / lowland - 1))
    fundamental = code.quantity("v_b,0", f"{zone}.v_b0", "basic_velocity", M_PER_S)
    velocity = step(
        "v_b", fundamental * step("c_alt", uphill, clauses["basic_velocity"]), clauses["basic_velocity"], M_PER_S
    )
    if site.return_period is not None:
        rarity = _rarity(Quantity("T_R", site.return_period, YEARS, "stated"))
        factor = step("c_prob", 0.75 * sqrt(rarity), clauses["return_period"])
        velocity = step("v_r", velocity * factor, clauses["return_period"], M_PER_S)
    basic = step("q_b", 0.5 * _air(code) * velocity**2, clauses["basic_pressure"], N_PER_M2)
    roughness, z = _terrain(site, height, code)
    terrain_factor = code.quantity("k_ter", f"wind.terrain.{site.terrain}.k_r", "roughness")
    profile = _orography("c_t", site) * ln(z / roughness)
    exposure = step("c_e", terrain_factor**2 * profile * (7 + profile), clauses["roughness"])
    return step("q_p", basic * exposure, clauses["peak_pressure"], N_PER_M2)


def _german(site: WindSite, height: Named, altitude: Quantity, code: Profile) -> Step:
    """The mixed profiles of the annex: level near the ground, then one or two power laws."""
    clause, terrain = code.clauses["peak_pressure"], f"wind.terrain.{site.terrain}"
    if f"{terrain}.q_ref" in code.parameters:
        basic: Term = code.quantity("q_b", f"{terrain}.q_ref", "peak_pressure", KN_PER_M2)
    else:
        zonal = code.quantity("q_b,0", f"wind.zone.{site.zone}.q_b0", "basic_pressure", KN_PER_M2)
        uphill = branches((altitude <= Constant(800, M), 1), otherwise=0.2 + altitude / Constant(1000, M))
        factor = step("c_alt", uphill, code.clauses["basic_pressure"])
        basic = step("q_b", factor * zonal, code.clauses["basic_pressure"], KN_PER_M2)
    limits, factors, exponents = (code[f"{terrain}.{name}"] for name in ("up_to", "factor", "exponent"))
    laws = [
        Constant(factor) * (height / _TEN_METRES) ** exponent if exponent else Constant(factor)
        for factor, exponent in zip(factors, exponents, strict=True)
    ]
    ranges = [(height <= Constant(limit, M), law) for limit, law in zip(limits, laws[:-1], strict=True)]
    return step("q_p", step("c_e", branches(*ranges, otherwise=laws[-1]), clause) * basic, clause, KN_PER_M2)


def _terrain(site: WindSite, height: Named, code: Profile) -> tuple[Quantity, Step]:
    """The roughness length, and the height at which the profile is read."""
    table = f"wind.terrain.{site.terrain}"
    roughness, lowest = (code.quantity(name, f"{table}.{name}", "roughness", M) for name in ("z_0", "z_min"))
    return roughness, step("z_ef", maximum(height, lowest), code.clauses["roughness"], M)


def _orography(symbol: str, site: WindSite) -> Quantity:
    return Quantity(symbol, site.orography or 1.0, source="assumed" if site.orography is None else "stated")


def _air(code: Profile) -> Quantity:
    return code.quantity("ρ_air", "wind.air_density", "basic_pressure", KG_PER_M3)


def _rarity(period: Term) -> Term:
    """1 − 0.2 ln(−ln(1 − p)), with the yearly probability p = 1 / T."""
    return 1 - 0.2 * ln(ln(period / (period - Constant(1, YEARS))))
