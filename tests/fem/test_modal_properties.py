"""What must hold for the modes of any frame, on seeded random ones with releases and shear deformation."""

import numpy as np
import pytest
from pytest import approx

from kingpost.fem import modal_search
from kingpost.fem.modal import Masses, ever_more_modes, natural_modes
from tests.fem.frames import assert_close, halved, random_frame

seeds = pytest.mark.parametrize("seed", range(8))


def random_masses(frame, seed, points):
    """Some nodes have no mass, and some points lie on a member's end."""
    rng = np.random.default_rng(seed)
    member = rng.integers(len(frame.members), size=points)
    at = np.clip(rng.uniform(-0.2, 1.2, points), 0, 1) * [frame.length(index) for index in member]
    nodal = rng.uniform(1, 5, len(frame.coordinates)) * (rng.random(len(frame.coordinates)) < 0.7)
    return Masses(nodal, member, at, rng.uniform(1, 5, points))


@seeds
@pytest.mark.parametrize("plane_normal", [None, 1])
def test_all_modes_are_orthonormal_and_hold_the_movable_mass(seed, plane_normal):
    frame = random_frame(seed)
    frame.held[5][2] = True
    modes = natural_modes(frame.model(), random_masses(frame, seed, 12), 999, plane_normal=plane_normal)
    products = np.einsum("p,ipd,jpd->ij", modes.masses, modes.shapes, modes.shapes)
    assert_close(products, np.eye(len(modes.frequencies)))
    assert_close((modes.participation**2).sum(axis=0), modes.movable_mass, 1e-8)


@seeds
def test_inertia_forces_give_the_shape_and_the_base_shear(seed):
    """K φ = ω² M φ, and so the reactions sum to -ω² times the participation."""
    frame = random_frame(seed)
    masses = random_masses(frame, seed, 12)
    modes = natural_modes(frame.model(), masses, 8)
    squares = (2 * np.pi * modes.frequencies[:, None]) ** 2
    solution = modes.static(squares[..., None] * modes.masses[:, None] * modes.shapes)
    moved = np.hstack([solution.displacements[..., :3], solution.deflections(masses.member, masses.at)])
    assert_close(moved, modes.shapes)
    assert_close(solution.reactions[..., :3].sum(axis=1), -squares * modes.participation)


@seeds
def test_a_mass_inside_a_member_equals_one_on_a_node_there(seed):
    frame = random_frame(seed)
    member = np.arange(len(frame.members))
    values = np.random.default_rng(seed).uniform(1, 5, 6 + len(member))
    at = 0.3 * np.array([frame.length(index) for index in member])
    whole = natural_modes(frame.model(), Masses(values[:6], member, at, values[6:]), 10)
    cut = natural_modes(halved(frame, 0.3).model(), Masses(values, member[:0], at[:0], at[:0]), 10)
    assert whole.frequencies == approx(cut.frequencies, rel=1e-9)
    assert_close(whole.shapes, cut.shapes, 1e-8)


@seeds
def test_the_iteration_repeats_and_agrees_with_the_whole_matrix(seed, monkeypatch):
    frame = random_frame(seed)
    model, masses = frame.model(), random_masses(frame, seed, 100)
    first, second = (natural_modes(model, masses, 8) for _ in range(2))
    assert first.shapes.tobytes() == second.shapes.tobytes()
    monkeypatch.setattr(modal_search, "_iterate", lambda *_: None)
    whole = natural_modes(model, masses, 8)
    assert first.frequencies == approx(whole.frequencies, rel=1e-10)
    assert_close(first.shapes, whole.shapes, 1e-8)


@seeds
def test_a_search_that_goes_on_finds_the_modes_of_a_fresh_one(seed):
    frame = random_frame(seed)
    model, masses, counts = frame.model(), random_masses(frame, seed, 100), (3, 12, 13)
    for count, modes in zip(counts, ever_more_modes(model, masses, counts), strict=True):
        fresh = natural_modes(model, masses, count)
        assert modes.frequencies == approx(fresh.frequencies, rel=1e-10)
        assert_close(modes.shapes, fresh.shapes, 1e-8)
