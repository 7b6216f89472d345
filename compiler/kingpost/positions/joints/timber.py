"""The verifications of the timber around a group: splitting, block shear and the net section."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, bare, either, maximum, minimum, sqrt, step
from kingpost.calc.units import CM2, CM3, KN, KNM, MM, MM2, MPA
from kingpost.codes.en1995.cross_section import biaxial, larger, shear_torsion, torsion_shape_factor
from kingpost.codes.en1995.stability import buckling_factor, relative_slenderness
from kingpost.codes.en1995.strength import Strengths
from kingpost.codes.fasteners import brittle
from kingpost.codes.fasteners.embedment import embedment
from kingpost.codes.fasteners.fastener import count, size
from kingpost.codes.fasteners.johansen import design_value
from kingpost.codes.sections import rectangle_torsion_modulus
from kingpost.positions.joints.checks import PartCheck
from kingpost.positions.joints.fasteners import Fastening
from kingpost.positions.joints.grain import Grain
from kingpost.positions.joints.shares import Shares, squares
from kingpost.project.joints.layout import Layer
from kingpost.records import record

_DEEPEST_SPLIT = 0.9  # of the host; the formula grows without bound beyond
_THICKEST_WITHOUT_A_HOLE = 6.0  # mm, of a nail or screw that is driven


def largest_moment(shares: Shares) -> Step:
    """In the member or a plate, within the length of the group."""
    return step("M_y,max", abs(shares.moment) + abs(shares.P_z) * size("l_n", shares.fixing.length) / 2, unit=KNM)


def net_properties(b: Term, h: Term, hole: Term, shares: Shares) -> tuple[Step, Step]:
    """The area and section modulus through one column of holes."""
    rows = count("n_2", shares.fixing.rows)
    levers = Quantity("I_zz,1", squares(shares.fixing.z) / shares.fixing.per_row, MM2, "joint")
    area = step("A_net", b * (h - rows * hole), unit=CM2)
    return area, step("W_y,net", b * (h**3 - rows * hole**3 - 12 * hole * levers) / (6 * h), unit=CM3)


@record
class NetForces:
    """Those that the group's own forces in its plane do not give."""

    N: Term
    V_y: Term | None
    M_z: Term | None
    T: Term | None


