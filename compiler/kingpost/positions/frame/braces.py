"""Tension-only braces that cross, of which one works whichever way the frame sways."""

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.pieces import STRAIGHT
from kingpost.positions.frame.structure import Structure

_FEW_TIES = 200  # for which comparing all pairs is quicker than importing a search tree


def crossing_pairs(structure: Structure) -> Ints:
    """The members of each pair, (pairs, 2)."""
    ties = np.flatnonzero(structure.model.members.kind == fem.MemberKind.TENSION_ONLY)
    if len(ties) < 2:
        return np.zeros((0, 2), dtype=np.intp)
    gaps, other = _nearest(structure.coordinates[structure.ends[ties]].mean(axis=1))
    number = np.arange(len(ties))
    partner = ties[other]
    parallel = np.abs(np.einsum("ij,ij->i", structure.axes[ties, 0], structure.axes[partner, 0])) > STRAIGHT
    shared_node = (structure.ends[ties, :, None] == structure.ends[partner, None, :]).any(axis=(1, 2))
    crossing = (gaps < 0.15 * structure.lengths[ties]) & ~parallel & ~shared_node & (other[other] == number)
    return np.asarray(np.stack([ties, partner], axis=1)[crossing & (ties < partner)])


def _nearest(points: Floats) -> tuple[Floats, Ints]:
    """For each point, the distance to the nearest other one, and its number."""
    if len(points) <= _FEW_TIES:
        gaps = np.linalg.norm(points[:, None] - points, axis=2)
        np.fill_diagonal(gaps, np.inf)
        return gaps.min(axis=1), gaps.argmin(axis=1)
    from scipy.spatial import KDTree

    gaps, nearest = KDTree(points).query(points, k=2)
    # Coincident points come in either order, so one may find itself second.
    return gaps[:, 1], np.where(nearest[:, 1] == np.arange(len(points)), nearest[:, 0], nearest[:, 1])


def stiffness_share(structure: Structure, active: Bools) -> Floats:
    """For buckling, by combination: two slack braces that cross count half each."""
    share, pairs = active.astype(float), crossing_pairs(structure)
    share[:, pairs] += 0.5 * ~active[:, pairs].any(axis=2, keepdims=True)
    return share
