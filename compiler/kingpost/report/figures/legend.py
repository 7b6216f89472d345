"""The legend under a figure."""

from collections.abc import Sequence

import numpy as np

from kingpost.report.figures.geometry import RIGHT, rectangles
from kingpost.report.figures.labels import Placed
from kingpost.report.figures.sheet import Sheet
from kingpost.report.figures.style import Pen
from kingpost.report.figures.text import LINE_HEIGHT, breadth, pinned, wrapped

Legend = Sequence[tuple[Pen, str]]

_AFTER_SAMPLE, _BETWEEN_COLUMNS, _BETWEEN_ROWS = 1.4, 4.0, 0.6


def draw_legend(sheet: Sheet, legend: Legend, left: float, top: float, sample: float) -> list[Placed]:
    """Centred, in as few rows as will do and in aligned columns. A pen that fills is shown as a swatch."""
    if not legend:
        return []
    indent, room = sample + _AFTER_SAMPLE, sheet.width - _BETWEEN_COLUMNS
    texts = [wrapped(text, room - indent) for _, text in legend]
    columns = _columns([indent + max(map(breadth, lines)) + _BETWEEN_COLUMNS for lines in texts], sheet.width)
    starts = left + (sheet.width + _BETWEEN_COLUMNS - sum(columns)) / 2 + np.cumsum([0, *columns[:-1]])
    placed, y = [], top - 4
    for first in range(0, len(legend), len(columns)):
        row = slice(first, first + len(columns))
        for x, (pen, _), lines in zip(starts, legend[row], texts[row], strict=False):
            if pen.fill:
                sheet.shape(pen, rectangles(np.array([x, y - 1.2, x + sample, y + 1.2])))
            else:
                sheet.stroke(pen, np.array([[x, y], [x + sample, y]]))
            for number, line in enumerate(lines):
                placed.append(pinned(line, np.array([x + indent, y - number * LINE_HEIGHT]), RIGHT))
        y -= max(map(len, texts[row])) * LINE_HEIGHT + _BETWEEN_ROWS
    return placed


def _columns(widths: list[float], room: float) -> list[float]:
    """The widths of the columns, when the entries are read row by row."""
    for rows in range(1, len(widths)):
        count = -(-len(widths) // rows)
        columns = [max(widths[column::count]) for column in range(count)]
        if sum(columns) <= room:
            return columns
    return [max(widths)]
