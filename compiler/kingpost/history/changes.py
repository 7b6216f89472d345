"""What differs between two states of a project."""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import field, fields
from typing import Any, Literal, NamedTuple

from kingpost.calc.verification import Status
from kingpost.history.results_file import COMPONENTS, DECIMALS, FORCE_DECIMALS
from kingpost.history.snapshot import Snapshot
from kingpost.positions.results import natural_key
from kingpost.records import record

Entries = Mapping[str, Mapping[str, Any]]
Presence = Literal["added", "removed", "changed"]

_WORST_FIRST = (Status.FAIL, Status.NOT_VERIFIED, Status.EXCLUDED, Status.PASS)
_COMPARED_APART = ("id", "status", "utilisation", "combination")
_TABLE_NOISE = 1.01e-4  # the last of five digits


class InputChange(NamedTuple):
    path: str
    old: str | None  # None: absent, or at its default
    new: str | None


class Verdict(NamedTuple):
    id: str
    status: Status
    utilisation: float | None


class VerdictChange(NamedTuple):
    id: str
    old_status: Status
    new_status: Status
    old_utilisation: float | None
    new_utilisation: float | None


class UtilisationChange(NamedTuple):
    id: str
    old: float | None
    new: float | None


class Governing(NamedTuple):
    id: str
    factors: Mapping[str, float]  # none for typed forces


class CombinationChange(NamedTuple):
    id: str  # of the verification
    old: Governing
    new: Governing


class FoundationChange(NamedTuple):
    support: str
    component: str  # with its unit: Fz_kN, or under a row Fz_kN_per_m
    old: tuple[float, float] | None  # the least and greatest design value
    new: tuple[float, float] | None


class DetailChange(NamedTuple):
    id: str
    key: str
    old: str | None
    new: str | None


@record
class Changes:
    """False when nothing differs."""

    status: tuple[Status, Status] | None = None  # of the whole project
    inputs: tuple[InputChange, ...] = ()
    texts: tuple[InputChange, ...] = ()  # words, prose and presentation
    verdicts: tuple[VerdictChange, ...] = ()
    added: tuple[Verdict, ...] = ()
    removed: tuple[Verdict, ...] = ()
    utilisations: tuple[UtilisationChange, ...] = ()  # of those that keep their verdict
    combinations: tuple[CombinationChange, ...] = ()
    details: tuple[DetailChange, ...] = ()  # clause, reason, limits and place of those that keep their verdict
    foundations: tuple[FoundationChange, ...] = ()
    tables: tuple[DetailChange, ...] = ()
    positions: Mapping[str, Presence] = field(default_factory=dict)
    inputs_compared: bool = True  # otherwise `inputs`, `texts` and `positions` are empty for lack of knowledge

    def __bool__(self) -> bool:
        return any(getattr(self, one.name) for one in fields(self) if one.name != "inputs_compared")


def compare(old: Snapshot, new: Snapshot) -> Changes:
    before, after = _by_id(old, "verifications"), _by_id(new, "verifications")
    shared = [name for name in _names(before, after) if name in before and name in after]
    kept = [name for name in shared if before[name]["status"] == after[name]["status"]]
    flipped = [_flip(before[name], after[name]) for name in shared if before[name]["status"] != after[name]["status"]]
    moved = [UtilisationChange(name, before[name]["utilisation"], after[name]["utilisation"]) for name in kept]
    moved = [one for one in moved if not _same(one.old, one.new, DECIMALS)]
    complete = old.positions is not None and new.positions is not None
    positions = dict(_positions(old, new)) if complete else {}
    # Among equal cases the order of the input decides which governs. That is no change to a position.
    tied = set(old.positions or ()) - set(positions) if complete else set()
    untied = [name for name in shared if _position(name) not in tied]
    statuses = Status(old.results["status"]), Status(new.results["status"])
    return Changes(
        status=statuses if statuses[0] != statuses[1] else None,
        inputs=_entries(old.inputs, new.inputs),
        texts=_entries(old.texts, new.texts),
        verdicts=tuple(sorted(flipped, key=lambda one: _severity(one.new_status, one.new_utilisation))),
        added=_only_in(after, before),
        removed=_only_in(before, after),
        utilisations=tuple(sorted(moved, key=_largest_first)),
        combinations=tuple(_combinations(old, new, untied)),
        details=tuple(_details(before, after, [name for name in kept if _position(name) not in tied])),
        foundations=tuple(_foundations(_by_id(old, "foundations"), _by_id(new, "foundations"))),
        tables=tuple(one for one in _tables(_by_id(old, "tables"), _by_id(new, "tables")) if one.id not in tied),
        positions=positions,
        inputs_compared=complete,
    )


def names_same_combinations(old: Snapshot, new: Snapshot) -> bool:
    """`compare` knows a combination by its factors, as its generated id follows the order of the input."""
    listed = _same(dict(_by_id(old, "combinations")), dict(_by_id(new, "combinations")), 9)
    before, after = ({name: one.id for name, one in _governing(side).items()} for side in (old, new))
    return listed and before == after


