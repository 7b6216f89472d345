"""Tables and charts of a frame's buckling analysis and of its comparison of methods."""

import numpy as np

from kingpost.calc.units import KN, M
from kingpost.positions.frame.buckling import Buckling
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.chains import largest_in_piece
from kingpost.positions.frame.methods import METHODS, Comparison
from kingpost.records import record
from kingpost.report.images import svg_uri
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

_MOST_COMBINATIONS, _MOST_MODES, _MOST_CHARTS = 10, 6, 8
_CARRIES_THE_MODE = 0.5  # of the largest compression


@record
class BucklingSection:
    result: FrameResult
    buckling: Buckling
    words: Wording

    def modes_drawn(self) -> list[int]:
        return list(np.flatnonzero(np.isfinite(self.buckling.modes.factors[self.buckling.lowest]))[:2].tolist())

    def factor_table(self) -> Table:
        """The combinations that buckle first."""
        t, factors = self.words, self.buckling.modes.factors[:, :_MOST_MODES]
        columns = [Column(t("combination"), numeric=False), Column(t("factors"), numeric=False)]
        columns += [Column(symbol_html(f"α_cr,{mode + 1}")) for mode in range(factors.shape[1])]
        rows = []
        for place in np.argsort(factors[:, 0].round(6), kind="stable")[:_MOST_COMBINATIONS]:
            one = self.result.analysis.schedule.analysed[self.buckling.rows[place]]
            rows.append(
                [
                    one.id,
                    t.combination(one),
                    *(t.fixed(factor, 2) if np.isfinite(factor) else "–" for factor in factors[place]),
                ]
            )
        return Table(columns, rows)

    def length_table(self) -> Table:
        """For the most compressed member of each group: the pinned column that buckles with the lowest mode."""
        t, structure, lowest = self.words, self.result.structure, self.buckling.lowest
        compression = largest_in_piece(self.buckling.compression[lowest], self.result.chains.chain)
        critical = self.buckling.modes.factors[lowest, 0] * compression
        columns = [Column(t("group"), numeric=False), Column(t("member")), Column(symbol_html("N_c,d"), KN.label)]
        columns += [
            Column(symbol_html("N_cr"), KN.label),
            *(Column(symbol_html(f"l_{axis}"), M.label) for axis in "yz"),
        ]
        rows = []
        for group in (group for group in self.result.groups if len(group.members)):
            index = group.members[compression[group.members].round(3).argmax()]
            if compression[index] > _CARRIES_THE_MODE * compression.max():
                member = structure.members[index]
                lengths = np.pi * np.sqrt(
                    member.material["E"] * np.array([member.section.Iy, member.section.Iz]) / critical[index]
                )
                cells = [
                    t.fixed(length, 2, M) if moves else ""
                    for length, moves in zip(lengths, structure.modelled[index, ::-1], strict=True)
                ]
                rows.append(
                    [
                        t.user(group.title),
                        member.id,
                        t.fixed(compression[index], 2, KN),
                        t.fixed(critical[index], 1, KN),
                        *cells,
                    ]
                )
        return Table(columns, rows).without_empty_columns()


@record
class MethodsSection:
    result: FrameResult
    comparison: Comparison
    words: Wording

    def charted(self) -> list[int]:
        """Places among the compared combinations: all, or of many those that the code's method rates highest."""
        highest = self.comparison.utilisations[1].max(axis=(1, 2)).round(6)
        return sorted(np.argsort(-highest, kind="stable")[:_MOST_CHARTS].tolist())

    def name(self, place: int) -> str:
        return self.result.analysis.schedule.analysed[int(self.comparison.rows[place])].id

    def table(self) -> Table:
        t, comparison = self.words, self.comparison
        columns = [
            Column(t("combination_short"), numeric=False),
            Column(symbol_html("K")),
            Column(t("methods.load_factor")),
        ]
        columns += [Column(t("methods.number", number=number + 1)) for number in range(len(METHODS))]
        rows = []
        for place in self.charted():
            cells = []
            for by_member in comparison.utilisations[:, place].max(axis=2):
                worst = by_member.round(6).argmax()
                member = self.result.structure.members[comparison.members[worst]].id
                cells.append(
                    t("methods.buckles")
                    if np.isnan(by_member[worst])
                    else f"{t.utilisation(by_member[worst])} ({member})"
                )
            rows.append(
                [
                    self.name(place),
                    t.fixed(comparison.scales[place], 2),
                    t.fixed(comparison.load_factors[place], 2),
                    *cells,
                ]
            )
        return Table(columns, rows)

    def chart(self, place: int) -> str:
        from kingpost.report.figures import draw_bars

        t, highest = self.words, self.comparison.utilisations[:, place].max(axis=2)
        members = {t.user(group.title): np.isin(self.comparison.members, group.members) for group in self.result.groups}
        groups = {title: chosen for title, chosen in members.items() if chosen.any()}
        values = np.array([highest[:, chosen].max(axis=1) for chosen in groups.values()])
        series = [f"{number} {t.plain(f'method.{method}')}" for number, method in enumerate(METHODS, 1)]
        return svg_uri(draw_bars(list(groups), series, values, t.utilisation, t.fixed, t.plain("utilisation")))
