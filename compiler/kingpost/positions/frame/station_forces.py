"""The forces at a frame's stations, taken a few at a time: all at once they would be its largest array by far."""

from collections.abc import Sequence

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.stations import Places
from kingpost.records import record

# Forces below these, in N and Nmm, are rounding noise: they must not bring a check into being.
_NOISE = np.array([0.01, 0.01, 0.01, 10.0, 10.0, 10.0])
_VALUES_AT_A_TIME = 100_000
_ALL = range(6)


@record
class _Source:
    rows: Ints  # where its combinations stand among all
    places: Places | fem.Stations
    columns: Ints  # its own station for each of the common ones


@record
class StationForces:
    member: Ints  # (stations,), sorted
    x: Floats  # (rows, stations)
    _sources: Sequence[_Source]

    @classmethod
    def joining(cls, parts: Sequence[tuple[Ints, Places | fem.Stations]]) -> "StationForces":
        """Each part with its rows. A member has as many stations as in any part; one with fewer repeats its last."""
        counts = np.array([np.bincount(places.member) for _, places in parts])
        member = np.repeat(np.arange(counts.shape[1]), counts.max(axis=0))
        number = np.arange(len(member)) - np.searchsorted(member, member)
        x, sources = np.empty((sum(len(rows) for rows, _ in parts), len(member))), []
        for (rows, places), own in zip(parts, counts, strict=True):
            columns = (np.cumsum(own) - own)[member] + np.minimum(number, own[member] - 1)
            for row, along in zip(rows, places.x, strict=True):
                x[row] = along.take(columns)
            sources.append(_Source(rows, places, columns))
        return cls(member, x, sources)

    def at(self, stations: Ints, components: Sequence[int] = _ALL) -> Floats:
        """(components, rows, stations), without noise."""
        forces = self._sampled(stations, components)
        for values, least in zip(forces, _NOISE[list(components)], strict=True):
            np.putmask(values, np.abs(values) < least, 0.0)
        return forces

    def least(self, component: int) -> Floats:
        """(rows, members)."""
        starts = np.flatnonzero(np.diff(self.member, prepend=-1))
        ends, found = np.append(starts[1:], len(self.member)), []
        for members in self._portions(starts):
            first = starts[members[0]]
            (forces,) = self.at(np.arange(first, ends[members[-1]]), [component])
            found.append(np.minimum.reduceat(forces, starts[members] - first, axis=1))
        return np.hstack(found)

    def ever_act(self, components: Sequence[int]) -> Bools:
        """For each member, whether any of these forces does."""
        acting = np.zeros(self.member[-1] + 1, dtype=bool)
        # A member's first station settles it for most.
        for candidates in (np.diff(self.member, prepend=-1) > 0, np.ones(len(self.member), dtype=bool)):
            stations = np.flatnonzero(candidates & ~acting[self.member])
            for some in self._portions(np.arange(len(stations))) if len(stations) else ():
                acts = (np.abs(self.at(stations[some], components)) > 0).any(axis=(0, 1))
                acting[self.member[stations[some][acts]]] = True
        return acting

    def all(self) -> fem.Stations:
        """With their noise."""
        forces = np.empty((6, *self.x.shape))
        for stations in self._portions(np.arange(len(self.member))):
            forces[:, :, stations[0] : stations[-1] + 1] = self._sampled(stations, _ALL)
        return fem.Stations(self.member, self.x, np.moveaxis(forces, 0, -1))

    def _sampled(self, stations: Ints, components: Sequence[int]) -> Floats:
        forces = np.empty((len(components), len(self.x), len(stations)))
        for source in self._sources:
            forces[:, source.rows] = source.places.forces_at(source.columns[stations], components)
        return forces

    def _portions(self, starts: Ints) -> list[Ints]:
        """The numbers of runs of stations that begin at `starts`, a few at a time."""
        return np.split(np.arange(len(starts)), np.flatnonzero(np.diff(starts * len(self.x) // _VALUES_AT_A_TIME)) + 1)


def without_noise(forces: Floats) -> Floats:
    return np.where(np.abs(forces) < _NOISE, 0.0, forces)
