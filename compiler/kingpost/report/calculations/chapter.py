"""The chapters of the engineer's own calculations."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType

from markupsafe import Markup

from kingpost.calc.clause import Clause
from kingpost.calc.printing import printed_parts
from kingpost.calc.terms import Quantity, Step
from kingpost.calc.verification import Verification
from kingpost.positions.calculations.result import CalculationResult, Evaluated, Judged
from kingpost.positions.results import Results
from kingpost.project.calculations.model import Calculation, Taken
from kingpost.project.calculations.parser import Number
from kingpost.project.text import Text
from kingpost.records import record
from kingpost.report.formulas import Formulas, Input, Line, Worked
from kingpost.report.wording import Wording


@record
class CalculationChapter:
    result: CalculationResult
    formulas: Formulas
    mark: str | None = None

    template = "calculation"
    host = None

    @property
    def words(self) -> Wording:
        return self.formulas.words

    @property
    def calculation(self) -> Calculation:
        return self.result.calculation

    @property
    def id(self) -> str:
        return self.calculation.id

    @property
    def name(self) -> str:
        return self.words.user(self.calculation.title) or self.id

    @property
    def title(self) -> str:
        return f"{self.mark}: {self.name}" if self.mark else self.words.plain("own.title", title=self.name)

    @property
    def worked(self) -> set[str]:
        """Every check is printed, whatever its verdict."""
        return {one.id for one in self.result.verifications}

    @property
    def given(self) -> list[Evaluated]:
        """The stated and the taken values, in the order in which they are written."""
        return sorted(filter(_is_given, self.result.values.values()), key=lambda one: one.value.location)

    @property
    def without_number(self) -> list[Evaluated]:
        return [one for one in self.result.values.values() if one.gap and not _is_given(one)]

    def cited(self, texts: Iterable[Text]) -> str:
        return " ".join(map(self.words.user, texts))

    def check_title(self, verification: Verification) -> str:
        check = next(one.inequality for one in self.result.checks if one.verification.id == verification.id)
        return (self.words.user(check.title) or check.name) if check else "–"

    def define_symbols(self) -> None:
        for one in self.result.values.values():
            if one.known is not None:
                self.formulas.define(one.known, self.words.user(one.value.meaning) or self.name, self._scope)

    def steps(self) -> Worked:
        lines = []
        for one in self.result.values.values():
            if isinstance(one.known, Step) and not _is_given(one):
                line = self._line(f"{self.id}:{one.value.symbol}", one.known, one.value.cited)
                lines.append(line if one.value.meaning else replace(line, meaning=Markup()))
        return Worked({}, lines)

    def aliases(self) -> Iterator[tuple[str, str]]:
        """An equation is also known by its name as typed, and under each check that uses it."""
        users = [(one.id, self.result.behind(one)) for one in self.result.verifications]
        for owner, values in [(self.id, list(self.result.values.values())), *users]:
            for value in (one.value for one in values if not _is_given(one)):
                for name in (value.name, value.symbol):
                    yield f"equation:{owner}:{name}", f"equation:{self.id}:{value.symbol}"

    def requirement(self, check: Judged) -> str:
        """As it was typed, where a side has no number."""
        assert check.inequality is not None
        return check.inequality.text if check.comparison is None else self.formulas.in_symbols(check.comparison)

    def work(self, check: Judged) -> Worked:
        assert check.inequality is not None and check.comparison is not None
        inputs: dict[Clause | str, list[Input]] = {"own": [], "above": []}
        for term in dict.fromkeys(one for one in printed_parts(check.comparison) if isinstance(one, Quantity | Step)):
            used = self.result.values[term.symbol]
            equation = None if _is_given(used) else f"{self.id}:{term.symbol}"
            inputs["above" if equation else "own"].append(Input(self.formulas.equals(term), used.unconfirmed, equation))
        one, lines = check.verification, []
        if one.trace and one.utilisation is not None:
            line = self._line(f"{one.id}:η", one.trace.cases, check.inequality.cited)
            lines = [replace(line, sides=(*line.sides[:-1], Markup(self.words.utilisation(one.utilisation, 3))))]
            self.formulas.define(one.trace.cases, self.words("symbol.η"), self._scope)
        return Worked({source: listed for source, listed in inputs.items() if listed}, lines)

    @property
    def _scope(self) -> str:
        return f"own.{self.id}"

    def _line(self, label: str, step: Step, cited: tuple[Text, ...]) -> Line:
        line = self.formulas.line(label, step, self._scope)
        return replace(line, clause=Clause(self.cited(cited), "") if cited else None)


def calculation_chapters(
    results: Results, formulas: Formulas, marks: Mapping[str, str] = MappingProxyType({})
) -> dict[str, CalculationChapter]:
    chapters = {name: CalculationChapter(one, formulas, marks.get(name)) for name, one in results.calculations.items()}
    for chapter in chapters.values():
        chapter.define_symbols()
    return chapters


def _is_given(one: Evaluated) -> bool:
    return isinstance(one.value.definition, Number | Taken)
