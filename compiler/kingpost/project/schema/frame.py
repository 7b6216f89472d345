"""Frames and their parts."""

from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator, Field

from kingpost.project.frames.model import MemberKind, Plane
from kingpost.project.schema.actions import LoadSpec
from kingpost.project.schema.analysis import AnalysisSpec
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.design import RulesSpec
from kingpost.project.schema.glulam import ApexSpec, BearingSpec, Slope
from kingpost.project.schema.load_path import LoadPathSpec
from kingpost.project.schema.names import DISTINCT, LIST_CELL, MaterialName, Name, NodeId, SectionName, Word
from kingpost.project.schema.values import (
    Angle,
    Angles,
    Bedding,
    Coordinate,
    JointSpring,
    Point,
    RotationalJointSpring,
    RotationalSpring,
    Size,
    Spring,
    Words,
)
from kingpost.project.timberwork import SawnEdge
from kingpost.project.wording import quoted, suggestion

Direction = Literal["ux", "uy", "uz", "rx", "ry", "rz"]
DIRECTIONS: tuple[str, ...] = get_args(Direction)
_NAMED_SUPPORTS = {"fixed": DIRECTIONS, "pinned": DIRECTIONS[:3]}


def _named_support(value: object) -> object:
    # A table cell arrives as a list of its words.
    if isinstance(value, list) and value in (["fixed"], ["pinned"]):
        value = value[0]
    if not isinstance(value, str):
        return value
    if value not in _NAMED_SUPPORTS:
        hint = f"; write [{quoted(value)}]" if value in DIRECTIONS else suggestion(value, _NAMED_SUPPORTS)
        raise ValueError(f"{quoted(value)} is neither a kind of support nor a list of directions{hint}")
    return list(_NAMED_SUPPORTS[value])


_Named = Literal["fixed", "pinned"]
_Held = _Named | list[Direction] | Annotated[list[_Named], Field(max_length=1)]
Hold = Annotated[list[Direction], DISTINCT, BeforeValidator(_named_support, json_schema_input_type=_Held), LIST_CELL]
Releases = Annotated[list[Literal["N", "Vy", "Vz", "T", "My", "Mz"]], DISTINCT, LIST_CELL]


class NodeRow(Spec):
    id: Word = Field(description="The node's id.")
    x: Coordinate = Field(description="Global X.")
    y: Coordinate = Field(description="Global Y.")
    z: Coordinate = Field(description="Global Z, upwards.")


class Springs(Spec):
    ux: Spring | None = Field(None, description="Stiffness along X.")
    uy: Spring | None = Field(None, description="Stiffness along Y.")
    uz: Spring | None = Field(None, description="Stiffness along Z.")
    rx: RotationalSpring | None = Field(None, description="Stiffness about X.")
    ry: RotationalSpring | None = Field(None, description="Stiffness about Y.")
    rz: RotationalSpring | None = Field(None, description="Stiffness about Z.")


class SupportSpec(Spec):
    hold: Hold = Field([], description='"fixed", "pinned" or the directions that are held.')
    springs: Springs | None = Field(None, description="Stiffness by direction.")
    rotation: Angles = Field((0.0, 0.0, 0.0), description="Turns the support's axes about global X, then Y, then Z.")


class SupportRow(Spec):
    node: Word = Field(description="The supported node.")
    hold: Hold = Field([], description="fixed, pinned or the directions that are held.")
    k_ux: Spring | None = Field(None, description="Stiffness along X.")
    k_uy: Spring | None = Field(None, description="Stiffness along Y.")
    k_uz: Spring | None = Field(None, description="Stiffness along Z.")
    k_rx: RotationalSpring | None = Field(None, description="Stiffness about X.")
    k_ry: RotationalSpring | None = Field(None, description="Stiffness about Y.")
    k_rz: RotationalSpring | None = Field(None, description="Stiffness about Z.")
    rotation: Angles = Field((0.0, 0.0, 0.0), description="Turns the support's axes about global X, then Y, then Z.")


class EndSprings(Spec):
    N: JointSpring | None = Field(None, description="Stiffness along local x.")
    Vy: JointSpring | None = Field(None, description="Stiffness along local y.")
    Vz: JointSpring | None = Field(None, description="Stiffness along local z.")
    T: RotationalJointSpring | None = Field(None, description="Stiffness about local x.")
    My: RotationalJointSpring | None = Field(None, description="Stiffness about local y.")
    Mz: RotationalJointSpring | None = Field(None, description="Stiffness about local z.")


