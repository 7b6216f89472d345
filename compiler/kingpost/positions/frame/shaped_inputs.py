"""The sections and shapes of a batch of tapered or curved members, at each of its stations."""

from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Term, either, sqrt, step
from kingpost.calc.units import CM2, CM3, CM4, DEGREE, KN_PER_M, M3, MM, M, Unit
from kingpost.codes.en1995.member import Geometry
from kingpost.codes.en1995.shaped_member import LeastSection, Shape
from kingpost.codes.profile import Profile
from kingpost.codes.sections import rectangle_torsion_constant, rectangle_torsion_modulus
from kingpost.fem.model import Floats
from kingpost.positions.frame.batches import Batch
from kingpost.positions.frame.lengths import BucklingLengths
from kingpost.positions.frame.shapes import Shapes
from kingpost.records import record

_AT_THE_END = 1e-6  # of a member's length


@record
class ShapedInputs:
    shapes: Shapes
    lengths: BucklingLengths
    batch: Batch

    @cached_property
    def b(self) -> Quantity:
        return self._given("b", self.shapes.structure.section_values("b"), MM)

    @cached_property
    def h(self) -> Term:
        shapes = self.shapes
        start, end = self._given("h_i", shapes.depths[:, 0], MM), self._given("h_j", shapes.depths[:, 1], MM)
        x, length = Quantity("x", self.batch.x, M, "model"), self._given("l_ij", shapes.structure.lengths, M)
        varying = step("h", start + (end - start) * x / length, unit=MM)
        return either(start.value != end.value, varying, self._given("h", shapes.depths[:, 0], MM))

    def geometry(self) -> Geometry:
        """The second moments and radii of gyration serve buckling only, and are the least of the design member."""
        b, h, (b_min, h_min) = self.b, self.h, self._least
        J, W_t = (formula(b.value, h.value) for formula in (rectangle_torsion_constant, rectangle_torsion_modulus))
        return Geometry(
            step("A", b * h, unit=CM2),
            {"y": step("W_y", b * h**2 / 6, unit=CM3), "z": step("W_z", h * b**2 / 6, unit=CM3)},
            {
                "y": step("I_y,min", b_min * h_min**3 / 12, unit=CM4),
                "z": step("I_z,min", h_min * b_min**3 / 12, unit=CM4),
            },
            {"y": step("i_y", h_min / sqrt(12), unit=MM), "z": step("i_z", b_min / sqrt(12), unit=MM)},
            Quantity("I_tor", J, CM4, "shape"),
            Quantity("W_tor", W_t, CM3, "shape"),
        )

    def least_section(self, strong_axis: str, M_y: Floats) -> LeastSection:
        b_min, h_min = self._least
        top, bottom = (self._depth_near_restraints(strong_axis, sign) for sign in (1, -1))
        h = Quantity("h_r,min", np.where(M_y > 0, top, bottom), MM, "shape")
        J = Quantity("I_tor", rectangle_torsion_constant(b_min.value, h.value), CM4, "shape")
        return LeastSection(step("A_min", b_min * h_min, unit=CM2), step("I_z", h * b_min**3 / 12, unit=CM4), J)

    def shape(self, code: Profile) -> Shape:
        shapes, member = self.shapes, self.batch.member
        curved, slope = np.isfinite(shapes.radius[member]), self._at_ends(shapes.apex_slopes)
        ridge_zone = step("V_ap", self.b * self.h**2, code.clauses["stressed_volume"], M3)
        curve_zone = self._given("V_ap", shapes.curved_volume, M3)
        on_top = np.array([bool(one.shaping and one.shaping.load_on_top) for one in shapes.structure.members])
        relieved = on_top[member] & (on_top[member].any() and code["top_load_relief"])
        return Shape(
            taper=self._given("α_s", shapes.taper, DEGREE),
            sawn_top=shapes.sawn[member, 0],
            sawn_bottom=shapes.sawn[member, 1],
            radius=self._given("r", np.abs(shapes.radius), M),
            centre_below=shapes.radius[member] > 0,
            lamella=self._given("t_lam", shapes.lamella, MM),
            turn=Quantity("θ_tot", shapes.turn[member], source="shape"),
            apex_slope=Quantity("α_ap", slope, DEGREE, "shape"),
            pitched_cambered=self._at_ends(shapes.stated_slopes) > 0,
            zone_volume=either(curved & ((slope == 0) | (curve_zone.value > ridge_zone.value)), curve_zone, ridge_zone),
            timber_volume=self._given("V_b", shapes.timber_volume, M3),
            top_load=Quantity("p_d", self._top_load() if relieved.any() else 0.0, KN_PER_M, "analysis"),
            relieved=relieved,
        )

    def _given(self, symbol: str, by_member: Floats, unit: Unit) -> Quantity:
        return Quantity(symbol, by_member[self.batch.member], unit, "shape")

    @cached_property
    def _least(self) -> tuple[Term, Term]:
        b_min = self._given("b_min", self.shapes.least_width, MM)
        return either(b_min.value < self.b.value, b_min, self.b), self._given("h_min", self.shapes.least_depth, MM)

    def _at_ends(self, values: Floats) -> Floats:
        """From (members, 2) to the stations; 0 between the ends."""
        member = self.batch.member
        share = self.batch.x / self.shapes.structure.lengths[member]
        return np.select([share < _AT_THE_END, share > 1 - _AT_THE_END], list(values[member].T), 0.0)

    def _depth_near_restraints(self, strong_axis: str, sign: int) -> Floats:
        """Wherever the restraints lie. A stated l_ef may be as little as half the distance between them."""
        members, of_station = np.unique(self.batch.member, return_inverse=True)
        edge = self.lengths.of_compressed_edge(members, strong_axis, np.full(len(members), float(sign)))
        reach = np.where(np.isnan(edge.stated), edge.distance, 2 * edge.stated)
        return np.asarray(self.shapes.least_depth_within(members, reach)[of_station])

    def _top_load(self) -> Floats:
        """The least of the line loads along each member, without its own weight, which does not act on its top."""
        analysis = self.batch.analysis
        structure, cases, line = analysis.structure, analysis.schedule.cases, analysis.loads.line
        pressing = -np.einsum("lej,lj->le", line.values, structure.axes[line.member, 2])
        whole = np.diff(line.extent)[:, 0] > structure.lengths[line.member] * (1 - _AT_THE_END)
        by_case = np.zeros((len(cases), len(structure.members)))
        least = pressing.min(axis=1)
        np.add.at(by_case, (line.case, line.member), np.where(whole, least, np.minimum(least, 0)))
        weights = structure.section_values("A") * [one.material.unit_weight for one in structure.members]
        by_case -= np.outer([one.case.self_weight for one in cases.values()], weights * structure.axes[:, 2, 2])
        return np.asarray(analysis.schedule.factors[self.batch.rows] @ by_case[:, self.batch.member])
