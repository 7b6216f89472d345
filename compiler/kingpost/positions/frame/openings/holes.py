"""Feeds the clauses for a hole."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity
from kingpost.calc.units import MM
from kingpost.calc.verification import Check
from kingpost.codes.en1995.strength import Strengths
from kingpost.codes.openings.hole import HoleClauses
from kingpost.codes.openings.limits import Limit, hole_limits, shear_factor_limits
from kingpost.positions.frame.openings.forces import Cuts
from kingpost.positions.frame.openings.layout import Layout, size
from kingpost.positions.frame.openings.partial_load import shear_under_partial_load
from kingpost.project.openings import Hole
from kingpost.records import record


@record
class HoleDesign:
    layout: Layout
    hole: Hole

    @cached_property
    def cuts(self) -> Cuts:
        """At both edges, and between them for a moment that peaks there."""
        return Cuts(self.layout, np.linspace(*self.hole.edges, 5))

    def limits(self) -> list[Limit]:
        layout, hole = self.layout, self.hole
        lay_up = layout.analysis.structure.members[0].material.lay_up
        if lay_up is None or layout.openings.flatwise:
            return []
        radius = None if hole.corner_radius is None else size("r_c", hole.corner_radius)
        return list(hole_limits(layout.section(hole), radius, layout.clearances(hole), lay_up, layout.project.profile))

    def shear_limits(self) -> list[Limit]:
        section = self.layout.section(self.hole)
        return list(shear_factor_limits(section, self.layout.project.profile)) if self.limits() else []

    def why_no_rule(self) -> str | None:
        if self.layout.analysis.structure.members[0].material.lay_up is None:
            return "hole_material"
        if self.layout.openings.flatwise or self.cuts.has("V_y,d", "M_z,d"):
            return "hole_flatwise"
        return "opening_torsion" if self.cuts.has("T_d") else None

    def checks(self, strengths: Strengths) -> Iterator[Check]:
        cuts, section = self.cuts, self.layout.section(self.hole)
        N = cuts.force("N_d") if cuts.has("N_d") else None
        strengths = replace(strengths, b=section.b, h=section.h)
        # Moving a load from midspan adds at most l / 16 in a simple span, and about twice that in a continuous one.
        span = Quantity("l_span", self.layout.analysis.structure.lengths[cuts.members], MM, "model")
        V = cuts.shear("V_z,d", shear_under_partial_load(cuts))
        clauses = HoleClauses(section, strengths, V, abs(cuts.moment("M_y,d", span / 8)), N)
        yield Check("hole_splitting", clauses.splitting())
        yield Check("hole_shear", clauses.shear())
        yield Check("hole_bending", clauses.bending())
