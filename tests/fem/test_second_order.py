"""Second order in single members, against closed forms (Timoshenko and Gere) and a collocation. EI = 1000."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

from kingpost import fem
from kingpost.fem import axial_iteration
from tests.fem.frames import (
    FIXED,
    MY,
    PINNED,
    ROLLER,
    RY,
    UX,
    UZ,
    VZ,
    N,
    assert_close,
    beam,
    deflections_at,
    divided,
    end_springs,
    forces_at,
)
from tests.fem.test_buckling import EULER, GUIDED

TRUSS, TIE = fem.MemberKind.TRUSS, fem.MemberKind.TENSION_ONLY


def column(load, **member):
    frame = beam(4, FIXED, "", direction=(0, 0, 1), **member)
    frame.load(1, (1, 0, -load))
    return frame


def bowed(frame, quarter_points):
    bow = np.zeros((1, len(frame.members), 3, 2))
    bow[..., 1] = quarter_points
    return fem.Imperfections(np.zeros((1, len(frame.coordinates), 3)), bow)


def test_cantilever_column():
    # M = H sin k(L - x) / (k cos kL), and the tip moves by H (tan kL - kL) / P k; here kL = 1, then 1.5.
    solution = column(62.5).second_order()
    assert np.abs(forces_at(solution, 0, 0, 2)[:, MY]) == approx([6.230, 3.549], abs=5e-4)
    assert solution.displacements[0, 1, UX] == approx(35.67e-3, abs=5e-6)
    assert np.abs(forces_at(solution, 0, 0, 4)[:, VZ]) == approx([1, 1 / np.cos(1)])
    assert solution.applied[0, 4] == approx(4 * np.tan(1)) == -solution.reacted[0, 4]
    assert column(140.625).second_order().displacements[0, 1, UX] == approx(239.0e-3, abs=5e-5)


@pytest.mark.parametrize("load", [EULER / 4 * (1 + 1e-6), 160, 3 * EULER, 1e6])
def test_a_load_above_the_critical_one_is_refused(load):
    with pytest.raises(fem.BucklingError) as refusal:
        column(load).second_order([[1e-6], [1]])
    assert (refusal.value.combination, refusal.value.factor) == (1, approx(EULER / 4 / load, rel=1e-5))


@pytest.mark.parametrize(("second", "member", "ratio"), [(ROLLER, {"kind": TRUSS}, 1), (GUIDED, {}, 4)])
def test_buckling_between_held_nodes_is_refused_without_any_disturbance(second, member, ratio):
    frame = beam(4, FIXED, second, **member)
    frame.load(1, (-1.25 * ratio * EULER, 0, 0))
    with pytest.raises(fem.BucklingError, match=r"at 0\.8 times"):
        frame.second_order()


@pytest.mark.parametrize("member", [{}, {"kind": TRUSS}, {"kind": fem.MemberKind.COMPRESSION_ONLY}])
def test_bowed_column(member):
    # A parabolic bow e acts as a load 8 P e / L², so M = 8 P e (sec(kL / 2) - 1) / (kL)².
    frame, load, kL = beam(4, **member), 0.95 * EULER, np.pi * np.sqrt(0.95)
    frame.load(1, (-load, 0, 0))
    solution = frame.second_order(imperfections=bowed(frame, [0.0075, 0.01, 0.0075]))
    moment = 0.08 * load * (1 / np.cos(kL / 2) - 1) / kL**2
    assert divided(solution, 1).forces[..., MY].min() == approx(-moment, rel=1e-5)
    _, x = solution.deflection_extremes()
    assert deflections_at(solution, 0, *x[0])[:, UZ].max() == approx(moment / load - 0.01, rel=1e-5)


def test_a_buckling_mode_as_imperfection_grows_by_the_amplification_factor():
    frame = beam(4)
    frame.load(1, (-0.9 * EULER, 0, 0))
    modes = frame.modes(plane_normal=1)
    solution = frame.second_order(imperfections=fem.Imperfections(modes.nodes[:, 0] / 100, modes.bow[:, 0] / 100))
    assert deflections_at(solution, 0, 2)[0, UZ] == approx(0.09, rel=1e-3)


def test_leaning_column():
    # A lean φ acts as a sideways force P φ.
    frame = column(62.5)
    leaning = fem.Imperfections(np.array([[[0, 0, 0], [0.02, 0, 0]]]), np.zeros((1, 1, 3, 2)))
    solution = frame.second_order(imperfections=leaning)
    assert solution.reactions[0, 0, [UX, RY]] == approx([-1, -(1 + 62.5 / 200) * 4 * np.tan(1)])


@pytest.mark.parametrize("kL", [0.5, 3, 10, 60, 2000])
def test_tie_in_tension(kL):
    # M = q / k² (1 - cosh k(x - L/2) / cosh(kL / 2)), and N w takes the rest of the first-order moment.
    k, x = kL / 4, np.r_[np.geomspace(1e-4, 2, 200), 3.3]
    frame = beam(4, kind=TRUSS)
    frame.load(1, (1000 * k**2, 0, 0))
    frame.line_load(0, (0, 0, -1))
    solution = frame.second_order()
    moment = (1 - (np.exp(-k * x) + np.exp(k * (x - 4))) / (1 + np.exp(-kL))) / k**2
    assert_close(forces_at(solution, 0, *x)[:, MY], moment, 1e-3)
    assert_close(deflections_at(solution, 0, *x)[:, UZ], (moment - x * (4 - x) / 2) / (1000 * k**2), 1e-5)


def test_a_tension_only_member_is_a_string_and_does_not_bow():
    frame = beam(4, PINNED, "uy", kind=TIE)
    frame.springs[1][UZ] = 10
    frame.load(1, (100, 0, 2))
    frame.line_load(0, (0, 0, -0.5))
    solution = frame.second_order(imperfections=bowed(frame, 0.1))
    assert solution.displacements[0, 1, UZ] == approx(1 / (10 + 100 / 4))
    assert forces_at(solution, 0, 0, 2)[:, [VZ, MY]] == approx(np.array([[1, 0], [0, 1]]))


def test_point_load_with_shear_deformation():
    # Engesser: M = Q tan(kL / 2) / (2 k r), with r = 1 - P / GA and k² = P / (r EI).
    load = 0.95 / (1 / EULER + 1 / 800)
    frame, reserve = beam(4, Az=2e-3), 1 - load / 800
    frame.load(1, (-load, 0, 0))
    frame.point_load(0, 2, (0, 0, -1))
    k = np.sqrt(load / reserve / 1000)
    assert forces_at(frame.second_order(), 0, 2)[0, MY] == approx(np.tan(2 * k) / (2 * k * reserve), rel=1e-5)


def test_the_slip_of_a_joint_adds_to_the_lever():
    frame = column(62.5, end_springs=end_springs({"Vz": 100}))
    solution = frame.second_order()
    assert solution.displacements[0, 1, UX] == approx(0.01 + (np.tan(1) - 1) / 15.625)
    assert solution.reactions[0, 0, RY] == approx(-4 - 62.5 * solution.displacements[0, 1, UX])


@pytest.mark.parametrize("bedding", [0, 300, 3e5])
@pytest.mark.parametrize("shear_area", [np.inf, 0.2])
def test_everything_at_once_near_the_critical_load(bedding, shear_area):
    """Against scipy's collocation of the differential equations."""
    frame = beam(4, FIXED, "uy", Az=shear_area, bedding=(0, bedding), end_springs=end_springs({"My": 2000}))
    frame.springs[1][UZ] = 40
    frame.load(1, (-1, 0, 0))
    frame.line_load(0, (-2, 0, 0), (1, 0, 0))
    factor = 0.95 * frame.modes(plane_normal=1).factors[0, 0]
    frame.line_load(0, (0, 0, -3), (0, 0, 1), case=1)
    frame.strain(0, about_y=1e-3, case=1)
    solution = frame.second_order([[factor, 1]], bowed(frame, [0.003, 0.004, 0.003]), plane_normal=1)

    def shear(x, y):
        axial = factor * (-3 + 2 * x - 3 * x**2 / 8)
        return (y[3] + axial * (y[1] + 0.002 * (2 - x))) / (1 + axial / (4e5 * shear_area))

    def rates(x, y):
        w, turn, moment, _ = y
        return [turn - shear(x, y) / (4e5 * shear_area), moment / 1000 + 1e-3, shear(x, y), x - 3 - bedding * w]

    x = np.linspace(0, 4, 401)
    exact = solve_bvp(
        rates, lambda a, b: [a[0], a[2] - 2000 * a[1], b[2], b[3] - 40 * b[0]], x, np.zeros((4, 401)), tol=1e-6
    )
    assert exact.success
    assert_close(deflections_at(solution, 0, *x)[:, UZ], exact.sol(x)[0], 1e-4)
    assert_close(forces_at(solution, 0, *x)[:, MY], exact.sol(x)[2], 1e-4)
    assert_close(forces_at(solution, 0, *x)[:, VZ], shear(x, exact.sol(x)), 1e-3)


