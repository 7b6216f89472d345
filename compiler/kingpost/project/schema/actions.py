"""Load cases, combinations and loads."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from kingpost.codes.actions import Action, Category, Duration, LimitState
from kingpost.project.schema.base import Spec
from kingpost.project.schema.names import CaseName, GroupName, MemberIds, Name, NodeIds
from kingpost.project.schema.values import (
    Angles,
    Coordinate,
    Displacement,
    Distance,
    Force,
    ForcePerArea,
    ForcePerLength,
    Length,
    Moment,
    Temperature,
    Words,
)


class CaseSpec(Spec):
    action: Action = Field(description="The kind of action, which sets its factors and duration.")
    title: Words | None = Field(None, description="Name in the report.")
    self_weight: bool = Field(False, description="Adds the weight of members and panels; one permanent case at most.")
    category: Category | None = Field(None, description="Category of use of an imposed load.")
    duration: Duration | None = Field(None, description="Load-duration class in place of the code's.")
    psi: list[Annotated[float, Field(ge=0, le=1)]] | None = Field(
        None, min_length=3, max_length=3, description="psi_0, psi_1 and psi_2 in place of the code's."
    )
    exclusive: Name | None = Field(None, description="Variable cases that share this name never act together.")
    source: Name | None = Field(
        None, description="Permanent cases that share this name are favourable or unfavourable together."
    )
    exceptional: bool = Field(False, description="SBN80: the variable load is an exceptional value.")


StatedLimitState = Literal[LimitState, "ordinary", "exceptional"]


def _either_spelling(value: object) -> object:
    return "quasi_permanent" if value == "quasi-permanent" else value


class CombinationKind(Spec):
    limit_state: Annotated[
        StatedLimitState,
        BeforeValidator(_either_spelling, json_schema_input_type=StatedLimitState | Literal["quasi-permanent"]),
    ] = Field(description="What the combination is used to verify.")


class CombinationSpec(CombinationKind):
    factors: dict[CaseName, Annotated[float, Field(ge=-1e6, le=1e6)]] = Field(
        min_length=1, description="The factor of each case that acts."
    )


class LoadSpec(Spec):
    case: CaseName = Field(description="The load case.")
    title: Words | None = Field(None, description="Name in the report.")
    node: NodeIds | None = Field(None, description="The node or nodes that each take the load.")
    member: MemberIds | None = Field(None, description="The member or members that each take the load.")
    group: GroupName | None = Field(None, description="The group whose members each take the load.")
    x_min: Coordinate | None = Field(None, description="Least X of the midpoints of the group's loaded members.")
    x_max: Coordinate | None = Field(None, description="Greatest X of those midpoints.")
    y_min: Coordinate | None = Field(None, description="Least Y of those midpoints.")
    y_max: Coordinate | None = Field(None, description="Greatest Y of those midpoints.")
    z_min: Coordinate | None = Field(None, description="Least Z of those midpoints.")
    z_max: Coordinate | None = Field(None, description="Greatest Z of those midpoints.")
    force: Force | None = Field(None, description="Concentrated force.")
    moment: Moment | None = Field(None, description="Concentrated moment.")
    at: Distance | None = Field(None, description="Distance of a force or moment from the member's start.")
    line: ForcePerLength | None = Field(None, description="Distributed load.")
    line_end: ForcePerLength | None = Field(None, description="Value at the far end of a trapezoidal load.")
    area: ForcePerArea | None = Field(None, description="Load per area, which `width` turns into a line load.")
    width: Length | None = Field(None, description="Width of the strip that the member carries.")
    start: Distance = Field(0.0, alias="from", description="Where a distributed load begins along the member.")
    end: Length | None = Field(None, alias="to", description="Where it ends; the member's end if absent.")
    projected: bool = Field(False, description="The load is given per length in plan.")
    axes: Literal["global", "local"] = Field("global", description="The axes of a member load's components.")
    temperature: Temperature | None = Field(None, description="Uniform change of a member's temperature.")
    temperature_y: Temperature | None = Field(None, description="Temperature of the +y face less that of the -y face.")
    temperature_z: Temperature | None = Field(None, description="Temperature of the +z face less that of the -z face.")
    displacement: Displacement | None = Field(None, description="Imposed on a support, along its axes.")
    rotation: Angles | None = Field(None, description="Imposed on a support, about its axes.")
