"""Evaluates each own calculation's values, and gives each of its checks a verdict."""

import math
from dataclasses import field, replace

from kingpost.calc.dimensions import described
from kingpost.calc.printing import printed_parts
from kingpost.calc.terms import Constant, Operation, Quantity, Step, Term
from kingpost.calc.units import ONE, Unit
from kingpost.calc.verification import LIMIT, Status, Trace, Verification
from kingpost.positions.calculations.result import CHECK, NO_CHECK, CalculationResult, Evaluated, Gap, Judged
from kingpost.positions.calculations.slips import has_negative_ratio, negative_addends
from kingpost.positions.calculations.sources import Sources, UnknownSource
from kingpost.positions.calculations.terms import TermBuilder
from kingpost.positions.results import Results
from kingpost.project.calculations.model import Calculation, Inequality, Taken, Value
from kingpost.project.calculations.parser import Number, symbols_in
from kingpost.project.calculations.tokens import FormulaError
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.records import record

_DECIMALS = 12  # of a utilisation, so that 0.1 + 0.2 <= 0.3 holds
_POLE = 1e12  # tan(90°) is a finite float
_CAUSES = {
    "/": "a division by zero",
    "sqrt": "the root of a negative number",
    "ln": "the logarithm of a number that is not positive",
    "^": "a power that has no value",
    "tan": "the tangent of a right angle",
    "arcsin": "the arcsine of a number beyond 1",
    "arccos": "the arccosine of a number beyond 1",
}


def with_calculations(results: Results) -> Results:
    """Raises ProjectError where dimensions do not fit, or a value is taken from something that does not exist."""
    done: dict[str, CalculationResult] = {}
    sources, found = Sources(results, done), list[Diagnostic]()
    calculations = results.project.calculations
    serving = {subject for one in calculations.values() if not one.excluded for subject in one.subjects}
    for name, calculation in calculations.items():
        done[name] = _Evaluation(calculation, sources, found).result(name in serving)
    if errors := [one for one in found if one.severity == "error"]:
        raise ProjectError(errors)
    return replace(results, calculations=done, warnings=(*results.warnings, *found)) if done else results


