"""Text in two languages. Both wordings travel in one string, between marks, until it is known how to print them.

The marks are lone surrogates. No UTF-8 file, TOML escape or character reference yields one, so a project cannot
forge them.
"""

import re
from collections.abc import Sequence
from itertools import takewhile

from markupsafe import Markup

_OPEN, _BETWEEN, _CLOSE = map(chr, range(0xD800, 0xD803))
_MARKS = _OPEN + _BETWEEN + _CLOSE
_FLAT = re.compile(f"{_OPEN}([^{_MARKS}]*){_BETWEEN}([^{_MARKS}]*){_CLOSE}")
# Links are resolved last, which puts their pair inside that of a message.
_WORDING = f"(?:[^{_MARKS}]++|{_OPEN}[^{_OPEN}{_CLOSE}]*+{_CLOSE})*+"
PAIR = re.compile(f"{_OPEN}{_WORDING}{_BETWEEN}{_WORDING}{_CLOSE}")
_WORD = re.compile(r"(?:<[^<>]*>|[^ <])+ *|.", re.DOTALL)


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


def figures_apart(text: str) -> tuple[str, str, str, str]:
    """The figures that both wordings begin with, the two wordings, and the figures that both end with.

    Those print once, as in "Tabella / Tabelle 3.1", and no slash between two of them reads as a division.
    """
    first, second = _WORD.findall(side(text, 0)), _WORD.findall(side(text, 1))
    start = _shared_figures(first, second)
    first, second = first[len(start) :], second[len(start) :]
    end = "".join(_shared_figures(first[::-1], second[::-1])[::-1])
    one, other = ("".join(words).removesuffix(end).rstrip(" ") for words in (first, second))
    return "".join(start), one, other, end and f" {end}"


def _shared_figures(first: list[str], second: list[str]) -> list[str]:
    """Their common first words up to the last with a digit. A word of each is left, and no element is divided."""
    agreeing = takewhile(lambda words: words[0] == words[1], zip(first[:-1], second[:-1], strict=False))
    shared = list(takewhile(lambda word: word.count("<") == 2 * word.count("</"), (word for word, _ in agreeing)))
    while shared and not re.search(r"\d", re.sub(r"<[^<>]*>|&#?\w+;", "", shared[-1])):
        shared.pop()
    return shared


def on_one_line(text: str) -> str:
    """Plain text as "first / second". What stands before the first pair and after the last prints once."""
    if not has_pair(text):
        return text
    begins, ends = text.index(_OPEN), text.rindex(_CLOSE) + 1
    start, first, second, end = figures_apart(text[begins:ends])
    return text[:begins] + start + " / ".join(filter(None, [first, second])) + end + text[ends:]
