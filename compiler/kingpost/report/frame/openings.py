"""What a beam's chapter says of its notches and holes."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from kingpost.calc.printing import print_step
from kingpost.calc.units import MM
from kingpost.calc.verification import Verification, most_utilised, overall_status
from kingpost.codes.openings.limits import Limit
from kingpost.fem.model import Floats
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.openings.design import CHECKS, opening_designs
from kingpost.positions.frame.openings.holes import HoleDesign
from kingpost.positions.frame.openings.layout import Layout
from kingpost.project.openings import Hole, Notch, Side
from kingpost.records import record
from kingpost.report.formulas import HtmlNotation
from kingpost.report.images import svg_uri
from kingpost.report.parameters import UNCONFIRMED
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

if TYPE_CHECKING:
    from kingpost.report.figures.openings import PiercedBeam

_MOST_DETAILS = 8


@record
class OpeningsSection:
    layout: Layout
    result: FrameResult
    words: Wording

    @cached_property
    def by_id(self) -> dict[str, Notch | Hole]:
        all_of_them: tuple[Notch | Hole, ...] = (*self.layout.openings.notches, *self.layout.openings.holes)
        return {one.id: one for one in all_of_them}

    @cached_property
    def verifications(self) -> list[Verification]:
        return [one for one in self.result.verifications if one.check in CHECKS]

    @property
    def has_imposed_load(self) -> bool:
        cases = self.layout.project.cases
        return any(cases[load.case].action == "imposed" for load in self.result.frame.loads)

    def worst_of_each_shape(self) -> list[Verification | None]:
        """The formulas of a check differ with the shape, although its clause may not."""
        alike: dict[tuple[str, bool], list[Verification]] = {}
        for found in (found for found in self.verifications if found.utilisation):
            one = self.by_id[found.part]
            is_plain = not one.inclination if isinstance(one, Notch) else one.corner_radius is None
            alike.setdefault((found.check, is_plain), []).append(found)
        return [most_utilised(same) for same in alike.values()]

    def name(self, part: str) -> str:
        kind, _, mark = part.partition("-")
        return self.words.plain(f"opening.{kind}", mark=mark)

    def lead(self) -> Markup:
        t, openings = self.words, self.layout.openings
        lying = t("orientation.flatwise" if openings.flatwise else "orientation.edgewise")
        return t("opening.lead", b=t.quantity(openings.width, MM), h=t.quantity(openings.depth, MM), orientation=lying)

    def description(self, part: str) -> Markup:
        t, one = self.words, self.by_id[part]
        if isinstance(one, Notch):
            sizes = {"h_ef": t.quantity(one.h_ef, MM), "x": t.quantity(one.x, MM), "i": t.number(one.inclination)}
            return t(f"opening.side.{one.side}") + ", " + t("opening.notch_sizes", **sizes)
        height, length = t.quantity(one.height, MM), t.quantity(one.length, MM)
        shape = t("opening.circular", h_d=height)
        if one.corner_radius is not None:
            shape = t("opening.rectangular", a=length, h_d=height, r=t.quantity(one.corner_radius, MM))
        return shape + "; " + t("opening.centre", at=t.quantity(one.at, MM), e=t.quantity(one.offset, MM))

    def table(self) -> Table:
        t, rows = self.words, []
        for part, one in self.by_id.items():
            status = overall_status(found for found in self.verifications if found.part == part)
            rows.append([self.name(part), self.description(part), str(one.location), t(f"status.{status}")])
        return Table([Column(t(key), numeric=False) for key in ("opening", "opening.sizes", "source", "result")], rows)

    @cached_property
    def limits(self) -> list[tuple[str, Limit]]:
        """Of the openings to which a method applies."""
        applies = {one.part for one in self.verifications if one.reason in (None, "opening_limits")}
        found = []
        for part, design in opening_designs(self.layout).items():
            if part in applies:
                of_shear = design.shear_limits() if isinstance(design, HoleDesign) else []
                found += [(part, limit) for limit in (*design.limits(), *of_shear)]
        return found

    def limit_table(self) -> Table:
        t, rows, notation, named = self.words, [], HtmlNotation(self.words), None
        notation.stacks_fractions = False
        for part, limit in self.limits:
            printed = print_step(limit.bound, notation)
            bound = Markup(" = ".join(dict.fromkeys([printed.formula, printed.numbers, printed.result])))
            actual = t.quantity(float(limit.actual.value), limit.actual.unit)
            rows.append(
                [
                    "" if part == named else self.name(part),
                    t(f"limit.{limit.name}"),
                    Markup("{}\u00a0=\u00a0{}").format(symbol_html(limit.actual.symbol), actual),
                    Markup("{} {}{}").format("≥" if limit.is_least else "≤", bound, UNCONFIRMED * limit.unconfirmed),
                    Markup('<b class="fail">{}</b>').format(t("limit.broken")) if limit.breach else t("limit.kept"),
                ]
            )
            named = part
        titles = ("opening", "limit.measure", "value", "limit.bound", "result")
        return Table([Column(t(key), numeric=False) for key in titles], rows)

    @cached_property
    def details(self) -> list[str]:
        """One opening of each size."""
        alike: dict[tuple[object, ...], str] = {}
        for part, one in self.by_id.items():
            sizes = (part,) if isinstance(one, Notch) else (one.length, one.height, one.corner_radius, one.offset)
            alike.setdefault(sizes, part)
        return list(alike.values())[:_MOST_DETAILS]

    def drawing(self, part: str | None = None) -> str:
        """Of the whole beam, or of one opening."""
        # Imported here, because checking the prose needs the chapter's outline but no drawing.
        from kingpost.report.figures.openings import draw_cutout, draw_pierced_beam

        if part is None:
            return svg_uri(draw_pierced_beam(self.beam, self.words))
        return svg_uri(draw_cutout(self.beam, self.beam.cutouts[list(self.by_id).index(part)], self.words))

    @cached_property
    def beam(self) -> "PiercedBeam":
        from kingpost.report.figures.openings import Cutout, PiercedBeam, rounded_rectangle

        layout, cutouts = self.layout, []
        for part, one in self.by_id.items():
            if isinstance(one, Notch):
                xs, ys = zip(*self._cut(one), strict=True)
                cutouts.append(Cutout(self.name(part), [layout.place(one.support), *xs[1:]], ys))
            else:
                radius = one.height / 2 if one.corner_radius is None else one.corner_radius
                contour = rounded_rectangle(np.array([one.at, one.offset]), np.array([one.length, one.height]), radius)
                heights = [one.offset - one.height / 2, one.offset + one.height / 2]
                cutouts.append(Cutout(self.name(part), one.edges, heights, contour))
        loads = sorted({round(sum(load) / 2, 3) for load in layout.concentrated_loads})
        return PiercedBeam(layout.openings.depth, self._edge("bottom"), self._edge("top"), layout.faces, loads, cutouts)

    def _edge(self, side: Side) -> Floats:
        layout = self.layout
        y = layout.openings.depth / 2 * (1 if side == "top" else -1)
        cuts = {layout.inward(one): list(self._cut(one)) for one in layout.openings.notches if one.side == side}
        return np.array([*cuts.get(1, [(layout.ends[0], y)]), *cuts.get(-1, [(layout.ends[1], y)])[::-1]])

    def _cut(self, notch: Notch) -> Iterator[tuple[float, float]]:
        """From the end of the beam to the corner, and on to the full depth."""
        layout, depth, up = self.layout, self.layout.openings.depth, 1 if notch.side == "top" else -1
        here, inward, y = layout.place(notch.support), layout.inward(notch), up * (notch.h_ef - depth / 2)
        yield layout.ends[inward < 0], y
        yield here + inward * notch.x, y
        yield here + inward * notch.reach(depth), up * depth / 2
