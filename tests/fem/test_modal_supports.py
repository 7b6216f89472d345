"""Modes with end springs, bedding and inclined supports, against closed forms. EI = 1000 and EA = 10⁶."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from kingpost import fem
from kingpost.fem.modal import natural_modes
from tests.fem.frames import FIXED, MY, PINNED, Frame, N, assert_close, beam, random_frame
from tests.fem.test_modal import masses_on, squares, stayed_node
from tests.fem.test_modal_properties import random_masses


def with_members(frame, **columns):
    model = frame.model()
    return replace(model, members=replace(model.members, **columns))


def test_cantilever_on_a_semi_rigid_joint():
    """At a distance a the flexibility is a³ / 3 EI + a² / k across, and a / EA + 1 / k along."""
    frame, springs = beam(4, FIXED, "").hold_in_plane(), np.full((1, 2, 6), np.inf)
    springs[0, 0, [N, MY]] = 1e5, 500
    model = with_members(frame, end_springs=springs)
    for masses, a in ((masses_on(frame, {1: 2}), 4), (masses_on(frame, inside=[(0, 3, 2)]), 3)):
        modes = natural_modes(model, masses, 9, plane_normal=1)
        assert 1 / squares(modes) == approx([2 * (a**3 / 3000 + a**2 / 500), 2 * (a / 1e6 + 1e-5)], rel=1e-9)


def test_mass_behind_a_slipping_joint_moves_although_its_node_is_held():
    """The spring and the bar hold it side by side: ω² = (k + EA / l) / m."""
    frame, springs = beam(4, PINNED, PINNED, kind=fem.MemberKind.TRUSS), np.full((1, 2, 6), np.inf)
    springs[0, 0] = 1e5
    modes = natural_modes(with_members(frame, end_springs=springs), masses_on(frame, inside=[(0, 0, 2)]), 9)
    assert squares(modes) == approx([175_000])
    assert_close(modes.movable_mass, [2, 0, 0])


def test_slip_softens_an_acting_tie_and_leaves_an_absent_one_absent():
    """Two springs of 500 000 in series with EA / l = 250 000 halve its stiffness."""
    frame = stayed_node()
    model = with_members(frame, end_springs=np.full((2, 2, 6), 5e5))
    modes = natural_modes(model, masses_on(frame, {0: 2}), 9, acting=np.array([True, False]))
    assert squares(modes) == approx([62_500])


def test_mass_on_a_long_bedded_beam():
    """Hetényi's infinite beam has the stiffness 2 k / β under a point load, with β⁴ = k / 4 EI = 1."""
    frame = beam(40, "ux", "", pieces=2).hold_in_plane()
    model = with_members(frame, bedding=np.array([[0.0, 4000.0]] * 2))
    for masses in (masses_on(frame, {1: 2}), masses_on(frame, inside=[(0, 17.3, 2)])):
        assert squares(natural_modes(model, masses, 1, plane_normal=1)) == approx([4000], rel=1e-6)


def test_mass_on_an_inclined_roller():
    """It slides along (0.6, 0, 0.8), where a bar along X has the stiffness 0.6² EA / l."""
    frame = Frame()
    frame.member(frame.node(0, held=PINNED), frame.node(4, held="uy uz"), fem.MemberKind.TRUSS)
    axes = np.array([np.eye(3), [[0.6, 0, 0.8], [0, 1, 0], [-0.8, 0, 0.6]]])
    modes = natural_modes(replace(frame.model(), support_axes=axes), masses_on(frame, {1: 4}), 9)
    assert squares(modes) == approx([0.36 * 250_000 / 4])
    assert_close(modes.shapes[0, 1], [0.3, 0, 0.4])
    assert_close(modes.movable_mass, [1.44, 0, 2.56])


def test_a_support_turned_by_a_right_angle_still_holds_its_mass():
    frame = beam(4, FIXED, "uy uz")
    cos = np.cos(np.pi / 2)
    axes = np.array([np.eye(3), [[cos, 1, 0], [-1, cos, 0], [0, 0, 1]]])
    modes = natural_modes(replace(frame.model(), support_axes=axes), masses_on(frame, {1: 4}), 9, plane_normal=1)
    assert not len(modes.frequencies)


@pytest.mark.parametrize("seed", range(12))
def test_effective_masses_of_a_random_frame_sum_to_the_movable_mass(seed):
    """All modes together span every motion that the masses can make, here within a plane."""
    rng, frame = np.random.default_rng(seed), random_frame(seed)
    frame.held[4][:2] = frame.held[5][2] = True
    shape = (len(frame.members), 2, 6)
    springs = np.where(rng.random(shape) < 0.3, 10 ** rng.uniform(2, 7, shape), np.inf)
    model = with_members(frame, end_springs=springs, bedding=1e3 * (rng.random(shape[:2]) < 0.4))
    model = replace(model, support_axes=np.linalg.qr(rng.normal(size=(6, 3, 3))).Q)
    masses = replace(random_masses(frame, seed, 8), nodal=np.zeros(6))
    modes = natural_modes(model, masses, 99, plane_normal=1)
    assert_close((modes.participation**2).sum(axis=0), modes.movable_mass, 1e-8)


@pytest.mark.parametrize("seed", range(8))
def test_mass_on_an_end_sprung_in_all_directions_is_wholly_movable(seed):
    """Its held, massless node bears nothing of it but the rounding of the member's axes."""
    frame, springs = beam(4, FIXED, "", direction=np.random.default_rng(seed).normal(size=3)), np.full((1, 2, 6), 1e5)
    modes = natural_modes(with_members(frame, end_springs=springs), masses_on(frame, inside=[(0, 0, 2)]), 9)
    assert squares(modes) == approx([5e4] * 3)
    assert_close(modes.movable_mass, [2, 2, 2])
