"""The verifications of a steel plate, and of the fasteners where they pass through it."""

from collections.abc import Iterator
from functools import cached_property

from kingpost.calc.terms import Quantity, Step, Term, either, step, total
from kingpost.calc.units import CM2, CM3, MM, MPA
from kingpost.codes.fasteners import steel
from kingpost.codes.fasteners.fastener import count, size
from kingpost.codes.profile import Profile
from kingpost.positions.joints.checks import PartCheck
from kingpost.positions.joints.shares import Shares
from kingpost.positions.joints.timber import net_properties
from kingpost.project.joints.model import Plate
from kingpost.records import record

_LEAST = 0.1  # mm


@record
class PlateForces:
    """On all the plates together."""

    N: Term
    V_z: Term
    M_y: Term
    M_z: Term | None = None
    T: Term | None = None


@record
class Holes:
    """`plates` alike, each with the holes of one group."""

    part: str  # of the plate
    group: str  # the part that the fasteners are
    plate: Plate
    depth: float
    plates: int
    shares: Shares
    code: Profile

    @cached_property
    def steel(self) -> steel.SteelPlate:
        return steel.SteelPlate(self.plate.material, size("t_s", self.plate.thickness), self.code)

    @cached_property
    def edge(self) -> Quantity:
        return size("e_min", max(min(self.plate.edge, (self.depth - self.shares.fixing.height) / 2), _LEAST))

    def spacing(self) -> PartCheck:
        fixing = self.shares.fixing
        along = size("p_1", fixing.along) if fixing.per_row > 1 else None
        across = size("p_2", fixing.across) if fixing.rows > 1 else None
        return PartCheck(
            self.part, "hole_spacing", steel.hole_spacing(fixing.fastener, self.edge, along, across, self.code)
        )

    @property
    def has_room(self) -> bool:
        """Otherwise the holes run into one another or off the plate."""
        return float(self.spacing().utilisation.value) < 2

    def fastener_checks(self, planes: int, tension: Step | None, anchor: bool = False) -> Iterator[PartCheck]:
        fixing, force, code, group = self.shares.fixing, self.shares.resultant, self.code, self.group
        fastener, clause = fixing.fastener, code.clauses["bolt_resistance"]
        pitches = [
            pitch for number, pitch in ((fixing.per_row, fixing.along), (fixing.rows, fixing.across)) if number > 1
        ]
        bearing = self.steel.bearing(fastener, self.edge, size("p_min", min(pitches)) if pitches else None)
        yield PartCheck(self.part, "hole_bearing", step("η", force / self._times(bearing), clause), stack=group)
        resistance = steel.shear_resistance(fastener, code, anchor)
        shear = force / (count("n_p", planes) * resistance)
        yield PartCheck(group, "steel_shear", step("η", shear, resistance.clause), stack=group)
        if tension is not None:
            pulled, share = tension.value > 0, tension / steel.tension_resistance(fastener, code)
            yield PartCheck(group, "steel_tension", step("η", share, clause), pulled, group)
            both = steel.shear_with_tension(step("η_v", shear), step("η_ax", share), code)
            yield PartCheck(group, "steel_interaction", both, pulled, group)
            yield PartCheck(
                self.part, "punching", step("η", tension / self.steel.punching(fastener), clause), pulled, group
            )

    def block_tearing(self) -> PartCheck:
        fixing, tension = self.shares.fixing, self.shares.P_u
        d_0, in_a_row = size("d_0", fixing.fastener.hole), count("n_1", fixing.per_row)
        L_t = step("L_net,t", (count("n_2", fixing.rows) - 1) * (size("a_2", fixing.across) - d_0), unit=MM)
        L_v = step(
            "L_net,v", 2 * (size("e_1", self.plate.edge) + size("l_n", fixing.length) - (in_a_row - 0.5) * d_0), unit=MM
        )
        utilisation = step(
            "η", tension / self._times(self.steel.block_tearing(L_t, L_v)), self.code.clauses["block_tearing"]
        )
        return PartCheck(self.part, "block_tearing", utilisation, tension.value > 0)

    def stress(self, forces: PlateForces, at_holes: bool, free_length: float = 0.0) -> PartCheck:
        """The largest normal and shear stresses are taken together, though they peak at different places."""
        t, h = self.steel.t, size("h_s", self.depth)
        if at_holes:
            area, modulus = net_properties(
                self._times(t), h, size("d_0", self.shares.fixing.fastener.hole), self.shares
            )
        else:
            area, modulus = step("A", self._times(t) * h, unit=CM2), step("W_y", self._times(t) * h**2 / 6, unit=CM3)
        pressed: Term = area
        if free_length > 0:
            pressed = either(forces.N.value < 0, self.steel.buckling_factor(size("l_free", free_length)) * area, area)
        sideways = None if forces.M_z is None else 6 * abs(forces.M_z) / (area * t)
        sigma = step("σ_d", total(abs(forces.N) / pressed, abs(forces.M_y) / modulus, sideways), unit=MPA)
        twist = None if forces.T is None else 3 * abs(forces.T) / (area * t)
        tau = step("τ_d", total(1.5 * abs(forces.V_z) / area, twist), unit=MPA)
        return PartCheck(self.part, "stress_at_holes" if at_holes else "stress", self.steel.yielding(sigma, tau))

    def _times(self, term: Term) -> Term:
        return term if self.plates == 1 else count("n_s", self.plates) * term
