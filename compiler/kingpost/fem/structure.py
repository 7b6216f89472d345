"""The whole structure as independent strains B u, each with a stiffness k, so that K = B' diag(k) B."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from kingpost.fem.bars import Bars, N, build_bars
from kingpost.fem.free_rotations import FreeRotations, find_free_rotations
from kingpost.fem.matrices import Sparse, stack_rows
from kingpost.fem.membranes import Membranes, build_membranes
from kingpost.fem.model import Floats, Ints, Model
from kingpost.fem.validation import check_model


@dataclass(frozen=True)
class Structure:
    """Rows: six per member, twelve per panel, one per spring and one per free rotation. Columns: six per node."""

    bars: Bars
    membranes: Membranes
    free_rotations: FreeRotations
    strains: Sparse
    stiffness: Floats
    free: Ints  # the freedoms that no support holds
    sprung: Ints  # those of them that have a spring
    size: float  # the length by which rotations compare with translations, and moments with forces

    @property
    def member_rows(self) -> slice:
        return slice(0, self.bars.stiffness.size)

    @property
    def axial_rows(self) -> Ints:
        return 6 * np.arange(len(self.bars.lengths)) + N

    @property
    def panel_rows(self) -> slice:
        return slice(self.member_rows.stop, self.member_rows.stop + self.membranes.stiffness.size)

    @property
    def spring_rows(self) -> slice:
        return slice(self.panel_rows.stop, self.panel_rows.stop + len(self.sprung))

    @property
    def levers(self) -> Floats:
        """For each freedom, the length that turns its displacement into a translation."""
        return np.tile(np.repeat([1.0, self.size], 3), self.strains.shape[1] // 6)


def build_structure(model: Model) -> Structure:
    check_model(model)
    bars, membranes = build_bars(model), build_membranes(model)
    free_rotations = find_free_rotations(model, bars)
    width = model.held.size
    sprung = np.flatnonzero((model.springs > 0) & ~model.held)
    strains = sparse.vstack(
        [
            stack_rows(bars.strains() * (bars.stiffness > 0)[:, :, None], bars.freedoms, width),
            stack_rows(membranes.strains, membranes.freedoms, width),
            stack_rows(np.ones((len(sprung), 1, 1)), sprung[:, None], width),
        ],
        format="csr",
    )
    stiffness = np.concatenate([bars.stiffness.ravel(), membranes.stiffness.ravel(), model.springs.ravel()[sprung]])

    # An anchor carries no force, so any stiffness gives the same result; that of its node keeps K well scaled.
    anchoring = free_rotations.anchors.power(2) @ nodal_stiffness(strains, stiffness)
    return Structure(
        bars=bars,
        membranes=membranes,
        free_rotations=free_rotations,
        strains=sparse.vstack([strains, free_rotations.anchors], format="csr"),
        stiffness=np.concatenate([stiffness, np.where(anchoring > 0, anchoring, 1.0)]),
        free=np.flatnonzero(~model.held),
        sprung=sprung,
        size=float(np.linalg.norm(np.ptp(model.coordinates, axis=0))) or 1.0,
    )


def nodal_stiffness(strains: Sparse, stiffness: Floats) -> Floats:
    """For each freedom, the diagonal of K summed over its node's three translations or three rotations.

    Unlike the diagonal itself it does not depend on the axes, and is never mere rounding error.
    """
    return np.repeat((strains.power(2).T @ stiffness).reshape(-1, 3).sum(axis=1), 3)
