"""Natural modes against closed forms. Unless a test says otherwise EI = 1000 and EA = 10⁶."""

import numpy as np
import pytest
from pytest import approx

from kingpost import fem
from kingpost.fem import modal_search
from kingpost.fem.modal import Masses, cqc, natural_modes
from tests.fem.frames import FIXED, HINGE, MY, PINNED, UX, UZ, Frame, N, assert_close, beam, forces_at

TIE = fem.MemberKind.TENSION_ONLY


def masses_on(frame, nodal=None, inside=()):
    on_nodes = np.array([(nodal or {}).get(node, 0.0) for node in range(len(frame.coordinates))])
    member, at, value = np.array(inside, dtype=float).reshape(-1, 3).T
    return Masses(on_nodes, member.astype(np.intp), at, value)


def modes_of(frame, nodal=None, inside=(), count=99, **options):
    return natural_modes(frame.model(), masses_on(frame, nodal, inside), count, **options)


def squares(modes):
    """ω²"""
    return (2 * np.pi * modes.frequencies) ** 2


def test_tip_mass():
    """ω² = k / m with k = 3 EI / l³, the same in series with G A / l, and EA / l."""
    modes = modes_of(beam(2, FIXED, "", Iz=4e-3, Ay=0.01), {0: 7, 1: 5})
    assert squares(modes) == approx(np.array([375, 1 / (1 / 1500 + 1 / 2000), 5e5]) / 5, rel=1e-10)
    assert_close(modes.shapes[:, 1], np.eye(3)[::-1] / 5**0.5)
    assert_close(modes.participation, np.eye(3)[::-1] * 5**0.5)
    assert (modes.total_mass, modes.movable_mass) == (12, approx([5, 5, 5]))


def shear_frames(storeys, copies=1):
    """Unit storeys whose floors cannot turn, so k = 12 EI, with a mass of 3 on each floor."""
    frame = Frame()
    for copy in range(copies):
        frame.node(0, copy, held=FIXED)
        for storey in range(1, storeys + 1):
            floor = frame.node(0, copy, storey, held="uy uz rx ry rz")
            frame.member(floor - 1, floor)
    return frame, dict.fromkeys(range(len(frame.coordinates)), 3.0)


def shear_frame_squares(storeys):
    """A chain of n equal springs and masses: ω_j = 2 √(k / m) sin((2 j - 1) π / (4 n + 2))."""
    return 4 * 4000 * np.sin((2 * np.arange(1, storeys + 1) - 1) * np.pi / (4 * storeys + 2)) ** 2


@pytest.mark.parametrize(("storeys", "count"), [(1, 1), (2, 5), (400, 1), (400, 20), (200, 199), (200, 200)])
def test_shear_frame(storeys, count):
    modes = modes_of(*shear_frames(storeys), count=count)
    assert squares(modes) == approx(shear_frame_squares(storeys)[:count], rel=1e-9)
    first = np.sin(np.arange(storeys + 1) * np.pi / (2 * storeys + 1))
    assert_close(modes.shapes[0, :, UX], first / np.sqrt(3 * first @ first))


@pytest.mark.parametrize(("storeys", "copies", "count"), [(60, 20, 25), (100, 9, 30), (1, 400, 10), (2, 200, 15)])
def test_identical_frames_repeat_each_frequency_more_often_than_a_block_finds_it(storeys, copies, count):
    modes = modes_of(*shear_frames(storeys, copies), count=count)
    assert squares(modes) == approx(np.repeat(shear_frame_squares(storeys), copies)[:count], rel=1e-9)
    assert_close(np.einsum("p,ipd,jpd->ij", modes.masses, modes.shapes, modes.shapes), np.eye(count))


def test_modes_that_cannot_be_proved_come_from_the_whole_matrix(monkeypatch):
    monkeypatch.setattr(modal_search.Flexibility, "count_above", lambda *_: None)
    assert squares(modes_of(*shear_frames(200), count=4)) == approx(shear_frame_squares(200)[:4], rel=1e-9)


