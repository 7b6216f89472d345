"""The shapes in which a member can deflect, for everything that depends on the deflection: bedding and axial force.

In each plane there are four nodal shapes, the static ones of the deflection and slope of both nodes, and internal
shapes, which leave the nodes at rest. The internal shapes have unit stiffness and do no work on any other shape. All
are built from a moment polynomial on each segment, so a very short segment does no harm to the conditioning.
"""

import numpy as np
from numpy.polynomial import Legendre, Polynomial, legendre

from kingpost.fem.bars import MOMENTS, PLANES, SHEARS, Bars
from kingpost.fem.member_loads import MemberLoads
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.polynomials import antiderivative, derivative
from kingpost.fem.refinement import needed_fineness, refine, whole_members
from kingpost.fem.segments import Segments
from kingpost.records import record

_DEGREE = 6  # of the moment; the critical load of one segment clamped at both ends is then within 1e-5
ORDER = _DEGREE + 3  # coefficients of a deflection
NODAL = 4

_ABSCISSAE, _DOUBLE_WEIGHTS = legendre.leggauss(ORDER)
POINTS, WEIGHTS = (_ABSCISSAE + 1) / 2, _DOUBLE_WEIGHTS / 2
VALUES = np.vander(POINTS, ORDER, increasing=True)
SLOPES = VALUES[:, :-1] @ derivative(np.eye(ORDER))

_MOMENTS: Floats = np.stack(
    [np.pad(Legendre.basis(n, [0, 1]).convert(kind=Polynomial).coef, (0, ORDER - 1 - n)) for n in range(_DEGREE + 1)], 1
)
_TURNS = antiderivative(_MOMENTS)[:ORDER]
_BENT = antiderivative(_TURNS)[:ORDER]
_SHEARED = _MOMENTS * (np.arange(ORDER) > 0)[:, None]
_BENDING_WORK = np.diag(1 / (2 * np.arange(_DEGREE + 1) + 1))
_SHEAR_WORK = (SLOPES @ _MOMENTS).T @ (WEIGHTS[:, None] * (SLOPES @ _MOMENTS))
_IN_PLANES = np.array(PLANES)


@record
class Shapes:
    """Of members with the same number of segments. The last axis is the shape: the NODAL ones, then the internal."""

    members: Ints
    segments: Ints  # (members, segments)
    lengths: Floats  # of those
    deflection: Floats  # (members, PLANES, segments, ORDER, shapes): polynomials in the share of the segment's length
    turn: Floats  # (members, PLANES, segments + 1, shapes): slope of the section at each cut and at both ends
    bedding: Floats  # (members, PLANES, NODAL, NODAL): the stiffness that bedding adds

    def work(self, bars: Bars, loads: MemberLoads) -> Floats:
        """Of each case's loads on each shape (members, PLANES, shapes, cases): for internal shapes, the amplitudes."""
        gradients = loads.gradients[:, 1:, :, self.segments].transpose(0, 3, 1, 4, 2)[..., None, :]
        lengths = self.lengths[:, None, :, None, None]
        intensity = gradients[0] + gradients[1] * lengths * POINTS[:, None]
        on_powers = VALUES.T @ (intensity * lengths * WEIGHTS[:, None])
        jumps = loads.jumps[..., self.segments].transpose(2, 0, 3, 1)
        on_powers[..., 0, :] += jumps[:, SHEARS]
        work: Floats = _stacked(self.deflection).mT @ _stacked(on_powers) - self.turn[:, :, :-1].mT @ jumps[:, MOMENTS]
        if loads.strains is not None:
            curvature = loads.strains[1:, :, self.members].transpose(2, 0, 1)
            moment = curvature / bars.compliance[self.members][:, MOMENTS, None]
            work += (self.turn[:, :, -1] - self.turn[:, :, 0])[..., None] * moment[:, :, None]
        return work

    def polynomials(self, amplitudes: Floats) -> Floats:
        """Deflections (ORDER, PLANES, c, members, segments) in the distance, of amplitudes (members, 2, shapes, c)."""
        in_shares = self.deflection @ amplitudes[:, :, None]
        lengths = np.where(self.lengths > 0, self.lengths, 1.0)[:, None, :, None]
        polynomials = in_shares / (lengths ** np.arange(ORDER))[..., None]
        # Without a length only the slope has a meaning, and it is that of the section.
        polynomials[..., 1, :] += (self.turn[:, :, :-1] @ amplitudes) * (self.lengths == 0)[:, None, :, None]
        ordered: Floats = polynomials.transpose(3, 1, 4, 0, 2)
        return ordered


