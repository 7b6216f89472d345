"""Shear at a notched support, and the sawn edge of its slope."""

from numpy.typing import ArrayLike

from kingpost.calc.terms import Constant, Quantity, Step, Term, arctan, either, maximum, step
from kingpost.calc.units import DEGREE, KN, MM
from kingpost.codes.en1995 import shaped
from kingpost.codes.en1995.strength import Strengths, flat_shear_size_factor
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile

DAMPEST_CLASS = 2  # in which a notch or hole needs no reinforcement
_TAPERED_EDGE = 10  # the inclination from which EN 1995-1-1 6.5.1 sees no notch


def notch_constant(material: Material, flatwise: bool, code: Profile) -> Quantity:
    """The product's own where it has one, else the code's."""
    if material.lay_up:
        key = f"k_n_product.{material.lay_up}.{'flatwise' if flatwise else 'edgewise'}"
        return code.quantity("k_n", key, "k_n_product")
    return code.quantity("k_n", f"k_n.{material.family}", "k_n")


def slope_factor(strengths: Strengths, i: Term, h_ef: Term, h_x: Term, stretched: ArrayLike, flatwise: bool) -> Step:
    """On the strengths of a section in the slope, whose edge cuts the grain as in 6.4.2.

    k_m,α tends to 0 as the notch becomes square. But the section keeps the resistance of the depth h_ef, whose fibres
    run through. Flatwise only that counts, since LVL has no tabled strength across its veneers.
    """
    uncut = (h_ef / h_x) ** 2
    if flatwise:
        return step("k_s", uncut)
    given, code = (step("α_s", arctan(1 / i), unit=DEGREE), strengths.bending_y, strengths.shear), strengths.code
    sawn = either(
        stretched,
        shaped.sawn_edge_in_tension(*given, strengths.tension_across, code),
        shaped.sawn_edge_in_compression(*given, strengths.compression_across, code),
    )
    return step("k_s", either((i.value >= _TAPERED_EDGE) & (h_x.value > h_ef.value), sawn, maximum(sawn, uncut)))


def characteristic_capacity(
    material: Material, flatwise: bool, k_v: Term, b: Term, h_ef: Term, code: Profile, service_class: int
) -> Step:
    """(6.60), solved for the shear force."""
    k_cr = Strengths(material, code, service_class, Constant(1), b, h_ef, Constant(0, MM)).k_cr
    f_v: Term = material.quantity("f_vk_flat" if flatwise and material.family == "lvl" else "f_vk")
    if flatwise and material.lay_up == "X":
        f_v = flat_shear_size_factor(h_ef, code) * f_v
    return step("V_k", k_v * f_v * k_cr * b * h_ef / 1.5, code.clauses["notch_shear"], KN)
