"""Chooses the stations of a force diagram whose values are worth printing."""

import numpy as np

from kingpost.report.figures.geometry import Floats, Ints, length, runs
from kingpost.report.figures.sketch import Sketch
from kingpost.report.figures.stage import Stage

_SMOOTH = -0.87  # cosine between two members that continue one another: a kink of up to 30°
_REACH = 11.0  # mm along a chain within which a peak must be the highest
_LONG = 16.0  # mm; the ends of a shorter member are no place of interest


def chains(stage: Stage, member: Ints) -> list[Ints]:
    """The stations in order along each run of members that continue one another, such as an arch."""
    stations = {int(member[run[0]]): run for run in runs(member)}
    following = continuations(stage.sketch, list(stations))
    free_ends = [(bar, end) for bar in stations for end in (0, 1) if (bar, end) not in following]
    result = []
    for first in free_ends + [(bar, 0) for bar in stations]:  # a ring has no free end
        pieces = []
        entry: tuple[int, int] | None = first
        while entry is not None and entry[0] in stations:
            bar, end = entry
            pieces.append(stations.pop(bar)[:: 1 - 2 * end])
            entry = following.get((bar, 1 - end))
        if pieces:
            result.append(np.concatenate(pieces))
    return result


def notable(stage: Stage, member: Ints, chain: Ints, points: Floats, values: Floats) -> list[tuple[int, Floats]]:
    """Stations of a chain with points on the axis for their label: peaks, level stretches, ends and jumps."""
    member, points, values = member[chain], points[chain], values[chain]
    steps = length(np.diff(points, axis=0))
    distance = np.concatenate([[0.0], np.cumsum(steps)])
    first, last = np.searchsorted(distance, [distance - _REACH, distance + _REACH])
    highest = np.maximum.reduceat(np.append(values, 0.0), np.stack([first, last], axis=1).ravel())[::2]
    tolerance = 1e-4 * np.abs(values).max()
    # Stations may be further apart than the reach, so compare with the neighbours as well.
    highest = np.maximum.reduce([highest, np.append(values[1:], values[-1]), np.append(values[0], values[:-1])])
    wanted = values >= highest - tolerance
    wanted[[0, -1]] = True
    long = stage.lengths[member] >= _LONG
    at_break = np.append(steps < 1e-6, False) | np.append(False, steps < 1e-6)
    wanted |= long & at_break
    level = np.concatenate([[0], np.cumsum(np.abs(np.diff(values)) > tolerance)])
    found = []
    for run in runs(level):
        middle = (distance[run[0]] + distance[run[-1]]) / 2
        if wanted[run].any() or distance[run[-1]] - distance[run[0]] > 0.6 * _LONG:
            station = run[np.argmin(np.abs(distance[run] - middle).round(6))]
            spread = (distance[run[-1]] - distance[run[0]]) * np.array([0, -0.15, 0.15, -0.3, 0.3])
            places = np.stack([np.interp(middle + spread, distance, axis) for axis in points.T], axis=1)
            found.append((int(chain[station]), places if spread.any() else places[:1]))
    return found


def continuations(sketch: Sketch, members: list[int]) -> dict[tuple[int, int], tuple[int, int]]:
    """For a member's end, the member and end that carry on from it."""
    at_node: dict[int, list[tuple[int, int]]] = {}
    for bar in members:
        for end in (0, 1):
            at_node.setdefault(int(sketch.members[bar, end]), []).append((bar, end))
    following: dict[tuple[int, int], tuple[int, int]] = {}
    for ends in at_node.values():
        leaving = np.array([sketch.axes[bar, 0] * (1 - 2 * end) for bar, end in ends])
        for one, other in np.argwhere(leaving @ leaving.T < _SMOOTH).tolist():
            if ends[one] not in following and ends[other] not in following:
                following[ends[one]], following[ends[other]] = ends[other], ends[one]
    return following
