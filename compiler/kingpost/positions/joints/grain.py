"""The fasteners of a group, seen along and across the grain of one timber."""

import math
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, arctan, cos, either, maximum, sin, step
from kingpost.calc.units import DEGREE, KN
from kingpost.codes.fasteners import embedment
from kingpost.codes.fasteners.fastener import count, size
from kingpost.codes.fasteners.spacing import least_distances
from kingpost.codes.profile import Profile
from kingpost.fem.model import Floats
from kingpost.positions.joints.forces import Cases
from kingpost.positions.joints.shares import Shares
from kingpost.project.joints.layout import Layer
from kingpost.records import record

_ALIGNED = math.sin(math.radians(10.5))
_LEAST = 0.1  # mm, so that a fastener outside the timber gives a large ratio and not a negative one
_NOISE = 1e-6


@record
class Grain:
    layer: Layer
    shares: Shares
    code: Profile
    number: str  # ",1" or ",2" where a formula has two timbers

    @property
    def subscript(self) -> str:
        """The number, for a symbol that has no other."""
        return self.number.replace(",", "_")

    @cached_property
    def places(self) -> tuple[Floats, Floats]:
        """Along the grain towards the timber's end, and across it."""
        fixing, angle, side = self.shares.fixing, self.layer.angle, -1 if self.layer.opposed else 1
        along = fixing.u * math.cos(angle) + fixing.z * math.sin(angle)
        across = fixing.z * math.cos(angle) - fixing.u * math.sin(angle)
        return (side * along).round(6), (side * across).round(6)

    def resolved(self, F_u: Term, F_z: Term, along: str, across: str) -> tuple[Term, Term]:
        if not self.layer.angle:
            return F_u, F_z
        theta = Quantity("θ", self.layer.angle, DEGREE, "joint")
        return (
            step(along, F_u * cos(theta) + F_z * sin(theta), unit=KN),
            step(across, F_z * cos(theta) - F_u * sin(theta), unit=KN),
        )

    @cached_property
    def forces(self) -> tuple[Term, Term]:
        """On each fastener: the first is positive where it loads the end."""
        return self.resolved(self.shares.F_u, self.shares.F_z, "F_0,i", "F_90,i")

    @cached_property
    def alpha(self) -> Term:
        along, across = self.forces
        name, lengthwise = f"α{self.subscript}", np.abs(along.value) > _NOISE
        without_a_ratio = Quantity(name, np.where(np.abs(across.value) > _NOISE, math.pi / 2, 0), DEGREE, "joint")
        return either(lengthwise, step(name, arctan(abs(across) / abs(along)), unit=DEGREE), without_a_ratio)

    @cached_property
    def rows(self) -> tuple[int, float, float | None]:
        """The fasteners in a row along the grain, their spacing, and that of the rows if there are several.

        A grid that lies askew counts with its longer side and its shorter spacing.
        """
        fixing = self.shares.fixing
        sides = [(fixing.per_row, fixing.along), (fixing.rows, fixing.across)]
        if abs(math.cos(self.layer.angle)) < _ALIGNED:
            sides.reverse()
        elif abs(math.sin(self.layer.angle)) > _ALIGNED:
            spacing = min((spacing for number, spacing in sides if number > 1), default=fixing.along)
            return max(fixing.per_row, fixing.rows), spacing, spacing if fixing.count > 1 else None
        return *sides[0], sides[1][1] if sides[1][0] > 1 else None

    @cached_property
    def in_a_row(self) -> Quantity:
        return count(f"n_1{self.number}", self.rows[0])

    @cached_property
    def effective_along(self) -> Step:
        fastener = self.shares.fixing.fastener
        rule = embedment.nails_along_the_grain if fastener.like_a_nail else embedment.bolts_along_the_grain
        return rule(self.in_a_row, size(f"a_1{self.number}", self.rows[1]), fastener.diameter, self.code, self.number)

    def effective_share(self) -> Term:
        return (
            embedment.bolts_at_angle(self.effective_along, self.in_a_row, self.alpha, self.code, self.number)
            / self.in_a_row
        )

    def spacing(self, cases: Cases, in_steel: bool, axial: bool) -> Step:
        """The largest ratio of a least distance to the given one."""
        layer, (number, along, across), (s, q) = self.layer, self.rows, self.places
        least = least_distances(self.shares.fixing.fastener, layer.material, self.alpha, self.code, in_steel, axial)
        lengthwise, crosswise = (force.value for force in self.forces)
        towards = np.where(crosswise < 0, -q, q)
        ratios = [least.along / size("a_1", along)] if number > 1 else []
        ratios += [least.across / size("a_2", across)] if across else []
        if math.isfinite(layer.end):
            # An end that any case loads counts as loaded in all, so that the printed case shows what it needs.
            to_the_end = either(cases.in_any_of_the_set(lengthwise > -_NOISE), least.loaded_end, least.unloaded_end)
            ratios.append(to_the_end / size("a_3", np.maximum(layer.end - s, _LEAST)[None]))
        for name, rule, distance in (("a_4,t", least.loaded_edge, -towards), ("a_4,c", least.unloaded_edge, towards)):
            ratios.append(rule / size(name, np.maximum(layer.depth / 2 + distance, _LEAST)))
        return step("η", maximum(*ratios), least.along.clause)
