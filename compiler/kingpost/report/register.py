"""The list of all positions, each with its mark and its result."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from kingpost.calc.verification import Status, Verification, most_utilised, overall_status
from kingpost.positions.joints.checks import OF_GEOMETRY as GEOMETRY_OF_JOINTS
from kingpost.positions.rafter_feet.checks import OF_GEOMETRY as GEOMETRY_OF_FEET
from kingpost.positions.results import Results
from kingpost.report.plan import has_plan
from kingpost.report.wording import Wording


class Titled(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def mark(self) -> str | None: ...


@dataclass(frozen=True)
class Listed:
    id: str
    mark: str | None
    name: str
    status: Status | None  # None for a calculation that only supplies values
    worst: Verification | None


def position_marks(results: Results, words: Wording, outline: str) -> dict[str, str]:
    """A Statik numbers every position; other reports number those that their plan shows."""
    if outline == "statik":
        names = [*results.frames, *results.joints, *results.rafter_feet, *results.calculations]
    else:
        names = list(results.frames) if has_plan(results.project) else []
    return {name: words.plain("position.mark", number=number) for number, name in enumerate(names, 1)}


def register(results: Results, chapters: Mapping[str, Titled]) -> list[Listed]:
    own: dict[str, list[Verification]] = defaultdict(list)
    for one in results.verifications:
        own[one.position].append(one)
    geometry = (*GEOMETRY_OF_JOINTS, GEOMETRY_OF_FEET)
    return [
        Listed(
            name,
            chapter.mark,
            chapter.name,
            overall_status(own[name]) if own[name] else None,
            most_utilised(own[name], geometry),
        )
        for name, chapter in chapters.items()
    ]
