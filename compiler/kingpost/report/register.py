"""The list of all positions, each with its mark and its result."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from kingpost.calc.verification import Status, Verification, most_utilised, overall_status
from kingpost.history.revisions import Edition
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


def position_marks(results: Results, words: Wording, outline: str, edition: Edition) -> dict[str, str]:
    """A Statik and an issued report number every position; others number those that their plan shows."""
    every = outline == "statik" or edition.revisions
    return {
        name: words.plain("position.mark", number=number)
        for name, number in edition.numbers.items()
        if every or (has_plan(results.project) and name in results.frames)
    }


def register(results: Results, chapters: Mapping[str, Titled]) -> list[Listed]:
    own: dict[str, list[Verification]] = defaultdict(list)
    for one in results.verifications:
        own[one.position].append(one)
    return [_listed(name, chapter, own[name]) for name, chapter in chapters.items()]


def _listed(name: str, chapter: Titled, verifications: list[Verification]) -> Listed:
    status = overall_status(verifications) if verifications else None
    worst = most_utilised(verifications, (*GEOMETRY_OF_JOINTS, GEOMETRY_OF_FEET))
    # A failure without a number must not stand beside the number of a check that passes.
    misleads = status is Status.FAIL and worst and worst.status is not Status.FAIL
    return Listed(name, chapter.mark, chapter.name, status, None if misleads else worst)
