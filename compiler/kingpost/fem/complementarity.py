"""Gaps g >= 0 with forces t = t0 + M g >= 0 and g t = 0, for a symmetric M with eigenvalues between 0 and 1.

This is the minimum of the convex energy g M g / 2 + t0 g. A set of open gaps whose part of M is singular is a
mechanism, so the open set is always kept regular.
"""

import numpy as np

from kingpost.fem.matrices import scattered
from kingpost.fem.model import Floats, Ints
from kingpost.fem.one_way_influence import Influence
from kingpost.records import record

_SINGULAR = 10  # pivot of M, in multiples of its error
_CLEARLY_REGULAR = 1e-7
_STATIONARY = 1e-8  # rate of a gap, relative to the fastest
_CLEAR_SHARE = 0.01  # the least that scattered forces are taken to excite of any one motion
_GUESSES = 12


@record
class Gaps:
    open: Ints
    widths: Floats | None  # of all gaps; None if the open ones grow without bound, or the search gave up


def find_gaps(matrix: Influence, closed_forces: Floats, tolerance: Floats) -> Gaps:
    """Open the most violated gap, one at a time, and close those that shrink to nothing on the way.

    Each round ends at the minimum for its open set with a lower energy than before, so no set can return. The limit on
    the rounds only guards against rounding.
    """
    opened, widths = _feasible_start(matrix, closed_forces, _guess_open(matrix, closed_forces, tolerance))
    for _ in range(100 + 20 * len(closed_forces)):
        forces = closed_forces + matrix.times(widths)
        violated = forces < -tolerance - matrix.error * widths.max()
        violated[opened] = False
        if not violated.any():
            return Gaps(opened, widths)
        entering = int(np.where(violated, forces, 0.0).argmin())
        opened, bounded = _open_gap(matrix, opened, widths, entering, float(forces[entering]))
        if not bounded:
            break
        widths = _widths(matrix, closed_forces, opened)
    return Gaps(opened, None)


def is_regular(matrix: Influence, opened: Ints) -> bool:
    """Whether the open gaps leave no mechanism that the matrix's error could hide, by one step of inverse iteration."""
    forces = scattered(len(opened))
    return bool(_SINGULAR * matrix.error * np.linalg.norm(matrix.solve(opened, forces)) <= _CLEAR_SHARE)


def _open_gap(matrix: Influence, opened: Ints, widths: Floats, entering: int, force: float) -> tuple[Ints, bool]:
    """Widen one gap until its force is gone; the new open set, and whether that happens at all."""
    column = matrix.times(1.0 * (np.arange(len(widths)) == entering))
    widths = np.maximum(widths[opened], 0.0)
    while True:
        coupling = column[opened]
        rates = -matrix.solve(opened, coupling)
        pivot = column[entering] + (coupling * rates).sum()
        needed = -force / pivot if pivot > _SINGULAR * matrix.error * (1 + (rates**2).sum()) else np.inf
        closing = rates < -_STATIONARY * np.abs(rates).max(initial=1.0)
        allowed = np.divide(widths, -rates, out=np.full(len(opened), np.inf), where=closing)
        step = allowed.min(initial=np.inf)
        if needed <= step:
            return np.append(opened, entering), bool(needed < np.inf)
        force += step * pivot
        staying = np.arange(len(opened)) != allowed.argmin()
        opened, widths = opened[staying], np.maximum(widths + step * rates, 0.0)[staying]


def _guess_open(matrix: Influence, closed_forces: Floats, tolerance: Floats) -> Ints:
    """Switch all wrong members at once, with a weak spring in every gap. Fast and nearly always right, but unproven."""
    is_open = closed_forces < -tolerance
    for _ in range(_GUESSES):
        widths = _widths(matrix, closed_forces, np.flatnonzero(is_open), _CLEARLY_REGULAR)
        updated = np.where(is_open, widths > 0, closed_forces + matrix.times(widths) < -tolerance)
        if np.array_equal(updated, is_open):
            break
        is_open = updated
    return np.flatnonzero(is_open)


def _feasible_start(matrix: Influence, closed_forces: Floats, guess: Ints) -> tuple[Ints, Floats]:
    """A part of the guess that is no mechanism and whose gaps all have a positive width, and the widths."""
    opened = matrix.regular_part(guess, _CLEARLY_REGULAR)
    while not (positive := (widths := _widths(matrix, closed_forces, opened))[opened] > 0).all():
        opened = opened[positive]
    return opened, widths


def _widths(matrix: Influence, closed_forces: Floats, opened: Ints, spring: float = 0.0) -> Floats:
    widths = np.zeros(len(closed_forces))
    widths[opened] = -matrix.solve(opened, closed_forces[opened], spring)
    return widths
