"""The choices that shape a report."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from kingpost.project.text import OwnChapter

Overrides = Mapping[str, Mapping[str, str]]  # of messages, by language and key


@dataclass(frozen=True)
class Presentation:
    outline: str = "neutral"
    detail: str = "full"
    annex: str = "included"
    pdf: str = "A-1b"
    chapters: Mapping[str, OwnChapter] = field(default_factory=dict)
    wording: Overrides = field(default_factory=dict)

    @property
    def brief(self) -> bool:
        return self.detail == "brief"
