"""What the charts share: scales from zero with round ticks, and the axis of values with its grid."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import LEFT, RIGHT, Floats
from kingpost.report.figures.labels import Placed
from kingpost.report.figures.sheet import EDGE, Sheet
from kingpost.report.figures.style import INK, Layer, Pen
from kingpost.report.figures.text import LINE_HEIGHT, breadth, pinned, single_line, wrapped

TickText = Callable[[float, int], str]  # of a value and its decimals

AXIS = Pen(Layer.SYMBOLS, INK, 0.22)
GRID = Pen(Layer.PANELS, "#d9dde2", 0.13)
TICK = 1.0


@record
class Scale:
    ticks: Sequence[float]
    decimals: int
    length: float  # on paper, from zero to the last tick

    @classmethod
    def reaching(cls, largest: float, length: float, least_spacing: float) -> "Scale":
        """In steps of 1, 2 or 5 times a power of ten."""
        largest = largest if largest > 1e-300 else 1.0
        finest = largest / max(1, length // least_spacing)
        power = math.floor(math.log10(finest))
        steps = ((1, power), (2, power), (5, power), (1, power + 1))
        digit, power = next(step for step in steps if step[0] * 10.0 ** step[1] >= finest * (1 - 1e-9))
        count = math.ceil(largest / (digit * 10.0**power) - 1e-9)
        return cls([float(f"{digit * index}e{power}") for index in range(count + 1)], max(0, -power), length)

    def paper(self, values: Floats | Sequence[float] | float) -> Floats:
        return np.asarray(np.divide(values, self.ticks[-1]) * self.length, dtype=float)


def draw_value_axis(
    sheet: Sheet, scale: Scale, base: float, right: float, title: str, tick_text: TickText
) -> tuple[float, list[Placed]]:
    """The upright axis at the left edge of the sheet, with zero at `base`. Returns where it stands, and its texts."""
    titles = [replace(line, sideways=True) for line in wrapped(title, scale.length, most=3) if line.text]
    numbers = [single_line(tick_text(tick, scale.decimals), 0.2 * sheet.width) for tick in scale.ticks]
    left = EDGE + LINE_HEIGHT * len(titles) + 1.2 + max(map(breadth, numbers)) + 0.4 + TICK
    heights = base + scale.paper(scale.ticks)
    sheet.stroke(GRID, np.array([[[left, y], [right, y]] for y in heights[1:]]))
    sheet.stroke(AXIS, np.array([[[left - TICK, y], [left, y]] for y in heights]))
    sheet.stroke(AXIS, np.array([[left, heights[-1]], [left, base], [right, base]]))
    middle = base + scale.length / 2
    placed = [pinned(line, np.array([EDGE + LINE_HEIGHT * row, middle]), RIGHT) for row, line in enumerate(titles)]
    placed += [pinned(text, np.array([left - TICK - 0.4, y]), LEFT) for text, y in zip(numbers, heights, strict=True)]
    return left, placed
