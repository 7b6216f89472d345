"""Splitting, shear and bending at a hole in LVL that is bent edgewise."""

from functools import cached_property

from kingpost.calc.terms import Constant, Quantity, Step, Term, cos, either, minimum, sqrt, step
from kingpost.calc.units import CM2, CM3, CM4, DEGREE, KN, KN_PER_M3, KNM, MM, MPA, N_PER_MM
from kingpost.codes.en1995.strength import Strengths
from kingpost.records import record


@record
class HoleSection:
    """`a` is the length of a rectangular hole, and None for a circular one. `e` is its centre above the axis."""

    b: Quantity
    h: Quantity
    h_d: Quantity
    a: Quantity | None
    e: Quantity | None

    @cached_property
    def h_ro(self) -> Step:
        half = (self.h - self.h_d) / 2
        return step("h_ro", half if self.e is None else half - self.e, unit=MM)

    @cached_property
    def h_ru(self) -> Step:
        half = (self.h - self.h_d) / 2
        return step("h_ru", half if self.e is None else half + self.e, unit=MM)


@record
class HoleClauses:
    """`V` and `M` are magnitudes. `N` is None where there is no axial force, for which the guide has no term."""

    section: HoleSection
    strengths: Strengths
    V: Term
    M: Term
    N: Term | None

    def splitting(self) -> Step:
        """After Ardalany. Off the axis, each resistance is the lesser of those above and below the hole."""
        section, clauses = self.section, self.strengths.code.clauses
        sides = {"": section.h_ro} if section.e is None else {",1": section.h_ro, ",2": section.h_ru}
        forces, moments = zip(*(self._crack(side, left) for side, left in sides.items()), strict=True)
        force = forces[0] if section.e is None else minimum(*forces)
        F_V = step("F_cr,V", 2 * force, clauses["hole_splitting_shear"], KN)
        M_M = moments[0] if section.e is None else step("M_cr,M", minimum(*moments), unit=KNM)
        # Half of N acts on either side of the hole, and their lever is less than the depth.
        M = self.M if self.N is None else step("M_eq,d", self.M + abs(self.N) * section.h / 2, unit=KNM)
        return step("η", self.V / F_V + (M / M_M) ** 2, clauses["hole_splitting"])

    def shear(self) -> Step:
        section, clauses = self.section, self.strengths.code.clauses
        b, h, h_d, a = section.b, section.h, section.h_d, section.a
        if a is None:
            k_tau = step("k_τ", 0.62 * (4 - h_d / h), clauses["k_tau_circular"])
        else:
            k_tau = step("k_τ", 1.85 * (1 + a / h) * (h_d / h) ** 0.2, clauses["k_tau_rectangular"])
        tau = step("τ_d", k_tau * 1.5 * self.V / (self.strengths.k_cr * b * (h - h_d)), clauses["hole_shear"], MPA)
        return step("η", tau / self.strengths.shear, clauses["hole_shear"])

    def bending(self) -> Step:
        section, strengths = self.section, self.strengths
        b, h, h_d, e = section.b, section.h, section.h_d, section.e
        inertia, edge, M = b * (h**3 - h_d**3) / 12, h / 2, self.M
        if e is not None:
            shift = step("e_n", h_d * abs(e) / (h - h_d), unit=MM)
            inertia, edge = inertia - b * h * shift * abs(e), edge + shift
            M = M if self.N is None else M + abs(self.N) * shift
        W_n = step("W_n", step("I_n", inertia, unit=CM4) / edge, unit=CM3)
        sigma: Term = step("σ_m,n,d", M / W_n, unit=MPA)
        if section.a is not None:
            sigma = sigma + self._chord_stress(section.a)
        ratio = sigma / strengths.bending_y
        if self.N is not None:
            axial = step("σ_N,d", abs(self.N) / step("A_net", b * (h - h_d), unit=CM2), unit=MPA)
            ratio = ratio + axial / either(self.N.value > 0, strengths.tension, strengths.compression)
        return step(
            "η", ratio, strengths.code.clauses[f"hole_bending_{'circular' if section.a is None else 'rectangular'}"]
        )

    def _chord_stress(self, a: Term) -> Step:
        """The chords share the shear by their areas, so the thinner has the greater stress."""
        section, clause = self.section, self.strengths.code.clauses["hole_chord_moment"]
        h_r = section.h_ro if section.e is None else step("h_r", minimum(section.h_ro, section.h_ru), unit=MM)
        moment = step("M_r,d", h_r / (section.h - section.h_d) * self.V * a / 2, clause, KNM)
        return step("σ_m,r,d", moment / step("W_r", section.b * h_r**2 / 6, clause, CM3), unit=MPA)

    @cached_property
    def _foundation(self) -> Step:
        strengths, code = self.strengths, self.strengths.code
        G_k = code.quantity("G_I,f,k", "fracture_energy", "fracture_energy", N_PER_MM)
        gamma_M = code.quantity("γ_M", "gamma_M.lvl", "gamma_M")
        G_d = step("G_I,f,d", strengths.k_mod * G_k / gamma_M, code.clauses["fracture_energy"], N_PER_MM)
        return step("K", strengths.tension_across**2 / (2 * G_d), code.clauses["hole_foundation"], KN_PER_M3.coherent)

    def _crack(self, side: str, left: Term) -> tuple[Step, Step]:
        """The splitting force of the timber beyond a crack on one side, and the beam's moment that starts it."""
        material, clauses = self.strengths.material, self.strengths.code.clauses
        b, h, f_t90, K = self.section.b, self.section.h, self.strengths.tension_across, self._foundation
        between: Term = self.section.h_d
        if self.section.a is None:
            between = self.section.h_d * cos(Constant(45, DEGREE))
            left = left + (self.section.h_d - between) / 2
        h_cr = step(f"h_cr{side}", left, clauses["hole_crack"], MM)
        # The guide does not say which moduli. Both resistances grow with them, so the fifth percentiles are safe.
        E, G = material.quantity("E_05"), material.quantity("G_05")
        I_cr = step(f"I_cr{side}", b * h_cr**3 / 12, unit=CM4)
        reach = step(f"l_λ{side}", (4 * E * I_cr / (K * b)) ** 0.25, clauses["hole_foundation"], MM)
        softness = sqrt(4 / reach**2 + 1.2 * K / (G * h_cr))
        force = step(f"F_cr,t,90{side}", b * f_t90 / softness, clauses["hole_splitting_force"], KN)
        local = step(f"M_cr,t,90{side}", b * reach**2 * f_t90 / 2, clauses["hole_local_moment"], KNM)
        sigma = step(f"σ_cr{side}", 6 * local / (b * h_cr**2), clauses["hole_local_stress"], MPA)
        moment = 2 * local + b * sigma * (h_cr + between) * (h - h_cr)
        return force, step(f"M_cr,M{side}", moment, clauses["hole_splitting_moment"], KNM)
