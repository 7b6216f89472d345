"""The effective section in bending, to EN 1993-1-3 5.5.2 with EN 1993-1-5 4.4. Sums run over half a rib."""

from kingpost.calc.terms import Constant, Step, Term, branches, maximum, minimum, sqrt, step
from kingpost.calc.units import CM4_PER_M, KNM_PER_M, MM, MM2, MM3, MPA, Unit
from kingpost.codes.profile import Profile
from kingpost.codes.sheeting.derivation import Effective, Gross, Limit, Sign
from kingpost.codes.sheeting.sheet import E_STEEL

SUFFIXES: dict[Sign, str] = {"sagging": "sag", "hogging": "hog"}
_CM3_PER_M = Unit("mm³/mm", 1, MM2.dimension).multiple("cm³/m", 1)


def effective_section(gross: Gross, sign: Sign, stress: Term, symbol: str, code: Profile) -> Effective:
    """The web's stresses are those with an effective flange and a gross web, which needs no iteration."""
    plate, table, rule = (code.clauses[f"sheet_{name}"] for name in ("plate", "plate_table", "effective"))
    h, t, web = gross.shape.height, gross.t, gross.web
    pressed, pulled = _flanges(gross, sign)
    epsilon = step("ε", sqrt(Constant(235, MPA) / stress), plate)
    lambda_f = step("λ_p,f", pressed / t / (28.4 * epsilon * sqrt(4)), plate)
    rho_f = step("ρ_f", _reduction(lambda_f, Constant(0.673), Constant(0.22)), plate)
    flange = step("b_eff", rho_f * pressed, table, MM)

    e_c = step("e_c", h * (pulled + web) / (flange + 2 * web + pulled), rule, MM)
    psi = step("ψ", maximum((e_c - h) / e_c, -3), rule)  # the table ends at −3, and more tension only helps
    k = step("k_σ", branches((psi > -1, 7.81 - 6.29 * psi + 9.78 * psi**2), otherwise=5.98 * (1 - psi) ** 2), table)
    lambda_w = step("λ_p,w", web / t / (28.4 * epsilon * sqrt(k)), plate)
    rho_w = step("ρ_w", _reduction(lambda_w, 0.5 + sqrt(0.085 - 0.055 * psi), 0.055 * (3 + psi)), plate)
    compressed = step("s_c", web * e_c / h, unit=MM)
    start = step("s_e1", 0.4 * rho_w * compressed, table, MM)
    gap = step("s_0", (1 - rho_w) * compressed, table, MM)

    z = step("z_0", (start + gap / 2) * h / web, unit=MM)
    e = step("e_eff", (h * (pulled + web) - 2 * gap * z) / (flange + 2 * (web - gap) + pulled), unit=MM)
    of_flanges = step("J_f", flange / 2 * e**2 + pulled / 2 * (h - e) ** 2, unit=MM3)
    lost = gap * ((gap * h / web) ** 2 / 12 + (e - z) ** 2)
    of_web = step("J_w", web * (h**2 / 12 + (h / 2 - e) ** 2) - lost, unit=MM3)
    inertia = 2 * t * (1 - 2 * gross.corners) * (of_flanges + of_web) / gross.shape.pitch
    return Effective(flange, start, gap, e, step(symbol, inertia, code.clauses["sheet_corners"], CM4_PER_M))


def moment_resistance(gross: Gross, section: Effective, sign: Sign, f_yb: Term, gamma: Term, code: Profile) -> Step:
    """At first yield of either flange, without the plastic reserve of the one in tension."""
    clause = code.clauses["sheet_bending"]
    modulus = step("W_eff", section.inertia / _farthest(gross, section), clause, _CM3_PER_M)
    return step(f"M_Rd,{SUFFIXES[sign]}", modulus * f_yb / gamma, clause, KNM_PER_M)


def curling(gross: Gross, section: Effective, sign: Sign, f_yb: Term, code: Profile) -> Limit:
    """A wide flange bends towards the neutral axis. The standard lets that be neglected up to 5 % of the depth."""
    clause, h, e = code.clauses["sheet_curling"], gross.shape.height, section.axis
    pressed, pulled = _flanges(gross, sign)

    def of_flange(name: str, stress: Term, width: Term, lever: Term) -> Step:
        mean = step(f"σ_a,{name}", stress, clause, MPA)
        return step(f"u_{name}", 2 * (mean / (E_STEEL * gross.t)) ** 2 * ((width / 2) ** 4 / lever), clause, MM)

    compressed = of_flange("c", f_yb * (e / _farthest(gross, section)) * (section.flange / pressed), pressed, e)
    stretched = of_flange("t", f_yb * ((h - e) / _farthest(gross, section)), pulled, h - e)
    larger = step(f"u_{SUFFIXES[sign]}", maximum(compressed, stretched), clause, MM)
    return Limit("sheet_curling", larger, step("u_max", 0.05 * h, clause, MM))


def _flanges(gross: Gross, sign: Sign) -> tuple[Term, Term]:
    """The widths in compression and in tension."""
    shape = gross.shape
    return (shape.top, shape.bottom) if sign == "sagging" else (shape.bottom, shape.top)


def _farthest(gross: Gross, section: Effective) -> Term:
    return maximum(section.axis, gross.shape.height - section.axis)


def _reduction(slenderness: Term, stocky: Term, shift: Term) -> Term:
    return branches((slenderness <= stocky, 1), otherwise=minimum((slenderness - shift) / slenderness**2, 1))
