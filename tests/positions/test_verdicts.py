"""Nothing passes in silence: every part gets a verdict, and one without a rule says why."""

import math

import pytest

from kingpost import ProjectError
from tests.models import DESIGN_LOAD, column, downward, find, line_of, simple_beam, solved

ELASTIC = {"model": {"kind": "elastic", "E": "10000 MPa", "G": "650 MPa", "density": "420 kg/m3"}}
GENERAL = {"s": {"shape": "general", "A": "50 cm2", "Iy": "8000 cm4", "Iz": "600 cm4", "J": "20 cm4"}}
ONLY_SERVICE = {"C": {"limit_state": "characteristic", "factors": {"G": 1.0}}}


def rod(diameter, **more):
    return {"s": {"shape": "round", "diameter": f"{diameter} mm", **more}}


@pytest.mark.parametrize(
    ("material", "options", "check", "reason"),
    [
        ("model", {"materials": ELASTIC}, "resistance", "elastic_material"),
        ("C24", {"sections": GENERAL}, "resistance", "general_section"),
        ("C24", {"sections": rod(200, A_net="100 cm2")}, "resistance", "timber_net_section"),
        ("C24", {"combinations": ONLY_SERVICE}, "resistance", "no_ultimate_combination"),
        ("S235", {"sections": rod(100)}, "resistance", "steel_too_thick"),
        ("S235", {"sections": GENERAL}, "bending", "steel_not_a_tie"),
    ],
)
def test_a_beam_without_a_rule_is_not_verified(tmp_path, material, options, check, reason):
    results = solved(tmp_path, simple_beam(2, [downward(0.1)], material=material), **options)
    found = find(results, f"f/1/{check}")
    assert (found.status, found.reason, found.utilisation, results.status) == (
        "not_verified",
        reason,
        None,
        "not_verified",
    )


def test_a_steel_strut_is_not_verified(tmp_path):
    results = solved(tmp_path, column(2, 1, material="S235", kind="truss"), sections=rod(40))
    assert (find(results, "f/1/compression").status, results.status) == ("not_verified", "not_verified")


def test_an_excluded_member_has_no_say_in_the_status(tmp_path):
    results = solved(tmp_path, simple_beam(9, [downward(500)], excluded="by others"))
    assert ([(one.id, one.status) for one in results.verifications], results.status) == (
        [("f/1/resistance", "excluded")],
        "pass",
    )


@pytest.mark.parametrize("kind", ["truss", "tension_only"])
@pytest.mark.parametrize(
    ("code", "diameter", "f_y", "f_u", "gamma_M0"), [("EN", 20, 275, 430, 1.0), ("NTC2018", 50, 255, 410, 1.05)]
)
def test_a_steel_tie_meets_en_1993_1_1_equations_6_6_and_6_7(tmp_path, kind, code, diameter, f_y, f_u, gamma_M0):
    frame = simple_beam(6, [{"case": "G", "node": "1", "force": "60 0 0 kN"}], material="S275", kind=kind)
    cases = {"G": {"action": "permanent", "self_weight": True}}
    results = solved(
        tmp_path, frame, code=code, cases=cases, sections=rod(diameter, A_net="245 mm2"), combinations=DESIGN_LOAD
    )
    expected = {
        "tension": 60e3 / (math.pi * diameter**2 / 4 * f_y / gamma_M0),
        "net_section": 60e3 / (0.9 * 245 * f_u / 1.25),
    }
    assert {one.check: one.utilisation for one in results.verifications} == pytest.approx(expected)


def test_a_mechanism_is_refused_with_its_node_and_direction(tmp_path):
    frame = simple_beam(6, [downward(1)], parts=2)
    frame["members"][0]["release_end"] = ["My"]
    with pytest.raises(ProjectError, match=r"project.toml:\d+: error: .* node '1' can move along Z \(uz\)"):
        solved(tmp_path, frame)


def test_a_plane_frame_refuses_what_it_would_get_wrong(tmp_path):
    with pytest.raises(ProjectError, match="turned against the plane"):
        solved(tmp_path, simple_beam(6, [downward(1)], rotation="20 deg"))
    sideways = {"case": "G", "member": "1", "line": "0 1 0 kN/m", "axes": "local"}
    with pytest.raises(ProjectError, match="out of the plane"):
        solved(tmp_path, simple_beam(6, [sideways]))


def test_factors_that_rest_on_a_silent_site_or_use_are_warned_of(tmp_path):
    cases = {"S": {"action": "snow"}, "Q": {"action": "imposed"}}
    frame = line_of([(0, 0), (4, 0)], {0: "fixed"}, [downward(1, "S"), downward(1, "Q")])
    snow, imposed = (one.message for one in solved(tmp_path, frame, cases=cases).warnings)
    assert "altitude" in snow
    assert "category" in imposed


def test_gaps_in_stated_combinations_are_warned_of(tmp_path):
    cases = {"G": {"action": "permanent"}, "W": {"action": "wind"}, "T": {"action": "temperature"}}
    combinations = {
        "U": {"limit_state": "ultimate", "factors": {"G": 1.35, "T": 1.5}},
        "C": {"limit_state": "characteristic", "factors": {"G": 1, "W": 1, "T": 1}},
    }
    results = solved(
        tmp_path, simple_beam(4, [downward(1, case) for case in cases]), cases=cases, combinations=combinations
    )
    missing, permanent = (one.message for one in results.warnings)
    assert (missing, "permanent loads alone" in permanent) == ("load case 'W' is in no ultimate combination", True)


@pytest.mark.parametrize("at", ["0 m", "4 m"])
def test_a_load_right_over_a_support_is_no_shear(tmp_path, at):
    results = solved(tmp_path, simple_beam(4, [{"case": "G", "member": "1", "force": "0 0 -900 kN", "at": at}]))
    assert find(results, "f/1/shear").utilisation == 0
