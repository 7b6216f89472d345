"""The earthquake, as NTC 2018 and EN 1998-1 describe it."""

from typing import Annotated, Literal

from pydantic import Field

from kingpost.codes.earthquake import Ground, UseClass
from kingpost.project import units
from kingpost.project.schema.base import Spec
from kingpost.project.schema.values import Quantity, within

Acceleration = Annotated[float, Quantity(units.ACCELERATION, sign="positive"), within(0, 1, "at most 1 g (9.81 m/s2)")]
CornerPeriod = Annotated[float, Quantity(units.PERIOD), within(0.1, 1, "from 0.1 to 1 s")]
Damping = Annotated[float, Quantity(units.PERCENTAGE), within(0.5, 28, 'from 0.5 to 28 %, such as "5 %"')]
Lifetime = Annotated[float, Quantity(units.LIFETIME, sign="positive")]


class SeismicUse(Spec):
    use_class: UseClass = Field(description="Class of use, or importance class.")


class SeismicSpec(SeismicUse):
    """The keys of every code."""

    ground: Ground = Field(description="Ground type.")
    q: float = Field(1.0, ge=1, description="Behaviour factor.")
    damping: Damping = Field(5.0, description="Viscous damping, in per cent of the critical.")
    drift_limit: float | None = Field(None, ge=0.001, le=0.02, description="Drift over height, in place of the code's.")


class HazardSpec(Spec):
    a_g: Acceleration = Field(description="Peak acceleration on rock.")
    F_0: float = Field(ge=2, le=3.5, description="Greatest amplification of the spectrum.")
    T_C_star: CornerPeriod = Field(description="Period at which the plateau ends, on rock.")


class ItalianSeismicSpec(SeismicSpec):
    nominal_life: Lifetime = Field(description="The nominal life V_N.")
    topography: Literal["T1", "T2", "T3", "T4"] = Field("T1", description="Topographic category.")
    SLO: HazardSpec | None = Field(None, description="Operation; required in use classes III and IV.")
    SLD: HazardSpec | None = Field(None, description="Damage; required in use classes I and II.")
    SLV: HazardSpec = Field(description="Life safety.")
    SLC: HazardSpec | None = Field(None, description="Collapse prevention.")


class EuropeanSeismicSpec(SeismicSpec):
    a_gR: Acceleration = Field(description="Reference peak acceleration on ground of type A.")
    spectrum_type: int = Field(ge=1, le=2, description="Type of the spectrum.")
