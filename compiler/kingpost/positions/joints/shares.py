"""Shares out the forces on a group among its fasteners, as on a rigid plate."""

from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, sqrt, step
from kingpost.calc.units import KN, MM2
from kingpost.codes.fasteners.fastener import count, size
from kingpost.fem.model import Floats
from kingpost.project.joints.model import Fixing
from kingpost.project.joints.springs import polar_moment
from kingpost.records import record


@record
class Shares:
    """Of the forces that act on the member's side of the group, in its plane and about its centroid."""

    fixing: Fixing
    P_u: Term
    P_z: Term
    moment: Term  # from u towards z
    axis: str = "u"  # the name of the direction of the rows

    @cached_property
    def n(self) -> Quantity:
        return count("n", self.fixing.count)

    @cached_property
    def u(self) -> Quantity:
        return size(f"{self.axis}_i", self.fixing.u[None])

    @cached_property
    def z(self) -> Quantity:
        return size("z_i", self.fixing.z[None])

    @cached_property
    def I_p(self) -> Quantity:
        return polar_moment(self.fixing)

    @cached_property
    def F_u(self) -> Step:
        even = self.P_u / self.n
        return step(
            f"F_{self.axis},i", even - self.moment * self.z / self.I_p if self.fixing.count > 1 else even, unit=KN
        )

    @cached_property
    def F_z(self) -> Step:
        even = self.P_z / self.n
        return step("F_z,i", even + self.moment * self.u / self.I_p if self.fixing.count > 1 else even, unit=KN)

    @cached_property
    def resultant(self) -> Step:
        return step("F_v,Ed", sqrt(self.F_u**2 + self.F_z**2), unit=KN)

    def from_moment(self, moment: Term, lever: Quantity) -> Term:
        """The axial force in each fastener, taken as tension on both sides of the axis."""
        name = f"I_{lever.symbol[0]}{lever.symbol[0]}"
        return abs(moment * lever) / Quantity(name, squares(lever.value), MM2, "joint")


def squares(levers: Floats) -> float:
    return float(np.square(levers).sum())
