"""The content of the section that shows where each position stands and where its loads go."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from kingpost.calc.units import M
from kingpost.codes.building import Building
from kingpost.fem.model import Floats
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.quantities import row_count
from kingpost.positions.results import Results
from kingpost.project.frames.model import Member
from kingpost.project.model import Project
from kingpost.report.basis import sizes
from kingpost.report.images import svg_uri
from kingpost.report.wording import Wording

_MOST_COPIES = 200


def has_plan(project: Project) -> bool:
    """Otherwise the positions have coordinates of their own, which say nothing of how they stand to one another."""
    return any(project.building is not None or frame.takes for frame in project.frames.values())


@dataclass(frozen=True)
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
        building = self.results.project.building
        outline = np.zeros((0, 2, 3)) if building is None else _edges(building)
        return svg_uri(
            draw_plan(parts, outline, self._supports(), up, lambda length: self.words.fixed(length, 2, M), 170)
        )

    def _supports(self) -> Floats:
        """Those of a row stand at its start."""
        found = []
        for result in self.results.frames.values():
            points, row = result.structure.coordinates[result.structure.supported], result.frame.row
            if row and row.extent:
                points[:, row.axis] = row.extent[0]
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
