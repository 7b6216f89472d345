"""What is refused and what is not. Expected motions and forces follow from kinematics and statics."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial.transform import Rotation

from kingpost import fem
from tests.fem.frames import FIXED, HINGE, MY, PINNED, ROLLER, UZ, Frame, N, T, assert_close, beam, divided, forces_at

seeds = st.integers(0, 2**32 - 1)
SKEW = np.array([2, 3, 6]) / 7


def refusal(frame, factors=((1.0,),)):
    with pytest.raises(fem.MechanismError) as caught:
        frame.solve(factors)
    return caught.value.node, caught.value.direction, caught.value.member, caught.value.combination


@pytest.mark.parametrize("load", [0, -10])
def test_simple_beam_with_a_hinge(load):
    frame = beam(6, pieces=2)
    frame.members[0]["releases"][1, MY] = True
    frame.load(1, (0, 0, load))
    assert refusal(frame) == (1, "uz", None, None)


def test_frame_without_supports():
    assert refusal(beam(6, "", "", pieces=3))[1] in ("ux", "uy", "uz")


def test_node_without_members():
    frame = beam(6)
    frame.node(9, held="ux uz")
    assert refusal(frame) == (2, "uy", None, None)


@given(seeds)
def test_skew_linkage_with_any_stiffness_contrast(seed):
    rng = np.random.default_rng(seed)
    turn = Rotation.from_rotvec(rng.normal(size=3))
    frame = Frame()
    for corner, held in (((0, 0, 0), PINNED), ((1, 0, 3), ""), ((4, 1, 3), ""), ((5, 0, 0), PINNED)):
        frame.node(*turn.apply(corner) * 10.0 ** (seed % 4), held=held)
    for index in range(3):
        frame.member(index, index + 1, E=10 ** rng.uniform(0, 14))
    assert refusal(frame)[0] in (1, 2)


def test_bars_in_line_but_for_rounding():
    frame = beam(6, PINNED, PINNED, pieces=2, kind=fem.MemberKind.TRUSS).hold_in_plane()
    frame.coordinates[1][2] = 0.1 + 0.2 - 0.3
    assert refusal(frame) == (1, "uz", None, None)


def test_one_hinge_in_a_finely_divided_cantilever():
    frame = beam(10, FIXED, "", 1000, (3, 4, 0))
    frame.members[500]["releases"][0, MY] = True
    assert refusal(frame) == (1000, "uz", None, None)


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [("N", "N", (0, "ux")), ("Vy", "Vy", (0, "uy")), ("My", "Vz My", (1, "uz")), ("Vy Mz", "Mz", (0, "uy"))],
)
def test_member_made_loose_by_its_releases(start, end, expected):
    assert refusal(beam(3, FIXED, FIXED, start=start, end=end)) == (*expected, 0, None)


@pytest.mark.parametrize(("start", "end"), [("", "Vz"), ("", "Vz My"), ("My", "Vz")])
def test_member_that_swings_while_its_nodes_only_turn(start, end):
    assert refusal(beam(3, PINNED, PINNED, start=start, end=end))[1] == "ry"


@pytest.mark.parametrize("pieces", [1, 3, 300])
def test_skew_chain_may_spin_until_a_torque_acts(pieces):
    frame = beam(7, PINNED, PINNED, pieces, SKEW)
    for member in range(pieces):
        frame.line_load(member, (0, 0, -2))
    frame.load(1, moment=SKEW, case=1)
    frame.load(0, moment=-SKEW, case=2)
    solution = frame.solve([[1, 0, 0], [0, 1, 1]])
    assert divided(solution).forces[0, :, MY].max() == approx(2 * np.hypot(2, 3) * 7 / 8)
    assert divided(solution).forces[1, 0, T] == approx(1)
    assert np.abs(solution.displacements[0, :, 3:] @ SKEW).max() < 1e-12
    assert refusal(frame, [[1, 0, 0], [1, 1, 0]])[1:] == ("rz", None, 1)


def test_chain_between_torsion_releases():
    frame = beam(7, FIXED, FIXED, 2, SKEW)
    frame.members[0]["releases"][0, T] = frame.members[1]["releases"][1, T] = True
    frame.load(1, (3, -2, 0))
    assert np.linalg.norm(frame.solve().displacements[0, 1]) == approx(np.hypot(3, 2) * 7**3 / 192e3)
    frame.point_load(0, 1, moment=SKEW)
    assert refusal(frame) == (1, "rz", None, 0)


@pytest.mark.parametrize("member", [{"start": "T", "end": "T"}, {"kind": fem.MemberKind.TRUSS}, {"J": 0}])
def test_member_without_torsion_takes_moments_but_no_torque(member):
    frame = beam(7, FIXED, FIXED, direction=SKEW, **member)
    frame.point_load(0, 2, moment=(3, -2, 0))
    frame.point_load(0, 2, moment=SKEW, case=1)
    frame.solve([[1, 0]])
    assert refusal(frame, [[1, 0], [1, 1]]) == (0, "rz", 0, 1)


@pytest.mark.parametrize("member", [{"kind": fem.MemberKind.TRUSS}, {"start": HINGE, "end": HINGE}])
def test_tripod_of_hinged_members(member):
    frame = Frame()
    top = frame.node(0, 0, 4)
    for angle in np.radians([10, 130, 250]):
        frame.member(top, frame.node(3 * np.cos(angle), 3 * np.sin(angle), held=PINNED), **member)
    frame.load(top, (0, 0, -12))
    assert_close(divided(frame.solve()).forces[0, :, N], -5)
    frame.load(top, moment=(0, 1, 0))
    assert refusal(frame)[3] == 0


def test_large_hinged_truss_that_keeps_its_torsion():
    frame = Frame()
    for index in range(60):
        frame.node(index, np.cos(2 * index), np.sin(2 * index), held=PINNED if index < 3 else "")
        for back in range(1, 4) if index >= 3 else ():
            frame.member(index - back, index, start=HINGE, end=HINGE)
    frame.load(59, (0, 0, -1))
    solution = frame.solve()
    for member in frame.members:
        member["kind"] = fem.MemberKind.TRUSS
    assert_close(divided(solution).forces, divided(frame.solve()).forces)


@pytest.mark.parametrize("spring", [1e-2, 1e-5, 1e-8])
def test_beam_on_very_soft_springs(spring):
    frame = Frame()
    frame.member(frame.node(0, held="ux uy", uz=spring), frame.node(6, held="uy", uz=spring))
    frame.point_load(0, 2, (0, 0, -9))
    solution = frame.solve()
    assert_close(solution.displacements[0, :, UZ], [-6 / spring, -3 / spring])
    assert forces_at(solution, 0, 2)[0, MY] == approx(12, rel=1e-9)


@pytest.mark.parametrize("contrast", [1e6, 1e9, 1e12])
def test_stiff_arm_on_a_soft_cantilever(contrast):
    frame = beam(4, FIXED, "", 2, (3, 4, 0), A=0.01)
    frame.members[1] |= {"E": 1e6 * contrast, "G": 4e5 * contrast}
    frame.load(2, (0, 0, -3))
    solution = frame.solve()
    assert solution.displacements[0, 2, UZ] == approx(-(56 + 8 / contrast) / 1000, rel=1e-9)
    assert_close(forces_at(solution, 1, 0, 1)[:, MY], [-6, -3])


@pytest.mark.parametrize("exponent", range(8, 22))
def test_extreme_contrast_is_right_or_refused_but_never_a_mechanism(exponent):
    def ring(spring):
        frame = Frame()
        for corner in ((0, 0, 0), (3, 1, 0), (1, 4, 1)):
            frame.node(*corner)
        frame.springs[0][:] = spring
        for first, second in itertools.combinations(range(3), 2):
            frame.member(first, second, A=0.01)
        frame.load(2, (1, 2, 3))
        return divided(frame.solve()).forces

    try:
        forces = ring(1e4 / 10.0**exponent)
    except fem.ConvergenceError:
        assert exponent > 10
    else:
        assert_close(forces, ring(1e4), 1e-3)  # the support is determinate, so the spring changes no force


def test_nothing_loaded_or_nothing_free():
    for frame in (beam(3, PINNED, ROLLER), beam(3, FIXED, FIXED)):
        solution = frame.solve()
        assert not divided(solution).forces.any()
        assert solution.deflection_extremes()[1].shape == (1, 0)
