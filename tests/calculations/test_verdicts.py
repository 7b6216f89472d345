"""Own calculations from the folder to the verdict. Expected values are closed forms."""

import json

import pytest

from kingpost.cli.summary import summary_lines
from kingpost.history.results_file import results_json
from tests.calculations.folders import BEAM, calculation, compiled, numbers, refusal, verdicts

PASS, FAIL, NO_NUMBER = ("pass", None), ("fail", None), ("not_verified", "own_no_number")
NO_SOURCE = ("not_verified", "own_source")


def test_a_project_of_one_calculation(tmp_path):
    values = {"sigma_d": "N_d / A", "N_d": "12 kN", "A": "100 cm2", "f_d": "3 MPa / gamma_M", "gamma_M": 1.5}
    results = compiled(tmp_path, calculation(values, {"stress": "σ_d <= f_d", "area": "A >= 80 cm2"}, source="Note 1"))
    assert json.loads(results_json(results))["verifications"] == [
        {"id": "c/area/own", "status": "pass", "utilisation": 0.8, "combination": None, "clause": "Note 1"},
        {"id": "c/stress/own", "status": "pass", "utilisation": 0.6, "combination": None, "clause": "Note 1"},
    ]
    assert (results.status, results.warnings) == ("pass", ())
    assert "pass  0.80  c/area/own  own formula, governs c" in "\n".join(summary_lines(results))


def test_no_wrong_pass(tmp_path):
    expected = {
        "10 kN <= 10 kN": PASS,
        "0.1 + 0.2 <= 0.3": PASS,
        "10.0001 kN <= 10 kN": FAIL,
        "9 kN >= 10 kN": FAIL,
        "F >= 0": PASS,
        "-F >= 0": ("fail", "own_limit"),
        "-50 kN <= 10 kN": ("not_verified", "own_negative"),
        "-50 kN / (100 kN) + 12 kNm / (10 kNm) <= 1": ("not_verified", "own_negative_term"),
        "-5 kN / (100 kN) + 12 kNm / (10 kNm) <= 1": ("fail", None),
        "12 kNm / (10 kNm) - 50 kN / (100 kN) <= 1": ("pass", None),
        "10 kN >= -50 kN": ("not_verified", "own_negative"),
        "abs(-50 kN) <= 10 kN": FAIL,
        "-5 <= -10": ("fail", "own_limit"),
        "-10 <= -5": ("not_verified", "own_limit"),
        "5 <= -10": ("fail", "own_limit"),
        "0 <= 0": ("not_verified", "own_limit"),
        "1 <= 0": ("fail", "own_limit"),
        "1 <= 1/zero": NO_NUMBER,
        "1/(1/zero) <= 1": NO_NUMBER,
        "min(1/zero, 0.5) <= 1": NO_NUMBER,
        "root^0 <= 2": NO_NUMBER,
        "1 <= exp(1000)": NO_NUMBER,
        "1 <= tan(90 deg)": NO_NUMBER,
        "if(root > 1, 0.5, 0.5) <= 1": NO_NUMBER,
        "if(1/zero > 1, 0.5, 0.5) <= 1": NO_NUMBER,
        "if(zero > 0, root, 0.5) <= 1": PASS,
    }
    checks = {f"k{index}": text for index, text in enumerate(expected)}
    results = compiled(tmp_path, calculation({"F": "5 kN", "zero": 0, "root": "sqrt(zero - 1)"}, checks))
    assert {text: verdicts(results)[f"c/{name}/own"] for name, text in checks.items()} == expected
    assert "project.toml:10: warning: root has no number: the root of a negative number" in map(str, results.warnings)
    assert json.loads(results_json(results))["status"] == "fail"


def test_a_calculation_without_a_check_is_no_pass(tmp_path):
    alone = compiled(tmp_path, calculation({"a": 1}))
    assert (alone.status, verdicts(alone)) == ("not_verified", {"c/(no check)/own": ("not_verified", "own_no_check")})
    serving = compiled(tmp_path, calculation({"b": "c:a"}, {"k": "b <= 2"}, "d"), calculation({"a": 1}))
    assert (serving.status, verdicts(serving), list(serving.calculations)) == ("pass", {"d/k/own": PASS}, ["c", "d"])


def test_an_excluded_calculation_has_no_say_and_gives_no_values(tmp_path):
    excluded = calculation({"a": 3}, {"k": "a <= 1"}, excluded="by others")
    assert compiled(tmp_path, excluded).verdict == "excluded"
    results = compiled(tmp_path, excluded, calculation({"b": "c:a"}, {"k": "b <= 5"}, "d"))
    assert verdicts(results) == {"c/k/own": ("excluded", None), "d/k/own": NO_SOURCE}


def test_taken_values(tmp_path):
    taken = {
        "beam/1/bending:M_y,d": 20e6,
        "beam/1/bending:sigma_m_y_d": 20e6 / (140 * 400**2 / 6),
        "beam/B:F_Z,max": 20e3,
        "beam/B:F_Z,min": -4e3,
        "beam/A:F_X_abs": 8e3,
        "beam/1:L": 4000,
        "beam/1:h": 400,
        "beam/1:f_m,k": 24,
        "sections.s:I_y": 140 * 400**3 / 12,
        "materials.C24:f_c0k": 21,  # EN 338
        "materials.C24:rho_k": 350e-12,
    }
    values = {f"v_{index}": text for index, text in enumerate(taken)}
    results = compiled(tmp_path, BEAM, calculation(values, {"k": "v_2 <= 40 kN"}))
    assert list(numbers(results).values()) == pytest.approx(list(taken.values()), rel=1e-9, abs=0)
    origins = [one.origin.combination for one in results.calculations["c"].values.values()]
    assert (origins[:5], results.taken_verifications) == (["down"] * 3 + ["up"] * 2, {"beam/1/bending"})


