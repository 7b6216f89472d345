"""The loads of one case."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import UP, Floats, length, on_circle, turned, unit
from kingpost.report.figures.joints import draw_joints
from kingpost.report.figures.load_values import Value, label_values
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, LIGHT_ACCENT, Layer, Pen
from kingpost.report.figures.supports import draw_bedding, draw_supports
from kingpost.report.figures.view import choose_view

_AREA = Pen(Layer.AREAS, None, fill=LIGHT_ACCENT, obstacle=0.0)
_GAP = 0.8  # between a member and its load, and between stacked loads
_LOWEST = 1.5  # the height below which a block could not show its arrows
_MANY = 40  # loads


@dataclass(frozen=True)
class LineArrow:
    """A distributed load that varies linearly between two points. All vectors are global."""

    start: Floats
    end: Floats
    start_value: Floats
    end_value: Floats
    label: str
    end_label: str = ""  # if given, `label` stands at the start and this at the end


@dataclass(frozen=True)
class PointArrow:
    """A force, or a moment by the right-hand rule."""

    at: Floats
    value: Floats
    label: str
    moment: bool = False


@dataclass
class _Block:
    """The room that a drawn load takes beside its member."""

    ends: Floats  # in the model
    side: Floats  # on paper
    base: float
    height: float  # of its top above the member
    covered: bool = False  # by another load


def draw_loads(
    sketch: Sketch, lines: Sequence[LineArrow], points: Sequence[PointArrow], *, width_mm: float = 170
) -> str:
    """Distributed loads share one scale and forces another; only the very smallest are drawn larger."""
    lines = [line for line in lines if np.any(_peak(line)) and np.any(np.subtract(line.end, line.start))]
    forces = [point for point in points if np.any(point.value) and not point.moment]
    moments = [point for point in points if np.any(point.value) and point.moment]
    vectors = np.array([*map(_peak, lines), *(force.value for force in forces)], dtype=float).reshape(-1, 3)
    many = len(lines) + len(points) > _MANY

    def paint(stage: Stage) -> None:
        stage.draw_backdrop()
        draw_supports(stage)
        draw_bedding(stage)
        if not stage.crowded:
            draw_joints(stage)
        painter = _Painter(stage, small=many and not stage.view.plane)
        values = painter.lines(lines) + painter.forces(forces) + [painter.moment(moment) for moment in moments]
        label_values(stage, values, many)

    return compose(sketch, choose_view(sketch, vectors), width_mm, paint)


def _peak(line: LineArrow) -> Floats:
    return np.asarray(max(line.start_value, line.end_value, key=lambda value: float(np.dot(value, value))), float)


class _Painter:
    def __init__(self, stage: Stage, small: bool) -> None:
        self._stage, self._sheet, self._small = stage, stage.sheet, small
        self._size = stage.detail * (0.5 if small else 1.0)
        self._gap = 0.0 if small else _GAP
        self._pen = Pen(Layer.RESULT, ACCENT, 0.13 if small else 0.2)
        self._bold = Pen(Layer.RESULT, ACCENT, 0.22 if small else 0.45)
        self._blocks: defaultdict[tuple[float, ...], list[_Block]] = defaultdict(list)  # by the line they lie on
        points = stage.sketch.points
        self._middle = (points.min(axis=0) + points.max(axis=0)) / 2

    def lines(self, lines: Sequence[LineArrow]) -> list[Value]:
        peaks = np.array([length(_peak(line)) for line in lines])
        drawn = [self._line(line, float(peaks.max())) for line in lines]
        return [
            value
            for line, peak, shape in zip(lines, peaks, drawn, strict=True)
            for value in self._values(line, float(peak / peaks.max()), *shape)
        ]

    def forces(self, forces: Sequence[PointArrow]) -> list[Value]:
        largest = max((float(length(force.value)) for force in forces), default=1.0)
        blocks = [block for on_line in self._blocks.values() for block in on_line]
        ends = np.array([block.ends for block in blocks]).reshape(-1, 2, 3)
        reached: dict[tuple[float, ...], float] = {}
        values = []
        for force in forces:
            share, direction = float(length(force.value)) / largest, self._direction(force.value)
            sense = self._outside(force.at, force.value)
            side, at = direction * sense, self._stage.paper(force.at)
            detour = length(ends - force.at).sum(axis=1) - length(ends[:, 1] - ends[:, 0])
            beneath = [blocks[index] for index in np.flatnonzero(detour < 1e-6 * self._stage.sketch.size)]
            key = (*at.round(1), *side.round(1))
            near = reached.get(key, max((b.height for b in beneath if b.side @ side > 0.8), default=0.0)) + self._gap
            reached[key] = far = near + self._size * max(12 * share, 4)
            tail, tip = (at + side * near, at + side * far)[:: int(sense)]
            self._sheet.arrows(self._bold, tail, tip, head=2.4 * self._size)
            values.append(Value(force.label, at + side * np.array([[far], [(near + far) / 2]]), side, share))
        return values

    def moment(self, moment: PointArrow) -> Value:
        """A curved arrow where it turns in the plane of the paper, else a double-headed one along its axis."""
        at, view = self._stage.paper(moment.at), self._stage.view
        towards_viewer = float(unit(moment.value) @ view.towards_viewer)
        if abs(towards_viewer) > (0.7 if view.plane else 0.95):
            arc = at + 4.5 * self._size * on_circle(90 + np.sign(towards_viewer) * np.linspace(-110, 90, 21))
            tip = at + 4.5 * self._size * on_circle(90 + np.sign(towards_viewer) * np.array(120.0))
            self._sheet.stroke(self._bold, arc)
            self._sheet.arrows(self._bold, arc[-1] + 0.43 * (arc[-1] - tip), tip, head=2.4 * self._size)
            return Value(moment.label, arc[[11, 6, 16]], UP, 1.0)
        step = self._direction(moment.value) * self._size
        self._sheet.arrows(self._bold, np.array([at, at]), at + step * np.array([[10.0], [12.0]]), 2.2 * self._size)
        return Value(moment.label, (at + 12 * step)[None], step, 1.0)

    def _line(self, line: LineArrow, largest: float) -> tuple[_Block, Floats, Floats]:
        """Draws a load, and returns its room and its lower and upper edge."""
        model_ends, peak = np.array([line.start, line.end], dtype=float), _peak(line)
        ends = self._stage.paper(model_ends)
        normal, direction = turned(unit(ends[1] - ends[0])), self._direction(peak)
        height = self._size * max(8 * float(length(peak)) / largest, _LOWEST)
        arrows = self._stage.view.project(np.array([line.start_value, line.end_value])) * height / length(peak)
        if abs(normal @ direction) < 0.12:
            side = normal * (1 if normal @ (ends[0] - self._stage.outline.mean(axis=0)) > 0 else -1)
            block = self._stack(model_ends, side, 1.4 * self._size)
            track = ends + side * (block.base + block.height) / 2
            self._lengthwise(track, arrows)
            return block, track, track
        sense = self._outside(model_ends.mean(axis=0), peak)
        rise = arrows @ direction
        below = max(0.0, -float(rise.min()))  # of a load that changes sign
        block = self._stack(model_ends, direction * sense, float(rise.max()) + below)
        base = ends + block.side * (block.base + below)
        self._block(base, base + arrows * sense, pulling=sense > 0)
        return block, base, base + arrows * sense

    @staticmethod
    def _values(line: LineArrow, rank: float, block: _Block, base: Floats, top: Floats) -> list[Value]:
        """On top of the block; or, if another load stands there, across the member and pointing into it."""
        normal = turned(unit(base[1] - base[0]))
        side = normal * (1 if normal @ block.side >= 0 else -1)
        edge, side = ((base + top) / 2, -side) if block.covered else (top, side)
        places = [(line.label, [0.5, 0.3, 0.7, 0.1, 0.9])]
        if line.end_label:
            places = [(line.label, [0.0]), (line.end_label, [1.0])]
        return [
            Value(text, edge[0] + np.array(shares)[:, None] * (edge[1] - edge[0]), side, rank, block.covered)
            for text, shares in places
        ]

    def _block(self, base: Floats, top: Floats, pulling: bool) -> None:
        count = max(1, round(float(length(base[1] - base[0])) / (7 if self._small else 5)))
        # Short pieces follow one another in a curved member, so arrows at their ends would come in pairs.
        shares = (np.arange(count) + 0.5) / count if count <= 2 else np.linspace(0, 1, count + 1)
        feet, heads = (edge[0] + shares[:, None] * (edge[1] - edge[0]) for edge in (base, top))
        tails, tips = (feet, heads) if pulling else (heads, feet)
        visible = length(tips - tails) > 0.5 * self._size
        self._sheet.arrows(self._pen, tails[visible], tips[visible], head=1.0 if self._small else 1.5)
        self._sheet.shape(_AREA, np.vstack([base, top[::-1]]))
        self._sheet.stroke(self._pen, top if self._small else np.array([top, base]))

    def _lengthwise(self, track: Floats, arrows: Floats) -> None:
        """A load along its member would have no block to show: it is a row of arrows beside it."""
        span = float(length(track[1] - track[0]))
        count = max(1, round(span / 5))
        shares = ((np.arange(count) + 0.5) / count)[:, None]
        centres = track[0] + shares * (track[1] - track[0])
        half = unit(arrows[0] + shares * (arrows[1] - arrows[0])) * 0.36 * span / count
        self._sheet.arrows(self._pen, centres - half, centres + half, head=1.0 if self._small else 1.5)

    def _stack(self, ends: Floats, side: Floats, height: float) -> _Block:
        """Reserve room above the loads already on this stretch."""
        along, size = unit(ends[1] - ends[0]), self._stage.sketch.size
        along = along * np.sign(along[np.argmax(np.abs(along).round(6))])
        foot = ends[0] - self._middle - (ends[0] - self._middle) @ along * along
        on_line = self._blocks[(*along.round(3).tolist(), *(foot / size).round(3).tolist())]
        first, last = np.sort(ends @ along)
        begin = 0.0
        for block in on_line:
            stretch = block.ends @ along
            if block.side @ side > 0 and min(last, stretch.max()) - max(first, stretch.min()) > 1e-6 * size:
                begin, block.covered = max(begin, block.height), True
        on_line.append(_Block(ends, side, begin + self._gap, begin + self._gap + height))
        return on_line[-1]

    def _direction(self, vector: Floats) -> Floats:
        on_paper = self._stage.view.project(vector)
        return unit(on_paper) if on_paper.any() else UP

    def _outside(self, at: Floats, vector: Floats) -> float:
        """1 if a load is drawn pulling from outside the structure, -1 if pushing. Outside is above, or away."""
        direction = unit(vector)
        outward = direction[2] if abs(direction[2]) > 0.3 else direction @ (at - self._middle) / self._stage.sketch.size
        return 1.0 if outward > 0.01 else -1.0
