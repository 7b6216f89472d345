"""Membranes against closed forms: constant stress, the bilinear element's known bending stiffness, rigid motion."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial.transform import Rotation

from kingpost import fem
from kingpost.fem.membranes import build_membranes
from tests.fem.frames import PINNED, UX, Frame, assert_close

OUTLINE = [(0, 0), (4, 0), (4, 2), (0, 2)]
INNER = [(0.8, 0.4), (3.0, 0.6), (2.7, 1.4), (1.3, 1.5)]
QUADS = [(0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7), (4, 5, 6, 7)]
TRIANGLES = [triangle for a, b, c, d in QUADS for triangle in ((a, b, c), (a, d, c))]


def sheet(points, panels, **material):
    frame = Frame()
    for index, (x, y) in enumerate(points):
        frame.node(x, y, held={0: PINNED, 1: "uy uz"}.get(index, "uz"))
    for nodes in panels:
        frame.panel(nodes, **material)
    return frame


def stress_outline(frame, tensor):
    for index in range(4):
        dx, dy = np.subtract(OUTLINE[(index + 1) % 4], OUTLINE[index])
        for node in (index, (index + 1) % 4):
            frame.load(node, (*(tensor @ [dy, -dx] / 2), 0))


@pytest.mark.parametrize("panels", [QUADS, TRIANGLES])
def test_patch_of_irregular_panels_carries_constant_stress(panels):
    frame, tensor = sheet(OUTLINE + INNER, panels), np.array([[30.0, 7], [7, -12]])
    stress_outline(frame, tensor)
    solution = frame.solve()
    points = np.array(OUTLINE + INNER)
    gradient = np.array([[(30 + 0.25 * 12) / 1e5, 7 / 4e4], [0, (-12 - 0.25 * 30) / 1e5]])
    assert_close(solution.displacements[0, :, :2], points @ gradient.T)
    for forces, (first, second, third, *_) in zip(solution.panel_forces[0], panels, strict=True):
        along, inward = points[second] - points[first], points[third] - points[first]
        along /= np.linalg.norm(along)
        across = inward - (inward @ along) * along
        across /= np.linalg.norm(across)
        assert_close(forces, [along @ tensor @ along, across @ tensor @ across, along @ tensor @ across])


def test_shear_modulus_is_independent():
    frame = sheet(OUTLINE, [range(4)], G=650)
    stress_outline(frame, np.array([[0.0, 5], [5, 0]]))
    assert frame.solve().displacements[0, 2, UX] == approx(2 * 5 / 65)


def test_bending_of_one_rectangle():
    # The mode u = ξη of an a x b rectangle stores 2U = (4t/3)(E' b/a + G a/b).
    frame = sheet(OUTLINE, [range(4)])
    signs = np.array([1, -1, 1, -1])
    for node, sign in enumerate(signs):
        frame.load(node, (sign, 0, 0))
    stiffness = 0.4 / 3 * (1e6 / (1 - 0.25**2) / 2 + 4e5 * 2)
    assert frame.solve().displacements[0, :, UX] @ signs == approx(16 / stiffness)


@given(st.integers(0, 2**32 - 1))
def test_warped_panel_is_unstrained_by_rigid_motion_and_in_equilibrium(seed):
    rng = np.random.default_rng(seed)
    corners = np.c_[OUTLINE, np.zeros(4)] + rng.uniform(-0.2, 0.2, (4, 3))
    corners = Rotation.from_rotvec(rng.normal(size=3)).apply(corners)
    frame = Frame()
    frame.panel([frame.node(*corner, ux=1e3, uy=2e3, uz=3e3) for corner in corners])
    rigid = rng.normal(size=3) + np.cross(rng.normal(size=3), corners)
    assert np.abs(build_membranes(frame.model()).strains[0] @ rigid.ravel()).max() < 1e-13
    frame.load(2, rng.normal(size=3))
    assert frame.solve().imbalance[0] < 1e-13


def test_membrane_has_no_stiffness_across_its_plane():
    frame = sheet(OUTLINE, [range(4)])
    frame.held[2][:] = False
    with pytest.raises(fem.MechanismError, match="node 2 can move freely in uz"):
        frame.solve()


@pytest.mark.parametrize("nodes", [(0, 2, 1, 3), (0, 1, 4, 3), (0, 1, 1)])
def test_crossed_concave_and_flat_panels_are_refused(nodes):
    with pytest.raises(ValueError, match="panel 0"):
        sheet(OUTLINE + INNER, [nodes]).solve()