@record
class _Evaluation:
    calculation: Calculation
    sources: Sources
    diagnostics: list[Diagnostic]
    terms: TermBuilder = field(default_factory=TermBuilder)
    values: dict[str, Evaluated] = field(default_factory=dict)

    def result(self, serves_another: bool) -> CalculationResult:
        for symbol, value in self.calculation.values.items():
            self.values[symbol] = one = self._evaluate(value)
            if one.term is not None:
                self.terms.add(one.term)
        checks = [self._judge(one) for one in self.calculation.checks]
        if not checks and (self.calculation.excluded or not serves_another):
            checks = [Judged(self._verdict(NO_CHECK, None, Status.NOT_VERIFIED, "own_no_check"))]
        return CalculationResult(self.calculation, self.values, tuple(checks))

    def _evaluate(self, value: Value) -> Evaluated:
        definition = value.definition
        try:
            if isinstance(definition, Taken):
                return self._take(value, definition)
            if isinstance(definition, Number):
                return Evaluated(
                    value, Quantity(value.symbol, definition.value, _unit(value, definition.unit), "stated")
                )
            if all(symbol in self.terms for symbol in value.uses):
                step = self.terms.step(value.symbol, definition, value.unit)
                return Evaluated(value, step, self._gap(step.expression, value))
        except FormulaError as fault:
            self.diagnostics.append(Diagnostic(value.location, fault.message(value.name, value.text)))
        except UnknownSource as fault:
            self.diagnostics.append(Diagnostic(value.location, f"{value.name}: {fault}"))
        return Evaluated(value, None, "own_source")

    def _take(self, value: Value, taken: Taken) -> Evaluated:
        found = self.sources.find(taken)
        if found.warning:
            self.diagnostics.append(Diagnostic(value.location, f"{value.name}: {found.warning}", "warning"))
        if found.term is None:
            return Evaluated(value, None, found.gap, found.origin)
        number, unit = float(found.term.value), _unit(value, found.term.unit)
        term: Quantity | Step = Quantity(value.symbol, number, unit, "model")
        if found.origin.kind == "material" and found.unconfirmed:
            # Under the catalogue's own symbol it enters the report's list of unconfirmed values.
            term = Step(value.symbol, found.term, None, unit)
        gap = found.gap or (None if math.isfinite(number) else "own_no_number")
        return Evaluated(value, term, gap, found.origin, found.unconfirmed)

    def _gap(self, expression: Term, owner: Value | Inequality) -> Gap | None:
        """Every part counts: 1/(1/0) and min(1/0, 2) have a finite result, and no meaning."""
        parts = list(printed_parts(expression))
        for part in parts:
            if isinstance(part, Quantity | Step) and (gap := self.values[part.symbol].gap):
                return gap
        for part in reversed(parts):
            if isinstance(part, Operation) and not abs(part.value) < (_POLE if part.operator == "tan" else math.inf):
                cause = _CAUSES.get(part.operator, "a result that is too large")
                self.diagnostics.append(Diagnostic(owner.location, f"{owner.name} has no number: {cause}", "warning"))
                return "own_no_number"
        return None

    def _judge(self, check: Inequality) -> Judged:
        comparison = self._comparison(check)
        if comparison is None or (gap := self._gap(comparison, check)):
            reason: str | None = "own_source" if comparison is None else gap
            return Judged(self._verdict(check.name, check, Status.NOT_VERIFIED, reason), check)
        demand, limit = comparison.operands[:: 1 if check.comparison.operator == "<=" else -1]
        is_one = isinstance(limit, Constant) and limit.unit == ONE and limit.number == 1 and not limit.symbol
        ratio = Step("η", demand if is_one else demand / limit, None, ONE)
        utilisation = round(float(ratio.value), _DECIMALS) + 0.0
        if limit.value <= 0 or demand.value < 0 or not math.isfinite(utilisation):
            # No quotient says how near the limit is. A true inequality may be true only by a sign convention.
            status = Status.NOT_VERIFIED if comparison.value else Status.FAIL
            reason = "own_negative" if limit.value > 0 > demand.value else "own_limit"
            return Judged(self._verdict(check.name, check, status, reason), check, comparison)
        if utilisation <= LIMIT and has_negative_ratio(demand):
            return Judged(self._verdict(check.name, check, Status.NOT_VERIFIED, "own_negative_term"), check, comparison)
        self._warn_of_signs(check, demand)
        verdict = self._verdict(check.name, check, Status.PASS if utilisation <= LIMIT else Status.FAIL, None)
        if verdict.status is not Status.EXCLUDED:
            verdict = replace(verdict, utilisation=utilisation, trace=Trace(ratio, 1, 0))
        return Judged(verdict, check, comparison)

    def _warn_of_signs(self, check: Inequality, demand: Term) -> None:
        """The engineer chose the sign of a stated value, but may not know that of a taken one."""
        for symbol in negative_addends(demand):
            if (one := self.values.get(symbol)) and one.origin:
                name = one.value.name
                fault = f"{check.name}: {name} is negative and lessens the demand; write abs({name}) if it should add"
                self.diagnostics.append(Diagnostic(check.location, fault, "warning"))

    def _comparison(self, check: Inequality) -> Term | None:
        try:
            if all(symbol in self.terms for symbol in symbols_in(check.comparison)):
                return self.terms.build(check.comparison)
        except FormulaError as fault:
            self.diagnostics.append(Diagnostic(check.location, fault.message(check.name, check.text)))
        return None

    def _verdict(self, part: str, check: Inequality | None, status: Status, reason: str | None) -> Verification:
        if self.calculation.excluded:
            return Verification(self.calculation.id, part, CHECK, Status.EXCLUDED)
        language = self.sources.results.project.languages[0]
        clause = " ".join(text.in_language(language) for text in check.cited) if check else ""
        return Verification(self.calculation.id, part, CHECK, status, clause or None, reason=reason)


def _unit(value: Value, own: Unit) -> Unit:
    if value.unit and value.unit.dimension != own.dimension:
        wanted = f'its unit "{value.unit.label}" is that of {described(value.unit.dimension)}'
        raise FormulaError(0, f"this is {described(own.dimension)}, but {wanted}")
    return value.unit or own