def stiffness_by_force(springs: EndSprings | None) -> dict[str, float]:
    return {force: stiffness for force, stiffness in springs or () if stiffness is not None}


class MemberOutline(Spec):
    """The keys that place a member in its frame."""

    id: Word = Field(description="The member's id.")
    start: NodeId = Field(description="The node where local x begins.")
    end: NodeId = Field(description="The node where it ends.")
    kind: MemberKind = Field("beam", description="Which forces the member carries.")
    group: Name | None = Field(None, description="Members of a group share rules and loads.")
    design_member: Name | None = Field(None, description="Members of this name are verified as one chain.")


class MemberSpec(MemberOutline):
    section: SectionName = Field(description="A name from [sections].")
    material: MaterialName = Field(description="A name from the catalogue or from [materials].")
    rotation: Angle = Field(0.0, description="Turns local y and z about x by the right-hand rule.")
    release_start: Releases = Field([], description="Forces that the start does not transmit.")
    release_end: Releases = Field([], description="Forces that the end does not transmit.")
    spring_start: EndSprings | None = Field(None, description="Stiffness of the joint at the start, by force.")
    spring_end: EndSprings | None = Field(None, description="Stiffness of the joint at the end, by force.")
    bedding_y: Bedding = Field(0.0, description="Elastic bedding along local y: force per length and displacement.")
    bedding_z: Bedding = Field(0.0, description="Elastic bedding along local z, likewise.")
    depth_start: Size | None = Field(None, description="Depth at the start, in place of the section's.")
    depth_end: Size | None = Field(None, description="Depth at the end, in place of the section's.")
    sawn_edge: SawnEdge | None = Field(None, description="The edge of a tapered member that cuts the grain.")
    radius: Coordinate | None = Field(None, description="Of the centre line; positive with the centre towards -z.")
    lamella: Size | None = Field(None, description="Thickness of the lamellae of a curved member.")
    load_on_top: bool = Field(False, description="Its line loads press on the top edge: EN 1995-1-1 (6.55).")
    excluded: Words | None = Field(None, description="Why the member is not verified.")


class PanelOutline(Spec):
    """The keys that place a panel in its frame."""

    id: Name = Field(description="The panel's id.")
    nodes: Annotated[list[NodeId], Field(min_length=3, max_length=4), DISTINCT, LIST_CELL] = Field(
        description="Three or four corners, in order around the edge."
    )
    group: Name | None = Field(None, description="The group that the panel belongs to.")


class PanelSpec(PanelOutline):
    material: MaterialName = Field(description="A name from the catalogue or from [materials].")
    thickness: Size = Field(description="Thickness of the membrane.")
    excluded: Words | None = Field(None, description="Why the panel is not verified.")


class FramePlane(Spec):
    plane: Plane | None = Field(None, description="The plane of a plane frame; absent for a space frame.")


class FrameProse(Spec):
    prose: Words | None = Field(None, description="A Markdown file about it, or one for each language.")


class SharedFrameSpec(AnalysisSpec, LoadPathSpec, FrameProse):
    """The keys that a written frame and a generated truss have in common."""

    title: Words | None = Field(None, description="Name in the report.")
    excluded: Words | None = Field(None, description="Why the frame is not verified.")
    loads: ReadApart[str | list[str | LoadSpec]] = Field([], description="Loads and table files.")
    groups: ReadApart[dict[str, RulesSpec]] = Field({}, description="Design rules by group.")
    bearings: ReadApart[dict[str, Size | BearingSpec]] = Field({}, description="Faces by supported node.")


class FrameSpec(SharedFrameSpec, FramePlane):
    nodes: ReadApart[str | dict[str, Point]] = Field(description="Coordinates by id, or a table file.")
    supports: ReadApart[str | dict[str, _Held | SupportSpec]] = Field({}, description="By node, or a table file.")
    members: ReadApart[str | list[str | MemberSpec]] = Field(description="Members and table files.")
    panels: ReadApart[str | list[str | PanelSpec]] = Field([], description="Membrane panels and table files.")
    design_members: ReadApart[dict[str, RulesSpec]] = Field({}, description="Design rules by design member.")
    apexes: ReadApart[dict[str, Slope | ApexSpec]] = Field({}, description="Ridges of shaped glulam, by node.")
