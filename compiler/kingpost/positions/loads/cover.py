"""The part of the roof, the walls or the gables that positions carry."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise, product

from kingpost.codes.building import Range
from kingpost.codes.outline import Outline, within
from kingpost.positions.loads.repeats import Repeats, fits_repeatedly, reach_of, size_of
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.model import GABLES, ROOF, WALLS, Strip
from kingpost.project.model import Project
from kingpost.records import record

_SLIVER = 50.0  # mm
_AXES = {ROOF: (0, 1), WALLS: (1, 2), GABLES: (0, 2)}


@record
class Cell:
    """A rectangle along the two axes of a surface. Of two walls or gables, side 1 is the far one."""

    u: Range
    v: Range
    side: int = 0

    def holds(self, other: "Cell") -> bool:
        pairs = ((self.u, other.u), (self.v, other.v))
        return self.side == other.side and all(low <= sum(inner) / 2 <= high for (low, high), inner in pairs)


@record
class _Claim:
    cell: Cell
    position: str
    repeated: bool  # it is larger than what the position itself carries


@record
class Cover:
    project: Project
    surface: str
    outline: Outline

    @cached_property
    def carried(self) -> list[Cell]:
        return [cell for cell in self._cells if any(claim.cell.holds(cell) for claim in self._claims)]

    @cached_property
    def left(self) -> list[Cell]:
        carried = set(self.carried)
        return [cell for cell in self._cells if cell not in carried]

    @property
    def has_hole(self) -> bool:
        """Unlike an edge, which may be a little short, a hole is a fault of the model however small its share."""
        return any(self._is_hole(along, cell) for cell in self.left for along in "uv")

    @property
    def repeated(self) -> list[str]:
        """The positions that stand for others like them, without being a row."""
        return list(dict.fromkeys(claim.position for claim in self._claims if claim.repeated))

    @property
    def overlaps(self) -> bool:
        return any(sum(claim.cell.holds(cell) for claim in self._claims) > 1 for cell in self._wide(self.carried))

    def area(self, cells: Sequence[Cell]) -> float:
        if self.surface == GABLES:
            return sum(self.outline.area_under(cell.u, cell.v) for cell in cells)
        measure = self.outline.arc_at if self.surface == ROOF else float
        return sum((measure(cell.u[1]) - measure(cell.u[0])) * size_of(cell.v) for cell in cells)

    def _is_hole(self, along: str, cell: Cell) -> bool:
        other, (low, high) = "v" if along == "u" else "u", getattr(cell, along)
        in_line = [
            getattr(one, along)
            for one in self.carried
            if (one.side, getattr(one, other)) == (cell.side, getattr(cell, other))
        ]
        return bool(self._wide([cell]) and in_line) and min(in_line)[0] < low and max(in_line)[1] > high

    def _wide(self, cells: Sequence[Cell]) -> list[Cell]:
        return [cell for cell in cells if min(size_of(cell.u), size_of(cell.v)) > _SLIVER]

    @cached_property
    def _faces(self) -> list[Cell]:
        building = self.outline.building
        if self.surface == ROOF:
            return [Cell(self.outline.edges, (-building.verge, building.length + building.verge))]
        if self.surface == GABLES:
            return [Cell((0, building.width), (0, building.height), side) for side in (0, 1)]
        return [
            Cell((0, building.length), (0, building.height_at(x)), side) for side, x in enumerate((0, building.width))
        ]

    @cached_property
    def _cells(self) -> list[Cell]:
        def divided(whole: Range, parts: list[Range]) -> list[Range]:
            edges = {round(edge, 3) for part in parts for edge in part if whole[0] + 1e-3 < edge < whole[1] - 1e-3}
            return list(pairwise([whole[0], *sorted(edges), whole[1]]))

        claimed = [claim.cell for claim in self._claims]
        return [
            Cell(u, v, face.side)
            for face in self._faces
            for u, v in product(divided(face.u, [c.u for c in claimed]), divided(face.v, [c.v for c in claimed]))
        ]

    @cached_property
    def _strips(self) -> list[tuple[Frame, Strip]]:
        frames = [frame for frame in self.project.frames.values() if not frame.lies_on]
        return [(frame, strip) for frame in frames for strip in frame.strips if strip.surface == self.surface]

    @cached_property
    def _claims(self) -> list[_Claim]:
        if halls := [frame for frame, strip in self._strips if strip.across]:
            # A hall shares out the whole surface itself.
            return [_Claim(face, halls[0].id, False) for face in self._faces]
        claims = [claim for frame, strip in self._strips for claim in self._claims_of(frame, strip)]
        alike = self.surface == GABLES or (self.surface == WALLS and self.outline.symmetric)
        if alike and len({claim.cell.side for claim in claims}) == 1:
            claims += [_Claim(replace(one.cell, side=1 - one.cell.side), one.position, True) for one in claims]
        return claims

    def _claims_of(self, frame: Frame, strip: Strip) -> Iterator[_Claim]:
        axes, building = _AXES[self.surface], self.outline.building
        for member in strip.members:
            reaches = [reach_of(frame, axis, [member]) for axis in axes]
            run = int(size_of(reaches[1]) > size_of(reaches[0]))
            normal = 3 - sum(axes)
            side = int(normal < 2 and frame.ends(member)[0][normal] > (building.width, building.length)[normal] / 2)
            whole = (self._faces[side].u, self._faces[side].v)
            repeats = self._repeats(frame, strip, axes[run], whole[run])
            typical = self._is_typical(frame, axes[1 - run])
            along = whole[run] if repeats else reaches[run]
            across = (
                whole[1 - run] if typical else self._across(frame, strip, reaches[1 - run], 1 - run, whole[1 - run])
            )
            cell = Cell(across, along, side) if run else Cell(along, across, side)
            yield _Claim(cell, frame.id, repeats or typical)
            if frame.mirrored:
                image = (building.width - cell.u[1], building.width - cell.u[0])
                twin = replace(cell, side=1 - side) if self.surface == WALLS else replace(cell, u=image)
                yield _Claim(twin, frame.id, repeats or typical)

    def _across(self, frame: Frame, strip: Strip, place: Range, index: int, whole: Range) -> Range:
        axis, middle = _AXES[self.surface][index], sum(place) / 2
        if frame.row and frame.row.axis == axis and frame.row.extent:
            return within(frame.row.extent, whole)
        if self.surface == ROOF and axis == 0:
            return self.outline.strip_about(middle, strip.width)
        return within((middle - strip.width / 2, middle + strip.width / 2), whole)

    def _is_typical(self, frame: Frame, axis: int) -> bool:
        """Beside a row a single member is a special one. No purlin is typical of a curved roof."""
        if self.surface == ROOF and axis == 0 and self.outline.building.roof == "cylindrical":
            return False
        has_row = any(other.row and other.row.axis == axis for other, _ in self._strips)
        return not has_row and Repeats(self.project).is_typical(frame, axis)

    def _repeats(self, frame: Frame, strip: Strip, axis: int, whole: Range) -> bool:
        """Bay after bay along its own length, which across the roof needs the evidence of both ends."""
        length = size_of(reach_of(frame, axis, strip.members))
        across_the_roof = self.surface == ROOF and axis == 0
        if axis == 2 or length > size_of(whole) - _SLIVER:
            return False
        if across_the_roof and self.outline.building.roof not in ("flat", "monopitch"):
            return False
        return Repeats(self.project).ends_meet(frame, axis) or (
            not across_the_roof and fits_repeatedly(length, size_of(whole))
        )
