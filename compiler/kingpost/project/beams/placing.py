"""Where a beam lies in the building: as stated, else under what it takes, else on the walls."""

from kingpost.codes.building import Building
from kingpost.codes.outline import Outline
from kingpost.project.beams.line import Line
from kingpost.project.frames.geometry import ROUNDING
from kingpost.project.frames.model import Vector
from kingpost.project.load_path.model import ROOF
from kingpost.project.load_path.takes import Source
from kingpost.project.schema.beam import BeamSpec
from kingpost.records import record


@record
class Placing:
    spec: BeamSpec
    building: Building | None
    source: Source | None  # the first support that it takes
    source_at: float | None

    @property
    def surface(self) -> str | None:
        if self.spec.carries or self.spec.kind == "beam" or self.spec.takes or not self.building:
            return self.spec.carries
        return ROOF

    @property
    def axis(self) -> int:
        if self.spec.direction:
            return "XY".index(self.spec.direction)
        if self._under_a_row and self.source and self.source.frame.row:
            return self.source.frame.row.axis
        return int(self.spec.kind == "purlin")

    @property
    def pitch(self) -> float:
        """Along the beam."""
        if self.spec.kind == "purlin":
            return 0.0
        if self.spec.pitch is not None:
            return self.spec.pitch
        if self._under_a_row and self.source and self.source.frame.row:
            return self.source.frame.row.slope
        if self.spec.kind == "rafter" and self.building and self.axis == 0:
            return Outline(self.building).slope_at((self.spec.x or 0.0) + sum(self.spec.spans) / 2)
        return 0.0

    @property
    def overhangs(self) -> tuple[float, float]:
        """A rafter that starts on the wall reaches the edge of the roof."""
        on_the_wall = self.spec.kind == "rafter" and self.axis == 0 and not (self.spec.x or self.spec.shape)
        eaves = self.building.overhang if self.building and on_the_wall else 0.0
        start = eaves if self.spec.overhang_start is None else self.spec.overhang_start
        return start, self.spec.cantilever or self.spec.overhang_end or 0.0

    @property
    def mirrored(self) -> bool:
        if self.spec.mirrored is not None:
            return self.spec.mirrored
        if self.source:
            return self.source.has_twin and not self.source.mirror_image and self.axis == 1
        start = self.spec.x or 0.0
        end = start + (sum(self.spec.spans) + self.overhangs[1]) * (self.axis == 0)
        on_the_left = start < self._half_width - ROUNDING and end <= self._half_width + ROUNDING
        on_a_slope = self.spec.kind != "beam" and self.surface == ROOF and on_the_left
        return on_a_slope and self.building is not None and self.building.roof == "duopitch"

    def rotation(self, origin: Vector) -> float:
        """A purlin that carries the roof itself lies turned with it."""
        if self.spec.rotation is not None or self.spec.kind != "purlin":
            return self.spec.rotation or 0.0
        if self.spec.pitch is not None:
            return -self.spec.pitch
        return -Outline(self.building).slope_at(origin[0]) if self.building and self.surface == ROOF else 0.0

    def origin(self, line: Line) -> Vector:
        """The place of the first support."""
        spec, building, place = self.spec, self.building, [0.0, 0.0, 0.0]
        if self.source:
            place = list(self.source.place)
            row = self.source.frame.row
            if self.source_at is not None:
                place[self.axis] -= line.plan_distance(self.source_at)
            elif row and row.extent:
                place[self.axis] = row.extent[0] + self.overhangs[0]
        elif building and self.surface == ROOF and self.axis == 1:
            place = [building.width / 4, self.overhangs[0] - building.verge, 0.0]
        x, y = (place[0] if spec.x is None else spec.x), (place[1] if spec.y is None else spec.y)
        if spec.z is not None or building is None:
            return x, y, place[2] if spec.z is None else spec.z
        if self.surface == ROOF or (self._under_a_row and self.pitch):
            return x, y, building.height_at(x)
        return x, y, place[2] if self.source else building.eaves_height

    @property
    def _under_a_row(self) -> bool:
        return bool(self.source and self.source.frame.row and self.source_at is None)

    @property
    def _half_width(self) -> float:
        return self.building.width / 2 if self.building else 0.0