@pytest.mark.parametrize(
    ("stated", "instead", "taken"),
    [
        ('material = "GL24h"', 'material = "GL24h", excluded = "by others"', "beam/1/bending:M_y,d"),
        ('"ultimate"', '"characteristic"', "beam/A:F_Z,max"),
    ],
)
def test_a_source_that_is_not_verified_verifies_nothing(tmp_path, stated, instead, taken):
    own = calculation({"x": taken, "y": "2 * x"}, {"k": "y <= 3 * x", "other": "1 <= 2"})
    results = compiled(tmp_path, BEAM.replace(stated, instead), own)
    assert verdicts(results) == {"c/k/own": NO_SOURCE, "c/other/own": PASS}


def test_a_reaction_that_never_acts_is_pointed_out(tmp_path):
    results = compiled(tmp_path, BEAM, calculation({"H": "beam/B:F_X,abs"}, {"k": "H <= 1 kN"}))
    assert "H: F_X is zero in every combination at beam/B" in [one.message for one in results.warnings]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (
            {"N_d": "1 kN", "a": "2 * Nd"},
            ':9: error: a: at character 5 of "2 * Nd": unknown name "Nd"; did you mean "N_d"',
        ),
        ({"a": "b + 1", "b": "2 * a"}, ":8: error: the values depend on themselves: a -> b -> a"),
        ({"a": "c:b", "b": 1}, ":6: error: the calculations depend on themselves: c -> c"),
        ({"a": "1 kN + 1 m"}, ':8: error: a: at character 6 of "1 kN + 1 m": cannot add a force (kN) and a length'),
        ({"a": {"value": "2 * 1 kN", "unit": "kNm"}}, 'a force (kN), but its unit "kNm" is that of a moment'),
        ({"a": {"value": "1 kN", "unit": "m"}}, 'a force (kN), but its unit "m" is that of a length'),
        ({"a": {"value": "90 - 60", "unit": "deg"}}, "a plain number, not an angle"),
        ({"a": {"value": 30, "unit": "deg"}}, 'write "30 deg"'),
        ({"a": {"value": "1 kN", "unit": "lbf"}}, 'unknown unit "lbf"'),
        ({"a": {"valu": 1}}, 'did you mean "value"'),
        ({"a": True}, "expected a number, or text in quotes"),
        ({"sigma_d": 1, "σ_d": 2}, "are the same symbol"),
        ({"2a": 1}, "not a valid name"),
        ({"eta": 1}, "is the utilisation"),
        ({"a": "materials.C42:E"}, 'nothing in the project is "materials.C42"; did you mean'),
        ({"a": "materials.C24:f_ck"}, 'has no value "f_ck"; did you mean'),
        ({f"a{n}": n for n in range(201)}, "at most 200 values"),
        ({"a0": 1} | {f"a{n + 1}": f"a{n} + 1" for n in range(199)}, "operations build on each other"),
    ],
)
def test_errors(tmp_path, values, message):
    assert message in refusal(tmp_path, calculation(values))


def test_the_sides_of_a_check_have_one_dimension(tmp_path):
    assert "cannot compare a force (kN) and a plain number" in refusal(tmp_path, calculation({}, {"k": "1 kN <= 5"}))


def test_the_name_is_that_of_a_position(tmp_path):
    assert "already the name of the position" in refusal(tmp_path, BEAM, calculation({}, name="Beam"))


def test_doubt_passes_on_to_the_position_below(tmp_path):
    """Euler: a free post of 4 m and 100 x 100 mm buckles at 12 kN."""
    post = """
[sections]
s = { shape = "rectangle", size = "100 x 100 mm" }
[cases]
G = { action = "permanent" }
[frames.post]
plane = "XZ"
nodes = { A = "2 0 0 m", B = "2 0 4 m" }
supports = { A = "fixed" }
members = [{ id = "1", start = "A", end = "B", section = "s", material = "GL24h" }]
loads = [{ case = "G", node = "B", force = "0 0 -50 kN" }]
[beams.below]
section = "s"
material = "GL24h"
spans = "4 m"
takes = [{ from = "post.A", at = "2 m" }]
"""
    results = compiled(tmp_path, post, calculation({"R": "below/A:F_Z,max"}, {"k": "R <= 100 kN"}))
    assert verdicts(results) == {"c/k/own": NO_SOURCE}


def test_a_taken_value_that_lessens_the_demand_by_its_sign_is_pointed_out(tmp_path):
    checks = {"signed": "R + 12 kN <= 10 kN", "whole": "abs(R) + 5 kN <= 10 kN", "stated": "P + 12 kN <= 10 kN"}
    results = compiled(tmp_path, BEAM, calculation({"R": "beam/B:F_Z,min", "P": "-4 kN"}, checks))
    assert [one.message.partition(" and")[0] for one in results.warnings if "lessens" in one.message] == [
        "signed: R is negative"
    ]
