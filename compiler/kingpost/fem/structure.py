"""The whole structure as independent strains B u, each with a stiffness k, so that K = B' diag(k) B."""

import numpy as np
from scipy import sparse

from kingpost.fem.bars import Bars, N, build_bars
from kingpost.fem.free_rotations import FreeRotations, find_free_rotations
from kingpost.fem.matrices import Sparse, stack_rows
from kingpost.fem.membranes import Membranes, build_membranes
from kingpost.fem.model import Floats, Ints, Model
from kingpost.fem.shapes import Shapes, bedded_shapes
from kingpost.fem.validation import check_model
from kingpost.records import record

_ROUNDING = 1e-14  # eigenvalue of a matrix with a unit diagonal


@record
class Structure:
    """Rows: six per member, twelve per panel, one per spring, eight per bedded member and one per free rotation.

    Columns: six per node, in the axes of its support.
    """

    bars: Bars
    membranes: Membranes
    free_rotations: FreeRotations
    strains: Sparse
    stiffness: Floats
    free: Ints  # the freedoms that no support holds
    sprung: Ints  # those of them that have a spring
    size: float  # the length by which rotations compare with translations, and moments with forces
    turning: Sparse | None  # from support axes to global axes; None if they are the same

    def in_global_axes(self, vectors: Floats) -> Floats:
        """Displacements or forces (freedoms, ...), from support axes."""
        return vectors if self.turning is None else np.asarray(self.turning @ vectors)

    def in_support_axes(self, vectors: Floats) -> Floats:
        return vectors if self.turning is None else np.asarray(self.turning.T @ vectors)

    def rows_of(self, blocks: Floats, freedoms: Ints) -> Sparse:
        """Rows over the structure's columns, from blocks (items, rows, k) over global freedoms (items, k)."""
        rows = stack_rows(blocks, freedoms, self.strains.shape[1])
        return rows if self.turning is None else rows @ self.turning

    def end_rows(self, members: Ints) -> Sparse:
        """The amplitudes of these members' nodal shapes per displacement."""
        return self.rows_of(self.bars.end_motions(members), self.bars.freedoms[members])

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
    bars = build_bars(model)
    return assemble_structure(model, bars, bedded_shapes(bars))


def assemble_structure(model: Model, bars: Bars, shapes: list[Shapes]) -> Structure:
    """The `shapes` include those of all bedded members."""
    membranes = build_membranes(model)
    free_rotations = find_free_rotations(model, bars)
    width = model.held.size
    sprung = np.flatnonzero((model.springs > 0) & ~model.held)
    on_springs = stack_rows(np.ones((len(sprung), 1, 1)), sprung[:, None], width)
    turning = None
    if model.support_axes is not None:
        turning = stack_rows(np.repeat(model.support_axes.mT, 2, axis=0), np.arange(width).reshape(-1, 3), width)
        on_springs = on_springs @ turning.T
    bedding = [_bedding_strains(bars, group, width) for group in shapes if bars.bedding[group.members].any()]
    strains = sparse.vstack(
        [
            stack_rows(bars.strains * (bars.stiffness > 0)[:, :, None], bars.freedoms, width),
            stack_rows(membranes.strains, membranes.freedoms, width),
            on_springs,
            *(rows for rows, _ in bedding),
        ],
        format="csr",
    )
    parts = [bars.stiffness, membranes.stiffness, model.springs.ravel()[sprung], *(values for _, values in bedding)]
    stiffness = np.concatenate([part.ravel() for part in parts])

    # An anchor carries no force, so any stiffness gives the same result; that of its node keeps K well scaled.
    anchoring = free_rotations.anchors.power(2) @ nodal_stiffness(strains, stiffness)
    strains = sparse.vstack([strains, free_rotations.anchors], format="csr")
    return Structure(
        bars=bars,
        membranes=membranes,
        free_rotations=free_rotations,
        strains=strains if turning is None else strains @ turning,
        stiffness=np.concatenate([stiffness, np.where(anchoring > 0, anchoring, 1.0)]),
        free=np.flatnonzero(~model.held),
        sprung=sprung,
        size=float(np.linalg.norm(np.ptp(model.coordinates, axis=0))) or 1.0,
        turning=turning,
    )


def _bedding_strains(bars: Bars, shapes: Shapes, width: int) -> tuple[Sparse, Floats]:
    """The stiffness that bedding adds, as independent strains. The scaling keeps released freedoms exactly out."""
    bedded = bars.bedding[shapes.members].any(axis=1)
    members, matrix = shapes.members[bedded], shapes.bedding[bedded]
    scale = np.sqrt(np.einsum("mpii->mpi", matrix))[:, :, None]
    divisor = np.where(scale > 0, scale, 1.0)
    values, vectors = np.linalg.eigh(matrix / divisor / divisor.mT)
    values[values < _ROUNDING] = 0
    rows = (vectors.mT * scale * (values > 0)[..., None]) @ bars.end_motions(members).reshape(-1, 2, 4, 12)
    return stack_rows(rows.reshape(-1, 8, 12), bars.freedoms[members], width), values


def nodal_stiffness(strains: Sparse, stiffness: Floats) -> Floats:
    """For each freedom, the diagonal of K summed over its node's three translations or three rotations.

    Unlike the diagonal itself it does not depend on the axes, and is never mere rounding error.
    """
    return np.repeat((strains.power(2).T @ stiffness).reshape(-1, 3).sum(axis=1), 3)
