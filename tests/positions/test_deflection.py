"""Expected deflections are the closed forms of Euler-Bernoulli beams."""

import math

import pytest

from tests.models import DESIGN_LOAD, downward, find, line_of, member, simple_beam, solved, truss, values, worst

EI = 13000 * 140 * 585**3 / 12
CASES = {"G": {"action": "permanent"}, "Q": {"action": "imposed", "category": "A"}}


def bending_only(folder, frame, **options):
    return solved(folder, {**frame, "shear_deformation": False}, **options)


def sag(q, span):
    return 5 * q * span**4 / (384 * EI)


def instantaneous(results, parts=None):
    found = values(worst(results, "deflection_instantaneous", parts))
    return abs(found["w_inst,z"]), found["L_z"]


@pytest.mark.parametrize("parts", [1, 3, 10])
@pytest.mark.parametrize(("service_class", "k_def"), [(1, 0.6), (3, 2.0)])
def test_creep_acts_on_the_quasi_permanent_share(tmp_path, parts, service_class, k_def):
    frame = simple_beam(9, [downward(2), downward(3, "Q")], parts)
    results = bending_only(tmp_path, frame, cases=CASES, service_class=service_class)
    assert worst(results, "deflection_instantaneous").utilisation == pytest.approx(sag(5, 9000) / (9000 / 300))
    final = sag(2, 9000) * (1 + k_def) + sag(3, 9000) * (1 + 0.3 * k_def)
    assert worst(results, "deflection_final").utilisation == pytest.approx(final / (9000 / 250))


def test_ntc_limits_the_instantaneous_deflection_of_the_variable_loads_only(tmp_path):
    results = bending_only(tmp_path, simple_beam(9, [downward(2), downward(3, "Q")]), cases=CASES, code="NTC2018")
    assert worst(results, "deflection_instantaneous").utilisation == pytest.approx(sag(3, 9000) / 30)
    assert values(worst(results, "deflection_final"))["w_lim,z"] == pytest.approx(9000 / 200)


def test_a_cantilever_is_measured_at_its_tip_against_twice_its_length(tmp_path):
    results = bending_only(tmp_path, line_of([(0, 0), (1, 0), (3, 0)], {0: "fixed"}, [downward(4)]))
    assert instantaneous(results) == pytest.approx((4 * 3000**4 / (8 * EI), 6000))


def test_a_continuous_beam_is_measured_span_by_span(tmp_path):
    frame = line_of([(0, 0), (6, 0), (12, 0)], {0: "pinned", 1: ["uz"], 2: ["uz"]}, [downward(4)])
    assert instantaneous(bending_only(tmp_path, frame)) == pytest.approx((4 * 6000**4 / (184.63 * EI), 6000), rel=1e-3)


@pytest.mark.parametrize(("foot", "supports", "span"), [(-0.5, {"P": "pinned"}, 6000), (0.5, {"P": ["ux"]}, 12000)])
def test_a_post_under_a_beam_halves_its_span_and_a_post_on_it_does_not(tmp_path, foot, supports, span):
    frame = line_of([(0, 0), (6, 0), (12, 0)], {0: "pinned", 2: ["uz"], **supports}, [downward(4)])
    frame["nodes"]["P"] = f"6 0 {foot} m"
    frame["members"].append(member("post", "P", 1, kind="truss"))
    assert instantaneous(bending_only(tmp_path, frame), ["1", "2"])[1] == pytest.approx(span)


def test_cantilevers_stay_cantilevers_when_an_edge_beam_joins_their_tips(tmp_path):
    frame = {
        "nodes": {"A": "0 0 0 m", "B": "3 0 0 m", "C": "0 4 0 m", "D": "3 4 0 m"},
        "supports": {"A": "fixed", "C": "fixed"},
        "members": [member(1, "A", "B"), member(2, "C", "D"), member(3, "B", "D", kind="truss")],
        "loads": [{"case": "G", "member": "3", "line": "0 0 -5 kN/m"}],
    }
    results = bending_only(tmp_path, frame)
    assert instantaneous(results, ["1"]) == pytest.approx((10e3 * 3000**3 / (3 * EI), 6000))
    assert instantaneous(results, ["3"]) == pytest.approx((sag(5, 4000), 4000))


