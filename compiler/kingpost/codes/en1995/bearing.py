"""Compression across and at an angle to the grain, and the section that a notch leaves: 6.1.5, 6.2.2 and 6.5.2."""

import numpy as np

from kingpost.calc.terms import Constant, Quantity, Step, Term, branches, cos, either, minimum, sin, sqrt, step
from kingpost.calc.units import CM3, MM, MPA
from kingpost.codes.en1995 import cross_section
from kingpost.codes.en1995.strength import Strengths
from kingpost.codes.profile import Profile


def effective_length(l: Term, room: tuple[Term, Term], alpha: Term | None, code: Profile) -> Step:
    """`room` is the timber on either side that this face has to itself; `alpha` is None across the grain."""
    spread: Term = code.quantity("Δl", "bearing.spread", "effective_contact", MM)
    # The fibres that run on carry only the part of the force that acts across them.
    spread = spread if alpha is None else step("Δl_α", spread * sin(alpha), unit=MM)
    length = l + minimum(spread, room[0], l) + minimum(spread, room[1], l)
    return step("l_c,ef", length, code.clauses["effective_contact"], MM)


def bearing_factor(support: str, family: str, l: Term, l_1: Term, h: Term, code: Profile) -> Term:
    """`support` is discrete or continuous; `l_1` is the clear distance to the next concentrated force."""
    key = f"k_c90.{support}.{family}"
    if code[key] <= 1:
        return code.quantity("k_c,90", key, "k_c90")
    factor: Term = code.quantity("k_sup", key, "k_c90")
    if (support, family) == ("discrete", "glulam"):
        factor = branches(
            (l <= code.quantity("l_c,max", "bearing.longest_on_glulam", "k_c90", MM), factor), otherwise=1
        )
    clear = code.quantity("n_h", "bearing.clear_depths", "k_c90") * h
    return step("k_c,90", branches((clear <= l_1, factor), otherwise=1), code.clauses["k_c90"])


def across_the_grain(F: Term, b: Term, l_ef: Term, k_c90: Term, f_c90d: Term, code: Profile) -> Step:
    sigma = step("σ_c,90,d", F / (b * l_ef), code.clauses["bearing_stress"], MPA)
    return step("η", sigma / (k_c90 * f_c90d), code.clauses["bearing"])


def at_an_angle(
    F: Term, b: Term, l_ef: Term, k_c90: Term, f_c90d: Term, f_c0d: Term, alpha: Term, code: Profile
) -> Step:
    clause = code.clauses["bearing_at_angle"]
    sigma = step("σ_c,α,d", F / (b * l_ef), code.clauses["bearing_stress"], MPA)
    strength = step("f_c,α,d", f_c0d / (f_c0d / (k_c90 * f_c90d) * sin(alpha) ** 2 + cos(alpha) ** 2), clause, MPA)
    return step("η", sigma / strength, clause)


def notch_factor(k_n: Term, h: Term, h_ef: Term, x: Term, code: Profile, i: Term | None = None) -> Step:
    """Of a notch on the side of the support, with its corner at x from the reaction. Without `i` it is square."""
    clause = code.clauses["k_v"]
    alpha = step("α_v", h_ef / h, clause)
    crack = step("c_v", sqrt(alpha * (1 - alpha)) + 0.8 * x / h * sqrt(1 / alpha - alpha**2), clause)
    root = sqrt(h / Constant(1, MM))
    toughness = k_n if i is None else k_n * step("k_i", 1 + 1.1 * i**1.5 / root, clause)
    return step("k_v", minimum(1, toughness / (root * crack)), clause)


def net_bending(
    strengths: Strengths,
    A: Term,
    t: Term,
    h_ef: Term,
    b: Term,
    N: Term,
    M: Term,
    M_side: Term | None,
    flat: bool = False,
    k_edge: Term | None = None,
) -> Step:
    """Of the section that a cut of depth t leaves. M bends it about y, or about z where it lies `flat`.

    The axial force is off the centre of the net section, and its moment is taken as unfavourable. `k_edge` lowers
    every strength.
    """
    code, (main, side) = strengths.code, ("z", "y") if flat else ("y", "z")

    def lowered(strength: Term) -> Term:
        return strength if k_edge is None else k_edge * strength

    def ratio(axis: str, moment: Term, depth: Term) -> Term:
        sigma = step(f"σ_m,{axis},d", moment / step(f"W_{axis},net", A * depth / 6, unit=CM3), unit=MPA)
        return sigma / lowered(strengths.bending_y if axis == "y" else strengths.bending_z)

    has_axial = bool(np.any(N.value))
    in_plane = ratio(main, abs(M) + abs(N) * t / 2 if has_axial else abs(M), h_ef)
    sideways = None if M_side is None else ratio(side, abs(M_side), b)
    tension = step("σ_t,0,d", N / A, unit=MPA) / lowered(strengths.tension)
    compression = step("σ_c,0,d", abs(N) / A, unit=MPA) / lowered(strengths.compression)
    axial = either(N.value > 0, tension, compression**2) if has_axial else None
    k_m = Quantity("k_m", 0.7, source=code.clauses["k_m"])
    return cross_section.larger(cross_section.biaxial(in_plane, sideways, k_m, axial, axial), "seat_bending", code)
