"""Evaluates the cases of a capacity table on arrays, in batches that share their choices."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kingpost.calc.terms import Quantity, Term, walk
from kingpost.codes.capacity.kind import Cases, Choice, Number, Outcome
from kingpost.fem.model import Floats
from kingpost.project.capacity.model import CapacityTable
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.project.model import Project
from kingpost.records import record

Mask = NDArray[np.bool_]
Words = NDArray[np.object_]

_NO_NUMBER = "no_number"


@record
class Factor:
    """A value from the code or a catalogue, and the choices for which it was used."""

    quantity: Quantity
    choices: Mapping[str, str]


@record
class TableResult:
    table: CapacityTable
    figures: Mapping[str, Floats]  # NaN outside the method
    conditions: Mapping[str, Mask]  # false outside the method
    remarks: Mapping[str, Words]
    reasons: Words  # why a case is outside the method; else empty
    factors: tuple[Factor, ...]
    worked: int | None  # None where no case is inside
    worked_outcome: Outcome | None

    @cached_property
    def inside(self) -> Mask:
        return np.asarray(self.reasons == "")

    @cached_property
    def usable(self) -> Mask:
        return np.asarray(np.all([self.inside, *self.conditions.values()], axis=0))

    @cached_property
    def outside_counts(self) -> Mapping[str, int]:
        return Counter(self.reasons[~self.inside].tolist())

    @cached_property
    def broken_counts(self) -> Mapping[str, int]:
        """Of the conditions that any case breaks."""
        return {key: count for key, holds in self.conditions.items() if (count := int((self.inside & ~holds).sum()))}


def calculate_table(project: Project, table: CapacityTable) -> TableResult:
    kind, count = table.kind, len(table)
    numbers = {one.key: np.array(table.columns[one.key]) for one in kind.inputs if isinstance(one, Number)}
    figures = {one.key: np.full(count, np.nan) for one in kind.figures}
    conditions = {one.key: np.zeros(count, dtype=bool) for one in kind.conditions}
    remarks = {one.key: np.full(count, "", dtype=object) for one in kind.remarks}
    reasons = np.full(count, "", dtype=object)
    factors = []
    for rows in _batches(table):
        cases = _cases(project, table, rows[0], {key: values[rows] for key, values in numbers.items()})
        outcome = kind.evaluate(cases)
        for reason, applies in reversed(list(outcome.outside.items())):
            reasons[rows] = np.where(applies, reason, reasons[rows])
        for key, term in outcome.terms.items():
            if key in figures:
                figures[key][rows] = term.value
            else:
                conditions[key][rows] = _holds(term)
        for key, words in outcome.remarks.items():
            remarks[key][rows] = words
        factors += _factors(cases, outcome)
    sound = np.all([np.isfinite(values) & (values >= 0) for values in figures.values()], axis=0)
    reasons[~sound & (reasons == "")] = _NO_NUMBER
    outside = reasons != ""
    for blank, results in ((np.nan, figures), (False, conditions), ("", remarks)):
        for values in results.values():
            values[outside] = blank
    worked = _worked_case(table, ~outside, np.all([~outside, *conditions.values()], axis=0))
    shown = None if worked is None else evaluate_case(project, table, worked)
    return TableResult(table, figures, conditions, remarks, reasons, tuple(factors), worked, shown)


def evaluate_case(project: Project, table: CapacityTable, row: int) -> Outcome:
    """In plain numbers, ready to be printed."""
    numbers = {one.key: np.array(table.columns[one.key][row]) for one in table.kind.inputs if isinstance(one, Number)}
    return table.kind.evaluate(_cases(project, table, row, numbers))


def _holds(comparison: Term) -> Mask:
    """A value typed exactly at its limit must not fail through the rounding of, say, a cosine."""
    left, right = (side.value for side in comparison.operands)
    return np.asarray(comparison.value | np.isclose(left, right, rtol=1e-12, atol=0))


def _batches(table: CapacityTable) -> list[list[int]]:
    choices = [table.columns[one.key] for one in table.kind.inputs if isinstance(one, Choice)]
    batches = defaultdict(list)
    for row, *words in zip(range(len(table)), *choices, strict=True):
        batches[tuple(words)].append(row)
    return list(batches.values())


def _cases(project: Project, table: CapacityTable, first: int, numbers: Mapping[str, Floats]) -> Cases:
    inputs = table.kind.inputs
    return Cases(
        project.profile,
        project.service_class,
        {
            one.key: Quantity(one.symbol, numbers[one.key], one.unit, "stated")
            for one in inputs
            if isinstance(one, Number)
        },
        {one.key: str(table.columns[one.key][first]) for one in inputs if isinstance(one, Choice)},
        table.materials,
        sheets=project.sheets,
    )


def _factors(cases: Cases, outcome: Outcome) -> list[Factor]:
    terms = dict.fromkeys(term for root in outcome.terms.values() for term in walk(root))
    return [Factor(term, cases.choices) for term in terms if isinstance(term, Quantity) and not term.value.ndim]


def _worked_case(table: CapacityTable, inside: Mask, usable: Mask) -> int | None:
    """The engineer's choice, else the first that may be built, else the first with a number."""
    if table.worked is None:
        return next((int(mask.argmax()) for mask in (usable, inside) if mask.any()), None)
    if not inside[table.worked]:
        message = f"worked: case {table.worked + 1} is outside the method's range and has no result; choose another"
        raise ProjectError([Diagnostic(table.worked_at, message)])
    return table.worked
