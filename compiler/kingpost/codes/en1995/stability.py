"""Stability of members: 6.3."""

from kingpost.calc.terms import PI, Step, Term, branches, sqrt, step, total
from kingpost.calc.units import MPA, M
from kingpost.codes.en1995.cross_section import biaxial, larger
from kingpost.codes.profile import Profile

STOCKY = 0.3  # the relative slenderness up to which a column does not buckle


def critical_length(axis: str, E: Term, I: Term, alpha_cr: Term, N_c: Term) -> Step:
    """The length of the pinned column that buckles at the same load factor as the structure."""
    return step(f"l_{axis}", PI * sqrt(E * I / (alpha_cr * N_c)), unit=M)


def creeping_modulus(E_05: Term, k_def: Term, lasting_share: Term, code: Profile) -> Step:
    creeps = lasting_share > code.quantity("r_qp,lim", "buckling_creep.share", "buckling_creep")
    return step(
        "E_0,05,fin", branches((creeps, E_05 / (1 + k_def)), otherwise=E_05), code.clauses["buckling_creep"], MPA
    )


def relative_slenderness(axis: str, length: Term, radius: Term, f_c0k: Term, E_05: Term, code: Profile) -> Step:
    slenderness = step(f"λ_{axis}", length / radius)
    return step(f"λ_rel,{axis}", slenderness / PI * sqrt(f_c0k / E_05), code.clauses["slenderness"])


def buckling_factor(axis: str, slenderness: Term, beta_c: Term, code: Profile) -> Step:
    k = step(f"k_{axis}", 0.5 * (1 + beta_c * (slenderness - STOCKY) + slenderness**2), code.clauses["k"])
    reduction = branches((slenderness <= STOCKY, 1), otherwise=1 / (k + sqrt(k**2 - slenderness**2)))
    return step(f"k_c,{axis}", reduction, code.clauses["k_c"])


def column_buckling(
    axial_y: Term, axial_z: Term, about_y: Term, about_z: Term | None, k_m: Term, code: Profile
) -> Step:
    return larger(biaxial(about_y, about_z, k_m, axial_y, axial_z), "buckling", code)


def lateral_length(restraint_distance: Term, depth: Term, code: Profile) -> Step:
    """The worst case of Table 6.1: a constant moment, and the load on the compressed edge."""
    return step("l_ef", restraint_distance + 2 * depth, code.clauses["lateral_length"], M)


def critical_stress(
    E_05: Term, G_05: Term, I_weak: Term, J: Term, l_ef: Term, W: Term, code: Profile, gain: Term | None = None
) -> Step:
    stiffness = (E_05 if gain is None else gain * E_05) * I_weak * G_05 * J
    return step("σ_m,crit", PI * sqrt(stiffness) / (l_ef * W), code.clauses["critical_stress"], MPA)


def softwood_critical_stress(E_05: Term, width: Term, depth: Term, l_ef: Term, code: Profile) -> Step:
    return step("σ_m,crit", 0.78 * width**2 * E_05 / (depth * l_ef), code.clauses["critical_stress_softwood"], MPA)


def lateral_buckling_factor(f_mk: Term, sigma_crit: Term, code: Profile) -> Step:
    slenderness = step("λ_rel,m", sqrt(f_mk / sigma_crit), code.clauses["lateral_slenderness"])
    reduction = branches(
        (slenderness <= 0.75, 1),
        (slenderness <= 1.4, 1.56 - 0.75 * slenderness),
        otherwise=1 / slenderness**2,
    )
    return step("k_crit", reduction, code.clauses["k_crit"])


def biaxial_lateral_buckling(
    strong: Term, weak: Term, axial: tuple[Term, Term] | None, k_m: Term, code: Profile
) -> Step:
    """The German pair, in which each bending ratio in turn is squared, after the first sum of `lateral_buckling`.

    `axial` is for buckling about the strong axis and about the weak one.
    """
    in_plane, sideways = axial or (None, None)
    sums = [total(strong, k_m * weak), total(in_plane, strong, weak**2), total(sideways, strong**2, weak)]
    return larger(sums, "biaxial_lateral_buckling", code)


def lateral_buckling(strong: Term, weak: Term | None, axial: Term | None, k_m: Term, code: Profile) -> Step:
    """(6.33) and (6.35). The standard has no term for bending about the weak axis; it is added, on the safe side."""
    sideways = None if weak is None else k_m * weak
    sums = [total(strong, sideways)]
    if axial is not None:
        sums.append(total(strong**2, axial, sideways))
    return larger(sums, "lateral_buckling", code)
