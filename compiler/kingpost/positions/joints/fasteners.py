"""The verifications of a group's fasteners in the timber."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, minimum, shared, step
from kingpost.calc.units import DEGREE
from kingpost.codes.fasteners.axial import Anchorage
from kingpost.codes.fasteners.embedment import embedment
from kingpost.codes.fasteners.fastener import Fastener, Named, count, size
from kingpost.codes.fasteners.johansen import Johansen, design_value
from kingpost.codes.fasteners.johansen import Plate as OuterPlate
from kingpost.codes.profile import Profile
from kingpost.positions.joints.checks import Finding, PartCheck, Uncovered
from kingpost.positions.joints.forces import Cases
from kingpost.positions.joints.grain import Grain
from kingpost.positions.joints.shares import Shares
from kingpost.project.joints.layout import Layer, Stack
from kingpost.records import record

_TIGHT = 0.1  # a hole's play over the diameter, below which a thick plate clamps


@record
class Fastening:
    stack: Stack
    shares: Shares
    cases: Cases
    axial: Step | None = None  # the tension in each fastener

    @property
    def code(self) -> Profile:
        return self.cases.project.profile

    @property
    def fastener(self) -> Fastener:
        return self.stack.fixing.fastener

    @cached_property
    def grains(self) -> list[Grain]:
        """The outer timber first."""
        timbers = self.stack.timbers
        numbers = ("",) if len(timbers) == 1 else (",1", ",2")
        return [Grain(layer, self.shares, self.code, number) for layer, number in zip(timbers, numbers, strict=True)]

    @cached_property
    def planes(self) -> Quantity:
        return count("n_p", self.stack.sides)

    @cached_property
    def d(self) -> Named:
        return self.fastener.bending_diameter(self.code)

    @cached_property
    def yield_moment(self) -> Named:
        return self.fastener.yield_moment(self.d, self.code)

    @cached_property
    def outer_plate(self) -> OuterPlate:
        one = self.fastener
        return OuterPlate(
            size("t_s", self.stack.outer.thickness), one.diameter, one.hole - one.d < _TIGHT * one.d - 1e-9
        )

    def checks(self) -> Iterator[Finding]:
        part, clause = self.stack.part, self.code.clauses["fastener_force"]
        resistance: Term = self.planes * self._design_capacity([grain.alpha for grain in self.grains])
        if in_rows := [grain for grain in self.grains if grain.rows[0] > 1 and not self.fastener.like_a_nail]:
            shares = [grain.effective_share() for grain in in_rows]
            resistance = step("k_row", minimum(*shares) if len(shares) > 1 else shares[0], clause) * resistance
        lateral = shared(self.shares.resultant / resistance)
        yield PartCheck(part, "lateral", step("η", lateral, clause), stack=part)
        for grain in self.grains:
            if grain.rows[0] > 1:
                yield PartCheck(part, "row", self._row(grain), np.abs(grain.forces[0].value) > 0, part)
            spacing = grain.spacing(self.cases, self.stack.plate is not None, self.axial is not None)
            yield PartCheck(grain.layer.part, "spacing", spacing, stack=part)
        if self.axial is not None:
            yield from self._axial_checks(self.axial, lateral)

    def _row(self, grain: Grain) -> Step:
        """The part of the force that runs along this timber's grain, against the capacity in that direction."""
        crossing = abs(math.remainder(self.grains[0].layer.angle - self.grains[-1].layer.angle, math.pi))
        angles = [
            None if one is grain else Quantity(f"α{one.subscript}", crossing, DEGREE, "joint") for one in self.grains
        ]
        resistance = self.planes * grain.effective_along * self._design_capacity(angles)
        return step("η", grain.in_a_row * abs(grain.forces[0]) / resistance, self.code.clauses["row_force"])

    def _axial_checks(self, axial: Step, lateral: Term) -> Iterator[Finding]:
        one, part, clauses, pulled = self.fastener, self.stack.part, self.code.clauses, axial.value > 0
        smooth = one.kind == "nail" and not (one.shank == "ringed" and one.f_axk)
        if one.kind == "dowel" or (smooth and (pulled & self.cases.lasting).any()):
            yield Uncovered(part, "axial", "dowels_pulled" if one.kind == "dowel" else "nails_pulled")
            return
        capacity = self._anchorage.design_capacity(self.cases.k_mod, self.shares.n)
        yield PartCheck(part, "axial", step("η", axial / capacity, capacity.clause), pulled, part)
        if one.kind != "bolt":
            along, across = step("η_ax", axial / capacity), step("η_v", lateral)
            both = along + across if smooth else along**2 + across**2
            clause = clauses["smooth_interaction" if smooth else "axial_interaction"]
            yield PartCheck(part, "lateral_axial", step("η", both, clause), pulled, part)

    @cached_property
    def _anchorage(self) -> Anchorage:
        stack, outer = self.stack, self.stack.outer
        head_side = outer.material if isinstance(outer, Layer) else None
        point_side = stack.timbers[-1].material
        return Anchorage(
            self.fastener, point_side, stack.penetration, head_side, outer.thickness, stack.sides == 1, self.code
        )

    @cached_property
    def _johansen(self) -> Johansen:
        # A bolt has no rule for shear with tension in the timber, so its washers serve one of the two.
        roped = self.fastener.rope and not (self.fastener.kind == "bolt" and self.axial is not None)
        return Johansen(self.d, self.yield_moment, self.code, self._anchorage.rope() if roped else None)

    def _design_capacity(self, angles: Sequence[Term | None]) -> Step:
        stack, modes = self.stack, self._johansen
        f_h = [
            embedment(self.fastener, self.d, grain.layer.material, angle, self.code, grain.number)
            for grain, angle in zip(self.grains, angles, strict=True)
        ]
        double = stack.sides == 2 and self.fastener.passes_through
        if not isinstance(stack.inner, Layer):
            capacity = modes.central_plate(f_h[0], size("t_1", stack.outer.thickness))
        elif isinstance(stack.outer, Layer):
            thicknesses = size("t_1", stack.outer.thickness), size("t_2", stack.penetration)
            capacity = (modes.timber_double if double else modes.timber_single)(
                f_h[0], thicknesses[0], f_h[1], thicknesses[1]
            )
        else:
            capacity = (modes.two_plates if double else modes.one_plate)(
                f_h[0], size("t", stack.penetration), self.outer_plate
            )
        return design_value("F_v,Rd", capacity, self.cases.k_mod, self.code)
