"""Gaps g >= 0 with forces t = t0 + M g >= 0 and g t = 0, for a symmetric M with eigenvalues between 0 and 1.

This is the minimum of the convex energy g M g / 2 + t0 g. A set of open gaps whose part of M is singular is a
mechanism, so the open set is always kept regular.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack

from kingpost.fem.model import Floats, Ints

_SINGULAR = 1e-11  # pivot of M
_CLEARLY_REGULAR = 1e-7
_NOISE = 1e-12  # of M g, relative to the largest gap
_STATIONARY = 1e-8  # rate of a gap, relative to the fastest
_GUESSES = 12


@dataclass(frozen=True)
class Gaps:
    open: Ints
    widths: Floats | None  # of all gaps; None if the open ones grow without bound, or the search gave up


def find_gaps(matrix: Floats, closed_forces: Floats, tolerance: Floats) -> Gaps:
    """Open the most violated gap, one at a time, and close those that shrink to nothing on the way.

    Each round ends at the minimum for its open set with a lower energy than before, so no set can return. The limit on
    the rounds only guards against rounding.
    """
    opened = _feasible_start(matrix, closed_forces, _guess_open(matrix, closed_forces, tolerance))
    for _ in range(100 + 20 * len(closed_forces)):
        widths = _widths(matrix, closed_forces, opened)
        forces = _forces(matrix, closed_forces, widths)
        violated = forces < -tolerance - _NOISE * widths.max()
        violated[opened] = False
        if not violated.any():
            return Gaps(opened, widths)
        entering = int(np.where(violated, forces, 0.0).argmin())
        opened, bounded = _open_gap(matrix, opened, widths, entering, float(forces[entering]))
        if not bounded:
            break
    return Gaps(opened, None)


def _open_gap(matrix: Floats, opened: Ints, widths: Floats, entering: int, force: float) -> tuple[Ints, bool]:
    """Widen one gap until its force is gone; the new open set, and whether that happens at all."""
    widths = np.maximum(widths[opened], 0.0)
    while True:
        coupling = matrix[opened, entering]
        rates = -_solve(matrix, opened, coupling)
        pivot = matrix[entering, entering] + (coupling * rates).sum()
        needed = -force / pivot if pivot > _SINGULAR * (1 + (rates**2).sum()) else np.inf
        closing = rates < -_STATIONARY * np.abs(rates).max(initial=1.0)
        allowed = np.divide(widths, -rates, out=np.full(len(opened), np.inf), where=closing)
        step = allowed.min(initial=np.inf)
        if needed <= step:
            return np.append(opened, entering), bool(needed < np.inf)
        force += step * pivot
        staying = np.arange(len(opened)) != allowed.argmin()
        opened, widths = opened[staying], np.maximum(widths + step * rates, 0.0)[staying]


def _guess_open(matrix: Floats, closed_forces: Floats, tolerance: Floats) -> Ints:
    """Switch all wrong members at once, with a weak spring in every gap. Fast and nearly always right, but unproven."""
    regular = matrix + _CLEARLY_REGULAR * np.eye(len(matrix))
    is_open = closed_forces < -tolerance
    for _ in range(_GUESSES):
        widths = _widths(regular, closed_forces, np.flatnonzero(is_open))
        updated = np.where(is_open, widths > 0, _forces(regular, closed_forces, widths) < -tolerance)
        if np.array_equal(updated, is_open):
            break
        is_open = updated
    return np.flatnonzero(is_open)


def _feasible_start(matrix: Floats, closed_forces: Floats, guess: Ints) -> Ints:
    """A part of the guess that is no mechanism and whose gaps all have a positive width."""
    opened = guess[matrix[guess, guess] > _CLEARLY_REGULAR]
    if len(opened):
        _, order, rank, _ = lapack.dpstrf(matrix[np.ix_(opened, opened)], tol=_CLEARLY_REGULAR)
        opened = opened[order[:rank] - 1]
    while not (positive := _widths(matrix, closed_forces, opened)[opened] > 0).all():
        opened = opened[positive]
    return opened


def _widths(matrix: Floats, closed_forces: Floats, opened: Ints) -> Floats:
    widths = np.zeros(len(matrix))
    widths[opened] = -_solve(matrix, opened, closed_forces[opened])
    return widths


def _forces(matrix: Floats, closed_forces: Floats, widths: Floats) -> Floats:
    relief: Floats = np.einsum("ij,j->i", matrix, widths)
    return closed_forces + relief


def _solve(matrix: Floats, opened: Ints, right: Floats) -> Floats:
    return np.linalg.solve(matrix[np.ix_(opened, opened)], right).astype(np.float64, copy=False)
