"""What every kind of explanation needs: the wording, the input, and the printer of the report's formulas."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from markupsafe import Markup

from kingpost.calc.printing import Notation, print_step, print_value, printed_parts
from kingpost.calc.terms import Quantity, Step, Term
from kingpost.calc.units import DEGREE
from kingpost.calc.verification import Status, Verification
from kingpost.positions.results import Results
from kingpost.project.diagnostics import Location
from kingpost.project.model import Project
from kingpost.records import record
from kingpost.report.explain.citations import Written
from kingpost.report.explain.model import Explanation, Leaf, Source, WorkedStep
from kingpost.report.formulas import Formulas
from kingpost.report.wording import NO_BREAK_SPACE, Wording

SourceOf = Callable[[Quantity], Source]


class TextNotation(Notation):
    """With the language's decimal mark, and no break between a number and its unit."""

    def __init__(self, words: Wording) -> None:
        self._words = words

    def number(self, digits: str, exponent: int, unit: str) -> str:
        gap = "" if unit in ("", DEGREE.label) else NO_BREAK_SPACE
        return super().number(self._words.digits(digits), exponent, "") + gap + unit


@record
class Desk:
    results: Results
    words: Wording

    @property
    def project(self) -> Project:
        return self.results.project

    @cached_property
    def written(self) -> Written:
        return Written(self.project)

    @cached_property
    def formulas(self) -> Formulas:
        return Formulas(self.words)

    @cached_property
    def notation(self) -> Notation:
        return TextNotation(self.words)

    def place(self, location: Location) -> str:
        """As the user would type it, so that a terminal or an editor can open it."""
        return f"{self.project.folder / location.file}:{location.line}"

    def heading(self, one: Verification, title: str, remarks: Iterable[str]) -> Explanation:
        t = self.words
        ratio = "" if one.utilisation is None else f"η = {t.utilisation(one.utilisation, 3)}, "
        clause = one.clause if one.position in self.results.calculations else t.cite(one.clause)  # own words stay
        verdict = ratio + t.plain(f"status.{one.status}") + (f" ({clause})" if clause else "")
        why = []
        if one.status is Status.EXCLUDED:
            why = [t.plain("explain.reason", reason=t.user(self.results.exclusion(one)))]
        elif one.reason:
            why = [t.plain("explain.reason", reason=t.plain(f"reason.{one.reason}") + t.breaches(one))]
        return Explanation(one.id, title, verdict, [*why, *remarks])

    def worked(self, explanation: Explanation, one: Verification, source_of: SourceOf, scope: str = "") -> Explanation:
        if one.trace is None:
            return explanation
        leaves, (*steps, last) = self.derive([one.trace.step()], source_of, scope)
        return replace(explanation, leaves=leaves, steps=[*steps, self.judged(last, one)])

    def judged(self, last: WorkedStep, one: Verification) -> WorkedStep:
        assert one.utilisation is not None
        result = f"{self.words.utilisation(one.utilisation, 3)} {'≤' if one.status is Status.PASS else '>'} 1"
        return replace(last, sides=[*last.sides[: max(1, len(last.sides) - 1)], result])

    def derive(self, roots: Sequence[Term], source_of: SourceOf, scope: str) -> tuple[list[Leaf], list[WorkedStep]]:
        leaves, steps = list[Leaf](), list[WorkedStep]()
        for term in _named_terms(roots, set()):
            meaning = self.meaning(term.symbol, scope)
            if isinstance(term, Quantity):
                leaf = Leaf(term.symbol, self.value(term), meaning, source_of(term), term.unconfirmed)
                leaves += [leaf] * (leaf not in leaves)
            elif (step := self.step(term, meaning, self.words.cite(term.clause))) not in steps:
                steps.append(step)
        return leaves, steps

    def step(self, step: Step, meaning: str, clause: str) -> WorkedStep:
        printed = print_step(step, self.notation)
        sides = dict.fromkeys([printed.symbol, printed.formula, printed.numbers, printed.result])
        return WorkedStep(meaning, clause, list(sides), printed.conditions)

    def value(self, term: Quantity | Step) -> str:
        return print_value(term, self.notation)

    def meaning(self, symbol: str, scope: str = "") -> str:
        return as_text(self.formulas.meaning(symbol, scope)) if self.formulas.knows(symbol, scope) else ""


def as_text(html: str) -> str:
    """A sentence of the report, with its subscripts after an underscore."""
    return Markup(str(html).replace("<sub>", "_")).striptags()


def _named_terms(roots: Iterable[Term], seen: set[Term]) -> Iterator[Quantity | Step]:
    """Each after those that it uses. A branch that was not taken brings in none."""
    for term in (part for root in roots for part in printed_parts(root)):
        if isinstance(term, Quantity | Step) and term not in seen:
            seen.add(term)
            yield from _named_terms(term.operands, seen)
            yield term
