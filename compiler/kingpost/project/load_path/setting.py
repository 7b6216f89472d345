"""What a position may refer to while it is read."""

from collections.abc import Mapping

from kingpost.codes.building import Building
from kingpost.codes.sheeting.library import Library
from kingpost.project.frames.model import Frame
from kingpost.project.frames.reader import Definitions
from kingpost.project.load_path.model import Surface
from kingpost.project.reading import Named
from kingpost.records import record


@record
class Setting:
    """An item that is declared but missing here has its own error."""

    definitions: Definitions
    building: Building | None
    declares_building: bool
    surfaces: Mapping[str, Surface]
    declared_surfaces: Named
    positions: Mapping[str, Frame]  # those read so far, which include all that this one takes from
    sheets: Library

    @property
    def lacks_building(self) -> bool:
        """It is declared but at fault, so what follows from it cannot be checked."""
        return self.declares_building and self.building is None
