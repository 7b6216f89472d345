"""Natural modes of a frame with point masses, and the combination of modal responses."""

from collections.abc import Iterator, Sequence

import numpy as np

from kingpost.fem.errors import ConvergenceError
from kingpost.fem.matrices import diagonal
from kingpost.fem.modal_masses import Masses, MassPoints, place_masses
from kingpost.fem.modal_motion import find_motion
from kingpost.fem.modal_search import Flexibility, largest_eigenpairs
from kingpost.fem.model import Bools, Floats, Model
from kingpost.fem.solution import Solution
from kingpost.fem.validation import check_plane_normal, require
from kingpost.records import record

__all__ = ["Masses", "Modes", "cqc", "natural_modes"]

_REPEATED = 1e-10  # difference between eigenvalues that count as one
_NEGLIGIBLE = 1e-6  # of a shape's largest component, or of the root of the mass
_TOLERABLE_MISFIT = 1e-4  # between the modes and a static solution


@record
class Modes:
    """The mass points are the nodes, then the points inside members in the order given."""

    frequencies: Floats  # (modes,), rising, in cycles per unit of time
    positions: Floats  # (points, 3)
    masses: Floats  # (points,); what lies on an absent member has gone to that member's nodes
    shapes: Floats  # (modes, points, 3), of unit modal mass, with the largest component positive
    participation: Floats  # (modes, 3); its square is the effective mass
    total_mass: float
    movable_mass: Floats  # (3,): the sum of the effective masses of all modes that the structure has
    _points: MassPoints

    def static(self, forces: Floats) -> Solution:
        """The first-order solution of the same linear model under forces (combinations, points, 3)."""
        return self._points.static(forces)


def natural_modes(
    model: Model, masses: Masses, count: int, *, acting: Bools | None = None, plane_normal: int | None = None
) -> Modes:
    """The lowest `count` modes, or all if there are fewer. One a million times as fast as the first counts as rigid.

    One-way members are linear bars where `acting` (members,) is True, as it is by default, and otherwise absent. The
    masses do not move along the global axis `plane_normal`. Raises the same errors as `solve`.
    """
    return next(ever_more_modes(model, masses, [count], acting=acting, plane_normal=plane_normal))


def ever_more_modes(
    model: Model, masses: Masses, counts: Sequence[int], *, acting: Bools | None = None, plane_normal: int | None = None
) -> Iterator[Modes]:
    """The `natural_modes` for each of the rising counts in turn, from one search."""
    if min(counts) < 0:
        raise ValueError("the number of modes must not be negative")
    check_plane_normal(plane_normal)
    points = place_masses(model, masses, acting)
    structure, equilibrium = points.structure, points.equilibrium
    motion = find_motion(points, structure, np.array([float(axis != plane_normal) for axis in range(3)]))

    roots = np.repeat(np.sqrt(points.masses), 3)
    moving = np.flatnonzero(roots * (abs(motion.nodal).sum(axis=1) + abs(motion.internal).sum(axis=1)))
    weights = diagonal(roots)[moving]
    flexibility = Flexibility(equilibrium, weights @ motion.nodal, weights @ motion.internal)
    for count in counts:
        # Turned axes can leave a held mass with a motion that is only rounding.
        values, vectors = largest_eigenpairs(flexibility, count if motion.movable_mass.any() else 0)
        translations = roots[moving, None] * np.eye(3)[moving % 3]
        values, vectors = values[:count], _aligned(values, vectors, translations)[:, :count]

        # Massless points follow by statics. That magnifies the rounding of high modes, so the others are spared it.
        nodal, internal = flexibility.respond(vectors / values)
        columns = motion.nodal @ nodal + motion.internal @ internal
        columns[moving] = vectors / roots[moving, None]
        shapes = (columns * _signs(columns)).T.reshape(len(values), *points.positions.shape)
        _check_against_statics(points, values, shapes)
        yield Modes(
            frequencies=1 / (2 * np.pi * np.sqrt(values)),
            positions=points.positions,
            masses=points.masses,
            shapes=shapes,
            participation=np.einsum("p,kpd->kd", points.masses, shapes),
            total_mass=float(points.masses.sum()),
            movable_mass=motion.movable_mass,
            _points=points,
        )


def cqc(responses: Floats, frequencies: Floats, damping: float) -> Floats:
    """The complete quadratic combination of signed peak responses (modes, ...), at one ratio of critical damping."""
    responses, frequencies = np.asarray(responses, dtype=np.float64), np.asarray(frequencies, dtype=np.float64)
    if frequencies.ndim != 1 or responses.shape[:1] != frequencies.shape:
        raise ValueError("responses need one row per frequency")
    if not 0 <= damping < 1:
        raise ValueError("damping is a ratio from 0 to below 1")
    require(np.isfinite(frequencies) & (frequencies > 0), "mode", "its frequency must be finite and positive")
    require(np.isfinite(responses), "mode", "its responses must be finite")
    ratio = np.minimum.outer(frequencies, frequencies) / np.maximum.outer(frequencies, frequencies)
    above = 8 * damping**2 * (1 + ratio) * ratio**1.5
    below = (1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2
    correlation = np.divide(above, below, out=np.ones_like(ratio), where=ratio < 1 - _REPEATED)
    flat = responses.reshape(len(frequencies), int(np.prod(responses.shape[1:])))
    squares = np.einsum("kv,kv->v", correlation @ flat, flat)
    combined: Floats = np.sqrt(np.maximum(squares, 0.0)).reshape(responses.shape[1:])
    return combined


def _aligned(values: Floats, vectors: Floats, translations: Floats) -> Floats:
    """Any mix of repeated modes is a mode. Give the first all their mass along X, the next the rest along Y, then Z."""
    vectors = vectors.copy()
    for group in np.split(np.arange(len(values)), 1 + np.flatnonzero(values[1:] < values[:-1] * (1 - _REPEATED))):
        if len(group) > 1:
            participation = vectors[:, group].T @ translations
            excited = np.linalg.norm(participation, axis=0) > _NEGLIGIBLE * np.linalg.norm(translations)
            vectors[:, group] = vectors[:, group] @ np.linalg.qr(participation[:, excited], mode="complete").Q
    return vectors


def _signs(columns: Floats) -> Floats:
    """Of the largest component of each column; the first among equals."""
    sizes = np.abs(columns)
    largest = (sizes >= (1 - _NEGLIGIBLE) * sizes.max(axis=0)).argmax(axis=0)
    signs: Floats = np.sign(columns[largest, np.arange(columns.shape[1])])
    return signs


def _check_against_statics(points: MassPoints, values: Floats, shapes: Floats) -> None:
    """Under the inertia forces of all modes together, the ordinary solver must give their shapes back."""
    if not len(values):
        return
    solution = points.static((points.masses[:, None] * shapes.sum(axis=0))[None])
    found = np.vstack([solution.displacements[0, :, :3], solution.deflections(points.member, points.at)[0]])
    misfit = (found - np.einsum("k,kpd->pd", values, shapes))[:, shapes.any(axis=(0, 1))]
    if not np.sqrt((points.masses[:, None] * misfit**2).sum()) <= _TOLERABLE_MISFIT * values[0]:
        raise ConvergenceError
