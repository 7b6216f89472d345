"""Changes values in TOML text and adds sections to it, keeping comments, layout and line ends."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from kingpost.project.toml_lines import _TOKEN, KeyPath
from kingpost.project.wording import quoted
from kingpost.sizing import SizingError
from kingpost.sizing.source_text import Splice, spliced

Span = tuple[int, int]


def with_values(text: str, values: Mapping[KeyPath, str]) -> str:
    spans, splices = _value_spans(text), []
    for path, value in values.items():
        start, end = spans[path]
        literal = text[start] == "'" and "'" not in value
        splices.append(Splice(start, end, f"'{value}'" if literal else _string(value)))
    return spliced(text, splices)


def with_section(text: str, name: str, keys: Mapping[str, str], after: str) -> str:
    """TOML has many ways to write a table. The first form that adds this section, and nothing else, is taken."""
    expected = _parsed(text)
    expected["sections"][name] = dict(keys)
    last = max(end for path, (_, end) in _value_spans(text).items() if path[:2] == ("sections", after))
    for splice in _insertions(text, last, name if re.fullmatch(r"[\w-]+", name, re.ASCII) else _string(name), keys):
        with suppress(tomllib.TOMLDecodeError):
            if _parsed(changed := spliced(text, [splice])) == expected:
                return changed
    raise SizingError(f"cannot add a section after {quoted(after)}; add it yourself and name it in --sections")


def inline_table(keys: Mapping[str, str]) -> str:
    return f"{{ {', '.join(_pairs(keys))} }}"


def leaves(value: object, path: KeyPath = ()) -> Iterator[tuple[KeyPath, object]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


def _insertions(text: str, last: int, key: str, keys: Mapping[str, str]) -> Iterator[Splice]:
    line_end = re.compile(r"\r\n|\r|\n|\Z").search(text, last)
    assert line_end
    newline = line_end[0] or ("\r\n" if "\r\n" in text else "\n")
    line = re.split(r"[\r\n]", text[:last])[-1]
    start = newline + line[: len(line) - len(line.lstrip(" \t"))]
    inline = f"{key} = {inline_table(keys)}"
    for lines in ([inline], [f"sections.{inline}"]):
        yield Splice(line_end.start(), line_end.start(), start + start.join(lines))
    table = newline + start + start.join([f"[sections.{key}]", *_pairs(keys)])
    yield Splice(line_end.start(), line_end.start(), table)
    for place in (text.find("}", last) + 1 or last, last):
        yield Splice(place, place, f", {inline}")
    yield Splice(len(text), len(text), table + newline)


def _pairs(keys: Mapping[str, str]) -> list[str]:
    return [f"{key} = {_string(value)}" for key, value in keys.items()]


def _string(value: str) -> str:
    return json.dumps(value, ensure_ascii=False)


def _plain(text: str) -> str:
    """What the reader would make of it, but with every character in its place."""
    return re.sub(r"\r(?!\n)", "\n", re.sub("^\ufeff+", lambda marks: " " * len(marks[0]), text))


def _parsed(text: str) -> dict[str, Any]:
    # As text, so that a nan equals itself.
    return tomllib.loads(_plain(text), parse_float=str)


def _value_spans(text: str) -> dict[KeyPath, Span]:
    """Where each key's single value stands: every one is replaced by its own place, which the parser then files."""
    plain, spans, within = _plain(text), list[Splice](), False
    start = end = 0
    for token in (*(one for one in _TOKEN.finditer(plain) if not one["blank"]), None):
        word = token[0] if token else "\n"
        if within and word in ("[", "{", ",", "]", "}", "\n"):
            spans += [Splice(start, end, f'"@{start}:{end}"')] if start else []
            within = False
        elif within and token:
            start, end = start or token.start(), token.end()
        elif word == "=":
            within, start = True, 0
    found = ((path, str(place)) for path, place in leaves(_parsed(spliced(plain, spans))) if isinstance(path[-1], str))
    return {path: (int(place[1:].split(":")[0]), int(place.split(":")[1])) for path, place in found}
