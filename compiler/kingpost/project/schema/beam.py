"""Beams, rafters, purlins and columns."""

import math
from typing import Annotated, Literal

from pydantic import Field, PlainValidator

from kingpost import limits
from kingpost.project.frames.model import BeamKind
from kingpost.project.schema.actions import LoadSpec
from kingpost.project.schema.analysis import AnalysisSpec
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.design import RulesSpec
from kingpost.project.schema.frame import FrameProse
from kingpost.project.schema.glulam import BearingSpec, ShapeSpec
from kingpost.project.schema.load_path import Place, Standing, Support, TakeSource, one_or_more
from kingpost.project.schema.names import DISTINCT, MaterialName, Name, SectionName, Word
from kingpost.project.schema.openings import HoleSpec, NotchSpec
from kingpost.project.schema.values import Angle, Distance, Length, Size, within

Pitch = Annotated[Angle, within(math.radians(-75), math.radians(75), "from -75 to 75 deg")]
_SupportLetter = Annotated[str, Field(pattern="^[A-Z]$")]
_BearingForms = Size | BearingSpec | dict[_SupportLetter, Size | BearingSpec]
# Passed on as written, to be read with the frame's bearings.
_Bearings = Annotated[str | dict[str, object], PlainValidator(lambda one: one, json_schema_input_type=_BearingForms)]


class TimberSpec(Spec):
    section: SectionName = Field(description="A name from [sections].")
    material: MaterialName = Field(description="A name from the catalogue or from [materials].")


class BeamTakeSpec(TakeSource):
    at: Distance | None = Field(None, description="Of a single support, along the beam from its start.")


class PassedOnSpec(AnalysisSpec, Standing, FrameProse):
    """The keys that reach the frame as they are."""


class _OneTimberSpec(RulesSpec, PassedOnSpec, Place, TimberSpec):
    carries: Name | None = Field(None, description="A name from [surfaces].")
    loads: ReadApart[str | list[str | LoadSpec]] = Field([], description="Loads and table files.")
    rotation: Angle | None = Field(None, description="Turns the section about its axis by the right-hand rule.")


class BeamSpec(_OneTimberSpec):
    kind: BeamKind = Field("beam", description="Sets the defaults for direction, slope and what it carries.")
    spans: Annotated[list[Length], one_or_more(Length), Field(max_length=limits.BEAM_SPANS)] = Field(
        [], description="Between its supports A, B ..., in plan."
    )
    overhang_start: Distance | None = Field(None, description="Before the first support, in plan.")
    overhang_end: Distance | None = Field(None, description="Beyond the last support, in plan.")
    cantilever: Length | None = Field(None, description="In place of spans: its length from the fixed support A.")
    direction: Literal["X", "Y"] | None = Field(None, description="Along which it runs.")
    pitch: Pitch | None = Field(None, description="Its slope; for a purlin, that of the roof across it.")
    fixed: Annotated[list[Word], one_or_more(Word), DISTINCT] = Field([], description="The clamped supports.")
    held_at: Word = Field("A", description="The support that holds it lengthwise.")
    shape: ShapeSpec | None = Field(None, description="Of tapered, curved or pitched glulam.")
    bearing: _Bearings | None = Field(None, description="Length of the bearing: at all supports, or by support.")
    notches: ReadApart[str | list[str | NotchSpec]] = Field([], description="At the supports where it ends.")
    holes: ReadApart[str | list[str | HoleSpec]] = Field([], description="Circular or rectangular, in LVL.")
    takes: ReadApart[Support | BeamTakeSpec | list[Support | BeamTakeSpec]] = Field(
        [], description="Supports of other positions."
    )


class ColumnSpec(_OneTimberSpec):
    height: Length = Field(description="From foot to head.")
    foot: Literal["pinned", "fixed"] = Field("pinned", description="How the foot is held.")
    head: Literal["held", "free"] = Field("held", description="Whether something else holds the head sideways.")
    takes: ReadApart[Support | TakeSource | list[Support | TakeSource]] = Field(
        [], description="A column stands under each support."
    )
