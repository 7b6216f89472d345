"""The influence matrix M, the force in each one-way member from a unit gap in each: whole, or as a chain of blocks."""

from dataclasses import field
from typing import Protocol

import numpy as np
from scipy.linalg import blas, lapack

from kingpost.fem.model import Bools, Floats, Ints
from kingpost.records import record

_REMEMBERED = 32  # factors, for the many combinations that try the same open gaps


class Influence(Protocol):
    """A symmetric matrix with eigenvalues between 0 and 1."""

    @property
    def error(self) -> float:
        """Of a product, relative to the largest gap."""

    def times(self, widths: Floats) -> Floats: ...

    def solve(self, opened: Ints, forces: Floats, spring: float = 0.0) -> Floats:
        """The widths of the open gaps that cause these forces in them, with `spring` added to the diagonal."""

    def regular_part(self, opened: Ints, least_pivot: float) -> Ints:
        """As many of the gaps as can be open without a mechanism."""


@record
class DenseInfluence:
    matrix: Floats
    error: float = 1e-12

    def times(self, widths: Floats) -> Floats:
        forces: Floats = np.einsum("ij,j->i", self.matrix, widths)
        return forces

    def solve(self, opened: Ints, forces: Floats, spring: float = 0.0) -> Floats:
        part = _part(self.matrix, opened, spring)
        return np.linalg.solve(part, forces).astype(np.float64, copy=False)

    def regular_part(self, opened: Ints, least_pivot: float) -> Ints:
        return opened[_regular_rows(_part(self.matrix, opened), least_pivot)]


@record
class Link:
    """One slice of a long structure, which meets its neighbours at the few freedoms of its near and far joint."""

    gaps: Ints
    own: Floats  # forces in these gaps per width of these gaps
    sent: Floats  # displacements of the far joint per width of these gaps
    received: Floats  # forces in these gaps per displacement of the near joint, with no gap in or beyond this slice
    passed: Floats  # displacements of the far joint per the same


@record
class ChainedInfluence:
    """Block (i, j) below the diagonal is received_i passed_(i-1) ... passed_(j+1) sent_j.

    Its Cholesky factor has the same form, so every operation is a sweep along the chain and takes linear time.
    """

    links: tuple[Link, ...]
    size: int
    error: float = 0.0
    _factors: dict[tuple[bytes, float, float | None], list[Link]] = field(default_factory=dict, init=False)

    def times(self, widths: Floats) -> Floats:
        forces, joint = np.zeros(self.size), np.zeros(0)
        for link in self.links:
            forces[link.gaps] = link.own @ widths[link.gaps] + link.received @ joint
            joint = link.passed @ joint + link.sent @ widths[link.gaps]
        for link in reversed(self.links):
            forces[link.gaps] += joint @ link.sent
            joint = joint @ link.passed + widths[link.gaps] @ link.received
        return forces

    def solve(self, opened: Ints, forces: Floats, spring: float = 0.0) -> Floats:
        """Raises LinAlgError if rounding leaves the open part indefinite."""
        factor = self._factor(opened, spring)
        values, joint = np.zeros(self.size), np.zeros(0)
        values[opened] = forces
        for link in factor:
            values[link.gaps] = _substitute(link.own, values[link.gaps] - link.received @ joint)
            joint = link.passed @ joint + link.sent @ values[link.gaps]
        for link in reversed(factor):
            values[link.gaps] = _substitute(link.own, values[link.gaps] - joint @ link.sent, transposed=True)
            joint = joint @ link.passed + values[link.gaps] @ link.received
        return values[opened]

    def regular_part(self, opened: Ints, least_pivot: float) -> Ints:
        return np.concatenate([link.gaps for link in self._factor(opened, 0.0, least_pivot)])

    def _factor(self, opened: Ints, spring: float, least_pivot: float | None = None) -> list[Link]:
        is_open = np.zeros(self.size, dtype=np.bool_)
        is_open[opened] = True
        key = is_open.tobytes(), spring, least_pivot
        self._factors[key] = self._factors.pop(key, []) or self._factorise(is_open, spring, least_pivot)
        if len(self._factors) > _REMEMBERED:
            del self._factors[next(iter(self._factors))]
        return self._factors[key]

    def _factorise(self, is_open: Bools, spring: float, least_pivot: float | None) -> list[Link]:
        factor = []
        softening = np.zeros((0, 0))  # the flexibility that the open gaps so far add at the joint
        for link in self.links:
            rows = np.flatnonzero(is_open[link.gaps])
            received = link.received[rows]
            relief = softening @ received.T
            block = _part(link.own, rows, spring) - received @ relief
            if least_pivot is not None:
                kept = _regular_rows(block, least_pivot)
                rows, received, relief, block = rows[kept], received[kept], relief[:, kept], _part(block, kept)
            lower = np.linalg.cholesky(block).astype(np.float64, copy=False)
            sent = _substitute(lower, (link.sent[:, rows] - link.passed @ relief).T).T
            softening = link.passed @ softening @ link.passed.T + sent @ sent.T
            factor.append(Link(link.gaps[rows], lower, sent, received, link.passed))
        return factor


def _part(matrix: Floats, rows: Ints, spring: float = 0.0) -> Floats:
    part = matrix.take(rows, axis=0).take(rows, axis=1)
    part.flat[:: len(rows) + 1] += spring
    return part


def _regular_rows(matrix: Floats, least_pivot: float) -> Ints:
    # LAPACK accepts the first pivot whatever its size.
    if matrix.diagonal().max(initial=0.0) <= least_pivot:
        return np.zeros(0, dtype=np.intp)
    _, order, rank, _ = lapack.dpstrf(matrix, tol=least_pivot)
    return np.asarray(order[:rank] - 1, dtype=np.intp)


def _substitute(lower: Floats, right: Floats, transposed: bool = False) -> Floats:
    if not right.size:
        return right
    solved: Floats = blas.dtrsm(1.0, lower.T, right.reshape(len(right), -1), trans_a=not transposed)
    return solved.reshape(right.shape)
