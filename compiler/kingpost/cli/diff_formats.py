"""The changes for a terminal, a pull request or a program."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import fields

from kingpost.cli.terminal import printable
from kingpost.history.change_lists import LABELS, ChangeList, Row, change_lists
from kingpost.history.changes import Changes

_FORMAT = 1
_MOST_ROWS = 12
_WIDEST = 48  # a longer cell does not push the others aside
_RESULTS_ONLY = "Only results were compared: a results file holds no inputs."


def text_lines(changes: Changes, old: str, new: str, every: bool) -> Iterator[str]:
    yield printable(f"{old} -> {new}: {_outcome(changes)}")
    yield from list_lines(changes, None if every else "--all prints them")
    if changes.positions:
        yield ""
        yield from (printable(f"Positions {how}: {', '.join(names)}") for how, names in _positions(changes))
    if not changes.inputs_compared:
        yield from [""] * bool(changes) + [_RESULTS_ONLY]


def list_lines(changes: Changes, way_to_all: str | None) -> Iterator[str]:
    """Long lists are cut if there is a way to see them in full."""
    for one in change_lists(changes):
        rows = one.rows[:_MOST_ROWS] if way_to_all and len(one.rows) > _MOST_ROWS + 1 else one.rows
        widths = [max((len(row[n]) for row in rows if len(row[n]) <= _WIDEST), default=0) for n in range(2)]
        yield from ("", f"{one.title} ({len(one.rows)})")
        yield from (printable(f"  {row.name:{widths[0]}}  {row.old:{widths[1]}} -> {row.new}") for row in rows)
        if len(rows) < len(one.rows):
            yield f"  ... and {len(one.rows) - len(rows)} more; {way_to_all}"


def markdown_lines(changes: Changes, old: str, new: str, every: bool) -> Iterator[str]:
    yield f"## {_code(old)} → {_code(new)}: {_outcome(changes)}"
    for one in change_lists(changes):
        count = len(one.rows) if every else _MOST_ROWS
        yield from ("", f"### {one.title} ({len(one.rows)})", "", *_table(one, one.rows[:count]))
        if rest := one.rows[count:]:
            yield from ("", f"<details><summary>{len(rest)} more</summary>", "", *_table(one, rest), "", "</details>")
    for how, names in _positions(changes):
        yield from ("", f"Positions {how}: {', '.join(map(_code, names))}")
    if not changes.inputs_compared:
        yield from ("", _RESULTS_ONLY)


def as_json(changes: Changes, old: str, new: str) -> str:
    content = {"format": _FORMAT, "old": old, "new": new, "same": not changes}
    content |= {one.name: _plain(getattr(changes, one.name)) for one in fields(changes)}
    return json.dumps(content, indent=2)


def _outcome(changes: Changes) -> str:
    if changes.status:
        return "the project's status changes from {} to {}".format(*(LABELS[one] for one in changes.status))
    if not changes:
        return "no change"
    return "changed; the project's status is the same"


def _positions(changes: Changes) -> Iterator[tuple[str, list[str]]]:
    for how in ("changed", "added", "removed"):
        if names := [name for name, own in changes.positions.items() if own == how]:
            yield how, names


def _table(one: ChangeList, rows: Sequence[Row]) -> Iterator[str]:
    yield from (f"| {one.subject} | Old | New |", "|---|---|---|")
    for name, *values in rows:
        cells = [_code(name), *(map(_code, values) if one.quotes_input else values)]
        yield "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def _code(text: str) -> str:
    """Only in a code span is a text safe from a forge's links, mentions and emoji as well as from Markdown."""
    text = printable(text).strip() or '""'
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def _plain(value: object) -> object:
    if not isinstance(value, tuple):
        return value
    items = list(map(_plain, value))
    return dict(zip(value._fields, items, strict=True)) if hasattr(value, "_fields") else items
