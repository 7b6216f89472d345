"""A design code's parameters, read from its data file."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Quantity
from kingpost.calc.units import ONE, Unit

_PROFILES = files("kingpost.codes") / "data" / "profiles"


@dataclass(frozen=True)
class Profile:
    name: str
    standards: tuple[str, ...]
    parameters: Mapping[str, Any]  # by dotted key, such as gamma_M.glulam
    unconfirmed: frozenset[str]
    clauses: Mapping[str, Clause]  # where this code states a rule, by the rule's name

    def __getitem__(self, key: str) -> Any:
        return self.parameters[key]

    @property
    def allowable_stresses(self) -> bool:
        """Whether the code compares unfactored stresses with allowable ones, instead of using partial factors."""
        return "exceptional_increase" in self.parameters

    def quantity(self, symbol: str, key: str, rule: str, unit: Unit = ONE) -> Quantity:
        return Quantity(symbol, self[key], unit, self.clauses[rule], key in self.unconfirmed)


def profile_names() -> tuple[str, ...]:
    return tuple(sorted(entry.name.removesuffix(".toml") for entry in _PROFILES.iterdir()))


@cache
def load_profile(name: str) -> Profile:
    data = tomllib.loads((_PROFILES / f"{name}.toml").read_text("utf-8"))
    base = load_profile(data["extends"]) if "extends" in data else Profile("", (), {}, frozenset(), {})
    own = dict(_flatten(data["parameters"]))
    return Profile(
        name,
        tuple(data["standards"]),
        {**base.parameters, **own},
        (base.unconfirmed - set(own)) | set(data["unconfirmed"]),
        {**base.clauses, **{rule: Clause(*place) for rule, place in data["clauses"].items()}},
    )


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
