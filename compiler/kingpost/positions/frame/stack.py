"""The results of a frame's combinations as one, although several runs of the solver made them."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.stations import Places
from kingpost.positions.frame.station_forces import StationForces
from kingpost.records import record

_MEMBER_ROWS_AT_A_TIME, _LEAST_ROWS = 40_000, 64


class Run(Protocol):
    """What `fem.Solution` offers along the members. Its arrays by combination are read by name."""

    def places(self, divisions: Ints | int, combinations: Ints) -> Places | fem.Stations: ...
    def forces(self, member: Ints, x: Floats, combinations: Ints) -> Floats: ...
    def deflections(self, member: Ints, x: Floats, combinations: Ints) -> Floats: ...
    def deflection_extremes(self, combinations: Ints) -> tuple[Ints, Floats]: ...


@record
class Stack:
    runs: Sequence[tuple[Ints, Run]]  # each with the rows of the schedule that its combinations are, in order
    member_count: int

    @cached_property
    def displacements(self) -> Floats:
        return np.asarray(self._gathered("displacements"))

    @cached_property
    def reactions(self) -> Floats:
        return np.asarray(self._gathered("reactions"))

    @cached_property
    def active(self) -> Bools:
        return np.asarray(self._gathered("active"))

    @cached_property
    def applied(self) -> Floats:
        return np.asarray(self._gathered("applied"))

    @cached_property
    def reacted(self) -> Floats:
        return np.asarray(self._gathered("reacted"))

    @cached_property
    def imbalance(self) -> Floats:
        return np.asarray(self._gathered("imbalance"))

    @cached_property
    def panel_forces(self) -> Floats:
        return np.asarray(self._gathered("panel_forces"))

    def station_forces(self, divisions: Ints | int, rows: Ints) -> StationForces:
        blocks = self._blocks(rows, self.member_count)
        return StationForces.joining([(among, run.places(divisions, own)) for among, own, run in blocks])

    def forces(self, member: Ints, x: Floats, rows: Ints) -> Floats:
        return self._sampled(lambda run: run.forces, 6, member, x, rows)

    def deflections(self, member: Ints, x: Floats, rows: Ints) -> Floats:
        return self._sampled(lambda run: run.deflections, 3, member, x, rows)

    def deflection_extremes(self, rows: Ints) -> tuple[Ints, Floats]:
        """In no order. Where another run has no such peak, it takes the member's start."""
        members, places_x = [], []
        for places, own, run in self._split(rows):
            member, found = run.deflection_extremes(own)
            members.append(member)
            places_x.append(np.zeros((len(rows), len(member))))
            places_x[-1][places] = found
        return np.concatenate(members), np.hstack(places_x)

    def _gathered(self, name: str) -> Any:
        order = np.argsort(np.concatenate([rows for rows, _ in self.runs]))
        return np.concatenate([getattr(run, name) for _, run in self.runs])[order]

    def _split(self, rows: Ints) -> Iterator[tuple[Ints, Ints, Run]]:
        """For each run that has any of the rows: where they stand among them, and among its own combinations."""
        for held, run in self.runs:
            places = np.flatnonzero(np.isin(rows, held))
            if len(places):
                yield places, np.searchsorted(held, rows[places]), run

    def _blocks(self, rows: Ints, members: int) -> Iterator[tuple[Ints, Ints, Run]]:
        """Likewise, a few rows at a time: working along the members needs several times the memory of its result."""
        step = max(_LEAST_ROWS, _MEMBER_ROWS_AT_A_TIME // max(members, 1))
        for places, own, run in self._split(rows):
            for first in range(0, len(own), step):
                yield places[first : first + step], own[first : first + step], run

    def _sampled(
        self,
        method: Callable[[Run], Callable[[Ints, Floats, Ints], Floats]],
        size: int,
        member: Ints,
        x: Floats,
        rows: Ints,
    ) -> Floats:
        values = np.moveaxis(np.empty((size, len(rows), len(member))), 0, -1)  # laid out as the solver gives them
        for places, own, run in self._blocks(rows, min(len(member), self.member_count)):
            values[places] = method(run)(member, x[places] if x.ndim == 2 else x, own)
        return values
