"""The lowest linear buckling factor: estimated by Lanczos iteration, then proved lowest by a test of definiteness."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import eigvalsh_tridiagonal

from kingpost.fem.bowing import Bowing, build_bowing
from kingpost.fem.equilibrium import EPSILON, Equilibrium
from kingpost.fem.errors import ConvergenceError
from kingpost.fem.matrices import Sparse, diagonal, is_positive_definite, scattered, stack_rows
from kingpost.fem.model import Bools, Floats, Ints, Model
from kingpost.fem.structure import Structure, build_structure
from kingpost.fem.validation import not_negative, require, within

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
    structure = build_structure(model)
    strings = np.asarray(strings, dtype=np.intp).reshape(-1, 2)
    require(within(strings, len(model.coordinates)), "string", "unknown node")
    for values in (compression, stiffness_share, string_compression):
        require(not_negative(values), "combination", "compressions and shares must be finite and not negative")
    shapes = _Shapes.of(structure, build_bowing(structure.bars, plane_normal), np.flatnonzero(bowing))
    chords = _chord_slopes(model, strings)[:, structure.free]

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
class _Softening:
    """The geometric stiffness of one combination, by nodal and internal freedoms."""

    nodal: Sparse
    coupling: Sparse  # (internal, nodal)
    internal: Floats  # diagonal

    def leaves_stable(self, stiffness: Sparse, factor: float) -> bool:
        """Whether K - factor Kg is positive definite, with the internal freedoms eliminated first."""
        remaining = 1 - factor * self.internal
        if np.any(remaining <= 0):
            return False
        condensed = self.coupling.T @ (diagonal(factor**2 / remaining) @ self.coupling)
        return is_positive_definite(stiffness - factor * self.nodal - condensed)


@dataclass(frozen=True)
class _Shapes:
    """The bowing members' geometric stiffness per unit compression, twelve rows for each."""

    members: Ints
    ends: Sparse  # picks their freedoms from the free ones
    nodal: Sparse
    coupling: Sparse
    internal: Floats

    @staticmethod
    def of(structure: Structure, bowing: Bowing, members: Ints) -> "_Shapes":
        def rows(blocks: Floats) -> Sparse:
            return stack_rows(blocks, structure.bars.freedoms[members], structure.strains.shape[1])[:, structure.free]

        ends = rows(np.tile(np.eye(12), (len(members), 1, 1)))
        internal = bowing.internal[members].ravel()
        return _Shapes(members, ends, rows(bowing.nodal[members]), rows(bowing.coupling[members]), internal)

    def softening(self, compression: Floats, of_strings: Sparse) -> _Softening:
        forces = np.repeat(compression[self.members], 12)
        compressed = np.flatnonzero(forces)
        scale = diagonal(forces[compressed])
        nodal = (scale @ self.ends[compressed]).T @ self.nodal[compressed] + of_strings
        coupling = scale @ self.coupling[compressed]
        return _Softening(sparse.csr_array(nodal), coupling, (forces * self.internal)[compressed])


def _chord_slopes(model: Model, strings: Ints) -> Sparse:
    """Three rows per string whose squares sum to its sideways offset squared over its length."""
    chords = model.coordinates[strings[:, 1]] - model.coordinates[strings[:, 0]]
    lengths = np.linalg.norm(chords, axis=1)[:, None, None]
    require(lengths > 0, "string", "its ends coincide")
    across = (np.eye(3) - chords[:, :, None] * chords[:, None, :] / lengths**2) / np.sqrt(lengths)
    freedoms = (6 * strings[:, :, None] + np.arange(3)).reshape(-1, 6)
    return stack_rows(np.concatenate([-across, across], axis=2), freedoms, model.held.size)


def _lowest_factor(equilibrium: Equilibrium, softening: _Softening) -> float:
    largest = _largest_eigenvalue(equilibrium, softening)
    if largest <= 0:
        return np.inf
    # The estimate is never too low. The test of definiteness cannot be sharper than the factorisation is accurate.
    upper = 1 / largest
    margin = min(max(_PROOF_MARGIN, EPSILON / equilibrium.softest), _WIDEST_MARGIN)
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


def _largest_eigenvalue(equilibrium: Equilibrium, softening: _Softening) -> float:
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
