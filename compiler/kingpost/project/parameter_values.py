"""Reads a value that replaces one of the code's: it must have that one's type, shape and unit, and be plausible."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from kingpost.codes.profile import Profile, by_key_or_table
from kingpost.project.quantities import Measure
from kingpost.project.units import Dimension
from kingpost.project.wording import quoted, shown, suggestion
from kingpost.records import record

_FARTHEST = 3  # times or over the code's value, where its data file sets no limits
_AXES = (".at", ".up_to")  # the lists by which a table is looked up


def read_value(code: Profile, key: str, given: object) -> Any:
    """In the unit of the data file. Raises ValueError with a message for the user."""
    values = code.parameters.unnoted
    own, table = values[key], key.rpartition(".")[0]
    kin = [own]
    if table and not key.endswith(_AXES):
        kin = [one for name, one in values.items() if name.rpartition(".")[0] == table and not name.endswith(_AXES)]
    expectation = _Expectation(by_key_or_table(code.units, key), by_key_or_table(code.limits, key), list(_items(kin)))
    value = expectation.read(own, given)
    if key.endswith(_AXES) and not all(low < high for low, high in pairwise(value)):
        raise ValueError("the values must rise, as those of the code do")
    return value


@record
class _Expectation:
    unit: str | None
    limits: list[Any] | None
    kin: list[Any]  # the values of the same table

    def read(self, own: object, given: object) -> Any:
        match own:
            case bool():
                if not isinstance(given, bool):
                    raise ValueError(f"expected true or false, found {shown(given)}")
                return given
            case int() | float():
                return self._number(own, given)
            case str() if self.limits:
                return self._word(self.limits, given)
            case list() if self.limits or all(map(_is_number, _items(own))):
                return self._list(own, given)
        raise ValueError("this names a method or the rows of a table, and cannot be replaced")

    def _list(self, own: list[Any], given: object) -> list[Any]:
        if not isinstance(given, list) or len(given) != len(own):
            found = f"one of {len(given)}" if isinstance(given, list) else shown(given)
            raise ValueError(f"expected a list of {len(own)} values, found {found}")
        return [self.read(*pair) for pair in zip(own, given, strict=True)]

    def _word(self, words: list[str], given: object) -> str:
        if not isinstance(given, str):
            raise ValueError(f"expected text in quotes such as {quoted(words[0])}, found {shown(given)}")
        if given not in words:
            raise ValueError(f"{quoted(given)} is not possible under this code{suggestion(given, words)}")
        return given

    def _number(self, own: float, given: object) -> float:
        if self.unit:
            (value,) = Measure(Dimension("a value", self.unit, self.unit), runs_to_thousands=self.unit == "m").read(
                given
            )
        elif isinstance(given, bool) or not isinstance(given, int | float):
            raise ValueError(f"expected a number without quotes or unit, such as {own:g}, found {shown(given)}")
        else:
            value = given
        least, most = self.limits or self._plausible(own)
        if value != own and not least <= value <= most:
            unit = f" {self.unit}" if self.unit else ""
            raise ValueError(
                f"expected from {least:g} to {most:g}{unit}, found {shown(given)}; the code has {own:g}{unit}"
            )
        return int(value) if isinstance(own, int) and value == int(value) else float(value)

    def _plausible(self, own: float) -> tuple[float, float]:
        numbers = [value for value in self.kin if _is_number(value) and math.isfinite(value)] or [own]
        if min(numbers) > 0:
            return own / _FARTHEST, own * _FARTHEST
        # In a table with zeros or both signs, a value's own size says little.
        most = _FARTHEST * (max(map(abs, numbers)) or 1)
        return -most if min(numbers) < 0 else 0, most


def _items(values: list[Any]) -> Iterator[Any]:
    for value in values:
        yield from _items(value) if isinstance(value, list) else (value,)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)