def test_a_turned_purlin_deflects_by_the_resultant_of_both_directions(tmp_path):
    results = bending_only(tmp_path, simple_beam(4, [downward(2)], plane=None, rotation="30 deg"))
    along_z, along_y = sag(2 * 0.75**0.5, 4000), sag(1, 4000) * (585 / 140) ** 2
    expected = (along_y**2 + along_z**2) ** 0.5 / (4000 / 300)
    assert find(results, "f/1/deflection_instantaneous").utilisation == pytest.approx(expected)


def test_stated_limits_and_exclusions(tmp_path):
    strict = bending_only(tmp_path, simple_beam(9, [downward(2)], rules={"deflection": {"final": 500}}))
    assert find(strict, "f/1/deflection_final").utilisation == pytest.approx(1.6 * sag(2, 9000) / 18)
    taken_out = solved(tmp_path, simple_beam(9, [downward(2)], rules={"deflection": {"excluded": "a shed"}}))
    assert (find(taken_out, "f/1/deflection_final").status, taken_out.status) == ("excluded", "pass")


def test_deflection_is_checked_even_if_only_ultimate_combinations_are_stated(tmp_path):
    results = bending_only(tmp_path, simple_beam(9, [downward(2)]), combinations=DESIGN_LOAD)
    assert instantaneous(results) == pytest.approx((sag(2, 9000), 9000))


def test_a_post_that_sways_with_its_frame_is_measured_from_its_own_chord(tmp_path):
    """Under a moment M at one end, a pinned member bows by M l² / (9 √3 EI)."""
    frame = line_of(
        [(0, 0), (0, 4), (6, 4), (6, 0)], {0: "pinned", 3: "pinned"}, [{"case": "G", "node": "1", "force": "10 0 0 kN"}]
    )
    bow = 5e3 * 4000 * 4000**2 / (9 * 3**0.5 * EI)
    assert instantaneous(bending_only(tmp_path, frame), ["1"]) == pytest.approx((bow, 4000), rel=2e-3)


@pytest.mark.parametrize("plane", ["XZ", None])
@pytest.mark.parametrize(("supports", "span"), [(None, 12000), ({"b0": "pinned", "t0": "pinned"}, 24000)])
def test_the_chord_of_a_truss_shows_the_sag_of_the_whole(tmp_path, plane, supports, span):
    cases = {"G": {"action": "permanent", "self_weight": True}}
    results = solved(tmp_path, truss(8, 1.5, 0.6, 5, supports, plane), size="100 x 100 mm", cases=cases)
    analysis = results.frames["f"].analysis
    lowest = -analysis.solution.displacements[analysis.schedule.row["CHAR1"], :9, 2].min()
    assert instantaneous(results, [f"bottom{index}" for index in range(8)]) == pytest.approx((lowest, span), rel=0.01)


@pytest.mark.parametrize("degrees", [15, 40])
def test_rafters_hinged_at_the_ridge_span_from_eaves_to_ridge(tmp_path, degrees):
    x, z = 5 * math.cos(math.radians(degrees)), 5 * math.sin(math.radians(degrees))
    frame = line_of([(0, 0), (x, z), (2 * x, 0)], {0: "pinned", 2: "pinned"}, [{**downward(1), "axes": "local"}])
    frame["members"][0]["release_end"] = ["My"]
    expected = 5 * 5000**4 / (384 * 13000 * 80 * 160**3 / 12)
    assert instantaneous(bending_only(tmp_path, frame, size="80 x 160 mm")) == pytest.approx((expected, 5000))


def test_a_steep_rafter_on_a_roller_is_no_cantilever(tmp_path):
    frame = line_of([(0, 0), (1.4, 4.8)], {0: "pinned", 1: ["uz"]}, [downward(2)])
    assert instantaneous(bending_only(tmp_path, frame))[1] == pytest.approx(5000)


@pytest.mark.parametrize("points", [[(0, 0), (6, 0), (6.1, 0)], [(6.1, 0), (0.1, 0), (0, 0)]])
def test_a_short_tail_that_lifts_does_not_govern(tmp_path, points):
    results = bending_only(tmp_path, line_of(points, {0: "pinned", 1: ["uz"]}, [downward(4)]))
    assert instantaneous(results) == pytest.approx((sag(4, 6000), 6000), rel=2e-3)
