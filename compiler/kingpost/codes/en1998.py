"""The seismic action of EN 1998-1 3.2.2, and its limit on drift."""

from collections.abc import Sequence

from kingpost.calc.terms import Constant, Quantity, Step, Term, branches, maximum, step
from kingpost.calc.units import MM, SECOND, G
from kingpost.codes.earthquake import EuropeanEarthquake
from kingpost.codes.profile import Profile
from kingpost.codes.spectra import (
    LOWEST_DESIGN_SHARE,
    VERTICAL_PERIODS,
    VERTICAL_Q,
    SeismicAction,
    Spectrum,
    damping_factor,
    drift_limit,
    four_branches,
)


def seismic_action(quake: EuropeanEarthquake, code: Profile) -> SeismicAction:
    importance = code.quantity("γ_I", f"seismic.importance.{quake.use_class}", "importance")
    a_g = step("a_g", importance * Quantity("a_gR", quake.a_gR, G, "stated"), code.clauses["importance"], G)
    factor, *corners = code[f"seismic.shape.{quake.spectrum_type}.{quake.ground}"]
    S = Quantity("S", factor, source=code.clauses["ground"])
    periods = [
        Quantity(f"T_{name}", value, SECOND, code.clauses["ground"]) for name, value in zip("BCD", corners, strict=True)
    ]
    eta, q = damping_factor(quake.damping, code), Quantity("q", quake.q, source="stated")

    def horizontal(T: Term) -> Step:
        return step("S_e", _elastic(T, a_g * S, 2.5, eta, periods), code.clauses["spectrum"], G)

    def reduced(T: Term) -> Step:
        # Without dissipation the elastic spectrum holds, with its damping.
        shape = horizontal(T) if quake.q == 1 else _design(T, a_g * S, q, a_g, periods)
        return step("S_d", shape, code.clauses["design_spectrum"], G)

    share = code.quantity("k_vg", f"seismic.vertical_share.{quake.spectrum_type}", "vertical_spectrum")
    a_vg = step("a_vg", share * a_g, code.clauses["vertical_spectrum"], G)

    def vertical(T: Term) -> Step:
        q_v = Constant(min(quake.q, VERTICAL_Q))
        shape = (
            _elastic(T, a_vg, 3.0, eta, VERTICAL_PERIODS)
            if quake.q == 1
            else _design(T, a_vg, q_v, a_vg, VERTICAL_PERIODS)
        )
        return step("S_vd", shape, code.clauses["vertical_spectrum"], G)

    def drift_utilisation(drift: Term, height: Term) -> Step:
        nu = code.quantity("ν", f"seismic.nu.{quake.use_class}", "drift")
        frequent = step("d_r,ν", nu * q * drift, code.clauses["drift"], MM)
        return step("η", frequent / (drift_limit(quake.drift_limit, code) * height), code.clauses["drift"])

    design = Spectrum(reduced, ())
    return SeismicAction(
        {"ULS": Spectrum(horizontal, (a_g, S, *periods))},
        design,
        Spectrum(vertical, ()) if a_vg.value > code["seismic.vertical_from"] else None,
        design,
        "ULS",
        drift_utilisation,
        lambda _: quake.q,
    )


def _elastic(T: Term, peak: Term, amplification: float, eta: Term, periods: Sequence[Term]) -> Term:
    rising = peak * (1 + T / periods[0] * (amplification * eta - 1))
    return four_branches(T, rising, amplification * peak * eta, *periods)


def _design(T: Term, peak: Term, q: Term, a_g: Term, periods: Sequence[Term]) -> Term:
    T_B, T_C, T_D = periods
    start, plateau, floor = Constant(2) / 3, 2.5 * peak / q, LOWEST_DESIGN_SHARE * a_g
    return branches(
        (T <= T_B, peak * (start + T / T_B * (2.5 / q - start))),
        (T <= T_C, plateau),
        (T <= T_D, maximum(plateau * T_C / T, floor)),
        otherwise=maximum(plateau * T_C * T_D / T**2, floor),
    )
