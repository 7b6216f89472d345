"""The flange of a bracket, with its anchors in concrete or its screws in a host.

The flange turns about the middle of its fasteners, and presses on its base where they stand. That is in equilibrium,
and on the safe side of a plate that tips over its edge.
"""

from collections.abc import Iterator
from functools import cached_property

from kingpost.calc.terms import Step, Term, maximum, minimum, step
from kingpost.calc.units import CM2, KN, KNM, MM, MPA
from kingpost.codes.fasteners.concrete import Concrete, anchorage_ratio, bearing_width
from kingpost.codes.fasteners.fastener import count, size
from kingpost.codes.profile import Profile
from kingpost.positions.joints.checks import Finding, PartCheck
from kingpost.positions.joints.fasteners import Fastening
from kingpost.positions.joints.fit import fit_check, lies_in_the_timber
from kingpost.positions.joints.forces import Cases
from kingpost.positions.joints.shares import Shares
from kingpost.positions.joints.steel import Holes
from kingpost.positions.joints.timber import TimberAround
from kingpost.project.joints.layout import BracketLayout
from kingpost.project.joints.model import Host
from kingpost.records import record

_WASHER = 2.0  # the width of an anchor's, over its diameter


@record
class Flange:
    layout: BracketLayout
    cases: Cases

    def checks(self) -> Iterator[Finding]:
        concrete, host = self.layout.form.concrete, self.layout.setup.host
        yield self._holes.spacing()
        if concrete:
            ratios = maximum(self._clearance, anchorage_ratio(self.layout.form.flange.fastener, self._code))
            yield PartCheck("anchors", "fit", step("η", ratios, self._code.clauses["least_bond"]))
            yield from self._on_concrete(concrete)
        elif host:
            yield from self._on_timber(host)
        if self._holes.has_room:
            yield from self._holes.fastener_checks(1, self._tension, anchor=concrete is not None)
            yield self._bending()

    @property
    def _code(self) -> Profile:
        return self.cases.project.profile

    @cached_property
    def _shares(self) -> Shares:
        _, V_y, V_z, T, _, _ = self.cases
        return Shares(self.layout.form.flange, V_y, V_z, step("M_x", -1 * T, unit=KNM), axis="y")

    @cached_property
    def _holes(self) -> Holes:
        layout, group = self.layout, "anchors" if self.layout.form.concrete else "screws"
        return Holes("flange", group, layout.flange_plate, layout.plate_depth, 1, self._shares, self._code)

    @cached_property
    def _from_moments(self) -> tuple[Step, Step]:
        shares, lever = self._shares, self.layout.flange_back - self.layout.origin
        about_y, about_z = (self.cases.moment(axis, "f", lever) for axis in "yz")
        return (
            step("F_My,i", shares.from_moment(about_y, shares.z), unit=KN),
            step("F_Mz,i", shares.from_moment(about_z, shares.u), unit=KN),
        )

    @cached_property
    def _tension(self) -> Step:
        about_y, about_z = self._from_moments
        return step("F_t,Ed", maximum(self.cases.components[0] / self._shares.n + about_y + about_z, 0), unit=KN)

    @cached_property
    def _compression(self) -> Step:
        about_y, about_z = self._from_moments
        return step("F_c,Ed", maximum(about_y + about_z - self.cases.components[0] / self._shares.n, 0), unit=KN)

    @cached_property
    def _clearance(self) -> Step:
        """Of the heads beside the web."""
        form, fastener = self.layout.form, self.layout.form.flange.fastener
        head = size("d_h", _WASHER * fastener.d if form.concrete else fastener.head)
        return step("η_w", (size("t_w", form.web.thickness) + head) / size("p_1", form.flange.along))

    def _pressure(self, strength: Term, depth: float, added: Term | None = None) -> Step:
        """The flange spreads the load beyond the web, or beyond the timber where its end is in contact."""
        layout = self.layout
        loaded = size("b", layout.member.b) if layout.form.contact else size("t_w", layout.form.web.thickness)
        width: Term = minimum(loaded + 2 * bearing_width(self._holes.steel, strength), size("b_f", layout.flange_width))
        area = step("A_ef", (width if added is None else width + 2 * added) * size("h_c", depth), unit=CM2)
        return step("σ_c,d", self._shares.n * self._compression / area, unit=MPA)

    def _on_concrete(self, concrete: Concrete) -> Iterator[Finding]:
        layout, code = self.layout, self._code
        strength = concrete.bearing_strength(code)
        pressure = step("η", self._pressure(strength, layout.plate_depth) / strength, code.clauses["concrete_pressure"])
        yield PartCheck("flange", "concrete_pressure", pressure, self._compression.value > 0, "anchors")
        bond = concrete.bond_capacity(layout.form.flange.fastener, layout.form.ribbed, code)
        yield PartCheck(
            "anchors", "bond", step("η", self._tension / bond, bond.clause), self._tension.value > 0, "anchors"
        )

    def _on_timber(self, host: Host) -> Iterator[Finding]:
        layout, code = self.layout, self._code
        pulled = self._tension if self._tension.value.any() else None
        fastening = Fastening(layout.stacks[1], self._shares, self.cases, pulled)
        yield fit_check(fastening, self._clearance)
        if not lies_in_the_timber(fastening):
            return
        yield from fastening.checks()
        timber = TimberAround(fastening, fastening.grains[0])
        yield from (timber.splitting(), timber.pull_splitting(self.cases.components[0]))
        k_c90 = code.quantity("k_c,90", f"k_c90.continuous.{host.material.family}", "k_c90")
        strength = step("f_jd", k_c90 * self.cases.strengths(host.material).compression_across_flat, unit=MPA)
        along_the_width = not host.angle and host.end == float("inf")
        spread = code.quantity("Δl", "bearing.spread", "effective_contact", MM) if along_the_width else None
        pressure = self._pressure(strength, min(layout.plate_depth, host.face), spread)
        utilisation = step("η", pressure / strength, code.clauses["bearing"])
        yield PartCheck("host", "flange_pressure", utilisation, self._compression.value > 0, "screws")

    def _bending(self) -> PartCheck:
        """Each half is a cantilever from the web. Every fastener of a row counts with the force of the worst."""
        layout, fixing, plate = self.layout, self.layout.form.flange, self._holes.steel
        columns = fixing.u[: fixing.per_row // 2] - layout.form.web.thickness / 2
        force = step("F_b,Ed", maximum(self._tension, self._from_moments[1]), unit=KN)
        spread = 2 * size("m_max", float(columns.max())) + fixing.fastener.diameter
        width = step(
            "b_ef",
            minimum(spread, size("p_2", fixing.across), size("h_s", layout.plate_depth) / count("n_2", fixing.rows)),
            unit=MM,
        )
        sigma = step("σ_d", 6 * force * size("m_sum", float(columns.sum())) / (width * plate.t**2), unit=MPA)
        tau = step("τ_d", count("n_h", len(columns)) * force / (width * plate.t), unit=MPA)
        return PartCheck("flange", "stress", plate.yielding(sigma, tau), force.value > 0, self._holes.group)
