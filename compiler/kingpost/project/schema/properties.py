"""Materials and sections."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, create_model

from kingpost.codes.materials import DENSITIES, EXPANSION, PLAIN_NUMBERS, catalogue
from kingpost.codes.sections import Shape
from kingpost.project.schema.base import Spec, offered
from kingpost.project.schema.names import ANY_TEXT, spaced_catalogue_name
from kingpost.project.schema.values import (
    Area,
    Density,
    Expansion,
    PositiveDensity,
    SecondMoment,
    Size,
    Stress,
    WidthByDepth,
)
from kingpost.project.wording import quoted, suggestion

PROPERTY_ALIASES = {"E_0mean": "E", "G_mean": "G", "rho_mean": "density"}
_SHAPE = "A solid rectangle, a solid round bar, or a general section known by its properties."


class ElasticSpec(Spec):
    """A material that is analysed but not verified."""

    kind: Literal["elastic"] = Field(description="Marks a material without strengths.")
    E: Stress = Field(description="Modulus of elasticity.")
    G: Stress = Field(description="Shear modulus.")
    density: Density = Field(description="Density or unit weight; may be zero.")
    alpha_T: Expansion | None = Field(None, description="Thermal expansion, which a temperature load needs.")


def _in_catalogue(name: str) -> str:
    if known := spaced_catalogue_name(name):
        return known
    raise ValueError(f"{quoted(name)} is not in the catalogue{suggestion(name, catalogue())}")


class MaterialBase(Spec):
    base: Annotated[str, AfterValidator(_in_catalogue), offered(catalogue(), ANY_TEXT)] = Field(
        description="The catalogue material to start from."
    )


def _property_field(key: str) -> tuple[Any, Any]:
    name = PROPERTY_ALIASES.get(key, key)
    description = f"Replaces {name} of the base."
    if name in PLAIN_NUMBERS:
        return float | None, Field(None, ge=0, le=1, description=description)
    if name == EXPANSION:
        return Expansion | None, Field(None, description=description)
    kind: Any = Density if name == "density" else PositiveDensity if name in DENSITIES else Stress
    return kind | None, Field(None, description=description)


_PROPERTIES = sorted({key for material in catalogue().values() for key in material.properties})
_FIELDS: dict[str, Any] = {key: _property_field(key) for key in (*_PROPERTIES, *PROPERTY_ALIASES)}
DerivedSpec = create_model(
    "DerivedSpec", __base__=MaterialBase, __doc__="A catalogue material with some values replaced.", **_FIELDS
)


class SectionShape(Spec):
    shape: Shape = Field(description=_SHAPE)


class _SectionSpec(Spec):
    A_net: Area | None = Field(None, description="Net area at a thread or hole.")


class RectangleSpec(_SectionSpec):
    shape: Literal["rectangle"] = Field(description=_SHAPE)
    size: WidthByDepth = Field(description="Width (along local y) x depth (along local z).")


class RoundSpec(_SectionSpec):
    shape: Literal["round"] = Field(description=_SHAPE)
    diameter: Size = Field(description="Diameter.")


class GeneralSpec(_SectionSpec):
    shape: Literal["general"] = Field(description=_SHAPE)
    A: Area = Field(description="Area.")
    Iy: SecondMoment = Field(description="Second moment of area about local y.")
    Iz: SecondMoment = Field(description="Second moment of area about local z.")
    J: SecondMoment = Field(description="Torsion constant.")
    Ay: Area | None = Field(None, description="Shear area along local y; A / 1.2 if absent.")
    Az: Area | None = Field(None, description="Shear area along local z; A / 1.2 if absent.")
