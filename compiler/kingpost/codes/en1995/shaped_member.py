"""The ultimate checks of design members that are tapered or curved.

The factors of 6.4 enter the stresses and strengths themselves, so every interaction and stability check has them.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kingpost.calc.terms import Step, Term, either, minimum, step
from kingpost.calc.units import MPA
from kingpost.calc.verification import Check
from kingpost.codes.en1995 import shaped, stability
from kingpost.codes.en1995.member import TimberMembers
from kingpost.records import record

Mask = NDArray[np.bool_]


@record
class Shape:
    """By station. What a station does not have is 0, or for the radius and the lamella NaN."""

    taper: Term  # between a sawn edge and the grain
    sawn_top: Mask
    sawn_bottom: Mask
    radius: Term
    centre_below: Mask
    lamella: Term
    turn: Term  # of all curves of the design member
    apex_slope: Term  # of the ridge in the sawn edges
    pitched_cambered: Mask
    zone_volume: Term
    timber_volume: Term
    top_load: Term
    relieved: Mask  # by that load


@record
class LeastSection:
    """A prismatic member of this section is nowhere stiffer than the real one."""

    A: Term  # in the design member
    I_z: Term  # within reach of the lateral restraints
    J: Term


@record
class ShapedMembers(TimberMembers):
    shape: Shape
    least: LeastSection

    def checks(self) -> Iterator[Check]:
        yield from super().checks()
        code = self._code
        yield Check(
            "apex_bending", step("η", self._apex_sigma / self._bent_strength, code.clauses["apex_bending"]), self._apex
        )
        across, opened = self._tension_across, self._curve_opens | self._ridge_opens
        torn = opened & ~(across.value <= 0)
        yield Check("tension_across", step("η", across, code.clauses["tension_across"]), torn)
        yield Check("shear_tension_across", step("η", self._shear + across, code.clauses["shear_tension_across"]), torn)

    @cached_property
    def _tapered(self) -> Mask:
        return self.shape.taper.value > 0

    @cached_property
    def _curved(self) -> Mask:
        return np.asarray(np.isfinite(self.shape.radius.value))

    @cached_property
    def _apex(self) -> Mask:
        return self.shape.apex_slope.value > 0

    @cached_property
    def _curve_opens(self) -> Mask:
        """The moment stretches the inner edge."""
        return self._curved & (np.where(self.shape.centre_below, 1, -1) * self.forces.M_y.value > 0)

    @cached_property
    def _ridge_opens(self) -> Mask:
        """The moment compresses the edge with the ridge, and so pushes it off."""
        M_y = self.forces.M_y.value
        return self._apex & ((self.shape.sawn_top & (M_y > 0)) | (self.shape.sawn_bottom & (M_y < 0)))

    @cached_property
    def _h_over_r(self) -> Term:
        assert self.strengths.h is not None
        return self.strengths.h / self.shape.radius

    @cached_property
    def _k_m_alpha(self) -> tuple[Step, Step]:
        """In tension and in compression."""
        strengths, code = self.strengths, self._code
        given = self.shape.taper, strengths.bending_y, strengths.shear
        return (
            shaped.sawn_edge_in_tension(*given, strengths.tension_across, code),
            shaped.sawn_edge_in_compression(*given, strengths.compression_across, code),
        )

    @cached_property
    def _k_r(self) -> Step:
        assert self.strengths.h is not None
        return shaped.lamella_factor(self.shape.radius, self.strengths.h, self.shape.lamella, self._code)

    def _bent(self, strength: Term) -> Term:
        return either(self._curved, self._k_r * strength, strength)

    def _sawn(self, strength: Term, stretched: Mask | bool) -> Term:
        return either(self._tapered, either(stretched, *self._k_m_alpha) * strength, strength)

    @cached_property
    def _bent_strength(self) -> Term:
        return self._bent(self.strengths.bending_y)

    @cached_property
    def _edge_strength(self) -> Term:
        M_y = self.forces.M_y.value
        return self._sawn(self._bent_strength, (self.shape.sawn_top & (M_y < 0)) | (self.shape.sawn_bottom & (M_y > 0)))

    @cached_property
    def _edge_sigma(self) -> Term:
        M_y, W = self.forces.M_y, self.geometry.W["y"]
        in_curve = shaped.apex_stress(shaped.bending_factor(None, self._h_over_r, self._code), M_y, W, self._code)
        return either(self._curved, in_curve, step("σ_m,y,d", abs(M_y) / W, unit=MPA))

    @cached_property
    def _apex_sigma(self) -> Term:
        shape, code = self.shape, self._code
        # The formula joins a curve with a ridge on its outer edge only.
        cambered = self._curved & ~np.where(shape.centre_below, shape.sawn_bottom, shape.sawn_top)
        k_l = either(cambered, *(shaped.bending_factor(shape.apex_slope, one, code) for one in (self._h_over_r, None)))
        return shaped.apex_stress(k_l, self.forces.M_y, self.geometry.W["y"], code)

    @cached_property
    def _apex_governs(self) -> Mask:
        """k_ℓ holds the whole effect of the slope at an apex, so it stands against k_m,α and not with it."""
        at_apex, at_edge = self._apex_sigma / self._bent_strength, self._edge_sigma / self._edge_strength
        return self._apex & (at_apex.value > at_edge.value)

    @cached_property
    def _sigma_my(self) -> Term:
        return either(self._apex_governs, self._apex_sigma, self._edge_sigma)

    @cached_property
    def _f_my(self) -> Term:
        return either(self._apex_governs, self._bent_strength, self._edge_strength)

    @cached_property
    def _f_mz(self) -> Term:
        """Sideways bending always stretches one corner of a sawn edge."""
        return self._sawn(self._bent(self.strengths.bending_z), stretched=True)

    @cached_property
    def _f_t(self) -> Term:
        return self._sawn(self.strengths.tension, stretched=True)

    @cached_property
    def _f_c(self) -> Term:
        return self._sawn(self.strengths.compression, stretched=False)

    @property
    def _buckling_area(self) -> Term:
        return self.least.A

    def _critical_stress(self, strong: str) -> Term:
        material, l_ef = self.strengths.material, self.lengths.lateral
        moduli, W = (material.quantity("E_05"), material.quantity("G_05")), self.geometry.W[strong]
        if strong == "z":
            return stability.critical_stress(*moduli, self.geometry.I["y"], self.least.J, l_ef, W, self._code)
        given = *moduli, self.least.I_z, self.least.J
        # A short curve in the middle of l_ef counts twice as much as one that is spread over it.
        theta = step("θ_ef", minimum(l_ef / self.shape.radius, 2 * self.shape.turn))
        straight = stability.critical_stress(*given, l_ef, W, self._code, self.strengths.lateral_stiffness_gain)
        return either(self._curve_opens, shaped.curved_critical_stress(straight, *given, theta), straight)

    @cached_property
    def _tension_across(self) -> Term:
        shape, code, alpha = self.shape, self._code, self.shape.apex_slope
        of_ridge = either(
            self._curve_opens, *(shaped.tension_factor(alpha, one, code) for one in (self._h_over_r, None))
        )
        k_p = either(self._ridge_opens, of_ridge, shaped.tension_factor(None, self._h_over_r, code))
        given = k_p, self.forces.M_y, self.geometry.W["y"]
        assert self.strengths.b is not None
        sigma = either(
            shape.relieved & (self.forces.M_y.value > 0),
            shaped.relieved_stress_across(*given, shape.top_load, self.strengths.b, code),
            shaped.stress_across(*given, code),
        )
        k_dis = either(
            shape.pitched_cambered & self._ridge_opens & self._curve_opens,
            *(code.quantity("k_dis", f"k_dis.{kind}", "k_dis") for kind in ("pitched_cambered", "curved")),
        )
        k_vol = shaped.volume_factor(shape.zone_volume, shape.timber_volume, code)
        return shaped.tension_across(sigma, k_dis, k_vol, self.strengths.tension_across)
