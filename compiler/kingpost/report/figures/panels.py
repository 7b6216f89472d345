"""Views of a building that stand side by side on one sheet, at one scale."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from kingpost.records import record
from kingpost.report.figures.compose import finish, place_labels
from kingpost.report.figures.dimensions import draw_dimension_line
from kingpost.report.figures.geometry import DOWN, RIGHT, UP, Floats, turned
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.style import GREY, INK, PLAIN, Layer, Lettering, Pen

OUTLINE = Pen(Layer.STRUCTURE, INK, 0.35)
_GROUND = Pen(Layer.BACKGROUND, GREY, 0.25)


@record
class Panel:
    sheet: Sheet
    origin: Floats  # on paper, of the building's own origin
    scale: float
    length_text: Callable[[float], str]

    def paper(self, points: Floats | Sequence[float]) -> Floats:
        return np.asarray(self.origin + self.scale * np.asarray(points, dtype=float))

    def ground(self, start: float, end: float) -> None:
        self.sheet.stroke(_GROUND, self.paper(np.array([[start, 0], [end, 0]])) + 2 * np.array([-RIGHT, RIGHT]))

    def text(self, text: str, at: Floats, side: Floats = DOWN, lettering: Lettering = PLAIN) -> None:
        self.sheet.label(Label(text, at, side, lettering, Need.REQUIRED))

    def dimensions(self, marks: Sequence[float], axis: int, at: float) -> None:
        """A chain along this axis, at a place on paper across it. A link too short for its figure goes without."""
        along, across = (RIGHT, UP) if axis == 0 else (UP, RIGHT)
        places = sorted({round(mark, 3) for mark in marks})
        if (places[-1] - places[0]) * self.scale < 0.5:
            return
        points = np.outer(self.origin[axis] + self.scale * np.array(places), along) + at * across
        draw_dimension_line(self.sheet, points)
        for (start, end), ends in zip(pairwise(places), pairwise(points), strict=True):
            text, middle = self.length_text(end - start), np.mean(ends, axis=0)
            label = Label(text, middle, turned(along), need=Need.REQUIRED, sideways=bool(axis))
            if len(places) == 2 or 2 * label.half_size @ along + 0.8 < (end - start) * self.scale:
                self.sheet.label(label)


def finished(sheet: Sheet) -> str:
    left = float(sheet.bounds()[::2].mean()) - sheet.width / 2
    return finish(sheet, place_labels(sheet, left), left, ())
