"""Equilibrium of the nodes in one combination under a given geometric stiffness, with its one-way members."""

import numpy as np

from kingpost.fem.errors import ConvergenceError
from kingpost.fem.gaps import stable_gaps
from kingpost.fem.matrices import Solver, Sparse, definite_solver, diagonal
from kingpost.fem.model import Bools, Floats
from kingpost.fem.structure import Structure

# All of the largest force.
_BALANCED = 1e-11
_NEARLY_BALANCED = 1e-8  # enough where rounding allows no better
_NUDGE = 1e-8
_WRONG_FORCE = 1e-7

_WORTH_KEEPING = 0.03  # the reduction of the residual per step that an earlier factorisation must still achieve
_MAX_REFINEMENTS = 60
_BLOCK = 64  # right-hand sides at a time, to bound the memory


class UnstableError(Exception):
    """There is no stable equilibrium under these axial forces."""


class Linkage:
    """What all combinations share. The geometric stiffness is ends' W ends, for a block-diagonal W."""

    def __init__(self, structure: Structure, ends: Sparse) -> None:
        self.structure, self.ends = structure, ends
        self.strains, self.free_ends = structure.strains[:, structure.free], ends[:, structure.free]
        self.gather, self.gather_ends = self.strains.T.tocsr(), self.free_ends.T.tocsr()
        self.gather_magnitudes = abs(self.gather)
        self.levers = structure.levers[structure.free]
        self.one_way = np.flatnonzero(structure.bars.sense)
        self.rows, self.sense = structure.axial_rows[self.one_way], structure.bars.sense[self.one_way]
        self._all_acting = self.gather @ diagonal(structure.stiffness) @ self.strains

    def factorise(self, geometric: Sparse, acting: Floats) -> Solver | None:
        elastic = self._all_acting
        if not acting.all():
            elastic = self.gather @ (diagonal(acting * self.structure.stiffness) @ self.strains)
        # The matrix is symmetric, so its transpose is itself in the format that the factorisation takes.
        return definite_solver((elastic + self.gather_ends @ (geometric @ self.free_ends)).T)


class Tangent:
    """The state is corrected and never recomputed, so that very stiff members keep the accuracy of their forces."""

    def __init__(
        self, linkage: Linkage, combination: int, loads: Floats, settled: Floats, prestress: Floats, least_force: float
    ) -> None:
        """`loads` and the `settled` displacements cover all freedoms. `least_force` bounds the yardstick from below."""
        self._linkage, self._combination = linkage, combination
        self._loads = loads[linkage.structure.free]
        self._least_force = max(least_force, float(np.abs(loads / linkage.structure.levers).max()))
        self._if_acting = prestress.copy()
        self._acting = np.ones(len(prestress))
        self._solver: Solver | None = None
        self._searched = not len(linkage.one_way)
        self.displacements = settled.copy()
        self.largest_force = self._least_force
        self.proved_stable = False  # under the latest geometric stiffness

    @property
    def slack(self) -> Bools:
        """Among the one-way members."""
        slack: Bools = self._acting[self._linkage.rows] == 0
        return slack

    @property
    def forces(self) -> Floats:
        """Of the strains."""
        forces, rows = self._acting * self._if_acting, self._linkage.rows
        forces[rows] *= self._linkage.sense * forces[rows] > _NUDGE * self.largest_force
        return forces

    def settle(self, geometric: Sparse, end_forces: Floats, *, prove: bool = False) -> None:
        """`end_forces` are those of the geometric stiffness while the nodes are at rest. Raises UnstableError."""
        self.proved_stable = False
        if prove:
            self._solver = None
        loads = self._loads - self._linkage.gather_ends @ end_forces
        if self._searched and self._balance(geometric, loads) and self._members_agree():
            return
        if not len(self._linkage.one_way):
            raise UnstableError
        previous, self._searched = self.slack, False
        self._switch(np.zeros_like(previous))
        if not self._balance(geometric, loads):
            self._switch(previous)
            raise UnstableError
        self._switch(self._find_slack(geometric, previous))
        if not self._balance(geometric, loads):
            raise UnstableError
        if not self._members_agree():
            raise ConvergenceError(self._combination)
        self._searched = True

    def _switch(self, slack: Bools) -> None:
        self._acting[self._linkage.rows], self._solver = ~slack, None

    def _members_agree(self) -> bool:
        carried = self._linkage.sense * self._if_acting[self._linkage.rows]
        return bool(np.all(np.where(self.slack, carried, -carried) <= _WRONG_FORCE * self.largest_force))

    def _balance(self, geometric: Sparse, loads: Floats) -> bool:
        """False if the matrix turns out not to be positive definite."""
        linkage, structure = self._linkage, self._linkage.structure
        error, fresh = np.inf, False
        for _ in range(_MAX_REFINEMENTS):
            forces = self._acting * self._if_acting
            swaying = linkage.gather_ends @ (geometric @ (linkage.ends @ self.displacements))
            residual = loads - linkage.gather @ forces - swaying
            meeting = (np.abs(loads) + linkage.gather_magnitudes @ np.abs(forces)) / linkage.levers
            self.largest_force = float(meeting.max(initial=self._least_force))
            earlier, error = error, float(np.abs(residual / linkage.levers).max(initial=0.0))
            enough = (_NEARLY_BALANCED if fresh and error > earlier / 2 else _BALANCED) * self.largest_force
            if self._solver is None or (not fresh and error > max(enough, _WORTH_KEEPING * earlier)):
                self._solver, fresh = linkage.factorise(geometric, self._acting), True
            if self._solver is None:
                return False
            if error <= enough:
                self.proved_stable = fresh
                return True
            correction = self._solver(residual)
            self.displacements[structure.free] += correction
            self._if_acting += structure.stiffness * (linkage.strains @ correction)
        raise ConvergenceError(self._combination)

    def _find_slack(self, geometric: Sparse, previous: Bools) -> Bools:
        """From the state in which all act. Gaps are measured times, and forces over, the root of the stiffness."""
        linkage, solver = self._linkage, self._solver
        assert solver is not None
        stiffness, rows = linkage.structure.stiffness[:, None], linkage.rows
        root = np.sqrt(stiffness[rows, 0])
        closed, nudge = linkage.sense * self._if_acting[rows] / root, _NUDGE * self.largest_force / root
        if np.all(closed >= nudge):
            return np.zeros_like(previous)
        matrix = np.zeros((len(rows), len(rows)))
        for first in range(0, len(rows), _BLOCK):
            block = np.arange(first, min(first + _BLOCK, len(rows)))
            forces = np.zeros((len(stiffness), len(block)))
            forces[rows[block], block - first] = (linkage.sense * root)[block]
            motion = -solver(linkage.gather @ forces)
            forces += stiffness * (linkage.strains @ motion)
            # One refinement, so that rounding does not decide whether a mechanism is stable.
            residual = linkage.gather @ forces + linkage.gather_ends @ (geometric @ (linkage.free_ends @ motion))
            forces -= stiffness * (linkage.strains @ solver(residual))
            matrix[:, block] = forces[rows] * (linkage.sense / root)[:, None]
        slack = stable_gaps((matrix + matrix.T) / 2, closed, nudge, previous)
        if slack is None:
            self._switch(previous)
            raise UnstableError
        return slack
