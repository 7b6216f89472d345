"""The content of the section that shows where each position stands and where its loads go."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from kingpost.calc.units import M
from kingpost.codes.building import Building
from kingpost.fem.model import Floats
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.quantities import row_count
from kingpost.positions.results import Results
from kingpost.project.frames.model import Beam, Member
from kingpost.project.model import Project
from kingpost.records import record
from kingpost.report.basis.sections import sizes
from kingpost.report.images import svg_uri
from kingpost.report.wording import Wording

_MOST_COPIES = 200
_ON_A_WALL = 250.0  # mm from its line


def has_plan(project: Project) -> bool:
    """Otherwise the positions have coordinates of their own, which say nothing of how they stand to one another."""
    return any(project.building is not None or frame.takes for frame in project.frames.values())


@record
class Plan:
    results: Results
    words: Wording
    marks: Mapping[str, str]

    @property
    def views(self) -> list[int]:
        """The axis that points up in each drawing. A plane frame on its own has only its elevation."""
        frames = [one.frame for one in self.results.frames.values()]
        if has_plan(self.results.project):
            return [1, 2]
        return {"XZ": [2], "XY": [1], "YZ": [], None: [1, 2]}[frames[0].plane] if len(frames) == 1 else []

    def sections(self, result: FrameResult) -> list[str]:
        """Size and material of each group, or the sheet."""
        if result.frame.sheeting:
            return [result.frame.sheeting.sheet.name]
        alike: dict[tuple[str, str], list[Member]] = defaultdict(list)
        for member in result.structure.members:
            alike[member.section.stated_name, member.material.name].append(member)
        return list(dict.fromkeys(f"{sizes(members, self.words)} {name}" for (_, name), members in alike.items()))

    def drawing(self, up: int) -> str:
        # Imported here, because checking the prose needs the outline but no figures.
        from kingpost.report.figures.plan import Part, draw_plan

        parts = [Part(*part) for result in self.results.frames.values() for part in self._parts(result, up)]
        parts += [Part(name, bars, bars[:0], detail=True) for name, bars in self._details()]
        building = self.results.project.building
        outline = np.zeros((0, 2, 3)) if building is None else _edges(building)
        # Along a row the spans of other positions matter more than where it starts.
        least = np.concatenate([outline, *(part.bars for part in parts), *(part.copies for part in parts)]).min((0, 1))
        supports, starts, on_walls = self._supports(least), self._supports(), self.on_inner_walls if up == 1 else None
        return svg_uri(
            draw_plan(
                parts, outline, supports, up, lambda length: self.words.fixed(length, 2, M), 170, starts, on_walls
            )
        )

    @cached_property
    def on_inner_walls(self) -> Floats:
        """The supports of single beams that no position takes, unless they lie on an outer wall."""
        found, building = [np.zeros((0, 3))], self.results.project.building
        for name, result in self.results.frames.items():
            if isinstance(result.frame.written_out, Beam) and not result.frame.row and has_plan(self.results.project):
                nodes = [result.structure.node_index[node] for node in self.results.foundations[name].supports]
                found.append(self._both_sides(result, result.structure.coordinates[nodes]))
        points = np.concatenate(found)
        if building is None:
            return points
        to_walls = np.minimum(np.abs(points[:, :2]), np.abs(points[:, :2] - [building.width, building.length]))
        return np.asarray(points[to_walls.min(axis=1) > _ON_A_WALL])

    def _details(self) -> Iterator[tuple[str, Floats]]:
        """The joints and rafter feet that are positions, as bars without length at their nodes."""
        project = self.results.project
        places = [(one.id, one.position, [seat.support for seat in one.seats]) for one in project.rafter_feet.values()]
        places += [(one.id, one.position, [end.node for end in one.ends]) for one in project.joints.values()]
        for name, position, nodes in places:
            if name in self.marks and position and position in self.results.frames and nodes:
                result = self.results.frames[position]
                points = result.structure.coordinates[[result.structure.node_index[node] for node in nodes]]
                yield self.marks[name], self._in_a_row(result, np.stack([points, points], axis=1))[0]

    def _supports(self, rows_at: Floats | None = None) -> Floats:
        """Those of a row stand at its start, unless another place is given."""
        found = []
        for result in self.results.frames.values():
            points, row = result.structure.coordinates[result.structure.supported], result.frame.row
            if row and row.extent:
                points[:, row.axis] = row.extent[0] if rows_at is None else rows_at[row.axis]
            found.append(self._both_sides(result, points))
        return np.concatenate(found)

    def _parts(self, result: FrameResult, up: int) -> Iterator[tuple[str, Floats, Floats, bool]]:
        """The only position is labelled by its groups."""
        structure, mark = result.structure, self.marks[result.frame.id]
        groups = [group for group in result.groups if len(group.members)]
        by_group = len(self.results.frames) == 1 and len(groups) > 1
        for group in groups if by_group else [None]:
            members = np.arange(len(structure.members)) if group is None else group.members
            bars, copies = self._in_a_row(result, structure.coordinates[structure.ends[members]])
            ties = all(structure.members[index].kind == "tension_only" for index in members)
            name = mark if group is None else self.words.user(group.title)
            yield name, self._both_sides(result, bars), self._both_sides(result, copies), ties

    def _in_a_row(self, result: FrameResult, bars: Floats) -> tuple[Floats, Floats]:
        """One of the row, each position at another place along it, and all the others."""
        row = result.frame.row
        if not row or not row.extent:
            return bars, bars[:0]
        steps = np.linspace(*row.extent, min(row_count(result.frame), _MOST_COPIES)) - bars[0, 0, row.axis]
        copies = bars + np.outer(steps, np.eye(3)[row.axis] + [0, 0, np.tan(row.slope)])[:, None, None]
        rows = [name for name, one in self.results.frames.items() if one.frame.row]
        shown = len(copies) * (rows.index(result.frame.id) + 1) // (len(rows) + 1)
        return copies[shown], np.delete(copies, shown, axis=0).reshape(-1, 2, 3)

    def _both_sides(self, result: FrameResult, bars: Floats) -> Floats:
        building = self.results.project.building
        if building is None or not result.frame.mirrored:
            return bars
        return np.concatenate([bars, bars * [-1, 1, 1] + [building.width, 0, 0]])


def _edges(building: Building) -> Floats:
    """Of the walls."""
    width, length = building.width, building.length
    plan = np.array([(0, 0, 0), (width, 0, 0), (width, length, 0), (0, length, 0), (0, 0, 0)])
    corners = [[(x, 0, 0), (x, 0, building.height_at(x))] for x in (0, width)]
    return np.concatenate([np.stack([plan[:-1], plan[1:]], axis=1), corners])
