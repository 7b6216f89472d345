"""A sheet of paper without edges that collects lines and labels, in millimetres with y up."""

from collections import defaultdict

import numpy as np

from kingpost.report.figures.geometry import Floats, closed_anticlockwise, enclosing, length, separated, turned, unit
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.style import Pen

EDGE = 0.6  # blank all round a finished figure


class Sheet:
    def __init__(self, width: float) -> None:
        self.width = width  # of the finished figure
        self.labels: list[Label] = []
        self._lines: defaultdict[Pen, list[Floats]] = defaultdict(list)

    def stroke(self, pen: Pen, lines: Floats) -> None:
        """Draw one polyline, or several of equal length."""
        if lines.size:
            self._lines[pen].append(separated(lines))

    def shape(self, pen: Pen, polygons: Floats) -> None:
        """Draw one closed shape, or several with equally many corners."""
        if polygons.size:
            self.stroke(pen, closed_anticlockwise(polygons))

    def arrows(self, pen: Pen, tails: Floats, tips: Floats, head: float) -> None:
        tails, tips = tails.reshape(-1, 2), tips.reshape(-1, 2)
        barb = unit(tips - tails) * np.minimum(head, 0.7 * length(tips - tails))[:, None]
        neck, across = tips - barb, 0.3 * turned(barb)
        self.stroke(pen, np.stack([tails, neck], axis=1))
        self.shape(Pen(pen.layer, None, fill=pen.colour), np.stack([tips, neck + across, neck - across], axis=1))

    def label(self, label: Label) -> None:
        """Ask for a label. Among those of equal need the earlier has the first choice of place."""
        self.labels.append(label.within(0.6 * self.width))

    def paths(self) -> dict[Pen, Floats]:
        """One polyline per pen, from the bottom up."""
        for lines in self._lines.values():
            if len(lines) > 1:
                lines[:] = [np.concatenate(lines)]
        return {pen: self._lines[pen][0] for pen in sorted(self._lines, key=lambda pen: pen.layer)}

    def occupied(self) -> Floats:
        """A polyline of everything drawn, and of the places that the required labels would like."""
        boxes = np.array([label.first_choice() for label in self.labels if label.need is Need.REQUIRED])
        return np.concatenate([*self.paths().values(), separated(boxes.reshape(-1, 2, 2)) if len(boxes) else _NONE])

    def bounds(self) -> Floats:
        """Left, bottom, right, top."""
        points = self.occupied()
        if not len(points):
            return np.zeros(4)
        return enclosing(points)


_NONE = np.zeros((0, 2))
