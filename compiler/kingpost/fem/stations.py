"""Where along the members to look: fixed places, and the extremes of each combination."""

from collections.abc import Sequence

import numpy as np

from kingpost.fem.bars import MY, MZ, VY, VZ, N
from kingpost.fem.model import Floats, Ints
from kingpost.fem.polynomials import by_component, derivative, powers, sample, sign_changes
from kingpost.fem.segments import SAME_PLACE, Segments, enumerate_runs
from kingpost.records import record

_FLAT = 1e-12  # variation along a segment that is only rounding, of the largest component there


@record
class Stations:
    member: Ints  # (stations,), sorted
    x: Floats  # (combinations, stations), sorted within each member
    forces: Floats  # (combinations, stations, FORCES)

    def forces_at(self, stations: Ints, components: Sequence[int]) -> Floats:
        """(components, combinations, stations)."""
        return np.stack([self.forces[:, stations, one] for one in components])


@record
class Places:
    """Stations whose forces are still to be taken, so that not all need be held at once."""

    member: Ints
    x: Floats
    _segment: Ints
    _start: Floats  # of that segment
    _polynomials: Sequence[Floats]  # of each force

    def forces_at(self, stations: Ints, components: Sequence[int]) -> Floats:
        """As in `Stations`."""
        offset = self.x.take(stations, axis=1) - self._start[stations]
        return sample([self._polynomials[one] for one in components], self._segment[stations], offset)

    def stations(self) -> Stations:
        forces = sample(self._polynomials, self._segment, self.x - self._start)
        return Stations(self.member, self.x, np.moveaxis(forces, 0, -1))


def force_places(segments: Segments, lengths: Floats, forces: Floats, divisions: Ints) -> Places:
    member_lengths = lengths[segments.member]
    curved = forces.take([N, VY, VZ, MY, MZ], axis=1)
    curved[:, 3:] /= member_lengths
    extremes = _stationary_points(segments, curved)
    spacing = member_lengths / divisions[segments.member]
    extremes[np.abs(extremes - spacing * np.round(extremes / spacing)) <= SAME_PLACE * member_lengths] = np.nan

    # The start of every segment is a station: where a line load begins or ends, N and V can peak in a kink.
    closed = np.roll(segments.jump, -1)
    closed[segments.last] = True
    ends = np.flatnonzero(closed & (segments.lengths > 0))
    divided, at = _division_points(segments, lengths, divisions)
    fixed = np.concatenate([np.arange(len(segments.member)), divided, ends])
    fixed_x = np.concatenate([segments.start, at, segments.end[ends]])
    segment, x = _merge(segments, member_lengths, fixed, fixed_x, extremes)
    return Places(segments.member[segment], x, segment, segments.start[segment], by_component(forces))


def deflection_stations(segments: Segments, lengths: Floats, from_chord: Floats) -> tuple[Ints, Floats]:
    # Shear deformation puts a kink under a point load, so a peak can lie on a cut without being stationary.
    cuts = np.flatnonzero((segments.start > 0) & (segments.lengths > 0))
    extremes = _stationary_points(segments, from_chord[:, 1:])
    segment, x = _merge(segments, lengths[segments.member], cuts, segments.start[cuts], extremes)
    return segments.member[segment], x


def _division_points(segments: Segments, lengths: Floats, divisions: Ints) -> tuple[Ints, Floats]:
    member, place = enumerate_runs(divisions - 1)
    x = lengths[member] * (place + 1) / divisions[member]
    segment = segments.containing(member, x)
    clear = np.minimum(x - segments.start[segment], segments.end[segment] - x) > SAME_PLACE * lengths[member]
    return segment[clear], x[clear]


def _stationary_points(segments: Segments, polynomials: Floats) -> Floats:
    """Positions (k, c, segments) at which components of one unit peak inside each segment; NaN for none."""
    scaled = polynomials * segments.lengths ** powers(polynomials)
    largest = np.maximum(scaled.max(axis=(0, 1)), -scaled.min(axis=(0, 1)))
    curved = np.abs(scaled[2:]).sum(axis=0) > _FLAT * largest
    roots, places = np.ones((len(scaled) - 2, *curved.shape)), np.flatnonzero(curved)
    slopes = derivative(scaled.reshape(len(scaled), curved.size).take(places, axis=1))
    roots.reshape(len(roots), curved.size)[:, places] = sign_changes(slopes)
    roots = roots.reshape(roots.shape[0] * roots.shape[1], *roots.shape[2:])
    roots = roots[(roots < 1).any(axis=(1, 2))]
    return np.where((roots > SAME_PLACE) & (roots < 1 - SAME_PLACE), segments.start + roots * segments.lengths, np.nan)


def _merge(
    segments: Segments, member_lengths: Floats, fixed: Ints, fixed_x: Floats, extremes: Floats
) -> tuple[Ints, Floats]:
    """The segment (s,) and position (c, s) of all stations in order. A segment's start fills unneeded columns."""
    extremes = np.sort(extremes, axis=0)
    extremes[1:][np.diff(extremes, axis=0) <= SAME_PLACE * member_lengths] = np.nan
    extremes = np.sort(extremes, axis=0)
    place, needing = np.nonzero(~np.isnan(extremes).all(axis=1))
    found = extremes[place, :, needing].T
    found = np.where(np.isnan(found), segments.start[needing], found)

    segment = np.concatenate([fixed, needing])
    order = np.lexsort((np.concatenate([fixed_x, found[:1].sum(axis=0)]), segment))
    segment, x = segment[order], np.empty((len(found), len(order)))
    column = np.argsort(order)
    x[:] = np.concatenate([fixed_x, np.zeros(len(needing))])[order]
    x[:, column[len(fixed) :]] = found
    # The first combination is now in order, and the others are nearly so.
    unordered = (x[:, 1:] < x[:, :-1]).any(axis=0) & (segment[1:] == segment[:-1])
    mixed = np.flatnonzero(np.isin(segment, segment[1:][unordered]))
    # Complex numbers sort by their real part first.
    x[:, mixed] = np.sort(segment[mixed] + 1j * x.take(mixed, axis=1), axis=1, kind="stable").imag
    return segment, x
