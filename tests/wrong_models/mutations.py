"""Spoils one value at a time of the small sound projects in `sound`."""

import copy
import json
import re
import tomllib
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from pathlib import Path

SOUND = {
    path.stem: tomllib.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("sound/*.toml"))
}
DELETED = object()
_QUANTITY = re.compile(r"((?:-?[0-9.]+(?:e-?[0-9]+)?(?: x | ))+)([A-Za-z%1]\S*)")
_NUMBER = re.compile(r"-?[0-9.]+(?:e-?[0-9]+)?")
_SCALES = {"zero": 0, "negative": -1, "thousandfold": 1e3, "thousandth": 1e-3, "huge": 1e15, "tiny": 1e-15}
_EXTREMES = ("nan", "inf", "1e300", "1e-300")


@dataclass(frozen=True)
class Mutation:
    project: str
    path: tuple
    name: str
    value: object

    def __str__(self):
        return f"{self.project}: {'.'.join(map(str, self.path))} {self.name}"

    def write(self, folder):
        document = copy.deepcopy(SOUND[self.project])
        owner = reduce(getitem, self.path[:-1], document)
        if self.value is DELETED:
            del owner[self.path[-1]]
        else:
            owner[self.path[-1]] = self.value
        return write(folder, document)


def write(folder, document):
    """Each key on a line of its own, but for those inside lists."""
    lines = [f"{'.'.join(map(json.dumps, path))} = {_toml(value)}" for path, value in _leaves(document, (), dict)]
    folder.mkdir(exist_ok=True)
    (folder / "project.toml").write_text("\n".join(lines), encoding="utf-8")
    return folder


def mutations(project):
    for path, value in _leaves(SOUND[project], (), dict | list):
        if path[0] not in ("format", "project"):
            yield from (Mutation(project, path, name, spoilt) for name, spoilt in _spoilt(value) if spoilt != value)


def _spoilt(value):
    yield from (("deleted", DELETED), ("unknown", "nowhere"), ("a table", {"a": 1}), ("a list", []))
    if isinstance(value, int | float) and not isinstance(value, bool):
        yield from (
            (name, type(value)(value * scale) if abs(scale) >= 1 else value * scale) for name, scale in _SCALES.items()
        )
        yield from ((word, float(word)) for word in _EXTREMES)
    elif isinstance(value, str) and (match := _QUANTITY.fullmatch(value)) and re.search("[1-9]", match[1]):
        numbers, unit = match.groups()
        for name, scale in _SCALES.items():
            yield name, _NUMBER.sub(lambda one, scale=scale: f"{float(one[0]) * scale:.6e}", numbers) + unit
        yield from ((word, _NUMBER.sub(word, numbers) + unit) for word in _EXTREMES)
    else:
        yield "a number", -1.5


def _leaves(value, path, containers):
    if not isinstance(value, containers) or not value:
        yield path, value
        return
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield from _leaves(item, (*path, key), containers)


def _toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return repr(value) if isinstance(value, float) else json.dumps(value)
