"""Chooses what a rafter foot's chapter shows."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from markupsafe import Markup

from kingpost.calc.terms import pick
from kingpost.calc.units import DEGREE, KN, MM
from kingpost.calc.verification import Status, Verification, most_utilised
from kingpost.codes.rafter_foot import ON_CONCRETE, SCOPE
from kingpost.positions.rafter_feet.calculation import FootResult
from kingpost.positions.rafter_feet.checks import OF_GEOMETRY, SeatDesign, largest
from kingpost.positions.results import Results
from kingpost.positions.schedule import split_variant
from kingpost.project.rafter_feet.model import RafterFoot
from kingpost.records import record
from kingpost.report.basis.sections import section_size
from kingpost.report.formulas import Formulas, Worked
from kingpost.report.images import svg_uri
from kingpost.report.selection import Selection
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html


@record
class FootChapter:
    results: Results
    result: FootResult
    formulas: Formulas
    shown: Selection
    mark: str | None

    template = "rafter_foot"

    @property
    def host(self) -> str | None:
        return self.foot.position

    @property
    def referenced(self) -> set[str]:
        return self.shown.referenced

    @property
    def words(self) -> Wording:
        return self.formulas.words

    @property
    def foot(self) -> RafterFoot:
        return self.result.foot

    @property
    def id(self) -> str:
        return self.foot.id

    @property
    def name(self) -> str:
        return self.words.user(self.foot.title) or self.id

    @property
    def title(self) -> str:
        title = self.words.plain("foot.title", title=self.name)
        return f"{self.mark}: {title}" if self.mark else title

    @cached_property
    def worked(self) -> set[str]:
        """Each check at the support where it governs, and whatever fails or is referred to."""
        rated = [one for one in self.result.verifications if one.trace]
        worst = (most_utilised(one for one in rated if one.check == check) for check in {one.check for one in rated})
        asked = (one for one in rated if one.status is Status.FAIL or one.id in self.referenced)
        return {one.id for one in (*([self.result.worst] if self.shown.brief else worst), *asked) if one}

    @property
    def drawn(self) -> SeatDesign:
        """The governing one."""
        worst = self.result.worst
        return self.result.designs[worst.part] if worst else next(iter(self.result.designs.values()))

    def is_geometry(self, verification: Verification) -> bool:
        return verification.check == OF_GEOMETRY

    def support(self, name: str) -> str:
        return name if self.foot.position else ""

    def work(self, verification: Verification) -> Worked:
        return self.formulas.work(verification, self.id, verification.id in self.referenced, SCOPE)

    def drawing(self) -> str:
        # Imported here, because checking the prose needs the chapter's outline but no figures.
        from kingpost.report.figures.rafter_foot import draw_rafter_foot

        return svg_uri(draw_rafter_foot(self.foot, self.drawn.seat, self.words))

    def rafter_table(self) -> Table:
        t = self.words
        columns = [Column(t(key), numeric=False) for key in ("foot.support", "member", "foot.chord", "foot.material")]
        columns += [Column(t("size"), MM.label), Column(symbol_html("α_DN"), DEGREE.label)]
        rows = [
            [
                *(self.support(seat.support), seat.member or "", seat.chord or "", seat.material.name),
                *(section_size(seat.section, t), t.fixed(seat.pitch, 1, DEGREE)),
            ]
            for seat in self.foot.seats
        ]
        return Table(columns, rows).without_empty_columns()

    def force_table(self) -> Table:
        t, rows = self.words, []
        for support, design in self.result.designs.items():
            loading = design.loading
            for row in self._listed_rows(design):
                forces = [t.fixed(one[row], 2, KN) for one in (loading.H, loading.V, loading.sideways)]
                named = [self.support(support), loading.combinations[row], t(f"duration.{loading.durations[row]}")]
                rows.append([*named, t.factor(loading.k_mod[row]), *forces])
        columns = [Column(t(key), numeric=False) for key in ("foot.support", "combination", "capacity.column.duration")]
        columns += [Column(symbol_html("k_mod")), *(Column(symbol_html(one), KN.label) for one in ("H_d", "V_d"))]
        return Table([*columns, Column(t("foot.sideways"), KN.label)], rows).without_empty_columns()

    def _listed_rows(self, design: SeatDesign) -> list[int]:
        """All that are typed; of an analysis the extremes and those that govern."""
        loading = design.loading
        if not self.foot.position:
            return list(range(len(loading.combinations)))
        named = {one.combination for one in self.result.verifications if one.part == design.seat.support}
        extremes = {largest(one) for one in (loading.H, -loading.H, loading.V, -loading.V)}
        return [row for row, name in enumerate(loading.combinations) if name in named or row in extremes]

    def anchor_forces(self) -> Iterator[tuple[list[Markup], Worked]]:
        """The concurrent forces on one anchor under the greatest shear, and under the greatest tension if any."""
        designs = list(self.result.designs.values()) if self.foot.type == ON_CONCRETE else []
        for kind in ("anchor_shear", "anchor_tension") if designs else ():
            design = designs[largest(np.array([getattr(one, kind).value.max() for one in designs]))]
            values = getattr(design, kind).value
            if kind == "anchor_shear" or values.max() > 0:
                row = largest(values[:, 0])
                forces = [pick(one, values.shape, (row, 0)) for one in (design.anchor_shear, design.anchor_tension)]
                place = [self.words(f"foot.greatest.{kind}"), *self._place(design, design.loading.combinations[row])]
                yield place, self.formulas.derive(forces, f"{self.id}/{kind}", f"{self.id}/anchors", scope=SCOPE)

    def place(self, verification: Verification) -> Iterator[Markup]:
        yield from self._place(self.result.designs[verification.part], verification.combination)
        if (about := f"foot.about.{verification.check}") in self.words:
            yield self.words(about)

    def _place(self, design: SeatDesign, name: str | None) -> Iterator[Markup]:
        t, loading = self.words, design.loading
        if self.foot.position:
            yield Markup("{} {}.").format(t("foot.support"), design.seat.support)
        if name is None:
            return
        duration = t("where.duration", duration=t(f"duration.{loading.durations[loading.combinations.index(name)]}"))
        if self.foot.position is None:
            yield Markup("{} {}; {}.").format(t("combination"), name, duration)
            return
        schedule = self.results.frames[self.foot.position].analysis.schedule
        combination = schedule.named(name)
        yield Markup("{} {} = {}; {}.").format(t("combination"), name, t.combination(combination), duration)
        if combination.earthquake:
            yield t(f"where.signs.{split_variant(name)[1]}")
