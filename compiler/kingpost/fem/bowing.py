"""Geometric stiffness of members that bow between their nodes.

A member deflects in the static shapes of its nodal freedoms plus internal shapes: those of polynomial moments, made to
do no work on its force states. The internal shapes thus leave the nodes at rest, honour every release, and add only a
unit diagonal to the elastic stiffness.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre, polynomial

from kingpost.fem.axes import to_global
from kingpost.fem.bars import JUMP_SIGNS, PLANES, Bars
from kingpost.fem.model import Floats
from kingpost.fem.polynomials import antiderivative, derivative, evaluate

_DEGREE = 6  # of the moment; a member clamped at both ends, the worst case, is then within 1e-5
_SHAPES = _DEGREE  # per plane: the polynomials that vanish at both ends, and a linear one if a shear is released
_ABSCISSAE, _DOUBLE_WEIGHTS = legendre.leggauss(_DEGREE + 2)
_POINTS, _WEIGHTS = (_ABSCISSAE + 1) / 2, _DOUBLE_WEIGHTS / 2


@dataclass(frozen=True)
class Bowing:
    """The integral of the squared slope, per unit compression, split by nodal and internal freedoms."""

    nodal: Floats  # (members, 12, 12) in global axes
    coupling: Floats  # (members, shapes, 12)
    internal: Floats  # (members, shapes): diagonal, the inverse buckling loads with the nodes held


def build_bowing(bars: Bars, plane_normal: int | None) -> Bowing:
    count = len(bars.lengths)
    strains = bars.strains()
    slopes = np.zeros((count, 2, len(_POINTS), 12 + 2 * _SHAPES))
    for plane, (shear, moment) in enumerate(PLANES):
        nodal, internal = _plane_slopes(bars, strains, shear, moment)
        slopes[:, plane, :, :12] = nodal
        slopes[:, plane, :, 12 + plane * _SHAPES : 12 + (plane + 1) * _SHAPES] = internal
    if plane_normal is not None:
        normal = bars.axes[:, 1:, plane_normal]
        slopes -= np.einsum("ma,mb,mbgf->magf", normal, normal, slopes)
    slopes *= np.sqrt(bars.lengths[:, None] * _WEIGHTS)[:, None, :, None]
    samples = slopes.reshape(count, 2 * len(_POINTS), 12 + 2 * _SHAPES)
    work = samples.mT @ samples
    values, shapes = np.linalg.eigh(work[:, 12:, 12:])
    return Bowing(work[:, :12, :12], shapes.mT @ work[:, 12:, :12], np.maximum(values, 0.0))


def _plane_slopes(bars: Bars, strains: Floats, shear: int, moment: int) -> tuple[Floats, Floats]:
    """Slopes (members, points, freedoms) of the nodal freedoms, and of internal shapes with unit stiffness."""
    states = [moment, shear]
    stiffness = bars.stiffness[:, states, None]
    sliding = bars.sliding(shear)
    slopes, energy = _unit_fields(bars, shear, moment)
    nodal = slopes[:, :, :2] @ (stiffness * strains[:, states]) + _rigid_slope(bars, shear, moment)[:, None]

    shapes = np.tile(np.eye(_DEGREE + 1)[:, 1:], (len(sliding), 1, 1))
    shapes[:, :2] -= stiffness * energy[:, :2, 1:]
    shapes[~sliding, :, 0] = 0
    elastic = shapes.mT @ energy @ shapes
    elastic[~sliding, 0, 0] = 1
    internal = slopes @ shapes @ np.linalg.inv(np.linalg.cholesky(elastic)).mT
    return nodal, internal


def _unit_fields(bars: Bars, shear: int, moment: int) -> tuple[Floats, Floats]:
    """Slopes (members, points, fields) and mutual work of the two force states and the higher moment polynomials."""
    lengths = bars.lengths[:, None, None]
    moments = np.zeros((_DEGREE + 1, len(lengths), 1, _DEGREE + 1))  # in x / L
    moments[0, :, 0, 0] = 1
    moments[0, :, 0, 1], moments[1, :, 0, 1] = bars.states[:, shear, moment], bars.lengths
    for degree in range(2, _DEGREE + 1):
        roots = (1 - np.cos(np.pi * np.arange(degree) / (degree - 1))) / 2
        moments[: degree + 1, :, 0, degree] = polynomial.polyfromroots(roots)[:, None]

    points, weights = _POINTS[:, None], _WEIGHTS[:, None]
    bending, shearing = bars.compliance[:, moment, None, None], bars.compliance[:, shear, None, None]
    M, V = evaluate(moments, points), evaluate(derivative(moments), points) / lengths
    energy = lengths * (bending * M.mT @ (weights * M) + shearing * V.mT @ (weights * V))

    # A slope counts from the chord, or from a clamped end where a released shear lets the other end slide.
    turn = antiderivative(moments) * lengths * bending
    slopes = evaluate(turn, points) - shearing * V
    from_clamp = np.where(bars.releases[:, 0, moment, None, None], turn.sum(axis=0), 0.0)
    from_chord = (weights * slopes).sum(axis=1, keepdims=True)
    sliding = bars.sliding(shear)
    return slopes - np.where(sliding[:, None, None], from_clamp, from_chord), energy


def _rigid_slope(bars: Bars, shear: int, moment: int) -> Floats:
    """The slope of the chord, or of the clamped end of a sliding member, per global freedom (members, 12)."""
    sliding = bars.sliding(shear)
    slope = np.zeros((len(sliding), 2, 6))
    slope[~sliding, :, shear] = np.array([-1.0, 1.0]) / bars.lengths[~sliding, None]
    slope[sliding, bars.releases[sliding, 0, moment].astype(np.intp), moment] = -JUMP_SIGNS[moment]
    return to_global(bars.axes, slope.reshape(-1, 12))
