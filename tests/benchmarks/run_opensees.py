"""The problem in OpenSeesPy: each load case is a pattern, and each combination one step from the one before."""

import numpy as np
import openseespy.opensees as ops

from kingpost import fem
from tests.benchmarks.hall import Problem

# From the forces that the nodes exert on a member, in its local axes, to Kingpost's internal forces.
SIGNS = np.array([[-1, 1, 1, -1, 1, -1], [1, -1, -1, 1, -1, 1]])
N, MY, MZ = 0, 4, 5


def prepare(problem: Problem, system: str, numberer: str, *algorithm: str):
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    _define_structure(problem)
    sliding_forces = _define_loads(problem)
    braces = problem.braces

    def analyse() -> fem.Floats:
        ops.constraints("Plain")
        ops.numberer(numberer)
        ops.system(system)
        ops.test("NormUnbalance", 0.01, 200)  # N and Nmm, against forces of 10⁵ N
        ops.algorithm(*algorithm)
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        forces = np.zeros((len(problem.factors), len(braces), 12))
        beam_tags, brace_tags = (np.flatnonzero(~braces) + 1).tolist(), (np.flatnonzero(braces) + 1).tolist()
        for combination, found in enumerate(forces):
            if ops.analyze(1) != 0:
                raise RuntimeError(f"OpenSeesPy does not converge in combination {combination}")
            found[~braces] = [ops.eleResponse(tag, "localForce") for tag in beam_tags]
            found[braces, N::6] = np.array([ops.basicForce(tag) for tag in brace_tags]) * SIGNS[:, N]
        forces = forces.reshape(*forces.shape[:2], 2, 6) * SIGNS
        forces[..., N] += np.tensordot(problem.factors, sliding_forces, 1)
        return forces

    return analyse


def _define_structure(problem: Problem) -> None:
    model, members = problem.model, problem.model.members
    for tag, (position, held) in enumerate(zip(model.coordinates.tolist(), model.held, strict=True), 1):
        ops.node(tag, *position)
        if held.any():
            ops.fix(tag, *map(int, held))
    for index, (brace, axes, releases) in enumerate(zip(problem.braces, problem.axes, members.releases, strict=True)):
        tag, nodes = index + 1, (members.nodes[index] + 1).tolist()
        A, E, G, J, Iy, Iz = (float(getattr(members, name)[index]) for name in ("A", "E", "G", "J", "Iy", "Iz"))
        if brace:
            ops.uniaxialMaterial("Elastic", tag, E, 0.0, 0.0)
            ops.element("Truss", tag, *nodes, A, tag)
            continue
        # The element has hinges but no axial release, for which it is given no area.
        section = (0.0 if releases[:, N].any() else A, E, G, J, Iy, Iz)
        hinges = ("-releasey", int(releases[:, MY] @ [1, 2]), "-releasez", int(releases[:, MZ] @ [1, 2]))
        ops.geomTransf("Linear", tag, *axes[2].tolist())
        ops.element("elasticBeamColumn", tag, *nodes, *section, tag, *hinges)


def _define_loads(problem: Problem) -> fem.Floats:
    """Returns N (cases, members, 2 ends) of the sliding members, whose axial load goes straight to the other node."""
    members, nodal, line, axes = problem.model.members, problem.loads.nodal, problem.loads.line, problem.axes
    sliding_forces = np.zeros((problem.loads.case_count, len(axes), 2))
    for case, factors in enumerate(problem.factors.T):
        ops.timeSeries("Path", case + 1, "-dt", 1.0, "-values", 0.0, *factors.tolist(), 0.0)
        ops.pattern("Plain", case + 1, case + 1)
        for node, values in zip(nodal.node[nodal.case == case], nodal.values[nodal.case == case], strict=True):
            ops.load(int(node) + 1, *values.tolist())
        for load in np.flatnonzero(line.case == case):
            member = line.member[load]
            x, y, z = (axes[member] @ line.values[load, 0]).tolist()
            if members.releases[member, :, N].any():
                end, total, x = members.releases[member, :, N].argmin(), x * line.extent[load, 1], 0.0
                ops.load(int(members.nodes[member, end]) + 1, *(total * axes[member, 0]).tolist(), 0.0, 0.0, 0.0)
                sliding_forces[case, member, end] -= SIGNS[end, N] * total
            ops.eleLoad("-ele", int(member) + 1, "-type", "-beamUniform", y, z, x)
    return sliding_forces
