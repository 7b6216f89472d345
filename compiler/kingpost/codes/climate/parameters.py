"""The code's values and the building's measures, as terms of a formula."""

import numpy as np

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Constant, Quantity, Step, step
from kingpost.calc.units import DEGREE, ONE, M
from kingpost.codes.building import Building
from kingpost.codes.profile import Profile
from kingpost.records import record

Named = Quantity | Step


@record
class Coefficient:
    """A pressure coefficient, and whether it rests on a table that is unconfirmed."""

    term: Named
    source: Clause | str
    unconfirmed: bool
    entry: tuple[str, str, Named, str] | None = None  # the table, column, place and rule where it was looked up

    @property
    def value(self) -> float:
        return float(self.term.value)


def looked_up(code: Profile, symbol: str, table: str, column: str, at: Named, rule: str) -> Coefficient:
    """Linear between the rows that the table lists under `at`, and level beyond the first and the last."""
    key, clause = f"{table}.{column}", code.clauses[rule]
    rows, values, place = code[f"{table}.at"], code[key], float(at.value) / at.unit.factor
    upper = int(np.searchsorted(rows, place).clip(1, len(rows) - 1))
    (start, end), (first, last) = rows[upper - 1 : upper + 1], values[upper - 1 : upper + 1]
    unconfirmed, source = key in code.unconfirmed, code.source(key, rule)
    entry = (table, column, at, rule)
    code.printed_as.setdefault(key, ("c_pe", clause))
    if first == last or not start + 1e-9 < place < end - 1e-9:
        nearest = first if place < (start + end) / 2 else last
        return Coefficient(Quantity(symbol, nearest, ONE, source, unconfirmed), source, unconfirmed, entry)
    share = (at - Constant(start, at.unit)) / (Constant(end, at.unit) - Constant(start, at.unit))
    return Coefficient(step(symbol, first + (Constant(last) - first) * share, clause), source, unconfirmed, entry)


def measure(symbol: str, length: float) -> Quantity:
    return Quantity(symbol, length, M, "building")


def pitch_of(building: Building) -> Quantity:
    return Quantity("α_roof", building.pitch, DEGREE, "building")


def altitude_of(altitude: float | None) -> Quantity:
    assert altitude is not None, "the reader asks for it wherever a formula does"
    return Quantity("a_s", altitude, M, "stated")
