"""Expected texts are those of ordinary algebra; expected values come from reading the text back."""

import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from kingpost.calc import units
from kingpost.calc.numbers import rounded_utilisation, significant
from kingpost.calc.printing import Notation, print_step
from kingpost.calc.terms import PI, Constant, Quantity, arctan, branches, maximum, minimum, sin, sqrt, step, tan
from kingpost.calc.units import DEGREE, MM, M
from kingpost.report.formulas import HtmlNotation
from kingpost.report.wording import Wording
from tests.calculator import Printed, printed_formulas

a, b, c, x = Quantity("a", 7), Quantity("b", 5), Quantity("c", 2), Quantity("x", -3)


def plain(expression, unit=units.ONE):
    return print_step(step("r", expression, unit=unit), Notation())


@pytest.mark.parametrize(
    ("expression", "formula", "numbers", "result"),
    [
        (0.5 * (b + b), "0.5 · (b + b)", "0.5 · (5 + 5)", "5"),
        (2 * (Constant(3) ** 2 + 1), "2 · (3^2 + 1)", "2 · (3^2 + 1)", "20"),
        (a - (b - c), "a − (b − c)", "7 − (5 − 2)", "4"),
        (a - b - c, "a − b − c", "7 − 5 − 2", "0"),
        (x**2, "x^2", "(-3)^2", "9"),
        (a - x, "a − x", "7 − (-3)", "10"),
        (a / (b * c), "a / (b · c)", "7 / (5 · 2)", "0.7"),
        (a / (b / c), "a / (b / c)", "7 / (5 / 2)", "2.8"),
        ((c**c) ** c, "(c^c)^c", "(2^2)^2", "16"),
    ],
)
def test_brackets_stay_where_they_matter(expression, formula, numbers, result):
    printed = plain(expression)
    assert (printed.formula, printed.numbers, printed.result) == (formula, numbers, result)


@pytest.mark.parametrize(
    ("value", "formula", "conditions"),
    [
        (0.5, "1", [("λ ≤ 0.75", "0.5 ≤ 0.75")]),
        (1.0, "1.56 − 0.75 · λ", [("λ > 0.75", "1 > 0.75"), ("λ ≤ 1.4", "1 ≤ 1.4")]),
        (2.0, "1 / λ^2", [("λ > 0.75", "2 > 0.75"), ("λ > 1.4", "2 > 1.4")]),
    ],
)
def test_only_the_branch_taken_is_printed_with_its_condition(value, formula, conditions):
    slenderness = Quantity("λ", value)
    cases = (slenderness <= 0.75, 1), (slenderness <= 1.4, 1.56 - 0.75 * slenderness)
    printed = plain(branches(*cases, otherwise=1 / slenderness**2))
    assert (printed.formula, list(printed.conditions)) == (formula, conditions)


def test_units_that_need_a_conversion_are_substituted_in_newtons_and_millimetres():
    printed = plain(Quantity("M", 142.03e6, units.KNM) / Quantity("W", 7.985e6, units.CM3), units.MPA)
    assert (printed.numbers, printed.result) == ("142.0·10^6 Nmm / (7.985·10^6 mm³)", "17.79 MPa")


def test_values_per_metre_keep_their_units():
    printed = plain(Quantity("q", 2, units.KN_PER_M) * Quantity("e", 3000, units.M), units.KN)
    assert (printed.numbers, printed.result) == ("2 kN/m · 3 m", "6 kN")
    moment = plain(Quantity("v", 2, units.KN_PER_M) * Quantity("e", 3000, units.M), units.KNM_PER_M)
    assert moment.result == "6 kNm/m"
    one_cm4_per_m = 1e4 / 1e3
    assert plain(Quantity("I", one_cm4_per_m, units.CM4_PER_M), units.CM4_PER_M).result == "1 cm⁴/m"


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (140, ("140", 0)),
        (17.78649, ("17.79", 0)),
        (0.69999, ("0.7000", 0)),
        (99999.9, ("100.0", 3)),
        (2.5e-5, ("25", -6)),
    ],
)
def test_four_significant_digits(value, expected):
    assert significant(value) == expected


