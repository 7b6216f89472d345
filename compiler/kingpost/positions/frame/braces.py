"""Tension-only braces that cross, of which one works whichever way the frame sways."""

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.pieces import STRAIGHT
from kingpost.positions.frame.structure import Structure


def crossing_pairs(structure: Structure) -> Ints:
    """The members of each pair, (pairs, 2)."""
    ties = np.flatnonzero(structure.model.members.kind == fem.MemberKind.TENSION_ONLY)
    if len(ties) < 2:
        return np.zeros((0, 2), dtype=np.intp)
    from scipy.spatial import KDTree  # slow to import, and most frames have no ties

    middles = structure.coordinates[structure.ends[ties]].mean(axis=1)
    gaps, nearest = KDTree(middles).query(middles, k=2)
    # Coincident middles come in either order, so a brace may find itself second.
    number = np.arange(len(ties))
    other = np.where(nearest[:, 1] == number, nearest[:, 0], nearest[:, 1])
    partner = ties[other]
    parallel = np.abs(np.einsum("ij,ij->i", structure.axes[ties, 0], structure.axes[partner, 0])) > STRAIGHT
    shared_node = (structure.ends[ties, :, None] == structure.ends[partner, None, :]).any(axis=(1, 2))
    crossing = (gaps[:, 1] < 0.15 * structure.lengths[ties]) & ~parallel & ~shared_node & (other[other] == number)
    return np.asarray(np.stack([ties, partner], axis=1)[crossing & (ties < partner)])


def stiffness_share(structure: Structure, active: Bools) -> Floats:
    """For buckling, by combination: two slack braces that cross count half each."""
    share, pairs = active.astype(float), crossing_pairs(structure)
    share[:, pairs] += 0.5 * ~active[:, pairs].any(axis=2, keepdims=True)
    return share
