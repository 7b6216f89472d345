"""The lowest linear buckling factor: estimated by Lanczos iteration, then proved lowest by a test of definiteness."""

import numpy as np
from scipy.linalg.lapack import dsterf

from kingpost.fem.compression import UnitSoftening
from kingpost.fem.equilibrium import EPSILON, Equilibrium
from kingpost.fem.errors import ConvergenceError
from kingpost.fem.matrices import Sparse, scattered
from kingpost.fem.model import Bools, Floats, Ints, Model
from kingpost.fem.structure import build_structure
from kingpost.fem.validation import check_plane_normal, not_negative, require, within

_PROOF_MARGIN = 1e-4  # no factor lies further than this below the one returned
_WIDEST_MARGIN = 0.1
_SETTLED = 1e-7  # change of the estimate between two looks
_LOOK_EVERY = 4
_MAX_STEPS = 200
_VALUES_AT_A_TIME = 100_000  # in one block of vectors: few enough to stay in the processor's cache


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
    softening = UnitSoftening.of(model, structure, np.flatnonzero(bowing), strings, plane_normal)
    forces = np.hstack([compression, string_compression])

    alike: dict[bytes, list[int]] = {}
    for combination in np.flatnonzero(compression[:, bowing].any(axis=1) | string_compression.any(axis=1)):
        alike.setdefault(stiffness_share[combination].tobytes(), []).append(int(combination))
    factors = np.full(len(compression), np.inf)
    for group in alike.values():
        share = stiffness_share[group[0]]
        stiffness = structure.stiffness.copy()
        stiffness[structure.axial_rows] *= share
        equilibrium = Equilibrium(structure, stiffness, None if np.all(share == 1) else group[0])
        matrix, margin = softening.in_order(equilibrium.matrix), proof_margin(equilibrium)
        width = max(1, _VALUES_AT_A_TIME // max(1, len(structure.free) + len(softening.internal)))
        for batch in np.array_split(group, -(-len(group) // width)):
            estimates = _largest_eigenvalues(equilibrium, softening, forces[batch].T)
            for index, largest in zip(batch, estimates.tolist(), strict=True):
                factors[index] = _lowest_factor(matrix, softening, forces[index], largest, margin)
    return factors


def proof_margin(equilibrium: Equilibrium) -> float:
    """A test of definiteness cannot be sharper than the factorisation is accurate."""
    return min(max(_PROOF_MARGIN, EPSILON / equilibrium.softest), _WIDEST_MARGIN)


def _lowest_factor(matrix: Sparse, softening: UnitSoftening, forces: Floats, largest: float, margin: float) -> float:
    if largest <= 0:
        return np.inf
    upper = 1 / largest  # the estimate is never too low
    if softening.leaves_stable(matrix, upper * (1 - margin) * forces):
        return upper
    lower = upper / 2
    while not softening.leaves_stable(matrix, lower * forces):
        if lower * largest < EPSILON:
            raise ConvergenceError
        lower, upper = lower / 2, lower
    while upper - lower > _SETTLED * upper:
        middle = (lower + upper) / 2
        lower, upper = (middle, upper) if softening.leaves_stable(matrix, middle * forces) else (lower, middle)
    return lower


def _largest_eigenvalues(equilibrium: Equilibrium, softening: UnitSoftening, forces: Floats) -> Floats:
    """Of Kg against K, for each column of forces. The iterations only run side by side: each stops by itself.

    The largest Ritz value needs no reorthogonalisation, so three vectors are enough.
    """
    size, count = len(equilibrium.scale), forces.shape[1]
    start, moving = scattered(size + len(softening.internal)), softening.moving(forces)
    inside = np.where(moving, start[size + moving.cumsum(axis=0) - 1], 0.0)
    load = np.vstack([np.tile((start[:size] * equilibrium.scale)[:, None], count), inside])
    previous = np.zeros_like(load)
    diagonals, norms = np.zeros((2, _MAX_STEPS, count))
    steps, estimates = np.zeros(count, dtype=np.intp), np.zeros(count)
    running, settled = np.arange(count), np.zeros(count, dtype=np.bool_)
    for step in range(_MAX_STEPS):
        motion = np.vstack([_displace(equilibrium, load[:size]), load[size:]])
        norm = np.sqrt(np.maximum(np.einsum("ik,ik->k", motion, load), 0.0))
        going = ~(settled[running] | (norm <= _SETTLED * diagonals[:step, running].max(axis=0, initial=0.0)))
        if not going.any():
            break
        if not going.all():
            running, norm = running[going], norm[going]
            forces, motion, load, previous = (one.compress(going, axis=1) for one in (forces, motion, load, previous))
        motion /= norm
        load /= norm
        softened = softening.times(forces, motion)
        diagonals[step, running], norms[step, running] = np.einsum("ik,ik->k", motion, softened), norm
        steps[running] += 1
        softened -= diagonals[step, running] * load
        softened -= norm * previous
        load, previous = softened, load
        if (step + 1) % _LOOK_EVERY == 0:
            latest = _largest_ritz_values(diagonals, norms, steps, running)
            settled[running], estimates[running] = latest - estimates[running] <= _SETTLED * latest, latest
            if settled[running].all():
                break
    unsettled = np.flatnonzero(~settled & (steps > 0))
    estimates[unsettled] = _largest_ritz_values(diagonals, norms, steps, unsettled)
    return estimates


def _displace(equilibrium: Equilibrium, loads: Floats) -> Floats:
    return equilibrium.solve_roughly(loads) if equilibrium.well_conditioned else equilibrium.solve(loads)[0]


def _largest_ritz_values(diagonals: Floats, norms: Floats, steps: Ints, columns: Ints) -> Floats:
    values: Floats = diagonals[0, columns]
    for place, (column, size) in enumerate(zip(columns.tolist(), steps[columns].tolist(), strict=True)):
        if size > 1:
            rising, failed = dsterf(diagonals[:size, column], norms[1:size, column])
            if failed:
                raise ConvergenceError
            values[place] = rising[-1]
    return values
