"""Pieces that the messages about the input share."""

import json
from collections.abc import Collection, Iterable
from difflib import get_close_matches

NOT_AVAILABLE = "not available in this version"
_LONGEST_QUOTE = 80
_LONGEST_LIST = 12


def quoted(text: str) -> str:
    """The user's text on one line, with control characters escaped."""
    return json.dumps(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...", ensure_ascii=False)


def shown(value: object) -> str:
    """A value as its author would recognise it."""
    match value:
        case bool():
            return str(value).lower()
        case str():
            return quoted(value)
        case list():
            return "a list"
        case dict():
            return "a table"
        case int() if value.bit_length() > 128:
            return "a huge number"
    return str(value)


def listed(names: Iterable[object]) -> str:
    words = [str(name) for name in names]
    more = f" and {len(words) - _LONGEST_LIST} more" if len(words) > _LONGEST_LIST else ""
    return ", ".join(words[:_LONGEST_LIST]) + more


def closest(name: str, known: Iterable[str]) -> str | None:
    by_folded = {option.casefold(): option for option in known}
    matches = get_close_matches(name[:_LONGEST_QUOTE].casefold(), by_folded, n=1, cutoff=0.65)
    return by_folded[matches[0]] if matches else None


def suggestion(name: str, known: Collection[str]) -> str:
    """The tail of a message: the likely intention, else the choices if they are few."""
    # One number resembles another by chance only.
    if not name.isdigit() and (match := closest(name, known)):
        return f"; did you mean {quoted(match)}?"
    return f"; choose from {listed(known)}" if 0 < len(known) <= _LONGEST_LIST else ""


def letters(number: int) -> str:
    """A to Z, then AA."""
    before, last = divmod(number - 1, 26)
    return (letters(before) if before else "") + chr(ord("A") + last)
