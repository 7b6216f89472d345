"""The frame solver: arrays in, arrays out."""

from kingpost.fem.axes import VERTICAL_TOLERANCE, local_axes
from kingpost.fem.buckling import critical_factors
from kingpost.fem.buckling_shapes import buckling_modes
from kingpost.fem.errors import BucklingError, ConvergenceError, MechanismError
from kingpost.fem.first_order import solve
from kingpost.fem.modal import Masses, Modes, cqc, natural_modes
from kingpost.fem.model import (
    DIRECTIONS,
    FORCES,
    Bools,
    BucklingModes,
    Floats,
    Imperfections,
    Ints,
    LineLoads,
    Loads,
    MemberKind,
    Members,
    MemberStrains,
    Model,
    NodalLoads,
    Panels,
    PointLoads,
)
from kingpost.fem.second_order import solve_second_order
from kingpost.fem.solution import Solution
from kingpost.fem.stations import Stations

__all__ = [
    "DIRECTIONS",
    "FORCES",
    "VERTICAL_TOLERANCE",
    "Bools",
    "BucklingError",
    "BucklingModes",
    "ConvergenceError",
    "Floats",
    "Imperfections",
    "Ints",
    "LineLoads",
    "Loads",
    "Masses",
    "MechanismError",
    "MemberKind",
    "MemberStrains",
    "Members",
    "Model",
    "Modes",
    "NodalLoads",
    "Panels",
    "PointLoads",
    "Solution",
    "Stations",
    "buckling_modes",
    "cqc",
    "critical_factors",
    "local_axes",
    "natural_modes",
    "solve",
    "solve_second_order",
]
