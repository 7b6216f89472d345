"""Whether a structure can move without strain. That is a matter of geometry, so the stiffnesses are left out."""

import numpy as np

from kingpost.fem.errors import MechanismError
from kingpost.fem.matrices import diagonal, least_strained
from kingpost.fem.model import DIRECTIONS, Floats
from kingpost.fem.structure import Structure

_UNSTRAINED = 1e-7  # strain per motion, both as lengths
_NEGLIGIBLE = 1e-6  # of the largest motion


def refuse_mechanism(structure: Structure, stiffness: Floats, combination: int | None) -> None:
    """Raise a MechanismError if some motion strains none of the rows that have a stiffness."""
    strains = structure.strains[np.flatnonzero(stiffness)] @ diagonal(1 / structure.levers)
    strains = diagonal(1 / np.sqrt(strains.power(2).sum(axis=1))) @ strains
    motions, strain = least_strained(strains[:, structure.free], 1)
    if strain[0] < _UNSTRAINED:
        motion = np.zeros(strains.shape[1])
        motion[structure.free] = motions[:, 0]
        raise mechanism_error(structure.in_global_axes(motion), combination)


def mechanism_error(motion: Floats, combination: int | None) -> MechanismError:
    """Name the largest translation of a motion, or its largest rotation if it has none; the first among equals."""
    amounts = np.abs(motion).reshape(-1, 6)
    if amounts[:, :3].max() > _NEGLIGIBLE * amounts.max():
        amounts[:, 3:] = 0
    node, direction = np.argwhere(amounts >= (1 - _NEGLIGIBLE) * amounts.max())[0]
    return MechanismError(int(node), DIRECTIONS[direction], combination=combination)