@record
class TimberAround:
    fastening: Fastening
    grain: Grain

    @property
    def layer(self) -> Layer:
        return self.grain.layer

    @cached_property
    def crosswise(self) -> Step:
        """The largest shear across the grain: of the whole group, or between its fasteners under a moment."""
        shares, along = self.grain.shares, self.grain.places[0]
        _, force = self.grain.resolved(shares.P_u, shares.P_z, "P_0", "P_90")
        options = [abs(force)]
        if along.any():
            half = count("n_h", int((along >= 0).sum())) / shares.n
            options.append(half * abs(force) + abs(shares.moment) * size("S_h", along[along > 0].sum()) / shares.I_p)
        beside = self.fastening.cases.beside
        if self.layer.part == "host" and not self.fastening.stack.opposite and beside.value.any():
            options.append(abs(force + beside))
        return step("F_90,Ed", maximum(*options), unit=KN)

    def splitting(self) -> PartCheck:
        """A nail or screw splits no more than it penetrates."""
        stack, layer = self.fastening.stack, self.layer
        whole = layer.pieces * layer.thickness
        b = size("b_ef", min(whole, stack.sides * stack.penetration) if layer is stack.inner else whole)
        h_e = size("h_e", layer.depth / 2 + float(np.abs(self.grain.places[1]).max()))
        k_mod, code = self.fastening.cases.k_mod, self.fastening.code
        utilisation = brittle.splitting(self.crosswise, b, self._h, h_e, k_mod, code)
        return PartCheck(layer.part, "splitting", utilisation, self.crosswise.value > 0)

    def block_shear(self) -> PartCheck:
        fastening, stack, fixing, code = (
            self.fastening,
            self.fastening.stack,
            self.grain.shares.fixing,
            self.fastening.code,
        )
        between_plates = self.layer is stack.inner and stack.sides == 2 and fastening.fastener.passes_through
        thickness = stack.penetration if self.layer is stack.inner else self.layer.thickness
        t, hole = (
            size("t", min(thickness, self.layer.pieces * self.layer.thickness / stack.sides)),
            self._hole(always=True),
        )
        in_a_row, rows = count("n_1", fixing.per_row), count("n_2", fixing.rows)
        L_t = step("L_net,t", (rows - 1) * (size("a_2", fixing.across) - hole), unit=MM)
        L_v = step(
            "L_net,v", 2 * (size("a_3", fixing.end) + size("l_n", fixing.length) - (in_a_row - 0.5) * hole), unit=MM
        )
        t_ef = None
        if not between_plates:
            f_h = embedment(fastening.fastener, fastening.d, self.layer.material, None, code)
            clamped = self.layer is stack.outer or fastening.outer_plate.clamping == 1
            t_ef = brittle.plug_depth(f_h, fastening.d, fastening.yield_moment, t, clamped, code)
        capacity = brittle.block_shear_capacity(L_t, L_v, t, t_ef, self.layer.material, code)
        resistance, tension = design_value("F_bs,Rd", capacity, fastening.cases.k_mod, code), self.grain.shares.P_u
        utilisation = step("η", tension / (fastening.planes * resistance), code.clauses["block_shear"])
        return PartCheck(self.layer.part, "block_shear", utilisation, tension.value > 0)

    def net_section(self, forces: NetForces, bent_pieces: int, free_length: float = 0.0) -> Iterator[PartCheck]:
        """`bent_pieces` take what acts across the width. A board can buckle over a `free_length`."""
        layer, code, strengths, N = self.layer, self.fastening.code, self._strengths, forces.N
        b, h, bent = count("n_t", layer.pieces) * self._t, self._h, count("n_b", bent_pieces)
        area, modulus = net_properties(b, h, self._hole(), self.grain.shares)
        strength = either(N.value > 0, self._tensile_strength, self._compressive_strength(free_length))
        along = step("σ_N,d", abs(N) / area, unit=MPA) / strength
        about_y = step("σ_m,y,d", largest_moment(self.grain.shares) / modulus, unit=MPA) / strengths.bending_y
        about_z = None
        if forces.M_z is not None:
            depth = h - count("n_2", self.grain.shares.fixing.rows) * self._hole()
            sideways = step("W_z,net", bent * depth * self._t**2 / 6, unit=CM3)
            about_z = step("σ_m,z,d", abs(forces.M_z) / sideways, unit=MPA) / strengths.bending_z
        sums = biaxial(about_y, about_z, Quantity("k_m", 0.7, source=code.clauses["k_m"]), along, along)
        yield PartCheck(layer.part, "net_stress", larger(sums, "timber_net_section", code))
        shear = step("τ_z,d", 1.5 * self.crosswise / (strengths.k_cr * b * h), unit=MPA) / strengths.shear
        if forces.V_y is not None:
            flat = step("τ_y,d", 1.5 * abs(forces.V_y) / (strengths.k_cr * bent * self._t * h), unit=MPA)
            shear = sqrt(shear**2 + (flat / strengths.shear_flat) ** 2)
        utilisation = step("η", shear, code.clauses["shear"])
        yield PartCheck(layer.part, "net_shear", utilisation, utilisation.value != 0)
        if forces.T is not None:
            yield PartCheck(
                layer.part, "net_torsion", shear_torsion(self._torsion(forces.T), shear, code), forces.T.value != 0
            )

    def offset_buckling(self, N: Term, offset: Term, as_a_column: Term) -> PartCheck:
        """The model has no offset, so its bending is added to the member's own utilisation."""
        stress = step("σ_m,z,d", 6 * abs(N) * offset / (self._h * self._t**2), unit=MPA)
        utilisation = step(
            "η", as_a_column + stress / self._strengths.bending_z, self.fastening.code.clauses["buckling"]
        )
        return PartCheck(self.layer.part, "offset_buckling", utilisation, N.value < 0)

    def slot_splitting(self, V_y: Term, M_z: Term, width: float) -> PartCheck:
        """Dowels do not hold the leaves together, so the slot's root is a notch, turned on its side."""
        code, strengths, b = self.fastening.code, self._strengths, size("b", width)
        alpha = step("α_n", self._t / b)
        crack = abs(V_y) * sqrt(alpha * (1 - alpha)) + 0.8 * abs(M_z) / b * sqrt(1 / alpha - alpha**2)
        k_n = code.quantity("k_n", f"k_n.{self.layer.material.family}", "k_n")
        force = step("V_n,d", maximum(abs(V_y), sqrt(bare(b, MM)) / k_n * crack), code.clauses["k_v"], KN)
        stress = step("τ_y,d", 1.5 * force / (strengths.k_cr * self._t * self._h), unit=MPA)
        utilisation = step("η", stress / strengths.shear_flat, code.clauses["notch_shear"])
        return PartCheck(self.layer.part, "slot_splitting", utilisation, force.value > 0)

    def pull_splitting(self, tension: Term) -> PartCheck:
        """Screws pull the host apart at their points, over their pattern and 45 degrees to either side."""
        stack, whole = self.fastening.stack, self.layer.thickness
        pattern = size("h_n", 2 * float(np.abs(self.grain.places[1]).max()))
        h_e = size("h_e", min(stack.penetration, _DEEPEST_SPLIT * whole))
        b = step("b_ef", minimum(pattern + 2 * h_e, size("h_f", self.layer.depth)), unit=MM)
        utilisation = brittle.splitting(
            tension, b, size("h", whole), h_e, self.fastening.cases.k_mod, self.fastening.code
        )
        return PartCheck(self.layer.part, "pull_splitting", utilisation, tension.value > 0)

    @property
    def _tensile_strength(self) -> Term:
        stack, code, strength = self.fastening.stack, self.fastening.code, self._strengths.tension
        key = f"joint.one_sided.{'dowel' if self.fastening.fastener.kind == 'dowel' else 'other'}"
        if self.layer is not stack.outer or stack.sides == 1 or code[key] == 1:
            return strength
        return code.quantity("k_t,e", key, "one_sided") * strength

    def _compressive_strength(self, free_length: float) -> Term:
        code, strengths, material = self.fastening.code, self._strengths, self.layer.material
        if not free_length:
            return strengths.compression
        length, radius = size("l_free", free_length), self._t / sqrt(12)
        slenderness = relative_slenderness("z", length, radius, strengths.f_c0k, material.quantity("E_05"), code)
        beta_c = code.quantity("β_c", f"beta_c.{material.family}", "beta_c")
        return buckling_factor("z", slenderness, beta_c, code) * strengths.compression

    def _torsion(self, T: Term) -> Term:
        """Each piece twists on its own."""
        layer, code = self.layer, self.fastening.code
        modulus = Quantity("W_tor", rectangle_torsion_modulus(layer.thickness, layer.depth), CM3, "joint")
        stress = step("τ_tor,d", abs(T) / (count("n_t", layer.pieces) * modulus), unit=MPA)
        return stress / (torsion_shape_factor(self._t, self._h, code) * self._strengths.shear_flat)

    @cached_property
    def _t(self) -> Quantity:
        return size("t_t", self.layer.thickness)

    @cached_property
    def _h(self) -> Quantity:
        return size("h", self.layer.depth)

    @cached_property
    def _strengths(self) -> Strengths:
        return self.fastening.cases.strengths(self.layer.material, self._t, self._h)

    def _hole(self, always: bool = False) -> Quantity:
        one = self.fastening.fastener
        counts = always or one.predrilled or one.d > _THICKEST_WITHOUT_A_HOLE
        return size("d_t", (one.d + (one.kind == "bolt")) * counts)
