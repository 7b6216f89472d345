"""Steel in tension to EN 1993-1-1 6.2.3 and NTC 2018 4.2.4.1.2.1."""

from kingpost.calc.terms import Quantity, Step, Term, step
from kingpost.calc.units import KN
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.codes.sections import Section

THIN_UP_TO = 40.0  # mm
THICK_UP_TO = 80.0


def thickness(section: Section) -> float:
    """What the strength depends on. A general section counts as thick unless its area rules that out."""
    return min(section.A**0.5, THICK_UP_TO) if section.shape == "general" else min(section.b, section.h)


def strength(material: Material, key: str, thick: bool) -> Quantity:
    # A value that the engineer states holds at every thickness, unless it is stated for both ranges.
    stated_alone = key in material.replaced and f"{key}_thick" not in material.replaced
    return material.quantity(f"{key}_thick" if thick and not stated_alone else key)


def gross_tension(N_t: Term, A: Term, f_y: Term, code: Profile) -> Step:
    clause = code.clauses["steel_tension"]
    resistance = step("N_pl,Rd", A * f_y / code.quantity("γ_M0", "gamma_M0", "gamma_steel"), clause, KN)
    return step("η", N_t / resistance, clause)


def net_tension(N_t: Term, A_net: Term, f_u: Term, code: Profile) -> Step:
    clause = code.clauses["steel_net_section"]
    resistance = step("N_u,Rd", 0.9 * A_net * f_u / code.quantity("γ_M2", "gamma_M2", "gamma_steel"), clause, KN)
    return step("η", N_t / resistance, clause)
