"""The loads of one case."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import UP, Floats, dot, length, on_circle, turned, unit
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, LIGHT_ACCENT, Layer, Lettering, Pen
from kingpost.report.figures.symbols import draw_hinges, draw_supports
from kingpost.report.figures.view import choose_view
from kingpost.report.fonts import SEMIBOLD

_AREA = Pen(Layer.AREAS, None, fill=LIGHT_ACCENT, obstacle=0.0)
_VALUE = Lettering(ACCENT, SEMIBOLD)
_GAP = 0.8  # between a member and its load, and between stacked loads
_LOWEST = 1.5  # the height below which a block could not show its arrows
_MANY = 40  # loads
_MOST_VALUES = 14  # different ones, among many loads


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


@dataclass(frozen=True)
class _Block:
    """The room that a drawn load takes beside its member."""

    ends: Floats  # in the model
    side: Floats  # on paper
    height: float


@dataclass(frozen=True)
class _Value:
    text: str
    anchors: Floats
    side: Floats
    rank: float  # the share of the largest load of its kind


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
        stage.draw_members(width=0.3 if stage.crowded else 0.5)
        draw_supports(stage)
        if not stage.crowded:
            draw_hinges(stage)
        painter = _Painter(stage, small=many and not stage.view.plane)
        values = painter.lines(lines) + painter.forces(forces) + [painter.moment(moment) for moment in moments]
        _label_values(stage, values, many)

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

    def lines(self, lines: Sequence[LineArrow]) -> list[_Value]:
        peaks = np.array([length(_peak(line)) for line in lines])
        return [value for line in lines for value in self._line(line, float(peaks.max()))]

    def forces(self, forces: Sequence[PointArrow]) -> list[_Value]:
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
            values.append(_Value(force.label, at + side * np.array([[far], [(near + far) / 2]]), side, share))
        return values

    def moment(self, moment: PointArrow) -> _Value:
        """A curved arrow where it turns in the plane of the paper, else a double-headed one along its axis."""
        at, view = self._stage.paper(moment.at), self._stage.view
        towards_viewer = float(unit(moment.value) @ view.towards_viewer)
        if abs(towards_viewer) > (0.7 if view.plane else 0.95):
            arc = at + 4.5 * self._size * on_circle(90 + np.sign(towards_viewer) * np.linspace(-110, 90, 21))
            tip = at + 4.5 * self._size * on_circle(90 + np.sign(towards_viewer) * np.array(120.0))
            self._sheet.stroke(self._bold, arc)
            self._sheet.arrows(self._bold, arc[-1] + 0.43 * (arc[-1] - tip), tip, head=2.4 * self._size)
            return _Value(moment.label, arc[[11, 6, 16]], UP, 1.0)
        step = self._direction(moment.value) * self._size
        self._sheet.arrows(self._bold, np.array([at, at]), at + step * np.array([[10.0], [12.0]]), 2.2 * self._size)
        return _Value(moment.label, (at + 12 * step)[None], step, 1.0)

    def _line(self, line: LineArrow, largest: float) -> list[_Value]:
        model_ends, peak = np.array([line.start, line.end], dtype=float), _peak(line)
        ends, share = self._stage.paper(model_ends), float(length(peak)) / largest
        along, direction = unit(ends[1] - ends[0]), self._direction(peak)
        height = max(8 * self._size * share, _LOWEST * self._size)
        arrows = self._stage.view.project(np.array([line.start_value, line.end_value])) * height / length(peak)
        if abs(turned(along) @ direction) < 0.2:
            side = turned(along) * (1 if turned(along) @ (ends[0] - self._stage.outline.mean(axis=0)) > 0 else -1)
            top = ends + side * (self._stack(model_ends, side, 1.4 * self._size) + 0.7 * self._size)
            self._lengthwise(top, arrows)
        else:
            sense = self._outside(model_ends.mean(axis=0), peak)
            side = direction * sense
            rise = dot(arrows * sense, side)
            below = max(0.0, -float(rise.min()))  # of a load that changes sign
            base = ends + side * (self._stack(model_ends, side, float(rise.max()) + below) + below)
            top = base + arrows * sense
            self._block(base, top, pulling=sense > 0)
            side = turned(along) * np.sign(turned(along) @ side)
        if line.end_label:
            return [_Value(line.label, top[:1], side, share), _Value(line.end_label, top[1:], side, share)]
        return [
            _Value(line.label, top[0] + np.array([[0.5], [0.3], [0.7], [0.1], [0.9]]) * (top[1] - top[0]), side, share)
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

    def _stack(self, ends: Floats, side: Floats, height: float) -> float:
        """Reserve room above the loads already on this stretch, and return the distance at which it begins."""
        along, size = unit(ends[1] - ends[0]), self._stage.sketch.size
        along = along * np.sign(along[np.argmax(np.abs(along).round(6))])
        foot = ends[0] - self._middle - (ends[0] - self._middle) @ along * along
        on_line = self._blocks[(*along.round(3).tolist(), *(foot / size).round(3).tolist())]
        first, last = np.sort(ends @ along)
        begin = 0.0
        for block in on_line:
            stretch = block.ends @ along
            if block.side @ side > 0 and min(last, stretch.max()) - max(first, stretch.min()) > 1e-6 * size:
                begin = max(begin, block.height)
        on_line.append(_Block(ends, side, begin + self._gap + height))
        return begin + self._gap

    def _direction(self, vector: Floats) -> Floats:
        on_paper = self._stage.view.project(vector)
        return unit(on_paper) if on_paper.any() else UP

    def _outside(self, at: Floats, vector: Floats) -> float:
        """1 if a load is drawn pulling from outside the structure, -1 if pushing. Outside is above, or away."""
        direction = unit(vector)
        outward = direction[2] if abs(direction[2]) > 0.3 else direction @ (at - self._middle) / self._stage.sketch.size
        return 1.0 if outward > 0.01 else -1.0


def _label_values(stage: Stage, values: Sequence[_Value], many: bool) -> None:
    """Each value once, the largest first, before any is repeated."""
    counts = Counter(value.text for value in values)
    by_text: defaultdict[str, list[_Value]] = defaultdict(list)
    for value in sorted(values, key=lambda value: -round(value.rank, 6)):
        by_text[value.text].append(value)
    for number, (text, same) in enumerate(list(by_text.items())[: _MOST_VALUES if many else None]):
        # The highest on paper stands clear of a structure seen from above.
        middle = stage.outline[:, 0].mean()
        same.sort(key=lambda v: round(0.05 * abs(v.anchors[0, 0] - middle) - v.anchors[0, 1], 3))
        need = Need.WANTED if many and number else Need.REQUIRED
        stage.sheet.label(Label(text, same[0].anchors, same[0].side, _VALUE, need, leader=stage.crowded))
        apart, repeats = (8.0, None) if counts[text] <= 4 and not many else (45.0, 3)
        for value in same[1 :: 1 + len(same) // 30]:
            stage.sheet.label(Label(text, value.anchors, value.side, _VALUE, apart=apart, repeats=repeats))
