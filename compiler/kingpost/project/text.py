"""The user's own words, by language."""

from collections.abc import Mapping
from dataclasses import dataclass

from kingpost.project.diagnostics import Location


@dataclass(frozen=True)
class Text:
    """The user's words by language; a plain string stands under the empty key."""

    wordings: Mapping[str, str]
    message: str | None = None  # for a part that the program named, the report's own wording

    @property
    def as_written(self) -> str | dict[str, str]:
        return self.wordings.get("") or dict(self.wordings)

    def in_language(self, language: str) -> str:
        return self.wordings.get(language) or next(iter(self.wordings.values()))


@dataclass(frozen=True)
class Markdown:
    file: str
    source: str


@dataclass(frozen=True)
class Prose:
    """Markdown files by language; a file for all languages stands under the empty key."""

    files: Mapping[str, Markdown]
    location: Location

    def in_language(self, language: str) -> Markdown:
        return self.files.get(language) or next(iter(self.files.values()))


@dataclass(frozen=True)
class OwnChapter:
    prose: Prose
