"""Concrete under a base plate, and the bond of cast-in anchors."""

from kingpost.calc.terms import PI, Constant, Quantity, Step, Term, bare, empirical, maximum, sqrt, step
from kingpost.calc.units import KN, MM, MPA
from kingpost.codes.fasteners.fastener import Fastener, size
from kingpost.codes.fasteners.steel import SteelPlate
from kingpost.codes.profile import Profile
from kingpost.records import record

_THICKEST_WITH_FULL_BOND = 32.0  # mm


@record
class Concrete:
    name: str
    f_ck: float

    def bearing_strength(self, code: Profile) -> Step:
        """Without the gain from a foundation that is wider than the plate."""
        clause, alpha_cc = code.clauses["concrete_strength"], code.quantity("α_cc", "alpha_cc", "concrete_strength")
        f_cd = step("f_cd", alpha_cc * self._strength / _gamma(code), clause, MPA)
        beta_j = code.quantity("β_j", "joint.beta_j", "concrete_pressure")
        return step("f_jd", beta_j * f_cd, code.clauses["concrete_pressure"], MPA)

    def bond_capacity(self, anchor: Fastener, ribbed: bool, code: Profile) -> Step:
        """Under good conditions of bond, over the anchor's `length`."""
        clause = code.clauses["bond"]
        tensile = 0.7 * 0.3 * bare(self._strength, MPA) ** (Constant(2) / 3)
        f_ctk = empirical("f_ctk", tensile, code.clauses["concrete_strength"], MPA)
        factor: Term = Constant(2.25) if ribbed else code.quantity("k_bd", "joint.plain_bond", "bond")
        if anchor.d > _THICKEST_WITH_FULL_BOND:
            factor = factor * (132 - bare(anchor.diameter, MM)) / 100
        f_bd = step("f_bd", factor * f_ctk / _gamma(code), clause, MPA)
        return step("F_bond,Rd", PI * anchor.diameter * size("l_b", anchor.length) * f_bd, clause, KN)

    @property
    def _strength(self) -> Quantity:
        return Quantity("f_ck", self.f_ck, MPA, "stated")


def anchorage_ratio(anchor: Fastener, code: Profile) -> Step:
    """The least length of any anchorage over the given one."""
    return step(
        "η_lb",
        maximum(10 * anchor.diameter, Constant(100, MM)) / size("l_b", anchor.length),
        code.clauses["least_bond"],
    )


def bearing_width(plate: SteelPlate, f_jd: Term) -> Step:
    """How far the plate spreads the pressure to either side of a web."""
    return step("c", plate.t * sqrt(plate.design_strength / (3 * f_jd)), plate.code.clauses["concrete_pressure"], MM)


def _gamma(code: Profile) -> Quantity:
    return code.quantity("γ_C", "gamma_C", "gamma_C")
