"""End springs, inclined supports, free strains and settlements against closed forms. EI = 1000, EA = 1e6."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from kingpost import fem
from tests.fem.frames import (
    FIXED,
    MY,
    MZ,
    PINNED,
    ROLLER,
    RY,
    RZ,
    UX,
    UZ,
    VZ,
    Frame,
    N,
    beam,
    deflections_at,
    end_springs,
    forces_at,
)
from tests.fem.test_buckling import EULER, critical

TIE = fem.MemberKind.TENSION_ONLY


def turned_about_y(angle):
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])


@pytest.mark.parametrize("spring", [0, 1e-6, 500, 1e20])
def test_semi_rigid_beam(spring):
    # Equal end rotations of beam and spring: M = q L² / 12 / (1 + 2 EI / k L).
    frame = beam(6, FIXED, FIXED, end_springs=end_springs({"My": spring}, {"My": spring}))
    frame.line_load(0, (0, 0, -10))
    solution, moment = frame.solve(), 30 * spring / (spring + 2000 / 6)
    assert forces_at(solution, 0, 0, 3, 6)[:, MY] == approx([-moment, 45 - moment, -moment], abs=1e-9)
    assert deflections_at(solution, 0, 3)[0, UZ] == approx(-(5 * 10 * 6**4 / 384 - moment * 6**2 / 8) / 1000)


def test_all_six_springs_in_series_with_a_cantilever():
    # By virtual work each spring adds its force over its stiffness.
    springs = dict(zip(fem.FORCES, [100.0, 200, 300, 400, 500, 600], strict=True))
    frame = beam(2, FIXED, "", end_springs=end_springs(springs, springs))
    frame.load(1, (1, 1, 1), (1, 0, 0))
    solution, bent = frame.solve(), 8 / 3000
    expected = [2e-6 + 2 / 100, bent + 2 / 200 + 4 / 600, bent + 2 / 300 + 4 / 500, 2 / 400 + 2 / 400]
    assert solution.displacements[0, 1, :4] == approx(expected)
    slip = np.array([1 / 100, 1 / 200, 1 / 300])
    assert deflections_at(solution, 0, 0, 2) == approx(np.array([slip, expected[:3] - slip]))


def test_only_the_axial_spring_of_a_truss_member_counts():
    frame = beam(2, kind=fem.MemberKind.TRUSS, end_springs=np.full((2, 6), 100.0))
    frame.load(1, (1, 0, 0))
    frame.line_load(0, (0, 0, -1))
    solution = frame.solve()
    assert solution.displacements[0, 1, UX] == approx(2e-6 + 2 / 100)
    assert deflections_at(solution, 0, 0)[0, UZ] == 0


def test_critical_load_of_a_column_on_a_rotational_spring():
    # kL tan kL = c L / EI (Timoshenko and Gere).
    kL = brentq(lambda x: x * np.tan(x) - 2, 0.1, 1.5)
    frame = beam(4, FIXED, "", end_springs=end_springs({"My": 500}))
    assert critical(frame) == approx(kL**2 * 1000 / 16, rel=1e-6)


def test_inclined_roller():
    # Statics: the reaction is normal to the slope of 30 degrees, and its vertical part is half the load.
    frame = beam(4, "ux uy uz rx", ROLLER)
    frame.support_axes[1] = turned_about_y(np.pi / 6)
    frame.point_load(0, 2, (0, 0, -10))
    solution, thrust = frame.solve(), 5 * np.tan(np.pi / 6)
    assert solution.reactions[0, :, :3] == approx(np.array([[thrust, 0, 5], [-thrust, 0, 5]]))
    assert solution.displacements[0, 1, :3] == approx(-thrust * 4e-6 * np.array([1, 0, np.tan(np.pi / 6)]))


def test_inclined_spring_and_settlement():
    frame = Frame()
    frame.node(0, held="uy uz rx ry rz", ux=100)
    frame.support_axes[0] = axes = turned_about_y(0.3)
    frame.load(0, 5 * axes[0])
    frame.settle(0, uz=0.2)
    solution = frame.solve()
    assert solution.displacements[0, 0, :3] == approx(0.05 * axes[0] + 0.2 * axes[2])
    assert solution.reactions[0, 0, :3] == approx(-5 * axes[0])


def test_mechanism_on_an_inclined_support_is_named_in_global_axes():
    frame = beam(4, PINNED, ROLLER, kind=fem.MemberKind.TRUSS)
    frame.support_axes[1] = turned_about_y(np.pi / 2)
    with pytest.raises(fem.MechanismError, match="node 1 can move freely in uz"):
        frame.solve()


def test_critical_load_on_inclined_supports():
    frame = beam(4, FIXED, ROLLER, direction=(np.cos(1), 0, np.sin(1)), start="My Mz")
    frame.support_axes[1] = turned_about_y(1)
    assert critical(frame) == approx(EULER, rel=1e-5)


def test_temperature_in_a_clamped_beam():
    # Nothing moves: N = -EA ε and M = -EI κ.
    frame = beam(4, FIXED, FIXED, Iz=2e-3)
    frame.strain(0, 1e-4, 2e-3, 3e-3)
    solution = frame.solve()
    assert forces_at(solution, 0, 1)[0] == approx([-100, 0, 0, 0, -2, -6])
    assert deflections_at(solution, 0, 1) == approx(np.zeros((1, 3)))


def test_temperature_in_a_cantilever():
    # No forces: u = ε x and w = κ x² / 2.
    frame = beam(4, FIXED, "")
    frame.strain(0, 1e-4, 2e-3, 3e-3)
    solution = frame.solve()
    assert forces_at(solution, 0, 1)[0] == approx(np.zeros(6), abs=1e-10)
    assert deflections_at(solution, 0, 2)[0] == approx([2e-4, 6e-3, 4e-3])
    assert solution.displacements[0, 1, [RY, RZ]] == approx([-8e-3, 12e-3])


def test_temperature_in_a_propped_cantilever():
    # The prop undoes κ L² / 2, so M = -3 EI κ / 2 at the clamp.
    frame = beam(4, FIXED, FIXED, end="My Mz")
    frame.strain(0, 0, 2e-3, 4e-3)
    assert forces_at(frame.solve(), 0, 0)[0, [MY, MZ]] == approx([-3, -6])


@pytest.mark.parametrize("analysis", [Frame.solve, Frame.second_order])
def test_a_cooled_tie_is_prestressed_and_a_heated_one_slack(analysis):
    frame = beam(4, PINNED, PINNED, kind=TIE)
    frame.strain(0, -1e-4)
    solution = analysis(frame, [[1], [-1]])
    assert solution.forces(np.array([0]), np.array([2.0]))[:, 0, N] == approx([100, 0])
    assert solution.active[:, 0].tolist() == [True, False]


@pytest.mark.parametrize("spring", [1e3, 1e-7])
def test_a_slack_tie_leaves_a_heated_strut_to_expand_against_a_spring(spring):
    frame = beam(4, kind=fem.MemberKind.TRUSS)
    frame.springs[1][UX] = spring
    frame.held[0][UX], frame.springs[0][UX] = False, spring
    frame.member(1, frame.node(8, held=PINNED), TIE)
    frame.strain(0, 1e-3)
    frame.load(1, (spring, 0, 0))
    # Two equal springs share the load and the free expansion, less the strut's own strain.
    expected = (0.5 + 2e-3 + spring * 2e-6) / (1 + spring * 2e-6)
    assert frame.solve().displacements[0, 1, UX] == approx(expected, rel=1e-6)


def test_settlement_of_a_clamped_beam():
    # M = 6 EI δ / L² and V = 12 EI δ / L³.
    frame = beam(4, FIXED, FIXED)
    frame.settle(1, uz=-0.01)
    solution = frame.solve()
    assert forces_at(solution, 0, 0, 4)[:, [VZ, MY]] == approx(np.array([[1.875, -3.75], [1.875, 3.75]]))
    assert solution.displacements[0, 1, UZ] == -0.01
    assert deflections_at(solution, 0, 2)[0, UZ] == approx(-0.005)


def test_settlement_of_a_simple_beam_causes_no_forces():
    frame = beam(4, pieces=3)
    frame.settle(3, uz=-0.01)
    assert frame.solve().reactions == approx(np.zeros((1, 4, 6)), abs=1e-12)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda frame: frame.settle(1, ux=1), "not held"),
        (lambda frame: frame.strain(3, 1), "unknown node or member"),
        (lambda frame: frame.strain(0, np.nan), "finite"),
        (lambda frame: frame.members[0].update(bedding=(-1, 0)), "bedding"),
        (lambda frame: frame.members[0].update(end_springs=end_springs({"My": np.nan})), "end springs"),
        (lambda frame: frame.members[0].update(kind=TIE, end_springs=end_springs({"N": 0})), "only a beam"),
        (lambda frame: frame.support_axes.update({0: 2 * np.eye(3)}), "orthonormal"),
    ],
)
def test_malformed_input(spoil, message):
    frame = beam(4)
    spoil(frame)
    with pytest.raises(ValueError, match=message):
        frame.solve()
