"""Arch halls."""

from typing import Annotated, Literal

from pydantic import Field

from kingpost import limits
from kingpost.project.schema.actions import LoadSpec
from kingpost.project.schema.analysis import AnalysisSpec
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.beam import TimberSpec
from kingpost.project.schema.design import RulesSpec
from kingpost.project.schema.frame import FrameProse
from kingpost.project.schema.load_path import Support, TakeSpec
from kingpost.project.schema.names import DISTINCT, MaterialName
from kingpost.project.schema.values import Length, Size, Words, within

Spacing = Annotated[Length, within(300, 20000, "from 0.3 to 20 m")]


class ArchesSpec(TimberSpec):
    hinges: int = Field(2, ge=2, le=3, description="At the feet, and with 3 at the crown too.")
    lamella: Size = Field(description="Thickness of the laminations.")
    depths: list[Size] | None = Field(
        None, min_length=2, max_length=20, description="At equal steps from a foot to the crown; else the section's."
    )
    sawn_edge: Literal["top", "bottom", "both"] | None = Field(None, description="Where the laminations are cut.")


class SpacedSpec(TimberSpec):
    spacing: Spacing = Field(description="The greatest distance between centres.")


class BracesSpec(TimberSpec):
    bays: Annotated[list[Annotated[int, Field(ge=1)]], DISTINCT] | None = Field(
        None, min_length=1, description="The braced bays, counted from Y = 0; the first and last if absent."
    )


class DiaphragmSpec(Spec):
    material: MaterialName = Field(description="A name from the catalogue or from [materials].")
    thickness: Size = Field(description="Of the membrane.")
    excluded: Words | None = Field(None, description="Why it is not verified.")


class HallPassedOnSpec(AnalysisSpec, FrameProse):
    """The keys that reach the frame as they are."""

    title: Words | None = Field(None, description="Name in the report.")
    excluded: Words | None = Field(None, description="Why the hall is not verified.")
    carried_elsewhere: Words | None = Field(None, description="Why it takes only part of the supports above it.")
    patterns: bool = Field(True, description="Whether the roof's imposed load also acts on one half only.")
    loads: ReadApart[str | list[str | LoadSpec]] = Field([], description="Further loads and table files.")
    takes: ReadApart[Support | TakeSpec | list[Support | TakeSpec]] = Field(
        [], description="Supports of other positions."
    )


class HallSpec(HallPassedOnSpec):
    bays: int = Field(ge=1, le=limits.HALL_BAYS, description="Equal bays between the arches.")
    arches: ArchesSpec = Field(description="They follow the roof of [building].")
    purlins: SpacedSpec = Field(description="Spaced along the arch, and turned with the roof.")
    posts: SpacedSpec | None = Field(None, description="In both gables, each under a purlin.")
    rails: SpacedSpec | None = Field(None, description="Between the posts.")
    braces: BracesSpec | None = Field(None, description="Crossed ties between two arches, from foot to foot.")
    brace_panel: int | None = Field(None, ge=1, description="Purlin spacings in each cross; about a square if absent.")
    knee_braces: bool = Field(False, description="They hold the arches' lower edge at the corners of the crosses.")
    diaphragm: DiaphragmSpec | None = Field(None, description="A membrane between all purlins.")
    groups: ReadApart[dict[str, RulesSpec]] = Field({}, description="Design rules in place of the generated ones.")
