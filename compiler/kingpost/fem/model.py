"""What the solver is given: a structure and its loads, as arrays in any one consistent system of units."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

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


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class Panels:
    """Plane-stress membranes. G is independent of E and acts in axes along the first edge."""

    nodes: Ints  # (panels, 4); the last is -1 for a triangle
    thickness: Floats
    E: Floats
    G: Floats
    poisson: Floats


@dataclass(frozen=True)
class Model:
    coordinates: Floats  # (nodes, 3)
    members: Members
    panels: Panels
    held: Bools  # (nodes, DIRECTIONS)
    springs: Floats  # (nodes, DIRECTIONS)


@dataclass(frozen=True)
class NodalLoads:
    case: Ints
    node: Ints
    values: Floats  # (loads, 6): global force and moment


@dataclass(frozen=True)
class PointLoads:
    case: Ints
    member: Ints
    at: Floats  # distance from the member's start
    values: Floats  # (loads, 6): global force and moment


@dataclass(frozen=True)
class LineLoads:
    case: Ints
    member: Ints
    extent: Floats  # (loads, 2): distances from the member's start
    values: Floats  # (loads, 2, 3): global force per length of member at both ends of the extent


@dataclass(frozen=True)
class Loads:
    case_count: int
    nodal: NodalLoads
    point: PointLoads
    line: LineLoads
