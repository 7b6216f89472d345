"""Finds the slips that dimensions let through: angles, percentages and signed ratios are all plain numbers."""

from collections.abc import Sequence

from kingpost.calc.terms import Branches, Constant, Operation, Quantity, Step, Term, walk
from kingpost.calc.units import DEGREE, ONE, Unit

_Leaf = Constant | Quantity | Step


def rests_on_degrees(term: Term) -> bool:
    """Whether the term, as printed, has an angle in degrees as a factor, and no unit per angle to take it up."""
    units = _units_of_factors(term)
    return DEGREE in units and not any(map(is_per_angle, units))


def is_per_angle(unit: Unit) -> bool:
    return any(divisor in (DEGREE.label, "rad") for divisor in unit.label.casefold().split("/")[1:])


def bare_percentage(operands: Sequence[Term]) -> float | None:
    """The 20 of "u <= 20" with u in per cent, which would be 2000 %."""
    leaves = [one for one in operands if isinstance(one, _Leaf)]
    if not any(one.unit.label == "%" for one in leaves):
        return None
    stated = (one for one in leaves if one.unit == ONE and not isinstance(one, Step))
    return next((float(one.value) for one in stated if abs(one.value) > 1), None)


def has_negative_ratio(demand: Term) -> bool:
    """Whether one ratio of an interaction, as in N/N_Rd + M/M_Rd, lessens another by its sign."""
    if demand.dimension != ONE.dimension:
        return False
    if isinstance(demand, Step):
        return has_negative_ratio(demand.expression)
    if isinstance(demand, Branches):
        return has_negative_ratio(next((then for when, then in demand.cases if when.value), demand.otherwise))
    if not isinstance(demand, Operation) or demand.operator not in ("+", "max"):
        return False
    ratios = [one for one in demand.parts if any(part.dimension != ONE.dimension for part in walk(one))]
    if demand.operator == "+" and len(ratios) == 2 and any(one.value < 0 for one in ratios):
        return True
    return any(map(has_negative_ratio, demand.parts))


def negative_addends(demand: Term) -> list[str]:
    """The symbols of inputs that lessen a sum in the demand by their own sign."""
    sums = (one for one in walk(demand) if isinstance(one, Operation) and one.operator == "+")
    addends = (part for one in sums if one.value >= 0 for part in one.parts if part.value < 0)
    return sorted({one.symbol for part in addends for one in walk(part) if isinstance(one, Quantity) and one.value < 0})


def _units_of_factors(term: Term) -> list[Unit]:
    if isinstance(term, _Leaf):
        return [term.unit]
    if isinstance(term, Operation) and term.operator in ("sin", "cos", "tan"):
        return []
    if isinstance(term, Operation) and term.operator in ("arcsin", "arccos", "arctan"):
        return [DEGREE]
    return [unit for part in term.operands for unit in _units_of_factors(part)]
