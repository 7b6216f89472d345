"""Random space frames against PyNiteFEA, an independent program without shear deformation."""

import numpy as np
import pytest
from Pynite import FEModel3D

from tests.fem.frames import FACTORS, assert_close, random_frame

ACTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
MOTIONS = ("DX", "DY", "DZ", "RX", "RY", "RZ")


def analyse_with_pynite(frame, axes):
    model = FEModel3D()
    for index, (position, held, springs) in enumerate(zip(frame.coordinates, frame.held, frame.springs, strict=True)):
        model.add_node(f"n{index}", *position)
        model.def_support(f"n{index}", *map(bool, held))
        for direction in np.flatnonzero(springs):
            model.def_support_spring(f"n{index}", MOTIONS[direction], springs[direction])
    for index, member in enumerate(frame.members):
        name = f"m{index}"
        model.add_material(name, member["E"], member["G"], 0.3, 0)
        model.add_section(name, member["A"], member["Iy"], member["Iz"], member["J"])
        model.add_member(name, *(f"n{node}" for node in member["nodes"]), name, name)
        model.def_releases(name, *map(bool, member["releases"].ravel()))
        # PyNite takes Y as up, so its sections are turned to match.
        _, y, z = np.asarray(model.members[name].T())[:3, :3]
        model.members[name].rotation = np.degrees(np.arctan2(axes[index, 1] @ z, axes[index, 1] @ y))
    for case, node, values in frame.nodal:
        for action, value in zip(ACTIONS, values, strict=True):
            model.add_node_load(f"n{node}", action, value, str(case))
    for case, member, at, values in frame.point:
        for action, value in zip(ACTIONS, values, strict=True):
            model.add_member_pt_load(f"m{member}", action, value, at, str(case))
    for case, member, extent, values in frame.line:
        for action, ends in zip(ACTIONS, values.T, strict=False):
            model.add_member_dist_load(f"m{member}", action, *ends, *extent, str(case))
    model.add_load_combo("c", {str(case): factor for case, factor in enumerate(FACTORS[1])})
    model.analyze_linear()
    return model


def pynite_forces(member, x):
    """In Kingpost's signs: PyNite counts compression and hogging as positive."""
    shears = member.shear("Fy", x, "c"), member.shear("Fz", x, "c")
    moments = -member.moment("My", x, "c"), -member.moment("Mz", x, "c")
    return [-member.axial(x, "c"), *shears, -member.torque(x, "c"), *moments]


@pytest.mark.parametrize("seed", range(10))
def test_random_frame(seed):
    frame = random_frame(seed, shear=False)
    frame.springs[4][:] = [300, 0, 2000, 0, 500, 100]
    frame.held[5][2] = True
    solution = frame.solve(FACTORS[1:2])
    model = analyse_with_pynite(frame, solution.axes)

    nodes = model.nodes.values()
    assert_close(solution.displacements[0], [[getattr(node, name)["c"] for name in MOTIONS] for node in nodes])
    assert_close(solution.reactions[0], [[getattr(node, f"Rxn{name}")["c"] for name in ACTIONS] for node in nodes])
    for index, member in enumerate(model.members.values()):
        x = solution.lengths[index] * np.array([0.01, 0.3, 0.55, 0.99])
        assert_close(solution.forces(np.full(4, index), x)[0], [pynite_forces(member, at) for at in x], 1e-8)
