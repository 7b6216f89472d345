"""Beams on Winkler bedding against Hetényi's closed forms and a published calculation. EI = 1000."""

import numpy as np
import pytest
from pytest import approx

from kingpost import fem
from tests.fem.frames import MY, RY, UX, UZ, VZ, Frame, N, assert_close, beam, deflections_at, divided, forces_at
from tests.fem.test_buckling import critical


def floating(length, bedding, **member):
    return beam(length, "ux", "", bedding=(bedding, bedding), **member)


@pytest.mark.parametrize("length", [40, 200, 1000])
def test_point_load_on_a_long_beam(length):
    # The infinite beam with β = 1: w = P β / 2k e^-x (cos x + sin x), M = P / 4β e^-x (cos x - sin x).
    frame = floating(length, 4000)
    frame.point_load(0, length / 2, (0, 0, -10))
    solution, x = frame.solve(), np.linspace(0, length / 2, 997)
    assert_close(
        deflections_at(solution, 0, *(length / 2 + x))[:, UZ], -np.exp(-x) * (np.cos(x) + np.sin(x)) / 800, 1e-4
    )
    assert_close(forces_at(solution, 0, *(length / 2 + x))[:, MY], 2.5 * np.exp(-x) * (np.cos(x) - np.sin(x)), 1e-4)
    assert divided(solution).forces[..., MY].min() == approx(-2.5 * np.exp(-np.pi / 2), rel=1e-4)
    assert solution.bedding_forces[0, 0] == approx([0, 0, 10], abs=1e-7)
    assert_close(solution.reacted, -solution.applied, 1e-8)


@pytest.mark.parametrize("length", [0.01, 1, 3, 8])
def test_end_load_on_a_free_beam(length):
    # w(0) = 2 P β / k (sinh cosh - sin cos) / (sinh² - sin²), all of β L.
    frame = floating(length, 4000)
    frame.load(0, (0, 0, 10))
    sinh, cosh, sin, cos = (function(length) for function in (np.sinh, np.cosh, np.sin, np.cos))
    expected = 20 / 4000 * (sinh * cosh - sin * cos) / (sinh**2 - sin**2)
    assert frame.solve().displacements[0, 0, UZ] == approx(expected, rel=1e-6)


@pytest.mark.parametrize("releases", [{}, {"start": "My", "end": "My"}, {"start": "Vz My", "end": "Vz My"}])
def test_a_linear_load_sinks_a_free_beam_without_bending(releases):
    frame = floating(5, 200, Az=1e-2, **releases)
    if "Vz" in releases.get("start", ""):
        frame.held[0][UZ] = frame.held[1][UZ] = True
    frame.line_load(0, (0, 0, -2), (0, 0, -6))
    solution = frame.solve()
    assert deflections_at(solution, 0, 0, 2.5, 5)[:, UZ] == approx([-0.01, -0.02, -0.03])
    assert np.abs(divided(solution).forces).max() < 1e-10


def test_bedding_holds_only_its_own_direction():
    with pytest.raises(fem.MechanismError, match="uy"):
        beam(4, "ux", "", bedding=(0, 100)).solve()


@pytest.mark.parametrize("bedding", [10, 1e4, 1e8])
def test_critical_load_of_a_bedded_column(bedding):
    # With n half waves: P = EI (n π / L)² + k (L / n π)².
    waves = np.arange(1, 100) * np.pi / 4
    expected = np.sort(1000 * waves**2 + bedding / waves**2)
    frame = beam(4, bedding=(bedding, bedding), Iz=1.0)
    frame.load(1, (-1, 0, 0))
    assert critical(frame) == approx(expected[0], rel=1e-5)
    assert frame.modes(3, plane_normal=1).factors[0] == approx(expected[:3], rel=1e-4)


# Type calculation for GH rafter feet, 2011. In kN and cm, with v downwards and rotations clockwise.
PLATE_DISPLACEMENTS = {  # node: u, v, rotation
    1: (-0.00454, 0.12602, -0.04642),
    2: (-0.00436, 0.04098, -0.02850),
    3: (-0.00418, 0.00666, -0.00466),
    4: (-0.00400, 0.01263, 0.00784),
    5: (-0.00382, 0.02751, 0.00201),
    6: (-0.00352, 0.01939, -0.00653),
    7: (-0.00323, 0.00671, -0.00458),
    8: (-0.00293, 0.00029, -0.00158),
    9: (-0.00264, -0.00119, -0.00006),
    12: (-0.00176, -0.00001, 0.00007),
    18: (0.0, 0.0, 0.0),
    19: (-0.05361, 0.07734, -0.00941),  # the apex
}
PLATE_FORCES = {  # (bar, share of its length): Q, N, M
    (1, 0): (-2.15, 2.66, 0.00),
    (1, 0.5): (-0.81, 2.66, -1.57),
    (1, 1): (-0.04, 2.66, -1.99),
    (2, 0.5): (0.29, 2.66, -1.85),
    (3, 0.5): (0.50, 2.66, -0.98),
    (4, 0.5): (0.84, 2.66, 0.42),
    (4, 1): (1.17, 2.66, 1.52),
    (5, 0): (-0.99, 4.30, 1.46),
    (5, 0.5): (-0.65, 4.30, 0.61),
    (6, 1): (-0.02, 4.30, -0.26),
    (8, 0.5): (0.06, 4.30, -0.11),
    (18, 1): (-0.36, -3.40, -2.20),
    (19, 0): (3.40, -0.36, -2.19),
    (19, 0.5): (0.35, -0.36, 3.53),
    (19, 1): (-2.70, -0.36, -0.05),
}


def test_plate_of_a_rafter_foot():
    """The source used one cubic element per bar, which limits it to 0.0002 cm, 0.04 kN and 0.06 kNcm."""
    frame = Frame()
    for index in range(18):
        frame.node(2.15 * index, held="ux" if index == 17 else "")
    for index in range(17):
        frame.member(index, index + 1, E=21000, A=1.5, Iy=0.0078125, bedding=(0, 12))
    apex = frame.node(4.3, 0, 4.3)
    frame.member(0, apex, start="My", E=21000, A=3.6, Iy=0.108)
    frame.line_load(frame.member(apex, 4, end="My", E=21000, A=3.6, Iy=0.108), -np.sqrt([0.5, 0, 0.5]))
    solution = frame.hold_in_plane().solve()
    for node, printed in PLATE_DISPLACEMENTS.items():
        assert solution.displacements[0, node - 1, [UX, UZ, RY]] * [1, -1, 1] == approx(printed, abs=2e-4)
    for (bar, share), printed in PLATE_FORCES.items():
        found = forces_at(solution, bar - 1, share * frame.length(bar - 1))[0]
        assert found[[VZ, N]] == approx(printed[:2], abs=0.04)
        assert found[MY] == approx(printed[2], abs=0.06)