def test_loads_on_the_ends_and_close_together():
    reference = column(140.625).second_order()
    for at in ([4], [4 - 1e-7, 4], [4 - 1e-7, 4 - 1e-7 + 1e-15]):
        frame = beam(4, FIXED, "", direction=(0, 0, 1))
        frame.point_load(0, 0, (5, 0, -500))
        for x in at:
            frame.point_load(0, x, np.array([1, 0, -140.625]) / len(at))
        assert_close(forces_at(frame.second_order(), 0, 0, 1, 3), forces_at(reference, 0, 0, 1, 3), 1e-6)


@pytest.mark.parametrize("rotation", [0, np.pi / 2, 0.5])
def test_plane_frames_do_not_bow_out_of_plane(rotation):
    # Across the plane nothing grows, so the flexibilities of the two axes add up to the one in the plane.
    flexibility = np.cos(rotation) ** 2 / 5 + np.sin(rotation) ** 2
    frame = beam(4, kind=TRUSS, Iy=5e-3, rotation=rotation).hold_in_plane()
    frame.load(1, (-0.9 * EULER / flexibility, 0, 0))
    frame.point_load(0, 2, (0, 0, -1))
    u = np.pi / 2 * np.sqrt(0.9)
    expected = -flexibility * 64 / 48000 * 3 * (np.tan(u) - u) / u**3
    assert deflections_at(frame.second_order(plane_normal=1), 0, 2)[0, UZ] == approx(expected, rel=1e-5)


def test_finely_divided_column():
    frame = beam(4, FIXED, "", 500)
    frame.load(500, (-140.625, 0, 1))
    assert frame.second_order().displacements[0, -1, UZ] == approx((np.tan(1.5) - 1.5) / (140.625 * 0.375), rel=1e-6)


def test_the_imbalance_exposes_axial_forces_that_have_not_converged(monkeypatch):
    frame = column(100)
    frame.member(1, frame.node(1, held=PINNED), TRUSS, A=2e-4)
    assert frame.second_order().forces(np.array([0]), np.zeros(1))[0, 0, N] < 0
    frame.load(1, (30, 0, 0))
    monkeypatch.setattr(axial_iteration, "_AGREED", 1.0)
    assert fem.solve_second_order(frame.model(), frame.loads(1), np.ones((1, 1))).imbalance[0] > 1e-3


def test_malformed_imperfections():
    frame = column(1)
    with pytest.raises(ValueError, match="finite"):
        frame.second_order(imperfections=bowed(frame, np.nan))
    with pytest.raises(ValueError, match="shape"):
        frame.second_order(imperfections=replace(bowed(frame, 0), nodes=np.zeros((2, 2, 3))))
