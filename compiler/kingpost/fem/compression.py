"""The geometric stiffness Kg of constant compressions in bowing members and in strings, for many combinations."""

from functools import cached_property

import numpy as np
from scipy import sparse

from kingpost.fem.geometric import block_diagonal, bowing_shapes, end_rows, sample_slopes
from kingpost.fem.matrices import Sparse, definite_solver, diagonal, elimination_order
from kingpost.fem.model import Bools, Floats, Ints, Model
from kingpost.fem.refinement import fit_for_lowest_mode
from kingpost.fem.shapes import NODAL
from kingpost.fem.softening import MemberSoftening
from kingpost.fem.structure import Structure
from kingpost.fem.validation import require
from kingpost.records import record


@record
class UnitSoftening:
    """Per unit compression, in rows that each have one owner. `forces` are by owner: all members, then the strings."""

    strains: Sparse  # those that have a stiffness, over the free freedoms
    ends: Sparse  # the amplitudes of the nodal shapes and the slopes of the strings, per free freedom
    nodal: Sparse  # between those amplitudes
    nodal_owner: Ints
    coupling: Sparse  # (internal freedoms, amplitudes)
    internal: Floats  # diagonal
    internal_owner: Ints

    @staticmethod
    def of(
        model: Model, structure: Structure, members: Ints, strings: Ints, plane_normal: int | None
    ) -> "UnitSoftening":
        bars = structure.bars
        groups = bowing_shapes(bars, fit_for_lowest_mode(bars), members, plane_normal)
        ends = [end_rows(structure, groups)[: 2 * NODAL * len(members)], _chord_slopes(model, structure, strings)]
        sampled = [sample_slopes(bars, shapes, plane_normal, np.zeros(len(bars.lengths), bool)) for shapes in groups]
        parts = [MemberSoftening.of(slopes, np.ones_like(slopes.weights)) for slopes in sampled]
        owners = [np.repeat(one.members, part.internal[0].size) for one, part in zip(groups, parts, strict=True)]
        of_strings = np.repeat(len(bars.lengths) + np.arange(len(strings)), 3)
        coupling = block_diagonal([part.coupling for part in parts])
        coupling.resize(coupling.shape[0], coupling.shape[1] + len(of_strings))
        return UnitSoftening(
            strains=structure.strains[np.flatnonzero(structure.stiffness)][:, structure.free],
            ends=sparse.vstack(ends, format="csr")[:, structure.free],
            nodal=block_diagonal([*(part.nodal for part in parts), np.ones((len(of_strings), 1, 1, 1))]),
            nodal_owner=np.concatenate([*(np.repeat(shapes.members, 2 * NODAL) for shapes in groups), of_strings]),
            coupling=coupling,
            internal=np.concatenate([np.zeros(0), *(part.internal.ravel() for part in parts)]),
            internal_owner=np.concatenate([members[:0], *owners]),
        )

    def moving(self, forces: Floats) -> Bools:
        """Which internal freedoms each column of forces acts on."""
        return np.asarray((forces[self.internal_owner] > 0) & self._softened[:, None])

    def times(self, forces: Floats, motions: Floats) -> Floats:
        """Kg of each column of forces times its column of motions, over the nodal and then the internal freedoms."""
        spread, gather, owner = self._factored
        weighted = spread @ motions
        weighted *= forces[owner]
        return np.asarray(gather @ weighted)

    def in_order(self, stiffness: Sparse) -> Sparse:
        """K as `leaves_stable` takes it."""
        return stiffness[self._order][:, self._order]

    def leaves_stable(self, stiffness: Sparse, forces: Floats) -> bool:
        """Whether K - Kg is positive definite. The internal freedoms are eliminated first."""
        inside = forces[self.internal_owner]
        remaining = 1 - inside * self.internal
        if not np.all(remaining > 0):
            return False
        left, right = self._condensing
        weights = np.repeat(np.concatenate([forces[self.nodal_owner], inside**2 / remaining]), np.diff(right.indptr))
        weighted = sparse.csr_array((right.data * weights, right.indices, right.indptr), shape=right.shape)
        return definite_solver((stiffness - left @ weighted).T, ordered=True) is not None

    @cached_property
    def _softened(self) -> Bools:
        return np.asarray((np.diff((self.coupling @ self.ends).indptr) > 0) | (self.internal != 0))

    @cached_property
    def _factored(self) -> tuple[Sparse, Sparse, Ints]:
        """Kg is the second matrix times the forces of the rows' owners times the first."""
        spread = sparse.block_diag([self.ends, diagonal(np.ones(len(self.internal)))], format="csr")
        blocks = sparse.block_array([[self.nodal, self.coupling.T], [self.coupling, diagonal(self.internal)]])
        return spread, sparse.csr_array(spread.T @ blocks), np.concatenate([self.nodal_owner, self.internal_owner])

    @cached_property
    def _order(self) -> Ints:
        """One order of elimination serves all combinations."""
        return elimination_order(sparse.vstack([self.strains, self.ends, self.nodal @ self.ends], format="csr"))

    @cached_property
    def _condensing(self) -> tuple[Sparse, Sparse]:
        ends = self.ends[:, self._order]
        coupling = self.coupling @ ends
        left, right = (sparse.vstack([rows, coupling], format="csr") for rows in (ends, self.nodal @ ends))
        return left.T.tocsr(), right


def _chord_slopes(model: Model, structure: Structure, strings: Ints) -> Sparse:
    """Three rows per string whose squares sum to its sideways offset squared over its length."""
    chords = model.coordinates[strings[:, 1]] - model.coordinates[strings[:, 0]]
    lengths = np.linalg.norm(chords, axis=1)[:, None, None]
    require(lengths > 0, "string", "its ends coincide")
    across = (np.eye(3) - chords[:, :, None] * chords[:, None, :] / lengths**2) / np.sqrt(lengths)
    freedoms = (6 * strings[:, :, None] + np.arange(3)).reshape(-1, 6)
    return structure.rows_of(np.concatenate([-across, across], axis=2), freedoms)
