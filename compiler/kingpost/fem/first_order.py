"""First-order analysis of all combinations on one factorisation."""

import numpy as np

from kingpost.fem.balance import check_balance
from kingpost.fem.bars import N
from kingpost.fem.equilibrium import Equilibrium
from kingpost.fem.matrices import combine
from kingpost.fem.member_loads import distribute, fixed_end_forces
from kingpost.fem.model import Floats, Loads, Model
from kingpost.fem.nodal_loads import gather_loads
from kingpost.fem.one_way import State, slacken
from kingpost.fem.solution import Solution
from kingpost.fem.structure import Structure, build_structure
from kingpost.fem.validation import check_loads


def solve(model: Model, loads: Loads, factors: Floats) -> Solution:
    """Analyse each row of `factors` (combinations, cases).

    Raises MechanismError or ConvergenceError if there is no answer, and ValueError for malformed input.
    """
    factors = np.array(factors, dtype=np.float64)
    check_loads(model, loads, factors)
    structure = build_structure(model)
    equilibrium = Equilibrium(structure, structure.stiffness)
    bars, count = structure.bars, len(factors)

    member_loads = distribute(bars, loads)
    fixed_start, fixed_end = fixed_end_forces(bars, member_loads)
    nodal_loads = gather_loads(structure, loads, factors, fixed_start, fixed_end)
    state = _superpose(structure, equilibrium, nodal_loads, factors)
    active = slacken(structure, equilibrium, state)

    # The nodes have taken the axial loads of one-way members, whose N therefore stays constant.
    one_way = bars.sense != 0
    fixed_start[one_way, :, N] = 0
    state_forces = state.forces[structure.member_rows].reshape(len(bars.lengths), 6, count)
    start_forces = combine(factors, fixed_start) + np.einsum("msc,msf->mcf", state_forces, bars.states)

    displacements = np.zeros((model.held.size, count))
    displacements[structure.free] = state.displacements
    displacements = structure.free_rotations.removed_from(displacements)
    reactions = _reactions(structure, state.forces, combine(factors, nodal_loads.T)).reshape(count, *model.held.shape)
    balance = check_balance(model, loads, factors, reactions, structure.size)
    panel_forces = state.forces[structure.panel_rows].T.reshape(count, *structure.membranes.stiffness.shape)
    return Solution(
        displacements=displacements.T.reshape(count, *model.held.shape),
        reactions=reactions,
        active=active,
        applied=balance.applied,
        reacted=balance.reacted,
        imbalance=balance.imbalance,
        panel_forces=structure.membranes.centre_forces(panel_forces),
        _bars=bars,
        _loads=member_loads.without_axial(one_way),
        _factors=factors,
        _start_forces=start_forces,
    )


def _superpose(structure: Structure, equilibrium: Equilibrium, nodal_loads: Floats, factors: Floats) -> State:
    """The combinations with all members acting."""
    loads = nodal_loads[structure.free]
    displacements, forces = equilibrium.solve(loads)
    largest_load = np.abs(nodal_loads / structure.levers[:, None]).max(axis=0)
    largest_force = np.maximum(largest_load, equilibrium.largest_force(loads, forces))
    return State(
        loads=combine(factors, loads.T.copy()).T,
        displacements=combine(factors, displacements.T.copy()).T,
        forces=combine(factors, forces.T.copy()).T,
        largest_force=combine(np.abs(factors), largest_force[:, None])[:, 0],
    )


def _reactions(structure: Structure, forces: Floats, loads: Floats) -> Floats:
    """(combinations, freedoms)"""
    reactions: Floats = (structure.strains.T @ forces).T - loads
    reactions[:, structure.free] = 0
    reactions[:, structure.sprung] = -forces[structure.spring_rows].T
    return reactions