def bedded_shapes(bars: Bars) -> list[Shapes]:
    if not len(bars.bedded):
        return []
    whole = whole_members(bars.lengths)
    return build_shapes(bars, refine(whole, needed_fineness(bars, whole))[0], bars.bedded)


def build_shapes(bars: Bars, segments: Segments, members: Ints, apart: Bools | None = None) -> list[Shapes]:
    """Groups of the `members`; those marked `apart` share none with the others."""
    kinds = 2 * (segments.last - segments.first)[members] + (0 if apart is None else apart[members])
    return [_build_group(bars, segments, members[kinds == kind]) for kind in np.unique(kinds)]


def _build_group(bars: Bars, segments: Segments, members: Ints) -> Shapes:
    index = segments.first[members, None] + np.arange(segments.last[members[0]] - segments.first[members[0]] + 1)
    lengths = segments.lengths[index]
    deflection, turn = _free_fields(bars, members, lengths)
    gain = np.stack([deflection[:, :, -1].sum(axis=2) / bars.lengths[members, None, None], turn[:, :, -1]], axis=-1)
    amplitudes, stiffness = _connect(bars, members, gain[:, :, 2:])

    # Bedding ties all shapes together. Untie them, so that the nodal ones are the static shapes on the bedding.
    weights = np.sqrt(bars.bedding[members, :, None, None] * lengths[:, None, :, None] * WEIGHTS)
    pressed = _stacked(weights[..., None] * (VALUES @ deflection)) if weights.any() else amplitudes[..., :0].mT
    pressed_nodal, pressed_internal = np.split(pressed @ amplitudes, [NODAL], axis=-1)
    scaling = np.linalg.inv(np.linalg.cholesky(stiffness + pressed_internal.mT @ pressed_internal)).mT
    relief = -scaling @ ((pressed_internal @ scaling).mT @ pressed_nodal)
    pressed_nodal += pressed_internal @ relief
    nodal, internal = np.split(amplitudes, [NODAL], axis=-1)
    amplitudes = np.concatenate([nodal + internal @ relief, internal @ scaling], axis=-1)
    bedding = pressed_nodal.mT @ pressed_nodal + relief.mT @ stiffness @ relief
    return Shapes(members, index, lengths, deflection @ amplitudes[:, :, None], turn @ amplitudes, bedding)


def _free_fields(bars: Bars, members: Ints, lengths: Floats) -> tuple[Floats, Floats]:
    """Deflection and turn of a shift, a tilt, and orthonormal moments on each segment that leave the start at rest."""
    count, pieces = lengths.shape
    bending, shearing = (bars.compliance[members][:, forces, None, None, None] for forces in (MOMENTS, SHEARS))
    h = lengths[:, None, :, None, None]
    some_length = np.where(h > 0, h, 1.0)
    energy = bending * some_length * _BENDING_WORK + shearing / some_length * _SHEAR_WORK
    moments = np.linalg.inv(np.linalg.cholesky(energy)).mT * (h > 0)
    own = (bending * h**2 * _BENT - shearing * _SHEARED) @ moments
    turned = (bending * h * _TURNS.sum(axis=0)) @ moments

    behind = np.tri(pieces + 1, pieces, -1)[..., None]
    turn = np.zeros((count, 2, pieces + 1, 2 + pieces * (_DEGREE + 1)))
    turn[..., 1] = 1
    turn[..., 2:] = (behind * turned[:, :, None, :, 0]).reshape(count, 2, pieces + 1, -1)
    deflection = np.zeros((count, 2, pieces, ORDER, turn.shape[-1]))
    deflection[..., 2:] = (own[:, :, :, :, None] * np.eye(pieces)[:, None, :, None]).reshape(
        count, 2, pieces, ORDER, -1
    )
    deflection[..., 1, :] += turn[:, :, :-1] * h[..., 0]
    deflection[:, :, 1:, 0] = np.cumsum(deflection.sum(axis=3), axis=2)[:, :, :-1]
    deflection[..., 0, 0] = 1
    return deflection, turn


