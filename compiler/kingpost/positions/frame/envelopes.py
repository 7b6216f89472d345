"""The least and greatest results over a set of combinations."""

from dataclasses import field
from functools import cached_property

import numpy as np

from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.batches import per_member
from kingpost.positions.frame.deflection import deflection_stations
from kingpost.positions.frame.station_forces import without_noise
from kingpost.records import record

_BESIDE_A_JUMP = 1e-7  # of the member's length


@record
class Diagram:
    member: Ints
    x: Floats
    low: Floats  # (stations, 6)
    high: Floats


@record
class Deformation:
    row: int
    member: Ints
    x: Floats
    displacement: Floats  # (stations, 3)


@record
class Envelopes:
    """Over the ultimate combinations, or over all where a project has none."""

    analysis: Analysis
    _diagrams: dict[tuple[int, ...], Diagram] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def rows(self) -> Ints:
        ultimate = self.analysis.schedule.rows("ultimate")
        return ultimate if len(ultimate) else np.arange(len(self.analysis.schedule.combinations))

    @cached_property
    def member_extremes(self) -> tuple[Floats, Floats]:
        """The least and greatest forces, each (members, 6)."""
        member, _, (low, high) = self._peaks
        return per_member(np.minimum, low[None], member)[0], per_member(np.maximum, high[None], member)[0]

    def diagram(self, members: Ints) -> Diagram:
        """At stations common to all combinations: equal divisions, both sides of point loads, and every peak."""
        key = tuple(np.sort(members).tolist())
        if key not in self._diagrams:
            self._diagrams[key] = self._diagram(members)
        return self._diagrams[key]

    def _diagram(self, members: Ints) -> Diagram:
        analysis, (member, peak_x, (low, high)) = self.analysis, self._peaks
        points = []
        for index in np.sort(members):
            length, own = analysis.structure.lengths[index], np.flatnonzero(member == index)
            jumps = analysis.loads.point.at[analysis.loads.point.member == index]
            places = [
                np.linspace(0, length, analysis.divisions[index] + 1),
                np.add.outer(jumps, length * _BESIDE_A_JUMP * np.array([-1, 1])).ravel(),
                peak_x[0, own[low[own].argmin(axis=0)], range(6)],
                peak_x[1, own[high[own].argmax(axis=0)], range(6)],
            ]
            points.append(np.unique(np.concatenate(places).clip(0, length)))
        shown, x = np.repeat(np.sort(members), [len(one) for one in points]), np.concatenate(points)
        forces = without_noise(analysis.solution.forces(shown, x, self.rows))
        return Diagram(shown, x, forces.min(axis=0), forces.max(axis=0))

    @cached_property
    def reactions(self) -> Floats:
        """(rows, supports, 6), in the order of the frame's supports."""
        structure = self.analysis.structure
        nodes = [structure.node_index[node] for node in structure.frame.supports]
        return without_noise(self.analysis.solution.reactions[self.rows][:, nodes])

    @cached_property
    def largest_deformation(self) -> Deformation:
        """Among the characteristic combinations, where a project has any."""
        characteristic = self.analysis.schedule.rows("characteristic")
        rows = characteristic if len(characteristic) else self.rows
        member, x = deflection_stations(self.analysis, rows)
        displacement = self.analysis.solution.deflections(member, x, rows)
        worst = int(np.linalg.norm(displacement, axis=2).max(axis=1).round(6).argmax())
        order = np.lexsort((x[worst], member))
        return Deformation(int(rows[worst]), member[order], x[worst, order], displacement[worst, order])

    @cached_property
    def _peaks(self) -> tuple[Ints, Floats, Floats]:
        """For each station its member, and where and how large its least and greatest forces are: (2, stations, 6)."""
        stations = self.analysis.stations(self.rows, 1)
        rows = np.stack([stations.forces.argmin(axis=0), stations.forces.argmax(axis=0)])
        columns = np.arange(len(stations.member))[:, None]
        return stations.member, stations.x[rows, columns], stations.forces[rows, columns, range(6)]
