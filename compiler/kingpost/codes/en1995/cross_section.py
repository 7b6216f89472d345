"""Resistance of cross-sections: 6.1 and 6.2. A ratio is a design stress over its strength; None stands for no force."""

from kingpost.calc.terms import Step, Term, maximum, minimum, sqrt, step, total
from kingpost.calc.units import MPA
from kingpost.codes.profile import Profile


def biaxial(about_y: Term, about_z: Term | None, k_m: Term, axial_y: Term | None, axial_z: Term | None) -> list[Term]:
    """The pair of sums in which each bending ratio in turn is reduced by k_m."""
    if about_z is None:
        first = total(axial_y, about_y)
        return [first] if axial_y is axial_z else [first, total(axial_z, k_m * about_y)]
    return [total(axial_y, about_y, k_m * about_z), total(axial_z, k_m * about_y, about_z)]


def larger(sums: list[Term], rule: str, code: Profile) -> Step:
    clause = code.clauses[rule]
    if len(sums) > 1:
        sums = [step(f"η_{number}", term, clause) for number, term in enumerate(sums, 1)]
    return step("η", maximum(*sums), clause)


def bending(about_y: Term, about_z: Term | None, k_m: Term, code: Profile) -> Step:
    return larger(biaxial(about_y, about_z, k_m, None, None), "bending", code)


def tension_bending(tension: Term, about_y: Term, about_z: Term | None, k_m: Term, code: Profile) -> Step:
    return larger(biaxial(about_y, about_z, k_m, tension, tension), "tension_bending", code)


def compression_bending(compression: Term, about_y: Term, about_z: Term | None, k_m: Term, code: Profile) -> Step:
    squared = compression**2
    return larger(biaxial(about_y, about_z, k_m, squared, squared), "compression_bending", code)


def shear_stress(symbol: str, V: Term, A: Term, k_cr: Term, is_round: bool, code: Profile) -> Step:
    peak = 4 * abs(V) / (3 * k_cr * A) if is_round else 1.5 * abs(V) / (k_cr * A)
    return step(symbol, peak, code.clauses["shear"], MPA)


def shear_ratio(along_z: Term, along_y: Term | None) -> Term:
    """Both shear stresses peak at the centroid, so their resultant counts."""
    return along_z if along_y is None else sqrt(along_y**2 + along_z**2)


def torsion_shape_factor(b: Term | None, h: Term | None, code: Profile) -> Step:
    if b is None or h is None:
        return step("k_shape", 1.2, code.clauses["k_shape"])
    aspect = maximum(b, h) / minimum(b, h)
    return step("k_shape", minimum(1 + code["k_shape.slope"] * aspect, code["k_shape.limit"]), code.clauses["k_shape"])


def shear_torsion(torsion: Term, shear: Term, code: Profile) -> Step:
    clause = code.clauses["shear_torsion"]
    return step("η", torsion + step("η_v", shear, code.clauses["shear"]) ** 2, clause)
