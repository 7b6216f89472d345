"""A validated project. Values are in N, mm, s and rad, and every reference between its parts resolves."""

import datetime
from collections.abc import Mapping
from dataclasses import field
from pathlib import Path
from typing import Any

from kingpost.codes.actions import Combination, LoadCase
from kingpost.codes.building import Building
from kingpost.codes.climate import Climate
from kingpost.codes.earthquake import Earthquake
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.codes.sections import Section
from kingpost.codes.sheeting.library import Library
from kingpost.project.calculations.model import Calculation
from kingpost.project.capacity.model import CapacityTable
from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.frames.model import Frame
from kingpost.project.joints.model import Joint
from kingpost.project.load_path.model import Surface
from kingpost.project.presentation.model import Presentation
from kingpost.project.rafter_feet.model import RafterFoot
from kingpost.project.text import OwnChapter, Prose, Text
from kingpost.project.toml_lines import KeyPath
from kingpost.records import record


@record
class Site:
    name: Text | None
    altitude: float | None
    climate: Climate | None = None
    excluded: Mapping[str, Text] = field(default_factory=dict)  # why snow or wind is not derived, by action


@record
class Project:
    folder: Path
    title: Text
    number: str | None
    client: Text | None
    author: Text | None
    date: datetime.date | None
    site: Site
    profile: Profile
    languages: tuple[str, ...]
    service_class: int
    cases: Mapping[str, LoadCase]
    case_titles: Mapping[str, Text]
    combinations: tuple[Combination, ...]  # the engineer's own; empty when they are to be generated
    frames: Mapping[str, Frame]
    prose: Mapping[str, Prose]  # description, materials, actions, judgement
    locations: Mapping[str, Location]  # "cases", "cases.G", "combinations.C1", "materials.M", "sections.S", ...
    warnings: tuple[Diagnostic, ...]
    earthquake: Earthquake | None = None
    building: Building | None = None
    surfaces: Mapping[str, Surface] = field(default_factory=dict)
    sheets: Library = field(default_factory=Library)
    safety_class: int | None = None
    tables: Mapping[str, CapacityTable] = field(default_factory=dict)
    joints: Mapping[str, Joint] = field(default_factory=dict)
    rafter_feet: Mapping[str, RafterFoot] = field(default_factory=dict)
    calculations: Mapping[str, Calculation] = field(default_factory=dict)  # each after those that it takes from
    materials: Mapping[str, Material] = field(default_factory=dict)  # the catalogue's and the project's own
    sections: Mapping[str, Section] = field(default_factory=dict)
    presentation: Presentation = field(default_factory=Presentation)
    written: Mapping[str, Any] = field(default_factory=dict)  # as typed, with the rows of table files in their place
    places: Mapping[KeyPath, Location] = field(default_factory=dict, compare=False, repr=False)  # of what is `written`

    def all_prose(self) -> list[Prose]:
        parts: list[Calculation | CapacityTable | OwnChapter | Frame | Joint | RafterFoot] = [
            *self.tables.values(),
            *self.frames.values(),
            *self.joints.values(),
            *self.rafter_feet.values(),
            *self.calculations.values(),
            *self.presentation.chapters.values(),
        ]
        return [*self.prose.values(), *(part.prose for part in parts if part.prose)]
