"""Joints, their plates and their fasteners."""

import re
from typing import Annotated, Literal

from pydantic import Field, PlainValidator

from kingpost.codes.actions import Duration
from kingpost.codes.fasteners.concrete import Concrete
from kingpost.codes.fasteners.fastener import Grade, Kind, Shank, grades
from kingpost.project import units
from kingpost.project.schema.base import ReadApart, Spec, offered
from kingpost.project.schema.beam import TimberSpec
from kingpost.project.schema.frame import FrameProse
from kingpost.project.schema.load_path import one_or_more
from kingpost.project.schema.names import ANY_TEXT, DISTINCT, MaterialName, Name, SectionName, Word
from kingpost.project.schema.values import Angle, Quantity, Size, Stress, WidthByDepth, Words, within
from kingpost.project.wording import listed, shown

_CONCRETE_STRENGTHS = (12, 50)


def _grade(value: object) -> Grade:
    name = str(value).strip().replace(",", ".").upper()
    if name not in grades():
        raise ValueError(f"unknown grade {shown(value)}; choose from {listed(grades())}")
    return grades()[name]


def _concrete(value: object) -> Concrete:
    match = (
        re.fullmatch(r"[Cc] ?([0-9]{2}(?:\.[0-9]{1,2})?)/[0-9]{2}", value.strip()) if isinstance(value, str) else None
    )
    if not match or not _CONCRETE_STRENGTHS[0] <= float(match[1]) <= _CONCRETE_STRENGTHS[1]:
        raise ValueError(f'expected a class from "C12/15" to "C50/60", found {shown(value)}')
    return Concrete(match[0].upper(), float(match[1]))


Count = Annotated[int, Field(ge=1, le=30)]
Gap = Annotated[float, Quantity(units.SIZE, sign="not negative")]
Thickness = Annotated[Size, within(1, 80, "from 1 to 80 mm")]
Signed = Annotated[float, Quantity(units.FORCE)]
Turning = Annotated[float, Quantity(units.MOMENT)]
Names = Annotated[list[Name], one_or_more(Name), DISTINCT, Field(min_length=1)]
Ids = Annotated[list[Word], one_or_more(Word), DISTINCT, Field(min_length=1)]


class FastenerSpec(Spec):
    d: Size = Field(description="The diameter; of a screw, that of its thread.")
    grade: Annotated[Grade, PlainValidator(_grade), offered(grades(), ANY_TEXT, {"type": "number"})] | None = Field(
        None, description="A class of bolts or a structural steel."
    )
    f_u: Stress | None = Field(None, description="The tensile strength, in place of a grade.")
    length: Size | None = Field(None, description="Of a nail or screw under its head; an anchor's bond length.")
    thread: Size | None = Field(None, description="The threaded length; by default all of it.")
    core: Size | None = Field(None, description="The diameter at the root of a screw's thread.")
    head: Size | None = Field(None, description="The diameter of the head, or of a bolt's washers.")
    hole: Size | None = Field(None, description="The diameter of the holes in steel.")
    shank: Shank | None = Field(None, description="Of a nail.")
    predrilled: bool | None = Field(None, description="Whether the timber is drilled for a nail or screw.")
    rope: bool = Field(True, description="Whether the rope effect counts.")
    M_yk: Annotated[float, Quantity(units.MOMENT, sign="positive")] | None = Field(None, description="As declared.")
    f_axk: Stress | None = Field(None, description="The declared withdrawal strength, at 350 kg/m3.")
    f_headk: Stress | None = Field(None, description="The declared pull-through strength, at 350 kg/m3.")
    f_tensk: Annotated[float, Quantity(units.FORCE, sign="positive")] | None = Field(None, description="As declared.")
    rows: Count = Field(description="Side by side over the member's depth.")


class GroupSpec(FastenerSpec):
    kind: Kind = Field("dowel", description="The kind of fastener.")
    per_row: Count = Field(description="Behind one another along the member.")
    a1: Size | None = Field(None, description="The spacing along the member; by default the least for any angle.")
    a2: Size | None = Field(None, description="The spacing of the rows, likewise.")
    end: Size | None = Field(None, description="From the timber's end to the nearest fasteners, likewise.")


class FlangeGroupSpec(FastenerSpec):
    columns: Count = Field(2, description="Across the flange; half of them on each side of the web.")
    spacing: WidthByDepth = Field(description="Of the columns x of the rows.")


