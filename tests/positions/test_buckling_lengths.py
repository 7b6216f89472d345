"""Expected lengths are Euler's cases and the closed forms in Timoshenko and Gere, Theory of Elastic Stability."""

import math

import pytest
from scipy.optimize import brentq

from kingpost import ProjectError
from tests.models import column, downward, find, line_of, member, simple_beam, solved, truss, values, worst

SQUARE = "200 x 200 mm"
EI = 13000 * 200**4 / 12


def lengths(folder, frame, parts=None, size=SQUARE, **options):
    found = values(worst(solved(folder, frame, size=size, **options), "buckling", parts))
    return found["l_y"], found["l_z"]


@pytest.mark.parametrize("plane", ["XZ", None])
@pytest.mark.parametrize("parts", [1, 2, 12])
def test_a_pinned_column_buckles_over_its_height_however_it_is_divided(tmp_path, plane, parts):
    frame = column(6, 50, ["ux", "uy", "uz", "rz"], parts=parts, plane=plane)
    assert lengths(tmp_path, frame, size="120 x 360 mm") == pytest.approx((6000, 6000))


@pytest.mark.parametrize("plane", ["XZ", None])
@pytest.mark.parametrize("parts", [1, 5])
def test_a_cantilever_buckles_over_twice_its_height(tmp_path, plane, parts):
    assert lengths(tmp_path, column(4, 20, "fixed", None, parts, plane=plane)) == pytest.approx((8000, 8000))


def test_members_drawn_against_each_other_are_still_one_column(tmp_path):
    frame = column(6, 50, parts=3)
    frame["members"] = [member(1, 1, 0), member(2, 1, 2), member(3, 3, 2)]
    assert lengths(tmp_path, frame) == pytest.approx((6000, 6000))


def test_a_column_on_a_soft_spring_tips_over_before_it_bows(tmp_path):
    frame = column(4, 5, head={"hold": ["uy"], "springs": {"ux": "20 kN/m"}})
    assert lengths(tmp_path, frame)[0] == pytest.approx(math.pi * math.sqrt(EI / (20 * 4000)), rel=1e-3)


def portal(*more, **beam):
    return {
        "plane": "XZ",
        "nodes": {"A": "0 0 0 m", "B": "0 0 4 m", "C": "6 0 4 m", "D": "6 0 0 m"},
        "supports": {"A": "pinned", "D": "pinned"},
        "members": [member(1, "A", "B"), member(2, "B", "C", **beam), member(3, "D", "C"), *more],
        "loads": [{"case": "G", "node": ["B", "C"], "force": "0 0 -30 kN"}],
    }


def test_the_posts_of_a_sway_frame(tmp_path):
    """u tan u = 6 h / l for equal sections; the shortening of the posts adds a little."""
    u = brentq(lambda u: u * math.tan(u) - 6 * 4 / 6, 0.1, 1.5)
    assert lengths(tmp_path, portal(), ["1"])[0] == pytest.approx(math.pi / u * 4000, rel=0.005)


def test_crossed_braces_hold_a_bay_even_when_gravity_leaves_both_slack(tmp_path):
    rods = [member(name, a, b, "S275", "rod", kind="tension_only") for name, a, b in ((4, "A", "C"), (5, "D", "B"))]
    sections = {"rod": {"shape": "round", "diameter": "20 mm"}}
    assert lengths(tmp_path, portal(*rods, kind="truss"), ["1"], sections=sections) == pytest.approx((4000, 4000))


def test_a_leaning_column_lengthens_the_one_that_holds_it(tmp_path):
    """With equal loads, tan u = 2 u."""
    frame = {**portal(kind="truss"), "supports": {"A": "fixed", "D": "pinned"}}
    u = brentq(lambda u: math.tan(u) - 2 * u, 0.5, 1.5)
    assert lengths(tmp_path, frame, ["1"])[0] == pytest.approx(math.pi / u * 4000, rel=0.002)


def test_a_load_above_the_critical_one_fails(tmp_path):
    critical_kN = math.pi**2 * EI / 8000**2 / 1000
    assert (
        worst(solved(tmp_path, column(4, round(critical_kN), "fixed", None), size=SQUARE), "buckling").status == "fail"
    )


def test_stated_lengths_hold_and_those_of_a_design_member_come_first(tmp_path):
    frame = column(6, 50, parts=3, design_member="post", rules={"buckling_length_y": "5 m", "buckling_length_z": "3 m"})
    frame["design_members"] = {"post": {"buckling_length_z": "2 m"}}
    assert lengths(tmp_path, frame) == pytest.approx((5000, 2000))


@pytest.mark.parametrize(
    ("restraints", "expected"),
    [
        ({"top": "continuous"}, 6000),
        ({"top": "1 m", "bottom": "2.5 m"}, 2500),
        ({"top": ["1"], "bottom": ["1", "2"]}, 4000),
    ],
)
def test_only_restraints_of_both_edges_shorten_the_column(tmp_path, restraints, expected):
    frame = column(6, 50, parts=3, rules={"restraints": restraints})
    assert lengths(tmp_path, frame, size="100 x 400 mm")[1] == pytest.approx(expected)


