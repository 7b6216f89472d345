"""The top level of project.toml."""

import datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, SkipValidation

from kingpost.codes.profile import profile_names
from kingpost.project.schema.actions import CaseSpec, CombinationSpec
from kingpost.project.schema.base import Spec
from kingpost.project.schema.frame import FrameSpec
from kingpost.project.schema.names import DISTINCT
from kingpost.project.schema.properties import DerivedSpec, ElasticSpec, GeneralSpec, RectangleSpec, RoundSpec
from kingpost.project.schema.seismic import EuropeanSeismicSpec, ItalianSeismicSpec
from kingpost.project.schema.truss import TrussSpec
from kingpost.project.schema.values import Altitude, Label, Language, Words
from kingpost.project.wording import NOT_AVAILABLE, listed, quoted, suggestion

_RESERVED_CODES = ("DIN-EN", "BFS2024", "MSZ-EN")


def _available_code(name: str) -> str:
    if name in profile_names():
        return name
    if name in _RESERVED_CODES:
        raise ValueError(f"{quoted(name)} is {NOT_AVAILABLE}; choose from {listed(profile_names())}")
    raise ValueError(f"unknown code {quoted(name)}{suggestion(name, profile_names())}")


class HeadCode(Spec):
    code: Annotated[str, AfterValidator(_available_code)] = Field(description="The design code.")


class HeadSpec(HeadCode):
    title: Words = Field(description="Title of the report.")
    languages: Annotated[list[Language], DISTINCT] = Field(["en"], min_length=1, description="Report languages.")
    service_class: int = Field(ge=1, le=3, description="Service class of the timber.")
    number: Label | None = Field(None, description="The office's project number.")
    client: Words | None = Field(None, description="Who the report is for.")
    author: Words | None = Field(None, description="Who signs it.")
    date: datetime.date | None = Field(None, description="Date on the cover.")


class SiteSpec(Spec):
    name: Words | None = Field(None, description="Where the building stands.")
    altitude: Altitude | None = Field(None, description="Height above sea level.")


class ProseSpec(Spec):
    """Each key names a Markdown file, or one for each language."""

    description: Words | None = Field(None, description="Describes the building.")
    materials: Words | None = Field(None, description="Introduces the materials.")
    actions: Words | None = Field(None, description="Introduces the loads.")
    judgement: Words | None = Field(None, description="The engineer's judgement of the results.")


class DocumentSpec(Spec):
    """A Kingpost project."""

    format: SkipValidation[Literal[1]] = Field(1, description="Version of the format; required in project.toml.")
    include: SkipValidation[list[str]] = Field([], description="Further TOML files, merged table by table.")
    project: SkipValidation[HeadSpec] = Field(description="What the report is and which code it follows.")
    site: SkipValidation[SiteSpec | None] = Field(None, description="Where the building stands.")
    prose: SkipValidation[ProseSpec | None] = Field(None, description="The engineer's own text.")
    materials: SkipValidation[dict[str, ElasticSpec | DerivedSpec]] = Field(  # type: ignore[valid-type]
        {}, description="Materials beyond the catalogue, by name."
    )
    sections: SkipValidation[dict[str, RectangleSpec | RoundSpec | GeneralSpec]] = Field(
        {}, description="Cross-sections by name."
    )
    cases: SkipValidation[dict[str, CaseSpec]] = Field(description="Load cases by name.")
    combinations: SkipValidation[dict[str, CombinationSpec]] = Field(
        {}, description="Combinations by name; generated from the code if there are none."
    )
    seismic: SkipValidation[ItalianSeismicSpec | EuropeanSeismicSpec | None] = Field(
        None, description="The earthquake."
    )
    frames: SkipValidation[dict[str, FrameSpec]] = Field({}, description="Frames by name.")
    trusses: SkipValidation[dict[str, TrussSpec]] = Field({}, description="Generated roof trusses by name.")
