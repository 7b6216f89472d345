"""Turns the tree of a formula into the terms that are evaluated and printed, and checks its dimensions."""

import math
from dataclasses import dataclass, field

import numpy as np

from kingpost.calc.dimensions import described, usual_unit
from kingpost.calc.terms import (
    PI,
    Constant,
    DimensionError,
    Quantity,
    Step,
    Term,
    Values,
    branches,
    is_constant,
    operation,
)
from kingpost.calc.units import DEGREE, ONE, Unit
from kingpost.project.calculations.parser import Applied, Node, Number, Symbol
from kingpost.project.calculations.tokens import FormulaError

LARGEST_EXPONENT = 20
LONGEST_CHAIN = 150  # operations one upon another, through all the formulas behind a value

_TAKE_ANGLES = ("sin", "cos", "tan")
_GIVE_ANGLES = ("arcsin", "arccos", "arctan")
_ALIKE = ("+", "-", "min", "max", "if", "<=", "<", ">=", ">")
_VERBS = {"+": "add", "-": "subtract", "if": "choose between"}
_EMPIRICAL = 'for an empirical formula divide by the unit, as in "f_ck / (1 MPa)"'

_Turns = tuple[float, float]
"""The power of angle in a term, with π read as a plain number and as half a turn. NaN where its parts disagree.

The engine holds angles as plain numbers, so this alone tells tan(45 + φ/2) from tan(45° + φ/2).
"""
_PLAIN, _ANGLE = (0.0, 0.0), (1.0, 1.0)


@dataclass(frozen=True, eq=False)
class _Typed(Constant):
    """1.1 m is exactly 1100 mm, which the product of two floats is not."""

    exact: float = 0.0

    @property
    def value(self) -> Values:
        return np.asarray(self.exact)


@dataclass
class TermBuilder:
    """Of one calculation. Its methods raise FormulaError."""

    _named: dict[str, Quantity | Step] = field(default_factory=dict)
    _turns: dict[Term, _Turns] = field(default_factory=lambda: {PI: (0.0, 1.0)})
    _depths: dict[Term, int] = field(default_factory=dict)

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._named

    def add(self, term: Quantity | Step) -> None:
        self._named[term.symbol] = term
        self._turns.setdefault(term, _turns_of(term.unit))

    def step(self, symbol: str, tree: Node, unit: Unit | None) -> Step:
        term = self.build(tree)
        if not all(float(power).is_integer() and abs(power) <= LARGEST_EXPONENT for power in term.dimension):
            raise FormulaError(0, f"the result is {described(term.dimension)}; {_EMPIRICAL}")
        if unit and unit.dimension != term.dimension:
            wanted = f'its unit "{unit.label}" is that of {described(unit.dimension)}'
            raise FormulaError(0, f"the result is {described(term.dimension)}, but {wanted}")
        if unit == DEGREE and 1 not in self._turns[term]:
            raise FormulaError(0, 'the result is a plain number, not an angle; multiply it by "1 deg" or by "1 rad"')
        step = Step(symbol, term, None, unit or self._unit(term))
        self._depths[step] = self._depths.get(term, 0) + 1
        if step.unit == ONE:
            self._turns[step] = self._turns[term]
        return step

    def build(self, tree: Node) -> Term:
        if isinstance(tree, Symbol):
            return PI if tree.symbol == PI.symbol else self._named[tree.symbol]
        if isinstance(tree, Number):
            number = _Typed(tree.value / tree.unit.factor, tree.unit, exact=tree.value)
            self._turns[number] = _turns_of(tree.unit)
            return number
        parts = [self.build(part) for part in tree.parts]
        operands = parts[1:] if tree.operator == "if" else parts
        if tree.operator == "^" and is_constant(parts[1]) and not abs(parts[1].value) <= LARGEST_EXPONENT:
            raise FormulaError(tree.at, f"an exponent lies between -{LARGEST_EXPONENT} and {LARGEST_EXPONENT}")
        try:
            if tree.operator == "if":
                term = branches((parts[0], parts[1]), otherwise=parts[2])
            else:
                term = operation(tree.operator, *parts)
        except DimensionError:
            raise FormulaError(tree.at, _misfit(tree.operator, operands)) from None
        self._turns[term] = self._turns_after(tree, operands)
        self._depths[term] = 1 + max(self._depths.get(part, 0) for part in parts)
        if self._depths[term] > LONGEST_CHAIN:
            raise FormulaError(
                tree.at, f"more than {LONGEST_CHAIN} operations build on each other; split the calculation"
            )
        return term

    def _unit(self, term: Term) -> Unit:
        """That of the first operand of its dimension, so that a sum of metres is in metres."""
        if term.dimension == ONE.dimension:
            return DEGREE if self._turns[term][0] == 1 else ONE
        pending = [term]
        while pending:
            part = pending.pop()
            if not isinstance(part, Constant | Quantity | Step):
                pending += reversed(part.operands)
            elif part.dimension == term.dimension:
                return part.unit
        return usual_unit(term.dimension)

    def _turns_after(self, tree: Applied, operands: list[Term]) -> _Turns:
        a, b = self._turns[operands[0]], self._turns[operands[-1]]
        match tree.operator:
            case "*":
                return a[0] + b[0], a[1] + b[1]
            case "/":
                return a[0] - b[0], a[1] - b[1]
            case "negative" | "abs":
                return a
            case "sqrt":
                return a[0] / 2, a[1] / 2
            case "^" if is_constant(operands[1]):
                return a[0] * float(operands[1].value), a[1] * float(operands[1].value)
            case operator if operator in _TAKE_ANGLES and a[1] != 1:
                advice = 'write "30 deg", or "x * 1 rad"; an angle with a unit needs no pi/180'
                raise FormulaError(tree.at, f"{operator} takes an angle; {advice}")
            case operator if operator in _ALIKE:
                return self._common_turns(tree, operands)
        return _ANGLE if tree.operator in _GIVE_ANGLES else _PLAIN

    def _common_turns(self, tree: Applied, operands: list[Term]) -> _Turns:
        counted = [one for one in operands if not _is_zero(one)] or operands
        readings = [{self._turns[one][index] for one in counted} for index in (0, 1)]
        plain, turned = (found.pop() if len(found) == 1 else math.nan for found in readings)
        if math.isnan(plain) and math.isnan(turned):
            if counted[0].dimension != ONE.dimension:
                return _PLAIN
            advice = 'write "45 deg" for an angle, or "phi / (1 rad)" for its number'
            raise FormulaError(tree.at, f"an angle meets a plain number; {advice}")
        return plain, turned


def _turns_of(unit: Unit) -> _Turns:
    return _ANGLE if unit.label.casefold() in (DEGREE.label, "rad") else _PLAIN


def _is_zero(term: Term) -> bool:
    return isinstance(term, Constant) and term.number == 0


def _misfit(operator: str, operands: list[Term]) -> str:
    kinds = list(dict.fromkeys(described(one.dimension) for one in operands if not _is_zero(one)))
    if operator in _ALIKE:
        return f"cannot {_VERBS.get(operator, 'compare')} {' and '.join(kinds)}"
    if operator != "^":
        return f"{operator} cannot take {kinds[0]}; {_EMPIRICAL}"
    if operands[1].dimension != ONE.dimension:
        return f"an exponent is a plain number, and this is {described(operands[1].dimension)}"
    return f"the exponent of {described(operands[0].dimension)} must be written as a number; {_EMPIRICAL}"
