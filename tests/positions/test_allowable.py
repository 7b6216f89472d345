"""Expected values are the rules of SBN 80 as Carlsson and Persson print them, written out by hand."""

import math

import pytest

from kingpost.report.document import render_html
from tests.models import column, downward, find, simple_beam, solved, values

HELD = {"restraints": {"top": "continuous", "bottom": "continuous"}}
CASES = {
    "G": {"action": "permanent"},
    "S": {"action": "snow", "exclusive": "S"},
    "Se": {"action": "snow", "exclusive": "S", "exceptional": True},
    "W": {"action": "wind", "exceptional": True},
}


def sbn(folder, frame, size="45 x 195 mm", **options):
    return solved(folder, frame, size=size, code="SBN80", **options)


@pytest.mark.parametrize(
    ("height", "k"), [(0.5, 1), (2, (125 - 2000 * math.sqrt(12) / 100) / 105), (4, 2765 / (4000**2 * 12 / 100**2))]
)
def test_the_three_branches_of_the_buckling_reduction(tmp_path, height, k):
    results = sbn(tmp_path, column(height, 5, material="T18"), "100 x 100 mm")
    assert find(results, "f/1/interaction").utilisation == pytest.approx(5000 / 100**2 / (k * 7))


def test_exceptional_loads_come_one_at_a_time_and_raise_the_stresses(tmp_path):
    loads = [downward(q, case) for case, q in (("G", 0.3), ("S", 0.4), ("Se", 1.0), ("W", -0.8))]
    results = sbn(tmp_path, simple_beam(4, loads, material="T18", rules=HELD), cases=CASES)
    found = {tuple(one.factors): one.exceptional for one in results.schedule.combinations}
    assert found == {("G",): False, ("G", "S"): False, ("G", "Se"): True, ("G", "W"): True, ("G", "S", "W"): True}
    interaction = values(find(results, "f/1/interaction"))
    assert interaction["η"] == pytest.approx(1.3 * 4000**2 / 8 / (45 * 195**2 / 6) / (1.4 * 7.5))
    # The anchors take the uplift less two thirds of the dead load: 1.20 kN.
    assert results.frames["f"].envelopes.reactions[:, 0, 2].min() == pytest.approx(-(0.8 - 0.2) * 2000, rel=1e-3)
    assert "1.20</td>" in render_html(results, "en").partition("Anchor force")[2]


@pytest.mark.parametrize(
    ("material", "code", "options", "check", "reason"),
    [
        ("T18", "SBN80", {}, "lateral_buckling", "sbn_lateral_buckling"),
        ("T18", "SBN80", {"service_class": 3}, "resistance", "sbn_climate"),
        ("C24", "SBN80", {}, "resistance", "other_code"),
        ("T18", "EN", {}, "resistance", "other_code"),
    ],
)
def test_what_the_source_has_no_rule_for_is_not_verified(tmp_path, material, code, options, check, reason):
    results = solved(
        tmp_path, simple_beam(4, [downward(0.1)], material=material), size="45 x 195 mm", code=code, **options
    )
    assert find(results, f"f/1/{check}").reason == reason
    assert "not verified" in render_html(results, "en")


def test_raised_stresses_without_an_exceptional_load_are_warned_of(tmp_path):
    combinations = {"C": {"limit_state": "exceptional", "factors": {"G": 1}}}
    (warning,) = sbn(tmp_path, simple_beam(4, [downward(1)], material="T18"), combinations=combinations).warnings
    assert "holds no case with exceptional = true" in warning.message
