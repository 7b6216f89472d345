"""When a value agrees."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kingpost.validation.expectation import Expectation, Row, Tolerance
from kingpost.validation.outcome import evaluate


def agrees(expected, tolerance, found):
    return Row("x", Expectation.parse(expected), Tolerance.parse(tolerance), found).agrees


@pytest.mark.parametrize(
    ("expected", "tolerance", "inside", "outside"),
    [
        ("q l² / 8 = 45 kNm", "0.1", [44.9e6, 45.1e6], [44.89e6, 45.11e6, 45, -45e6]),
        ("-200", "4 %", [-192, -208], [-191.9, -208.1, 200]),
        ("10", "0.5 + 1 %", [9.4, 10.6], [9.39, 10.61]),
        ("1.75", "0", [1.75], [1.7500001]),
        ("> 15 m", "0", [15001], [15000]),
        ("< 0.7", "0", [0.69], [0.7]),
        ("≤ 3", "0.1", [0, 3.1], [3.11]),
        ("fail", "0", ["fail"], ["pass", 1]),
    ],
)
def test_the_bounds_and_what_is_no_number(expected, tolerance, inside, outside):
    assert all(agrees(expected, tolerance, found) for found in inside)
    assert not any(agrees(expected, tolerance, found) for found in [*outside, math.nan, math.inf, -math.inf, None, ""])


@given(st.text("0123456789.-+=<≤% kNm", max_size=12))
def test_any_text_is_read_or_refused_by_name(text):
    for parse in (Expectation.parse, Tolerance.parse):
        try:
            read = parse(text)
        except ValueError as error:
            assert f"'{text}'" in str(error)
        else:
            assert (read.digits if isinstance(read, Expectation) else read.text) in text


def test_a_quantity_may_be_a_sum_of_products():
    found = {"a": 2.0, "b,c": -3.0}
    assert evaluate("0.5 · a + |b,c| / a - b,c", found) == 5.5
    assert math.isnan(evaluate("a + unknown", found))
