"""Tension-only and compression-only members, on the factorisation in which they all act.

A slack member is an acting one with a gap just wide enough to cancel its force. Gaps are measured times, and forces
over, the root of the member's stiffness, which frees their relation of units and stiffness contrasts.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from kingpost.fem.complementarity import find_gaps, is_regular
from kingpost.fem.equilibrium import Equilibrium
from kingpost.fem.errors import ConvergenceError
from kingpost.fem.matrices import diagonal, scattered
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.one_way_influence import ChainedInfluence, DenseInfluence
from kingpost.fem.one_way_slices import build_chain
from kingpost.fem.structure import Structure
from kingpost.records import record

_ZERO_FORCE = 1e-10  # of the largest force in the combination
_ACCEPTED_FORCE = 1e-9
_BLOCK = 16  # right-hand sides at a time, to bound the memory and stay in the processor's cache
_FEW = 128  # members up to which the whole influence matrix is quicker than a chain
_LARGEST_CHAIN_ERROR = 1e-8
_CORRECTIONS = 3


@record
class State:
    """One column per combination."""

    loads: Floats  # on the free freedoms
    displacements: Floats  # of the free freedoms
    forces: Floats  # of the strains
    largest_force: Floats


def slacken(structure: Structure, equilibrium: Equilibrium, state: State) -> Bools:
    """Correct in place a state in which all members act. Returns which do in the end (combinations, members)."""
    one_way = _OneWay(structure, equilibrium)
    active = np.ones((len(state.largest_force), len(structure.bars.lengths)), dtype=np.bool_)
    slack = one_way.settle(state)
    active[:, one_way.members] = ~slack.T
    carried = one_way.carried(state.forces)
    idle = slack | (carried <= _ZERO_FORCE * state.largest_force)
    state.forces[one_way.rows] = np.where(idle, 0.0, state.forces[one_way.rows])
    return active


class _OneWay:
    def __init__(self, structure: Structure, equilibrium: Equilibrium) -> None:
        self._structure = structure
        self._equilibrium = equilibrium
        self.members = np.flatnonzero(structure.bars.sense)
        self.rows = structure.axial_rows[self.members]
        self._sense = structure.bars.sense[self.members, None]
        self._root = np.sqrt(structure.stiffness[self.rows, None])

    def carried(self, forces: Floats) -> Floats:
        """The members' forces, positive in the sense that they can carry."""
        return self._sense * forces[self.rows]

    def settle(self, state: State) -> Bools:
        """Correct the state, and return which members are slack (members, combinations)."""
        closed_forces = self.carried(state.forces) / self._root
        tolerance = _ZERO_FORCE * state.largest_force / self._root
        slack = np.zeros(closed_forces.shape, dtype=np.bool_)
        pending = np.flatnonzero((closed_forces < -tolerance).any(axis=0))
        if len(pending) and len(self.rows) > _FEW:
            # Whatever rounding keeps the chain from settling is left to the whole matrix.
            with suppress(np.linalg.LinAlgError):
                if chain := self._chain():
                    for block in _blocks(pending):
                        pending = np.setdiff1d(pending, self._settle_on_chain(chain, state, slack, block))
        if not len(pending):
            return slack

        matrix = DenseInfluence(self._influence())
        widths = np.zeros(closed_forces.shape)
        for combination in pending:
            gaps = find_gaps(matrix, closed_forces[:, combination], tolerance[:, combination])
            slack[gaps.open, combination] = True
            if gaps.widths is not None:
                widths[:, combination] = gaps.widths
        for block in _blocks(pending):
            displacements, forces = self._respond_to(widths[:, block])
            state.displacements[:, block] += displacements
            state.forces[:, block] += forces

        for combination in np.flatnonzero(_wrong(self.carried(state.forces), slack, state.largest_force)):
            self._solve_without(slack[:, combination], state, int(combination))
        return slack

    def _chain(self) -> ChainedInfluence | None:
        """The influence matrix in linear time and memory, with its error measured on the structure itself."""
        free = self._structure.free
        strains = diagonal((self._sense * self._root)[:, 0]) @ self._structure.strains[self.rows][:, free]
        chain = build_chain(self._equilibrium.matrix, strains, free // 6)
        if chain is None:
            return None
        probes = scattered(len(self.rows), 2) + np.array([0.0, 0.5])
        exact = self.carried(self._respond_to(probes)[1]) / self._root
        misfit = np.abs(np.column_stack([chain.times(probe) for probe in probes.T]) - exact).max()
        error = max(4 * float(misfit), DenseInfluence.error)
        return replace(chain, error=error) if error <= _LARGEST_CHAIN_ERROR else None

    def _settle_on_chain(self, chain: ChainedInfluence, state: State, slack: Bools, block: Ints) -> Ints:
        """Settle what the chain can, and return those combinations.

        A chain is less accurate than the whole matrix, so it refuses nothing, and its answers count only once the
        structure itself confirms them.
        """
        closed, largest = self.carried(state.forces)[:, block], state.largest_force[block]
        widths, opened = np.zeros(closed.shape), np.zeros(closed.shape, dtype=np.bool_)
        root = self._root[:, 0]
        for column in range(len(block)):
            gaps = find_gaps(chain, closed[:, column] / root, _ZERO_FORCE * largest[column] / root)
            if gaps.widths is not None and is_regular(chain, gaps.open):
                widths[:, column], opened[gaps.open, column] = gaps.widths, True

        displacements, forces = self._respond_to(widths)
        for _ in range(_CORRECTIONS):
            left = np.where(opened, closed + self.carried(forces), 0.0)
            inexact = np.flatnonzero((np.abs(left) > _ZERO_FORCE * largest).any(axis=0))
            if not len(inexact):
                break
            for column in inexact.tolist():
                rows = np.flatnonzero(opened[:, column])
                widths[rows, column] -= chain.solve(rows, left[rows, column] / root[rows])
            displacements[:, inexact], forces[:, inexact] = self._respond_to(widths[:, inexact])

        overlapping = (widths * self._root < -_ACCEPTED_FORCE * largest).any(axis=0)
        right = ~_wrong(closed + self.carried(forces), opened, largest) & ~overlapping
        settled = block[right]
        state.displacements[:, settled] += displacements[:, right]
        state.forces[:, settled] += forces[:, right]
        slack[:, settled] = opened[:, right]
        return settled

    def _influence(self) -> Floats:
        """The force in each member from a unit gap in each."""
        gaps = np.eye(len(self.rows))
        columns = [self.carried(self._respond_to(gaps[:, block])[1]) for block in _blocks(np.arange(len(gaps)))]
        matrix = np.hstack(columns) / self._root
        return (matrix + matrix.T) / 2

    def _respond_to(self, widths: Floats) -> tuple[Floats, Floats]:
        prestress = np.zeros((len(self._structure.stiffness), widths.shape[1]))
        prestress[self.rows] = self._sense * self._root * widths
        return self._equilibrium.solve(np.zeros((len(self._structure.free), widths.shape[1])), prestress)

    def _solve_without(self, slack: Bools, state: State, combination: int) -> None:
        """What remains is a mechanism, which this names, or so soft that it needs a factorisation of its own."""
        stiffness = self._structure.stiffness.copy()
        stiffness[self.rows[slack]] = 0
        column = slice(combination, combination + 1)
        displacements, forces = Equilibrium(self._structure, stiffness, combination).solve(state.loads[:, column])
        strains = self._structure.strains[:, self._structure.free] @ displacements
        if_acting = self.carried(strains) * self._root**2
        violation = np.where(slack[:, None], if_acting, -self.carried(forces))
        if violation.max() > _ACCEPTED_FORCE * state.largest_force[combination]:
            raise ConvergenceError(combination)
        state.displacements[:, column], state.forces[:, column] = displacements, forces


def _wrong(carried: Floats, slack: Bools, largest_force: Floats) -> Bools:
    """The combinations in which a slack member has a force, or an acting one a force that it cannot carry."""
    accepted = np.where(slack, np.abs(carried), -carried) <= _ACCEPTED_FORCE * largest_force
    return np.asarray(~accepted.all(axis=0))


def _blocks(indices: Ints) -> list[Ints]:
    return [indices[first : first + _BLOCK] for first in range(0, len(indices), _BLOCK)]
