"""A value of the input that still knows where each of its parts was written."""

from collections.abc import Collection, Mapping
from typing import Any

from kingpost.project.diagnostics import Location
from kingpost.project.toml_lines import KeyPath
from kingpost.records import record


class Generated(str):
    """A value that the program wrote into the input of a frame."""


@record
class Entry:
    value: Any  # None when absent, which TOML itself cannot say
    places: Mapping[KeyPath, Location]  # always holds the empty path
    path: KeyPath = ()

    @property
    def location(self) -> Location:
        return self.at()

    def at(self, *keys: str | int) -> Location:
        """The place of a part, or of the nearest thing around it that was written."""
        path = (*self.path, *keys)
        while path not in self.places:
            path = path[:-1]
        return self.places[path]

    @property
    def given_keys(self) -> tuple[str, ...]:
        return tuple(self.value) if isinstance(self.value, dict) else ()

    def child(self, key: str | int) -> "Entry":
        present = isinstance(self.value, list) if isinstance(key, int) else key in self.given_keys
        return Entry(self.value[key] if present else None, self.places, (*self.path, key))

    def without(self, keys: Collection[str]) -> "Entry":
        if not isinstance(self.value, dict):
            return self
        return self.with_value({key: value for key, value in self.value.items() if key not in keys})

    def with_value(self, value: object) -> "Entry":
        return Entry(value, self.places, self.path)
