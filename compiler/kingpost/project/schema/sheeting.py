"""[sheeting.NAME]: trapezoidal sheets over their supports."""

from typing import Annotated, Literal

from pydantic import Field

from kingpost import limits
from kingpost.project import units
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.beam import Pitch
from kingpost.project.schema.design import SpanDivisor
from kingpost.project.schema.frame import FrameProse
from kingpost.project.schema.load_path import one_or_more
from kingpost.project.schema.names import CaseName, Name
from kingpost.project.schema.sheets import SheetKeys
from kingpost.project.schema.values import Coordinate, Distance, Length, Quantity, Size, Words, within

Span = Annotated[Length, within(100, 20000, "from 0.1 to 20 m")]
Pressure = Annotated[float, Quantity(units.FORCE_PER_AREA)]


class SheetLoadSpec(Spec):
    case: CaseName = Field(description="The load case.")
    title: Words | None = Field(None, description="Name in the report.")
    pressure: Pressure = Field(description="Per area; negative lifts the sheet.")
    acts: Literal["on_surface", "on_plan", "normal"] | None = Field(
        None, description="By default wind is normal to the sheet, snow and imposed load on plan, the rest on it."
    )
    start: Distance = Field(0.0, alias="from", description="Where it begins, along the sheeting from its start.")
    end: Length | None = Field(None, alias="to", description="Where it ends.")


class SheetingSpec(SheetKeys, FrameProse):
    title: Words | None = Field(None, description="Name in the report.")
    position: Literal["positive", "negative"] = Field("positive", description="Negative is upside down.")
    on: Name | None = Field(None, description="The arch hall or the row of purlins that it lies on.")
    spans: Annotated[list[Span], one_or_more(Span), Field(max_length=limits.SHEETING_SPANS)] = Field(
        [], description="Between its supports A, B ..., along the slope."
    )
    repeat: int = Field(1, ge=1, le=limits.SHEETING_SPANS, description="How often those spans follow one another.")
    spans_per_sheet: Annotated[list[Annotated[int, Field(ge=1)]], one_or_more(int), Field(min_length=1)] | None = Field(
        None, description="How many spans one sheet covers; or a list, sheet by sheet."
    )
    overhang_start: Distance = Field(0.0, description="Before the first support, along the slope.")
    overhang_end: Distance = Field(0.0, description="Beyond the last support, along the slope.")
    x: Coordinate | None = Field(None, description="X of the first support; by default it starts at the left edge.")
    pitch: Pitch = Field(0.0, description="Its slope, where there is no [building].")
    mirrored: bool | None = Field(None, description="It also lies as its mirror image about the middle of X.")
    bearing: Size | None = Field(None, description="The width of its supports.")
    deflection: SpanDivisor | None = Field(None, description="The n of the limit span / n; 200 if absent.")
    point_load_width: Annotated[Length, within(50, 1000, "from 0.05 to 1 m")] | None = Field(
        None, description="The width of sheet that shares the roof's concentrated load Q_k."
    )
    coil_width: Length | None = Field(None, description="Of the flat strip; derives the sheet's weight.")
    patterns: bool = Field(True, description="Whether imposed loads also act on some spans only.")
    loads: ReadApart[str | list[str | SheetLoadSpec]] = Field([], description="Area loads and table files.")
    carried_elsewhere: Words | None = Field(None, description="What holds the supports that no position takes.")
    excluded: Words | None = Field(None, description="Why the sheeting is not verified.")
