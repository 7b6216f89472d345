"""What holds a fastener along its axis, which is always at right angles to the grain."""

from functools import cached_property

from kingpost.calc.terms import PI, Constant, Quantity, Step, Term, bare, empirical, maximum, minimum, step
from kingpost.calc.units import KG_PER_M3, KN, MM, MM2, MPA
from kingpost.codes.fasteners.embedment import density
from kingpost.codes.fasteners.fastener import SOURCE, Fastener, Named, bolt_sizes, size
from kingpost.codes.fasteners.johansen import Rope, design_value
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.records import record

_DECLARED_AT = 350  # kg/m³


@record
class Anchorage:
    """Of one nail, screw or bolt. Its head bears on timber, or on a steel plate where `head_side` is None."""

    fastener: Fastener
    point_side: Material
    penetration: float
    head_side: Material | None
    head_thickness: float
    washers_on_timber: bool  # a bolt between two plates has none
    code: Profile

    @cached_property
    def in_timber(self) -> tuple[Step, ...]:
        """The characteristic capacities, of which the least holds."""
        if self.fastener.kind == "bolt":
            return (self._washer(),)
        withdrawal = self._screw_withdrawal() if self.fastener.kind == "screw" else self._nail_withdrawal()
        return (withdrawal, self._pull_through(self.head_side)) if self.head_side else (withdrawal,)

    @cached_property
    def in_steel(self) -> Named | None:
        one = self.fastener
        if one.f_tensk:
            return Quantity("f_tens,k", one.f_tensk, KN, SOURCE)
        if one.kind == "nail":
            return None
        return step("f_tens,k", 0.9 * one.strength * stress_area(one), self.code.clauses["bolt_resistance"], KN)

    def rope(self) -> Rope:
        one, parts = self.fastener, (*self.in_timber, *([] if self.in_steel is None else [self.in_steel]))
        capacity = step("F_ax,Rk", minimum(*parts) if len(parts) > 1 else parts[0], self.code.clauses["rope"], KN)
        return Rope(
            capacity,
            self.code.quantity("k_rope", f"joint.rope.{one.shank if one.kind == 'nail' else one.kind}", "rope"),
        )

    def design_capacity(self, k_mod: Term, n: Term) -> Step:
        """Of each of `n` that act together."""
        one, code, parts = self.fastener, self.code, self.in_timber
        least: Term = design_value("F_ax,t,Rd", minimum(*parts) if len(parts) > 1 else parts[0], k_mod, code)
        if self.in_steel is not None:
            gamma = code.quantity("γ_M2", "gamma_M2", "gamma_steel")
            least = minimum(least, step("F_t,Rd", self.in_steel / gamma, code.clauses["screw_tension"], KN))
        if one.kind == "screw":
            least = step("n_ef,ax", n**0.9, code.clauses["screw_group"]) / n * least
        return step("F_ax,Rd", least, code.clauses[_RULES[one.kind]], KN)

    @cached_property
    def anchored_length(self) -> Quantity:
        one = self.fastener
        return size("l_ef", min(self.penetration, one.thread or self.penetration))

    def _screw_withdrawal(self) -> Step:
        one, clauses, length = self.fastener, self.code.clauses, self.anchored_length
        d, rho = one.diameter, self._density(self.point_side, ",2")
        if one.f_axk:
            declared = (
                Quantity("f_ax,k", one.f_axk, MPA, SOURCE) * d * length * (bare(rho, KG_PER_M3) / _DECLARED_AT) ** 0.8
            )
            return step("F_ax,w,Rk", declared, clauses["declared_withdrawal"], KN)
        formula = 0.52 * bare(d, MM) ** -0.5 * bare(length, MM) ** -0.1 * bare(rho, KG_PER_M3) ** 0.8
        strength = empirical("f_ax,k", formula, clauses["screw_strength"], MPA)
        k_d = step("k_d", minimum(d / Constant(8, MM), 1), clauses["screw_strength"])
        return step("F_ax,w,Rk", strength * d * length * k_d, clauses["screw_withdrawal"], KN)

    def _nail_withdrawal(self) -> Step:
        """Only a ringed nail with a declared strength has the rules for other than smooth nails."""
        one, clause, length = self.fastener, self.code.clauses["nail_withdrawal"], self.anchored_length
        d = one.diameter
        share = length / (2 * d) - 3 if one.shank == "ringed" and one.f_axk else length / (4 * d) - 2
        k_pen = step("k_pen", minimum(maximum(share, 0), 1), clause)
        return step(
            "F_ax,w,Rk",
            k_pen * self._nail_strength("f_ax,k", one.f_axk, 20, self.point_side, ",2") * d * length,
            clause,
            KN,
        )

    def _pull_through(self, material: Material) -> Step:
        """The friction of a smooth shank on the head's side is left out."""
        one, head = self.fastener, Quantity("d_h", self.fastener.head, MM, SOURCE)
        if one.kind == "nail":
            strength = self._nail_strength("f_head,k", one.f_headk, 70, material, ",1")
            return step("F_ax,h,Rk", strength * head**2, self.code.clauses["nail_withdrawal"], KN)
        declared = Quantity("f_head,k", one.f_headk or 0.0, MPA, SOURCE)
        capacity = declared * head**2 * (bare(self._density(material, ",1"), KG_PER_M3) / _DECLARED_AT) ** 0.8
        return step("F_ax,h,Rk", capacity, self.code.clauses["screw_head"], KN)

    def _nail_strength(
        self, symbol: str, declared: float | None, factor: float, timber: Material, number: str
    ) -> Named:
        if declared:
            return Quantity(symbol, declared, MPA, SOURCE)
        formula = factor * (bare(self._density(timber, number), KG_PER_M3) / 1000) ** 2
        return empirical(symbol, formula, self.code.clauses["nail_strengths"], MPA)

    def _washer(self) -> Step:
        """A steel plate counts as a washer of 12 times its thickness, and 4 d at most."""
        one, timbers = self.fastener, [self.point_side, self.head_side or self.point_side]
        as_plate = min(12 * self.head_thickness, 4 * one.d)
        diameter = one.head if self.head_side else min(as_plate, one.head) if self.washers_on_timber else as_plate
        strengths = [timber.quantity("f_c90k_flat" if timber.family == "lvl" else "f_c90k") for timber in timbers]
        area = PI / 4 * (size("d_w" if diameter == one.head else "d_w,ef", diameter) ** 2 - size("d_t", one.d + 1) ** 2)
        weakest = min(strengths, key=lambda strength: float(strength.value))
        return step("F_ax,c,Rk", 3 * weakest * area, self.code.clauses["washer"], KN)

    def _density(self, material: Material, number: str) -> Quantity:
        return density(material, number if self.head_side else "")


_RULES = {"nail": "nail_withdrawal", "screw": "screw_axial", "bolt": "washer"}


def stress_area(fastener: Fastener) -> Named:
    """Of a bolt's thread, a screw's core, or a plain shank."""
    if fastener.kind == "bolt":
        return Quantity("A_s", bolt_sizes()[fastener.d][0], MM2, SOURCE)
    diameter = Quantity("d_1", fastener.core, MM, SOURCE) if fastener.kind == "screw" else fastener.diameter
    return step("A_s", PI * diameter**2 / 4, unit=MM2)
