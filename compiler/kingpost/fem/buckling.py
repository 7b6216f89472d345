"""The lowest linear buckling factor: estimated by Lanczos iteration, then proved lowest by a test of definiteness."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import eigvalsh_tridiagonal

from kingpost.fem.equilibrium import EPSILON, Equilibrium
from kingpost.fem.errors import ConvergenceError
from kingpost.fem.geometric import block_diagonal, bowing_shapes, end_rows, sample_slopes
from kingpost.fem.matrices import Sparse, diagonal, scattered
from kingpost.fem.model import Bools, Floats, Ints, Model
from kingpost.fem.refinement import fit_for_lowest_mode
from kingpost.fem.shapes import NODAL
from kingpost.fem.softening import MemberSoftening, Softening
from kingpost.fem.structure import Structure, build_structure
from kingpost.fem.validation import check_plane_normal, not_negative, require, within

_PROOF_MARGIN = 1e-4  # no factor lies further than this below the one returned
_WIDEST_MARGIN = 0.1
_SETTLED = 1e-7  # change of the estimate between two looks
_LOOK_EVERY = 4
_MAX_STEPS = 200


def critical_factors(
    model: Model,
    compression: Floats,
    stiffness_share: Floats,
    bowing: Bools,
    strings: Ints,
    string_compression: Floats,
    *,
    plane_normal: int | None = None,
) -> Floats:
    """The lowest factor on each combination's compressions at which the structure buckles; infinite if there is none.

    `compression` (c, members) acts only in the `bowing` members, in both planes unless `plane_normal` names the global
    axis normal to a plane frame. Each of the `strings` (k, 2 nodes) softens its chord by its `string_compression`
    (c, k) over its length. `stiffness_share` (c, members) scales the members' axial stiffness; a share of 0 that
    leaves a mechanism raises a MechanismError.
    """
    check_plane_normal(plane_normal)
    structure = build_structure(model)
    strings = np.asarray(strings, dtype=np.intp).reshape(-1, 2)
    require(within(strings, len(model.coordinates)), "string", "unknown node")
    for values in (compression, stiffness_share, string_compression):
        require(not_negative(values), "combination", "compressions and shares must be finite and not negative")
    shapes = _Bowing.of(structure, np.flatnonzero(bowing), plane_normal)
    chords = _chord_slopes(model, structure, strings)[:, structure.free]

    alike: dict[bytes, list[int]] = {}
    for combination in np.flatnonzero(compression[:, bowing].any(axis=1) | string_compression.any(axis=1)):
        alike.setdefault(stiffness_share[combination].tobytes(), []).append(int(combination))
    factors = np.full(len(compression), np.inf)
    for group in alike.values():
        share = stiffness_share[group[0]]
        stiffness = structure.stiffness.copy()
        stiffness[structure.axial_rows] *= share
        equilibrium = Equilibrium(structure, stiffness, None if np.all(share == 1) else group[0])
        for index in group:
            softening = chords.T @ diagonal(np.repeat(string_compression[index], 3)) @ chords
            factors[index] = _lowest_factor(equilibrium, shapes.softening(compression[index], softening))
    return factors


@dataclass(frozen=True)
class _Bowing:
    """The bowing members' geometric stiffness per unit compression, in rows that each belong to one of them."""

    ends: Sparse  # the amplitudes of their nodal shapes
    nodal: Sparse
    nodal_member: Ints
    coupling: Sparse
    internal: Floats
    internal_member: Ints

    @staticmethod
    def of(structure: Structure, members: Ints, plane_normal: int | None) -> "_Bowing":
        bars = structure.bars
        segments = fit_for_lowest_mode(bars)
        groups = bowing_shapes(bars, segments, members, plane_normal)
        ends = end_rows(structure, groups)[: 2 * NODAL * len(members), structure.free]
        sampled = [sample_slopes(bars, shapes, plane_normal, np.zeros(len(bars.lengths), bool)) for shapes in groups]
        parts = [MemberSoftening.of(slopes, np.ones_like(slopes.weights)) for slopes in sampled]
        owners = [np.repeat(one.members, part.internal[0].size) for one, part in zip(groups, parts, strict=True)]
        return _Bowing(
            ends=ends,
            nodal=block_diagonal([part.nodal for part in parts]) @ ends,
            nodal_member=np.concatenate([members[:0], *(np.repeat(shapes.members, 2 * NODAL) for shapes in groups)]),
            coupling=block_diagonal([part.coupling for part in parts]) @ ends,
            internal=np.concatenate([np.zeros(0), *(part.internal.ravel() for part in parts)]),
            internal_member=np.concatenate([members[:0], *owners]),
        )

    def softening(self, compression: Floats, of_strings: Sparse) -> Softening:
        nodal = (diagonal(compression[self.nodal_member]) @ self.ends).T @ self.nodal + of_strings
        forces = compression[self.internal_member]
        compressed = np.flatnonzero(forces * np.diff(self.coupling.indptr) + forces * np.abs(self.internal))
        coupling = diagonal(forces[compressed]) @ self.coupling[compressed]
        return Softening(sparse.csr_array(nodal), coupling, (forces * self.internal)[compressed])


