"""The changes as lists in English, in the order in which a checking engineer asks for them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from kingpost.calc.numbers import rounded_utilisation
from kingpost.calc.verification import Status
from kingpost.history.changes import Changes, FoundationChange, Governing, InputChange, UtilisationChange
from kingpost.history.results_file import DECIMALS, FORCE_DECIMALS

LABELS = {Status.FAIL: "FAIL", Status.NOT_VERIFIED: "NOT VERIFIED", Status.EXCLUDED: "excluded", Status.PASS: "pass"}
ABSENT = "(none)"
_UNSTATED = "(not stated)"
_KEYS_IN_A_ROW = range(3, 9)


class Row(NamedTuple):
    name: str
    old: str
    new: str


class ChangeList(NamedTuple):
    title: str
    subject: str  # what the names are
    rows: Sequence[Row]
    quotes_input: bool = True  # whether `old` and `new` may hold the user's own text


def change_lists(changes: Changes) -> list[ChangeList]:
    combinations = [Row(one.id, _sum(one.old), _sum(one.new)) for one in changes.combinations]
    details = [Row(f"{one.id} {one.key}", one.old or ABSENT, one.new or ABSENT) for one in changes.details]
    tables = [Row(f"{one.id} {one.key}", one.old or ABSENT, one.new or ABSENT) for one in changes.tables]
    quiet = [*_added(changes, Status.PASS), *_removed(changes, Status.PASS)]
    lists = [
        ChangeList("Verdicts", "Verification", list(_verdicts(changes)), False),
        ChangeList("Inputs", "Input", _entries(changes.inputs)),
        ChangeList("Utilisations", "Verification", list(map(_utilisation, changes.utilisations)), False),
        ChangeList("Governing combinations", "Verification", combinations),
        ChangeList("Foundation loads", "Support", list(map(_foundation, changes.foundations)), False),
        ChangeList("Passing verifications added or removed", "Verification", quiet, False),
        ChangeList("Clauses, reasons and limits", "Verification", details),
        ChangeList("Capacity tables", "Table", tables),
        ChangeList("Texts and presentation", "Text", _entries(changes.texts)),
    ]
    return [one for one in lists if one.rows]


def _verdicts(changes: Changes) -> Iterator[Row]:
    """A new part that fails matters as much as an old one that begins to, and so does a failure that vanishes."""
    for status in LABELS:
        for one in changes.verdicts:
            if one.new_status is status:
                yield Row(one.id, _verdict(one.old_status, one.old_utilisation), _verdict(status, one.new_utilisation))
        if status is not Status.PASS:
            yield from _added(changes, status)
    for status in LABELS:
        if status is not Status.PASS:
            yield from _removed(changes, status)


def _added(changes: Changes, status: Status) -> list[Row]:
    return [Row(one.id, ABSENT, _verdict(status, one.utilisation)) for one in changes.added if one.status is status]


def _removed(changes: Changes, status: Status) -> list[Row]:
    return [Row(one.id, _verdict(status, one.utilisation), ABSENT) for one in changes.removed if one.status is status]


def _verdict(status: Status, utilisation: float | None) -> str:
    return LABELS[status] if utilisation is None else f"{LABELS[status]} {_ratio(utilisation, 2)}"


def _ratio(utilisation: float | None, decimals: int) -> str:
    return ABSENT if utilisation is None else f"{rounded_utilisation(utilisation, decimals):.{decimals}f}"


def _utilisation(one: UtilisationChange) -> Row:
    """With as many decimals as it takes to see the change."""
    decimals = next((count for count in (2, 3) if _ratio(one.old, count) != _ratio(one.new, count)), DECIMALS)
    return Row(one.id, _ratio(one.old, decimals), _ratio(one.new, decimals))


def _sum(governing: Governing) -> str:
    terms = " + ".join(f"{factor:g} {case}" for case, factor in governing.factors.items())
    return f"{governing.id} ({terms})" if terms else governing.id


def _foundation(one: FoundationChange) -> Row:
    component, _, unit = one.component.replace("_per_", "/").partition("_")
    old, new = (
        f"{ends[0]:.{FORCE_DECIMALS}f} to {ends[1]:.{FORCE_DECIMALS}f} {unit}" if ends else ABSENT
        for ends in (one.old, one.new)
    )
    return Row(f"{one.support} {component}", old, new)


def _entries(entries: Iterable[InputChange]) -> list[Row]:
    """Altered values come first, lest a new position bury them. The keys of a new or removed item share a row."""
    rows, items = [], defaultdict[tuple[str, bool], list[tuple[str, str]]](list)
    for one in entries:
        if one.old is not None and one.new is not None:
            rows.append(Row(one.path, one.old, one.new))
        else:
            match = re.fullmatch(r"(.*)(\.\w+)", one.path)
            item, key = match.groups() if match else (one.path, "")
            items[item, one.old is None].append((key, one.old or one.new or '""'))
    for (item, is_new), values in items.items():
        if len(values) in _KEYS_IN_A_ROW:
            values = [("", ", ".join(f"{key[1:]} {value}" for key, value in values))]
        rows += [Row(item + key, *((_UNSTATED, value) if is_new else (value, _UNSTATED))) for key, value in values]
    return rows
