"""Geometric stiffness for the buckling problem K x = factor Kg x, in which compression counts as positive.

Inside each member the internal shapes are turned so that Kg is diagonal there, as K already is.
"""

import numpy as np

from kingpost.fem.geometric import Slopes
from kingpost.fem.matrices import Sparse, count_negative_eigenvalues, diagonal
from kingpost.fem.model import Floats
from kingpost.records import record


@record
class MemberSoftening:
    """Of one group, in the blocks of its Slopes."""

    nodal: Floats
    coupling: Floats  # (members, blocks, internal, nodal)
    internal: Floats  # (members, blocks, internal): the inverse buckling factors with the nodes held
    turning: Floats  # the amplitudes of the internal shapes per internal freedom

    @staticmethod
    def of(slopes: Slopes, compression: Floats) -> "MemberSoftening":
        work, split = slopes.stiffness(compression), slopes.nodal
        internal, turning = np.linalg.eigh(work[..., split:, split:])
        return MemberSoftening(work[..., :split, :split], turning.mT @ work[..., split:, :split], internal, turning)


@record
class Softening:
    """Of the whole structure in one combination, by nodal and internal freedoms."""

    nodal: Sparse
    coupling: Sparse  # (internal, nodal)
    internal: Floats  # diagonal

    def times(self, motions: Floats) -> Floats:
        """Kg times columns over the nodal and then the internal freedoms."""
        nodal, internal = np.split(motions, [self.nodal.shape[0]])
        on_nodes = self.nodal @ nodal + self.coupling.T @ internal
        return np.vstack([on_nodes, self.coupling @ nodal + self.internal[:, None] * internal])

    def condensed(self, stiffness: Sparse, factor: float) -> Sparse:
        """K - factor Kg with the internal freedoms eliminated."""
        relief = self.coupling.T @ (diagonal(factor**2 / (1 - factor * self.internal)) @ self.coupling)
        return stiffness - factor * self.nodal - relief

    def count_below(self, stiffness: Sparse, factor: float) -> int | None:
        """How many positive buckling factors lie below this one, by Sylvester's law; None if a pivot vanishes."""
        if np.any(factor * self.internal == 1):
            return None
        nodal = count_negative_eigenvalues(self.condensed(stiffness, factor))
        return None if nodal is None else nodal + int(np.count_nonzero(factor * self.internal > 1))
