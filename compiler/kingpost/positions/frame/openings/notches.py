"""Feeds the clauses for a notched support."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Step, either, step
from kingpost.calc.units import CM2, MM, MPA
from kingpost.calc.verification import Check
from kingpost.codes.en1995 import bearing, cross_section
from kingpost.codes.en1995.strength import Strengths
from kingpost.codes.openings.limits import Limit, notch_limits
from kingpost.codes.openings.notch import notch_constant, slope_factor
from kingpost.fem.model import Bools, Floats
from kingpost.positions.frame.openings.forces import Cuts
from kingpost.positions.frame.openings.layout import SOURCE, Layout, size
from kingpost.project.openings import Notch
from kingpost.records import record

_CUTS_IN_A_TAPER = 21
_BESIDE = np.array([-0.5, 0.5])  # mm, on either side of a concentrated load


@record
class NotchDesign:
    layout: Layout
    notch: Notch

    @cached_property
    def cuts(self) -> Cuts:
        return Cuts(
            self.layout, self.layout.place(self.notch.support) + self.layout.inward(self.notch) * self._distances
        )

    def limits(self) -> list[Limit]:
        notch, face = self.notch, self.layout.face_length(self.notch.support)
        in_notch = size("l_c", face) if face and notch.side == "bottom" else None
        return list(notch_limits(*self._sizes, in_notch, self.layout.project.profile))

    def why_no_rule(self) -> str | None:
        frame, node = self.layout.analysis.structure.frame, self.notch.support
        if node in frame.bearings and frame.bearings[node].seat:
            return "notch_seat"
        joints = (joint for joint in self.layout.project.joints.values() if joint.position == frame.id)
        if any(end.node == node for joint in joints for end in joint.ends):
            return "notch_joint"
        # k_v takes the moment at the corner to be that of the reaction alone.
        if self.cuts.force(f"M_{self._axes[1]},d").value[:, 0].any() or self._has_applied_moment():
            return "notch_moment"
        return "opening_torsion" if self.cuts.has("T_d") else None

    def checks(self, strengths: Strengths) -> Iterator[Check]:
        yield Check("notch_shear", self._shear(strengths))
        yield Check("notch_bending", self._bending(strengths))

    def _shear(self, strengths: Strengths) -> Step:
        (h, h_ef, x, i), b, code = self._sizes, size("b", self.layout.openings.width), strengths.code
        down, across = self._axes
        flatwise = self.layout.openings.flatwise
        strengths = replace(strengths, b=h_ef if flatwise else b)
        f_v, f_v_across = (strengths.shear, strengths.shear_flat)[:: -1 if flatwise else 1]
        k_n = notch_constant(strengths.material, flatwise, code)
        opened = bearing.notch_factor(k_n, h, h_ef, x, code, i if i.value else None)
        k_v = either(self._opens(), opened, step("k_v,0", 1, code.clauses["k_v_opposite"]))
        A = step("A_net", b * h_ef, unit=CM2)
        stress = 1.5 * self.cuts.shear(f"V_{down},d") / (strengths.k_cr * A)
        tau, sideways = step(f"τ_{down},d", stress, code.clauses["notch_shear"], MPA), None
        if self.cuts.has(f"V_{across},d"):
            V = self.cuts.force(f"V_{across},d")
            sideways = cross_section.shear_stress(f"τ_{across},d", V, A, strengths.k_cr, False, code) / f_v_across
        return step("η", cross_section.shear_ratio(tau / (k_v * f_v), sideways), code.clauses["notch_shear"])

    def _bending(self, strengths: Strengths) -> Step:
        openings, cuts, (down, across) = self.layout.openings, self.cuts, self._axes
        b, (h, h_ef, _, i) = size("b", openings.width), self._sizes
        left = size("h_x", self.layout.depth_at(self.notch, self._distances)) if i.value else h_ef
        strengths = replace(strengths, b=h, h=b) if openings.flatwise else replace(strengths, b=b, h=h)
        sideways = cuts.force(f"M_{down},d") if cuts.has(f"M_{down},d") else None
        A, t = step("A_net", b * left, unit=CM2), step("t_s", h - h_ef, unit=MM)
        M = cuts.moment(f"M_{across},d", size("x_Q", self._distances))
        k_s = slope_factor(strengths, i, h_ef, left, self._stretched(), openings.flatwise) if i.value else None
        return bearing.net_bending(strengths, A, t, left, b, cuts.force("N_d"), M, sideways, openings.flatwise, k_s)

    def _stretched(self) -> Bools:
        """By combination and cut: False only where nothing can put the notched edge of an edgewise beam in tension."""
        cuts, up = self.cuts, np.sign(self.layout.analysis.structure.axes[0, 2, 2])
        sagging = cuts.force("M_y,d").value * up
        bent = (sagging > 0) | (cuts.roving_load > 0) if self.notch.side == "bottom" else sagging < 0
        return np.asarray(bent | (cuts.force("N_d").value != 0) | cuts.has("M_z,d"))

    def _opens(self) -> Bools:
        """By combination and cut: whether the reaction presses on the notched side, and so opens a crack there."""
        down = self._axes[0]
        up = np.sign(self.layout.analysis.structure.axes[0, "xyz".index(down), 2])
        upward = self.cuts.force(f"V_{down},d").value * up * self.layout.inward(self.notch)
        return np.asarray(upward + self.cuts.roving_load >= 0 if self.notch.side == "bottom" else upward < 0)

    def _has_applied_moment(self) -> bool:
        point, (start, end) = self.layout.analysis.loads.point, self.layout.stretch(self.notch)
        places = self.layout.nodes[point.member] + point.at
        return bool(point.values[(start <= places) & (places <= end), 3:].any())

    @property
    def _axes(self) -> tuple[str, str]:
        """The local axis along the depth as the beam lies, and that across it."""
        return ("y", "z") if self.layout.openings.flatwise else ("z", "y")

    @cached_property
    def _sizes(self) -> tuple[Quantity, Quantity, Quantity, Quantity]:
        notch = self.notch
        i = Quantity("i", notch.inclination, source=SOURCE)
        return size("h", self.layout.openings.depth), size("h_ef", notch.h_ef), size("x_v", notch.x), i

    @cached_property
    def _distances(self) -> Floats:
        """Of the cuts from the reaction, with the reaction itself first."""
        layout, notch = self.layout, self.notch
        point, reach = layout.analysis.loads.point, notch.reach(layout.openings.depth)
        loads = np.abs(layout.nodes[point.member] + point.at - layout.place(notch.support))
        beside = (loads[loads <= reach, None] + _BESIDE).ravel()
        even = [np.linspace(0, notch.x, 5), np.linspace(notch.x, reach, _CUTS_IN_A_TAPER)]
        return np.unique(np.clip(np.concatenate([*even, loads[loads <= reach], beside]), 0, reach))
