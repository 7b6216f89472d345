"""Timber, steel and concrete as rectangles, whole or broken off."""

import numpy as np
from numpy.typing import ArrayLike

from kingpost.records import record
from kingpost.report.figures.geometry import RIGHT, Floats, length, rectangles, turned, unit
from kingpost.report.figures.joint.detail import Detail
from kingpost.report.figures.style import DARK_GREY, GREY, INK, LIGHT_ACCENT, MID_ACCENT, PALE_GREY, WHITE, Layer, Pen

Span = tuple[float, float]


@record
class Look:
    fill: str | None
    layer: Layer  # of the fill; the lines lie in the next
    hatch: float = 0.0  # the distance of its lines
    dashed: bool = False


HOST = Look(PALE_GREY, Layer.PANELS)
CUT_HOST = Look(PALE_GREY, Layer.PANELS, hatch=2.6)
CONCRETE = Look(WHITE, Layer.PANELS, hatch=1.5)
MEMBER = Look("#faf4e6", Layer.BACKGROUND)
BOARD = Look("#eee1c3", Layer.STRUCTURE)
PLATE = Look(LIGHT_ACCENT, Layer.STRUCTURE)
HIDDEN_PLATE = Look(LIGHT_ACCENT, Layer.BACKGROUND, dashed=True)
PLATE_EDGE = Look(MID_ACCENT, Layer.STRUCTURE)
HIDDEN = Look(None, Layer.STRUCTURE, dashed=True)
SLOT = Look(WHITE, Layer.BACKGROUND)

DASHED = Pen(Layer.RESULT, INK, 0.15, (1.2, 0.7))
_CENTRE_LINE = Pen(Layer.RESULT, DARK_GREY, 0.12, (4, 0.7, 0.5, 0.7), obstacle=0.4)
_ZIGZAG = np.array([[-0.9, 0], [-0.35, 0.9], [0.35, -0.9], [0.9, 0]])


def about_zero(size: float) -> Span:
    return -size / 2, size / 2


def draw_body(
    view: Detail, look: Look, x: Span, y: Span, broken: str = "", along: Floats = RIGHT, covered: bool = False
) -> None:
    """`broken` has the initials of the sides where it runs on: bottom, right, top, left, with x turned to `along`.

    A body that is `covered` shows dashed through whatever lies on it.
    """
    box, frame = view.paper([min(x), min(y), max(x), max(y)]), np.array([along, turned(along)])
    corners, lines = rectangles(box)[0] @ frame, Layer(look.layer + 1)
    if look.fill:
        view.sheet.shape(Pen(look.layer, None, fill=look.fill, obstacle=0), corners)
    if look.hatch:
        view.sheet.stroke(Pen(lines, GREY, 0.1, obstacle=0.1), _hatching(box, look.hatch) @ frame)
    for name, start, end in zip("brtl", corners, np.roll(corners, -1, axis=0), strict=True):
        side = np.array([start, end])
        view.take(side)
        if name in broken:
            view.sheet.stroke(Pen(lines, DARK_GREY, 0.13), _break_line(start, end))
            continue
        if not look.dashed:
            view.sheet.stroke(Pen(lines, INK, 0.25 if look is PLATE_EDGE else 0.3), side)
        if look.dashed or covered:
            view.sheet.stroke(DASHED, side)


def draw_centre_line(view: Detail, start: ArrayLike, end: ArrayLike) -> None:
    ends = view.paper(np.array([start, end]))
    view.sheet.stroke(_CENTRE_LINE, ends + np.outer([-1.5, 1.5], unit(ends[1] - ends[0])))


def zigzag(at: Floats, along: Floats) -> Floats:
    return np.asarray(at + _ZIGZAG @ np.array([along, turned(along)]))


def _break_line(start: Floats, end: Floats) -> Floats:
    """The zigzag is off the middle, where a centre line passes."""
    along = unit(end - start)
    middle = zigzag(start + 0.3 * (end - start), along) if length(end - start) > 5 else np.zeros((0, 2))
    return np.vstack([start - 0.7 * along, middle, end + 0.7 * along])


def _hatching(box: Floats, distance: float) -> Floats:
    left, bottom, right, top = box
    feet = np.arange(left - (top - bottom) + distance / 2, right, distance * np.sqrt(2))
    x = np.column_stack([np.maximum(feet, left), np.minimum(feet + top - bottom, right)])
    return np.stack([x, bottom + x - feet[:, None]], axis=-1)
