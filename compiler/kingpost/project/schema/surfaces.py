"""Roofs, walls and floors: their layers and their use."""

from typing import Annotated

from pydantic import Field, model_validator

from kingpost.codes.materials import GRAVITY
from kingpost.project import units
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.values import Length, PositiveDensity, Quantity, Size, WidthByDepth, Words

_WEIGHT = units.Dimension("a weight per area", "kN/m2", "MPa", {"t/mm2": GRAVITY})
_FORMS = ({"weight"}, {"thickness", "density"}, {"size", "spacing", "density"})

AreaLoad = Annotated[float, Quantity(_WEIGHT, sign="not negative")]
ConcentratedLoad = Annotated[float, Quantity(units.FORCE, sign="not negative")]


class LayerSpec(Spec):
    name: Words = Field(description="Name in the report.")
    weight: AreaLoad | None = Field(None, description="Per area of the surface.")
    thickness: Size | None = Field(None, description="Of a layer that covers the surface.")
    size: WidthByDepth | None = Field(None, description="Of battens or ribs.")
    spacing: Length | None = Field(None, description="Of battens or ribs.")
    density: PositiveDensity | None = Field(None, description="Density or unit weight.")
    structural: bool = Field(False, description="Counts as structure, where the code tells that from finishes.")

    @model_validator(mode="after")
    def _one_form(self) -> "LayerSpec":
        if self.model_fields_set - {"name", "structural"} not in _FORMS:
            raise ValueError('a layer has "weight", or "thickness" and "density", or "size", "spacing" and "density"')
        return self


class SurfaceSpec(Spec):
    title: Words | None = Field(None, description="Name in the report.")
    layers: ReadApart[str | list[str | LayerSpec]] = Field(description="From the outside or the top inwards.")
    category: str | None = Field(None, description='Of use, from the code, or "none". A floor needs it.')
    q_k: AreaLoad | None = Field(None, description="Distributed imposed load in place of the table's.")
    Q_k: ConcentratedLoad | None = Field(None, description="Concentrated imposed load in place of the table's.")
    partitions: AreaLoad | None = Field(None, description="Added to q_k for movable partitions.")
    carried_elsewhere: Words | None = Field(None, description="Why the positions carry only part of it, or none.")
