"""What the chapter of a position adds where that is trapezoidal sheeting."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby, product

from markupsafe import Markup

from kingpost.calc.terms import Step
from kingpost.calc.units import CM4_PER_M, KN_PER_M, MM, MPA, M
from kingpost.codes.actions import CONCENTRATED
from kingpost.codes.climate.wind_coefficients import counts_as_flat
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.loads.reactions import CaseReactions
from kingpost.positions.sheeting.fixings import LEAST_FORCE, Fixing, fixings
from kingpost.positions.sheeting.wind import wind_on_sheeting
from kingpost.project.model import Project
from kingpost.project.sheeting.model import DEFAULT_DEFLECTION, WIDTH, Sheeting
from kingpost.records import record
from kingpost.report.tables import Column, Table, id_ranges
from kingpost.report.wording import Wording

_MOST_COLUMNS = 10


@record
class SheetingSection:
    project: Project
    result: FrameResult
    sheeting: Sheeting
    words: Wording

    def description(self) -> Iterator[Markup]:
        t, own, sheet, frame = self.words, self.sheeting, self.sheeting.sheet, self.result.frame
        position = t(f"sheeting.{own.position}")
        yield t("sheeting.text", sheet=sheet.name, t=t.quantity(float(sheet.t_nom.value), MM), position=position)
        runs = [(len(list(alike)), span) for span, alike in groupby(t.fixed(one, 3, M) for one in own.spans)]
        yield t("sheeting.spans", spans=" + ".join(f"{count} × {span}" if count > 1 else span for count, span in runs))
        for side, length in zip(("start", "end"), own.overhangs, strict=True):
            if length:
                yield t(f"sheeting.overhang_{side}", length=t.quantity(length, M))
        if laps := [one.start for one in frame.members.values() if one.release_start]:
            yield t("sheeting.laps", counts=" + ".join(map(str, own.spans_per_sheet)), supports=id_ranges(laps))
        elif len(own.spans) > 1:
            yield t("sheeting.continuous")
        if frame.mirrored:
            yield t("mirrored.text")

    def assumptions(self) -> Iterator[Markup]:
        t, own = self.words, self.sheeting
        yield t("sheeting.model")
        if own.strip:
            member = self.result.structure.members[0]
            modulus, inertia = t.quantity(member.material["E"], MPA), t.quantity(member.section.Iy / WIDTH, CM4_PER_M)
            yield t("sheeting.stiffness", modulus=modulus, inertia=inertia)
        yield t("sheeting.deflection", n=t.number(own.deflection or DEFAULT_DEFLECTION))
        yield t("sheeting.weight_elsewhere" if own.weight is None else "sheeting.weight_added")
        if own.sheet.bearing is not None:
            yield t("sheeting.bearing", width=t.quantity(float(own.sheet.bearing.value), MM))
        if own.strip is None and own.sheet.reason:
            yield t("sheeting.no_values", reason=t(f"outside.{own.sheet.reason}"))
        yield t("sheeting.not_covered")

    @cached_property
    def wind(self) -> list[tuple[str, tuple[Step, ...]]]:
        """The cases of each direction, with the pressures that they take in place of those with c_pe,10."""
        local = wind_on_sheeting(self.project, self.result.frame)
        found = local.pressures if local else ()
        return [(id_ranges([case.load.case.id for case in one.cases]), steps) for one, steps in found if steps]

    @property
    def is_vault(self) -> bool:
        building = self.project.building
        return building is not None and building.roof == "cylindrical" and not counts_as_flat(building)

    @cached_property
    def fixings(self) -> list[Fixing]:
        return list(fixings(self.result.analysis))

    def fixing_table(self) -> Table:
        t = self.words
        columns = [Column(t("support"), numeric=False)]
        for key in ("sheeting.tension", "sheeting.slide"):
            columns += [Column(t(key), KN_PER_M.label), Column(t("combination_short"), numeric=False)]
        rows = [[one.support, *self._cells(*one.tension), *self._cells(*one.shear)] for one in self.fixings]
        return Table(columns, rows).side_by_side(2, down=True, least_rows=5)

    def reaction_tables(self, reactions: CaseReactions) -> Iterator[Table]:
        """The supports run across, in as many tables as the page needs."""
        t, supports = self.words, reactions.supports
        size = math.ceil(len(supports) / math.ceil(len(supports) / _MOST_COLUMNS))
        cases = [name for name, case in self.project.cases.items() if case.derived != CONCENTRATED]
        for block in (supports[first : first + size] for first in range(0, len(supports), size)):
            columns = [Column(t("case"), numeric=False), Column(t("reaction"), numeric=False)]
            rows = [
                [case, symbol, *(t.fixed(value, 3, KN_PER_M) for value in values)]
                for case, (axis, symbol) in product(cases, ((0, "FX"), (2, "FZ")))
                if any(values := [reactions.at(support, case)[axis] / WIDTH for support in block])
            ]
            yield Table([*columns, *(Column(support, KN_PER_M.label) for support in block)], rows)

    def _cells(self, force: float, combination: str) -> tuple[str, str]:
        return self.words.fixed(force, 2, KN_PER_M), combination if force >= LEAST_FORCE else ""