def test_each_edge_tilts_between_its_own_restraints(tmp_path):
    points, supports = [(0, 0), (4, 0), (8, 0), (16, 0)], {0: "pinned", 2: ["uz"], 3: ["uz"]}
    results = solved(tmp_path, line_of(points, supports, [downward(5)], rules={"restraints": {"top": "2 m"}}))
    sagging, hogging = (values(worst(results, "lateral_buckling", [part])) for part in "12")
    assert (sagging["M_y,d"] > 0, sagging["l_r"], hogging["M_y,d"] < 0, hogging["l_r"]) == (True, 2000, True, 8000)


def test_a_divided_beam_tilts_over_its_whole_span(tmp_path):
    whole, divided = (solved(tmp_path / str(parts), simple_beam(9, [downward(5)], parts)) for parts in (1, 9))
    assert worst(divided, "lateral_buckling").utilisation == pytest.approx(worst(whole, "lateral_buckling").utilisation)


def test_a_restraint_of_the_top_is_refused_where_the_top_changes_sides(tmp_path):
    frame = column(6, 50, parts=2, rules={"restraints": {"top": "continuous"}})
    frame["members"][1] |= {"start": "2", "end": "1"}
    with pytest.raises(ProjectError, match="opposite sides"):
        solved(tmp_path, frame)


def test_a_bracket_does_not_hold_the_cantilever_it_hangs_on(tmp_path):
    frame = column(4, 20, "fixed", None, parts=2)
    frame["nodes"]["tip"] = "0.5 0 4 m"
    frame["members"] += [member("arm", 2, "tip"), member("knee", 1, "tip", kind="truss")]
    assert lengths(tmp_path, frame, ["1"])[1] == pytest.approx(8000)


def test_a_truss_chord_buckles_between_its_joints_in_the_plane_and_as_a_whole_out_of_it(tmp_path):
    assert lengths(tmp_path, truss(8, 1.5, 1.5, 2), [f"top{index}" for index in range(8)]) == pytest.approx(
        (1500, 12000)
    )


@pytest.mark.parametrize("parts", [24, 96])
def test_a_two_hinged_arch_buckles_in_two_half_waves(tmp_path, parts):
    """Under radial pressure N_cr = EI / R² (π² / α² − 1), for the half angle α."""
    radius, half = 10, math.radians(30)
    angles = [half * (2 * index / parts - 1) for index in range(parts + 1)]
    points = [(radius * math.sin(angle), radius * math.cos(angle)) for angle in angles]
    frame = line_of(points, {0: "pinned", parts: "pinned"}, [{**downward(1), "axes": "local"}])
    expected = math.pi * radius * 1000 / math.sqrt(math.pi**2 / half**2 - 1)
    assert lengths(tmp_path, frame)[0] == pytest.approx(expected, rel=0.015)


def test_a_slender_post_in_a_braced_frame_does_not_lengthen_the_beam(tmp_path):
    frame = portal()
    frame["supports"]["C"] = ["ux"]
    frame["loads"].append({"case": "G", "member": "2", "line": "0 0 -2 kN/m"})
    assert lengths(tmp_path, frame, ["2"])[0] < 1.5 * 6000


@pytest.mark.parametrize("post", [{"excluded": "by others"}, {"group": "stated"}])
@pytest.mark.parametrize(("kN", "stiff_enough"), [(10, True), (100, False)])
def test_a_leaning_column_cannot_overload_an_idle_cantilever_unseen(tmp_path, post, kN, stiff_enough):
    """The cantilever holds 3 EI / h² = 325 kN."""
    frame = {**portal(kind="truss"), "supports": {"A": "fixed", "D": "pinned"}}
    frame["loads"] = [{"case": "G", "node": "C", "force": f"0 0 -{kN} kN"}]
    frame["members"][2] |= post
    if "group" in post:
        frame["groups"] = {"stated": {"buckling_length_y": "4 m", "buckling_length_z": "4 m"}}
    results = solved(tmp_path, frame, size=SQUARE)
    assert results.status == ("pass" if stiff_enough else "not_verified")


def test_a_stated_length_cannot_hide_that_the_frame_falls_over(tmp_path):
    frame = column(4, 150, "fixed", None, rules={"buckling_length_y": "2 m", "buckling_length_z": "2 m"})
    assert find(solved(tmp_path, frame, size=SQUARE), "f/model/stability").reason == "too_soft"


def test_bedding_shortens_a_pile(tmp_path):
    """Hetényi: with a free end it holds √(k EI)."""
    expected = math.pi * (EI / 5) ** 0.25
    assert lengths(tmp_path, column(20, 50, bedding_z="5000 kN/m2"))[0] == pytest.approx(expected)
