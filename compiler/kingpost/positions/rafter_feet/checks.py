"""The verifications of one rafter's foot, and the forces for which the method has no rule."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, cos, either, maximum, minimum, sin, step
from kingpost.calc.units import DEGREE, KN, MM, ONE, Unit
from kingpost.calc.verification import Check
from kingpost.codes.profile import Profile
from kingpost.codes.rafter_foot import ON_CONCRETE, Resistances, clause, given, least_depth
from kingpost.fem.model import Floats
from kingpost.positions.rafter_feet.forces import Loading
from kingpost.project.rafter_feet.model import RafterFoot, Seat
from kingpost.records import record

OF_GEOMETRY = "least_depth"  # its ratio says nothing about the reserve
CHECK_ORDER = (
    "coverage",
    "thrust",
    "base_nails",
    "anchor_shear",
    "vertical_force",
    "normal_force",
    "hold_down",
    OF_GEOMETRY,
    "uplift",
    "inward_force",
    "sideways_force",
    "end_moment",
)
_LEAST_FORCE = 1.0  # N
_LEAST_MOMENT = 1000.0  # Nmm


@record
class SeatDesign:
    foot: RafterFoot
    seat: Seat
    loading: Loading
    code: Profile

    def checks(self) -> Iterator[Check]:
        foot, H, V, resistances = self.foot, self._H, self._V, self._resistances
        H_Rd = resistances.angle("H_Rd" if foot.nails is None else "H_1,Rd")
        thrust = either(H.value < 0, step("H_1,d", maximum(H, 0), unit=KN), H)
        yield _check("thrust", thrust / H_Rd, "5.3")
        if foot.nails is not None:
            n_h = _stated("n_h", foot.nails)
            needed = step("n_h,req", abs(H) / resistances.nail, clause("5.8"))
            yield _check("base_nails", needed / n_h, "5.8")
            H_Rd = step("H_Rd", minimum(H_Rd, n_h * resistances.nail), clause("5.4"), KN)
        if foot.anchor_resistance:
            yield _check("anchor_shear", self.anchor_shear / _stated("F_a,v,Rd", foot.anchor_resistance, KN), "5.8")
        # Only the thrust that acts brings the sloping face to bear, so the tables' V_Rd would be unsafe here.
        on_angle = step("V_1,Rd", minimum(thrust, H_Rd), clause("5.9"), KN)
        yield _check("vertical_force", V / resistances.vertical(on_angle), "5.11", V.value > 0)
        N = step("N_d", H * cos(resistances.pitch) + V * sin(resistances.pitch), unit=KN)
        yield _check("normal_force", N / resistances.normal(resistances.normal_on_angle(H_Rd)), "5.13", N.value > 0)
        lifting = step("F_t,d", maximum(thrust - V, 0), clause("5.7"), KN)
        yield _check("hold_down", lifting / (_stated("n_v", foot.side_nails) * resistances.nail), "5.7")
        h = Quantity("h", self.seat.section.h, MM, self._rafter_source)
        yield _check(OF_GEOMETRY, least_depth(self.seat.pitch, foot.bearing) / h, "4")

    def gaps(self) -> Iterator[tuple[str, int]]:
        """Each check without a rule, with the row of its worst combination."""
        loading = self.loading
        uncovered = {
            "uplift": -loading.V / _LEAST_FORCE,
            "inward_force": -loading.H / _LEAST_FORCE,
            "sideways_force": np.abs(loading.sideways) / _LEAST_FORCE,
            "end_moment": loading.moment / _LEAST_MOMENT,
        }
        yield from ((name, largest(sizes)) for name, sizes in uncovered.items() if not sizes.max() <= 1)
        if self.foot.type == ON_CONCRETE and not self.foot.anchor_resistance:
            yield "anchor_shear", largest(np.abs(loading.H))

    @cached_property
    def anchor_shear(self) -> Step:
        return step("F_a,v,d", abs(self._H) / given("n_a", "anchors", "5.8"), clause("5.8"), KN)

    @cached_property
    def anchor_tension(self) -> Step:
        """Without prying."""
        return step("F_a,t,d", abs(minimum(self._V, 0)) / given("n_a", "anchors", "5.8"), unit=KN)

    @cached_property
    def _H(self) -> Quantity:
        return Quantity("H_d", self.loading.H[:, None], KN, "analysis" if self.foot.position else "stated")

    @cached_property
    def _V(self) -> Quantity:
        return Quantity("V_d", self.loading.V[:, None], KN, self._H.source)

    @property
    def _rafter_source(self) -> str:
        return "model" if self.foot.position else "stated"

    @cached_property
    def _resistances(self) -> Resistances:
        return Resistances(
            self.foot.type,
            self.seat.material,
            self.code,
            Quantity("k_mod", self.loading.k_mod[:, None], source=self.code.clauses["k_mod"]),
            Quantity("b", self.seat.section.b, MM, self._rafter_source),
            Quantity("α_DN", self.seat.pitch, DEGREE, self._rafter_source),
            _stated("L_x", self.foot.bearing, MM),
        )


def largest(values: Floats) -> int:
    """The first among equals, so that rounding noise never renames a combination."""
    return int(values.round(3).argmax())


def _stated(symbol: str, value: float, unit: Unit = ONE) -> Quantity:
    return Quantity(symbol, value, unit, "stated")


def _check(name: str, utilisation: Term, section: str, applies: np.ndarray | bool = True) -> Check:
    return Check(name, step("η", utilisation, clause(section)), applies)
