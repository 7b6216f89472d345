"""How the forces cross a joint, and where the moments of its eccentricities go."""

from collections.abc import Iterator, Mapping

import numpy as np
from markupsafe import Markup

from kingpost.calc.terms import Quantity, walk
from kingpost.calc.units import KN, KNM, MM
from kingpost.positions.joints.calculation import JointResult
from kingpost.project.joints.layout import BracketLayout, LapLayout
from kingpost.project.text import Text
from kingpost.records import record
from kingpost.report.formulas import Formulas
from kingpost.report.wording import NO_BREAK_SPACE, symbol_html

_LEVERS = ("e_f", "e_w", "e_h", "e_s", "e_c", "e_m", "e_r")


@record
class Method:
    result: JointResult
    formulas: Formulas
    group_titles: Mapping[str, Text]

    def sentences(self) -> Iterator[Markup]:
        t, layout = self.formulas.words, self.result.layout(self.result.governing_end)
        yield t("joint.axes")
        if self.result.joint.position:
            yield t("joint.axes.model")
        if any(end.others for end in self.result.joint.ends):
            yield t("joint.with_others")
        if isinstance(layout, BracketLayout) and layout.form.apart:
            yield t("joint.apart", groups=", ".join(t.user(self.group_titles[name]) for name in layout.form.apart))
        yield t("joint.sharing")
        if isinstance(layout, BracketLayout):
            yield from map(t, self._of_bracket(layout))
        elif layout:
            yield from map(t, self._of_lap(layout))

    def levers(self) -> list[Markup]:
        """Those of the governing end's geometry that are not 0, as the formulas have them."""
        result, t = self.result, self.formulas.words
        alike = [one for one in result.verifications if result.end_of(one).setup == result.governing_end.setup]
        terms = [term for one in alike if one.trace for term in walk(one.trace.step())]
        found = {term.symbol: term for term in terms if isinstance(term, Quantity) and term.value}
        return [
            Markup("{0}{1}={1}{2} {3}").format(
                symbol_html(name), NO_BREAK_SPACE, self.formulas.value(found[name]), t(f"joint.lever.{name}")
            )
            for name in _LEVERS
            if name in found
        ]

    def foundation_moments(self) -> list[Markup]:
        """The largest about each axis, where the model's support lies in the fasteners and not on the concrete."""
        joint, loading, t = self.result.joint, self.result.loading, self.formulas.words
        layout = self.result.layout(self.result.governing_end)
        if not (joint.position and loading and isinstance(layout, BracketLayout) and layout.form.concrete):
            return []
        lever, moments = layout.origin - layout.flange_back, []
        for axis, shear, column in (("y", "V_z,d", 2), ("z", "V_y,d", 1)):
            forces = np.abs(loading.forces[:, :, column]).round(3)
            row, end = divmod(int(forces.argmax()), len(joint.ends))
            if lever and forces[row, end]:
                moments.append(
                    t(
                        "joint.foundation_moment",
                        moment=symbol_html(f"ΔM_{axis}"),
                        shear=symbol_html(shear),
                        force=t.quantity(forces[row, end], KN),
                        lever=t.quantity(lever, MM),
                        value=t.quantity(forces[row, end] * lever, KNM),
                        node=joint.ends[end].node,
                        combination=loading.combinations[row],
                    )
                )
        return moments

    def _of_bracket(self, layout: BracketLayout) -> Iterator[str]:
        form = layout.form
        # On concrete the node lies on the flange's back.
        at = "flange" if form.concrete and form.forces_at == "node" else form.forces_at
        yield f"joint.forces_at.{at}"
        if not form.concrete and at != "node":
            yield "joint.forces_at.host_moment"
        if form.concrete and at == "flange" and self.result.joint.position:
            yield "joint.forces_at.no_foundation_moment"
        yield "joint.flange_model"
        yield "joint.slot_model"
        if self.result.loading and self.result.loading.leaves_the_plane:
            yield f"joint.slot_with_{layout.fixing.fastener.kind}s"
        if form.contact:
            yield "joint.contact_model"

    def _of_lap(self, layout: LapLayout) -> Iterator[str]:
        yield "joint.forces_at.lap" if layout.is_direct else "joint.forces_at.cover"
        if layout.setup.host and not layout.is_direct:
            yield "joint.forces_at.cover_host"
        if layout.form.sides == 1:
            yield "joint.one_plane"
        if loading := self.result.loading:
            yield "joint.sideways" if loading.leaves_the_plane else "joint.in_plane"
        if any(end.setup and end.setup.tilt for end in self.result.joint.ends):
            yield "joint.tilt"
