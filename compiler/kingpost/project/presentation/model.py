"""The choices that shape a report."""

import datetime
from collections.abc import Mapping
from dataclasses import field

from kingpost.project.diagnostics import Location
from kingpost.project.text import OwnChapter, Text
from kingpost.records import record

Overrides = Mapping[str, Mapping[str, str]]  # of messages, by language and key


@record
class SourceFile:
    name: str
    text: str


@record
class Office:
    name: Text | None = None
    address: Text | None = None
    logo: tuple[str, Location] | None = None  # the file, and where it is named
    colour: str | None = None
    stylesheet: SourceFile | None = None
    templates: Mapping[str, SourceFile] = field(default_factory=dict)  # by slot

    @property
    def has_files(self) -> bool:
        return bool(self.logo or self.stylesheet or self.templates)


@record
class Revision:
    name: str
    date: datetime.date
    reason: Text
    prepared: Text | None
    checked: Text | None
    numbers: Mapping[str, int]  # of the positions
    snapshot: SourceFile


@record
class Presentation:
    outline: str = "neutral"
    detail: str = "full"
    annex: str = "included"
    pdf: str = "A-1b"
    materials_report: bool = False
    licence: Text | None = None
    durability: Text | None = None
    office: Office = field(default_factory=Office)
    chapters: Mapping[str, OwnChapter] = field(default_factory=dict)
    wording: Overrides = field(default_factory=dict)
    revisions: tuple[Revision, ...] = ()
    supplement: bool = False  # asked for by the command, not by the project

    @property
    def brief(self) -> bool:
        return self.detail == "brief"
