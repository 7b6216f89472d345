import numpy as np
import pytest

from kingpost.calc.terms import DimensionError, Quantity, branches, either, minimum, pick, sqrt, step, walk
from kingpost.calc.units import KN, MM, MPA
from kingpost.calc.verification import Check, Status, governing_cases, judge

force, length = Quantity("F", 1000, KN), Quantity("l", 10, MM)


@pytest.mark.parametrize(
    "formula",
    [
        lambda: force + length,
        lambda: minimum(force, 1),
        lambda: force <= length,
        lambda: length ** Quantity("n", 2),
        lambda: step("σ", force / length, unit=MPA),
        lambda: step("k", sqrt(length)),
    ],
)
def test_a_formula_with_wrong_dimensions_cannot_be_written(formula):
    with pytest.raises(DimensionError):
        formula()


def test_a_python_if_cannot_hide_a_branch_from_the_report():
    with pytest.raises(TypeError, match="branches"):
        bool(length <= length)


def test_a_picked_case_is_the_same_formula_with_that_case_s_inputs():
    rows, columns = Quantity("r", [[1], [2]]), Quantity("c", [10, 20, 30])
    root = step("η", step("p", rows * columns) + either([True, False, False], Quantity("u", 1), Quantity("v", 2)))
    one = pick(root, (2, 3), (1, 2))
    assert {term.symbol: term.value for term in walk(one) if hasattr(term, "symbol")} == {
        "r": 2,
        "c": 30,
        "p": 60,
        "v": 2,
        "η": 62,
    }
    assert root.value[1, 2] == 62


def test_an_undecidable_condition_gives_no_number():
    unknown = Quantity("λ", np.nan)
    assert np.isnan(branches((unknown <= 1, 1), otherwise=0.5).value)


def verdicts(utilisations, parts, applies=True):
    check = Check("c", step("η", Quantity("u", utilisations)), applies)
    found = governing_cases(check, np.array(parts), len(utilisations))
    return [(case.combination, case.station, judge("f", "1", check, case, "C", 0).status) for case in found]


def test_each_part_gets_its_worst_combination_and_station():
    assert verdicts([[0.2, 0.9, 0.1], [0.3, 0.4, 1.1]], [0, 0, 1]) == [(0, 1, Status.PASS), (1, 2, Status.FAIL)]


def test_the_limit_itself_passes_and_anything_over_it_fails():
    assert verdicts([[1.0, 1.0], [0.5, 1 + 1e-12]], [0, 1]) == [(0, 0, Status.PASS), (1, 1, Status.FAIL)]


@pytest.mark.parametrize("odd", [np.nan, np.inf, -np.inf])
def test_no_number_never_passes(odd):
    assert verdicts([[0.5, odd]], [0, 0]) == [(0, 1, Status.NOT_VERIFIED)]


def test_cases_to_which_a_check_does_not_apply_are_left_out():
    assert verdicts([[np.nan, 0.5, 2.0]], [0, 0, 1], [[False, True, False]]) == [(0, 1, Status.PASS)]


def test_rounding_noise_does_not_choose_the_combination():
    assert verdicts([[0.123456789], [0.123456789 + 1e-15]], [0]) == [(0, 0, Status.PASS)]
