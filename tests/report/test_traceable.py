"""What a checking engineer needs to follow the report from its pages alone. Forces follow from statics."""

import re

import pytest

from kingpost.calc.terms import Quantity, walk
from kingpost.codes.rafter_foot import _tabled_nail
from kingpost.report.document import render_html
from tests.models import find, line_of, solved, values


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
