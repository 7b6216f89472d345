"""Faults reported in other frame programs, and textbook beams. Every expected value is a closed form. EI = 1000."""

import numpy as np
import pytest
from pytest import approx

from kingpost import fem
from tests.fem.frames import (
    FIXED,
    HINGE,
    MY,
    MZ,
    PINNED,
    ROLLER,
    RX,
    RY,
    UX,
    UY,
    UZ,
    VY,
    VZ,
    Frame,
    N,
    T,
    assert_close,
    beam,
    deflections_at,
    divided,
    forces_at,
)


@pytest.mark.parametrize(("left", "right", "turn"), [(HINGE, "", -1), ("", HINGE, 1)])
def test_hinge_between_two_clamped_members(left, right, turn):
    # Two cantilevers: R = qL, M = qL²/2, w = qL⁴/8EI, slope qL³/6EI.
    frame = Frame()
    nodes = frame.node(0, held=FIXED), frame.node(5), frame.node(10, held=FIXED)
    frame.line_load(frame.member(*nodes[:2], end=left, Iy=8e-3), (0, 0, -9))
    frame.line_load(frame.member(*nodes[1:], start=right, Iy=8e-3), (0, 0, -9))
    solution = frame.solve()
    assert_close(solution.reactions[0, [0, 2]][:, [UZ, RY]], [[45, -112.5], [45, 112.5]])
    assert_close(solution.displacements[0, 1, [UZ, RY]], [-0.087890625, turn * 0.0234375])
    x = np.linspace(0, 5, 6)
    sag = -9 * x**2 * (6 * 25 - 4 * 5 * x + x**2) / (24 * 8000)
    assert_close(deflections_at(solution, 0, *x)[:, UZ], sag)
    assert_close(deflections_at(solution, 1, *(5 - x))[:, UZ], sag)


def test_node_at_which_both_members_are_released():
    frame = Frame()
    for x, held in ((0, PINNED), (5, ""), (8, ROLLER), (14, ROLLER)):
        frame.node(x, held=held)
    frame.member(0, 1, end=HINGE)
    frame.member(1, 2, start=HINGE)
    frame.member(2, 3)
    frame.load(1, (0, 0, -10))
    assert_close(frame.solve().reactions[0, [0, 2, 3], UZ], [0, 15, -5])


@pytest.mark.parametrize("direction", [(1, 0, 0), (3, 4, 0)])
@pytest.mark.parametrize("pieces", [10, 100, 1000])
def test_finely_divided_cantilever(pieces, direction):
    frame = beam(10, FIXED, "", pieces, direction, Iy=5e-3)
    frame.load(pieces, (0, 0, -10))
    solution = frame.solve()
    assert solution.displacements[0, -1, UZ] == approx(-2 / 3, rel=1e-9)
    assert_close(divided(solution).forces[0, :, VZ], 10)


def test_partial_load():
    frame = beam(6)
    frame.line_load(0, (0, 0, -10), extent=(1, 4))
    solution = frame.solve()
    stations = divided(solution)
    peak = stations.forces[0, :, MY].argmax()
    assert_close(solution.reactions[0, :, UZ], [17.5, 12.5])
    assert_close([stations.x[0, peak], stations.forces[0, peak, MY]], [2.75, 32.8125])


def test_moment_at_mid_span():
    frame = beam(5)
    frame.point_load(0, 2.5, moment=(0, 10, 0))
    solution = frame.solve()
    stations = divided(solution, 2)
    assert_close(solution.reactions[0, :, UZ], [-2, 2])
    assert_close(stations.x[0], [0, 2.5, 2.5, 5])
    assert_close(stations.forces[0, :, MY], [0, -5, 5, 0])


def test_line_and_point_load_together():
    frame = beam(5)
    frame.line_load(0, (0, 0, -8))
    frame.point_load(0, 2.5, (0, 0, -20))
    assert deflections_at(frame.solve(), 0, 2.5)[0, UZ] == approx(-0.1171875)


