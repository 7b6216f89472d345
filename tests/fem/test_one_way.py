"""Tension-only and compression-only members, against statics and against trying every set of acting members."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import nnls

from kingpost import fem
from kingpost.fem import complementarity, one_way, one_way_slices
from tests.fem.frames import FIXED, MY, PINNED, UX, UZ, Frame, N, assert_close, beam, divided, forces_at, grid

TRUSS, TIE, STRUT = fem.MemberKind.TRUSS, fem.MemberKind.TENSION_ONLY, fem.MemberKind.COMPRESSION_ONLY
seeds = st.integers(0, 2**32 - 1)


def axial(solution):
    return solution.forces(*grid(solution, [0.5]))[..., N]


def tower(storeys=1, diagonals=2, brace_area=1.0):
    """Pinned panels 4 x 3. Per storey: two posts, a beam, the rising diagonal and the falling one."""
    frame = Frame()
    below = frame.node(0, held=PINNED), frame.node(4, held=PINNED)
    for storey in range(1, storeys + 1):
        above = frame.node(0, 0, 3 * storey), frame.node(4, 0, 3 * storey)
        for first, second in ((below[0], above[0]), (below[1], above[1]), above):
            frame.member(first, second, TRUSS)
        for side in range(diagonals):
            frame.member(below[side], above[1 - side], TIE, A=brace_area)
        below = above
    for node in below:
        frame.load(node, (0, 0, -100))
    frame.load(below[0], (1, 0, 0), case=1)
    return frame.hold_in_plane()


def test_stayed_strut():
    frame = Frame()
    tip = frame.node(4)
    for height, kind in ((3, TIE), (0, TRUSS), (-3, TIE)):
        frame.member(frame.node(0, 0, height, held=PINNED), tip, kind)
    frame.load(tip, (0, 0, -10))
    solution = frame.hold_in_plane().solve()
    stations = divided(solution)
    assert_close(axial(solution)[0], [50 / 3, -40 / 3, 0])
    assert not stations.forces[0, stations.member == 2].any()
    assert solution.active[0].tolist() == [True, True, False]


def test_one_of_two_slack_diagonals_comes_back():
    solution = tower().solve([[1, 1], [1, -1], [1, 1e-5]])
    assert_close(axial(solution)[:, 3:], [[1.25, 0], [0, 1.25], [1.25e-5, 0]])
    assert solution.active[:, 3:].tolist() == [[True, False], [False, True], [True, False]]


@pytest.mark.parametrize("storeys", [1, 7])
def test_gravity_alone_leaves_one_idle_brace_per_panel(storeys):
    solution = tower(storeys).solve([[1, 0]])
    forces = axial(solution).reshape(storeys, 5)
    assert not forces[:, 3:].any()
    assert_close(forces[:, :2], -100)
    assert np.all(solution.active.reshape(storeys, 5)[:, 3:].sum(axis=1) == 1)


def test_single_diagonal_pushed_the_wrong_way():
    with pytest.raises(fem.MechanismError) as caught:
        tower(diagonals=1).solve([[1, 0], [1, 1], [1, -1]])
    assert (caught.value.node, caught.value.direction, caught.value.combination) == (2, "ux", 2)


@pytest.mark.parametrize("spring", [1e2, 1e-3, 1e-5, 1e-7])
def test_soft_spring_behind_a_slack_diagonal(spring):
    frame = tower(diagonals=1)
    frame.springs[2][UX] = spring
    solution = frame.solve([[0, -1]])
    assert solution.displacements[0, 2, UX] == approx(-1 / spring, rel=1e-8)
    assert not solution.active[0, 3]


def test_hundreds_of_braces():
    forces = axial(tower(150, brace_area=0.01).solve([[1, 1], [1, -2], [1, 0]])).reshape(3, 150, 5)
    assert_close(forces[..., 3:], np.broadcast_to([[[1.25, 0]], [[0, 2.5]], [[0, 0]]], (3, 150, 2)), 1e-7)


def test_slack_member_still_bends_and_hands_on_its_loads():
    frame = beam(4, FIXED, "uy uz", kind=TIE)
    frame.springs[1][UX] = 100
    frame.line_load(0, (-3, 0, -2))
    solution = frame.solve([[1], [-1]])
    assert solution.active[:, 0].tolist() == [False, True]
    assert not divided(solution).forces[0, :, N].any()
    assert_close(divided(solution).forces[1, :, N], 6 * 250_000 / 250_100)
    assert forces_at(solution, 0, 2)[0, MY] == approx(4)
    assert_close(solution.reactions[0][:, [UX, UZ]], [[6, 4], [6, 4]])


def random_net(seed, spring):
    """Two free nodes in a plane, held by seven one-way members. Also their elongations per free displacement."""
    rng = np.random.default_rng(seed)
    frame = Frame()
    for _ in range(2):
        frame.node(rng.normal(), 0, rng.normal(), ux=spring, uz=spring)
    frame.member(0, 1, rng.choice([TIE, STRUT]))
    for node in (0, 0, 0, 1, 1, 1):
        anchor = frame.node(3 * rng.normal(), 0, 3 * rng.normal(), held=PINNED)
        frame.member(anchor, node, rng.choice([TIE, STRUT]), A=10 ** rng.uniform(-2, 0))
    load = rng.normal(size=4)
    for node in range(2):
        frame.load(node, (load[2 * node], 0, load[2 * node + 1]))
    elongation = np.zeros((7, 8, 2))
    for index, member in enumerate(frame.members):
        first, second = member["nodes"]
        along = (frame.coordinates[second] - frame.coordinates[first])[[0, 2]] / frame.length(index)
        elongation[index, first], elongation[index, second] = -along, along
    return frame.hold_in_plane(), elongation[:, :2].reshape(7, 4), load


def brute_force(frame, elongation, load, spring):
    stiffness = np.array([member["E"] * member["A"] / frame.length(i) for i, member in enumerate(frame.members)])
    sense = np.array([1 if member["kind"] == TIE else -1 for member in frame.members])
    for acting in map(np.array, itertools.product([True, False], repeat=len(sense))):
        matrix = elongation.T @ ((stiffness * acting)[:, None] * elongation) + spring * np.eye(4)
        if np.linalg.matrix_rank(matrix) == 4:
            forces = stiffness * (elongation @ np.linalg.solve(matrix, load))
            if np.all((sense * forces > 0) == acting):
                return forces * acting
    assert nnls(elongation.T * sense, load)[1] > 1e-9  # no forces of the right sense balance the load
    return None


def assert_matches_brute_force(seed, spring):
    frame, elongation, load = random_net(seed, spring)
    expected = brute_force(frame, elongation, load, spring)
    if expected is None:
        with pytest.raises(fem.MechanismError):
            frame.solve()
    else:
        solution = frame.solve()
        assert_close(axial(solution)[0], expected, 1e-7)
        assert solution.active[0].tolist() == (expected != 0).tolist()


@given(seeds, st.sampled_from([0.0, 0.0, 100.0]))
def test_random_nets(seed, spring):
    assert_matches_brute_force(seed, spring)


@given(seeds, st.sampled_from([0.0, 0.0, 100.0]))
def test_the_search_needs_no_good_first_guess(seed, spring):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(complementarity, "_guess_open", lambda _, forces, __: np.arange(seed % (len(forces) + 1)))
        assert_matches_brute_force(seed, spring)


def test_combinations_do_not_affect_each_other():
    frame, factors = tower(4), [[1, 1], [1, 0], [0.5, -3]]
    together = frame.solve(factors)
    for index, row in enumerate(factors):
        assert_close(axial(frame.solve([row]))[0], axial(together)[index])


def braced_row(bays, seed=0, kinds=(TIE,)):
    """Cross-braced panels 4 x 3 side by side on pinned posts, with weight (case 0) and pushes (case 1) on top."""
    rng = np.random.default_rng(seed)
    frame = Frame()
    for post in range(bays + 1):
        foot, top = frame.node(4 * post, held=PINNED), frame.node(4 * post, 0, 3)
        frame.member(foot, top, TRUSS)
        frame.load(top, (0, 0, -100))
        frame.load(top, (30 * rng.normal(), 0, 0), case=1)
        if post:
            frame.member(top - 2, top, TRUSS)
            for ends in ((foot - 2, top), (foot, top - 2)):
                frame.member(*ends, rng.choice(kinds), A=10 ** rng.uniform(-2, 0))
    return frame.hold_in_plane()


def forbid_the_whole_matrix(patch):
    patch.setattr(one_way._OneWay, "_influence", lambda _: pytest.fail("the chain did not settle"))


def slice_finely(patch):
    patch.setattr(one_way, "_FEW", 0)
    patch.setattr(one_way_slices, "_GAPS_PER_SLICE", 3)


@pytest.mark.parametrize("seed", range(12))
def test_the_chain_agrees_with_the_whole_matrix(seed, monkeypatch):
    """The whole matrix is checked by brute force above. Odd seeds also take away the first guess."""
    frame, factors = braced_row(15, seed, (TIE, TIE, STRUT)), [[1, 1], [1, -0.1], [0, 1], [-1, 1]]
    expected = frame.solve(factors)
    slice_finely(monkeypatch)
    forbid_the_whole_matrix(monkeypatch)
    if seed % 2:
        monkeypatch.setattr(complementarity, "_guess_open", lambda *_: np.arange(seed))
    solution = frame.solve(factors)
    assert_close(axial(solution), axial(expected))
    assert_close(solution.displacements, expected.displacements)
    assert np.array_equal(solution.active, expected.active)


def test_a_long_row_under_its_weight_rests_at_one_end_of_its_play(monkeypatch):
    """Every post shortens by N l / EA, which slackens all braces until the row has swayed 3/4 as far."""
    forbid_the_whole_matrix(monkeypatch)
    frame = braced_row(400)
    solution = frame.solve([[1, 0]])
    braces = frame.model().members.kind == TIE
    assert not axial(solution)[0, braces].any()
    assert solution.active[0, braces].any()
    assert_close(np.abs(solution.displacements[0, 1::2, UX]), 0.75 * 300 / 1e6)
    assert axial(solution)[0, ~braces].min() == approx(-100)


def test_a_tall_tower_settles_on_the_chain(monkeypatch):
    """By statics, one diagonal of each panel carries 5/4 of the shear, however small that is."""
    forbid_the_whole_matrix(monkeypatch)
    forces = axial(tower(100, brace_area=0.01).solve([[1, 1], [1, -0.01], [1, 0]])).reshape(3, 100, 5)
    assert_close(forces[..., 3:], np.broadcast_to([[[1.25, 0]], [[0, 0.0125]], [[0, 0]]], (3, 100, 2)), 1e-7)


def test_a_mechanism_among_many_braces_is_still_named():
    frame = tower(100)
    del frame.members[5 * 70 + 4]
    with pytest.raises(fem.MechanismError) as caught:
        frame.solve([[1, 1], [1, -1]])
    assert (caught.value.node, caught.value.direction, caught.value.combination) == (142, "ux", 1)


def test_a_wrong_answer_from_the_chain_is_not_accepted(monkeypatch):
    frame = braced_row(15)
    expected = frame.solve([[1, 1]])
    slice_finely(monkeypatch)
    build = one_way._OneWay._chain

    def distorted(self):
        chain = build(self)
        return replace(chain, links=tuple(replace(link, own=1.5 * link.own) for link in chain.links))

    monkeypatch.setattr(one_way._OneWay, "_chain", distorted)
    assert_close(axial(frame.solve([[1, 1]])), axial(expected))