@given(st.floats(1, 1.2, exclude_min=True), st.sampled_from([2, 3, 4]))
def test_a_utilisation_over_the_limit_never_rounds_to_it(value, decimals):
    assert rounded_utilisation(value, decimals) > 1
    assert rounded_utilisation(1.0, decimals) == 1


def _ratio(pair, first, second):
    return Quantity("p", first, pair[0]) / Quantity("q", second, pair[1])


_numbers = st.floats(0.05, 50) | st.floats(-50, -0.05)
_pairs = st.sampled_from([(units.M, units.MM), (units.KNM, units.KNM), (units.KN, units.N), (units.CM2, units.MM2)])
_leaves = st.builds(Quantity, st.just("a"), _numbers) | st.builds(_ratio, _pairs, _numbers, _numbers)
_expressions = st.recursive(
    _leaves,
    lambda inner: st.one_of(
        *(st.builds(getattr(type(a), name), inner, inner) for name in ("__add__", "__sub__", "__mul__")),
        st.builds(lambda p, q: p / (abs(q) + 1), inner, inner),
        st.builds(lambda p, q: p / q, inner, _leaves),
        st.builds(lambda p, n: p**n, inner, st.sampled_from([2, 3])),
        st.builds(lambda p: sqrt(abs(p) + 1), inner),
        st.builds(minimum, inner, inner),
        st.builds(maximum, inner, inner),
    ),
    max_leaves=8,
)


@settings(max_examples=300)
@given(_expressions)
def test_any_printed_expression_evaluates_to_its_value_in_both_notations(expression):
    expected = float(expression.value)
    assume(math.isfinite(expected) and abs(expected) < 1e12)
    html = print_step(step("r", expression), HtmlNotation(Wording("it"))).numbers
    (((from_html,),), _) = printed_formulas(f'<td class="formula"><span class="side">{html}</span></td>')
    for text in (plain(expression).numbers, from_html):
        printed = Printed(text)
        assert printed.value == pytest.approx(expected, abs=2 * printed.rounding + 1e-7 * (1 + abs(expected))), text


def test_an_angle_stays_in_degrees_inside_its_function():
    angle, width = Quantity("α", math.radians(30), DEGREE), Quantity("b", 2000, M)
    assert print_step(step("h", width * tan(angle), unit=M), Notation()).numbers == "2 m · tan(30°)"
    assert print_step(step("h", width * sin(angle) ** 2, unit=MM), Notation()).numbers == "2000 mm · (sin(30°))^2"


def test_the_angles_of_a_line_are_all_degrees_or_all_radians():
    rise, run, phi = Quantity("a", 1000, M), Quantity("b", 1000, M), Quantity("φ", math.radians(30), DEGREE)
    turned = plain(arctan(rise / run) + phi / 2, DEGREE)
    assert (turned.numbers, turned.result) == ("arctan(1 m / (1 m)) + 30° / 2", "60°")
    assert plain(sin(arctan(rise / run) + phi / 2)).numbers == "sin(arctan(1 m / (1 m)) + 30° / 2)"
    assert plain(tan(PI / 4 + phi / 2)).numbers == "tan(π / 4 + 0.5236 rad / 2)"
    assert plain(rise * phi, M).numbers == "1 m · 0.5236 rad"


def test_an_area_load_is_not_substituted_as_a_stress():
    q_p = Quantity("q_p", 636.6e-6, units.N_PER_M2)
    assert plain(q_p * c, units.KN_PER_M2).numbers == "0.6366 kN/m² · 2"
    assert plain(q_p * Quantity("e", 800, MM), units.KN_PER_M).numbers == "0.6366 kN/m² · 0.8 m"
