"""Rafter feet."""

from typing import Annotated, Literal

from pydantic import Field

from kingpost.codes.actions import Duration
from kingpost.project import units
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.frame import FrameProse
from kingpost.project.schema.load_path import one_or_more
from kingpost.project.schema.names import DISTINCT, MaterialName, Name, SectionName, Word
from kingpost.project.schema.values import Angle, Quantity, Size, Words

_Signed = Annotated[float, Quantity(units.FORCE)]


class FootForcesSpec(Spec):
    id: Name | None = Field(None, description="Name in the report; by default its number.")
    duration: Duration = Field(description="The class of the shortest load in this combination.")
    H: _Signed = Field(description="Horizontal, positive where the rafter pushes outwards.")
    V: _Signed = Field(description="Vertical, positive where the rafter presses down.")
    sideways: _Signed = Field(0.0, description="Square to the rafter's plane.")


class ElsewhereSpec(Spec):
    """Each key gives the reason why something that the method does not cover is excluded."""

    uplift: Words | None = Field(None, description="What holds the foot down.")
    inward_force: Words | None = Field(None, description="What takes a force away from the angle.")
    sideways_force: Words | None = Field(None, description="What takes a force square to the rafter's plane.")
    end_moment: Words | None = Field(None, description="What takes a moment at the support.")
    anchor_shear: Words | None = Field(None, description="Where the anchors of type B are verified.")


class RafterFootSpec(FrameProse):
    type: Literal["H", "B"] = Field(description="H is nailed to a timber beam, B is anchored to concrete.")
    title: Words | None = Field(None, description="Name in the report.")
    excluded: Words | None = Field(None, description="Why the foot is not verified.")
    elsewhere: ElsewhereSpec | None = Field(None, description="Reasons that exclude single findings.")
    bearing: Size = Field(description="The length of the rafter's level cut, 20 to 40 mm.")
    nails: int | None = Field(None, ge=1, le=40, description="Fitted in the base plate of type H.")
    side_nails: int = Field(ge=1, description="Fitted in both side tabs together.")
    anchor_resistance: Annotated[float, Quantity(units.FORCE, sign="positive")] | None = Field(
        None, description="The design shear resistance of one anchor of type B, as it is installed."
    )
    position: Name | None = Field(None, description="Whose rafters stand in it; needed where there are several.")
    support: Annotated[list[Word], one_or_more(Word), DISTINCT, Field(min_length=1)] | None = Field(
        None, description="The supports that have this foot."
    )
    section: SectionName | None = Field(None, description="Of the rafter, with typed forces.")
    material: MaterialName | None = Field(None, description="Of the rafter, with typed forces.")
    pitch: Angle | None = Field(None, description="Of the rafter, with typed forces.")
    forces: ReadApart[str | list[str | FootForcesSpec]] = Field([], description="Typed design forces.")
