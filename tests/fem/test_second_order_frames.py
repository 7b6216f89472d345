"""Second order in frames whose axial forces change, with one-way members and panels. Expected values by statics."""

import numpy as np
import pytest
from pytest import approx

from kingpost import fem
from tests.fem.frames import PINNED, UX, UZ, Frame, N, beam, forces_at

TRUSS, TIE = fem.MemberKind.TRUSS, fem.MemberKind.TENSION_ONLY


def leaning(frame, angle):
    nodes = np.array(frame.coordinates)[:, [2]] * [angle, 0, 0]
    return fem.Imperfections(nodes[None], np.zeros((1, len(frame.members), 3, 2)))


def shallow_truss(load):
    """Two bars at sin α = 0.1, too stiff to bow. With v = w cos² α / (L sin α): P = 2 EA sin³ α v (1 - v) / cos² α."""
    frame = Frame()
    apex = frame.node(0, 0, 0.5)
    for side in (-1, 1):
        frame.member(frame.node(side * np.sqrt(24.75), held=PINNED), apex, TRUSS, Iy=1, Iz=1)
    frame.load(apex, (0, 0, -load * 2e3 / 0.99))
    return frame.hold_in_plane()


@pytest.mark.parametrize("v", [0.1, 0.4, -0.5, -5])
def test_axial_forces_are_iterated(v):
    solution = shallow_truss(v * (1 - v)).second_order()
    assert solution.displacements[0, 0, UZ] == approx(-v * 0.5 / 0.99, rel=1e-5)


def test_a_load_beyond_the_limit_point_is_refused():
    with pytest.raises(fem.BucklingError) as refusal:
        shallow_truss(0.3).second_order()
    assert refusal.value.factor == approx(0.25 / 0.3, rel=2e-3)


def braced_bay(load, shortening=0.0, spring=0.0):
    """4 wide and 3 high. One brace gives a sway stiffness of 0.8² EA / 5 = 128."""
    frame = Frame()
    for x in (0, 4):
        post = frame.member(frame.node(x, held=PINNED), frame.node(x, 0, 3, ux=spring), TRUSS, A=1e3, Iy=1, Iz=1)
        frame.strain(post, -shortening / 3)
        frame.load(len(frame.held) - 1, (0, 0, -load))
    frame.member(1, 3, TRUSS, A=1e3)
    for ends in ((0, 3), (2, 1)):
        frame.member(*ends, TIE, A=1e-3)
    return frame.hold_in_plane()


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("spring", [0, 5])
def test_a_bay_with_slack_braces_sways_until_one_holds(side, spring):
    # The posts shorten by 3e-5 and 3e-7 more under load, which leaves a play of 3/4 of that.
    # Springs alone could not hold the load.
    frame = braced_bay(100, 3e-5, spring=spring)
    solution = frame.second_order(imperfections=leaning(frame, side * 1e-6))
    softening, play = 200 / 3, 0.75 * 3.03e-5
    sway = (128 * play + softening * 3e-6) / (128 + 2 * spring - softening)
    assert solution.displacements[0, 1, UX] == approx(side * sway, rel=1e-4)
    assert solution.active[0, 3:].tolist() == [side > 0, side < 0]
    assert forces_at(solution, 3 + (side > 0), 0)[0, N] == 0


def test_a_perfect_bay_leans_on_one_of_its_braces():
    assert braced_bay(100, 3e-3).second_order().active[0, 3:].sum() == 1


def test_only_the_taut_brace_counts_in_the_critical_load():
    with pytest.raises(fem.BucklingError) as refusal:
        braced_bay(240).second_order()
    assert refusal.value.factor == approx(128 * 3 / 480, rel=1e-4)


def test_a_tie_without_force_does_not_hold_a_loaded_post():
    frame = Frame()
    top = frame.node(0, 0, 4)
    frame.member(frame.node(0, held=PINNED), top, TRUSS)
    frame.member(frame.node(2, 0, 4, held=PINNED), top, TIE)
    frame.load(top, (0, 0, -10))
    frame.hold_in_plane().second_order([[0]])
    frame.second_order([[-1]])
    with pytest.raises(fem.BucklingError) as refusal:
        frame.second_order()
    assert refusal.value.factor == approx(0, abs=1e-3)


def test_an_unloaded_mechanism_of_slack_braces_is_no_buckling():
    frame = beam(4, PINNED, "uy uz", kind=TIE)
    frame.member(1, frame.node(8, held=PINNED), TIE)
    frame.strain(0, 1e-3)
    assert frame.second_order().reactions == approx(np.zeros((1, 3, 6)), abs=1e-6)


def test_a_loaded_panel_leans_like_a_post():
    # A rigid wall that tips about its foot against springs of 100 in all: u = (H + P φ) / (k - P / h).
    frame = Frame()
    corners = [frame.node(0, y, z, PINNED if z == 0 else "", ux=50) for y, z in ((0, 0), (2, 0), (2, 3), (0, 3))]
    frame.panel(corners, E=1e11, G=4e10)
    for node in (2, 3):
        frame.load(node, (0.5, 0, -75))
    solution = frame.second_order(imperfections=leaning(frame, 0.01))
    assert solution.displacements[0, 2:, UX] == approx([2.5 / 50] * 2)
    assert frame.modes(2).factors[0, 0] == approx(2)
