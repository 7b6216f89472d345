"""A beam of constant stiffness over equal spans that all carry the same uniform load.

The first inner support has the largest moment, shear and reaction, and the end span sags and deflects most.
"""

import numpy as np

from kingpost.calc.terms import Constant, Quantity, Step, Term, Values, either, sqrt, step
from kingpost.records import record


@record
class Coefficients:
    """Of q L² for moments, q L for forces and q L⁴ / (E I) for the deflection."""

    sagging: Step
    hogging: Step
    shear: Step
    end: Step
    inner: Step
    deflection: Step


def coefficients(spans: Term) -> Coefficients:
    """The three-moment equation of equal spans is a recurrence, whose solution decays by √3 − 2 per support."""
    decay = step("κ", sqrt(3) - 2)

    def support_moment(symbol: str, index: int) -> Step:
        inner = (1 - (decay**index + decay ** (spans - index)) / (1 + decay**spans)) / 12
        return step(symbol, either(spans.value > index, inner, Constant(0)))

    first, second = support_moment("k_B", 1), support_moment("k_C", 2)
    end = step("k_A", 0.5 - first)
    peak = Quantity("ξ", _deepest_place(first.value), source="analysis")
    return Coefficients(
        sagging=step("k_M", end**2 / 2),
        hogging=first,
        shear=step("k_V", 0.5 + first),
        end=end,
        inner=step("k_F", 1 + 2 * first - second),
        deflection=step("k_w", (peak * (1 - 4 * first) - peak**3 * (2 - 4 * first) + peak**4) / 24),
    )


def _deepest_place(support_moment: Values) -> Values:
    """Where the end span's slope is zero, as a share of the span. Newton's method from mid-span is exact in 5 steps."""
    a, b, place = 1 - 4 * support_moment, 2 - 4 * support_moment, np.full_like(support_moment, 0.5)
    for _ in range(5):
        place = place - (a - 3 * b * place**2 + 4 * place**3) / (12 * place**2 - 6 * b * place)
    return place
