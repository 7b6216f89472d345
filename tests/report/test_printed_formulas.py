"""Every substituted formula of the examples, redone from the printed numbers alone."""

import re

import pytest

from kingpost.project.languages import LANGUAGES
from kingpost.report.document import render_html
from tests.calculator import Printed, printed_formulas
from tests.models import EXAMPLES, column, downward, line_of, solved

NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))


def redo(html):
    lines, conditions = printed_formulas(html)
    # A line that only names a constant or another symbol has nothing substituted.
    for sides in (sides for sides in lines if len(sides) > 2 and not re.fullmatch(r"\w+_[\w,]+", sides[-2])):
        numbers, result = Printed(sides[-2]), Printed(sides[-1])
        # A utilisation has three decimals; any other result has four digits.
        last_digit = 0.0005 if sides[0] == "η" else result.rounding
        allowed = numbers.rounding + last_digit + 1e-9 * abs(result.value)
        assert abs(numbers.value - result.value) <= allowed, sides
        assert allowed <= 0.01 * abs(result.value) + 0.002, f"too few digits to follow: {sides}"
    for condition in conditions:
        assert Printed(condition).value, condition
    return len(lines)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", NAMES)
def test_examples(rendered, name, language):
    html = rendered(name, language)
    assert redo(html) == html.count('class="equation"') > 40


@pytest.mark.parametrize(
    ("material", "section"),
    [
        ("C24", {"shape": "rectangle", "size": "45 x 140 mm"}),
        ("LVL-X", {"shape": "rectangle", "size": "45 x 400 mm"}),
        ("GL24h", {"shape": "rectangle", "size": "300 x 100 mm"}),
        ("C18", {"shape": "round", "diameter": "180 mm"}),
    ],
)
def test_formulas_that_the_examples_do_not_reach(tmp_path, material, section):
    loads = [
        downward(0.4),
        {"case": "G", "member": "1", "line": "0 0.1 0 kN/m"},
        {"case": "G", "node": "1", "force": "-9 0 0 kN", "moment": "0.1 0 0 kNm"},
        {"case": "G", "node": "2", "force": "4 0 0 kN"},
    ]
    supports = {0: "fixed", 2: ["uy", "uz"]}
    frame = line_of([(0, 0), (2, 0), (5, 0)], supports, loads, None, {"k_sys": 1.1}, material=material)
    assert redo(render_html(solved(tmp_path, frame, sections={"s": section}, service_class=2), "de")) > 30


def test_the_calculator_notices_a_wrong_line():
    sides = "".join(f'<span class="side">{side}</span>' for side in ("x", "a − b", "7 − 5,125", "1,885"))
    with pytest.raises(AssertionError):
        redo(f'<td class="formula">{sides}</td>')


@pytest.mark.parametrize("imperfection", ["sway_and_bow", "buckling_mode", "first_order_shape", "none"])
@pytest.mark.parametrize("q", [1, 1.5])
def test_formulas_of_second_order_and_of_the_european_earthquake(tmp_path, imperfection, q):
    frame = {
        **column(6, 30, "fixed", None),
        "order": 2,
        "imperfection": imperfection,
        "buckling": True,
        "compare_methods": True,
    }
    frame["loads"].append({"case": "G", "node": "1", "force": "8 0 0 kN"})
    quake = {"a_gR": "3.5 m/s2" if q > 1 else "0.05 g", "ground": "C", "use_class": "III", "spectrum_type": 1, "q": q}
    assert redo(render_html(solved(tmp_path, frame, size="240 x 480 mm", seismic=quake), "it")) > 30
