"""Quotes the input by the path of a key. A key that was not written has no line, not even that of its table."""

import json
import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from kingpost.calc.terms import Quantity
from kingpost.calc.units import DEGREE
from kingpost.project.diagnostics import Location
from kingpost.project.model import Project
from kingpost.project.positions import READERS, STANDALONE
from kingpost.project.quantities import Cell, Measure, split_unit
from kingpost.project.toml_lines import KeyPath
from kingpost.project.units import Dimension
from kingpost.records import record
from kingpost.report.explain.model import Citation

_WORDS = ("title", "name", "meaning", "prose", "excluded", "elsewhere", "carried_elsewhere")  # they change no number


@record
class Written:
    project: Project

    def get(self, path: KeyPath) -> Any:
        """None where nothing is written."""
        value: Any = self.project.written
        for key in path:
            if isinstance(value, dict):
                value = value.get(key)
            elif isinstance(value, list) and isinstance(key, int) and 0 <= key < len(value):
                value = value[key]
            else:
                return None
        return value

    def position(self, name: str) -> KeyPath:
        return next((kind, name) for kind in READERS if self.get((kind, name)) is not None)

    def items(self, path: KeyPath) -> list[KeyPath]:
        """Of a list. A single value stands for a list of one."""
        value = self.get(path)
        return [(*path, index) for index in range(len(value))] if isinstance(value, list) else [path] * bool(value)

    def row(self, path: KeyPath, key: str, name: str) -> KeyPath:
        """The item of a list that has this name under `key`, else the entry of a table by name."""
        if isinstance(self.get(path), list):
            return next((item for item in self.items(path) if self.names((*item, key), name)), (*path, -1))
        return (*path, name)

    def names(self, path: KeyPath, name: str) -> bool:
        value = self.get(path)
        return isinstance(value, str | int) and str(value).strip() == name

    def location(self, path: KeyPath) -> Location | None:
        return self.project.places.get(path)

    def cite(self, *paths: KeyPath, without: Collection[str] = ()) -> list[Citation]:
        """One citation for each line over which a value is spread."""
        found = []
        for path in paths:
            lines: dict[Location, list[tuple[KeyPath, object]]] = defaultdict(list)
            for keys, value in self._values(path, (*_WORDS, *without)):
                lines[self.project.places[keys]].append((keys, value))
            found += [Citation(location, _text(path, values)) for location, values in lines.items()]
        return list(dict.fromkeys(found))

    def holding(self, quantity: Quantity, *paths: KeyPath) -> list[Citation]:
        """Only those of the keys whose value, read again, is that of the quantity."""
        wanted = float(quantity.value)
        return self.cite(
            *(path for path in paths if any(same(one, wanted) for one in _numbers(self.get(path), quantity)))
        )

    def excuses(self, *paths: KeyPath) -> list[Citation]:
        """The first of these reasons that is written. Its words are printed elsewhere, in one language."""
        written = (path for path in paths if self.get(path) is not None)
        return [Citation(self.project.places[path], _name(path)) for path in written][:1]

    def _values(self, path: KeyPath, without: Collection[str]) -> Iterator[tuple[KeyPath, object]]:
        value = self.get(path)
        if isinstance(value, dict):
            for key in value:
                if key not in without:
                    yield from self._values((*path, key), _WORDS)
        elif isinstance(value, list) and not self._is_one_line(path):
            for item in self.items(path):
                yield from self._values(item, _WORDS)
        elif value is not None and path in self.project.places:
            yield path, value

    def _is_one_line(self, path: KeyPath) -> bool:
        return all(
            not isinstance(self.get(item), dict) and self.location(item) == self.location(path)
            for item in self.items(path)
        )


def same(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-18)


def _numbers(value: object, like: Quantity) -> Iterable[float]:
    """In N, mm and rad; none if the value is of another kind."""
    if isinstance(value, int | float):
        return [value]
    if not isinstance(value, str | Cell):
        return []
    unit = "rad" if like.unit == DEGREE else like.unit.coherent.label
    for count in (1, 2):
        try:
            if not unit:
                return [float(str(value).rpartition("/")[2].replace(",", "."))]  # also the 300 of "L/300"
            return Measure(Dimension("", unit, unit), 1 if count == 1 else 2).read(value)
        except ValueError:
            continue
    return []


def _text(path: KeyPath, values: list[tuple[KeyPath, object]]) -> str:
    if len(values) == 1 or all(_name(keys) == _name(path) for keys, _ in values):
        return f"{_name(values[0][0])} = {', '.join(_shown(value) for _, value in values)}"
    first = values[0][0]
    shared = next(n for n in range(len(first) - 1, -1, -1) if all(keys[:n] == first[:n] for keys, _ in values))
    pairs = (" = ".join(filter(None, [_dotted(keys[shared:]), _shown(value)])) for keys, value in values)
    return ": ".join(filter(None, [_name(first[:shared]), ", ".join(pairs)]))


def _name(path: KeyPath) -> str:
    """Within a position, its own name goes without saying."""
    return _dotted(path[2:] if path and path[0] in (*READERS, *STANDALONE) else path)


def _dotted(path: KeyPath) -> str:
    return ".".join(key for key in path if isinstance(key, str))


def _shown(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_shown, value))}]"
    if isinstance(value, Cell):
        return f"{value.text} {value.unit}" if value.unit and not split_unit(value.text)[1] else value.text
    return json.dumps(value, ensure_ascii=False, default=str)