def test_axial_load_on_a_held_bar():
    frame = beam(5, PINNED, PINNED)
    frame.line_load(0, (10, 0, 0))
    solution = frame.solve()
    assert_close(forces_at(solution, 0, 0, 2.5, 5)[:, N], [25, 0, -25])
    assert deflections_at(solution, 0, 2.5)[0, UX] == approx(10 * 25 / 8e6)


def test_combination_on_one_member_is_a_parabola():
    frame = beam(6)
    frame.line_load(0, (0, 0, -2))
    frame.line_load(0, (0, 0, -3), case=1)
    assert_close(divided(frame.solve([[1.35, 1.5]])).forces[0, :, MY], [0, 24.3, 32.4, 24.3, 0])


def test_empty_load_cases():
    frame = beam(6)
    frame.line_load(0, (0, 0, -1))
    solution = frame.solve([[1.35, 1.5, 0.75], [0, 1, 0]])
    assert_close(solution.reactions[:, :, UZ], [[4.05, 4.05], [0, 0]])
    assert_close(solution.applied[0], [0, 0, -8.1, 0, 24.3, 0])
    assert_close(solution.reacted[0], [0, 0, 8.1, 0, -24.3, 0])


@pytest.mark.parametrize("kind", list(fem.MemberKind))
@pytest.mark.parametrize("direction", [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (-2, 1, 0)])
def test_simple_span_in_each_direction(direction, kind):
    frame = beam(6, PINNED, PINNED, direction=direction, kind=kind)
    frame.line_load(0, (0, 0, -10))
    solution = frame.solve()
    assert_close(solution.reactions[0, :, UZ], [30, 30])
    assert_close(forces_at(solution, 0, 0, 3)[:, [VZ, MY]], [[30, 0], [0, 45]])
    assert_close(deflections_at(solution, 0, 3)[0], [0, 0, -5 * 10 * 6**4 / 384e3])


def test_signs_of_all_six_forces():
    frame = beam(2, FIXED, "")
    frame.load(1, (1, 2, 3), (4, 0, 0))
    assert_close(forces_at(frame.solve(), 0, 0)[0, [N, VY, VZ, T, MY, MZ]], [1, -2, -3, 4, 6, 4])


@pytest.mark.parametrize(("axis", "EI", "GA"), [(UY, 2000, 800), (UZ, 1000, 400)])
def test_propped_cantilever_with_shear_deformation(axis, EI, GA):
    # The prop cancels the tip deflection qL⁴/8EI + qL²/2GA of the cantilever.
    L, q = 4, 3
    frame = beam(L, FIXED, ROLLER, Iz=2e-3, Ay=2e-3, Az=1e-3)
    frame.line_load(0, q * np.eye(3)[axis])
    solution = frame.solve()
    prop = -(q * L**4 / (8 * EI) + q * L**2 / (2 * GA)) / (L**3 / (3 * EI) + L / GA)
    x = np.linspace(0, L, 9)
    from_load = q * x**2 * (6 * L**2 - 4 * L * x + x**2) / (24 * EI) + q * (L * x - x**2 / 2) / GA
    from_prop = prop * (x**2 * (3 * L - x) / (6 * EI) + x / GA)
    assert solution.reactions[0, 1, axis] == approx(prop)
    assert_close(deflections_at(solution, 0, *x)[:, axis], from_load + from_prop)


def test_released_shear_and_axial_force_let_the_end_slide():
    # Half of a clamped span of 2L: w = q(2L)⁴/384EI; as a bar held at one end, u = pL²/2EA.
    frame = beam(3, FIXED, FIXED, end="N Vz")
    frame.line_load(0, (4, 0, -5))
    assert_close(deflections_at(frame.solve(), 0, 3)[0], [4 * 9 / 2e6, 0, -5 * 6**4 / 384e3])


