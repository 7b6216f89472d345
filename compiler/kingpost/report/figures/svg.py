"""Turns a finished sheet into SVG: a path for each pen, and the labels as text, which stays searchable."""

from collections.abc import Mapping, Sequence
from xml.sax.saxutils import escape

import numpy as np

from kingpost.report.figures.geometry import Floats, simplified
from kingpost.report.figures.labels import LEADING, Placed
from kingpost.report.figures.style import POINT, Pen
from kingpost.report.fonts import CAP_HEIGHT, FAMILY, runs, text_width


def to_svg(paths: Mapping[Pen, Floats], labels: Sequence[Placed], window: Floats) -> str:
    """The part of the sheet within left, bottom, right, top. The SVG's unit is the point."""
    size = np.floor((window[2:] - window[:2]) / POINT * 100) / 100
    lines = "".join(
        _path(pen, ((simplified(line) - window[:2]) / POINT * [1, -1] + [0, size[1]]).round(2))
        for pen, line in paths.items()
    )
    texts = "".join(_text(placed, window[:2], size[1]) for placed in labels)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]:g}pt" height="{size[1]:g}pt" '
        f'viewBox="0 0 {size[0]:g} {size[1]:g}" stroke-linejoin="round" font-family="{FAMILY}">\n'
        f"{lines}{texts}</svg>\n"
    )


def _path(pen: Pen, line: Floats) -> str:
    """The polylines are separated by NaN, and a filled one ends on its first point."""
    drawn = ~np.isnan(line[:, 0])
    steps = np.where(np.roll(drawn, 1), "L%g %g", "M%g %g")
    closing = drawn & ~np.roll(drawn, -1) & bool(pen.fill)
    data = "".join(np.where(closing, "Z", steps)[drawn].tolist()) % tuple(line[drawn & ~closing].ravel().tolist())
    style = f"fill: {pen.fill or 'none'}"
    if pen.colour and pen.width:
        dashes = ",".join(f"{round(dash / POINT, 2):g}" for dash in pen.dashes)
        style += f"; stroke: {pen.colour}; stroke-width: {round(pen.width / POINT, 2):g}"
        style += f"; stroke-dasharray: {dashes}" if dashes else "; stroke-linecap: round"
    return f'<path d="{data}" style="{style}"/>\n'


def _text(placed: Placed, origin: Floats, height: float) -> str:
    """Positioned by its start: WeasyPrint sets centred text in a transparency group, which PDF/A-1 forbids."""
    label = placed.label
    x, y = ((placed.box[:2] + placed.box[2:]) / 2 - origin) / POINT
    y = height - y
    turn = f' transform="rotate(-90 {x:.2f} {y:.2f})"' if label.sideways else ""
    elements = ""
    for row, (text, lettering) in enumerate(label.lines):
        start = x - lettering.points * text_width(text, lettering.weight, lettering.italic) / 2
        baseline = y + lettering.points * (CAP_HEIGHT / 2 + LEADING * (row - (len(label.lines) - 1) / 2))
        italic = ' font-style="italic"' if lettering.italic else ""
        for run, size in runs(text):
            points, drop = lettering.points * size, lettering.points * (1 - size) * CAP_HEIGHT
            elements += (
                f'<text x="{start:.2f}" y="{baseline + drop:.2f}" font-size="{points:g}" '
                f'font-weight="{lettering.weight}" fill="{lettering.colour}"{italic}{turn}>{escape(run)}</text>\n'
            )
            if run != text:
                start += points * text_width(run, lettering.weight, lettering.italic)
    return elements
