"""The loads of one case."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from kingpost.records import record
from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import UP, Bools, Floats, Ints, dot, length, on_circle, turned, unit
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


@record
class LineArrow:
    """A distributed load that varies linearly between two points. All vectors are global."""

    start: Floats
    end: Floats
    start_value: Floats
    end_value: Floats
    label: str
    end_label: str = ""  # if given, `label` stands at the start and this at the end


@record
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
    tier: int = 0


def draw_loads(
    sketch: Sketch, lines: Sequence[LineArrow], points: Sequence[PointArrow], *, width_mm: float = 170
) -> str:
    """Distributed loads share one scale and forces another; only the very smallest are drawn larger."""
    given = np.array([(one.start, one.end, one.start_value, one.end_value) for one in lines], float).reshape(-1, 4, 3)
    peaks = _peaks(given[:, 2:])
    drawn = peaks.any(axis=1) & (given[:, 0] != given[:, 1]).any(axis=1)
    lines = list(compress(lines, drawn))
    forces = [point for point in points if np.any(point.value) and not point.moment]
    moments = [point for point in points if np.any(point.value) and point.moment]
    vectors = np.array([*peaks[drawn], *(force.value for force in forces)], dtype=float).reshape(-1, 3)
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


def _peaks(values: Floats) -> Floats:
    """The larger of each pair of vectors."""
    squares = dot(values, values)
    return np.where(squares[:, 1:] > squares[:, :1], values[:, 1], values[:, 0])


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
        """All at once, since a hall has hundreds of them."""
        if not lines:
            return []
        model_ends = np.array([[line.start, line.end] for line in lines], dtype=float)
        values = np.array([[line.start_value, line.end_value] for line in lines], dtype=float)
        peaks, ends = _peaks(values), self._stage.paper(model_ends)
        sizes, normals, directions = length(peaks), turned(unit(ends[:, 1] - ends[:, 0])), self._direction(peaks)
        heights = self._size * np.maximum(8 * sizes / sizes.max(), _LOWEST)
        arrows = self._stage.view.project(values) * heights[:, None, None] / sizes[:, None, None]
        lengthwise = np.abs(dot(normals, directions)) < 0.12
        away = np.where(dot(normals, ends[:, 0] - self._stage.outline.mean(axis=0)) > 0, 1, -1)
        senses = self._outside(model_ends.mean(axis=1), peaks)
        rise = dot(arrows, directions[:, None])
        below = np.maximum(0.0, -rise.min(axis=1))  # of a load that changes sign
        sides = np.where(lengthwise[:, None], normals * away[:, None], directions * senses[:, None])
        blocks = self._stack(model_ends, sides, np.where(lengthwise, 1.4 * self._size, rise.max(axis=1) + below))
        floor, ceiling = np.array([(block.base, block.height) for block in blocks]).T
        base = ends + (sides * np.where(lengthwise, (floor + ceiling) / 2, floor + below)[:, None])[:, None]
        top = base + arrows * np.where(lengthwise, 0, senses)[:, None, None]
        self._blocks_of(base[~lengthwise], top[~lengthwise], pulling=senses[~lengthwise] > 0)
        self._lengthwise(base[lengthwise], arrows[lengthwise])
        return _values(lines, sizes / sizes.max(), blocks, base, top)

    def forces(self, forces: Sequence[PointArrow]) -> list[Value]:
        largest = max((float(length(force.value)) for force in forces), default=1.0)
        blocks = [block for on_line in self._blocks.values() for block in on_line]
        ends = np.array([block.ends for block in blocks]).reshape(-1, 2, 3)
        reached: dict[tuple[float, ...], float] = {}
        values = []
        for force in forces:
            share, direction = float(length(force.value)) / largest, self._direction(force.value)
            sense = float(self._outside(force.at, force.value))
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

    def _blocks_of(self, base: Floats, top: Floats, pulling: Bools) -> None:
        load, place, count = _spaced(length(base[:, 1] - base[:, 0]), 7 if self._small else 5, with_ends=True)
        # Short pieces follow one another in a curved member, so arrows at their ends would come in pairs.
        shares = np.where(count <= 2, place + 0.5, place) / count
        feet, heads = (_between(edge[load], shares) for edge in (base, top))
        tails, tips = np.where(pulling[load, None], [feet, heads], [heads, feet])
        visible = length(tips - tails) > 0.5 * self._size
        self._sheet.arrows(self._pen, tails[visible], tips[visible], head=1.0 if self._small else 1.5)
        self._sheet.shape(_AREA, np.concatenate([base, top[:, ::-1]], axis=1))
        self._sheet.stroke(self._pen, top if self._small else np.stack([top, base], axis=1))

    def _lengthwise(self, tracks: Floats, arrows: Floats) -> None:
        """A load along its member would have no block to show: it is a row of arrows beside it."""
        spans = length(tracks[:, 1] - tracks[:, 0])
        load, place, count = _spaced(spans, 5, with_ends=False)
        centres, along = (_between(pair[load], (place + 0.5) / count) for pair in (tracks, arrows))
        half = unit(along) * 0.36 * spans[load, None] / count[:, None]
        self._sheet.arrows(self._pen, centres - half, centres + half, head=1.0 if self._small else 1.5)

    def _stack(self, ends: Floats, sides: Floats, heights: Floats) -> list[_Block]:
        """Reserve room for each load above those already on its stretch."""
        along, size = unit(ends[:, 1] - ends[:, 0]), self._stage.sketch.size
        along *= np.sign(np.take_along_axis(along, np.abs(along).round(6).argmax(axis=1)[:, None], axis=1))
        feet = ends[:, 0] - self._middle - dot(ends[:, 0] - self._middle, along)[:, None] * along
        keys = np.hstack([along.round(3), (feet / size).round(3)]).tolist()
        blocks = []
        for key, own, direction, side, height in zip(keys, ends, along, sides, heights.tolist(), strict=True):
            on_line, begin, tier = self._blocks[tuple(key)], 0.0, 0
            first, last = sorted((own @ direction).tolist())
            for block in on_line:
                start, end = sorted((block.ends @ direction).tolist())
                if min(last, end) - max(first, start) > 1e-6 * size and block.side @ side > 0:
                    begin, tier, block.covered = max(begin, block.height), max(tier, block.tier + 1), True
            on_line.append(_Block(own, side, begin + self._gap, begin + self._gap + height, tier=tier))
            blocks.append(on_line[-1])
        return blocks

    def _direction(self, vectors: Floats) -> Floats:
        on_paper = self._stage.view.project(vectors)
        return np.where(on_paper.any(axis=-1, keepdims=True), unit(on_paper), UP)

    def _outside(self, at: Floats, vectors: Floats) -> Floats:
        """1 if a load is drawn pulling from outside the structure, -1 if pushing. Outside is above, or away."""
        direction = unit(vectors)
        up, away = direction[..., 2], dot(direction, at - self._middle) / self._stage.sketch.size
        return np.where(np.where(np.abs(up) > 0.3, up, away) > 0.01, 1.0, -1.0)


def _values(lines: Sequence[LineArrow], ranks: Floats, blocks: list[_Block], base: Floats, top: Floats) -> list[Value]:
    """On top of the block; or, if another load stands there, across the member and pointing into it."""
    normals, covered = turned(unit(base[:, 1] - base[:, 0])), np.array([block.covered for block in blocks])
    facing = dot(normals, np.array([block.side for block in blocks])) >= 0
    sides = np.where((facing != covered)[:, None], normals, -normals)
    edges = np.where(covered[:, None, None], (base + top) / 2, top)
    anchors = _between(edges[:, None], np.array([0.5, 0.3, 0.7, 0.1, 0.9, 0.0, 1.0]))
    values = []
    for line, at, side, rank, block in zip(lines, anchors, sides, ranks.tolist(), blocks, strict=True):
        places = [(line.label, at[5:6]), (line.end_label, at[6:])] if line.end_label else [(line.label, at[:5])]
        values += [Value(text, points, side, rank, block.covered, block.tier) for text, points in places]
    return values


def _between(pairs: Floats, shares: Floats) -> Floats:
    return pairs[..., 0, :] + shares[:, None] * (pairs[..., 1, :] - pairs[..., 0, :])


def _spaced(spans: Floats, spacing: float, with_ends: bool) -> tuple[Ints, Ints, Ints]:
    """For each arrow its load, its place in the row, and the row's divisions. More than two can have both ends."""
    counts = np.maximum(1, (spans / spacing).round()).astype(np.intp)
    load = np.repeat(np.arange(len(spans)), counts + (with_ends & (counts > 2)))
    return load, np.arange(len(load)) - np.searchsorted(load, load), counts[load]
