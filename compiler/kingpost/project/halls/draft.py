"""A frame in the making, in the form of the input."""

from dataclasses import dataclass, field

from kingpost import limits
from kingpost.codes.building import Range
from kingpost.project.diagnostics import Location
from kingpost.project.load_path.model import Strip
from kingpost.project.load_path.writing import exactly
from kingpost.project.schema.beam import TimberSpec

HINGE = ["My", "Mz"]
LOOSE_END = ["T", *HINGE]  # so that a bar between two joints takes no torque from their turning


class TooManyMembers(Exception):
    pass


@dataclass
class Draft:
    location: Location
    nodes: dict[str, str] = field(default_factory=dict)
    supports: dict[str, str] = field(default_factory=dict)
    members: list[dict[str, object]] = field(default_factory=list)
    panels: list[dict[str, object]] = field(default_factory=list)
    groups: dict[str, dict[str, object]] = field(default_factory=dict)
    design_members: dict[str, tuple[str, dict[str, object]]] = field(default_factory=dict)  # with their group
    strips: list[Strip] = field(default_factory=list)

    def node(self, name: str, x: float, y: float, z: float, supported: bool = False) -> str:
        self.nodes[name] = exactly([x, y, z])
        if supported:
            self.supports[name] = "fixed"
        return name

    def member(self, start: str, end: str, timber: TimberSpec, group: str, /, **keys: object) -> str:
        if len(self.members) >= limits.MEMBERS:
            raise TooManyMembers
        name = str(len(self.members) + 1)
        timber_keys = {"section": timber.section, "material": timber.material}
        self.members.append({"id": name, "start": start, "end": end, "group": group, **timber_keys, **keys})
        self.groups.setdefault(group, {})
        return name

    def carry(self, surface: str, members: list[str], across: Range, heights: Range | None = None) -> None:
        self.strips.append(Strip(surface, tuple(members), 0.0, self.location, across, heights))


def braced_over(length: float) -> dict[str, object]:
    return {"buckling_length_y": exactly(length), "buckling_length_z": exactly(length)}
