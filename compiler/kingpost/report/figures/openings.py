"""A beam in elevation with its notches and holes, and each of them enlarged. Dimensions are in millimetres."""

from collections.abc import Mapping, Sequence

import numpy as np

from kingpost.records import record
from kingpost.report.figures.compose import finish
from kingpost.report.figures.geometry import DOWN, LEFT, RIGHT, UP, Floats, on_circle, rectangles
from kingpost.report.figures.joint.chains import FIGURE, draw_chain
from kingpost.report.figures.joint.detail import WIDTH, Detail, Scale
from kingpost.report.figures.labels import Label
from kingpost.report.figures.style import DARK_GREY, INK, LIGHT_GREY, STRONG, WHITE, Layer, Pen
from kingpost.report.figures.text import single_line
from kingpost.report.wording import Wording

_TIMBER = Pen(Layer.BACKGROUND, None, fill="#faf4e6")
_EDGE = Pen(Layer.STRUCTURE, INK, 0.25)
_HOLE = Pen(Layer.STRUCTURE, INK, 0.25, fill=WHITE)
_SUPPORT = Pen(Layer.STRUCTURE, INK, 0.18, fill=LIGHT_GREY)
_AXIS = Pen(Layer.RESULT, DARK_GREY, 0.12, (4, 0.7, 0.5, 0.7))
_BLANK = Pen(Layer.HINGES, None, fill=WHITE)
_LOAD = Pen(Layer.SYMBOLS, INK, 0.3)
_HALF_WIDTH = 82.0
_ROW = 3.0
_BLOCK = 2.2  # the height of a support on paper

Stretch = tuple[float, float]


@record
class Cutout:
    """`xs` and `ys` are the marks that dimension it."""

    name: str
    xs: Sequence[float]
    ys: Sequence[float]
    contour: Floats | None = None  # of a hole


@record
class PiercedBeam:
    """x runs along the axis, and y up from it."""

    depth: float
    bottom: Floats  # the lower edge from left to right
    top: Floats
    supports: Mapping[str, Stretch]
    loads: Sequence[float]
    cutouts: Sequence[Cutout]

    @property
    def ends(self) -> Stretch:
        return float(self.bottom[0, 0]), float(self.bottom[-1, 0])


def rounded_rectangle(centre: Floats, size: Floats, radius: float) -> Floats:
    corners = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) * (size / 2 - radius)
    arcs = [corner + radius * on_circle(90 * turn + np.linspace(0, 90, 13)) for turn, corner in enumerate(corners)]
    return np.asarray(centre + np.concatenate(arcs))


def draw_pierced_beam(beam: PiercedBeam, words: Wording) -> str:
    (start, end), half = beam.ends, beam.depth / 2
    view = Detail(Scale(max((end - start) / (WIDTH - 26), beam.depth / 30), words))
    _draw_stretch(view, beam, beam.ends)
    for place in beam.loads:
        tip = view.paper([place, half])
        view.sheet.arrows(_LOAD, tip + 5 * UP, tip, head=1.6)
        view.take(np.array([tip, tip + 5 * UP]))
    _name_cutouts(view, beam)
    draw_chain(view, [start, end, *(x for cutout in beam.cutouts for x in cutout.xs)], DOWN, half)
    draw_chain(view, [start, end, *(sum(face) / 2 for face in beam.supports.values()), *beam.loads], DOWN, half)
    draw_chain(view, [-half, half], RIGHT, end)
    return _finished(view, WIDTH)


def draw_cutout(beam: PiercedBeam, cutout: Cutout, words: Wording) -> str:
    half = beam.depth / 2
    shown = max(min(cutout.xs) - half, beam.ends[0]), min(max(cutout.xs) + half, beam.ends[1])
    view = Detail(Scale(max((shown[1] - shown[0]) / (_HALF_WIDTH - 24), beam.depth / 26), words))
    _draw_stretch(view, beam, shown)
    draw_chain(view, cutout.xs, DOWN, half)
    draw_chain(view, [-half, *cutout.ys, half], LEFT, -shown[0])
    draw_chain(view, [-half, half], RIGHT, shown[1])
    return _finished(view, _HALF_WIDTH)


def _name_cutouts(view: Detail, beam: PiercedBeam) -> None:
    """Each in the lowest row that has room for it."""
    taken: dict[int, float] = {}  # how far each row reaches
    for cutout in sorted(beam.cutouts, key=lambda one: min(one.xs)):
        label = Label(cutout.name, np.zeros(2), UP, FIGURE).within(WIDTH)
        x, y = view.paper([(min(cutout.xs) + max(cutout.xs)) / 2, beam.depth / 2])
        reach = float(label.half_size @ RIGHT) + 0.5
        row = next(row for row in range(len(taken) + 1) if taken.get(row, -np.inf) < x - reach)
        taken[row] = x + reach
        placed = view.pin(label, np.array([x, y + 0.8 + _ROW * len(label.lines) * row]), UP)
        view.sheet.shape(_BLANK, rectangles(placed.box))


def _draw_stretch(view: Detail, beam: PiercedBeam, shown: Stretch) -> None:
    """The timber is left open where it runs on."""
    bottom, top = (view.paper(_within(edge, shown)) for edge in (beam.bottom, beam.top))
    outline = np.concatenate([bottom, top[::-1]])
    view.sheet.shape(_TIMBER, outline)
    view.take(np.concatenate([outline, outline[:1]]))
    ends = [np.array([bottom[side], top[side]]) for side in (0, -1) if shown[side] == beam.ends[side]]
    for line in (bottom, top, *ends):
        view.sheet.stroke(_EDGE, line)
    view.sheet.stroke(_AXIS, view.paper([[shown[0], 0], [shown[1], 0]]))
    for cutout in beam.cutouts:
        if cutout.contour is not None and shown[0] <= min(cutout.xs) and max(cutout.xs) <= shown[1]:
            view.sheet.shape(_HOLE, view.paper(cutout.contour))
    for name, (left, right) in beam.supports.items():
        if shown[0] <= (middle := (left + right) / 2) <= shown[1]:
            x, y = view.paper([middle, np.interp(middle, *beam.bottom.T)])
            reach = max((right - left) / 2 / view.reduction, 0.3)
            view.sheet.shape(_SUPPORT, rectangles(np.array([x - reach, y - _BLOCK, x + reach, y])))
            label = view.pin(single_line(name, WIDTH, STRONG), np.array([x, y - _BLOCK - 0.3]), DOWN)
            view.sheet.shape(_BLANK, rectangles(label.box))


def _within(edge: Floats, shown: Stretch) -> Floats:
    first, last = ([x, np.interp(x, *edge.T)] for x in shown)
    return np.array([first, *edge[(shown[0] < edge[:, 0]) & (edge[:, 0] < shown[1])], last])


def _finished(view: Detail, width: float) -> str:
    view.sheet.width = width
    return finish(view.sheet, view.fixed, float(view.bounds()[::2].mean()) - width / 2, ())
