"""The problem in PyNiteFEA, with its sparse solver and without its optional stability check."""

import numpy as np
from Pynite import FEModel3D

from kingpost import fem
from tests.benchmarks.hall import Problem

ACTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
# From the forces that the nodes exert on a member, in its local axes, to Kingpost's internal forces.
SIGNS = np.array([[-1, 1, 1, -1, 1, -1], [1, -1, -1, 1, -1, 1]])
PIN_ENDED = [False, False, False, True, True, True, False, False, False, False, True, True]


def prepare(problem: Problem):
    """A brace that PyNite has switched off gets NaN for its forces."""
    model = FEModel3D()
    _define_structure(model, problem)
    _define_loads(model, problem)

    def analyse() -> fem.Floats:
        model.analyze(sparse=True, check_stability=False)
        forces = np.full((len(problem.factors), len(model.members), 2, 6), np.nan)
        for index, member in enumerate(model.members.values()):
            for combination, name in enumerate(model.load_combos):
                if member.active[name]:
                    forces[combination, index] = np.reshape(member.f(name), (2, 6)) * SIGNS
        return forces

    return analyse


def _define_structure(model: FEModel3D, problem: Problem) -> None:
    members = problem.model.members
    for index, (position, held) in enumerate(zip(problem.model.coordinates, problem.model.held, strict=True)):
        model.add_node(f"n{index}", *position.tolist())
        model.def_support(f"n{index}", *held.tolist())
    for index, (brace, axes) in enumerate(zip(problem.braces.tolist(), problem.axes, strict=True)):
        name = f"m{index}"
        model.add_material(name, members.E[index], members.G[index], 0.3, 0)
        model.add_section(name, members.A[index], members.Iy[index], members.Iz[index], members.J[index])
        model.add_member(name, *(f"n{node}" for node in members.nodes[index]), name, name, tension_only=brace)
        model.def_releases(name, *(PIN_ENDED if brace else members.releases[index].ravel().tolist()))
        # PyNite takes Y as up, so its sections are turned to match.
        _, y, z = np.asarray(model.members[name].T())[:3, :3]
        model.members[name].rotation = np.degrees(np.arctan2(axes[1] @ z, axes[1] @ y))


def _define_loads(model: FEModel3D, problem: Problem) -> None:
    nodal, line = problem.loads.nodal, problem.loads.line
    for case, node, values in zip(nodal.case, nodal.node, nodal.values, strict=True):
        for direction in np.flatnonzero(values):
            model.add_node_load(f"n{node}", ACTIONS[direction], values[direction], str(case))
    for case, member, values in zip(line.case, line.member, line.values, strict=True):
        for direction in np.flatnonzero(values[0]):
            model.add_member_dist_load(f"m{member}", ACTIONS[direction], *values[:, direction], case=str(case))
    for index, factors in enumerate(problem.factors):
        model.add_load_combo(f"c{index}", {str(case): factors[case] for case in np.flatnonzero(factors)})
