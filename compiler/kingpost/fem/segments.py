"""Members cut wherever a load starts, ends or acts, so that every result is one polynomial on each segment.

Such a piecewise polynomial is an array (powers, ..., segments) in the distance from the segment's start.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.polynomials import antiderivative, by_component, evaluate, sample
from kingpost.fem.validation import require
from kingpost.records import record

SAME_PLACE = 1e-9  # of the member's length


@record
class Segments:
    """Sorted by member and position. A point load on a member's end has a segment of no length on its outer side."""

    member: Ints
    start: Floats
    end: Floats
    jump: Bools  # a point load acts at the start
    first: Ints  # of each member
    last: Ints

    @cached_property
    def lengths(self) -> Floats:
        return self.end - self.start

    def of_members(self, members: Ints) -> tuple["Segments", Ints]:
        """Those of some members in rising order, which are numbered anew, and the numbers that they have here."""
        counts = self.last[members] - self.first[members] + 1
        member, place = enumerate_runs(counts)
        kept, last = self.first[members][member] + place, np.cumsum(counts) - 1
        return Segments(member, self.start[kept], self.end[kept], self.jump[kept], last - counts + 1, last), kept

    def starting_by(self, member: Ints, x: Floats) -> Ints:
        """The last segment of each member that starts at or before x."""
        return np.searchsorted(_keys(self.member, self.start), _keys(member, x), side="right") - 1

    def containing(self, member: Ints, x: Floats) -> Ints:
        """For x (..., s): the segment behind a point load, but at a member's ends always the one inside it."""
        first, last = self.first[member], self.last[member]
        found = np.broadcast_to(first, x.shape).copy()
        cut = np.flatnonzero(first != last)
        innermost = last[cut] - (self.lengths[last[cut]] == 0)
        found[..., cut] = np.minimum(self.starting_by(member[cut], x[..., cut]), innermost)
        return found

    def integrate(self, polynomials: Floats, steps: Floats | float = 0.0) -> Floats:
        """The integral from each member's start, which also rises by `steps` at the start of each segment."""
        integral = antiderivative(polynomials)
        integral[0] = steps
        for segment in self._successors:
            integral[0][..., segment] += evaluate(integral[..., segment - 1], self.lengths[segment - 1])
        return integral

    def at_member_ends(self, polynomials: Floats) -> Floats:
        return evaluate(polynomials.take(self.last, axis=-1), self.lengths[self.last])

    def sample(self, polynomials: Floats, segment: Ints, x: Floats) -> Floats:
        """Values (c, s, k) of polynomials (powers, k, c, segments) at x (c, s) in `segment` (s,) or (c, s)."""
        return np.moveaxis(sample(by_component(polynomials), segment, x - self.start[segment]), 0, -1)

    @cached_property
    def _successors(self) -> list[Ints]:
        """All second segments of members, then all third ones, and so on."""
        further = self.last - self.first
        return [self.first[further >= rank] + rank for rank in range(1, further.max(initial=0) + 1)]


def cut_members(lengths: Floats, point_member: Ints, at: Floats, line_member: Ints, extent: Floats) -> Segments:
    members = np.arange(len(lengths))
    points = _keys(point_member, at)
    edges = _keys(line_member[:, None], extent)[extent < lengths[line_member, None]]
    cuts = np.unique(np.concatenate([_keys(members, np.zeros(len(lengths))), points, edges]))
    cuts = np.sort(np.concatenate([cuts, np.unique(points[at == 0])]))
    member, start = cuts.real.astype(np.intp), cuts.imag.copy()
    last = np.searchsorted(member, members, side="right") - 1
    end = np.roll(start, -1)
    end[last] = lengths
    jump = np.zeros(len(cuts), dtype=np.bool_)
    jump[np.searchsorted(cuts, points, side="right") - 1] = True
    return Segments(member, start, end, jump, np.searchsorted(member, members), last)


def onto_member(x: Floats, lengths: Floats, item: str) -> Floats:
    """Positions with those that miss an end only by rounding moved onto it."""
    margin = SAME_PLACE * lengths
    require((x >= -margin) & (x <= lengths + margin), item, "it lies outside its member")
    return np.where(x <= margin, 0.0, np.where(x >= lengths - margin, lengths, x))


def enumerate_runs(counts: Ints) -> tuple[Ints, Ints]:
    """For runs of the given lengths laid end to end: each item's run, and its place in that run."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]


def _keys(member: Ints, x: Floats) -> NDArray[np.complex128]:
    # Complex numbers sort by their real part first, which orders (member, x) pairs without any rounding.
    keys: NDArray[np.complex128] = member + 1j * x
    return keys
