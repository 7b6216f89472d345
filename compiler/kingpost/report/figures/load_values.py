"""Chooses which loads get their value printed, and where."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import Floats
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import ACCENT, Lettering
from kingpost.report.fonts import SEMIBOLD

_LETTERING = Lettering(ACCENT, SEMIBOLD)
_MOST_AMONG_MANY = 16  # different values
_ALL_UP_TO = 8  # equal loads that each get their value


@record
class Value:
    text: str
    anchors: Floats  # (n, 2), the best first
    side: Floats
    rank: float  # the share of the largest load of its kind
    leader: bool = False
    tier: int = 0  # how many loads it is stacked on


def label_values(stage: Stage, values: Sequence[Value], many: bool) -> None:
    """Each value once before any is repeated."""
    by_text: defaultdict[str, list[Value]] = defaultdict(list)
    for value in sorted(values, key=lambda value: -round(value.rank, 6)):
        by_text[value.text].append(value)
    groups = [same for text, same in by_text.items() if text]
    if many and len(groups) > _MOST_AMONG_MANY:  # a sample from the largest to the smallest
        groups = [groups[index] for index in np.linspace(0, len(groups) - 1, _MOST_AMONG_MANY).round().astype(int)]
    for same in groups:
        if stage.crowded:
            _label_at_edge(stage, same)
        else:
            # Equal loads on top of one another add up, so each tier needs its own value.
            for tier in sorted({value.tier for value in same}, reverse=True):
                _label_in_place(stage, [value for value in same if value.tier == tier])


def _label_in_place(stage: Stage, same: list[Value]) -> None:
    middle = stage.outline[:, 0].mean()
    first, *others = sorted(same, key=lambda v: round(0.05 * abs(v.anchors[0, 0] - middle) - v.anchors[0, 1], 3))
    stage.sheet.label(Label(first.text, first.anchors, first.side, _LETTERING, Need.REQUIRED, leader=first.leader))
    apart, repeats = (8.0, None) if len(same) <= _ALL_UP_TO else (45.0, 3)
    for value in others[:: 1 + len(others) // 30]:
        if not value.leader:
            stage.sheet.label(Label(value.text, value.anchors, value.side, _LETTERING, apart=apart, repeats=repeats))


def _label_at_edge(stage: Stage, same: list[Value]) -> None:
    """In a crowd only a leader can tell whose a value is, and only the left and right edge have room for it."""
    anchors = np.concatenate([value.anchors for value in same])
    across = anchors[:, 0] - stage.outline[:, 0].mean()
    # The right edge shows the near side of the structure, so it is preferred.
    best = np.argmax(np.where(across > 0, across, -0.6 * across).round(6))
    side = np.array([1.0 if across[best] > 0 else -1.0, 0.3])
    stage.sheet.label(Label(same[0].text, anchors[best], side, _LETTERING, Need.REQUIRED, leader=True))
