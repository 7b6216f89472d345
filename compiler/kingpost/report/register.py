"""The list of all positions, each with its mark and its result."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Protocol

from kingpost.calc.verdict import governing_verification
from kingpost.calc.verification import Status, Verification, overall_status
from kingpost.history.revisions import Edition
from kingpost.positions.joints.calculation import JointResult
from kingpost.positions.rafter_feet.calculation import FootResult
from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.plan import has_plan
from kingpost.report.wording import Wording


class PositionChapter(Protocol):
    """What the chapter of every kind of position offers."""

    @property
    def name(self) -> str: ...

    @property
    def mark(self) -> str | None: ...

    @property
    def template(self) -> str:
        """Its name in templates/chapters."""

    @property
    def host(self) -> str | None:
        """The frame that it is a detail of."""


@record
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


def register(results: Results, chapters: Mapping[str, PositionChapter]) -> list[Listed]:
    own: dict[str, list[Verification]] = defaultdict(list)
    for one in results.verifications:
        own[one.position].append(one)
    return [_listed(name, chapter, own[name]) for name, chapter in chapters.items()]


def _listed(name: str, chapter: PositionChapter, verifications: list[Verification]) -> Listed:
    status = overall_status(verifications) if verifications else None
    worst = governing_verification(verifications, (*JointResult.only_failing, *FootResult.only_failing))
    return Listed(name, chapter.mark, chapter.name, status, worst)