def test_springs():
    frame = Frame()
    frame.member(frame.node(0, held="ux uy rz", uz=500, ry=2000, rx=100), frame.node(2))
    frame.load(1, (0, 0, -10), (3, 0, 0))
    solution = frame.solve()
    assert solution.displacements[0, 1, UZ] == approx(-10 / 500 - 10 * 4 / 2000 - 10 * 8 / 3000)
    assert solution.displacements[0, 1, RX] == approx(3 / 100 + 3 * 2 / 400)
    assert_close(solution.reactions[0, 0], [0, 0, 10, -3, -20, 0])


def test_true_extremes_under_a_triangular_load():
    # M = qL²/(9√3) at L/√3; the deflection peaks at L √(1 - √(8/15)).
    frame = beam(6)
    frame.line_load(0, (0, 0, 0), (0, 0, -10))
    solution = frame.solve([[1], [0]])
    stations = divided(solution, 1)
    assert_close(stations.x, [[0, 6 / np.sqrt(3), 6], [0, 0, 6]])
    assert stations.forces[0, 1, MY] == approx(360 / (9 * np.sqrt(3)))
    assert_close(solution.deflection_extremes()[1][0], [6 * np.sqrt(1 - np.sqrt(8 / 15))])
    assert solution.stations(np.array([1]), np.array([1])).x.shape == (1, 2)


def test_point_loads_on_the_very_ends_show_both_sides():
    frame = beam(4, FIXED, "")
    frame.point_load(0, 0, (0, 0, -7))
    frame.point_load(0, 4 * (1 + 1e-15), (0, 0, -10))
    solution = frame.solve()
    stations = divided(solution, 1)
    assert_close(stations.x[0], [0, 0, 4, 4])
    assert_close(stations.forces[0, :, VZ], [17, 10, 10, 0])
    assert_close(forces_at(solution, 0, 0, 4)[:, VZ], [10, 10])


def test_shear_peaks_in_the_kink_between_opposite_loads():
    frame = beam(4, "", FIXED)
    frame.line_load(0, (0, 0, 2), extent=(0, 1.3))
    frame.line_load(0, (0, 0, -1), extent=(1.3, 4))
    assert divided(frame.solve()).forces[0, :, VZ].max() == approx(2.6)


@pytest.mark.parametrize(
    ("end", "rotation", "y", "z"),
    [
        ((1, 0, 0), 0, (0, 1, 0), (0, 0, 1)),
        ((1, 0, 0), np.pi / 2, (0, 0, 1), (0, -1, 0)),
        ((0, 3, 4), 0, (-1, 0, 0), (0, -0.8, 0.6)),
        ((0, 0, 1), 0, (0, 1, 0), (-1, 0, 0)),
        ((0, 0, -1), 0, (0, 1, 0), (1, 0, 0)),
    ],
)
def test_local_axes_follow_their_definition(end, rotation, y, z):
    assert_close(fem.local_axes(np.zeros((1, 3)), np.array([end], dtype=float), np.array([rotation]))[0, 1:], [y, z])


@pytest.mark.parametrize("lean", [(0.002, 0), (-0.002, 0), (0, 0.002), (0.002, -0.002)])
def test_post_slightly_out_of_plumb_keeps_its_axes(lean):
    (axes,) = fem.local_axes(np.zeros((1, 3)), np.array([[*lean, 1.77]]), np.zeros(1))
    assert axes[1, 1] > 0.999
    assert_close(axes @ axes.T, np.eye(3))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda frame: frame.point_load(0, 4.01, (0, 0, 1)), "outside its member"),
        (lambda frame: frame.line_load(0, (0, 0, 1), extent=(3, 1)), "ends before it starts"),
        (lambda frame: frame.load(1, (0, 0, np.nan)), "must be finite"),
        (lambda frame: frame.load(-1, (0, 0, 1)), "unknown node"),
        (lambda frame: frame.member(0, 0), "member 1: its ends coincide"),
        (lambda frame: frame.member(0, 1, Iy=0), "member 1: Iy"),
    ],
)
def test_malformed_input_is_refused(spoil, message):
    frame = beam(4)
    spoil(frame)
    with pytest.raises(ValueError, match=message):
        frame.solve()
