"""One factorisation of the stiffness matrix, and solutions on it that are in equilibrium to rounding."""

import numpy as np

from kingpost.fem.errors import ConvergenceError
from kingpost.fem.matrices import diagonal, factorise, scattered
from kingpost.fem.mechanisms import refuse_mechanism
from kingpost.fem.model import Floats
from kingpost.fem.structure import Structure, nodal_stiffness

EPSILON = float(np.finfo(np.float64).eps)

_CLEARLY_STABLE = 1e-11  # lowest eigenvalue of the scaled matrix; rounding gives a mechanism about 1e-16
_BALANCED = 1e-13  # residual, of the largest force
_TOLERABLE_NOISE = 1e-4  # of the largest force
_MAX_REFINEMENTS = 60


class Equilibrium:
    """A stable structure with the given stiffness of each strain. Vectors are columns over the free freedoms."""

    def __init__(self, structure: Structure, stiffness: Floats, combination: int | None = None) -> None:
        self._combination = combination
        self._stiffness = stiffness[:, None]
        self._strains = structure.strains[:, structure.free]
        self._gather = self._strains.T.tocsr()
        self._gather_magnitudes = abs(self._gather)
        self._levers = structure.levers[structure.free, None]
        self.matrix = self._gather @ diagonal(stiffness) @ self._strains
        self.scale = np.sqrt(nodal_stiffness(structure.strains, stiffness)[structure.free])
        self._factor = factorise(self.matrix) if len(structure.free) else None
        self.softest = self._lowest_eigenvalue() if len(structure.free) else 1.0
        if not self.well_conditioned:
            refuse_mechanism(structure, stiffness, combination)
        if self.softest == 0:
            raise ConvergenceError(combination)

    @property
    def well_conditioned(self) -> bool:
        return self.softest > _CLEARLY_STABLE

    def solve_roughly(self, loads: Floats) -> Floats:
        """Displacements with a relative error of about EPSILON / softest."""
        return loads.copy() if self._factor is None else self._factor.solve(loads)

    def solve(self, loads: Floats, prestress: Floats | None = None) -> tuple[Floats, Floats]:
        """Displacements and the force of each strain. `prestress` is those forces with all nodes held."""
        displacements, forces, scale = self._refine(loads, prestress)
        if not self.well_conditioned:
            self._refuse_noise(displacements, scale)
        return displacements, forces

    def largest_force(self, loads: Floats, forces: Floats) -> Floats:
        """For each column, the most that meets at any freedom: the yardstick for what counts as zero."""
        meeting = np.abs(loads) + self._gather_magnitudes @ np.abs(forces)
        largest: Floats = (meeting / self._levers).max(axis=0, initial=0.0)
        return largest

    def _refine(self, loads: Floats, prestress: Floats | None) -> tuple[Floats, Floats, Floats]:
        # The forces are summed from the corrections. Taken from the final displacements, they would lose as many
        # digits as a stiff member moves further than it deforms.
        displacements = np.zeros_like(loads)
        forces = np.zeros((len(self._stiffness), loads.shape[1])) if prestress is None else prestress.copy()
        if prestress is None:
            residual, given = loads, (np.abs(loads) / self._levers).max(axis=0, initial=0.0)
        else:
            residual, given = loads - self._gather @ forces, self.largest_force(loads, forces)
        for _ in range(_MAX_REFINEMENTS):
            correction = self.solve_roughly(residual)
            displacements += correction
            forces += self._stiffness * (self._strains @ correction)
            residual = loads - self._gather @ forces
            scale = np.maximum(given, self.largest_force(loads, forces))
            if np.all(np.abs(residual) <= _BALANCED * scale * self._levers):
                return displacements, forces, scale
            if not np.all(scale * EPSILON <= given):
                break
        raise ConvergenceError(self._combination)

    def _refuse_noise(self, displacements: Floats, scale: Floats) -> None:
        """Rounding acts as a misfit. A very stiff, redundant part on a soft base turns that into balanced forces."""
        misfit = EPSILON * (self._gather_magnitudes.T @ np.abs(displacements)) * scattered(len(self._stiffness), 1)
        unloaded = np.zeros_like(displacements)
        _, noise, _ = self._refine(unloaded, self._stiffness * misfit)
        if np.any(self.largest_force(unloaded, noise) > _TOLERABLE_NOISE * scale):
            raise ConvergenceError(self._combination)

    def _lowest_eigenvalue(self) -> float:
        """Of the matrix scaled by its nodal stiffnesses, in order of magnitude, by inverse iteration."""
        if self._factor is None:
            return 0.0
        motion, growth = scattered(len(self.scale)), 1.0
        for _ in range(3):
            motion = self.scale * self._factor.solve(self.scale * motion / np.abs(motion).max())
            growth = float(np.abs(motion).max())
            if not growth < EPSILON**-2:
                return 0.0
        return 1 / growth
