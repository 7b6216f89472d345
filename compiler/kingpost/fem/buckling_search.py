"""The lowest positive buckling factors: found by a block Davidson iteration, proved complete by counting pivots.

The iteration is shifted to just below the lowest factor. Without that, slender members in tension would dominate it:
they buckle at tiny negative factors.
"""

import numpy as np

from kingpost.fem.errors import ConvergenceError
from kingpost.fem.matrices import Solver, Sparse, definite_solver, scattered
from kingpost.fem.model import Floats
from kingpost.fem.softening import Softening
from kingpost.records import record

_STRIDE = 8.0  # between trial shifts
_MOST_STRIDES = 16
_CEILING = 1e7  # times the lowest factor; anything higher counts as none
_RESIDUALS = (1e-6, 1e-3)  # the second is accepted after _PATIENCE steps, for modes inside a dense cluster
_PATIENCE = 60
_MAX_STEPS = 200
_SHIFT_EVERY = 6
_CLOSEST_SHIFT = 1e-3
_DEPENDENT = 1e-12  # energy left of a unit vector that brings nothing new
_BLOCKS_KEPT, _MOST_BLOCKS = 3, 10
_GUARDS = (2, 6, 18)  # vectors beyond those wanted, in each attempt


@record
class Pencil:
    """K and Kg. K is applied through the strains, which loses fewer digits than its matrix."""

    strains: Sparse  # (strains, free freedoms)
    stiffness: Floats
    matrix: Sparse
    softening: Softening

    def elastic(self, motions: Floats) -> Floats:
        nodal, internal = np.split(motions, [self.matrix.shape[0]])
        return np.vstack([self.strains.T @ (self.stiffness[:, None] * (self.strains @ nodal)), internal])


@record
class _Shifted:
    """The inverse of K - shift Kg, which is positive definite."""

    softening: Softening
    shift: float
    solve_nodal: Solver

    @staticmethod
    def at(pencil: Pencil, shift: float) -> "_Shifted | None":
        softening = pencil.softening
        if np.any(shift * softening.internal >= 1):
            return None
        solver = definite_solver(softening.condensed(pencil.matrix, shift))
        return None if solver is None else _Shifted(softening, shift, solver)

    def solve(self, loads: Floats) -> Floats:
        coupling, remaining = self.softening.coupling, 1 - self.shift * self.softening.internal[:, None]
        on_nodes, inside = np.split(loads, [coupling.shape[1]])
        nodal = self.solve_nodal(on_nodes + self.shift * (coupling.T @ (inside / remaining)))
        return np.vstack([nodal, (inside + self.shift * (coupling @ nodal)) / remaining])


def lowest_modes(pencil: Pencil, count: int, margin: float) -> tuple[Floats, Floats]:
    """Up to `count` factors and their columns. None is missed that lies more than `margin` below the last."""
    softening = pencil.softening
    shifted = _below_lowest(pencil)
    if shifted is None:
        return np.zeros(0), np.zeros((sum(softening.coupling.shape), 0))
    ceiling = _CEILING * shifted.shift
    if np.count_nonzero(ceiling * softening.internal > 1) < count:
        count = min(count, softening.count_below(pencil.matrix, ceiling) or count)
    for guards in _GUARDS:
        found = _iterate(pencil, shifted, count, count + guards)
        if found is not None and _is_complete(pencil, found[0], margin):
            return found
    raise ConvergenceError


def _below_lowest(pencil: Pencil) -> _Shifted | None:
    """A shift within one stride of the lowest factor; None if there is no such factor."""
    ratios = np.concatenate([pencil.softening.nodal.diagonal() / pencil.matrix.diagonal(), pencil.softening.internal])
    if not ratios.any() and not pencil.softening.nodal.count_nonzero():
        return None
    # Any one freedom alone gives an upper bound.
    bounded = ratios.max() > np.abs(ratios).max() / _CEILING**2
    shift = 1 / (ratios.max() * _STRIDE if bounded else np.abs(ratios).max() or 1.0)
    stable = None
    for _ in range(_MOST_STRIDES):
        trial = _Shifted.at(pencil, shift)
        if trial is None and stable is not None:
            return stable
        if trial is not None and bounded:
            return trial
        stable, bounded = trial, trial is None
        shift *= 1 / _STRIDE if trial is None else _STRIDE
    if stable is None:
        raise ConvergenceError
    return None


def _iterate(pencil: Pencil, shifted: _Shifted, count: int, width: int) -> tuple[Floats, Floats] | None:
    softening = pencil.softening
    size = sum(softening.coupling.shape)
    basis, elastic, softened = (np.zeros((size, 0)) for _ in range(3))
    scale = np.sqrt(np.concatenate([pencil.matrix.diagonal(), np.ones(len(softening.internal))]))[:, None]
    fresh = shifted.solve(softening.times(shifted.solve(scale * scattered(size, width))))
    for step in range(1, _MAX_STEPS + 1):
        fresh, pushed = _orthonormal(pencil, fresh, basis, elastic)
        basis, elastic = np.hstack([basis, fresh]), np.hstack([elastic, pushed])
        softened = np.hstack([softened, softening.times(fresh)])
        values, mixes = np.linalg.eigh(basis.T @ softened)
        values, mixes = values[::-1], mixes[:, ::-1].copy()
        residuals = softened @ mixes[:, :width] - elastic @ (mixes[:, :width] * values[:width])
        fresh = shifted.solve(residuals)
        errors = np.sqrt(np.abs(np.einsum("ik,ik->k", fresh, residuals)))
        settled = errors < _RESIDUALS[step > _PATIENCE] * values[:width]
        if np.count_nonzero(settled[:count]) == count:
            return 1 / values[:count], basis @ mixes[:, :count]
        fresh = fresh[:, ~settled]
        if len(values) > _MOST_BLOCKS * width:
            basis, elastic, softened = (part @ mixes[:, : _BLOCKS_KEPT * width] for part in (basis, elastic, softened))
        if step % _SHIFT_EVERY == 0 and 0 < values[0] * shifted.shift < 1 - _CLOSEST_SHIFT:
            shifted = _Shifted.at(pencil, 0.9 / values[0] + 0.1 * shifted.shift) or shifted
    return None


def _orthonormal(pencil: Pencil, fresh: Floats, basis: Floats, elastic: Floats) -> tuple[Floats, Floats]:
    """What is new in the `fresh` columns, at unit energy, and K times that."""
    energy = np.einsum("ik,ik->k", fresh, pencil.elastic(fresh))
    fresh = fresh[:, energy > 0] / np.sqrt(energy[energy > 0])
    for _ in range(2):
        fresh = fresh - basis @ (elastic.T @ fresh)
        pushed = pencil.elastic(fresh)
        values, mixes = np.linalg.eigh(fresh.T @ pushed)
        mixes = mixes[:, values > _DEPENDENT] / np.sqrt(values[values > _DEPENDENT])
        fresh = fresh @ mixes
    return fresh, pushed @ mixes


def _is_complete(pencil: Pencil, factors: Floats, margin: float) -> bool:
    limit = factors[-1] * (1 - margin)
    while np.any(np.abs(factors / limit - 1) < margin / 4):
        limit *= 1 - margin / 4
    return pencil.softening.count_below(pencil.matrix, limit) == int(np.count_nonzero(factors < limit))
