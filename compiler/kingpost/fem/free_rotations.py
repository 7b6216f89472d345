"""Rotations of nodes that move no point of the structure and strain nothing: hinges, and beams that can spin.

They are found from the geometry alone, so no stiffness is ever mistaken for none.
"""

import numpy as np
from scipy import sparse
from scipy.linalg import qr
from scipy.sparse.csgraph import connected_components

from kingpost.fem.bars import MY, MZ, Bars, T
from kingpost.fem.matrices import Sparse, least_strained, stack_rows
from kingpost.fem.model import Floats, Model
from kingpost.records import record

_PARALLEL = 1e-6  # radians between axes that count as the same
_DENSE_LIMIT = 100


@record
class FreeRotations:
    """In global axes."""

    modes: Sparse  # (modes, freedoms), orthonormal
    anchors: Sparse  # (modes, freedoms): rotations of single nodes that together stop all modes and nothing else

    def removed_from(self, vectors: Floats) -> Floats:
        """Displacements or loads (freedoms, k) without their part along the modes."""
        remainder: Floats = vectors - self.modes.T @ (self.modes @ vectors)
        return remainder


def find_free_rotations(model: Model, bars: Bars) -> FreeRotations:
    candidates = _unbent_rotations(model, bars)
    twisting = bars.stiffness[:, T] > 0
    twists = stack_rows(bars.strains[twisting, T : T + 1], bars.freedoms[twisting], model.held.size) @ candidates.T
    twists.data[np.abs(twists.data) < _PARALLEL**2] = 0
    twists.eliminate_zeros()
    twists = twists.tocsc()

    # Torsion ties the candidates into groups, each of which turns in its own ways or not at all.
    tied = np.diff(twists.indptr) > 0
    _, groups = connected_components(abs(twists).T @ abs(twists), directed=False)
    anchors = [np.flatnonzero(~tied)]
    modes = [candidates[anchors[0]]]
    # Most groups are one rotation that twists a member, which needs no search.
    stopped = (np.bincount(groups)[groups] == 1) & (twists.power(2).sum(axis=0) >= _PARALLEL**2)
    for group in np.unique(groups[tied & ~stopped]):
        columns = np.flatnonzero(groups == group)
        spins = _null_space(twists[:, columns])
        if spins.size:
            anchors.append(columns[qr(spins.T, mode="r", pivoting=True)[1][: spins.shape[1]]])
            modes.append(sparse.csr_array(spins.T) @ candidates[columns])
    return FreeRotations(sparse.vstack(modes, format="csr"), candidates[np.concatenate(anchors)])


def _unbent_rotations(model: Model, bars: Bars) -> Sparse:
    """Orthonormal rotations of single nodes that turn no support and tilt no member end."""
    restraint = np.eye(3) * (model.held | (model.springs > 0))[:, 3:, None]
    held = np.eye(3) * model.held[:, 3:, None]
    if (axes := model.support_axes) is not None:
        restraint, held = axes.mT @ restraint @ axes, axes.mT @ held @ axes
    for moment in (MY, MZ):
        member, end = np.nonzero(~bars.releases[:, :, moment])
        axis = bars.axes[member, moment - T]
        np.add.at(restraint, bars.nodes[member, end], axis[:, :, None] * axis[:, None, :])
    values, vectors = np.linalg.eigh(restraint)
    node, which = np.nonzero(values < _PARALLEL**2)
    rotations = vectors[node, :, which]
    rotations -= np.einsum("kij,kj->ki", held[node], rotations)
    return stack_rows(rotations[:, None, :], 6 * node[:, None] + np.arange(3, 6), model.held.size)


def _null_space(twists: Sparse) -> Floats:
    size, count = twists.shape[1], 4
    while size > max(_DENSE_LIMIT, 2 * count):
        motions, strains = least_strained(twists, count)
        if strains.max() >= _PARALLEL:
            return motions[:, strains < _PARALLEL]
        count *= 4
    values, vectors = np.linalg.eigh((twists.T @ twists).toarray())
    spins: Floats = vectors[:, values < _PARALLEL**2]
    return spins
