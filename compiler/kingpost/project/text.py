"""The user's own words, by language."""

from collections.abc import Mapping
from dataclasses import field

from kingpost.project.diagnostics import Location
from kingpost.records import record


class LanguageTable(dict[str, object]):
    """A table of the input whose keys are languages. It carries its place through validation."""

    location: Location


@record
class Text:
    """The user's words by language; a plain string stands under the empty key."""

    wordings: Mapping[str, str]
    message: str | None = None  # for a part that the program named, the report's own wording
    location: Location | None = field(default=None, compare=False, repr=False)  # of a table of languages

    @property
    def as_written(self) -> str | dict[str, str]:
        return self.wordings.get("") or dict(self.wordings)

    def in_language(self, language: str) -> str:
        return self.wordings.get(language) or next(iter(self.wordings.values()))


@record
class Markdown:
    file: str
    source: str


@record
class Prose:
    """Markdown files by language; a file for all languages stands under the empty key."""

    files: Mapping[str, Markdown]
    location: Location

    def in_language(self, language: str) -> Markdown:
        return self.files.get(language) or next(iter(self.files.values()))


@record
class Place:
    relation: str  # "after", "before" or "inside" the section; without one, in the "body" or the "annex"
    section: str | None
    location: Location


@record
class OwnChapter:
    prose: Prose
    title: Text | None
    place: Place
    location: Location
