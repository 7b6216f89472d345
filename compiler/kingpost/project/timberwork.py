"""How timbers are shaped, and where they press on one another across the grain."""

from collections.abc import Mapping
from typing import Literal

from kingpost.project.diagnostics import Location
from kingpost.project.text import Text
from kingpost.records import record

SawnEdge = Literal["top", "bottom", "both"]


@record
class Shaping:
    """Of a member that is tapered or curved. Its section is that of its middle."""

    depths: tuple[float, float]  # at its start and end
    sawn_edge: SawnEdge | None = None  # None where nobody states it: each edge then counts with the whole taper
    radius: float | None = None  # of the centre line; positive where the centre lies towards local -z
    lamella: float | None = None
    load_on_top: bool = False  # its line loads press on the outer edge, which relieves tension across the grain

    @property
    def is_tapered(self) -> bool:
        return self.depths[0] != self.depths[1]


@record
class Apex:
    """A ridge in a sawn edge."""

    node: str
    slope: float  # between that edge and the grain, on either side


@record
class Bearing:
    """The level face with which timber rests on a support."""

    node: str
    length: float | None  # in plan, along the member; None where nobody states it, which leaves it not verified
    width: float | None  # None: that of the member
    excluded: Text | None
    location: Location
    seat: bool = False  # the face is cut into a sloping member, as a birdsmouth


@record
class Contact:
    """The level face with which another position stands on a member."""

    source: str  # that position
    member: str
    at: float | None  # from the member's start; None for faces that repeat all along it
    spacing: float | None  # of those
    length: float  # along the member
    width: float
    forces: Mapping[str, float]  # by load case, downwards on one face
    support: str = ""  # of that position
    mirror_image: bool = False  # it is the twin of that support on the other side of the building
