"""What the parts of a joint yield, and the order in which the report shows it."""

from numpy.typing import ArrayLike

from kingpost.calc.terms import Step
from kingpost.records import record

PART_ORDER = (
    "joint",
    "fasteners",
    "member",
    "boards",
    "plate",
    "flange",
    "anchors",
    "screws",
    "host-fasteners",
    "host",
)
CHECK_ORDER = (
    "coverage",
    "fit",
    "lateral",
    "row",
    "axial",
    "lateral_axial",
    "steel_shear",
    "steel_tension",
    "steel_interaction",
    "bond",
    "spacing",
    "splitting",
    "pull_splitting",
    "slot_splitting",
    "block_shear",
    "net_stress",
    "net_shear",
    "net_torsion",
    "offset_buckling",
    "slot_pressure",
    "end_pressure",
    "flange_pressure",
    "concrete_pressure",
    "hole_spacing",
    "hole_bearing",
    "punching",
    "block_tearing",
    "stress",
    "stress_at_holes",
)
# Their ratio of needed to given distance is near 1 in any compact joint, and says nothing about its reserve.
OF_GEOMETRY = ("fit", "spacing", "hole_spacing")


@record
class PartCheck:
    """By case (rows) and fastener (columns), either of which may be absent."""

    part: str
    name: str
    utilisation: Step
    applies: ArrayLike = True
    stack: str | None = None  # the part whose fasteners the columns are


@record
class Uncovered:
    part: str
    name: str
    reason: str


Finding = PartCheck | Uncovered
