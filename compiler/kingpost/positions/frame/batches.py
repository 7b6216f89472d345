"""Sets of members whose checks are evaluated together, for all their stations and combinations at once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator

import numpy as np

from kingpost import fem
from kingpost.calc.verification import Check, Verification, governing_cases, judge
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.station_forces import StationForces
from kingpost.project.frames.model import Member
from kingpost.records import record

WHOLE_FRAME = "model"  # the part in the ids of the checks that concern no one member

# Every step of a check keeps an array of about this many values while its batch lives.
_VALUES_PER_BATCH = 100_000


@record
class Batch:
    analysis: Analysis
    rows: Ints  # of the schedule
    stations: Ints  # the columns that this batch takes from the arrays of the whole frame
    member: Ints  # of each of them
    x: Floats  # (rows, stations)

    @property
    def first(self) -> Member:
        return self.analysis.structure.members[int(self.member[0])]

    def verify(self, checks: Iterable[Check]) -> Iterator[Verification]:
        structure, combinations = self.analysis.structure, self.analysis.schedule.analysed
        for check in checks:
            for case in governing_cases(check, self.member, len(self.rows)):
                combination = combinations[self.rows[case.combination]].id
                x = float(self.x[case.combination, case.station])
                yield judge(structure.frame.id, structure.members[case.part].id, check, case, combination, x)


@record
class ForceBatch(Batch):
    forces: Floats  # (6, rows, stations)


def batches(
    analysis: Analysis, rows: Ints, member: Ints, x: Floats, chosen: Iterable[int], alike: Callable[[int], Hashable]
) -> Iterator[Batch]:
    """The chosen members, split by what `alike` returns for them. `member` is sorted."""
    sets: dict[Hashable, list[int]] = defaultdict(list)
    for index in chosen:
        sets[alike(index)].append(index)
    station_counts = np.bincount(member, minlength=len(analysis.structure.members))
    for members in map(np.array, sets.values()):
        portion = np.cumsum(station_counts[members]) * len(rows) // _VALUES_PER_BATCH
        for part in np.split(members, np.flatnonzero(np.diff(portion)) + 1):
            stations = np.flatnonzero(np.isin(member, part))
            yield Batch(analysis, rows, stations, member[stations], x.take(stations, axis=1))


def force_batches(
    analysis: Analysis, rows: Ints, stations: StationForces, chosen: Iterable[int], alike: Callable[[int], Hashable]
) -> Iterator[ForceBatch]:
    for one in batches(analysis, rows, stations.member, stations.x, chosen, alike):
        yield ForceBatch(analysis, rows, one.stations, one.member, one.x, stations.at(one.stations))


def per_member(reduction: np.ufunc, values: Floats, member: Ints) -> Floats:
    """Reduces stations (axis 1) to members; every member has a station."""
    return np.asarray(reduction.reduceat(values, np.unique(member, return_index=True)[1], axis=1))


def largest_compression(stations: fem.Stations) -> Floats:
    """In each member, by combination."""
    return np.maximum(-per_member(np.minimum, stations.forces[:, :, 0], stations.member), 0)
