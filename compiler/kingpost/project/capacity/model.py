"""A capacity table as it was read."""

from collections.abc import Mapping, Sequence

from kingpost.codes.capacity.kind import Kind
from kingpost.codes.materials import Material
from kingpost.project.diagnostics import Location
from kingpost.project.text import Prose, Text
from kingpost.records import record

Value = float | str


@record
class CapacityTable:
    id: str
    kind: Kind
    columns: Mapping[str, Sequence[Value]]  # every input, with a value for each case
    places: Sequence[Location]  # of each case
    materials: Mapping[str, Material]  # those that it names
    title: Text | None
    prose: Prose | None
    across: str | None
    worked: int | None  # an index
    location: Location
    worked_at: Location

    def __len__(self) -> int:
        return len(self.places)
