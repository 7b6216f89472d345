"""Support reactions: as arrows on a plane structure, or as values beside the supports of a plan."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kingpost.records import record
from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import DOWN, LEFT, RIGHT, UP, Floats, circles, on_circle, unit
from kingpost.report.figures.joints import draw_joints
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, INK, LIGHT_GREY, PLAIN, SOLID, STRONG, WHITE, Layer, Lettering, Pen
from kingpost.report.figures.supports import draw_bedding, draw_supports
from kingpost.report.figures.view import View, choose_view

_WIDTH = 170
_ARROW = Pen(Layer.RESULT, ACCENT, 0.45)
_FAINT = Pen(Layer.BACKGROUND, LIGHT_GREY, 0.16, obstacle=0.0)
_OPEN = Pen(Layer.SYMBOLS, INK, 0.2, fill=WHITE, obstacle=0.0)
_NAME = Lettering(italic=True)
_CLEAR, _SHAFT, _HEAD = 5.5, 7.0, 2.2  # from the node to the arrow, its length, and that of its head
_LINE, _SIDEWAYS_LINE = 3.1, 3.4  # the pitch of a block's lines; labels keep more room beside than above them
_MARK = 0.9  # the radius of a support in the plan


@record
class Reaction:
    node: int
    support: str
    direction: int  # 0 to 5: forces along and moments about X, Y and Z
    name: str
    text: str
    extreme: bool  # no other support has a lower, or none a higher, value in this direction


def draw_reactions(sketch: Sketch, reactions: Sequence[Reaction]) -> str:
    """Each arrow shows the positive sense, whatever the values."""

    def paint(stage: Stage) -> None:
        stage.draw_backdrop()
        draw_supports(stage)
        draw_bedding(stage)
        if not stage.crowded:
            draw_joints(stage)
        for one in sorted(reactions, key=lambda one: not one.extreme):
            (_draw_force if one.direction < 3 else _draw_moment)(stage, one)
        for node, name in {one.node: one.support for one in reactions}.items():
            side = stage.clearest(node, on_circle(np.array([90.0, 135.0, 45.0])), enough=0.75)
            stage.sheet.label(Label(name, stage.nodes[node] + 0.6 * side, side, _NAME, Need.WANTED))

    return compose(sketch, choose_view(sketch), _WIDTH, paint, height=_height(sketch))


def _height(sketch: Sketch) -> float:
    return float(np.interp(len(sketch.members), [12, 36], [55, 70]))


def _outward(stage: Stage, node: int) -> Floats:
    return np.asarray(RIGHT if stage.nodes[node, 0] > stage.outline[:, 0].mean() + 0.01 else LEFT)


def _draw_force(stage: Stage, reaction: Reaction) -> None:
    """Below the support, or on its outer side and under the line of a beam."""
    sense, at = unit(stage.view.project(np.eye(3)[reaction.direction])), stage.nodes[reaction.node]
    upright = abs(sense[1]) > 0.7
    side = DOWN if upright else _outward(stage, reaction.node)
    middle = at + side * (_CLEAR + _SHAFT / 2) + (0 if upright else 2 * DOWN)
    stage.sheet.arrows(_ARROW, middle - sense * _SHAFT / 2, middle + sense * _SHAFT / 2, _HEAD)
    label = Label(reaction.text, middle + side * _SHAFT / 2, DOWN, PLAIN, Need.REQUIRED)
    if not upright:
        label = replace(label, anchors=middle + DOWN + side * max(label.half_size[0] - _SHAFT / 2, 0))
    stage.sheet.label(label)


def _draw_moment(stage: Stage, reaction: Reaction) -> None:
    """An arc above the support on its outer side."""
    outward, at = _outward(stage, reaction.node), stage.nodes[reaction.node]
    middle = 90 - 45 * outward[0]
    anticlockwise = np.sign(stage.view.towards_viewer[reaction.direction - 3])
    arc = at + (_CLEAR + 0.5) * on_circle(middle + anticlockwise * np.linspace(-35, 35, 8))
    stage.sheet.stroke(_ARROW, arc[:-2])
    stage.sheet.arrows(_ARROW, arc[-4], arc[-1], _HEAD)
    stage.sheet.label(Label(reaction.text, arc.mean(axis=0) + outward + UP, outward + UP, PLAIN, Need.REQUIRED))


def draw_reaction_plan(sketch: Sketch, reactions: Sequence[Reaction]) -> str:
    """The supports that have room get their values and a full mark; those with an extreme choose first."""
    blocks: dict[int, list[Reaction]] = defaultdict(list)
    for one in reactions:
        blocks[one.node].append(one)
    ranked = sorted(blocks, key=lambda node: -sum(one.extreme for one in blocks[node]))

    def paint(stage: Stage) -> None:
        stage.sheet.stroke(_FAINT, stage.ends)
        marks = stage.nodes[ranked].reshape(-1, 2)
        taken = np.hstack([marks - _MARK, marks + _MARK])
        for node in ranked:
            labels = _free_block(stage, node, blocks[node], taken)
            stage.sheet.shape(replace(SOLID, obstacle=0.0) if labels else _OPEN, circles(stage.nodes[node], _MARK))
            for label in labels:
                stage.sheet.label(label)
                taken = np.vstack([taken, label.first_choice() + np.array([-1.0, -1.0, 1.0, 1.0])])

    return compose(sketch, _from_above(sketch), _WIDTH, paint, height=115 if len(blocks) > 12 else 75)


def _from_above(sketch: Sketch) -> View:
    """With the long side across the page."""
    (x, y, _), extent = np.eye(3), np.ptp(sketch.points, axis=0)
    return View(y, -x, plane=True) if extent[1] > 1.05 * extent[0] else View(x, y, plane=True)


def _free_block(stage: Stage, node: int, reactions: list[Reaction], taken: Floats) -> list[Label]:
    """Outside the nearest edge of the plan if it can be; upright text where that is a long side of a row."""
    at, (low, high) = stage.nodes[node], stage.outline
    gaps = np.array([at[0] - low[0], high[0] - at[0], at[1] - low[1], high[1] - at[1]])
    sides = np.array([LEFT, RIGHT, DOWN, UP])[np.argsort(gaps.round(1), kind="stable")]
    lines = [(reactions[0].support, _NAME)]
    lines += [(f"{one.name}  {one.text}", STRONG if one.extreme else PLAIN) for one in reactions]
    in_a_row = len(taken) > 12
    for side in sides if any(one.extreme for one in reactions) or not in_a_row else sides[:1]:
        labels = _block(lines, at, side, sideways=in_a_row and bool(side[1]))
        boxes = np.array([label.first_choice() for label in labels])[:, None]
        if not ((boxes[..., :2] < taken[:, 2:]) & (boxes[..., 2:] > taken[:, :2])).all(axis=2).any():
            return labels
    return []


def _block(lines: list[tuple[str, Lettering]], at: Floats, side: Floats, sideways: bool) -> list[Label]:
    offsets = (_SIDEWAYS_LINE if sideways else _LINE) * (np.arange(len(lines)) - (len(lines) - 1) / 2)
    start, onward = at + side * (_MARK + 0.8), RIGHT if sideways else DOWN
    if side[1] and not sideways:
        start = start + side * offsets[-1]
    return [
        Label(text, start + offset * onward, side, lettering, Need.REQUIRED, sideways=sideways).within(0.3 * _WIDTH)
        for (text, lettering), offset in zip(lines, offsets, strict=True)
    ]