def _connect(bars: Bars, members: Ints, gain: Floats) -> tuple[Floats, Floats]:
    """The fields' amplitudes in each shape, and the stiffness of the internal shapes.

    `gain` (members, PLANES, moments, 2) is the deflection over the length and the turn that each gives the far end.
    """
    basis, triangle = np.linalg.qr(gain, mode="complete")
    wanted = np.zeros((len(members), 1, 2, NODAL))
    wanted[:, 0, 0, 2] = 1 / bars.lengths[members]
    wanted[..., 0] = -wanted[..., 2]
    wanted[..., 1], wanted[..., 1, 3] = -1, 1
    straining = np.linalg.solve(triangle[..., :2, :].mT, wanted)
    of_ends = np.zeros((len(members), 2, 2 + gain.shape[2], NODAL))
    of_ends[..., :2, :2], of_ends[..., 2:, :] = np.eye(2), basis[..., :2] @ straining
    clamped = np.pad(basis[..., 2:], ((0, 0), (0, 0), (2, 0), (0, 0)))

    # An end that a release or a spring parts from its node is one more internal shape.
    slip, released = (_by_plane(values[members]) for values in (bars.slip, bars.releases))
    parted = (slip > 0) | (released > 0)
    springs = np.divide(1.0, slip, out=np.zeros_like(slip), where=slip > 0)[..., None] * np.eye(NODAL)
    elastic, own, attached = straining.mT @ straining, parted[..., None], np.eye(NODAL) * ~parted[..., None]
    on_parted = (elastic + springs) * own * own.mT + attached
    pull = (springs - elastic @ attached) * own
    following = _static_ends(on_parted, pull, bars.loose_planes()[members]) * own + attached

    kept = np.argsort(~parted, axis=-1, kind="stable")[..., : parted.sum(axis=-1).max()]
    picking = np.eye(NODAL)[kept].mT
    amplitudes = np.concatenate([of_ends @ following, of_ends @ (picking * own), clamped], axis=-1)
    stiffness = np.tile(np.eye(amplitudes.shape[-1] - NODAL), (len(members), 2, 1, 1))
    stiffness[..., : kept.shape[-1], : kept.shape[-1]] = picking.mT @ on_parted @ picking
    return amplitudes, stiffness


def _static_ends(stiffness: Floats, pull: Floats, loose: Bools) -> Floats:
    """Where only bedding holds a member, any of its rigid motions may be part of the answer."""
    ends = np.zeros_like(pull)
    ends[~loose] = np.linalg.solve(stiffness[~loose], pull[~loose])
    if loose.any():
        scale = np.sqrt(np.einsum("kii->ki", stiffness[loose]))[..., None]
        inverse = np.linalg.pinv(stiffness[loose] / scale / scale.mT, rtol=1e-13, hermitian=True)
        ends[loose] = inverse @ (pull[loose] / scale) / scale
    return ends


def _by_plane(values: Floats | Bools) -> Floats:
    """(members, 2 ends, FORCES) as (members, PLANES, NODAL)."""
    return values[:, :, _IN_PLANES].transpose(0, 2, 1, 3).reshape(-1, 2, NODAL).astype(np.float64)


def _stacked(by_segment: Floats) -> Floats:
    members, planes, segments, rows, columns = by_segment.shape
    return by_segment.reshape(members, planes, segments * rows, columns)
