"""[wording]: the project's own words in place of the report's."""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from kingpost.project.entry import Entry
from kingpost.project.languages import LANGUAGES
from kingpost.project.presentation.messages import catalogue, folded
from kingpost.project.presentation.model import Overrides
from kingpost.project.reading import Reading
from kingpost.project.wording import closest, listed, quoted, shown, suggestion

# The messages by which a reader tells a failure from a pass.
_OUTCOMES = re.compile(r"(status|verdict|count|reason|outside|doubts?)\.|capacity\.(broken|mark|outside)|table\.open$")
_BRACES = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")


def read_overrides(reading: Reading, table: Entry) -> Overrides:
    overrides = {}
    for language, entry in reading.named(table, str).entries.items():
        if language not in LANGUAGES:
            choices = listed(LANGUAGES)
            reading.error(entry.location, f"wording: there is no report in {quoted(language)}; choose from {choices}")
        elif not isinstance(entry.value, dict):
            reading.error(entry.location, f"wording.{language}: expected a table, found {shown(entry.value)}")
        else:
            overrides[language] = _read_language(reading, entry, language)
    return overrides


def _read_language(reading: Reading, table: Entry, language: str) -> dict[str, str]:
    messages, own, seen = catalogue(language), {}, set()
    for key, entry in _flattened(table):
        name = f"wording.{language}: {quoted(key)}"
        if key not in messages:
            reading.error(entry.location, f"{name} is not the key of a message{_hint(key, messages, language)}")
        elif key in seen:
            reading.error(entry.location, f"{name} is given twice")
        elif not isinstance(entry.value, str):
            reading.error(entry.location, f"{name}: expected a text, found {shown(entry.value)}")
        else:
            text = re.sub(r"[ \t\r\n]+", " ", entry.value).strip(" ")
            if fault := next(_faults(text, _values(messages[key])), None):
                reading.error(entry.location, f"{name}: {fault}")
            elif text != messages[key]:
                own[key] = text
                for concern in _concerns(key, text, messages[key]):
                    reading.warn(entry.location, f"{name} {concern}")
        seen.add(key)
    return own


def _flattened(table: Entry, prefix: str = "") -> Iterator[tuple[str, Entry]]:
    """TOML nests a dotted key that is not in quotes."""
    for key in table.given_keys:
        entry = table.child(key)
        yield from _flattened(entry, f"{prefix}{key}.") if entry.given_keys else [(prefix + key, entry)]


def _hint(key: str, messages: Mapping[str, str], language: str) -> str:
    texts = {name: folded(text) for name, text in messages.items()}
    if same := [name for name, text in texts.items() if text == folded(key)]:
        return f"; it is the text of {listed(map(quoted, same))}"
    if near := suggestion(key, messages):
        return near
    if similar := closest(key, texts.values()):
        return f"; it resembles the text of {listed(quoted(name) for name in texts if texts[name] == similar)}"
    return f"; `kingpost wording {language} WORD` finds keys"


def _values(message: str) -> list[str]:
    return list(dict.fromkeys(braces[0] for braces in _BRACES.finditer(message) if braces[1] is not None))


def _faults(text: str, values: list[str]) -> Iterator[str]:
    if not any(unicodedata.category(character)[0] not in "CZ" for character in text.replace("$", "")):
        yield "the text is empty"
    if any(unicodedata.category(character) == "Cc" for character in text):
        yield "the text has a control character"
    for braces in _BRACES.finditer(text):
        if braces[0] in ("{", "}"):
            yield f"a {braces[0]} has no partner; write {braces[0] * 2} to print one"
        elif braces[1] is not None and braces[0] not in values:
            has = f"it has {listed(values)}" if values else "it has none"
            if re.search(r"[.\[:!]", braces[1]):
                yield f"only the name of a value may stand in braces, found {quoted(braces[0])}; {has}"
            yield f"the message has no value {quoted(braces[0])}; {has}"
    if text.count("$") % 2:
        yield "a $ has no partner; a symbol is written $k_mod$"
    if any(re.search("[{}]", symbol) for symbol in text.split("$")[1::2]):
        yield "a symbol cannot hold braces; its subscript is all that follows the _, as in $f_m,k$"


def _concerns(key: str, text: str, original: str) -> Iterator[str]:
    if _OUTCOMES.match(key):
        yield f"changes how the report states a result: {quoted(original)} now reads {quoted(text)}"
    if dropped := [value for value in _values(original) if value not in _values(text)]:
        yield f"leaves out {listed(dropped)}, which the report then does not print"
