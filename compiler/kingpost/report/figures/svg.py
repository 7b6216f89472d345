"""Turns a finished sheet into SVG.

Matplotlib writes the lines. The labels are added as text elements: matplotlib cannot select a weight in a variable
font, and text is searchable and quicker for the PDF writer than outlines of letters.
"""

import io
from collections.abc import Mapping, Sequence
from xml.sax.saxutils import escape

import numpy as np

from kingpost.report.figures.geometry import Floats, simplified
from kingpost.report.figures.labels import LEADING, Placed
from kingpost.report.figures.style import POINT, Pen
from kingpost.report.fonts import CAP_HEIGHT, FAMILY, text_width


def to_svg(paths: Mapping[Pen, Floats], labels: Sequence[Placed], window: Floats) -> str:
    """The part of the sheet within left, bottom, right, top. The SVG's unit is the point."""
    size = np.floor((window[2:] - window[:2]) / POINT * 100) / 100
    lines = _lines({pen: ((simplified(line) - window[:2]) / POINT).round(2) for pen, line in paths.items()}, size)
    texts = "".join(_text(placed, window[:2], size[1]) for placed in labels)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]:g}pt" height="{size[1]:g}pt" '
        f'viewBox="0 0 {size[0]:g} {size[1]:g}" stroke-linejoin="round" font-family="{FAMILY}">\n'
        f"{lines}{texts}</svg>\n"
    )


def _lines(paths: Mapping[Pen, Floats], size: Floats) -> str:
    # Imported here because it takes half a second, which commands that draw nothing should not pay.
    import matplotlib.style
    from matplotlib.figure import Figure
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    with matplotlib.style.context(["default", {"path.simplify": False, "lines.scale_dashes": False}]):
        figure = Figure(figsize=(size[0] / 72, size[1] / 72), dpi=72, frameon=False)
        for pen, line in paths.items():
            drawn = ~np.isnan(line[:, 0])
            codes = np.where(np.roll(drawn, 1), Path.LINETO, Path.MOVETO)
            if pen.fill:
                codes[~np.roll(drawn, -1)] = Path.CLOSEPOLY
            patch = PathPatch(
                Path(line[drawn], codes[drawn]),
                facecolor=pen.fill or "none",
                edgecolor=pen.colour or "none",
                linewidth=round(pen.width / POINT, 2),
                linestyle=(0, [round(dash / POINT, 2) for dash in pen.dashes]) if pen.dashes else "solid",
                capstyle="butt" if pen.dashes else "round",
                joinstyle="round",
                transform=None,
                clip_on=False,
            )
            figure.add_artist(patch)
        output = io.StringIO()
        figure.savefig(output, format="svg")
    # Only the drawing itself: the head of the file holds the date and matplotlib's version.
    document = output.getvalue()
    return document[document.index("<g ") : document.rindex("</svg>")].replace(" \n", " ")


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
        elements += (
            f'<text x="{start:.2f}" y="{baseline:.2f}" font-size="{lettering.points:g}" '
            f'font-weight="{lettering.weight}" fill="{lettering.colour}"{italic}{turn}>{escape(text)}</text>\n'
        )
    return elements
