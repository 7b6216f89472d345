"""Text that has a fixed place, as in legends and along the axes of a chart."""

from dataclasses import replace

import numpy as np

from kingpost.report.figures.geometry import UP, Floats
from kingpost.report.figures.labels import Label, Placed
from kingpost.report.figures.style import PLAIN, Lettering
from kingpost.report.pairs import has_pair, on_one_line, side

LINE_HEIGHT = 3.2
_MOST_LINES = 5


def single_line(text: str, width: float, lettering: Lettering = PLAIN, sideways: bool = False) -> Label:
    """Two languages that do not fit side by side take a line each."""
    label = Label(on_one_line(text), np.zeros(2), UP, lettering, sideways=sideways)
    if has_pair(text) and 2 * label.half_size.max() > width:
        label = replace(label, text=text)
    return label.within(width)


def wrapped(text: str, width: float, lettering: Lettering = PLAIN, most: int = _MOST_LINES) -> list[Label]:
    """Broken at spaces, else after a hyphen or the like, else anywhere. The last line is cut short if need be."""
    if has_pair(text) and breadth(single_line(text, np.inf, lettering)) > width:
        first = wrapped(side(text, 0), width, lettering, most)
        return first + wrapped(side(text, 1), width, replace(lettering, italic=True), most)
    lines: list[Label] = []
    rest = single_line(text, np.inf, lettering)
    while breadth(rest) > width and len(lines) < most - 1 and len(rest.text) > 1:
        fitting = 1
        while breadth(replace(rest, text=rest.text[: fitting + 1])) <= width:
            fitting += 1
        after_joiner = max(rest.text.rfind(joiner, 0, fitting) for joiner in "-_/") + 1
        cut = max(rest.text.rfind(" ", 0, fitting + 1), 0) or after_joiner or fitting
        lines.append(replace(rest, text=rest.text[:cut]))
        rest = replace(rest, text=rest.text[cut:].lstrip(" "))
    return [*lines, rest.within(width)]


def breadth(label: Label) -> float:
    """Across the page."""
    return 2 * float(label.half_size[0])


def pinned(label: Label, at: Floats, side: Floats) -> Placed:
    """Centred on one side of a point, and touching it."""
    centre = at + side * label.half_size
    return Placed(label, np.concatenate([centre - label.half_size, centre + label.half_size]))
