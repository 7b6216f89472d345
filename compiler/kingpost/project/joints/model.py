"""A joint as the project states it.

In a joint's axes x runs from the node into the member, z along its depth and y along its width. At the start of a
member they are its local axes; at its end x and y are reversed.
"""

import math
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from kingpost.codes.actions import Duration
from kingpost.codes.fasteners.concrete import Concrete
from kingpost.codes.fasteners.fastener import Fastener
from kingpost.codes.materials import Material
from kingpost.project.diagnostics import Location
from kingpost.project.text import Prose, Text
from kingpost.records import record


@record
class Timber:
    material: Material
    b: float
    h: float


@record
class Host:
    """The timber that the joint is fixed to, as its fasteners meet it."""

    material: Material
    thickness: float  # along them
    face: float  # across its grain
    angle: float  # of its grain, in the plane of the fasteners: from y on a flange, else from -x; towards z
    end: float = math.inf  # from the node, against that direction


@record
class Setup:
    """What a joint takes from the model. Ends with the same setup have the same geometry."""

    member: Timber | None  # None: a steel tie
    host: Host | None = None
    shared: bool = False  # a bracket stands opposite, on the host's other side
    tilt: float = 0.0  # of a tie, out of the plane of its plates


@record
class End:
    member: str
    node: str
    at_start: bool
    setup: Setup | None  # None where the method does not cover it
    reason: str | None = None  # for that
    across_host: tuple[float, float, float] = (0.0, 0.0, 0.0)  # in global axes, in the plane of the fasteners
    others: tuple[str, ...] = ()  # members at the same support, whose forces are added to this one's

    @property
    def place(self) -> str:
        return f"{self.node} Σ" if self.others else self.node


@record
class TypedForces:
    id: str
    duration: Duration
    forces: tuple[float, ...]  # N, Vy, Vz, T, My, Mz


@record
class Fixing:
    """Fasteners on a grid. Its rows run along u, which points to the member's end, or on a flange along y."""

    fastener: Fastener
    rows: int
    per_row: int
    along: float
    across: float
    end: float = 0.0

    @property
    def count(self) -> int:
        return self.rows * self.per_row

    @property
    def length(self) -> float:
        return (self.per_row - 1) * self.along

    @property
    def height(self) -> float:
        return (self.rows - 1) * self.across

    @cached_property
    def u(self) -> NDArray[np.float64]:
        """From the centroid. The fasteners count row by row from the top, each from its greatest u."""
        return np.tile(self.length / 2 - self.along * np.arange(self.per_row), self.rows)

    @cached_property
    def z(self) -> NDArray[np.float64]:
        return np.repeat(self.height / 2 - self.across * np.arange(self.rows), self.per_row)


@record
class Plate:
    material: Material
    thickness: float
    depth: float | None  # None: that of the member
    edge: float  # beyond the last fasteners


@record
class Bracket:
    web: Plate
    slot: float
    flange_thickness: float
    flange_width: float | None
    flange: Fixing
    concrete: Concrete | None  # None: screwed to a host
    ribbed: bool
    gap: float
    contact: bool
    forces_at: Literal["node", "flange", "fasteners"]
    apart: tuple[str, ...] = ()  # groups that are anchored on their own


@record
class Lap:
    """With neither plates nor boards, the member itself laps its host."""

    plate: Plate | None
    boards: Timber | None
    sides: int
    gap: float | None
    host_outside: bool = False


@record
class Joint:
    id: str
    title: Text | None
    prose: Prose | None
    excluded: Text | None
    location: Location
    fixing: Fixing
    form: Bracket | Lap
    position: str | None  # None with typed forces
    ends: tuple[End, ...]  # one without ids, with typed forces
    typed: tuple[TypedForces, ...] = ()
    springs: tuple[str, ...] = ()  # the forces for which its slip is in the analysis
    defaults: tuple[str, ...] = ()  # the keys of the distances that it does not state

    @property
    def materials(self) -> list[Material]:
        form = self.form
        own = [form.web] if isinstance(form, Bracket) else [form.plate, form.boards]
        timbers = [one for end in self.ends if end.setup for one in (end.setup.member, end.setup.host)]
        return [one.material for one in (*timbers, *own) if one]
