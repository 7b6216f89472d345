"""How a frame or truss is analysed."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from kingpost import limits
from kingpost.project.frames.model import Imperfection
from kingpost.project.schema.base import Spec
from kingpost.project.schema.names import CaseName, CombinationNames
from kingpost.project.wording import shown


class BucklingSpec(Spec):
    modes: int = Field(3, ge=1, le=limits.BUCKLING_MODES, description="How many critical load factors to find.")


def _some_mass(factors: dict[str, float]) -> dict[str, float]:
    if not any(factors.values()):
        raise ValueError("no case has a factor above 0, so there would be no mass")
    return factors


MassFactors = Annotated[dict[CaseName, Annotated[float, Field(ge=0, le=1e6)]], AfterValidator(_some_mass)]


class ModalSpec(Spec):
    modes: int | None = Field(None, ge=1, le=limits.VIBRATION_MODES, description="How many modes to find.")
    mass: MassFactors | None = Field(None, description="Factors on the cases whose weight is the mass.")


def _switch_or_table(value: object) -> object:
    if isinstance(value, bool):
        return {} if value else None
    if isinstance(value, dict):
        return value
    raise ValueError(f"expected true, false or a table such as {{ modes = 5 }}, found {shown(value)}")


class AnalysisSpec(Spec):
    shear_deformation: bool = Field(True, description="Whether beams deform in shear.")
    order: int = Field(1, ge=1, le=2, description="Order of theory.")
    imperfection: Imperfection | None = Field(None, description="The initial shape of a second-order analysis.")
    buckling: Annotated[
        BucklingSpec | None, BeforeValidator(_switch_or_table, json_schema_input_type=bool | BucklingSpec)
    ] = Field(None, description="Critical load factors.")
    modal: Annotated[ModalSpec | None, BeforeValidator(_switch_or_table, json_schema_input_type=bool | ModalSpec)] = (
        Field(None, description="Natural frequencies.")
    )
    compare_methods: bool = Field(False, description="Compares first- and second-order methods on a plane frame.")
    combinations: CombinationNames | None = Field(
        None, description="The stated combinations that apply; all if absent."
    )
