"""Runs a case and sets each computed value beside the expected one."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from kingpost.project.diagnostics import ProjectError
from kingpost.records import record
from kingpost.validation.case import Case, PrintedTable, Values
from kingpost.validation.expectation import UNITS, Expectation, Row, Value
from kingpost.validation.readings import READINGS, Found, symbol_and_unit
from kingpost.validation.table_readings import TABLE_READINGS
from kingpost.validation.trial import Record, Trial, cell, records, selected

OPERATOR = re.compile(r"( [-+·/] )")


@record
class Compared:
    comparison: Values | PrintedTable
    rows: Sequence[Row]
    error: str = ""  # why values are missing

    @property
    def agrees(self) -> bool:
        return not self.error and all(row.agrees for row in self.rows)


@record
class Outcome:
    case: Case
    compared: Sequence[Compared]

    @property
    def agrees(self) -> bool:
        return bool(self.compared) and all(one.agrees for one in self.compared)

    @property
    def rows(self) -> list[Row]:
        return [row for one in self.compared for row in one.rows]

    @property
    def errors(self) -> list[str]:
        return list(dict.fromkeys(one.error for one in self.compared if one.error))


def run_case(case: Case, trial_of: Callable[[Path], Trial] = Trial) -> Outcome:
    """Whatever goes wrong in a calculation makes the case disagree; nothing is raised."""
    trial = cache(lambda project: trial_of(case.folder / project))
    compared = [_values(one, trial(one.project)) for one in case.values]
    return Outcome(case, compared + [_table(one, case, trial(one.project)) for one in case.tables])


def _values(values: Values, trial: Trial) -> Compared:
    name, *arguments = values.read.split()
    found: dict[str, Value] = {}
    error = ""
    try:
        read = READINGS[name](trial, *arguments)
        for quantity in values.expected:
            found[quantity] = evaluate(quantity, read)
    except Exception as raised:
        error = _described(raised)
    rows = [Row(one, expected, values.tolerance, found.get(one)) for one, expected in values.expected.items()]
    return Compared(values, rows, error)


def evaluate(quantity: str, found: Found) -> Value:
    """A symbol, or a sum of products of numbers, symbols and |symbols|, as in "0.7 · a / b + |c|"."""
    if quantity in found:
        return found[quantity]
    pieces = [" + ", *OPERATOR.split(quantity)]
    terms: list[float] = []
    for operator, name in zip(pieces[::2], pieces[1::2], strict=True):
        number = float(found.get(name.strip("|"), math.nan) if isinstance(cell(name), str) else name)
        number = abs(number) if name.startswith("|") else number
        if operator in (" + ", " - "):
            terms.append(number if operator == " + " else -number)
        else:
            terms[-1] *= number if operator == " · " else 1 / number
    return sum(terms)


def _table(table: PrintedTable, case: Case, trial: Trial) -> Compared:
    name, *arguments = table.read.split()
    try:
        printed = selected(records((case.folder / table.printed).read_text("utf-8")), table.where)
        computed = defaultdict(list)
        for found in TABLE_READINGS[name](trial, *arguments):
            computed[tuple(cell(found[key]) for key in table.keys)].append(found)
        rows = [
            row
            for theirs in printed
            for ours in computed[tuple(cell(theirs[key]) for key in table.keys)] or [{}]
            for row in _cells(table, theirs, ours)
        ]
    except Exception as raised:
        return Compared(table, [], _described(raised))
    miscount = f"{table.printed}: {len(rows)} values instead of {table.count}"
    return Compared(table, rows, "" if len(rows) == table.count else miscount)


def _cells(table: PrintedTable, theirs: Record, ours: Record) -> Iterator[Row]:
    place = " · ".join(theirs[key] for key in table.keys)
    for column, own in table.columns.items():
        if theirs[column]:
            symbol, unit = symbol_and_unit(column)
            expected = Expectation(theirs[column], unit, relation="≤" if table.at_most else "")
            yield Row(
                symbol, expected, table.tolerance, float(ours[own]) * UNITS[unit] if ours.get(own) else None, place
            )


def _described(error: Exception) -> str:
    if isinstance(error, ProjectError):
        return "; ".join(map(str, error.diagnostics))
    return f"{type(error).__name__}: {error}"
