"""All ultimate checks of straight timber members of one material and shape."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from kingpost.calc.terms import Quantity, Step, Term, either, shared, step
from kingpost.calc.units import MPA
from kingpost.calc.verification import Check
from kingpost.codes.en1995 import cross_section, stability
from kingpost.codes.en1995.strength import Strengths
from kingpost.codes.profile import Profile
from kingpost.records import record


@record
class Geometry:
    A: Term
    W: Mapping[str, Term]  # by axis: y and z
    I: Mapping[str, Term]
    least_radius: Mapping[str, Term]  # of gyration, in the design member
    J: Term
    W_t: Term


@record
class Forces:
    """Design forces. Those about and along the width are None where none acts, which shortens the formulas."""

    N: Term
    N_c_max: Term  # the largest compression in the span, positive
    V_y: Term | None
    V_z: Term
    T: Term
    M_y: Term
    M_z: Term | None


@record
class Lengths:
    buckling: Mapping[str, Term]  # by axis
    lateral: Term  # l_ef of the compressed edge
    can_tilt: ArrayLike  # False where that edge is held all along
    strong_axis: str
    lasting_share: Term | None = None  # of the compression, where the code lets a column creep


@record
class TimberMembers:
    strengths: Strengths
    geometry: Geometry
    forces: Forces
    lengths: Lengths

    def checks(self) -> Iterator[Check]:
        yield from self._normal_stress_checks()
        yield from self._shear_checks()
        yield from self._stability_checks()

    def _normal_stress_checks(self) -> Iterator[Check]:
        code, N, A = self._code, self.forces.N, self.geometry.A
        tension = step("σ_t,0,d", N / A, unit=MPA) / self._f_t
        compression = step("σ_c,0,d", abs(N) / A, unit=MPA) / self._f_c
        flexure = (self._bending_y, self._bending_z, self._k_m, code)
        bent = (self.forces.M_y.value != 0) | (self.forces.M_z is not None and self.forces.M_z.value != 0)
        yield Check("tension", step("η", tension, code.clauses["tension"]), N.value > 0)
        yield Check("compression", step("η", compression, code.clauses["compression"]), N.value < 0)
        yield Check("bending", cross_section.bending(*flexure))
        yield Check("tension_bending", cross_section.tension_bending(tension, *flexure), bent & (N.value > 0))
        yield Check(
            "compression_bending", cross_section.compression_bending(compression, *flexure), bent & (N.value < 0)
        )

    def _shear_checks(self) -> Iterator[Check]:
        code, strengths, forces, shear = self._code, self.strengths, self.forces, self._shear
        yield Check("shear", step("η", shear, code.clauses["shear"]))
        k_shape = cross_section.torsion_shape_factor(strengths.b, strengths.h, code)
        torsion = step("τ_tor,d", abs(forces.T) / self.geometry.W_t, unit=MPA) / (k_shape * strengths.shear_flat)
        twisted = forces.T.value != 0
        yield Check("torsion", step("η", torsion, code.clauses["torsion"]), twisted)
        if code["shear_with_torsion"]:
            yield Check("shear_torsion", cross_section.shear_torsion(torsion, shear, code), twisted)

    def _stability_checks(self) -> Iterator[Check]:
        code, strengths = self._code, self.strengths
        E_05 = strengths.buckling_modulus(self.lengths.lasting_share)
        beta_c = code.quantity("β_c", f"beta_c.{strengths.material.family}", "beta_c")
        sigma_c = step("σ_c,0,d", self.forces.N_c_max / self._buckling_area, unit=MPA)
        compressed = self.forces.N_c_max.value > 0
        axial, stocky = {}, np.array(True)
        for axis, length in self.lengths.buckling.items():
            radius = self.geometry.least_radius[axis]
            slenderness = stability.relative_slenderness(axis, length, radius, strengths.f_c0k, E_05, code)
            axial[axis] = shared(sigma_c / (stability.buckling_factor(axis, slenderness, beta_c, code) * self._f_c))
            stocky = stocky & (slenderness.value <= stability.STOCKY)
        buckling = stability.column_buckling(axial["y"], axial["z"], self._bending_y, self._bending_z, self._k_m, code)
        yield Check("buckling", buckling, compressed & ~stocky)
        if not self._is_round:
            yield from self._lateral_buckling(axial, compressed)

    def _lateral_buckling(self, axial: Mapping[str, Term], compressed: ArrayLike) -> Iterator[Check]:
        code, strengths, strong = self._code, self.strengths, self.lengths.strong_axis
        sideways: Term | None
        if strong == "y":
            weak, f_mk = "z", strengths.material.quantity("f_mk")
            sigma, f_md, sideways = self._sigma_my, self._f_my, self._bending_z
        elif self._sigma_mz is not None:
            weak, f_mk = "y", strengths.f_mk_z
            sigma, f_md, sideways = self._sigma_mz, self._f_mz, self._bending_y
        else:
            return
        k_crit = stability.lateral_buckling_factor(f_mk, self._critical_stress(strong), code)
        ratio = shared(sigma / (k_crit * f_md))
        with_axial = stability.lateral_buckling(ratio, sideways, axial[weak], self._k_m, code)
        without = stability.lateral_buckling(ratio, sideways, None, self._k_m, code)
        if sideways is not None and code["biaxial_lateral_buckling"]:
            with_axial, without = (
                stability.biaxial_lateral_buckling(ratio, sideways, pair, self._k_m, code)
                for pair in ((axial[strong], axial[weak]), None)
            )
        utilisation = step("η", either(compressed, with_axial.expression, without.expression), without.clause)
        yield Check("lateral_buckling", utilisation, (sigma.value != 0) & np.asarray(self.lengths.can_tilt, dtype=bool))

    def _critical_stress(self, strong: str) -> Term:
        code, strengths, geometry = self._code, self.strengths, self.geometry
        material, l_ef = strengths.material, self.lengths.lateral
        assert strengths.b is not None and strengths.h is not None
        weak, width, depth = ("z", strengths.b, strengths.h) if strong == "y" else ("y", strengths.h, strengths.b)
        E_05 = material.quantity("E_05")
        if material.family == "solid" and code["simplified_critical_stress"]:
            return stability.softwood_critical_stress(E_05, width, depth, l_ef, code)
        G_05, W, gain = material.quantity("G_05"), geometry.W[strong], strengths.lateral_stiffness_gain
        return stability.critical_stress(E_05, G_05, geometry.I[weak], geometry.J, l_ef, W, code, gain)

    @cached_property
    def _shear(self) -> Term:
        strengths, forces = self.strengths, self.forces

        def stress(symbol: str, V: Term) -> Step:
            return cross_section.shear_stress(symbol, V, self.geometry.A, strengths.k_cr, self._is_round, self._code)

        along_y = None if forces.V_y is None else stress("τ_y,d", forces.V_y) / strengths.shear_flat
        return shared(cross_section.shear_ratio(stress("τ_z,d", forces.V_z) / strengths.shear, along_y))

    @property
    def _buckling_area(self) -> Term:
        return self.geometry.A

    @cached_property
    def _f_t(self) -> Term:
        return self.strengths.tension

    @cached_property
    def _f_c(self) -> Term:
        return self.strengths.compression

    @cached_property
    def _f_my(self) -> Term:
        return self.strengths.bending_y

    @cached_property
    def _f_mz(self) -> Term:
        return self.strengths.bending_z

    @property
    def _code(self) -> Profile:
        return self.strengths.code

    @property
    def _is_round(self) -> bool:
        return self.strengths.b is None

    @cached_property
    def _k_m(self) -> Term:
        return Quantity("k_m", 1.0 if self._is_round else 0.7, source=self._code.clauses["k_m"])

    @cached_property
    def _sigma_my(self) -> Term:
        return step("σ_m,y,d", abs(self.forces.M_y) / self.geometry.W["y"], unit=MPA)

    @cached_property
    def _sigma_mz(self) -> Step | None:
        M_z = self.forces.M_z
        return None if M_z is None else step("σ_m,z,d", abs(M_z) / self.geometry.W["z"], unit=MPA)

    @cached_property
    def _bending_y(self) -> Term:
        return shared(self._sigma_my / self._f_my)

    @cached_property
    def _bending_z(self) -> Term | None:
        return None if self._sigma_mz is None else shared(self._sigma_mz / self._f_mz)
