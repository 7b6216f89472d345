"""What the solver is given: a structure and its loads, as arrays in any one consistent system of units."""

from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from kingpost.records import record

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]

DIRECTIONS = ("ux", "uy", "uz", "rx", "ry", "rz")
FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")


class MemberKind(IntEnum):
    """Every kind but BEAM is pin-ended and takes no torsion, whatever its releases say."""

    BEAM = 0
    TRUSS = 1
    TENSION_ONLY = 2
    COMPRESSION_ONLY = 3


@record
class Members:
    """Straight prismatic members, one row each."""

    nodes: Ints  # (members, 2)
    kind: Ints
    E: Floats
    G: Floats
    A: Floats
    Iy: Floats
    Iz: Floats
    J: Floats
    Ay: Floats  # shear areas; infinite for no shear deformation
    Az: Floats
    rotation: Floats  # radians about local x
    releases: Bools  # (members, 2 ends, FORCES)
    end_springs: Floats | None = None  # (members, 2 ends, FORCES), infinite where rigid; only N counts unless a BEAM
    bedding: Floats | None = None  # (members, 2): two-sided stiffness per length along local y and z


@record
class Panels:
    """Plane-stress membranes. G is independent of E and acts in axes along the first edge."""

    nodes: Ints  # (panels, 4); the last is -1 for a triangle
    thickness: Floats
    E: Floats
    G: Floats
    poisson: Floats


@record
class Model:
    coordinates: Floats  # (nodes, 3)
    members: Members
    panels: Panels
    held: Bools  # (nodes, DIRECTIONS)
    springs: Floats  # (nodes, DIRECTIONS)
    support_axes: Floats | None = None  # (nodes, 3, 3): rows x, y, z of the axes that `held` and `springs` refer to


@record
class NodalLoads:
    case: Ints
    node: Ints
    values: Floats  # (loads, 6): global force and moment


@record
class PointLoads:
    case: Ints
    member: Ints
    at: Floats  # distance from the member's start
    values: Floats  # (loads, 6): global force and moment


@record
class LineLoads:
    case: Ints
    member: Ints
    extent: Floats  # (loads, 2): distances from the member's start
    values: Floats  # (loads, 2, 3): global force per length of member at both ends of the extent


@record
class MemberStrains:
    """What a member would do if nothing held it, as under a change of temperature."""

    case: Ints
    member: Ints
    values: Floats  # (loads, 3): axial strain, and curvatures with the signs of My / EIy and Mz / EIz


@record
class Loads:
    case_count: int
    nodal: NodalLoads
    point: PointLoads
    line: LineLoads
    strains: MemberStrains | None = None
    settlements: NodalLoads | None = None  # displacement and rotation of held directions, in support axes


@record
class Imperfections:
    """Stress-free initial offsets, one set per combination."""

    nodes: Floats  # (combinations, nodes, 3) in global axes
    bow: Floats  # (combinations, members, 3 quarter points, 2): from the chord, along local y and z


@record
class BucklingModes:
    """Shapes in the form of Imperfections, with a largest offset of 1; all zero where the factor is infinite."""

    factors: Floats  # (combinations, modes), ascending
    nodes: Floats  # (combinations, modes, nodes, 3)
    bow: Floats  # (combinations, modes, members, 3, 2)
