"""The members, drawn by how far they are utilised."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from kingpost.report.figures.compose import compose
from kingpost.report.figures.geometry import Bools, Floats, unit
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import (
    ACCENT,
    FAIL,
    GREY,
    INK,
    MID_ACCENT,
    PLAIN,
    STRONG,
    WARN,
    Layer,
    Lettering,
    Pen,
)
from kingpost.report.figures.supports import draw_supports
from kingpost.report.figures.view import choose_view
from kingpost.report.fonts import SEMIBOLD

UTILISATION_CLASSES = (0.5, 0.75, 0.9, 1.0)
_FAILED, _NOT_VERIFIED, _EXCLUDED = 4, 5, 6
# The weight grows with the utilisation, so that the classes can be told apart in greyscale.
_PENS = (
    Pen(Layer.BACKGROUND, GREY, 0.25, obstacle=0.4),
    Pen(Layer.DIAGRAM, MID_ACCENT, 0.55),
    Pen(Layer.DIAGRAM, ACCENT, 0.8),
    Pen(Layer.STRUCTURE, WARN, 1.15),
    Pen(Layer.RESULT, FAIL, 1.8),
    Pen(Layer.STRUCTURE, INK, 0.6, dashes=(1.6, 0.9)),
    Pen(Layer.BACKGROUND, GREY, 0.3, dashes=(0.3, 0.6), obstacle=0.4),
)
_FAILURE = Lettering(FAIL, SEMIBOLD, framed=True)
_MOST_IN_CROWD = 12  # labels
_SHORT = 20.0  # mm


def draw_utilisation(
    sketch: Sketch,
    utilisation: Floats,
    excluded: Bools,
    labels: Mapping[int, str],
    legend: Sequence[str],
    *,
    width_mm: float = 170,
) -> str:
    """`labels` are in order of importance, and NaN means not verified.

    `legend` names the classes: up to 0.5, 0.75, 0.9 and 1.0, over 1.0, not verified, excluded.
    """
    classes = np.where(np.isnan(utilisation), _NOT_VERIFIED, np.searchsorted(UTILISATION_CLASSES, utilisation))
    classes = np.where(excluded, _EXCLUDED, classes)
    view = choose_view(sketch)
    crowded = Stage(sketch, view, 1.0, width_mm).crowded
    pens = [replace(pen, width=pen.width * (0.62 if crowded else 1)) for pen in _PENS]

    def paint(stage: Stage) -> None:
        for number, pen in enumerate(pens):
            stage.sheet.stroke(pen, stage.ends[classes == number])
        draw_supports(stage)
        for rank, (member, text) in enumerate(_thinned(stage, labels)[: _MOST_IN_CROWD if crowded else None]):
            failed = classes[member] == _FAILED
            # The governing piece of a divided bar mostly lies at a junction, where only a leader tells whose it is.
            bar = stage.ends[sketch.bars == sketch.bars[member]]
            piece = len(bar) > 1 and bool(stage.lengths[member] < _SHORT)
            leader = crowded or piece
            need = Need.WANTED if failed or leader or rank < _MOST_IN_CROWD else Need.OPTIONAL
            lettering = _FAILURE if failed else PLAIN if rank else STRONG
            side = stage.outward[member]
            anchors = stage.along(member) + side * pens[classes[member]].width / 2
            if piece:
                side = side + 1.5 * unit(bar.mean(axis=(0, 1)) - stage.ends[member].mean(axis=0))
            stage.sheet.label(Label(text, anchors, side, lettering, need if rank else Need.REQUIRED, leader=leader))

    entries = zip(pens, legend, strict=True)
    shown = [entry for number, entry in enumerate(entries) if number < _FAILED or (classes == number).any()]
    return compose(sketch, view, width_mm, paint, shown)


def _thinned(stage: Stage, labels: Mapping[int, str]) -> list[tuple[int, str]]:
    """The short members of a divided bar leave it to the most important of its members to be labelled."""
    kept, labelled = [], set()
    for member, text in labels.items():
        bar = int(stage.sketch.bars[member])
        if bar not in labelled or stage.lengths[member] >= _SHORT:
            kept.append((member, text))
        labelled.add(bar)
    return kept