class AnchorsSpec(FlangeGroupSpec):
    concrete: Annotated[Concrete, PlainValidator(_concrete, json_schema_input_type=str)] = Field(
        description='Its class, such as "C25/30".'
    )
    bond: Literal["plain", "ribbed"] = Field(
        "plain", description='"ribbed" also for a rod that is threaded throughout.'
    )


class PlateSpec(Spec):
    material: MaterialName = Field(description="A steel.")
    thickness: Thickness = Field(description="Of the plate; of a bracket's web.")
    depth: Size | None = Field(None, description="By default that of the member.")
    edge: Size | None = Field(None, description="From the last fasteners to the plate's end.")


class BracketPlateSpec(PlateSpec):
    flange_thickness: Thickness | None = Field(None, description="By default that of the web.")
    flange_width: Size | None = Field(None, description="By default what the member and the holes need.")
    slot: Size | None = Field(None, description="The width of the slot; by default the web's thickness.")


class HostSpec(TimberSpec):
    angle: Angle | None = Field(
        None, description="Of its grain: to the member's width under a flange, else to its axis."
    )


class ForcesSpec(Spec):
    id: Name | None = Field(None, description="Name in the report; by default its number.")
    duration: Duration = Field(description="The class of the shortest load in this combination.")
    N: Signed = Field(0.0, description="Positive in tension.")
    Vy: Signed = Field(0.0, description="Along the member's width.")
    Vz: Signed = Field(0.0, description="Along its depth.")
    T: Turning = Field(0.0, description="About its axis.")
    My: Turning = Field(0.0, description="About its width.")
    Mz: Turning = Field(0.0, description="About its depth.")


class JointKind(Spec):
    kind: Literal["t_bracket", "side_plates", "lap"] = Field(description="Decides which other keys the joint has.")


class JointSpec(JointKind, FrameProse):
    title: Words | None = Field(None, description="Name in the report.")
    excluded: Words | None = Field(None, description="Why the joint is not verified.")
    position: Name | None = Field(None, description="Whose members it joins; needed where there are several.")
    group: Names | None = Field(None, description="The groups whose ends have this joint.")
    member: Ids | None = Field(None, description="The members whose ends have this joint.")
    node: Ids | None = Field(None, description="Only the ends at these nodes.")
    on: Names | None = Field(None, description='Only the ends on "supports", or on a member of these groups.')
    springs: bool | Annotated[list[Literal["N", "Vz", "My"]], DISTINCT] = Field(
        False, description="Whether its slip enters the analysis, or for which forces."
    )
    section: SectionName | None = Field(None, description="Of the member, with typed forces.")
    material: MaterialName | None = Field(None, description="Of the member, with typed forces.")
    host: HostSpec | None = Field(None, description="The timber that it is fixed to, with typed forces.")
    forces: ReadApart[str | list[str | ForcesSpec]] = Field([], description="Typed design forces.")
    host_end: Size | None = Field(None, description="From the node to the end of a host that ends there.")
    fasteners: GroupSpec = Field(description="Those in the member.")
    gap: Gap | None = Field(None, description="From the flange, else from the node, to the member's end.")


class BracketSpec(JointSpec):
    plate: BracketPlateSpec = Field(description="The steel T.")
    anchors: AnchorsSpec | None = Field(None, description="They hold the flange on concrete.")
    screws: FlangeGroupSpec | None = Field(None, description="They hold the flange on another member.")
    apart: Names | None = Field(None, description="Groups that meet at the support, but have their own anchorage.")
    contact: bool = Field(False, description="The end grain bears on the flange, and takes the compression.")
    forces_at: Literal["node", "flange", "fasteners"] | None = Field(None, description="Where the forces act.")


class SidePlatesSpec(JointSpec):
    plate: PlateSpec = Field(description="Each side plate.")
    sides: int = Field(2, ge=1, le=2, description="The number of plates.")


class LapSpec(JointSpec):
    boards: TimberSpec | None = Field(None, description="Cover boards along the member; else it laps its host.")
    sides: int | None = Field(None, ge=1, le=2, description="The number of boards; 2 by default.")
    doubled: Literal["member", "host"] | None = Field(None, description="Which is in two halves, around the other.")


SPECS: dict[str, type[JointSpec]] = {"t_bracket": BracketSpec, "side_plates": SidePlatesSpec, "lap": LapSpec}
