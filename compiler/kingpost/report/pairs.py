"""Text in two languages. Both wordings travel in one string, between marks, until it is known how to print them.

The marks are lone surrogates. No UTF-8 file, TOML escape or character reference yields one, so a project cannot
forge them.
"""

import re
from collections.abc import Sequence

from markupsafe import Markup

_OPEN, _BETWEEN, _CLOSE = map(chr, range(0xD800, 0xD803))
_MARKS = _OPEN + _BETWEEN + _CLOSE
_FLAT = re.compile(f"{_OPEN}([^{_MARKS}]*){_BETWEEN}([^{_MARKS}]*){_CLOSE}")
# Links are resolved last, which puts their pair inside that of a message.
_WORDING = f"(?:[^{_MARKS}]++|{_OPEN}[^{_OPEN}{_CLOSE}]*+{_CLOSE})*+"
PAIR = re.compile(f"{_OPEN}{_WORDING}{_BETWEEN}{_WORDING}{_CLOSE}")
_FIGURES_ONWARDS = re.compile(r"\s(?=[^\s<>&]*\d[^<>]*$)")

SLASH = "\u00a0/ "


def paired(wordings: Sequence[str]) -> str:
    """Each wording keeps only its own language of the pairs in it. Markup stays Markup."""
    if len(wordings) == 1:
        return wordings[0]
    first, second = (side(wording, index) for index, wording in enumerate(wordings))
    joiner = Markup() if isinstance(first, Markup) or isinstance(second, Markup) else ""
    if joiner.join([first]) == joiner.join([second]):
        return joiner.join([first])
    return joiner.join([_OPEN, first, _BETWEEN, second, _CLOSE])


def has_pair(text: str) -> bool:
    return _OPEN in text


def side(text: str, index: int) -> str:
    """The text in the first language (0) or the second (1)."""
    chosen, found = str(text), has_pair(text)
    while found:
        chosen, count = _FLAT.subn(lambda pair: pair[index + 1], chosen)
        found = count > 0
    return Markup(chosen) if isinstance(text, Markup) else chosen


def sides(text: str) -> list[str]:
    """One wording if the languages agree, else both."""
    return list(dict.fromkeys([side(text, 0), side(text, 1)]))


def with_shared_end(first: str, second: str) -> tuple[str, str, str]:
    """Takes off the figures that both end with, so that they print once: Tabella / Tabelle 3.1."""
    for space in _FIGURES_ONWARDS.finditer(first):
        end = first[space.start() :]
        if space.start() and second.endswith(end) and second != end:
            return first.removesuffix(end), second.removesuffix(end), end
    return first, second, ""


def on_one_line(text: str, slash: str = " / ") -> str:
    """Plain text as "first / second". What stands before the first pair and after the last prints once."""
    if not has_pair(text):
        return text
    start, stop = text.index(_OPEN), text.rindex(_CLOSE) + 1
    first, second, end = with_shared_end(side(text[start:stop], 0), side(text[start:stop], 1))
    return text[:start] + slash.join(filter(None, [first, second])) + end + text[stop:]
