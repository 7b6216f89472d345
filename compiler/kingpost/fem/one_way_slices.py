"""A structure with many one-way members, cut across its length and condensed to a chain of small dense blocks."""

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import cho_factor, cho_solve
from scipy.sparse.csgraph import connected_components, laplacian

from kingpost.fem.matrices import Sparse, diagonal, factorise, scattered
from kingpost.fem.model import Floats, Ints
from kingpost.fem.one_way_influence import ChainedInfluence, Link

_GAPS_PER_SLICE = 40  # at least; a cut is sought among the next as many
_WIDEST_JOINT = 0.5  # freedoms per gap of the whole structure, beyond which a cut gains nothing
_SMOOTHINGS = 12


def build_chain(stiffness: Sparse, strains: Sparse, nodes: Ints) -> ChainedInfluence | None:
    """I - strains stiffness⁻¹ strains', given the node of each freedom. None if there is no narrow place to cut.

    Raises LinAlgError if rounding leaves a part of the stiffness indefinite.
    """
    gap_count, size = strains.shape
    if not size:
        return None
    coupled = sparse.csr_array((abs(stiffness) + abs(strains).T @ abs(strains)) > 0)
    order = _order_along(coupled, nodes)
    stiffness, strains, coupled = sparse.csr_array(stiffness)[order][:, order], strains[:, order], coupled[order]
    first_coupled, first_strained = _first_columns(coupled[:, order]), _first_columns(strains)
    cuts = _choose_cuts(first_coupled, np.sort(first_strained))
    if len(cuts) == 2:
        return None

    whole = sparse.block_array([[stiffness, strains.T], [strains, diagonal(np.ones(gap_count))]], format="csr")
    slices, near = [], np.zeros(0, dtype=np.intp)
    for start, stop in pairwise(cuts):
        gaps = np.flatnonzero((first_strained >= start) & (first_strained < stop))
        far = stop + np.flatnonzero(first_coupled[stop:] < stop)
        block = _condense(whole, np.setdiff1d(np.arange(start, stop), near), np.concatenate([near, size + gaps]), far)
        slices.append((gaps, len(near), block))
        near = far
    return ChainedInfluence(_join(slices), gap_count)


def _order_along(coupled: Sparse, nodes: Ints) -> Ints:
    """The freedoms from one end to the other: by the smoothest function on the graph of the nodes (Fiedler's)."""
    of_node = sparse.csr_array((np.ones(len(nodes)), (np.arange(len(nodes)), nodes)))
    graph = of_node.T @ coupled @ of_node
    _, part = connected_components(graph, directed=False)
    smoother = factorise(sparse.csr_array(laplacian(graph)) + diagonal(np.full(len(part), 1e-8)))
    assert smoother is not None
    place = scattered(len(part))
    for _ in range(_SMOOTHINGS):
        place = smoother.solve(place - (np.bincount(part, place) / np.bincount(part))[part])
        place /= np.abs(place).max() or 1.0
    return np.lexsort((place[nodes], part[nodes]))


def _first_columns(matrix: Sparse) -> Ints:
    """Of each row's entries; 0 for an empty row."""
    first = np.zeros(matrix.shape[0], dtype=np.intp)
    filled = np.diff(matrix.indptr) > 0
    first[filled] = np.minimum.reduceat(matrix.indices, matrix.indptr[:-1][filled])
    return first


def _choose_cuts(first_coupled: Ints, gap_places: Ints) -> list[int]:
    """The first freedom of each slice, and the end. A joint is the freedoms behind a cut that are coupled across it."""
    size = len(first_coupled)
    joint_sizes = np.cumsum(np.bincount(first_coupled + 1, minlength=size + 1))[:size] - np.arange(size)
    last_coupled = np.zeros(size, dtype=np.intp)
    np.maximum.at(last_coupled, first_coupled, np.arange(size))
    reach = np.maximum.accumulate(last_coupled)
    cuts, earliest, passed = [0], 1, 0
    while passed + 2 * _GAPS_PER_SLICE <= len(gap_places):
        passed += _GAPS_PER_SLICE
        low, high = max(earliest, gap_places[passed - 1] + 1), gap_places[passed + _GAPS_PER_SLICE - 1] + 1
        if low < high and joint_sizes[low:high].min() <= _WIDEST_JOINT * len(gap_places):
            cut = int(low + joint_sizes[low:high].argmin())
            cuts.append(cut)
            # A joint must lie within one slice, so that only neighbours are coupled.
            earliest, passed = max(cut, int(reach[cut - 1])) + 1, int(np.searchsorted(gap_places, cut))
    return [*cuts, size]


def _condense(whole: Sparse, inner: Ints, kept: Ints, far: Ints) -> Floats:
    """A slice on its near joint, gaps and far joint. The far joint's own stiffness counts to the next slice."""
    outer = np.concatenate([kept, far])
    block: Floats = whole[outer][:, outer].toarray()
    block[len(kept) :, len(kept) :] = 0
    if len(inner):
        rows = whole[inner]
        factor, coupling = factorise(rows[:, inner]), rows[:, outer]
        if factor is None:
            raise np.linalg.LinAlgError
        block -= coupling.T @ factor.solve(coupling.toarray(order="F"))
    return (block + block.T) / 2


def _join(slices: list[tuple[Ints, int, Floats]]) -> tuple[Link, ...]:
    """Backwards, each slice takes on the stiffness of all beyond it; forwards, its near joint is let go."""
    held = []
    beyond = np.zeros((0, 0))
    for gaps, near, block in reversed(slices):
        far = near + len(gaps)
        factor = cho_factor(block[far:, far:] + beyond)
        following = -cho_solve(factor, block[far:, :far])
        reduced = block[:far, :far] + block[:far, far:] @ following
        link = Link(gaps, reduced[near:, near:], following[:, near:], reduced[near:, :near], following[:, :near])
        held.append((link, cho_solve(factor, np.eye(len(beyond)))))
        beyond = reduced[:near, :near]

    links = []
    flexibility = np.zeros((0, 0))  # of the whole structure at the near joint
    for link, far_flexibility in reversed(held):
        yielding = flexibility @ link.received.T
        own, sent = link.own - link.received @ yielding, link.sent - link.passed @ yielding
        links.append(Link(link.gaps, (own + own.T) / 2, sent, link.received.copy(), link.passed.copy()))
        flexibility = link.passed @ flexibility @ link.passed.T + far_flexibility
    return tuple(links)
