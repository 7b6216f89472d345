"""What a checking engineer needs to follow the report from its pages alone. Forces follow from statics."""

import base64
import re
from types import SimpleNamespace

import numpy as np
import pytest

from kingpost.calc.terms import Quantity, walk
from kingpost.codes.rafter_foot import _tabled_nail
from kingpost.report.document import render_html
from kingpost.report.figures import LineArrow, draw_loads
from kingpost.report.frame.drawings import Drawings
from kingpost.report.frame.timberwork import Timberwork
from kingpost.report.plan import Plan
from kingpost.report.wording import Wording
from tests.models import downward, find, line_of, simple_beam, solved, values


def text_of(results, language="en"):
    html = render_html(results, language).replace("</td>", " | ")
    return " ".join(re.sub(r"<[^>]+>", "", html).split())


def test_the_share_that_lasts_names_its_member_and_both_forces(tmp_path):
    """The upper member has 1.35 · 10 kN that last, of which the wind takes 1.5 · 3 kN away."""
    loads = [
        {"case": "G", "node": "2", "force": "0 0 -10 kN"},
        {"case": "W", "node": "2", "force": "0 0 3 kN"},
        {"case": "W", "node": "1", "force": "0 0 -30 kN"},
    ]
    post = line_of([(0, 0), (0, 1.5), (0, 3)], {0: "pinned", 2: ["ux"]}, loads)
    options = {
        "cases": {"G": {"action": "permanent"}, "W": {"action": "wind"}},
        "combinations": {"C": {"limit_state": "ultimate", "factors": {"G": 1.35, "W": 1.5}}},
    }
    results = solved(tmp_path, post, size="160 x 160 mm", code="DIN-EN", service_class=2, **options)
    found = values(find(results, "f/1/buckling"))
    assert [found[name] for name in ("N_c,qp", "N_c,tot", "r_qp")] == pytest.approx([13500, 9000, 1.5])
    text = text_of(results)
    assert "are those of member 2" in text and "It exceeds 1 because" in text


@pytest.mark.parametrize(
    ("k_mod", "force", "shown"), [(1.0, 1265.5, [1160, 1371]), (0.9, 1160, []), (0.5, 842 * 0.5 / 0.6, [842])]
)
def test_an_interpolated_nail_shows_the_entries_of_its_table(k_mod, force, shown):
    """GH 2011, table 3."""
    nail = _tabled_nail("F_v,Rd", Quantity("k_mod", k_mod))
    assert nail.value == pytest.approx(force)
    assert [one.value for one in walk(nail) if isinstance(one, Quantity) and "F_tab" in one.symbol] == shown


def test_timber_under_a_point_load_speaks_neither_of_steel_nor_of_line_loads(tmp_path):
    beam = line_of(
        [(0, 0), (2, 0), (4, 0)], {0: "pinned", 2: ["uz"]}, [{"case": "G", "node": "1", "force": "0 0 -1 kN"}]
    )
    text = text_of(solved(tmp_path, beam))
    assert "EN 1995-1-1" in text and "EN 1993" not in text and "line loads in kN/m" not in text


def test_equal_loads_on_top_of_one_another_each_have_their_value(tmp_path):
    sketch = Drawings(solved(tmp_path, simple_beam(4, [downward(1)])).frames["f"], Wording("en"), None).sketch
    down = np.array([0, 0, -1.0])
    load = LineArrow(*sketch.points, down, down, "0.93")
    assert draw_loads(sketch, [load] * 3, []).count(">0.93<") == 3


def test_the_contact_faces_of_the_ridge_name_the_position_and_its_side(example):
    above = {"rafters": SimpleNamespace(mark="Pos. 2")}
    table = Timberwork(example("house-roof").frames["ridge"], Wording("en")).contact_table(above)
    assert [row[:3] for row in table.rows] == [["Pos. 2", "C", "1–5"], ["Pos. 2", "C, other side", "1–5"]]


def test_the_plan_shows_the_cross_wall_and_the_feet(example):
    """The three purlins rest at 3 · 3.8 m, and the trimmer's two ends on the line of the first posts."""
    results = example("house-roof")
    plan = Plan(results, Wording("en"), {name: name for name in (*results.frames, "feet")})
    assert sorted(plan.on_inner_walls[:, 1]) == pytest.approx([3800] * 2 + [11400] * 3)
    svg = base64.b64decode(plan.drawing(1).partition(",")[2]).decode()
    assert ">feet<" in svg and svg.count(">3.80<") == 3
