"""Follows the sections as they open and close, and says when each of the engineer's chapters is due."""

from collections.abc import Callable

from markupsafe import Markup

from kingpost.project.diagnostics import Diagnostic
from kingpost.project.text import Place
from kingpost.project.wording import suggestion
from kingpost.records import record

_AFTER_THE_POSITIONS = "run"
_IN_ONE_OUTLINE = {"closing": "statik"} | dict.fromkeys(
    ("parameters", "analysis", "reliability", "requirements"), "relazione"
)


def outline_hint(section: str) -> str:
    """Why a section of another outline is missing; empty for any other name."""
    return f"; only the outline {outline} has it" if (outline := _IN_ONE_OUTLINE.get(section)) else ""


@record
class _Waiting:
    place: Place
    write: Callable[[int], Markup]  # at this level


class Placement:
    def __init__(self) -> None:
        self._waiting: dict[str, _Waiting] = {}
        self._open: list[tuple[int, str | None]] = []  # level and name, from the chapter down
        self._seen: list[str] = []
        self._stranded: list[Place] = []

    def add(self, name: str, place: Place, write: Callable[[int], Markup]) -> None:
        self._waiting[name] = _Waiting(place, write)

    def open(self, level: int, name: str | None) -> None:
        self._open.append((level, name))
        if name is not None:
            self._seen.append(name)

    def ahead_of(self, level: int, name: str | None) -> Markup:
        html = self._close(level)
        if name == _AFTER_THE_POSITIONS:
            html += self._write("body", None, level)
        return html + self._write("before", name, level)

    def end_of_body(self) -> Markup:
        return self._close(1) + self._write("body", None, 1)

    def end_of_annex(self) -> Markup:
        html = self.end_of_body() + self._write("annex", None, 1)
        # A chapter without a place is written all the same, so that one run reports its other faults too.
        while lost := [name for name, one in self._waiting.items() if one.place.section not in self._waiting]:
            chapter = self._waiting.pop(lost[0])
            self._stranded.append(chapter.place)
            html += chapter.write(1) + self._close(1)
        return html

    def errors(self) -> list[Diagnostic]:
        """Of the chapters whose place never came. A document that does not call `end_of_annex` holds none."""
        return [
            Diagnostic(place.location, f"{place.relation}: {self._why_lost(place.section or '')}")
            for place in self._stranded
        ]

    def _why_lost(self, section: str) -> str:
        if section in self._seen:
            return f"the section '{section}' lies in this chapter, or in another that has no place"
        hint = outline_hint(section) or suggestion(section, self._seen)
        hint = hint or '; name one such as "basis" or "<position>/chapter"'
        return f"the report has no section '{section}'{hint}"

    def _close(self, level: int) -> Markup:
        """Ends the open sections down to this level."""
        html = Markup()
        while self._open and self._open[-1][0] >= level:
            depth, name = self._open[-1]
            html += self._write("inside", name, depth + 1)
            self._open.pop()
            html += self._write("after", name, depth)
        return html

    def _write(self, relation: str, section: str | None, level: int) -> Markup:
        """The chapters with this place, in the order of the project file, each with those that it holds."""
        names = [
            name
            for name, one in self._waiting.items()
            if (one.place.relation, one.place.section) == (relation, section)
        ]
        html = Markup()
        for chapter in [self._waiting.pop(name) for name in names]:
            html += chapter.write(level) + self._close(level)
        return html
