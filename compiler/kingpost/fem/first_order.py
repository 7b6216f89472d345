"""First-order analysis of all combinations on one factorisation."""

import numpy as np

from kingpost.fem.balance import RESTRAINT_SHARE
from kingpost.fem.bars import build_bars
from kingpost.fem.bending import Bending
from kingpost.fem.equilibrium import Equilibrium
from kingpost.fem.errors import ConvergenceError
from kingpost.fem.matrices import combine
from kingpost.fem.member_loads import distribute
from kingpost.fem.model import Bools, Floats, Loads, Model
from kingpost.fem.one_way import State, slacken
from kingpost.fem.problem import Problem, pose
from kingpost.fem.refinement import needed_fineness, refine
from kingpost.fem.shapes import build_shapes
from kingpost.fem.solution import Solution
from kingpost.fem.structure import Structure, assemble_structure
from kingpost.fem.validation import check_loads, check_model

_ACCEPTED_FORCE = 1e-8  # of the largest force


def solve(model: Model, loads: Loads, factors: Floats) -> Solution:
    """Analyse each row of `factors` (combinations, cases).

    Raises MechanismError or ConvergenceError if there is no answer, and ValueError for malformed input.
    """
    factors = np.array(factors, dtype=np.float64)
    check_loads(model, loads, factors)
    check_model(model)
    bars = build_bars(model)
    member_loads, shapes = distribute(bars, loads), []
    if len(bars.bedded):
        member_loads = member_loads.on(*refine(member_loads.segments, needed_fineness(bars, member_loads.segments)))
        shapes = build_shapes(bars, member_loads.segments, bars.bedded)
    structure = assemble_structure(model, bars, shapes)
    problem = pose(model, loads, factors, structure, member_loads, shapes)
    return _answer(problem, Equilibrium(structure, structure.stiffness))


def solve_again(
    model: Model, structure: Structure, equilibrium: Equilibrium, loads: Loads, factors: Floats
) -> Solution:
    """As `solve`, for a model that is already assembled and factorised."""
    if len(structure.bars.bedded):  # its stiffness depends on where the loads cut it
        return solve(model, loads, factors)
    check_loads(model, loads, factors)
    return _answer(pose(model, loads, factors, structure, distribute(structure.bars, loads), []), equilibrium)


def _answer(problem: Problem, equilibrium: Equilibrium) -> Solution:
    model, structure, factors = problem.model, problem.structure, problem.factors
    state = _superpose(problem, equilibrium)
    active = slacken(structure, equilibrium, state)

    displacements = np.zeros((model.held.size, len(factors)))
    if problem.imposed is not None:
        displacements = combine(factors, problem.imposed.displacements.T).T
        _keep_prestress(structure, state, active, combine(factors, problem.imposed.forces.T).T)
    displacements[structure.free] = state.displacements
    start_forces = problem.start_forces(displacements, state.forces)
    return problem.solution(displacements, state.forces, active, start_forces, _bending(problem, displacements))


def _superpose(problem: Problem, equilibrium: Equilibrium) -> State:
    """The combinations with all members acting."""
    structure, factors = problem.structure, problem.factors
    loads = problem.nodal_loads[structure.free]
    displacements, forces = _solve(equilibrium, loads, None if problem.imposed is None else problem.imposed.forces)
    largest_load = np.abs(problem.nodal_loads / structure.levers[:, None]).max(axis=0)
    largest_force = np.maximum(largest_load, equilibrium.largest_force(loads, forces))
    return State(
        loads=combine(factors, loads.T.copy()).T,
        displacements=combine(factors, displacements.T.copy()).T,
        forces=combine(factors, forces.T.copy()).T,
        largest_force=combine(np.abs(factors), largest_force[:, None])[:, 0] + RESTRAINT_SHARE * problem.restraint,
    )


def _solve(equilibrium: Equilibrium, loads: Floats, prestress: Floats | None) -> tuple[Floats, Floats]:
    displacements, forces = equilibrium.solve(loads, prestress)
    if prestress is None:
        return displacements, forces
    # The prestress of a stiff member can dwarf the forces that remain, so these get a pass of their own.
    correction, forces = equilibrium.solve(loads, forces)
    return displacements + correction, forces


def _keep_prestress(structure: Structure, state: State, active: Bools, prestress: Floats) -> None:
    """Where slack members leave a very soft structure, it has been solved anew under its loads alone."""
    strains, rows, sense = structure.strains[:, structure.free], structure.axial_rows, structure.bars.sense
    for combination in np.flatnonzero(~active.all(axis=1) & prestress.any(axis=0)):
        acting = np.ones(len(structure.stiffness))
        acting[rows] = active[combination]
        column, tolerance = slice(combination, combination + 1), _ACCEPTED_FORCE * state.largest_force[combination]
        if_acting = structure.stiffness * (strains @ state.displacements[:, combination]) + prestress[:, combination]
        if np.abs(acting * if_acting - state.forces[:, combination]).max() > tolerance:
            equilibrium = Equilibrium(structure, acting * structure.stiffness, int(combination))
            solved = _solve(equilibrium, state.loads[:, column], acting[:, None] * prestress[:, column])
            state.displacements[:, column], state.forces[:, column] = solved
            if_acting = structure.stiffness * (strains @ solved[0][:, 0]) + prestress[:, combination]
        wrong = sense * np.where(active[combination], -state.forces[rows, combination], if_acting[rows])
        if wrong.max() > tolerance:
            raise ConvergenceError(int(combination))


def _bending(problem: Problem, displacements: Floats) -> Bending | None:
    if not problem.shapes:
        return None
    polynomials = []
    for shapes, held in zip(problem.shapes, problem.held_amplitudes, strict=True):
        ends = problem.nodal_amplitudes(shapes, displacements)
        found = shapes.polynomials(np.concatenate([ends, combine(problem.factors, held.mT).mT], axis=2))
        polynomials.append(found.reshape(*found.shape[:3], shapes.segments.size))
    return Bending(
        np.concatenate([shapes.segments.ravel() for shapes in problem.shapes]), np.concatenate(polynomials, -1)
    )
