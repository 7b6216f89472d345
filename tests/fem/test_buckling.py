"""Lowest buckling factors against closed forms (Euler, Engesser, sway portal), and under subdivision. EI = 1000."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from kingpost import fem
from kingpost.fem import buckling
from tests.fem.frames import FIXED, HINGE, PINNED, ROLLER, Frame, beam, halved, random_frame

EULER = np.pi**2 * 1000 / 16
PROPPED = brentq(lambda x: np.tan(x) - x, 4, 4.6) ** 2 / np.pi**2
GUIDED = "uy uz rx ry rz"


def critical(frame, compression=1.0, share=1.0, bowing=True, strings=(), string_compression=(), **options):
    ones = np.ones((1, len(frame.members)))
    (factor,) = fem.critical_factors(
        frame.model(),
        ones * compression,
        ones * share,
        (ones[0] * bowing).astype(bool),
        np.array(strings, dtype=np.intp).reshape(-1, 2),
        np.array([string_compression], dtype=float),
        **options,
    )
    return factor


@pytest.mark.parametrize(
    ("first", "second", "member", "ratio"),
    [
        (FIXED, "", {}, 0.25),
        (FIXED, "", {"direction": (1, 2, 3), "rotation": 0.4, "Iz": 5e-3}, 0.25),
        (PINNED, ROLLER, {}, 1),
        (FIXED, ROLLER, {}, PROPPED),
        (FIXED, GUIDED, {}, 4),
        (FIXED, FIXED, {}, 4),
        (FIXED, GUIDED, {"end": HINGE}, PROPPED),
        (FIXED, GUIDED, {"start": HINGE, "end": HINGE}, 1),
        (PINNED, ROLLER, {"kind": fem.MemberKind.TRUSS}, 1),
        (FIXED, GUIDED, {"start": "Vz"}, 1),
        (FIXED, GUIDED, {"start": "Vy Mz"}, 0.25),
        (FIXED, GUIDED, {"start": "My", "end": "Vz"}, 0.25),
    ],
)
def test_euler_cases_in_one_member(first, second, member, ratio):
    assert critical(beam(4, first, second, **member)) == approx(ratio * EULER, rel=1e-5)


@pytest.mark.parametrize(("first", "second", "ratio"), [(FIXED, "", 0.25), (PINNED, ROLLER, 1), (FIXED, GUIDED, 4)])
def test_shear_deformation(first, second, ratio):
    assert critical(beam(4, first, second, Az=2e-3)) == approx(1 / (1 / (ratio * EULER) + 1 / 800), rel=1e-5)


def test_finely_divided_column():
    assert critical(beam(4, FIXED, "", 1000)) == approx(EULER / 4, rel=1e-5)


def test_sway_portal():
    # Pinned feet and members that do not shorten: kh tan kh = 6 h / b.
    frame = Frame()
    for x, z, held in ((0, 0, PINNED), (0, 4, ""), (6, 4, ""), (6, 0, PINNED)):
        frame.node(x, 0, z, held)
    for index in range(3):
        frame.member(index, index + 1, A=1e3, Iz=1e-6)
    kh = brentq(lambda x: x * np.tan(x) - 4, 0.1, 1.5)
    assert critical(frame.hold_in_plane(), [1, 0, 1], plane_normal=1) == approx(kh**2 * 1000 / 16, rel=1e-5)


@pytest.mark.parametrize(("rotation", "in_plane"), [(0, 5), (np.pi / 2, 1)])
def test_plane_frames_do_not_bow_out_of_plane(rotation, in_plane):
    frame = beam(4, kind=fem.MemberKind.TRUSS, Iy=5e-3, rotation=rotation).hold_in_plane()
    assert critical(frame) == approx(EULER, rel=1e-5)
    assert critical(frame, plane_normal=1) == approx(in_plane * EULER, rel=1e-5)


def braced_post():
    """A pinned post, 4 high, whose top is held by a tie with EA / L = 50."""
    frame = Frame()
    top = frame.node(0, 0, 4)
    frame.member(frame.node(0, held=PINNED), top, fem.MemberKind.TRUSS)
    frame.member(frame.node(2, 0, 4, held=PINNED), top, fem.MemberKind.TENSION_ONLY, A=1e-4)
    return frame.hold_in_plane()


@pytest.mark.parametrize("share", [1, 0.5])
def test_post_tips_over_at_brace_stiffness_times_height(share):
    frame = braced_post()
    assert critical(frame, [2, 0], [1, share]) == approx(100 * share)
    assert critical(frame, [2, 0], [1, share], False, [(0, 1)], [2]) == approx(100 * share)


def test_nothing_to_buckle():
    frame = braced_post()
    assert critical(frame, 0) == np.inf
    assert critical(frame, 1, bowing=False) == np.inf
    assert critical(frame, 0, strings=[(1, 2)], string_compression=[5]) == np.inf


def test_share_that_leaves_a_mechanism():
    with pytest.raises(fem.MechanismError, match="ux in combination 0"):
        critical(braced_post(), [1, 0], [1, 0])


def test_each_combination_has_its_own_forces_and_shares():
    compression = np.array([[1.0, 0], [0, 0], [4, 0], [2, 0]])
    shares = np.array([[1, 1], [1, 0], [1, 0.5], [1, 1]])
    arguments = braced_post().model(), compression, shares, np.array([True, False]), np.zeros((0, 2), dtype=np.intp)
    assert fem.critical_factors(*arguments, np.zeros((4, 0))) == approx([200, np.inf, 25, 100])


def test_lowest_of_many_nearly_equal_columns():
    frame = Frame()
    for index in range(200):
        foot, top = frame.node(index, held=FIXED), frame.node(index, 0, 4)
        frame.member(foot, top, Iy=1e-3 * (1 + 1e-3 * abs(index - 77)), Iz=2e-3)
    assert critical(frame) == approx(EULER / 4, rel=1e-4)
    assert critical(frame) == critical(frame)


@pytest.mark.parametrize(("second", "ratio"), [("", 0.25), (FIXED, 4)])
def test_a_missed_mode_is_caught(monkeypatch, second, ratio):
    monkeypatch.setattr(buckling, "_largest_eigenvalues", lambda *_: np.array([1 / (9 * EULER)]))
    assert critical(beam(4, FIXED, second)) == approx(ratio * EULER, rel=1e-5)


@settings(max_examples=20)
@given(st.integers(0, 2**32 - 1))
def test_subdividing_changes_nothing(seed):
    frame = random_frame(seed)
    compression = np.random.default_rng(seed).uniform(0, 2, len(frame.members))
    finer = critical(halved(halved(frame)), np.repeat(compression, 4))
    assert critical(frame, compression) == approx(finer, rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_combinations_side_by_side_give_what_each_gives_alone(seed):
    frame, rng = random_frame(seed), np.random.default_rng(seed)
    compression = rng.uniform(-1, 2, (6, len(frame.members))).clip(0)
    bowing, pushes = np.arange(len(frame.members)) % 3 > 0, rng.uniform(0, 1, (6, 1))
    together = fem.critical_factors(frame.model(), compression, np.ones_like(compression), bowing, [[0, 5]], pushes)
    alone = [critical(frame, row, 1, bowing, [(0, 5)], push) for row, push in zip(compression, pushes, strict=True)]
    assert together == approx(alone, rel=1e-10)
