"""What an estimate is."""

from collections.abc import Sequence

from kingpost.calc.terms import Quantity, Step
from kingpost.calc.units import Unit
from kingpost.records import record


@record
class Estimate:
    """`computed` is taken in the sense in which the hand value is positive."""

    hand: Step | Quantity
    computed: float
    omits: str  # the name of what the scheme leaves out
    combination: str = ""
    axis: str = ""


@record
class Scheme:
    kind: str
    nodes: tuple[str, str]  # between which it lies
    estimates: Sequence[Estimate]
    remarks: Sequence[str] = ()
    strip: float | None = None  # the width whose load it carries in a space frame


def of_model(symbol: str, value: float, unit: Unit) -> Quantity:
    return Quantity(symbol, value, unit, "model")


def of_loads(symbol: str, value: float, unit: Unit) -> Quantity:
    return Quantity(symbol, value, unit, "applied_loads")