def test_repeated_modes_follow_the_global_axes():
    """A square post sways alike in every direction: ω² = 3 EI / (m l³)."""
    modes = modes_of(beam(2, FIXED, "", direction=(0, 0, 1), rotation=0.4), {1: 5}, count=2)
    assert squares(modes) == approx([75, 75])
    assert_close(modes.participation**2, [[5, 0, 0], [0, 5, 0]])


@pytest.mark.parametrize("kind", [fem.MemberKind.BEAM, fem.MemberKind.TRUSS, TIE])
def test_mass_inside_a_simple_beam(kind):
    """k = 3 EI l / (a² b²) across the beam, and EA / a along it. Statics gives the moment F a b / l."""
    modes = modes_of(beam(4, kind=kind).hold_in_plane(), inside=[(0, 1, 2)], plane_normal=1)
    assert squares(modes) == approx([12000 / 9 / 2, 1e6 / 2], rel=1e-10)
    assert_close(modes.positions[2], [1, 0, 0])
    assert modes.movable_mass == approx([2, 0, 2])
    assert not modes.shapes[..., 1].any()
    forces = np.zeros((1, 3, 3))
    forces[0, 2, UZ] = -8
    assert forces_at(modes.static(forces), 0, 1)[0, MY] == approx(6)


def test_equal_masses_along_a_simple_beam():
    """For n equal spaces h the shapes are sines, with ω² = 12 EI (1 - cos t)² / (m h³ (2 + cos t)), t = j π / n."""
    inside = [(0, 0.5 * place, 2) for place in range(1, 12)]
    modes = modes_of(beam(6, A=1e3).hold_in_plane(), inside=inside, count=11, plane_normal=1)
    cosines = np.cos(np.arange(1, 12) * np.pi / 12)
    assert squares(modes) == approx(12000 * (1 - cosines) ** 2 / (2 * 0.5**3 * (2 + cosines)), rel=1e-9)
    assert_close(modes.shapes[0, 2:, UZ], np.sin(np.arange(1, 12) * np.pi / 12) / 12**0.5)


def test_cantilever_approaches_the_continuous_one():
    """ω = (β l)² √(EI / (μ l⁴)) with the roots of cos x cosh x = -1; the first mode has 61.31 % of the mass.

    The midpoint rule with 60 masses errs by about (β l / 60)² / 24, or 7·10⁻⁴ in the third mode.
    """
    inside = [(0, (place + 0.5) / 12, 1 / 12) for place in range(60)]
    modes = modes_of(beam(5, FIXED, "").hold_in_plane(), inside=inside, count=3, plane_normal=1)
    assert np.sqrt(squares(modes)) == approx(np.array([1.875104, 4.694091, 7.854757]) ** 2 * 1.6**0.5, rel=1e-3)
    assert modes.participation[0, UZ] ** 2 / 5 == approx(0.6131, rel=1e-3)


def test_massless_points_follow_the_static_shape():
    """Under a tip load the middle of a cantilever deflects 5/16 as far as the tip."""
    modes = modes_of(beam(4, FIXED, "", pieces=2).hold_in_plane(), {2: 1}, [(1, 0, 0)], count=1)
    assert_close(modes.shapes[0, :, UZ], [0, 5 / 16, 1, 5 / 16])


def test_masses_in_one_place_are_one_mass():
    """ω² = 3 EI / (m l³) and EA / (m l) for their sum."""
    modes = modes_of(beam(2, FIXED, ""), {1: 1}, [(0, 2, 1.5), (0, 2, 2.5), (0, 0, 9)])
    assert squares(modes) == approx([75, 75, 1e5])
    assert modes.movable_mass == approx([5, 5, 5])


def test_mass_on_a_sliding_end_moves_without_its_node():
    """ω² = EA / (m l), and along the direction (3, 0, 4) / 5 the effective masses are m cos²."""
    modes = modes_of(beam(5, FIXED, FIXED, direction=(3, 0, 4), end="N"), inside=[(0, 5, 2)])
    assert squares(modes) == approx([1e5])
    assert_close(modes.movable_mass, [0.72, 0, 1.28])


