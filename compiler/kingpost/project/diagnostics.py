"""Errors and warnings about the input, each with its place."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from kingpost.project.wording import listed


@dataclass(frozen=True, order=True)
class Location:
    """A line of an input file. The path is relative to the project folder, with forward slashes."""

    file: str
    line: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True)
class Doubt:
    """What the report needs to word a warning about the model."""

    kind: str
    values: Mapping[str, str | float]


@dataclass(frozen=True, order=True)
class Diagnostic:
    location: Location
    message: str
    severity: Literal["error", "warning"] = "error"
    doubt: Doubt | None = field(default=None, compare=False)
    also_on: tuple[int, ...] = field(default=(), compare=False)  # the lines of those that are folded into it

    def __str__(self) -> str:
        return f"{self.location}: {self.severity}: {self.message}"


class ProjectError(Exception):
    """The input is wrong or the structure is unstable; `diagnostics` holds every cause found."""

    doubts: tuple[Diagnostic, ...] = ()  # about a model that was read but could not be calculated; they may say why

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(sorted(set(diagnostics)))
        super().__init__("\n".join(map(str, self.diagnostics)))


def folded(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """In order of place, with long runs of one mistake folded into a list of lines."""
    found = _fold(sorted(set(diagnostics)), lambda message: message, "the same", above=5, keep=1)
    return _fold(found, _pattern, "similar", above=20, keep=10)


def _pattern(message: str) -> str:
    return re.sub(r'"[^"]*"|[0-9.]+|;.*', "", message)


def _fold(found: list[Diagnostic], kind: Callable[[str], str], word: str, above: int, keep: int) -> list[Diagnostic]:
    runs: dict[tuple[str, str], list[Diagnostic]] = defaultdict(list)
    for diagnostic in found:
        runs[diagnostic.location.file, kind(diagnostic.message)].append(diagnostic)
    kept = []
    for run in runs.values():
        if len(run) > above:
            last = run[keep - 1]
            lines = dict.fromkeys(line for other in run[keep:] for line in (other.location.line, *other.also_on))
            message = f"{last.message} ({word} on lines {listed(lines)})"
            run = [*run[: keep - 1], replace(last, message=message, also_on=(*last.also_on, *lines))]
        kept += run
    return sorted(kept)
