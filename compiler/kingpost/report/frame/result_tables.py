"""Tables of a frame's forces, reactions and utilisations."""

from collections import defaultdict

import numpy as np

from kingpost.calc.units import KN, KN_PER_M, KNM, PERCENT
from kingpost.calc.verification import Status, Verification, most_utilised, overall_status
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.groups import CHECK_ORDER, Group
from kingpost.records import record
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

FORCE_SYMBOLS = ("N", "V_y", "V_z", "T", "M_y", "M_z")
REACTION_SYMBOLS = ("F_X", "F_Y", "F_Z", "M_X", "M_Y", "M_Z")
FORCE_UNITS = (KN, KN, KN, KNM, KNM, KNM)


@record
class ResultTables:
    result: FrameResult
    words: Wording

    def reaction_range(self) -> Table:
        t, reactions = self.words, self.result.envelopes.reactions
        columns = [Column(t("node"), numeric=False)]
        for index in self._reaction_columns():
            columns += [
                Column(f"{side} " + symbol_html(REACTION_SYMBOLS[index]), FORCE_UNITS[index].label)
                for side in ("min", "max")
            ]
        rows = [
            [
                node,
                *(
                    t.fixed(pick(values[:, index]), 2, FORCE_UNITS[index])
                    for index in self._reaction_columns()
                    for pick in (min, max)
                ),
            ]
            for node, values in zip(self.result.frame.supports, reactions.swapaxes(0, 1), strict=True)
        ]
        return Table(columns, rows)

    def concurrent_reactions(self) -> Table:
        """For each support, the combinations in which one of its reactions is least or greatest."""
        t, envelopes, shown = self.words, self.result.envelopes, self._reaction_columns()
        combinations = self.result.analysis.schedule.analysed
        columns = [Column(t("node")), Column(t("combination"), numeric=False)]
        columns += [Column(symbol_html(REACTION_SYMBOLS[index]), FORCE_UNITS[index].label) for index in shown]
        rows = []
        for node, values in zip(self.result.frame.supports, envelopes.reactions.swapaxes(0, 1), strict=True):
            rounded = values[:, shown].round(1)
            for row in sorted({*rounded.argmin(axis=0), *rounded.argmax(axis=0)}):
                cells = [t.fixed(values[row, index], 2, FORCE_UNITS[index]) for index in shown]
                rows.append([node, combinations[envelopes.rows[row]].id, *cells])
        return Table(columns, rows)

    def anchorage(self) -> Table:
        """The supports that some combination lifts."""
        t, envelopes = self.words, self.result.envelopes
        columns = [
            Column(t("node"), numeric=False),
            Column(t("combination"), numeric=False),
            Column(t("anchor_force"), KN.label),
        ]
        rows = []
        for node, vertical in zip(self.result.frame.supports, envelopes.reactions[:, :, 2].T, strict=True):
            if vertical.min() < 0:
                combination = self.result.analysis.schedule.analysed[envelopes.rows[vertical.round(1).argmin()]]
                rows.append([node, f"{combination.id} = {t.combination(combination)}", t.fixed(-vertical.min(), 2, KN)])
        return Table(columns, rows)

    def member_forces(self) -> Table:
        t, (low, high) = self.words, self.result.envelopes.member_extremes
        shown = [index for index in range(6) if low[:, index].any() or high[:, index].any()]
        columns = [Column(t("member"))]
        columns += [
            Column(f"{side} " + symbol_html(FORCE_SYMBOLS[index]), FORCE_UNITS[index].label)
            for index in shown
            for side in ("min", "max")
        ]
        rows = [
            [member.id, *(t.fixed(side[row, index], 2, FORCE_UNITS[index]) for index in shown for side in (low, high))]
            for row, member in enumerate(self.result.structure.members)
        ]
        return Table(columns, rows)

    def membrane_range(self, group: Group) -> Table:
        """The least and greatest of each membrane force among the group's panels, and where it arises."""
        t, analysis, rows = self.words, self.result.analysis, self.result.envelopes.rows
        forces = analysis.solution.panel_forces[rows][:, list(group.panels)]
        place = [Column(t("panel")), Column(t("combination_short"), numeric=False)]
        columns = [
            Column("", numeric=False),
            Column("min", KN_PER_M.label),
            *place,
            Column("max", KN_PER_M.label),
            *place,
        ]
        lines = []
        for symbol, values in zip(("n_x", "n_y", "n_xy"), np.moveaxis(forces.round(6), 2, 0), strict=True):
            cells: list[str] = [symbol_html(symbol)]
            for row, panel in (np.unravel_index(index, values.shape) for index in (values.argmin(), values.argmax())):
                names = self.result.structure.panels[group.panels[panel]].id, analysis.schedule.analysed[rows[row]].id
                cells += [t.fixed(values[row, panel], 2, KN_PER_M), *names]
            lines.append(cells)
        return Table(columns, lines)

    def member_checks(self) -> list[str]:
        present = {one.check for one in self.result.verifications if one.utilisation is not None}
        return sorted(present, key=CHECK_ORDER.index)

    def utilisations(self) -> Table:
        t, checks = self.words, self.member_checks()
        by_member: dict[str, list[Verification]] = defaultdict(list)
        for group in self.result.groups:
            for one in group.verifications:
                if one.check != "membrane":
                    by_member[one.member].append(one)
        columns = [Column(t("member")), *(Column(t(f"short.{check}")) for check in checks), Column("max")]
        columns += [Column(t("combination_short"), numeric=False), Column(t("result"), numeric=False)]
        rows = []
        for name in self.result.frame.members:
            found = by_member[name]
            worst, status = most_utilised(found), overall_status(found)
            verdict = t.plain(f"status.{status}")
            rows.append(
                [
                    name,
                    *(self._utilisation(most_utilised(one for one in found if one.check == check)) for check in checks),
                    self._utilisation(worst),
                    (worst and worst.combination) or "",
                    verdict.upper() if status in (Status.FAIL, Status.NOT_VERIFIED) else verdict,
                ]
            )
        return Table(columns, rows).without_empty_columns()

    def equilibrium(self) -> Table:
        """The combinations with the largest load along each axis."""
        t, solution = self.words, self.result.analysis.solution
        shown = [axis for axis in range(3) if np.abs(solution.applied[:, axis]).max() > 1] or [2]
        columns = [Column(t("combination"), numeric=False)]
        columns += [
            Column(t(key, symbol=symbol_html(REACTION_SYMBOLS[axis])), KN.label)
            for axis in shown
            for key in ("sum_loads", "sum_reactions")
        ]
        rows = []
        for row in sorted(set(np.abs(solution.applied[:, shown]).round(1).argmax(axis=0))):
            cells = [t.fixed(sums[row, axis], 2, KN) for axis in shown for sums in (solution.applied, solution.reacted)]
            rows.append([self.result.analysis.schedule.analysed[row].id, *cells])
        return Table(columns, rows)

    def imbalance(self) -> str:
        return self.words.fixed(self.result.analysis.solution.imbalance.max(), 4, PERCENT)

    def _reaction_columns(self) -> list[int]:
        return list(np.flatnonzero(self.result.envelopes.reactions.any(axis=(0, 1))).tolist()) or [2]

    def _utilisation(self, verification: Verification | None) -> str:
        if verification is None or verification.utilisation is None:
            return ""
        return self.words.utilisation(verification.utilisation)
