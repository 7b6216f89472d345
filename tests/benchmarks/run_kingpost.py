"""The problem in Kingpost."""

import numpy as np

from kingpost import fem
from tests.benchmarks.hall import Problem


def prepare(problem: Problem):
    def analyse() -> fem.Floats:
        solution = fem.solve(problem.model, problem.loads, problem.factors)
        member = np.repeat(np.arange(len(solution.lengths)), 2)
        forces = solution.forces(member, np.outer(solution.lengths, [0, 1]).ravel())
        return forces.reshape(len(problem.factors), -1, 2, 6)

    return analyse
