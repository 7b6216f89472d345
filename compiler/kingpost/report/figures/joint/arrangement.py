"""Finds the largest scale at which a joint's views and key fit the figure, and puts them on one sheet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from kingpost.report.figures.compose import finish
from kingpost.report.figures.geometry import Floats, circles, rectangles
from kingpost.report.figures.joint.detail import WIDTH, Detail, Scale
from kingpost.report.figures.joint.fasteners import RING
from kingpost.report.figures.joint.key import draw_key
from kingpost.report.figures.joint.parts import Parts
from kingpost.report.figures.labels import Placed, Placer
from kingpost.report.figures.sheet import EDGE, Sheet
from kingpost.report.figures.style import INK, WHITE, Layer, Pen
from kingpost.report.wording import Wording

Positioned = list[tuple[Detail, Floats]]  # with the places of their origins
Views = Iterator[tuple[str, Detail]]  # each is drawn only when it is asked for

_ROOM = np.array([WIDTH - 4, 110.0])
_REDUCTIONS = [step * 10**power for power in range(5) for step in (2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12.5, 15)]
_BETWEEN_COLUMNS, _WIDEST_BETWEEN_COLUMNS, _BETWEEN_ROWS = 4.0, 16.0, 3.0
# Columns of views, the best first. Where they lack the key, it stands under them.
_COLUMNS = (
    (("elevation", "plan"), ("flange", "key")),
    (("elevation", "plan"), ("flange",)),
    (("elevation",), ("flange",), ("plan", "key")),
    (("elevation",), ("flange",), ("plan",)),
)
_LEADER = Pen(Layer.LABELS, INK, 0.13)
_LEADER_END = Pen(Layer.LABELS, WHITE, 0.1, fill=INK)
_FRAME = Pen(Layer.LABELS, INK, 0.13, fill=WHITE)


class _PlacerAroundTexts(Placer):
    def avoid(self, texts: Sequence[Placed]) -> None:
        for text in texts:
            self._take(text.box, None)


def arranged(draw: Callable[[Scale], Views], parts: Parts, words: Wording) -> str:
    """The SVG of what `draw` gives. It is called once for each scale that is tried."""
    for reduction in _REDUCTIONS:
        scale = Scale(reduction, words)
        for positioned in _arrangements(draw(scale), scale, parts, last=reduction == _REDUCTIONS[-1]):
            if (_size(_bounds(positioned)) <= _ROOM).all():
                return _on_one_sheet(positioned)
    return _on_one_sheet(positioned)


def _arrangements(drawn: Views, scale: Scale, parts: Parts, last: bool) -> Iterator[Positioned]:
    views = {}
    for name, view in drawn:
        if not last and (_size(view.bounds()) > _ROOM).any():
            return
        views[name] = view
    ringed = any(RING in view.sheet.paths() for view in views.values())
    blocks, wide_key = {**views, "key": draw_key(scale, parts, 1, ringed)}, draw_key(scale, parts, 3, ringed)
    for names in _COLUMNS:
        columns = [[name for name in column if name in blocks] for column in names]
        positioned = _side_by_side([_stacked(blocks, column) for column in columns if column])
        if not any("key" in column for column in names):
            around, own = _bounds(positioned), wide_key.bounds()
            origin = [around[::2].mean() - own[::2].mean(), around[1] - _BETWEEN_ROWS - own[3]]
            positioned.append((wide_key, np.array(origin)))
        yield positioned


def _stacked(blocks: Mapping[str, Detail], names: Sequence[str]) -> Positioned:
    """Views keep their nodes in line."""
    column: Positioned = []
    for name in names:
        own = blocks[name].bounds()
        if column:
            above = _bounds(column)
            origin = [above[0] - own[0] if name == "key" else 0, above[1] - _BETWEEN_ROWS - own[3]]
        else:
            origin = [0, -own[1::2].mean() if name == "key" else 0]
        column.append((blocks[name], np.array(origin, dtype=float)))
    return column


def _side_by_side(columns: Sequence[Positioned]) -> Positioned:
    """The first views of the columns keep their nodes level, unless that makes the figure too high."""
    boxes = np.array([_bounds(column) for column in columns])
    spare = _ROOM[0] - (boxes[:, 2] - boxes[:, 0]).sum()
    gap = float(np.clip(spare / len(columns), _BETWEEN_COLUMNS, _WIDEST_BETWEEN_COLUMNS))
    positioned, x = [], 0.0
    for number, (column, (left, bottom, right, top)) in enumerate(zip(columns, boxes, strict=True)):
        hangs_out = number == len(columns) - 1 and len(column) > 1
        lift = float(np.clip(boxes[0, 1] - bottom, 0, max(boxes[0, 3] - top, 0))) if hangs_out else 0.0
        lift = lift if boxes[:, 3].max() - bottom > _ROOM[1] else 0.0
        positioned += [(block, origin + np.array([x - left, lift])) for block, origin in column]
        x += right - left + gap
    return positioned


def _bounds(positioned: Positioned) -> Floats:
    boxes = np.array([block.bounds() + np.tile(origin, 2) for block, origin in positioned])
    return np.concatenate([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])


def _size(box: Floats) -> Floats:
    return box[2:] - box[:2]


def _on_one_sheet(positioned: Positioned) -> str:
    sheet, bounds, fixed = Sheet(WIDTH), _bounds(positioned), []
    for block, origin in positioned:
        for pen, line in block.sheet.paths().items():
            sheet.stroke(pen, line[:-1] + origin)
        fixed += [replace(text, box=text.box + np.tile(origin, 2)) for text in block.fixed]
    left = float(bounds[::2].mean()) - WIDTH / 2
    window = np.array([left + EDGE, bounds[1], left + WIDTH - EDGE, bounds[3]])
    placer = _PlacerAroundTexts(window, [(line, pen.obstacle) for pen, line in sheet.paths().items() if pen.obstacle])
    placer.avoid(fixed)
    labels = [replace(one, anchors=one.anchors + origin) for block, origin in positioned for one in block.sheet.labels]
    # Numbers first: a letter may stand further off.
    attempts = (placer.place(label) for label in sorted(labels, key=lambda label: label.lettering.framed))
    placed = [attempt for attempt in attempts if attempt is not None]
    for item in placed:
        if item.leader is not None:
            sheet.stroke(_LEADER, item.leader)
            sheet.shape(_LEADER_END, circles(item.leader[0], 0.35))
        if item.label.lettering.framed:
            sheet.shape(_FRAME, rectangles(item.box))
    return finish(sheet, [*fixed, *placed], left, ())
