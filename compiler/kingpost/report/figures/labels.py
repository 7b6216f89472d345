"""Places labels so that none covers another or leaves the figure, and as few as possible cover a line."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from kingpost.report.figures.geometry import Bools, Floats, Ints, length, on_circle, sampled, unit
from kingpost.report.figures.style import PLAIN, POINT, Lettering
from kingpost.report.fonts import text_width
from kingpost.report.pairs import has_pair, side

LEADING = 1.15  # from the first language to the second, in units of the font size
_GAP = 0.6  # between a label and the point it belongs to
_NEAR = 3.0  # a label further off gets a leader
_CELL = 0.25
_BEARINGS = np.array([0.0, *(sign * step * 22.5 for step in range(1, 8) for sign in (1, -1)), 180.0])


class Need(IntEnum):
    OPTIONAL = 0  # printed only in clear space right beside its point
    WANTED = 1  # may blank out lines, and stand a little way off with a leader
    REQUIRED = 2  # goes as far as it must


_GAPS = {
    Need.OPTIONAL: np.array([_GAP, 1.3, 2.0]),
    Need.WANTED: np.array([_GAP, 1.3, 2.0, 4.0, 6.5]),
    Need.REQUIRED: np.array([_GAP, 1.3, 2.0, 4.0, 6.5, 10.0, 15.0, 22.0, 32.0]),
}


@dataclass(frozen=True)
class Label:
    text: str
    anchors: Floats  # one point, or several that would do, the best first
    side: Floats  # the direction in which it would rather stand
    lettering: Lettering = PLAIN
    need: Need = Need.OPTIONAL
    apart: float = 0.0  # left out when the same text already stands this near
    repeats: int | None = None  # left out when the same text already stands this often
    sideways: bool = False  # reads from the right
    leader: bool = False  # always tied to its point by a line
    second: str = ""  # the line below, in the second language; a pair given as the text is divided between the two

    def __post_init__(self) -> None:
        if has_pair(self.text):
            object.__setattr__(self, "second", side(self.text, 1))
            object.__setattr__(self, "text", side(self.text, 0))

    @property
    def lines(self) -> list[tuple[str, Lettering]]:
        first = (self.text, self.lettering)
        return [first, (self.second, replace(self.lettering, italic=True))] if self.second else [first]

    @cached_property
    def half_size(self) -> Floats:
        size = self.lettering.points * POINT
        width = size * max(text_width(text, lettering.weight, lettering.italic) for text, lettering in self.lines)
        height = size * (1 + LEADING * bool(self.second))
        half = np.array([width / 2 + (0.7 if self.lettering.framed else 0.3), height / 2 + 0.1])
        return half[::-1] if self.sideways else half

    @property
    def gaps(self) -> Floats:
        """The distances from its point at which it may stand."""
        gaps = _GAPS[self.need]
        return gaps[gaps > _NEAR] if self.leader and self.need else gaps

    def boxes(self, anchors: Floats, directions: Floats, gaps: Floats) -> Floats:
        """Left, bottom, right and top, indexed by anchor, gap and direction."""
        # Clear of a line through the anchor at right angles to the direction, and as near to the anchor as can be.
        reach = np.clip(3 * directions, -1, 1) * self.half_size
        centres = anchors[:, None, None] + gaps[:, None, None] * directions + reach
        return np.concatenate([centres - self.half_size, centres + self.half_size], axis=-1)

    def first_choice(self) -> Floats:
        return self.boxes(self.anchors.reshape(-1, 2)[:1], unit(self.side)[None], self.gaps[:1]).reshape(4)

    def within(self, width: float) -> "Label":
        """On one line, without characters that XML forbids, and cut short if it is wider than this."""
        if self.second:
            first, second = (replace(self, text=text, lettering=how, second="") for text, how in self.lines)
            return replace(self, text=first.within(width).text, second=second.within(width).text)
        text = "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Cn") else c for c in self.text[:300])
        label = replace(self, text=" ".join(word for word in text.split(" ") if word))
        while 2 * label.half_size.max() > width and len(label.text) > 1:
            label = replace(label, text=label.text[:-2] + "…")
        return label


@dataclass(frozen=True)
class Placed:
    label: Label
    box: Floats
    leader: Floats | None = None
    covers_lines: bool = False


def _leader(anchor: Floats, box: Floats) -> Floats:
    end = np.clip(anchor, box[:2], box[2:])
    if box[1] < end[1] < box[3]:  # level with the text, it would read as a minus sign
        end[1] = box[1]
    return np.array([anchor, end])


class Placer:
    """Keeps a coarse picture of the ink, and gives each label in turn the best of the places still free."""

    def __init__(self, window: Floats, lines: Iterable[tuple[Floats, float]]) -> None:
        self._window = window
        self._shape = np.ceil((window[2:] - window[:2]) / _CELL).astype(np.intp) + 1
        ink = np.zeros(self._shape)
        for line, weight in sorted(lines, key=lambda entry: entry[1]):
            ink[tuple(self._cells(sampled(line, _CELL)).T)] = weight * _CELL
        self._ink_sums = np.zeros(self._shape + 1)
        ink.cumsum(axis=0, out=ink).cumsum(axis=1, out=self._ink_sums[1:, 1:])
        self._taken = np.zeros((0, 4))
        self._printed: defaultdict[str, list[Floats]] = defaultdict(list)

    def place(self, label: Label) -> Placed | None:
        anchors, same = label.anchors.reshape(-1, 2), self._printed[label.text]
        if not label.text or (label.repeats is not None and len(same) >= label.repeats):
            return None
        if same and length(np.array(same) - anchors[0]).min() < label.apart:
            return None
        gaps = label.gaps
        directions = on_circle(np.degrees(np.arctan2(label.side[1], label.side[0])) + _BEARINGS)
        boxes = label.boxes(anchors, directions, gaps)
        detour = 0.4 * np.arange(len(anchors))[:, None, None] + 0.5 * gaps[:, None] + np.abs(_BEARINGS) / 70
        shift = np.maximum(self._window[:2] - boxes[..., :2], 0) + np.minimum(self._window[2:] - boxes[..., 2:], 0)
        boxes = boxes + np.tile(shift, 2)
        covered = self._ink_in(boxes)
        allowed = self._free(boxes)
        if label.need is Need.OPTIONAL:
            allowed &= (covered < 0.45) & (length(shift) < 1)
        if not allowed.any():
            return None
        cost = np.where(allowed, detour + length(shift) + 3 * np.sqrt(covered), np.inf)
        cost[:, gaps > _NEAR] += self._leader_costs(anchors, boxes[:, gaps > _NEAR])
        best = np.unravel_index(np.argmin(cost.round(6)), cost.shape)
        box, anchor = boxes[best], anchors[best[0]]
        leader = _leader(anchor, box) if gaps[best[1]] > _NEAR else None
        self._take(box, leader)
        same.append(anchor)
        return Placed(label, box, leader, bool(covered[best] > 0.01))

    def _take(self, box: Floats, leader: Floats | None) -> None:
        dots = np.zeros((0, 2)) if leader is None else sampled(leader, 1.5)
        self._taken = np.vstack([self._taken, box + np.array([-0.5, -0.15, 0.5, 0.15]), np.tile(dots, 2)])

    def _leader_costs(self, anchors: Floats, boxes: Floats) -> Floats:
        """Of the labels and lines that the leader to each box would run through, judged at a few points along it."""
        if not boxes.size:
            return np.zeros(boxes.shape[:-1])
        starts = anchors[:, None, None]
        leaders = np.clip(starts, boxes[..., :2], boxes[..., 2:]) - starts
        points = starts + np.linspace(0.25, 1, 7)[:, None, None, None, None] * leaders
        labels = (~self._free(np.tile(points[:6:2], 2))).sum(axis=0)
        lines = self._ink_in(np.concatenate([points - _CELL, points + _CELL], axis=-1)).sum(axis=0)
        # In a crowd every leader crosses lines, and their number should not decide.
        return np.asarray(3 * labels + np.minimum(1.2 * lines, 3), dtype=float)

    def _free(self, boxes: Floats) -> Bools:
        sides, taken = boxes.reshape(-1, 4).T.copy(), self._taken
        near = taken[np.all((taken[:, :2] < sides[2:].max(axis=1)) & (taken[:, 2:] > sides[:2].min(axis=1)), 1)]
        (left, bottom, right, top), near = sides, near.T[:, :, None]
        overlaps = (left < near[2]) & (bottom < near[3]) & (right > near[0]) & (top > near[1])
        return np.asarray(~overlaps.any(axis=0)).reshape(boxes.shape[:-1])

    def _ink_in(self, boxes: Floats) -> Floats:
        """The weighted length of line in each box."""
        low, high, sums = self._cells(boxes[..., :2]), self._cells(boxes[..., 2:]) + 1, self._ink_sums
        left, bottom, right, top = low[..., 0], low[..., 1], high[..., 0], high[..., 1]
        inside = sums[right, top] - sums[left, top] - sums[right, bottom] + sums[left, bottom]
        return np.asarray(np.maximum(inside, 0).round(6))

    def _cells(self, points: Floats) -> Ints:
        cells = ((points - self._window[:2]) / _CELL).astype(np.intp)
        return np.asarray(np.minimum(np.maximum(cells, 0), self._shape - 1))
