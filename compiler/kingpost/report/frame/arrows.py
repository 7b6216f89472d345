"""A frame's loads as the arrows that the figures draw, labelled with the values as they were stated."""

import numpy as np

from kingpost.calc.units import KN, KN_PER_M, KNM
from kingpost.fem.model import Floats
from kingpost.positions.frame.loading import extents, global_vectors, loaded_members
from kingpost.positions.frame.structure import Structure
from kingpost.project.frames.model import LineLoad, NodeLoad, PointLoad
from kingpost.records import record
from kingpost.report.figures import LineArrow, PointArrow, Sketch
from kingpost.report.frame.slices import Slice
from kingpost.report.wording import Wording

_IN_SLICE = 1.0  # mm


@record
class Arrows:
    structure: Structure
    sketch: Sketch
    words: Wording

    def of_case(self, case: str) -> tuple[list[LineArrow], list[PointArrow]]:
        loads = [load for load in self.structure.frame.loads if load.case == case]
        lines = [arrow for load in loads if isinstance(load, LineLoad) for arrow in self._lines(load)]
        return lines, [arrow for load in loads if not isinstance(load, LineLoad) for arrow in self._points(load)]

    def in_slice(self, case: str, cut: Slice) -> tuple[list[LineArrow], list[PointArrow]]:
        """A line load that passes through the slice, or leaves it on its far side, shows as one arrow."""
        all_lines, all_points = self.of_case(case)
        lines, points = [], [point for point in all_points if abs(point.at[cut.axis] - cut.level) <= _IN_SLICE]
        for line in all_lines:
            start, end = line.start[cut.axis] - cut.level, line.end[cut.axis] - cut.level
            if max(abs(start), abs(end)) <= _IN_SLICE:
                lines.append(line)
            elif min(start, end) <= _IN_SLICE < max(start, end):
                share = start / (start - end)
                value = line.start_value + share * (line.end_value - line.start_value)
                points.append(PointArrow(line.start + share * (line.end - line.start), value, self._intensity(value)))
        return lines, points

    def _lines(self, load: LineLoad) -> list[LineArrow]:
        members = loaded_members(self.structure, load)
        start, end = (self.sketch.stations(members, x) for x in extents(self.structure, load).T)
        first, last = (global_vectors(self.structure, members, one, load.local) for one in (load.line, load.line_end))
        labels = self._intensity(first[0]), self._intensity(last[0]) if load.line_end != load.line else ""
        return [LineArrow(a, b, p, q, *labels) for a, b, p, q in zip(start, end, first, last, strict=True)]

    def _points(self, load: NodeLoad | PointLoad) -> list[PointArrow]:
        structure = self.structure
        arrows = []
        for vector, unit in ((load.force, KN), (load.moment, KNM)):
            if isinstance(load, NodeLoad):
                places = structure.coordinates[[structure.node_index[node] for node in load.nodes]]
                values = np.tile(vector, (len(places), 1))
            else:
                members = loaded_members(structure, load)
                places = self.sketch.stations(members, np.full(len(members), load.at))
                values = global_vectors(structure, members, vector, load.local)
            label = self.words.quantity(float(np.linalg.norm(vector)), unit)
            arrows += [PointArrow(at, value, label, unit is KNM) for at, value in zip(places, values, strict=True)]
        return arrows

    def _intensity(self, value: Floats) -> str:
        return self.words.fixed(float(np.linalg.norm(value)), 2, KN_PER_M)
