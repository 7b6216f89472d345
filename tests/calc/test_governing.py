"""The search for the governing case, against a plain loop over all cases."""

import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from kingpost.calc.terms import Quantity, shared, step
from kingpost.calc.verification import Check, governing_cases

SHAPE = (3, 5)
PARTS = np.array([2, 0, 0, 2, 4])
VALUES = st.sampled_from([-1.0, 0.0, 0.5, 0.5 - 1e-12, 1.0, 1.0 + 1e-12, 1e305, math.inf, -math.inf, math.nan])


def rank(value):
    return float(np.ceil(value * 1e8)) if math.isfinite(value) else math.inf


@given(arrays(float, SHAPE, elements=VALUES), arrays(bool, SHAPE))
def test_each_part_gets_the_first_of_its_worst_cases(values, applies):
    expected = {}
    for row, station in zip(*np.nonzero(applies), strict=True):
        part = PARTS[station]
        if part not in expected or rank(float(values[row, station])) > rank(float(values[expected[part]])):
            expected[part] = row, station
    check = Check("any", step("η", shared(Quantity("a", values) * step("k", 1.0))), applies)
    found = list(governing_cases(check, PARTS, SHAPE[0]))
    assert {one.part: (one.combination, one.station) for one in found} == expected
    for one in found:
        np.testing.assert_equal([one.utilisation, float(one.trace.step().value)], [values[expected[one.part]]] * 2)
