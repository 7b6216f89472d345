"""Buckling factors and modes against closed forms (Euler, Greenhill), and the proof that none is missed. EI = 1000."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.special import jv

from kingpost import fem
from kingpost.fem import buckling_search
from tests.fem.frames import FIXED, PINNED, Frame, beam
from tests.fem.test_buckling import EULER, braced_post


def pinned_column(**member):
    frame = beam(4, **member)
    frame.load(1, (-1, 0, 0))
    return frame


def test_euler_loads_and_sines_of_one_member():
    modes = pinned_column().modes(8, plane_normal=1)
    assert modes.factors[0] == approx(EULER * np.arange(1, 9) ** 2, rel=1e-4)
    root = np.sqrt(0.5)
    assert modes.bow[0, :4, 0, :, 1] == approx(
        np.array([[root, 1, root], [1, 0, -1], [-root, 1, -root], [0] * 3]), abs=1e-3
    )
    assert np.abs(modes.nodes).max() < 1e-9 and not modes.bow[..., 0].any()


def test_repeated_factors_have_independent_modes():
    modes = pinned_column().modes(4)
    assert modes.factors[0] == approx(EULER * np.array([1, 1, 4, 4]), rel=1e-4)
    assert abs(np.linalg.det(modes.bow[0, :2, 0, 1])) == approx(1, rel=1e-4)


def test_mode_of_a_cantilever():
    frame = beam(4, FIXED, "", direction=(0, 0, 1))
    frame.load(1, (0, 0, -1))
    modes, shares = frame.modes(plane_normal=1), np.array([0.25, 0.5, 0.75])
    assert modes.nodes[0, 0, 1] == approx([1, 0, 0], abs=1e-6)
    assert modes.bow[0, 0, 0, :, 1] == approx(shares - 1 + np.cos(np.pi * shares / 2), abs=1e-5)


def test_greenhills_column():
    # Under its own weight: q L³ / EI = 9/4 j², with j the first zero of the Bessel function of order -1/3.
    frame = beam(4, FIXED, "", direction=(0, 0, 1))
    frame.line_load(0, (0, 0, -1))
    expected = 9 / 4 * brentq(lambda x: jv(-1 / 3, x), 1, 2.5) ** 2 * 1000 / 64
    assert frame.modes().factors[0, 0] == approx(expected, rel=1e-5)
    with pytest.raises(fem.BucklingError) as refusal:
        frame.second_order([[2 * expected]])
    assert refusal.value.factor == approx(0.5, rel=1e-5)


def test_shear_deformation():
    # Engesser: 1 / P = 1 / P_Euler + 1 / GA.
    expected = 1 / (1 / (EULER * np.arange(1, 4) ** 2) + 1 / 800)
    assert pinned_column(Az=2e-3).modes(3, plane_normal=1).factors[0] == approx(expected, rel=1e-4)


@pytest.mark.parametrize("inertia", [1e-3, 1e-8])
def test_tension_stiffens(inertia):
    # A column that continues over a support into a span with as much tension: their end stiffnesses cancel.
    frame = beam(8, PINNED, PINNED, pieces=2)
    frame.held[1][1:3], frame.members[1]["Iy"] = True, inertia
    frame.load(1, (-2, 0, 0))

    def end_stiffness(u):
        pulled = u * np.sqrt(1e-3 / inertia)
        return 1 / (1 - u / np.tan(u)) + 1 / (pulled / np.tanh(pulled) - 1)

    expected = brentq(end_stiffness, np.pi + 1e-9, 4.49) ** 2 * 1000 / 16
    assert frame.modes(plane_normal=1).factors[0, 0] == approx(expected, rel=1e-5)


def test_a_short_compressed_part_of_a_hanger_is_found():
    frame = beam(4, FIXED, "")
    frame.line_load(0, (1, 0, 0))
    frame.load(1, (-0.1, 0, 0))
    # The slope is an Airy function that starts level at the tip: factor / EI = (1.01879 / 0.1)³.
    assert frame.modes().factors[0, 0] == approx(1000 * 10.187930**3, rel=1e-4)


def test_nothing_buckles_without_compression():
    modes = pinned_column().modes(2, [[-1], [0], [1]], combinations=np.array([1, 0]))
    assert np.all(modes.factors == np.inf) and not modes.bow.any()


def test_shares_of_one_way_members():
    frame = braced_post()
    frame.load(0, (0, 0, -2))
    assert frame.modes(stiffness_share=np.array([[1, 0.5]])).factors[0, 0] == approx(50)
    with pytest.raises(fem.MechanismError, match="combination 0"):
        frame.modes(stiffness_share=np.array([[1, 0]]))


def row_of_columns(step):
    frame = Frame()
    for index in range(60):
        foot, top = frame.node(index, held=FIXED), frame.node(index, 0, 4)
        frame.member(foot, top, Iy=1e-3 * (1 + step * abs(index - 17)), Iz=2e-3)
        frame.load(top, (0, 0, -1))
    return frame


@pytest.mark.parametrize("step", [0, 1e-5, 1e-3])
def test_many_nearly_equal_columns(step):
    modes = row_of_columns(step).modes(5)
    assert modes.factors[0] == approx(EULER / 4 * (1 + step * np.array([0, 1, 1, 2, 2])), rel=1e-5)
    assert np.array_equal(modes.nodes, row_of_columns(step).modes(5).nodes)


def test_a_missed_mode_is_caught(monkeypatch):
    iterate = buckling_search._iterate

    def forgetful(pencil, shifted, count, width):
        factors, motions = iterate(pencil, shifted, count + 1, width)
        return factors[1:], motions[:, 1:]

    monkeypatch.setattr(buckling_search, "_iterate", forgetful)
    with pytest.raises(fem.ConvergenceError):
        pinned_column().modes(2)


def test_finely_divided_column():
    frame = beam(4, FIXED, "", 500)
    frame.load(500, (-1, 0, 0))
    assert frame.modes(2, plane_normal=1).factors[0] == approx(EULER / 4 * np.array([1, 9]), rel=1e-6)
