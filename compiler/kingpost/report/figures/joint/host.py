"""The face of a host, with its grain and the distances of the fasteners from its edges and its end."""

import math

import numpy as np

from kingpost.project.joints.model import Host
from kingpost.records import record
from kingpost.report.figures.geometry import UP, Floats, on_circle, turned, unit
from kingpost.report.figures.joint.bodies import HOST, Look, Span, about_zero, draw_body, draw_centre_line
from kingpost.report.figures.joint.chains import FIGURE, draw_chain
from kingpost.report.figures.joint.detail import Detail
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.style import DARK_GREY, Layer, Pen

_MARK = Pen(Layer.RESULT, DARK_GREY, 0.15)
_FLAT = 0.2  # the sine of an angle at which the host runs along the member
_RUN_ON = 7.0  # on paper, beyond what lies on the host
_WORTH_BREAKING = 8.0  # on paper, the least that a break must save


def shown_reach(view: Detail, needed: float, whole: float) -> float:
    """How far from the node to draw something that reaches to `whole`."""
    enough = needed + view.real(_RUN_ON)
    return whole if whole <= enough + view.real(_WORTH_BREAKING) / 2 else enough


@record
class HostFace:
    view: Detail
    host: Host
    reference: Floats  # the direction on paper from which its angle counts, towards z
    fasteners: Floats
    cover: Floats  # the corners of what lies on it
    crossed: bool = False  # by the member, which runs on over its edge

    @property
    def grain(self) -> Floats:
        return np.asarray((math.cos(self.host.angle) * self.reference + math.sin(self.host.angle) * UP).round(12))

    @property
    def lengthwise(self) -> Span:
        needed, (cosine, sine) = self._needed(self.grain), np.abs(self.grain)
        if self.crossed and sine > _FLAT:  # long enough for both edges to come out from under the member
            emerging = (self._needed(UP) + self.crosswise[1] * cosine) / sine
            needed = float(np.clip(emerging - self.view.real(_RUN_ON - 1), needed, 1.6 * needed))
        return -shown_reach(self.view, needed, self.host.end), shown_reach(self.view, needed, math.inf)

    @property
    def crosswise(self) -> Span:
        return about_zero(2 * shown_reach(self.view, self._needed(turned(self.grain)), self.host.face / 2))

    def draw(self, letter: str, look: Look = HOST) -> None:
        view, grain, (start, end), half = self.view, self.grain, self.lengthwise, self.crosswise[1]
        broken = "r" + "l" * (-start < self.host.end) + "bt" * (half < self.host.face / 2)
        draw_body(view, look, self.lengthwise, self.crosswise, broken, grain, covered=True)
        draw_centre_line(view, start * grain, end * grain)
        free, away = (end - view.real(_RUN_ON / 2)) * grain, self._away
        arrow = view.paper(free - max(half - view.real(2.5), half / 2) * away)
        view.sheet.arrows(_MARK, np.array([arrow, arrow]), arrow + np.outer([-2.6, 2.6], grain), head=1.2)
        view.letter(letter, np.array([free + half / 2 * away, free - half / 4 * away]), away, leader=False)
        self._draw_angle(end / view.reduction - 1.5)

    def dimension(self) -> None:
        view, grain, across = self.view, self.grain, turned(self.grain)
        places, (start, end) = self.fasteners @ across, self.lengthwise
        # Chains of the other parts stand below and to the right.
        forward = grain @ [-1, 1.01] > 0
        marks = [*about_zero(self.host.face), places.min(), places.max()]
        draw_chain(view, marks, grain if forward else -grain, end if forward else -start, across, self.crosswise)
        if math.isfinite(self.host.end):
            marks = [-self.host.end, (self.fasteners @ grain).min(), 0]
            draw_chain(view, marks, self._away, self.crosswise[1], grain, self.lengthwise)

    @property
    def _away(self) -> Floats:
        """Across the grain, to the left or else upward."""
        across = turned(self.grain)
        return across if across @ [-1, 0.01] > 0 else -across

    def _needed(self, direction: Floats) -> float:
        return float(np.abs(np.vstack([self.fasteners, self.cover]) @ direction).max())

    def _draw_angle(self, radius: float) -> None:
        """The acute one between the grain and the horizontal axis."""
        grain = self.grain
        if abs(grain[0] * grain[1]) < 1e-3:
            return
        level, slope = (0.0 if grain[0] > 0 else 180.0), math.degrees(math.atan(grain[1] / grain[0]))
        arc = radius * on_circle(level + np.linspace(0, slope, 19))
        self.view.sheet.stroke(_MARK, arc)
        self.view.take(arc)
        draw_centre_line(self.view, np.zeros(2), arc[0] * self.view.reduction)
        text = self.view.words.digits(f"{round(abs(slope), 1):g}°")
        self.view.sheet.label(Label(text, arc[[9, 6, 12, 3]], unit(arc[9]), FIGURE, Need.REQUIRED))


def cut_through(view: Detail, host: Host, grain: Span, needed: float) -> tuple[Span, tuple[bool, bool]]:
    """Where a line through the node lies in the host, and at which of its ends the host is broken off.

    `grain` has the components of the grain along the line and across it.
    """
    along, across = grain
    to_an_edge = host.face / 2 / abs(across) if abs(across) > 1e-6 else math.inf
    to_the_end = host.end / abs(along) if abs(along) > 1e-6 else math.inf
    wholes = [min(to_an_edge, to_the_end) if side * along < 0 else to_an_edge for side in (-1, 1)]
    low, high = (shown_reach(view, needed, whole) for whole in wholes)
    return (-low, high), (bool(low < wholes[0]), bool(high < wholes[1]))
