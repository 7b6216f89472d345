"""A validated rafter foot."""

from collections.abc import Mapping

from kingpost.codes.actions import Duration
from kingpost.codes.materials import Material
from kingpost.codes.sections import Section
from kingpost.project.diagnostics import Location
from kingpost.project.text import Prose, Text
from kingpost.records import record

TYPED = "foot"  # in place of a support's name


@record
class FootForces:
    id: str
    duration: Duration
    H: float
    V: float
    sideways: float


@record
class Seat:
    """One rafter's end in the foot."""

    support: str
    section: Section
    material: Material
    pitch: float
    member: str | None = None
    chord: str | None = None  # the member of the same position on which the foot stands
    reason: str | None = None  # why the method does not fit the model here


@record
class RafterFoot:
    id: str
    type: str
    title: Text | None
    prose: Prose | None
    excluded: Text | None
    elsewhere: Mapping[str, Text]  # reasons by check
    bearing: float
    nails: int | None
    side_nails: int
    anchor_resistance: float | None
    position: str | None  # None with typed forces
    seats: tuple[Seat, ...]
    typed: tuple[FootForces, ...]
    location: Location

    def exclusion(self, check: str) -> Text:
        return self.excluded or self.elsewhere[check]
