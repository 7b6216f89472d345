"""Design strengths, with the size factors of each kind of timber."""

from functools import cached_property

from kingpost.calc.terms import Constant, Quantity, Step, Term, branches, maximum, minimum, step
from kingpost.calc.units import MM, MPA
from kingpost.codes.actions import DurationClass
from kingpost.codes.en1995.stability import creeping_modulus
from kingpost.codes.materials import KG_PER_M3, Material
from kingpost.codes.profile import Profile
from kingpost.records import record

_DENSEST_WITH_SIZE_EFFECT = 700 * KG_PER_M3
_FLAT_SHEAR_REFERENCE = Constant(90, MM)


def modification_factor(code: Profile, service_class: int, duration: DurationClass) -> float:
    """k_mod; between two classes, their mean."""
    values = [code[f"k_mod.{service_class}.{name}"] for name in duration.split("_")]
    return float(round(sum(values) / len(values), 10))


def crack_stress(code: Profile, family: str, service_class: int) -> float:
    """The stress that gives k_cr when divided by f_vk; 0 where k_cr is a plain number."""
    key = f"k_cr_stress.{family}"
    return code[key] if key in code.parameters and service_class <= code["k_cr_stress_up_to_class"] else 0.0


def solid_size_factor(symbol: str, depth: Term, code: Profile) -> Step:
    return step(symbol, _gain_below(Constant(150, MM), depth, 0.2, 1.3), code.clauses["k_h_solid"])


def glulam_size_factor(symbol: str, depth: Term, code: Profile) -> Step:
    return step(symbol, _gain_below(Constant(600, MM), depth, 0.1, 1.1), code.clauses["k_h_glulam"])


def _gain_below(reference: Term, depth: Term, exponent: float, most: float) -> Term:
    return branches((depth <= reference, minimum((reference / depth) ** exponent, most)), otherwise=1)


def lvl_size_factor(symbol: str, depth: Term, s: Term, code: Profile) -> Step:
    return step(symbol, minimum((Constant(300, MM) / depth) ** s, 1.2), code.clauses["k_h_lvl"])


def flat_shear_size_factor(thickness: Term, code: Profile) -> Step:
    """Of LVL with cross veneers."""
    return step("k_vol,v", minimum(1, (_FLAT_SHEAR_REFERENCE / thickness) ** 0.13), code.clauses["flat_shear_size"])


def lvl_length_factor(length: Term, s: Term, code: Profile) -> Step:
    reference = code.quantity("l_ref", "lvl.k_l_reference_length", "k_l", MM)
    return step("k_l", minimum((reference / length) ** (s / 2), 1.1), code.clauses["k_l"])


@record
class Strengths:
    """The design strengths of members of one material. `b` and `h` are None for a round section."""

    material: Material
    code: Profile
    service_class: int
    k_mod: Term
    b: Term | None
    h: Term | None
    length: Term
    k_sys: Term | None = None

    @cached_property
    def f_c0k(self) -> Term:
        given = self.material.quantity("f_c0k")
        if self._is_lvl and self.service_class > 1:
            divisor = self.code.quantity("k_wet", "lvl.f_c0_divisor_damp", "lvl_damp")
            return step("f_c,0,k,wet", given / divisor, unit=MPA)
        return given

    @cached_property
    def f_mk_z(self) -> Quantity:
        return self.material.quantity("f_mk_flat" if self._is_lvl else "f_mk")

    @cached_property
    def tension(self) -> Step:
        size = None
        if self._is_lvl:
            size = lvl_length_factor(self.length, self.material.quantity("s"), self.code)
        elif self.b is not None and self.h is not None:
            size = self._size_factor("k_h,t", step("h_t", maximum(self.b, self.h), unit=MM))
        return self._design("f_t,0,d", self.material.quantity("f_t0k"), size)

    @cached_property
    def compression(self) -> Step:
        return self._design("f_c,0,d", self.f_c0k)

    @cached_property
    def tension_across(self) -> Step:
        return self._design("f_t,90,d", self.material.quantity("f_t90k"))

    @cached_property
    def compression_across(self) -> Step:
        return self._design("f_c,90,d", self.material.quantity("f_c90k"))

    @cached_property
    def compression_across_flat(self) -> Step:
        """On the side face. Only LVL is weaker there."""
        return self._design("f_c,90,d", self.material.quantity("f_c90k_flat" if self._is_lvl else "f_c90k"))

    @cached_property
    def bending_y(self) -> Step:
        size = None if self.h is None else self._size_factor("k_h,y", self.h)
        return self._design("f_m,y,d", self.material.quantity("f_mk"), size)

    @cached_property
    def bending_z(self) -> Step:
        # The size effect of glulam and LVL is established for bending in the plane of the depth only.
        solid = self.material.family == "solid"
        size = self._size_factor("k_h,z", self.b) if solid and self.b is not None else None
        return self._design("f_m,z,d", self.f_mk_z, size)

    @cached_property
    def shear(self) -> Step:
        return self._design("f_v,d", self.material.quantity("f_vk"))

    @cached_property
    def shear_flat(self) -> Step:
        """For shear along the width, and torsion. Only LVL is weaker in that direction."""
        if not self._is_lvl:
            return self.shear
        size = None
        if self.material.lay_up == "X" and self.b is not None and (self.b > _FLAT_SHEAR_REFERENCE).value.any():
            size = flat_shear_size_factor(self.b, self.code)
        return self._design("f_v,flat,d", self.material.quantity("f_vk_flat"), size)

    @cached_property
    def k_cr(self) -> Term:
        family = self.material.family
        if f"k_cr.{family}" in self.code.replaced or not crack_stress(self.code, family, self.service_class):
            return self.code.quantity("k_cr", f"k_cr.{family}", "k_cr")
        stress = self.code.quantity("f_v,cr", f"k_cr_stress.{family}", "k_cr", MPA)
        return step("k_cr", minimum(stress / self.material.quantity("f_vk"), 1), self.code.clauses["k_cr"])

    def buckling_modulus(self, lasting_share: Term | None) -> Term:
        E_05 = self.material.quantity("E_05")
        if lasting_share is None:
            return E_05
        k_def = self.code.quantity("k_def", f"k_def.{self.service_class}", "k_def")
        return creeping_modulus(E_05, k_def, lasting_share, self.code)

    @cached_property
    def lateral_stiffness_gain(self) -> Term | None:
        """The factor on E·G in the critical bending stress, where the code has one."""
        key = f"lateral_stiffness.{self.material.family}"
        return self.code.quantity("k_EG", key, "lateral_stiffness") if key in self.code.parameters else None

    @property
    def _is_lvl(self) -> bool:
        return self.material.family == "lvl"

    def _size_factor(self, symbol: str, depth: Term) -> Step | None:
        if self._is_lvl:
            return lvl_size_factor(symbol, depth, self.material.quantity("s"), self.code)
        if self.material.family == "glulam":
            return glulam_size_factor(symbol, depth, self.code)
        if self.material["rho_k"] <= _DENSEST_WITH_SIZE_EFFECT:
            return solid_size_factor(symbol, depth, self.code)
        return None

    def _design(self, symbol: str, characteristic: Term, size: Term | None = None) -> Step:
        factor = self.k_mod
        for other in (size, self.k_sys):
            if other is not None:
                factor = factor * other
        gamma_M = self.code.quantity("γ_M", f"gamma_M.{self.material.family}", "gamma_M")
        return step(symbol, factor * characteristic / gamma_M, self.code.clauses["design_strength"], MPA)
