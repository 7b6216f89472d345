"""A design code's parameters, read from its data files."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace
from functools import cache
from importlib.resources import files
from typing import Any, TypeVar

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Quantity
from kingpost.calc.units import ONE, Unit
from kingpost.records import record

_DATA = files("kingpost.codes") / "data"
_PROFILES = _DATA / "profiles"
OVERRIDDEN = "parameters"  # the source of a value that the project gives in place of the code's

T = TypeVar("T")


class Parameters(Mapping[str, Any]):
    """Values by dotted key, such as gamma_M.glulam. It notes which are read, so that the report can list them."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.unnoted = values
        self.read: set[str] = set()

    def __getitem__(self, key: str) -> Any:
        value = self.unnoted[key]
        self.read.add(key)
        return value

    def __contains__(self, key: object) -> bool:
        return key in self.unnoted

    def __iter__(self) -> Iterator[str]:
        return iter(self.unnoted)

    def __len__(self) -> int:
        return len(self.unnoted)


@record
class Profile:
    name: str
    standards: tuple[str, ...]
    parameters: Parameters
    unconfirmed: frozenset[str]
    clauses: Mapping[str, Clause]  # where this code states a rule, by the rule's name
    units: Mapping[str, str] = field(default_factory=dict)  # of the parameters that have one, by key or table
    limits: Mapping[str, list[Any]] = field(default_factory=dict)  # on overrides: two bounds, or the words allowed
    replaced: Mapping[str, Any] = field(default_factory=dict)  # the code's own values of the overridden keys
    printed_as: dict[str, tuple[str, Clause]] = field(default_factory=dict)  # symbol and clause, noted when read
    outline: str = "neutral"  # of a report, as usual under this code

    def __getitem__(self, key: str) -> Any:
        return self.parameters[key]

    @property
    def allowable_stresses(self) -> bool:
        """Whether the code compares unfactored stresses with allowable ones, instead of using partial factors."""
        return "exceptional_increase" in self.parameters

    @property
    def has_safety_classes(self) -> bool:
        return "gamma_d.1" in self.parameters

    @property
    def has_earthquake(self) -> bool:
        return "seismic.least_mass" in self.parameters

    @property
    def snow_factors_by_altitude(self) -> bool:
        """Otherwise they depend on the snow load on the ground."""
        return "snow_high_above" in self.parameters

    def quantity(self, symbol: str, key: str, rule: str, unit: Unit = ONE) -> Quantity:
        """The data give it in `unit`."""
        self.printed_as.setdefault(key, (symbol, self.clauses[rule]))
        source = self.source(key, rule)
        return Quantity(symbol, self[key] * unit.factor, unit, source, key in self.unconfirmed, ("parameters", key))

    def source(self, key: str, rule: str) -> Clause | str:
        return OVERRIDDEN if key in self.replaced else self.clauses[rule]

    def used(self) -> dict[str, tuple[str, Clause] | None]:
        """The keys read so far in the order of the data, each with its symbol and clause if a formula has it."""
        return {key: self.printed_as.get(key) for key in self.parameters if key in self.parameters.read}

    def for_project(self, overrides: Mapping[str, Any]) -> "Profile":
        """With a project's values, and with notes of its own: `load_profile` shares its result."""
        own = self.parameters.unnoted
        return replace(
            self,
            parameters=Parameters({**own, **overrides}),
            unconfirmed=self.unconfirmed - set(overrides),
            replaced={key: own[key] for key in overrides},
            printed_as={},
        )


def tables_of(key: str) -> list[str]:
    """The key itself, then the tables that hold it from the inside out."""
    parts = key.split(".")
    return [".".join(parts[:length]) for length in range(len(parts), 0, -1)]


def by_key_or_table(entries: Mapping[str, T], key: str) -> T | None:
    return next((entries[name] for name in tables_of(key) if name in entries), None)


def profile_names() -> tuple[str, ...]:
    return tuple(sorted(entry.name.removesuffix(".toml") for entry in _PROFILES.iterdir()))


@cache
def load_profile(name: str) -> Profile:
    """From the files of this name in every folder of the data; each adds to the profile that it extends."""
    paths = [folder / f"{name}.toml" for folder in sorted(_DATA.iterdir(), key=str) if folder.is_dir()]
    parts = [tomllib.loads(path.read_text("utf-8")) for path in paths if path.is_file()]
    head = next(part for part in parts if "standards" in part)
    base = load_profile(head["extends"]) if "extends" in head else Profile("", (), Parameters({}), frozenset(), {})

    def joined(table: str) -> dict[str, Any]:
        return {key: value for part in parts for key, value in part.get(table, {}).items()}

    def named(listing: str, keys: Iterable[str]) -> set[str]:
        return {key for part in parts for entry in part.get(listing, ()) for key in _keys_in(entry, keys)}

    own = {key: value for part in parts for key, value in _flatten(part.get("parameters", {}))}
    dropped = named("without", base.parameters)
    values = {key: value for key, value in base.parameters.unnoted.items() if key not in dropped} | own
    return Profile(
        name,
        tuple(head["standards"]),
        Parameters(values),
        (base.unconfirmed - set(own) - dropped) | named("unconfirmed", values),
        {**base.clauses, **{rule: Clause(*place) for rule, place in joined("clauses").items()}},
        {**base.units, **joined("units")},
        {**base.limits, **joined("limits")},
        outline=head.get("outline", base.outline),
    )


def _keys_in(entry: str, keys: Iterable[str]) -> list[str]:
    """Those of a table, else the entry itself."""
    return [key for key in keys if key.startswith(f"{entry}.")] or [entry]


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
