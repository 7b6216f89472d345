"""Verifications: a step compared with its limit, and the search for the case that governs."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kingpost.calc.terms import Step, pick
from kingpost.calc.units import Unit
from kingpost.records import record

LIMIT = 1.0
# Cases closer than this count as equal and the first governs, so that rounding noise never renames a combination.
_TIE_DECIMALS = 8


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_VERIFIED = "not_verified"
    EXCLUDED = "excluded"


@record
class Check:
    """A utilisation for every combination (rows) and station (columns), and where it applies."""

    name: str
    utilisation: Step
    applies: ArrayLike = True
    details: Mapping[str, NDArray[np.intp]] = field(default_factory=dict)  # for the report to say of a governing case


@record
class Trace:
    """One of the governing cases of a check. It becomes a formula of plain numbers only when it is printed."""

    cases: Step
    count: int
    index: int

    def step(self) -> Step:
        return pick(self.cases, (self.count,), self.index)


@dataclass(frozen=True)
class Breach:
    """A size that lies outside the range of a method."""

    name: str
    value: float
    limit: float
    unit: Unit


@dataclass(frozen=True)
class Verification:
    position: str
    part: str
    check: str
    status: Status
    clause: str | None = None
    utilisation: float | None = None
    combination: str | None = None
    reason: str | None = None  # a key for why it is not verified
    x: float | None = None  # of the governing station, in mm from the part's start
    trace: Trace | None = field(default=None, repr=False, compare=False)
    details: Mapping[str, int] = field(default_factory=dict, repr=False, compare=False)
    borne_by: str | None = field(default=None, repr=False)  # the member, where the part is a support or an opening
    breaches: tuple[Breach, ...] = ()  # the limits behind `reason`

    @property
    def member(self) -> str:
        return self.borne_by or self.part

    @property
    def id(self) -> str:
        return f"{self.position}/{self.part}/{self.check}"


@record
class Governing:
    part: int
    combination: int
    station: int
    utilisation: float
    trace: Trace


def governing_cases(check: Check, part_of_station: NDArray[np.intp], combination_count: int) -> Iterator[Governing]:
    """The worst case of each part to which the check applies. NaN is worse than any number."""
    shape = (combination_count, len(part_of_station))
    applies = np.broadcast_to(check.applies, shape)
    if not applies.any():
        return
    values = np.broadcast_to(check.utilisation.value, shape)
    rank = values if (values > -np.inf).all() else np.where(np.isfinite(values), values, np.inf)
    if not applies.all():
        rank = np.where(applies, rank, -np.inf)
    worst = _tied(rank.max(axis=0))
    worst_of_part = np.full(part_of_station.max() + 1, -np.inf)
    np.maximum.at(worst_of_part, part_of_station, worst)
    leading = np.flatnonzero((worst == worst_of_part[part_of_station]) & (worst > -np.inf))
    rows = _tied(rank[:, leading]).argmax(axis=0)
    order = np.lexsort((rows, part_of_station[leading]))
    parts, firsts = np.unique(part_of_station[leading[order]], return_index=True)
    rows, stations = rows[order[firsts]], leading[order[firsts]]
    cases = pick(check.utilisation, shape, (rows, stations))
    found = zip(parts.tolist(), rows.tolist(), stations.tolist(), values[rows, stations].tolist(), strict=True)
    for index, (part, row, station, utilisation) in enumerate(found):
        yield Governing(part, row, station, utilisation, Trace(cases, len(stations), index))


def _tied(values: NDArray[np.float64]) -> NDArray[np.float64]:
    with np.errstate(over="ignore"):
        # Rounding up keeps a case just over the limit ahead of one just under it.
        return np.asarray(np.ceil(values * 10**_TIE_DECIMALS))


def judge(position: str, part: str, check: Check, case: Governing, combination: str, x: float) -> Verification:
    clause = str(check.utilisation.clause)
    if not math.isfinite(case.utilisation):
        return Verification(position, part, check.name, Status.NOT_VERIFIED, clause, None, combination, "no_number")
    status = Status.PASS if case.utilisation <= LIMIT else Status.FAIL
    details = {name: int(values[case.combination, case.station]) for name, values in check.details.items()}
    return Verification(
        position, part, check.name, status, clause, case.utilisation, combination, None, x, case.trace, details
    )


def overall_status(verifications: Iterable[Verification]) -> Status:
    found = {verification.status for verification in verifications}
    return next(
        (status for status in (Status.FAIL, Status.NOT_VERIFIED, Status.PASS) if status in found), Status.EXCLUDED
    )


def most_utilised(verifications: Iterable[Verification], only_failing: Collection[str] = ()) -> Verification | None:
    """The checks named in `only_failing` have no say while they pass."""
    counted = (one for one in verifications if one.check not in only_failing or one.status is Status.FAIL)
    rated = [verification for verification in counted if verification.utilisation is not None]
    rated = [one for one in rated if one.status is Status.FAIL] or rated
    near = max((one.utilisation or 0 for one in rated), default=0) - 1e-5  # rounding all of them would be slow
    leading = [one for one in rated if not (one.utilisation or 0) < near]
    return max(leading, key=lambda one: round(one.utilisation or 0, 6), default=None)
