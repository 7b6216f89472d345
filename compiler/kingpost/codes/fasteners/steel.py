"""Fasteners in steel plates, and the plates themselves, to EN 1993-1-8."""

from functools import cached_property

from kingpost.calc.terms import PI, Quantity, Step, Term, bare, maximum, minimum, sqrt, step
from kingpost.calc.units import KN, MM, MPA
from kingpost.codes import en1993
from kingpost.codes.fasteners.axial import stress_area
from kingpost.codes.fasteners.fastener import SOURCE, Fastener, Named, size
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.records import record

_NUT = 1.5  # its mean width over the bolt's diameter; no standard nut has less


@record
class SteelPlate:
    material: Material
    t: Named
    code: Profile

    @cached_property
    def f_y(self) -> Quantity:
        return en1993.strength(self.material, "f_y", float(self.t.value) > en1993.THIN_UP_TO)

    @cached_property
    def f_u(self) -> Quantity:
        return en1993.strength(self.material, "f_u", float(self.t.value) > en1993.THIN_UP_TO)

    @cached_property
    def design_strength(self) -> Step:
        gamma = self.code.quantity("γ_M0", "gamma_M0", "gamma_steel")
        return step("f_y,d", self.f_y / gamma, self.code.clauses["steel_stress"], MPA)

    def yielding(self, sigma: Term, tau: Term) -> Step:
        clause = self.code.clauses["steel_stress"]
        return step("η", step("σ_eq", sqrt(sigma**2 + 3 * tau**2), clause, MPA) / self.design_strength, clause)

    def buckling_factor(self, length: Term) -> Step:
        """Of a strip that is clamped at both ends, on curve c."""
        clause = self.code.clauses["plate_buckling"]
        slenderness = step(
            "λ_rel", 0.7 * length * sqrt(12 * self.f_y / self.material.quantity("E")) / (PI * self.t), clause
        )
        phi = step("Φ", 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2), clause)
        return step("χ", minimum(1 / (phi + sqrt(phi**2 - slenderness**2)), 1), clause)

    def bearing(self, fastener: Fastener, e: Term, p: Term | None) -> Step:
        """With the least distance to an edge, and the least pitch, it holds for every hole and direction."""
        clause, d_0 = self.code.clauses["bolt_resistance"], size("d_0", fastener.hole)
        along = [] if p is None else [p / (3 * d_0) - 0.25]
        across = [] if p is None else [1.4 * p / d_0 - 1.7]
        alpha_b = step("α_b", minimum(e / (3 * d_0), *along, fastener.strength / self.f_u, 1), clause)
        k_1 = step("k_1", maximum(minimum(2.8 * e / d_0 - 1.7, *across, 2.5), 0.01), clause)
        d = Quantity("d_1", fastener.core, MM, SOURCE) if fastener.kind == "screw" else fastener.diameter
        return step("F_b,Rd", k_1 * alpha_b * self.f_u * d * self.t / _gamma_M2(self.code), clause, KN)

    def punching(self, fastener: Fastener) -> Step:
        d_m = Quantity("d_m", _NUT * fastener.d if fastener.kind == "bolt" else fastener.head, MM, SOURCE)
        resistance = 0.6 * PI * d_m * self.t * self.f_u / _gamma_M2(self.code)
        return step("B_p,Rd", resistance, self.code.clauses["bolt_resistance"], KN)

    def block_tearing(self, L_t: Term, L_v: Term) -> Step:
        """As under an eccentric load, with half the area in tension."""
        in_tension = 0.5 * self.f_u * L_t * self.t / _gamma_M2(self.code)
        resistance = in_tension + self.design_strength * L_v * self.t / sqrt(3)
        return step("V_eff,Rd", resistance, self.code.clauses["block_tearing"], KN)


def shear_resistance(fastener: Fastener, code: Profile, anchor: bool = False) -> Step:
    """In one plane. That of a bolt or screw passes through its thread."""
    clause, grade = code.clauses["bolt_resistance"], fastener.grade
    factor: Term = Quantity("α_v", grade.alpha_v if fastener.kind in ("bolt", "screw") else 0.6, source=clause)
    if anchor:
        clause = code.clauses["anchor_shear"]
        factor = step("α_bc", 0.44 - 0.0003 * bare(Quantity("f_y,k", grade.f_y, MPA, SOURCE), MPA), clause)
    return step("F_vs,Rd", factor * fastener.strength * stress_area(fastener) / _gamma_M2(code), clause, KN)


def tension_resistance(fastener: Fastener, code: Profile) -> Step:
    declared = Quantity("f_tens,k", fastener.f_tensk, KN, SOURCE) if fastener.f_tensk else None
    capacity = 0.9 * fastener.strength * stress_area(fastener) if declared is None else declared
    return step("F_t,Rd", capacity / _gamma_M2(code), code.clauses["bolt_resistance"], KN)


def shear_with_tension(shear_share: Term, tension_share: Term, code: Profile) -> Step:
    divisor = code.quantity("k_vt", "joint.steel.interaction", "bolt_resistance")
    return step("η", shear_share + tension_share / divisor, code.clauses["bolt_resistance"])


def hole_spacing(fastener: Fastener, e: Term, p_1: Term | None, p_2: Term | None, code: Profile) -> Step:
    d_0 = size("d_0", fastener.hole)
    along = [] if p_1 is None else [code.quantity("k_p1", "joint.steel.pitch", "hole_spacing") * d_0 / p_1]
    across = [] if p_2 is None else [2.4 * d_0 / p_2]
    return step("η", maximum(1.2 * d_0 / e, *along, *across), code.clauses["hole_spacing"])


def _gamma_M2(code: Profile) -> Quantity:
    return code.quantity("γ_M2", "gamma_M2", "gamma_steel")
