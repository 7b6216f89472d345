"""Prints the values of a force diagram so that it is clear whose each one is."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import Floats, Ints, length, sampled, unit
from kingpost.report.figures.labels import Label, Need
from kingpost.report.figures.peaks import chains, notable
from kingpost.report.figures.stage import Stage
from kingpost.report.figures.style import PLAIN, STRONG

_NEGLIGIBLE = 0.002  # of the largest value: not even an extreme is printed
_SMALL = 0.04  # printed only if it is an extreme
_WORTH_A_LEADER = 0.2
_MOST_IN_SPACE = 16  # values besides the extremes in an axonometry, where it is hard to tell whose they are
_MOST_LEADERS = 12
_CONTESTED = 2.5  # mm from the lines of another member, within which a value could be taken for that one's
_ACROSS_AREA = (0.25, 0.5, 0.75, 1.0)  # shares of an ordinate, close enough that all of an area is contested
_STEP_IN = 1.2  # mm


@record
class Diagram:
    """Stations on paper, with the ordinate for a value of one."""

    stage: Stage
    member: Ints
    points: Floats
    ordinates: Floats
    low: Floats
    high: Floats

    @cached_property
    def routes(self) -> list[Ints]:
        return chains(self.stage, self.member)

    def curve(self, values: Floats) -> Floats:
        return np.asarray(self.points + self.ordinates * values[:, None])

    def clearance(self, route: int, point: Floats) -> float:
        """From the lines of all other routes."""
        ink, owners = self._ink
        return float(length(ink[owners != route] - point).min(initial=np.inf))

    @cached_property
    def _ink(self) -> tuple[Floats, Ints]:
        """Points along the axes, the curves and the areas between, and the route of each."""
        lines = [self.points, *(self.curve(share * side) for side in (self.low, self.high) for share in _ACROSS_AREA)]
        ink = [np.vstack([sampled(line[route], 1.0) for line in lines]) for route in self.routes]
        return np.vstack(ink), np.repeat(np.arange(len(ink)), [len(part) for part in ink])


def label_envelope(diagram: Diagram, value_text: Callable[[float], str]) -> None:
    stage, largest = diagram.stage, np.abs([diagram.low, diagram.high]).max()
    others = []
    for values, sense in ((diagram.high, 1), (diagram.low, -1)):
        outward = sense * values
        # A chain whose values all stay small has nothing to print, unless it holds the extreme.
        threshold = min(_SMALL * largest, outward.max())
        found = [
            (station, places, route)
            for route, chain in enumerate(diagram.routes)
            if outward[chain].max() >= threshold
            for station, places in notable(stage, diagram.member, chain, diagram.points, outward)
        ]
        found.sort(key=lambda place: -round(float(outward[place[0]] / largest), 9))
        for rank, (station, places, route) in enumerate(found):
            value = float(values[station] if rank else sense * outward.max())
            extreme = rank == 0 and abs(value) > _NEGLIGIBLE * largest
            if not extreme and sense * value <= _SMALL * largest:
                continue
            ordinate = diagram.ordinates[station]
            label = Label(value_text(value), places + ordinate * value, unit(ordinate) * sense, PLAIN, apart=14)
            if stage.view.plane and not stage.crowded:
                label = _attributed(diagram, label, route, station, values)
            if extreme:
                leader = label.leader or stage.crowded
                stage.sheet.label(replace(label, lettering=STRONG, need=Need.REQUIRED, apart=3, leader=leader))
            elif not label.leader or abs(value) > _WORTH_A_LEADER * largest:
                others.append((abs(value), label))
    others.sort(key=lambda entry: -round(entry[0] / largest, 9))
    leaders = 0
    for _, label in others[: None if stage.view.plane else _MOST_IN_SPACE]:
        leaders += label.leader
        if not label.leader or leaders <= _MOST_LEADERS:
            stage.sheet.label(label)


def _attributed(diagram: Diagram, label: Label, route: int, station: int, values: Floats) -> Label:
    """Away from the lines of other members if it has a choice, else tied to its own curve by a leader."""
    to_text = label.side * label.half_size
    clearances = np.array([min(diagram.clearance(route, at) for at in (a, a + to_text)) for a in label.anchors])
    if clearances.max() >= _CONTESTED:
        return replace(label, anchors=label.anchors[clearances >= min(clearances.max(), 3 * _CONTESTED)])
    chain, anchor, side = diagram.routes[route], label.anchors[0], label.side
    if len(label.anchors) == 1 and station in (chain[0], chain[-1]):
        # The very end of a curve often lies on the neighbour's axis, so the leader starts a little way in.
        inward = diagram.curve(values)[chain if station == chain[0] else chain[::-1]] - anchor
        way = unit(inward[np.argmax(length(inward) > _STEP_IN)])
        anchor, side = anchor + _STEP_IN * way, side + 0.8 * way
    return replace(label, anchors=anchor, side=side, need=Need.WANTED, leader=True)
