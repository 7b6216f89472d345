"""The largest eigenvalues 1/ω² of the mass-weighted flexibility: found by block Lanczos, proved by counting pivots."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from kingpost.fem.equilibrium import EPSILON, Equilibrium
from kingpost.fem.matrices import Sparse, count_negative_eigenvalues, diagonal
from kingpost.fem.model import Bools, Floats
from kingpost.records import record

_RIGID = 1e-12  # of the largest eigenvalue; smaller ones drown in its rounding
_RESIDUAL = 1e-10  # of a mode's own eigenvalue
_NOISE = 1e-14  # of the largest eigenvalue
_ORTHOGONAL = 1e-15  # an overlap that another pass would not lessen
_PROOF_MARGIN = 1e-6  # no eigenvalue is missed that exceeds the last one returned by more than this share
_WIDEST_MARGIN = 1e-4
_SMALL = 150  # mass freedoms up to which the whole matrix is quicker
_BLOCK = 6
_GROWTH = 1.25  # of the basis between two looks
_COLUMNS_AT_A_TIME = 64


@record
class Flexibility:
    """nodal K⁻¹ nodal' + internal internal', with a row for each mass freedom, times the root of its mass."""

    equilibrium: Equilibrium
    nodal: Sparse
    internal: Sparse

    @property
    def size(self) -> int:
        return int(self.nodal.shape[0])

    @cached_property
    def space(self) -> "_KrylovSpace":
        """A search for more modes goes on from that for fewer."""
        return _KrylovSpace(replace(self))  # a copy, so that no cycle keeps the vectors alive

    def respond(self, forces: Floats) -> tuple[Floats, Floats]:
        """The nodal and the internal freedoms under weighted forces."""
        loads = self.nodal.T @ forces
        for first in range(0, loads.shape[1], _COLUMNS_AT_A_TIME):
            block = loads[:, first : first + _COLUMNS_AT_A_TIME]
            block[:] = self.equilibrium.solve(block)[0]
        return loads, self.internal.T @ forces

    def times(self, forces: Floats) -> Floats:
        nodal, internal = self.respond(forces)
        motion: Floats = self.nodal @ nodal + self.internal @ internal
        return motion

    def count_above(self, value: float) -> int | None:
        """By Sylvester's law, the negative pivots of K - M / value; None if the elimination breaks down."""
        motion = sparse.hstack([self.nodal, self.internal], format="csr")
        stiffness = sparse.block_diag([self.equilibrium.matrix, diagonal(np.ones(self.internal.shape[1]))])
        return count_negative_eigenvalues(stiffness.tocsr() - motion.T @ motion / value)


def largest_eigenpairs(flexibility: Flexibility, count: int) -> tuple[Floats, Floats]:
    """Falling values and orthonormal columns: `count` if there are that many, and any found to equal the last."""
    if not flexibility.size or not count:
        return np.zeros(0), np.zeros((flexibility.size, 0))
    margin = max(_PROOF_MARGIN, EPSILON / flexibility.equilibrium.softest)
    if flexibility.size > max(_SMALL, 5 * count) and margin <= _WIDEST_MARGIN:
        found = _iterate(flexibility, count, margin)
        if found is not None:
            return found
    # The whole matrix has every mode, and needs no proof.
    values, vectors = _falling_eigenpairs(flexibility.times(np.eye(flexibility.size)))
    kept = (values > _RIGID * values[0]) & (values >= values[:count][-1] * (1 - _PROOF_MARGIN))
    return values[kept], vectors[:, kept]


def _iterate(flexibility: Flexibility, count: int, margin: float) -> tuple[Floats, Floats] | None:
    """None if the basis fills half the space before the modes are proved."""
    space = flexibility.space
    target = 3 * count + 2 * _BLOCK
    while 2 * target <= flexibility.size:
        space.grow_to(target)
        target = int(_GROWTH * space.width)
        values, vectors, converged = space.ritz_pairs(count)
        if values[count - 1] <= _RIGID * values[0]:
            return None
        if not converged[:count].all():
            continue
        bound = _bound_above(values[:count], margin)
        existing, found = flexibility.count_above(bound), int((values > bound).sum())
        if existing == found:
            return values[converged], vectors[:, converged]
        # A block finds a repeated eigenvalue only as often as it has columns.
        space.widen(min(max(_BLOCK, (existing or 0) - found), count))
    return None


def _bound_above(values: Floats, margin: float) -> float:
    """Just above the last of the falling values, and so clear of all that rounding cannot change the count."""
    bound = values[-1] * (1 + margin)
    for value in values[::-1]:
        if abs(value - bound) < bound * margin / 4:
            bound = value * (1 + margin / 2)
    return float(bound)


class _KrylovSpace:
    def __init__(self, flexibility: Flexibility) -> None:
        self._flexibility = flexibility
        self._random = np.random.Generator(np.random.PCG64(1))
        self._basis = self._images = self._next = np.zeros((0, flexibility.size))  # vectors are rows
        self.widen(_BLOCK)

    @property
    def width(self) -> int:
        return len(self._basis)

    def widen(self, columns: int) -> None:
        self._next = np.vstack([self._next, self._random.random((columns, self._flexibility.size)) - 0.5])

    def grow_to(self, width: int) -> None:
        room = np.empty((2, max(width + len(self._next), self.width), self._flexibility.size))
        room[0, : self.width], room[1, : self.width] = self._basis, self._images
        while self.width < width:
            block = self._orthonormal(self._next[: self._flexibility.size - self.width])
            self._next = self._flexibility.times(block.T).T
            new = slice(self.width, self.width + len(block))
            room[0, new], room[1, new] = block, self._next
            self._basis, self._images = room[:, : new.stop]

    def ritz_pairs(self, count: int) -> tuple[Floats, Floats, Bools]:
        """The first `count` and any that equal the last, and which of them have converged."""
        projected = self._basis @ self._images.T
        values, weights = _falling_eigenpairs(projected)
        kept = max(count, int((values >= values[count - 1] * (1 - _PROOF_MARGIN)).sum()))
        values, weights = values[:kept], weights[:, :kept]
        residuals = np.linalg.norm(self._images.T @ weights - self._basis.T @ (projected @ weights), axis=0)
        return values, self._basis.T @ weights, residuals <= _RESIDUAL * values + _NOISE * values[0]

    def _orthonormal(self, block: Floats) -> Floats:
        """Where the space is already invariant only rounding is left of a vector, and the passes make a new one."""
        # But for rounding, an image leans only on the last two blocks.
        against = self._basis[-2 * len(block) :]
        overlap = block @ against.T
        for _ in range(4):
            block = np.linalg.qr((block - overlap @ against).T).Q.T
            against, overlap = self._basis, block @ self._basis.T
            if np.abs(overlap).max(initial=0.0) <= _ORTHOGONAL:
                return block
        if np.abs(overlap).max() > _NOISE:
            return self._orthonormal(self._random.random(block.shape) - 0.5)
        return block


def _falling_eigenpairs(matrix: Floats) -> tuple[Floats, Floats]:
    values, vectors = np.linalg.eigh((matrix + matrix.T) / 2)
    return values[::-1], vectors[:, ::-1]
