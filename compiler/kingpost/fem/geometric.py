"""Geometric stiffness: the work of axial forces on the slopes of members, and of membrane forces on those of panels."""

import numpy as np
from scipy import sparse

from kingpost.fem.bars import MOMENTS, SHEARS, Bars
from kingpost.fem.matrices import Sparse
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.polynomials import derivative, evaluate
from kingpost.fem.segments import Segments
from kingpost.fem.shapes import NODAL, ORDER, POINTS, SLOPES, WEIGHTS, Shapes, build_shapes
from kingpost.fem.structure import Structure
from kingpost.records import record

_ALIGNED = 1e-9  # radians between a local axis and the plane of the frame
# The quartics in x / L that vanish at both ends and at all quarter points but one.
_BOWS = np.linalg.inv(np.vander(np.linspace(0, 1, 5), increasing=True))[:, 1:4]


@record
class Slopes:
    """The slopes of a group's shapes at samples: the Gauss points, then two at each end for the slip of its joint.

    Matrices come in blocks (members, blocks, ...) with the nodal shapes first: one block for each plane, or one for
    both if the planes of the members are skew to that of the frame.
    """

    shapes: Shapes
    projection: Floats  # (members, PLANES, PLANES): the part of a slope that counts
    straight: Bools  # (members,): only the chord counts
    slips: Floats  # (members, PLANES, 2 ends, shapes): how far a spring or release lets the axis jump
    segment: Ints  # (members, samples)
    offset: Floats  # from the start of that segment
    weights: Floats  # (members, samples)
    left: Floats  # (members, blocks, rows, columns)
    right: Floats

    @property
    def nodal(self) -> int:
        """The number of nodal shapes in a block."""
        return int(2 * NODAL // self.left.shape[1])

    def sampled(self, axial: Floats) -> Floats:
        """Values (members, samples) of polynomials (powers, all segments)."""
        return evaluate(axial[:, self.segment], self.offset)

    def stiffness(self, axial: Floats) -> Floats:
        """Under axial forces (members, samples), which stiffen where they pull."""
        return self.left.mT @ (self._weighted(axial) * self.right)

    def initial_forces(self, axial: Floats, slope: Floats) -> Floats:
        """The forces (members, blocks, columns, 1) of the same on an initial slope (powers, PLANES, all segments)."""
        values = evaluate(slope[:, :, self.segment], self.offset).transpose(1, 0, 2)
        values[..., -2:] = 0
        return self.left.mT @ (self._weighted(axial) * values.reshape(*self.left.shape[:3], 1))

    def _weighted(self, axial: Floats) -> Floats:
        return np.tile(self.weights * axial, 2).reshape(*self.left.shape[:3], 1)


def bowing_shapes(bars: Bars, segments: Segments, members: Ints, plane_normal: int | None) -> list[Shapes]:
    return build_shapes(bars, segments, members, apart=projections(bars, plane_normal)[:, 0, 1] != 0)


def projections(bars: Bars, plane_normal: int | None) -> Floats:
    """(members, PLANES, PLANES): onto the plane of the frame."""
    normal = np.zeros((len(bars.lengths), 2)) if plane_normal is None else bars.axes[:, 1:, plane_normal]
    normal = np.where(np.abs(normal) > _ALIGNED, normal, 0.0)
    projection: Floats = np.eye(2) - normal[:, :, None] * normal[:, None, :]
    return projection


def shear_softness(bars: Bars, plane_normal: int | None) -> Floats:
    """Each member's 1 / GA in its softest direction. No bedding lets it carry more compression than GA."""
    projection = projections(bars, plane_normal)
    softness = np.linalg.eigvalsh(projection * bars.compliance[:, None, SHEARS] @ projection)[:, -1]
    return np.where(bars.sense > 0, 0.0, softness)


def sample_slopes(bars: Bars, shapes: Shapes, plane_normal: int | None, straight: Bools) -> Slopes:
    """Of the members that are `straight` (all members,), only the chord counts."""
    members, lengths = shapes.members, shapes.lengths
    count, width, straight = len(members), shapes.turn.shape[-1], straight[members]
    slopes = SLOPES @ shapes.deflection / np.where(lengths > 0, lengths, 1.0)[:, None, :, None, None]
    slopes = slopes.reshape(count, 2, -1, width)
    start, end = np.eye(width)[[0, 2]]
    slopes[straight] = (end - start) / bars.lengths[members[straight], None, None, None]

    # A joint that slips across the member turns with the member's end, unless a hinge leaves that open.
    slips = np.stack([shapes.deflection[:, :, 0, 0] - start, end - shapes.deflection[:, :, -1].sum(axis=2)], axis=2)
    releases = bars.releases[members]
    slipping = ((bars.slip[members] > 0) | releases)[..., SHEARS] & ~releases[..., MOMENTS]
    slips *= slipping.mT[..., None]
    turns = shapes.turn[:, :, [0, -1]]

    projection = projections(bars, plane_normal)[members]
    outer, far_end = shapes.segments[:, [0, -1, 0, -1]], lengths[:, -1:] * [0, 1, 0, 1]
    return Slopes(
        shapes=shapes,
        projection=projection,
        straight=straight,
        slips=slips,
        segment=np.hstack([np.repeat(shapes.segments, len(POINTS), axis=1), outer]),
        offset=np.hstack([(lengths[..., None] * POINTS).reshape(count, -1), far_end]),
        weights=np.hstack([(lengths[..., None] * WEIGHTS).reshape(count, -1), np.ones((count, 4))]),
        left=_in_blocks(np.concatenate([slopes, slips, turns], axis=2), projection),
        right=_in_blocks(np.concatenate([slopes, turns, slips], axis=2), projection),
    )


def _in_blocks(samples: Floats, projection: Floats) -> Floats:
    if not projection[:, 0, 1].any():
        aligned: Floats = samples * np.einsum("mpp->mp", projection)[..., None, None]
        return aligned
    count, _, rows, _ = samples.shape
    mixed = np.einsum("mab,mbrf->marbf", projection, samples)
    parts = [part.reshape(count, 1, 2 * rows, -1) for part in np.split(mixed, [NODAL], axis=-1)]
    return np.concatenate(parts, axis=-1)


def initial_slope(bars: Bars, segments: Segments, nodes: Floats, bow: Floats, plane_normal: int | None) -> Floats:
    """Polynomials (ORDER - 1, PLANES, segments) from one combination's row of the Imperfections."""
    shape = np.einsum("kq,mqp->kpm", _BOWS, bow * (bars.sense <= 0)[:, None, None])
    shape[1] += np.einsum("mpi,mi->pm", bars.axes[:, 1:], nodes[bars.nodes[:, 1]] - nodes[bars.nodes[:, 0]])
    shape = np.einsum("mab,kbm->kam", projections(bars, plane_normal), shape)
    shape = (shape / bars.lengths ** np.arange(len(shape))[:, None, None])[..., segments.member]
    slope = np.zeros((ORDER - 1, 2, len(segments.member)))
    for power in range(len(_BOWS) - 1):
        shape = derivative(shape) / max(power, 1)
        slope[power] = evaluate(shape, segments.start)
    return slope


def panel_gradients(structure: Structure) -> Sparse:
    """Six rows per panel: the gradient along its x and y of each global displacement, at its centre."""
    membranes = structure.membranes
    blocks = np.einsum("pan,ij->pianj", membranes.gradients, np.eye(3)).reshape(-1, 6, 12)
    return structure.rows_of(blocks, membranes.freedoms)


def panel_stiffness(structure: Structure, forces: Floats) -> Floats:
    """Blocks (3 panels, 2, 2) on those rows, under the forces (panels, 3) at the centres."""
    return np.repeat(forces[:, [[0, 2], [2, 1]]] * structure.membranes.areas[:, None, None], 3, axis=0)


def block_diagonal(blocks: list[Floats]) -> Sparse:
    """Of stacks (..., rows, columns) of blocks."""
    indices, widths, left = [np.zeros(0, dtype=np.intp)], [], 0
    for stack in blocks:
        count, (rows, columns) = int(np.prod(stack.shape[:-2])), stack.shape[-2:]
        indices.append(np.repeat(left + np.arange(count * columns).reshape(count, columns), rows, axis=0).ravel())
        widths.append(np.full(count * rows, columns))
        left += count * columns
    pointers = np.concatenate([[0], *widths]).cumsum()
    values = np.concatenate([np.zeros(0), *(stack.ravel() for stack in blocks)])
    return sparse.csr_array((values, np.concatenate(indices), pointers), shape=(len(pointers) - 1, left))


def end_rows(structure: Structure, groups: list[Shapes]) -> Sparse:
    """The amplitudes of the groups' nodal shapes, then the gradients of the panels, per displacement."""
    members = np.concatenate([np.zeros(0, dtype=np.intp), *(shapes.members for shapes in groups)])
    return sparse.vstack([structure.end_rows(members), panel_gradients(structure)], format="csr")
