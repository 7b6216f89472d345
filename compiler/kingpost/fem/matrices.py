"""The sparse linear algebra that the other modules share."""

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from kingpost.fem.model import Floats, Ints

Sparse: TypeAlias = Any  # scipy.sparse has no type information
Solver: TypeAlias = Callable[[Floats], Floats]


class Factor(Protocol):
    """The part of a SuperLU factorisation that is used."""

    U: Sparse
    perm_r: Ints
    perm_c: Ints

    def solve(self, rhs: Floats) -> Floats: ...


def stack_rows(blocks: Floats, columns: Ints, width: int) -> Sparse:
    """One matrix with the rows of all blocks (items, rows, k), each block spread over its columns (items, k)."""
    count, height, size = blocks.shape
    indices = np.repeat(columns, height, axis=0).ravel()
    pointers = size * np.arange(count * height + 1)
    matrix = sparse.csr_array((blocks.flatten(), indices, pointers), shape=(count * height, width))
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    return matrix


def diagonal(values: Floats) -> Sparse:
    positions = np.arange(len(values) + 1)
    return sparse.csr_array((values, positions[:-1], positions), shape=(len(values), len(values)))


def factorise(matrix: Sparse, ordered: bool = False) -> Factor | None:
    """Symmetric elimination without row exchanges; None if a pivot is exactly zero.

    An `ordered` matrix is already in its `elimination_order`.
    """
    if not matrix.diagonal().all():
        return None
    how = {"permc_spec": "NATURAL", "relax": 1, "panel_size": 1} if ordered else {"permc_spec": "MMD_AT_PLUS_A"}
    try:
        factor: Factor = splu(sparse.csc_array(matrix), diag_pivot_thresh=0, options={"SymmetricMode": True}, **how)
    except RuntimeError:
        return None
    return factor


def elimination_order(rows: Sparse) -> Ints:
    """An order of the columns that keeps the factors sparse, for matrices that couple what each of these rows does."""
    if rows.shape[1] == 0:
        return np.zeros(0, dtype=np.intp)
    pattern = (rows != 0).astype(np.float64)
    factor = factorise(pattern.T @ pattern + diagonal(np.ones(rows.shape[1])))
    assert factor is not None
    return np.argsort(factor.perm_c)


def definite_solver(matrix: Sparse, ordered: bool = False) -> Solver | None:
    """None unless the matrix is positive definite. By Sylvester's law, as many pivots are negative as eigenvalues."""
    if matrix.shape[0] == 0:
        return np.copy
    factor = factorise(matrix, ordered)
    if factor is None or not np.array_equal(factor.perm_r, factor.perm_c) or not factor.U.diagonal().min() > 0:
        return None
    return factor.solve


def count_negative_eigenvalues(matrix: Sparse) -> int | None:
    """By Sylvester's law, from the pivots; None if the elimination breaks down."""
    if matrix.shape[0] == 0:
        return 0
    factor = factorise(matrix)
    if factor is None or not np.array_equal(factor.perm_r, factor.perm_c):
        return None
    return int(np.count_nonzero(factor.U.diagonal() < 0))


def scattered(*shape: int) -> Floats:
    """Numbers without any symmetry, the same in every run: start vectors for iterations."""
    return np.random.Generator(np.random.PCG64(1)).random(shape) - 0.5


def least_strained(strains: Sparse, count: int) -> tuple[Floats, Floats]:
    """The `count` orthonormal motions that strain least, and their strains, for rows of about unit length."""
    size = strains.shape[1]
    # The shift stands just clear of rounding, so that a singular matrix can be factorised as well.
    factor = factorise(strains.T @ strains + diagonal(np.full(size, 1e-13)))
    assert factor is not None
    motions = scattered(size, count)
    for _ in range(8):
        motions = np.linalg.qr(factor.solve(motions)).Q
    strained = strains @ motions
    motions = motions @ np.linalg.eigh(strained.T @ strained).eigenvectors
    return motions, np.linalg.norm(strains @ motions, axis=0)


def combine(factors: Floats, by_case: Floats) -> Floats:
    """Superpose (..., cases, items) to (..., combinations, items), with sums that no thread count can reorder."""
    # Each of the hundreds of modes of a long hall is its own combination.
    if factors.shape[0] == factors.shape[1] and np.array_equal(factors, np.eye(len(factors))):
        return by_case.copy()
    combined: Floats = np.einsum("ck,...ki->...ci", factors, by_case)
    return combined
