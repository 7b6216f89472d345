"""Explains one case of a capacity table."""

from dataclasses import replace

from kingpost.calc.terms import Quantity
from kingpost.codes.capacity.kind import MATERIAL, Choice, Input, Number
from kingpost.codes.sheeting.sheet import Sheet
from kingpost.positions.capacity.calculation import TableResult, evaluate_case
from kingpost.project.toml_lines import KeyPath
from kingpost.records import record
from kingpost.report.capacity.chapter import TableChapter
from kingpost.report.explain.desk import Desk, as_text
from kingpost.report.explain.model import Citation, Explanation, Source
from kingpost.report.explain.sources import code_lines, general_source, sheet_source

_OF_A_SHEET = ("profile", "grade", "t_nom")


def explain_case(desk: Desk, result: TableResult, row: int) -> Explanation:
    return _Case(desk, result, row).explanation()


@record
class _Case:
    desk: Desk
    result: TableResult
    row: int

    def explanation(self) -> Explanation:
        desk, result, row, t = self.desk, self.result, self.row, self.desk.words
        table, kind, chapter = result.table, result.table.kind, TableChapter(result, desk.formulas)
        title = f"{t.plain(f'capacity.{kind.name}')}, {t.plain('capacity.case', number=row + 1)}"
        lines = [*(line for column in kind.inputs for line in self._lines(column)), *code_lines(desk)]
        found = Explanation(f"{table.id}/{row + 1}", title, t.plain("explain.outside"), [], inputs=lines)
        if not result.inside[row]:
            return replace(found, remarks=[t.plain("explain.reason", reason=t.plain(f"outside.{result.reasons[row]}"))])
        terms = evaluate_case(desk.project, table, row).terms
        figures = [
            f"{one.symbol} = {t.fixed(result.figures[one.key][row], one.decimals, one.unit)} {one.unit.label}".rstrip()
            for one in kind.figures
        ]
        remarks = [
            f"{as_text(chapter.meaning(key))}: {t.plain('status.pass')}."
            if holds[row]
            else t.plain("explain.reason", reason=t.plain(f"capacity.broken.{key}"))
            for key, holds in result.conditions.items()
        ]
        symbols = {one.key: one.symbol for one in kind.figures}
        remarks += [
            f"{symbols[one.of]}: {result.remarks[one.key][row]}. {as_text(chapter.meaning(one.key))}"
            for one in kind.remarks
        ]
        roots = [side for condition in kind.conditions for side in terms[condition.key].operands]
        leaves, steps = desk.derive([*roots, *(terms[one.key] for one in kind.figures)], self._source, kind.scope)
        verdict = f"{'; '.join(figures)}; {t.plain('explain.usable' if result.usable[row] else 'explain.unusable')}"
        return replace(found, verdict=verdict, remarks=remarks, leaves=leaves, steps=steps)

    def _keys(self, key: str) -> list[KeyPath]:
        table = ("tables", self.result.table.id)
        return [
            (*table, "fixed", key),
            (*table, "rows", self.row, key),
            *self.desk.written.items((*table, "vary", key)),
        ]

    def _lines(self, column: Input) -> list[Citation]:
        written, value, keys = self.desk.written, self._value(column.key), self._keys(column.key)
        if isinstance(column, Number):
            return written.holding(Quantity(column.symbol, float(value), column.unit), *keys)
        return written.cite(*(key for key in keys if str(written.get(key)).casefold() == str(value).casefold()))

    def _value(self, key: str) -> float | str:
        return self.result.table.columns[key][self.row]

    def _source(self, quantity: Quantity) -> Source:
        desk, inputs = self.desk, self.result.table.kind.inputs
        for column in inputs:
            if isinstance(column, Number) and (column.symbol, "stated") == (quantity.symbol, quantity.source):
                return Source(desk.words.plain("source.stated"), self._lines(column))
        if sheet := self._sheet:
            chosen = [line for one in inputs if one.key in _OF_A_SHEET for line in self._lines(one)]
            if found := sheet_source(desk, quantity, sheet, "positive", chosen):
                return found
        general = general_source(desk, quantity, None, *self._keys(MATERIAL.key))
        deciding = (one for one in inputs if isinstance(one, Choice) and quantity.symbol in one.decides)
        return replace(
            general, citations=[*general.citations, *(line for one in deciding for line in self._lines(one))]
        )

    @property
    def _sheet(self) -> Sheet | None:
        if "profile" not in self.result.table.columns:
            return None
        profile, grade, t_nom = map(self._value, _OF_A_SHEET)
        return self.desk.project.sheets.find(str(profile), str(grade), float(t_nom))
