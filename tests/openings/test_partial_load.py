"""A hole under an imposed load on part of the span, against the influence line and the same load typed in part."""

import pytest
from pytest import approx

from kingpost.report.document import render_html
from tests.models import values
from tests.openings.beams import circle, of, rectangle, solved
from tests.report.test_printed_formulas import redo

TABLES = {
    "cases": {"G": {"action": "permanent"}, "Q": {"action": "imposed", "category": "A"}},
    "combinations": {"D": {"limit_state": "ultimate", "factors": {"G": 1, "Q": 1}}},
}


def line(case, q, **extent):
    return {"case": case, "line": f"0 0 {-q} kN/m", **extent}


def at_hole(folder, at, loads, **keys):
    results = solved(folder, tables=TABLES, holes=[circle(at, 100)], loads=loads, **keys)
    return of(results, "hole-1")["hole_shear"]


@pytest.mark.parametrize(("at", "g"), [(3000, 1), (2400, 1), (4500, 1), (2400, -3)])
def test_a_simple_span_follows_the_influence_line(tmp_path, at, g):
    ends = [(g * (3000 - x), x) for x in (at - 50, at + 50)]
    expected = max(max(abs(V + 4 * (6000 - x) ** 2 / 12000), abs(V - 4 * x**2 / 12000)) for V, x in ends)
    assert values(at_hole(tmp_path, at, [line("G", g), line("Q", 4)]))["V_q,d"] == approx(expected)


@pytest.mark.parametrize("at", [1800, 2250, 4000])
def test_a_continuous_beam_is_on_the_safe_side(tmp_path, at):
    def shear(loads, **keys):
        return at_hole(tmp_path, at, [line("G", 1), *loads], spans=["6 m", "6 m"], **keys).utilisation

    parts = [{"to": f"{at + 50} mm"}, {"from": f"{at - 50} mm"}, {"to": f"{at - 50} mm"}, {"from": f"{at + 50} mm"}]
    others = ([], [line("Q", 4, member="2")])
    exact = max(shear([line("Q", 4, member="1", **one), *rest], patterns=False) for one in parts for rest in others)
    whole_spans = max(shear([line("Q", 4, member="1"), *rest], patterns=False) for rest in others)
    assert whole_spans < exact <= shear([line("Q", 4)])


@pytest.mark.parametrize(("at", "keys"), [(3000, {"patterns": False}), (7000, {"overhang_end": "2 m"})])
def test_the_whole_load_stands_on_an_overhang_and_without_patterns(tmp_path, at, keys):
    assert "V_q,d" not in values(at_hole(tmp_path, at, [line("G", 1), line("Q", 4)], **keys))


def test_the_report_works_each_shape_of_hole_and_can_be_recomputed(tmp_path):
    holes = [circle(1500, 200), rectangle(3000, 200, 100)]
    html = render_html(solved(tmp_path, tables=TABLES, holes=holes, loads=[line("G", 1), line("Q", 4)]), "en")
    assert "f/hole-1/hole_shear" in html and "f/hole-2/hole_shear" in html
    assert "taken off the span" in html and redo(html) > 30
