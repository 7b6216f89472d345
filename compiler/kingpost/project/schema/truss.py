"""Generated roof trusses."""

import math
from typing import Annotated

from pydantic import AfterValidator, Field, ValidationInfo, ValidatorFunctionWrapHandler, WrapValidator

from kingpost import limits
from kingpost.project.frames.model import TrussKind
from kingpost.project.schema.base import Spec, keys_of
from kingpost.project.schema.frame import SharedFrameSpec
from kingpost.project.schema.load_path import Place
from kingpost.project.schema.names import MaterialName, SectionName, declared_names, read_name
from kingpost.project.schema.values import Angle, Distance, Length, within


def _even(bays: int) -> int:
    if bays % 2:
        raise ValueError(f"expected an even number, so that a vertical stands under the ridge, found {bays}")
    return bays


class TrussType(Spec):
    kind: TrussKind = Field(description="Decides which parts and which other keys the truss has.")


class TrussShape(TrussType):
    """The keys that place the nodes."""

    span: Length = Field(description="Between the outer supports; by default the width of a duopitch [building].")
    pitch: Annotated[Angle, within(math.radians(5), math.radians(75), "from 5 to 75 deg")] = Field(
        description="Slope of the rafters; by default that of a duopitch [building]."
    )
    overhang: Distance = Field(0.0, description="How far the rafters pass the supports, in plan.")
    collar_height: Length | None = Field(None, description="Of the collar above the supports: attic and collar.")
    strut_distance: Length | None = Field(None, description="Of each strut from its outer support: attic.")
    bays: Annotated[int, Field(ge=4, le=limits.TRUSS_BAYS), AfterValidator(_even)] = Field(
        6, description="Of the chord: pratt and howe."
    )
    middle_support: bool = Field(False, description="Adds a vertical support under the chord at mid-span.")
    divisions: int = Field(1, ge=1, le=limits.TRUSS_DIVISIONS, description="Members in each bar between two joints.")


class PartSections(Spec):
    rafters: SectionName | None = Field(None, description="Section of the rafters.")
    chord: SectionName | None = Field(None, description="Section of the chord.")
    collar: SectionName | None = Field(None, description="Section of the collar.")
    webs: SectionName | None = Field(None, description="Section of the struts, posts and diagonals.")


class PartMaterials(Spec):
    rafters: MaterialName | None = Field(None, description="Material of the rafters.")
    chord: MaterialName | None = Field(None, description="Material of the chord.")
    collar: MaterialName | None = Field(None, description="Material of the collar.")
    webs: MaterialName | None = Field(None, description="Material of the struts, posts and diagonals.")


def _for_all_parts(value: object, as_table: ValidatorFunctionWrapHandler, info: ValidationInfo) -> object:
    if isinstance(value, dict):
        return as_table(value)
    name = declared_names(info).resolve("material", read_name(value))
    return as_table(dict.fromkeys(keys_of(PartMaterials), name))


class TrussTimbers(Spec):
    sections: PartSections = Field(description="A name from [sections] for each part.")
    materials: Annotated[
        PartMaterials, WrapValidator(_for_all_parts, json_schema_input_type=MaterialName | PartMaterials)
    ] = Field(description="A material for each part, or one for all.")


class TrussSpec(SharedFrameSpec, Place, TrussTimbers, TrussShape):
    """A plane frame in XZ, generated from its span and pitch."""
