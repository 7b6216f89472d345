"""Terms that give what a pocket calculator gives, where binary floats would not."""

import numpy as np

from kingpost.calc.terms import Constant, Operation, Values, operation
from kingpost.records import entity

SETTLED = ("ceil", "floor", "<=", "<", ">=", ">")
_DIGITS = 12


@entity
class Typed(Constant):
    """1.1 m is exactly 1100 mm, which the product of two floats is not."""

    exact: float = 0.0

    def evaluate(self) -> Values:
        return np.asarray(self.exact)


@entity
class Settled(Operation):
    """An operation that jumps, and so must not see rounding noise: ceil(2.1/0.3) is 7."""

    def evaluate(self) -> Values:
        return operation(self.operator, *(float(f"{float(part.value):.{_DIGITS}g}") for part in self.parts)).value
