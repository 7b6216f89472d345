"""A validated frame, whether it was typed or written out from a truss, beam or hall."""

from collections.abc import Mapping
from dataclasses import field
from typing import Literal

from kingpost.codes.materials import Material
from kingpost.codes.sections import Section
from kingpost.project.diagnostics import Location
from kingpost.project.load_path.model import Origin, Row, Strip, Take
from kingpost.project.openings import Openings
from kingpost.project.sheeting.model import Sheeting
from kingpost.project.text import Prose, Text
from kingpost.project.timberwork import Apex, Bearing, Contact, Shaping
from kingpost.records import record

Vector = tuple[float, float, float]
Plane = Literal["XZ", "YZ", "XY"]
MemberKind = Literal["beam", "truss", "tension_only", "compression_only"]
Imperfection = Literal["sway_and_bow", "buckling_mode", "first_order_shape", "none"]
BeamKind = Literal["beam", "rafter", "purlin"]
TrussKind = Literal["attic", "collar", "king_post", "fink", "pratt", "howe"]


@record
class Node:
    id: str
    position: Vector
    location: Location


@record
class Support:
    node: str
    held: frozenset[str]  # ux ... rz
    springs: Mapping[str, float]
    location: Location
    rotation: Vector = (0.0, 0.0, 0.0)  # of its axes: about global X, then Y, then Z


@record
class Member:
    id: str
    start: str
    end: str
    section: Section
    material: Material
    kind: MemberKind
    rotation: float
    release_start: frozenset[str]  # N, Vy, Vz, T, My, Mz
    release_end: frozenset[str]
    group: str | None
    design_member: str | None
    excluded: Text | None  # its own reason, else that of its design member, group or frame
    location: Location
    spring_start: Mapping[str, float] = field(default_factory=dict)  # by force, N ... Mz; as under service loads
    spring_end: Mapping[str, float] = field(default_factory=dict)
    bedding_y: float = 0.0  # force per length of member and per displacement
    bedding_z: float = 0.0
    shaping: Shaping | None = None


@record
class Panel:
    id: str
    nodes: tuple[str, ...]
    material: Material
    thickness: float
    group: str | None
    excluded: Text | None  # its own reason, else that of its group or frame
    location: Location


Restraint = Literal["continuous", "joints"] | float | tuple[str, ...]
"""How an edge is held sideways: all along, where other members join, at a spacing, or at the nodes listed."""


@record
class DesignRules:
    """What the engineer states about a group or a design member. None leaves the choice to the defaults."""

    location: Location
    title: Text | None = None
    buckling_length_y: float | None = None
    buckling_length_z: float | None = None
    lateral_length_top: float | None = None
    lateral_length_bottom: float | None = None
    restraint_top: Restraint | None = None
    restraint_bottom: Restraint | None = None
    k_sys: float | None = None
    deflection_instantaneous: float | None = None  # the n of span / n
    deflection_final: float | None = None
    deflection_excluded: Text | None = None
    deflection_net_final: float | None = None


@record
class NodeLoad:
    case: str
    nodes: tuple[str, ...]
    force: Vector
    moment: Vector
    title: Text | None
    location: Location
    origin: Origin | None = None  # of a load that the program derived


@record
class PointLoad:
    case: str
    members: tuple[str, ...]
    force: Vector
    moment: Vector
    at: float
    local: bool
    title: Text | None
    location: Location
    origin: Origin | None = None


@record
class LineLoad:
    case: str
    members: tuple[str, ...]
    group: str | None  # set when the members were chosen by group
    line: Vector  # at `start`
    line_end: Vector  # at `end`
    area: Vector | None  # with `width`, what `line` was derived from
    width: float | None
    start: float
    end: float | None  # None: the end of each member
    projected: bool
    local: bool
    title: Text | None
    location: Location
    origin: Origin | None = None


@record
class TemperatureLoad:
    case: str
    members: tuple[str, ...]
    group: str | None
    uniform: float  # kelvin
    difference_y: float  # the +y face less the -y face
    difference_z: float
    title: Text | None
    location: Location


@record
class Settlement:
    """Imposed on held directions, in the axes of the support."""

    case: str
    nodes: tuple[str, ...]
    displacement: Vector
    rotation: Vector
    title: Text | None
    location: Location


Load = NodeLoad | PointLoad | LineLoad
Strain = TemperatureLoad | Settlement


@record
class Modal:
    modes: int | None  # None: as many as the earthquake needs
    mass: Mapping[str, float] | None  # factors on the cases' weight; None: the quasi-permanent loads
    location: Location


@record
class Truss:
    """What a generated frame was made from."""

    kind: TrussKind
    span: float
    pitch: float
    dimensions: Mapping[str, float]  # the other lengths, stated or by default, by their keys


@record
class Beam:
    kind: BeamKind
    spans: tuple[float, ...]  # in plan
    overhangs: tuple[float, float]
    pitch: float
    shape: str | None  # of glulam that is not straight and prismatic


@record
class Columns:
    height: float


@record
class Hall:
    hinges: int
    bays: int
    arch_length: float
    purlin_spacing: float  # along the arch
    braced_bays: tuple[int, ...]
    diaphragm: bool
    knee_braces: bool
    tabled_length: bool  # its buckling length in the arches' plane is a share of their length
    inset: float  # from the cladding to the arches' axes, which have this span and rise
    span: float
    rise: float


@record
class Frame:
    id: str
    title: Text | None
    prose: Prose | None
    plane: Plane | None
    shear_deformation: bool
    nodes: Mapping[str, Node]
    supports: Mapping[str, Support]
    members: Mapping[str, Member]
    panels: Mapping[str, Panel]
    groups: Mapping[str, DesignRules]
    design_members: Mapping[str, DesignRules]
    loads: tuple[Load, ...]
    location: Location
    strains: tuple[Strain, ...] = ()
    order: int = 1
    imperfection: Imperfection | None = None  # None leaves the choice to the defaults
    buckling_modes: int = 0
    modal: Modal | None = None
    compare_methods: bool = False
    combinations: tuple[str, ...] | None = None  # those of the stated ones that apply; None: all
    truss: Truss | None = None
    apexes: tuple[Apex, ...] = ()
    bearings: Mapping[str, Bearing] = field(default_factory=dict)  # by supported node
    contacts: tuple[Contact, ...] = ()
    openings: Openings | None = None  # of a beam
    written_out: Beam | Columns | Hall | None = None  # like `truss`, what the frame was made from
    strips: tuple[Strip, ...] = ()
    takes: tuple[Take, ...] = ()
    row: Row | None = None
    mirrored: bool = False
    width: float | None = None  # of the strip that it carries, unless it is a row
    carried_elsewhere: Text | None = None  # why it takes only part of the supports above it
    patterned: bool = True  # whether imposed loads also act on some of its spans only
    sheeting: Sheeting | None = None  # of which it is a strip

    @property
    def lies_on(self) -> str | None:
        """The position whose purlins take all supports of this sheeting."""
        return self.sheeting.on if self.sheeting else None

    def ends(self, member: str) -> tuple[Vector, Vector]:
        one = self.members[member]
        return self.nodes[one.start].position, self.nodes[one.end].position