def _chord_slopes(model: Model, structure: Structure, strings: Ints) -> Sparse:
    """Three rows per string whose squares sum to its sideways offset squared over its length."""
    chords = model.coordinates[strings[:, 1]] - model.coordinates[strings[:, 0]]
    lengths = np.linalg.norm(chords, axis=1)[:, None, None]
    require(lengths > 0, "string", "its ends coincide")
    across = (np.eye(3) - chords[:, :, None] * chords[:, None, :] / lengths**2) / np.sqrt(lengths)
    freedoms = (6 * strings[:, :, None] + np.arange(3)).reshape(-1, 6)
    return structure.rows_of(np.concatenate([-across, across], axis=2), freedoms)


def proof_margin(equilibrium: Equilibrium) -> float:
    """A test of definiteness cannot be sharper than the factorisation is accurate."""
    return min(max(_PROOF_MARGIN, EPSILON / equilibrium.softest), _WIDEST_MARGIN)


def _lowest_factor(equilibrium: Equilibrium, softening: Softening) -> float:
    largest = _largest_eigenvalue(equilibrium, softening)
    if largest <= 0:
        return np.inf
    upper = 1 / largest  # the estimate is never too low
    margin = proof_margin(equilibrium)
    if softening.leaves_stable(equilibrium.matrix, upper * (1 - margin)):
        return upper
    lower = upper / 2
    while not softening.leaves_stable(equilibrium.matrix, lower):
        if lower * largest < EPSILON:
            raise ConvergenceError
        lower, upper = lower / 2, lower
    while upper - lower > _SETTLED * upper:
        middle = (lower + upper) / 2
        lower, upper = (middle, upper) if softening.leaves_stable(equilibrium.matrix, middle) else (lower, middle)
    return lower


def _largest_eigenvalue(equilibrium: Equilibrium, softening: Softening) -> float:
    """Of Kg against K. The largest Ritz value needs no reorthogonalisation, so three vectors are enough."""
    size = len(equilibrium.scale)
    coupling, transposed = softening.coupling, softening.coupling.T
    load = scattered(size + len(softening.internal))
    load[:size] *= equilibrium.scale
    previous = np.zeros_like(load)
    diagonals: list[float] = []
    norms: list[float] = []
    estimate = 0.0
    for step in range(1, _MAX_STEPS + 1):
        motion = np.concatenate([_displace(equilibrium, load[:size]), load[size:]])
        norm = float(np.sqrt(max((motion * load).sum(), 0.0)))
        if norm <= _SETTLED * max([0.0, *diagonals]):
            break
        motion, load = motion / norm, load / norm
        nodal, internal = motion[:size], motion[size:]
        softened = np.concatenate(
            [softening.nodal @ nodal + transposed @ internal, coupling @ nodal + softening.internal * internal]
        )
        diagonals.append(float((motion * softened).sum()))
        norms.append(norm)
        load, previous = softened - diagonals[-1] * load - norm * previous, load
        if step % _LOOK_EVERY == 0:
            earlier, estimate = estimate, _largest_ritz_value(diagonals, norms)
            if estimate - earlier <= _SETTLED * estimate:
                break
    return _largest_ritz_value(diagonals, norms) if diagonals else 0.0


def _displace(equilibrium: Equilibrium, load: Floats) -> Floats:
    if equilibrium.well_conditioned:
        return equilibrium.solve_roughly(load)
    return equilibrium.solve(load[:, None])[0][:, 0]


def _largest_ritz_value(diagonals: list[float], norms: list[float]) -> float:
    return float(eigvalsh_tridiagonal(np.array(diagonals), np.array(norms[1:]))[-1])
