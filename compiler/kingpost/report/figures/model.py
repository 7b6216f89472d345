"""The system sketch."""

from collections.abc import Callable, Collection, Mapping

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.dimensions import draw_dimensions
from kingpost.report.figures.geometry import Bools, Floats, circles, dot, on_circle, turned, unit
from kingpost.report.figures.joints import draw_joints
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, LIGHT_ACCENT, LIGHT_GREY, PALE_GREY, SOLID, Layer, Lettering, Pen
from kingpost.report.figures.supports import draw_bedding, draw_supports
from kingpost.report.figures.view import choose_view
from kingpost.report.fonts import SEMIBOLD

_PANEL = Pen(Layer.PANELS, LIGHT_GREY, 0.1, fill=PALE_GREY, obstacle=0.0)
_DEPTH = Pen(Layer.AREAS, LIGHT_GREY, 0.13, fill=LIGHT_ACCENT, obstacle=0.05)
_NODE_NAME = Lettering(italic=True)
_MEMBER_NAME = Lettering(ACCENT, SEMIBOLD, framed=True, points=7)
_AROUND = on_circle(np.array([135.0, 45.0, 90.0, 270.0, 180.0, 0.0, 225.0, 315.0]))
_SHORT = 14.0  # mm; among many labels, not every node and member of a bar divided so finely is named
_FEW = 24  # labels; so few are all printed, even where they have to cover a line


def draw_model(
    sketch: Sketch,
    node_labels: Mapping[int, str],
    member_labels: Mapping[int, str],
    length_text: Callable[[float], str],
    highlight: Bools | None = None,
    depths: Floats | None = None,
    *,
    width_mm: float = 170,
    governing: Collection[int] = (),
) -> str:
    """Members, panels, supports, hinges and dimensions. Node labels are italic and member labels are framed.

    `highlight` draws those members strong and the rest light. `depths` outlines the members in a plane view.
    The `governing` members keep their labels where others are left out.
    """
    shown = set(sketch.shown.tolist())
    node_labels = {node: text for node, text in node_labels.items() if node in shown}
    need = Need.WANTED if len(node_labels) + len(member_labels) <= _FEW else Need.OPTIONAL

    def paint(stage: Stage) -> None:
        corners = np.where(sketch.panels < 0, sketch.panels[:, :1], sketch.panels)
        stage.sheet.shape(_PANEL, stage.nodes[corners])
        half_depths = _draw_depths(stage, depths)
        if highlight is None:
            stage.draw_members()
        else:
            stage.draw_faint_members(~highlight)
            stage.draw_members(highlight, width=1.0 if stage.crowded else 0.7)
        draw_supports(stage)
        draw_bedding(stage, half_depths)
        draw_joints(stage, highlight)
        draw_dimensions(stage, length_text)
        stage.sheet.shape(SOLID, circles(stage.nodes[list(node_labels)], 0.25 if stage.crowded else 0.5))
        for node, text in node_labels.items():
            meeting = (sketch.members == node).any(axis=1)
            if need is Need.OPTIONAL and sketch.passed[node] and stage.lengths[meeting].min() < _SHORT:
                continue
            side = _node_side(stage, node)
            clear = half_depths[meeting].max(initial=0.0)
            stage.sheet.label(Label(text, stage.nodes[node] + side * max(clear, 0.3), side, _NODE_NAME, need))
        for member, text in (
            _spaced(stage, member_labels, governing) if need is Need.OPTIONAL else member_labels.items()
        ):
            side = stage.outward[member]
            anchors = stage.along(member) + side * half_depths[member]
            own = Need.WANTED if member in governing else need
            leader = own is Need.WANTED and (stage.crowded or need is Need.OPTIONAL)
            stage.sheet.label(Label(text, anchors, side, _MEMBER_NAME, own, leader=leader))

    return compose(sketch, choose_view(sketch), width_mm, paint)


def _spaced(stage: Stage, labels: Mapping[int, str], governing: Collection[int]) -> list[tuple[int, str]]:
    """In a lattice the names along a finely divided bar would mix with its neighbours', so only a middle one stays."""
    bars, spaced = stage.sketch.bars, []
    lattice = len(bars) >= len(stage.sketch.shown)
    for member, text in labels.items():
        fellows = [other for other in np.flatnonzero(bars == bars[member]).tolist() if other in labels]
        kept = [other for other in fellows if other in governing] or [fellows[len(fellows) // 2]]
        if not lattice or stage.lengths[member] >= _SHORT or member in kept:
            spaced.append((member, text))
    return spaced


def _node_side(stage: Stage, node: int) -> Floats:
    """Along a run of members the nodes are named on the inside, because the members are named on the outside."""
    leaving = stage.leaving(node)
    if len(leaving) == 2 and leaving[0] @ leaving[1] < -0.8:
        return unit(-stage.outward[(stage.sketch.members == node).any(axis=1)].sum(axis=0))
    if stage.sketch.held[node, 2]:  # the support takes the place below
        return stage.clearest(node, _AROUND[:3], enough=0.75)
    return stage.clearest(node, _AROUND, enough=0.1)


def _draw_depths(stage: Stage, depths: Floats | None) -> Floats:
    """Returns how far each outline stands from its member's axis."""
    if depths is None or not stage.view.plane:
        return np.zeros(len(stage.ends))
    normals = turned(stage.directions)
    seen = np.abs(dot(stage.view.project(stage.sketch.axes[:, 2]), normals))  # nothing of a depth that points at us
    half = np.nan_to_num(depths) / 2 * seen * stage.scale * ~stage.sketch.ties
    offset, (start, end) = normals * half[:, None], stage.ends.transpose(1, 0, 2)
    stage.sheet.shape(_DEPTH, np.stack([start - offset, end - offset, end + offset, start + offset], 1)[half > 0.1])
    return np.asarray(half)
