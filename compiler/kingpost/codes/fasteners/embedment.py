"""Embedment strength, and the effective number of fasteners in a row."""

from kingpost.calc.terms import (
    Constant,
    Quantity,
    Step,
    Term,
    bare,
    branches,
    cos,
    empirical,
    minimum,
    sin,
    step,
)
from kingpost.calc.units import DEGREE, KG_PER_M3, MM, MPA
from kingpost.codes.fasteners.fastener import Fastener, Named
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile

RIGHT_ANGLE = Constant(90, DEGREE)


def density(material: Material, number: str = "") -> Quantity:
    """`number` tells two timbers of one formula apart: ",1" or ",2"."""
    unconfirmed = "rho_k" in material.unconfirmed
    return Quantity(f"ρ_k{number}", material["rho_k"], KG_PER_M3, "material", unconfirmed, material.key("rho_k"))


def embedment(
    fastener: Fastener, d: Named, material: Material, alpha: Term | None, code: Profile, number: str = ""
) -> Step:
    """Without an angle, along the grain. Under a nail it is the same in every direction."""
    if not fastener.like_a_nail:
        return bolt_embedment(d, material, alpha, code, number)
    rho, bare_d = bare(density(material, number), KG_PER_M3), bare(d, MM)
    if fastener.predrilled:
        return empirical(f"f_h{number},k", 0.082 * (1 - 0.01 * bare_d) * rho, code.clauses["predrilled_embedment"], MPA)
    return empirical(f"f_h{number},k", 0.082 * rho * bare_d**-0.3, code.clauses["nail_embedment"], MPA)


def bolt_embedment(d: Named, material: Material, alpha: Term | None, code: Profile, number: str = "") -> Step:
    rho, bare_d = bare(density(material, number), KG_PER_M3), bare(d, MM)
    along = empirical(f"f_h,0{number},k", 0.082 * (1 - 0.01 * bare_d) * rho, code.clauses["bolt_embedment"], MPA)
    if alpha is None:
        return along
    k_90 = step(f"k_90{number}", (1.3 if material.family == "lvl" else 1.35) + 0.015 * bare_d, code.clauses["k_90"])
    at_angle = along / (k_90 * sin(alpha) ** 2 + cos(alpha) ** 2)
    return step(f"f_h,α{number},k", at_angle, code.clauses["embedment_at_angle"], MPA)


def bolts_along_the_grain(n: Term, a_1: Term, d: Term, code: Profile, number: str = "") -> Step:
    reduced = minimum(n, n**0.9 * (a_1 / (13 * d)) ** 0.25)
    return step(f"n_ef,0{number}", branches((n <= 1, n), otherwise=reduced), code.clauses["bolt_row"])


def bolts_at_angle(along: Term, n: Term, alpha: Term, code: Profile, number: str = "") -> Step:
    return step(f"n_ef{number}", along + (n - along) * alpha / RIGHT_ANGLE, code.clauses["row_at_angle"])


def nails_along_the_grain(n: Term, a_1: Term, d: Term, code: Profile, number: str = "") -> Step:
    """The table's last slope goes on below 4 d, where the spacing fails anyway."""
    ratio = a_1 / d
    exponent = branches(
        (ratio <= 7, 0.7 - 0.2 * (7 - ratio) / 3),
        (ratio <= 10, 0.85 - 0.15 * (10 - ratio) / 3),
        (ratio <= 14, 1 - 0.15 * (14 - ratio) / 4),
        otherwise=1,
    )
    return step(
        f"n_ef,0{number}", n ** step(f"k_ef{number}", exponent, code.clauses["nail_exponent"]), code.clauses["nail_row"]
    )