@pytest.mark.parametrize(("nodal", "inside"), [({}, []), ({0: 3}, []), ({1: 3}, [(0, 0, 1), (0, 4, 1)])])
def test_no_movable_mass_gives_no_modes(nodal, inside):
    modes = modes_of(beam(4, PINNED, PINNED, direction=(1, 2, 3)), nodal, inside)
    assert (modes.shapes.shape, modes.participation.shape) == ((0, 2 + len(inside), 3), (0, 3))
    assert not modes.movable_mass.any()
    assert modes.static(modes.shapes).displacements.shape == (0, 2, 6)


def stayed_node():
    """A node that slides along X between two ties, each with EA / l = 250 000."""
    frame = Frame()
    frame.node(0, held="uy uz")
    for x in (-4, 4):
        frame.member(0, frame.node(x, held=PINNED), TIE)
    return frame


def test_one_way_members_are_linear_or_absent():
    assert squares(modes_of(stayed_node(), {0: 2})) == approx([250_000])
    modes = modes_of(stayed_node(), {0: 2}, acting=np.array([True, False]))
    assert squares(modes) == approx([125_000])
    solution = modes.static(np.array([[[-3.0, 0, 0], [0, 0, 0], [0, 0, 0]]]))
    assert [forces_at(solution, member, 2)[0, N] for member in (0, 1)] == [approx(-3), 0]
    assert solution.active.tolist() == [[True, False]]


def test_mass_on_an_absent_member_goes_to_its_nodes_by_the_lever_rule():
    modes = modes_of(stayed_node(), inside=[(1, 1, 4)], acting=np.array([True, False]))
    assert modes.masses == approx([3, 0, 1, 0])
    assert squares(modes) == approx([250_000 / 3])
    assert modes.shapes[0, 3, UX] == approx(0.75 * modes.shapes[0, 0, UX])


def test_mechanisms_are_refused_with_or_without_mass():
    with pytest.raises(fem.MechanismError):
        modes_of(stayed_node(), {0: 2}, acting=np.array([False, False]))
    with pytest.raises(fem.MechanismError):
        modes_of(beam(4, FIXED, "", start=HINGE))


@pytest.mark.parametrize(
    "bad",
    [
        {"nodal": {1: -1}},
        {"nodal": {1: np.nan}},
        {"inside": [(0, 4.1, 1)]},
        {"inside": [(0, np.nan, 1)]},
        {"inside": [(0, 1, -1)]},
        {"inside": [(-1, 1, 1)]},
        {"count": -1},
        {"plane_normal": 3},
        {"acting": np.ones(2, dtype=bool)},
    ],
)
def test_malformed_input(bad):
    with pytest.raises(ValueError):
        modes_of(beam(4), **bad)


def test_cqc_of_two_modes():
    """By hand from Der Kiureghian's formula at 5 % and a ratio of 0.9: 0.032445 / 0.068590 = 0.47303."""
    assert cqc(np.array([3.0, -4.0]), np.array([0.9, 1.0]), 0.05) == approx((25 - 24 * 0.47303) ** 0.5, rel=1e-5)


def test_cqc_limits():
    """Equal frequencies add with their signs; distant or undamped ones add as squares."""
    responses = np.array([[[3.0, 1.0]], [[-4.0, -1.0]]])
    for damping in (0.0, 0.05):
        assert_close(cqc(responses, np.array([2.0, 2.0]), damping), [[1, 0]])
    assert_close(cqc(responses, np.array([1.0, 1e6]), 0.05), [[5, 2**0.5]])
    assert_close(cqc(responses, np.array([1.0, 1.01]), 0.0), [[5, 2**0.5]])
    assert cqc(np.zeros((0, 2)), np.zeros(0), 0.05).tolist() == [0, 0]


@pytest.mark.parametrize(("frequencies", "damping"), [([1.0], 0.05), ([1.0, 0.0], 0.05), ([1.0, 2.0], 5.0)])
def test_cqc_refuses_malformed_input(frequencies, damping):
    with pytest.raises(ValueError):
        cqc(np.ones((2, 3)), np.array(frequencies), damping)
