"""Which one-way members are slack when compression has made the energy of their gaps non-convex.

The gaps g >= 0 leave the forces t = t0 + M g. A stable state is a local minimum of g M g / 2 + t0 g: the part of M that
belongs to the open gaps is positive definite. Where it is not, the structure sways on until another gap closes.
"""

import numpy as np

from kingpost.fem.model import Bools, Floats, Ints

_FLAT = 1e-10  # pivot of M, whose eigenvalues are at most 1
_STATIONARY = 1e-8  # rate of a gap, relative to the fastest


def stable_gaps(matrix: Floats, closed_forces: Floats, nudge: Floats, previous: Bools) -> Bools | None:
    """The open gaps, or None if the energy falls without bound.

    The `nudge` pushes every gap open, so that a member without force cannot pass for a support. The search starts from
    the `previous` gaps, which keeps a structure that could lean either way on the same side.
    """
    forces = closed_forces - nudge
    opened = _still_open(matrix, forces, np.flatnonzero(previous))
    idle = np.zeros(len(forces), dtype=np.bool_)
    for _ in range(100 + 20 * len(forces)):
        widths = -_solve(matrix, opened, forces[opened])
        carried = np.where(idle, 0.0, forces + matrix[:, opened] @ widths)
        carried[opened] = 0
        if np.all(carried >= -nudge / 2):
            return np.isin(np.arange(len(forces)), opened)
        entering = int(np.where(carried < -nudge / 2, carried, 0.0).argmin())
        wider = _open_gap(matrix, opened, widths, entering, float(carried[entering]), nudge)
        if wider is None:
            return None
        idle[entering], opened = entering not in wider, wider
    return None


def _open_gap(matrix: Floats, opened: Ints, widths: Floats, entering: int, force: float, nudge: Floats) -> Ints | None:
    """Widen one gap until its force is gone. It stays shut if it would free a mechanism that nothing drives."""
    before, widths = opened, np.maximum(widths, 0.0)
    while True:
        coupling = matrix[opened, entering]
        rates = -_solve(matrix, opened, coupling)
        pivot, rounding = matrix[entering, entering] + coupling @ rates, _FLAT * (1 + rates @ rates)
        if abs(pivot) <= rounding and -force <= 2 * (nudge[entering] + np.abs(rates) @ nudge[opened]):
            return before
        needed = -force / pivot if pivot > rounding else np.inf
        closing = rates < -_STATIONARY * np.abs(rates).max(initial=1.0)
        allowed = np.divide(widths, -rates, out=np.full(len(opened), np.inf), where=closing)
        step = allowed.min(initial=np.inf)
        if needed <= step:
            return np.append(opened, entering) if needed < np.inf else None
        force += step * pivot
        staying = np.arange(len(opened)) != allowed.argmin()
        opened, widths = opened[staying], np.maximum(widths + step * rates, 0.0)[staying]


def _still_open(matrix: Floats, forces: Floats, opened: Ints) -> Ints:
    if len(opened) and np.linalg.eigvalsh(matrix[np.ix_(opened, opened)])[0] <= _FLAT:
        return opened[:0]
    while not (positive := _solve(matrix, opened, forces[opened]) < 0).all():
        opened = opened[positive]
    return opened


def _solve(matrix: Floats, opened: Ints, right: Floats) -> Floats:
    return np.linalg.solve(matrix[np.ix_(opened, opened)], right).astype(np.float64, copy=False)
