"""One view of a joint: its own sheet, with the node at the origin."""

import numpy as np
from numpy.typing import ArrayLike

from kingpost.records import record
from kingpost.report.figures.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Floats,
    closed_anticlockwise,
    enclosing,
    rectangles,
    sampled,
    separated,
)
from kingpost.report.figures.labels import Label, Need, Placed
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.style import DARK_GREY, STRONG, Layer, Lettering, Pen
from kingpost.report.figures.text import pinned, single_line
from kingpost.report.fonts import SEMIBOLD
from kingpost.report.wording import Wording

WIDTH = 170.0
LETTER = Lettering(weight=SEMIBOLD, framed=True, points=7)

_AXIS = Pen(Layer.SYMBOLS, DARK_GREY, 0.2)
_AXIS_NAME = Lettering(italic=True, points=7)
_AXIS_LENGTH = 4.5


@record
class Scale:
    reduction: float  # the n of 1 : n
    words: Wording


def millimetres(value: float, words: Wording) -> str:
    return words.digits(f"{value:.1f}".removesuffix(".0"))


class Detail:
    def __init__(self, scale: Scale) -> None:
        self.reduction, self.words = scale.reduction, scale.words
        self.sheet = Sheet(WIDTH)
        self.fixed: list[Placed] = []  # texts that other labels must avoid
        self.marks: list[Floats] = []  # boxes that the fasteners' numbers must avoid
        self._taken = np.zeros((0, 2))
        self._lines_to_take: list[Floats] = []

    @property
    def taken(self) -> Floats:
        """Points that dimension lines must stay outside of."""
        if self._lines_to_take:
            self._taken = np.vstack([self._taken, sampled(np.concatenate(self._lines_to_take), 1.0)])
            self._lines_to_take.clear()
        return self._taken

    def paper(self, points: ArrayLike) -> Floats:
        return np.asarray(np.asarray(points, dtype=float) / self.reduction)

    def real(self, on_paper: float) -> float:
        return on_paper * self.reduction

    def take(self, line: Floats) -> None:
        self._lines_to_take.append(separated(line))

    def take_box(self, box: Floats) -> None:
        self.take(closed_anticlockwise(rectangles(box)))

    def pin(self, label: Label, at: Floats, side: Floats) -> Placed:
        placed = pinned(label, at, side)
        self.fixed.append(placed)
        self.take_box(placed.box)
        return placed

    def letter(self, letter: str, at: ArrayLike, side: Floats, leader: bool = True) -> None:
        """Of a part in the key. `at` is a point of the part, or several that would do."""
        self.sheet.label(Label(letter, self.paper(at), side, LETTER, Need.REQUIRED, leader=leader))

    def bounds(self) -> Floats:
        """Left, bottom, right, top, without the labels that are still free to move."""
        return enclosing(np.concatenate([self.taken, *self.sheet.paths().values()]))

    def finish(self, title: str, axes: str) -> "Detail":
        """`axes` names those that point right and up."""
        self._draw_axes(axes)
        left, _, _, top = self.bounds()
        self.pin(single_line(self.words.plain(title), WIDTH, STRONG), np.array([left, top + 1]), UP + RIGHT)
        return self

    def _draw_axes(self, names: str) -> None:
        """In a lower corner, which the dimension lines usually leave free."""
        left, bottom, right, _ = self.bounds()
        size = _AXIS_LENGTH + 3.2
        low = self.taken[self.taken[:, 1] < bottom + size + 1.5, 0]
        on_the_left, on_the_right = min(left + 1, low.min() - size - 1), max(right - size + 1, low.max() + 2.5)
        x = on_the_left if left - on_the_left < on_the_right + size - right else on_the_right
        origin = np.array([x, bottom + 1.5])
        for name, direction in zip(names, (RIGHT, UP), strict=True):
            tip = origin + _AXIS_LENGTH * direction
            self.sheet.arrows(_AXIS, origin, tip, head=1.4)
            self.pin(single_line(name, WIDTH, _AXIS_NAME), tip, direction)
        self.take(np.array([origin, origin + LEFT + DOWN]))
