"""The content of the chapters on foundation loads and on the quantity of timber."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from kingpost.calc.units import KN
from kingpost.positions.foundations import Foundations
from kingpost.positions.loads.reactions import adds_up
from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.frame.result_tables import FORCE_UNITS, REACTION_SYMBOLS
from kingpost.report.surfaces import surface_title
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

_MOST_IN_BODY = 120  # values of a support in a case


@record
class FoundationTables:
    foundations: Foundations
    words: Wording

    @property
    def in_body(self) -> bool:
        return len(self.foundations.supports) * len(self.foundations.result.analysis.schedule.cases) <= _MOST_IN_BODY

    @property
    def adds_up(self) -> bool:
        return adds_up(self.foundations.result.frame)

    def characteristic(self) -> Table:
        t, own = self.words, self.foundations
        found = [(support, case, values) for support in own.supports for case, values in own.characteristic(support)]
        shown = [n for n in range(6) if any(abs(values[n]) >= 0.005 * FORCE_UNITS[n].factor for *_, values in found)]
        columns = [Column(t("support"), numeric=False), Column(t("case"), numeric=False), *map(self._column, shown)]
        rows = [
            [support, case, *(t.fixed(values[n], 2, FORCE_UNITS[n]) for n in shown)] for support, case, values in found
        ]
        return Table(columns, rows).side_by_side(
            3 if len(shown) < 2 else 2 if len(shown) < 5 else 1, down=self.in_body, least_rows=5
        )

    def design(self) -> Table:
        t, own = self.words, self.foundations
        columns = [Column(t("support"), numeric=False), Column("", numeric=False), Column("", numeric=False)]
        columns += [Column("min"), Column(t("combination_short"), numeric=False)]
        columns += [Column("max"), Column(t("combination_short"), numeric=False)]
        rows = []
        for support in own.supports:
            for n, extremes in enumerate(own.envelope(support)):
                if any(abs(one.value) >= 0.005 * FORCE_UNITS[n].factor for one in extremes):
                    cells = [
                        cell for one in extremes for cell in (t.fixed(one.value, 2, FORCE_UNITS[n]), one.combination)
                    ]
                    rows.append([support, REACTION_SYMBOLS[n].replace("_", ""), self._unit(n), *cells])
        return Table(columns, rows).side_by_side(2, down=True)

    def _column(self, component: int) -> Column:
        return Column(symbol_html(REACTION_SYMBOLS[component]), self._unit(component))

    def _unit(self, component: int) -> str:
        return FORCE_UNITS[component].label + "/m" * self.foundations.per_metre


@record
class FoundationsChapter:
    results: Results
    words: Wording

    @cached_property
    def positions(self) -> Mapping[str, FoundationTables]:
        return {
            name: FoundationTables(one, self.words) for name, one in self.results.foundations.items() if one.supports
        }

    def vertical_range(self, position: str, supports: Sequence[str]) -> list[str]:
        """The least and the greatest design reaction upwards among these supports."""
        own = self.results.foundations[position]
        values = [one.value for support in supports for one in own.envelope(support)[2]]
        unit = KN.label + "/m" * own.per_metre
        return [f"{self.words.fixed(value, 2, KN)} {unit}" for value in (min(values), max(values))]

    def balance(self) -> Table:
        t, surfaces = self.words, self.results.project.surfaces
        columns = [Column(t(key), numeric=False) for key in ("surface", "case")]
        columns += [Column(t(key), KN.label) for key in ("on_the_surface", "on_the_carried_part", "on_the_supports")]
        rows = [
            [
                surface_title(surfaces[line.surface], t),
                line.case,
                *(
                    "" if force is None else t.fixed(force, 2, KN)
                    for force in (line.whole, line.carried, line.on_supports)
                ),
                t("balance.agrees" if line.is_carried and line.arrives else "balance.short"),
            ]
            for line in self.results.balance.lines
        ]
        return Table([*columns, Column(t("result"), numeric=False)], rows).without_empty_columns()