def _by_id(snapshot: Snapshot, key: str) -> Entries:
    return {entry["id"]: entry for entry in snapshot.results.get(key, ())}


def _names(old: Mapping[str, object], new: Mapping[str, object]) -> list[str]:
    return sorted(old.keys() | new.keys(), key=natural_key)


def _position(name: str) -> str:
    return name.partition("/")[0]


def _same(old: Any, new: Any, decimals: int, share: float = 1e-7) -> bool:
    """Another machine may round the last digit the other way."""
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(_same(*pair, decimals, share) for pair in zip(old, new, strict=True))
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(_same(old[key], new[key], decimals, share) for key in old)
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=share, abs_tol=1.01 * 10.0**-decimals)
    return bool(old == new)


def _entries(old: Mapping[str, str] | None, new: Mapping[str, str] | None) -> tuple[InputChange, ...]:
    if old is None or new is None:
        return ()
    found = (InputChange(path, old.get(path), new.get(path)) for path in _names(old, new))
    return tuple(one for one in found if one.old != one.new)


def _positions(old: Snapshot, new: Snapshot) -> Iterator[tuple[str, Presence]]:
    before, after = old.positions or {}, new.positions or {}
    for name in _names(before, after):
        if name not in before or name not in after:
            yield name, "added" if name in after else "removed"
        elif not before[name].matches(after[name]):
            yield name, "changed"


def _flip(old: Mapping[str, Any], new: Mapping[str, Any]) -> VerdictChange:
    return VerdictChange(
        old["id"], Status(old["status"]), Status(new["status"]), old["utilisation"], new["utilisation"]
    )


def _severity(status: Status, utilisation: float | None) -> tuple[int, float]:
    return _WORST_FIRST.index(status), -math.inf if utilisation is None else -utilisation


def _largest_first(one: UtilisationChange) -> float:
    return -math.inf if one.old is None or one.new is None else -round(abs(one.new - one.old), DECIMALS)


def _only_in(own: Entries, other: Entries) -> tuple[Verdict, ...]:
    names = [name for name in _names(own, {}) if name not in other]
    found = [Verdict(name, Status(own[name]["status"]), own[name]["utilisation"]) for name in names]
    return tuple(sorted(found, key=lambda one: _severity(one.status, one.utilisation)))


def _governing(snapshot: Snapshot) -> dict[str, Governing]:
    known, found = _by_id(snapshot, "combinations"), {}
    for name, entry in _by_id(snapshot, "verifications").items():
        if combination := entry["combination"]:
            factors = known.get(combination.partition("/")[0], {}).get("factors", {})
            found[name] = Governing(combination, {case: factor for case, factor in factors.items() if factor})
    return found


def _combinations(old: Snapshot, new: Snapshot, names: list[str]) -> Iterator[CombinationChange]:
    before, after = _governing(old), _governing(new)
    for name in names:
        if name in before and name in after:
            first, second = before[name], after[name]
            if not (_same(first.factors, second.factors, 9) if first.factors or second.factors else first == second):
                yield CombinationChange(name, first, second)


def _details(old: Entries, new: Entries, names: list[str]) -> Iterator[DetailChange]:
    for name in names:
        for key in _names(old[name], new[name]):
            if key not in _COMPARED_APART and not _same(old[name].get(key), new[name].get(key), FORCE_DECIMALS):
                yield DetailChange(name, key, _shown(old[name].get(key)), _shown(new[name].get(key)))


def _foundations(old: Entries, new: Entries) -> Iterator[FoundationChange]:
    def ranges(entry: Mapping[str, Any]) -> dict[str, list[float]]:
        return {key + "_per_m" * entry.get("per_metre", False): entry[key] for key in COMPONENTS if key in entry}

    for name in _names(old, new):
        before, after = ranges(old.get(name, {})), ranges(new.get(name, {}))
        for key in _names(before, after):
            first, second = before.get(key), after.get(key)
            if not _same(first or [0.0, 0.0], second or [0.0, 0.0], FORCE_DECIMALS):
                yield FoundationChange(name, key, _pair(first), _pair(second))


def _pair(values: list[float] | None) -> tuple[float, float] | None:
    return (values[0], values[1]) if values else None


def _tables(old: Entries, new: Entries) -> Iterator[DetailChange]:
    for name in _names(old, new):
        before, after = old.get(name, {}), new.get(name, {})
        for key in _names(before, after) if before and after else ["cases"]:
            if not before or not after or not _same(before.get(key), after.get(key), 12, _TABLE_NOISE):
                yield DetailChange(name, key, _shown(before.get(key)), _shown(after.get(key)))


def _shown(value: object) -> str | None:
    return value if value is None or isinstance(value, str) else json.dumps(value, ensure_ascii=False)
