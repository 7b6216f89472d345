"""Explains the tables and keys of a project's files, in the words of the schema, each where it is first used."""

import textwrap
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from kingpost.project.editing.json_schema import Json, forms
from kingpost.project.toml_lines import KeyPath, key_lines
from kingpost.records import record

_WIDTH = 120
_PLAIN_KEYS = ("format", "include", "title", "name", "id")
_MOST_CHOICES = 8


@record
class _Key:
    path: KeyPath
    meaning: str
    choices: tuple[str, ...]


class Commenter:
    """It remembers what it has explained, from one file to the next."""

    def __init__(self, schema: Json) -> None:
        self._schema = schema
        self._explained: set[tuple[str | int, str]] = set()

    def commented(self, text: str) -> str:
        """A legend goes above each table, and above each list of several lines."""
        lines, places = text.rstrip("\n").split("\n"), key_lines(text)
        anchors = _anchors(lines, places)
        legends: dict[KeyPath, list[_Key]] = defaultdict(list)
        keys = _keys(self._schema, [self._schema], tomllib.loads(text), ())
        for key in sorted(keys, key=lambda key: places[key.path]):
            anchor = _anchor_of(key.path, anchors, places)
            if anchor and key.path[-1] not in _PLAIN_KEYS and (key.path[-1], key.meaning) not in self._explained:
                self._explained.add((key.path[-1], key.meaning))
                legends[anchor].append(key)
        for anchor in sorted(legends, key=places.__getitem__, reverse=True):
            index = places[anchor] - 1
            # The example's own remark stays next to what it is about.
            while index and lines[index - 1].startswith("#"):
                index -= 1
            gap = [""] if index and lines[index - 1] and not lines[index - 1].startswith("[") else []
            lines[index:index] = [*gap, *_legend(anchor, legends[anchor])]
        return "\n".join(lines) + "\n"


def _anchors(lines: list[str], places: dict[KeyPath, int]) -> list[KeyPath]:
    """The paths of the headers, and of the lists that open at the end of a line."""
    last_on_line = {line: path for path, line in sorted(places.items(), key=lambda place: len(place[0]))}
    return [
        path
        for line, path in last_on_line.items()
        if lines[line - 1].startswith("[") or lines[line - 1].partition("#")[0].rstrip().endswith("= [")
    ]


def _anchor_of(path: KeyPath, anchors: list[KeyPath], places: dict[KeyPath, int]) -> KeyPath | None:
    return max((one for one in anchors if places[one] <= places[path]), key=places.__getitem__, default=None)


def _keys(schema: Json, nodes: list[Json], value: Any, path: KeyPath) -> Iterator[_Key]:
    possible = [form for node in nodes for form in forms(schema, node)]
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _keys(schema, [form["items"] for form in possible if "items" in form], item, (*path, index))
    elif isinstance(value, dict):
        fitting = [form for form in possible if value.keys() <= form.get("properties", {}).keys()]
        by_name = [inner for form in possible if isinstance(inner := form.get("additionalProperties"), dict)]
        for key, item in value.items():
            inner = [form["properties"][key] for form in fitting]
            if inner and "description" in inner[0]:
                yield _Key((*path, key), inner[0]["description"], _choices(schema, inner[0]))
            yield from _keys(schema, inner or by_name, item, (*path, key))


def _choices(schema: Json, node: Json) -> tuple[str, ...]:
    choices = tuple(one for form in forms(schema, node) for one in form.get("enum", ()) if isinstance(one, str))
    told = all(one in node["description"] for one in choices)
    return choices if not told and 1 < len(choices) <= _MOST_CHOICES else ()


def _legend(anchor: KeyPath, keys: list[_Key]) -> Iterator[str]:
    """What the table or list is, and under that its keys, with those of an inner table indented."""
    inner = {key.path: key for key in keys if key.path != anchor[: len(key.path)]}
    if heading := [key.meaning for key in keys if key.path not in inner]:
        yield from textwrap.wrap(" ".join(heading), _WIDTH, initial_indent="# ", subsequent_indent="# ")
    labels = {path: _label(path, anchor, inner) for path in inner}
    width = max(map(len, labels.values()), default=0)
    for path, key in inner.items():
        choices = f" ({', '.join(key.choices)})" if key.choices else ""
        start = f"#   {labels[path]:{width}}  "
        words = key.meaning.removesuffix(".") + choices
        yield from textwrap.wrap(words, _WIDTH, initial_indent=start, subsequent_indent="#".ljust(len(start)))


def _label(path: KeyPath, anchor: KeyPath, listed: dict[KeyPath, _Key]) -> str:
    return "  " * sum(path[:length] in listed for length in range(len(anchor), len(path))) + str(path[-1])
