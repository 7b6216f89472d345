"""Turns the tree of a formula into the terms that are evaluated and printed, and checks its dimensions."""

import math
from dataclasses import dataclass, field

from kingpost import limits
from kingpost.calc.dimensions import described, usual_unit
from kingpost.calc.terms import (
    PI,
    Constant,
    DimensionError,
    Operation,
    Quantity,
    Step,
    Term,
    branches,
    is_constant,
    operation,
)
from kingpost.calc.units import DEGREE, ONE, Unit
from kingpost.positions.calculations.exact import SETTLED, Settled, Typed
from kingpost.positions.calculations.slips import bare_percentage, is_per_angle, rests_on_degrees
from kingpost.project.calculations.parser import Applied, Node, Number, Symbol
from kingpost.project.calculations.tokens import FormulaError

_TAKE_ANGLES = ("sin", "cos", "tan")
_GIVE_ANGLES = ("arcsin", "arccos", "arctan")
_ALIKE = ("+", "-", "min", "max", "if", "<=", "<", ">=", ">")
_TAKE_NUMBERS = ("ln", "exp", "ceil", "floor", "^")  # as the last operand
_VERBS = {"+": "add", "-": "subtract", "if": "choose between"}
_EMPIRICAL = 'for an empirical formula divide by the unit, as in "f_ck / (1 MPa)"'
_DEGREES = 'an angle is used as a number; divide it by "1 deg" for its degrees, or by "1 rad" for its radians'

_Turns = tuple[float, float]
"""The power of angle in a term, with π read as a plain number and as half a turn. NaN where its parts disagree.

The engine holds angles as plain numbers, so this alone tells tan(45 + φ/2) from tan(45° + φ/2).
"""
_PLAIN, _ANGLE = (0.0, 0.0), (1.0, 1.0)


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
        if not all(float(power).is_integer() and abs(power) <= limits.FORMULA_EXPONENT for power in term.dimension):
            raise FormulaError(0, f"the result is {described(term.dimension)}; {_EMPIRICAL}")
        if unit and unit.dimension != term.dimension:
            wanted = f'its unit "{unit.label}" is that of {described(unit.dimension)}'
            raise FormulaError(0, f"the result is {described(term.dimension)}, but {wanted}")
        if unit == DEGREE and 1 not in self._turns[term]:
            raise FormulaError(0, 'the result is a plain number, not an angle; multiply it by "1 deg" or by "1 rad"')
        if self._turns[term] in ((1, 0), (1, 2)) and term.dimension == ONE.dimension and rests_on_degrees(term):
            raise FormulaError(0, 'an angle with a unit needs no pi/180 or 180/pi; to print radians, set unit = "rad"')
        if not (unit and is_per_angle(unit)) and self._hides_degrees(term):
            raise FormulaError(0, _DEGREES)
        step = Step(symbol, term, None, unit or self._unit(term))
        self._depths[step] = self._depths.get(term, 0) + 1
        if step.unit == ONE:
            self._turns[step] = self._turns[term]
        return step

    def build(self, tree: Node) -> Term:
        if isinstance(tree, Symbol):
            return PI if tree.symbol == PI.symbol else self._named[tree.symbol]
        if isinstance(tree, Number):
            number = Typed(tree.value / tree.unit.factor, tree.unit, exact=tree.value)
            self._turns[number] = _turns_of(tree.unit)
            return number
        parts = [self.build(part) for part in tree.parts]
        operands = parts[1:] if tree.operator == "if" else parts
        self._refuse_slips(tree, operands)
        try:
            if tree.operator == "if":
                term = branches((parts[0], parts[1]), otherwise=parts[2])
            else:
                term = operation(tree.operator, *parts)
        except DimensionError:
            raise FormulaError(tree.at, _misfit(tree.operator, operands)) from None
        if isinstance(term, Operation) and term.operator in SETTLED:
            term = Settled(term.parts, term.dimension, term.operator)
        self._turns[term] = self._turns_after(tree, operands)
        self._depths[term] = 1 + max(self._depths.get(part, 0) for part in parts)
        if self._depths[term] > limits.FORMULA_CHAIN:
            raise FormulaError(
                tree.at, f"more than {limits.FORMULA_CHAIN} operations build on each other; split the calculation"
            )
        return term

    def _refuse_slips(self, tree: Applied, operands: list[Term]) -> None:
        first, last = operands[0], operands[-1]
        is_written_power = tree.operator == "^" and last.dimension == ONE.dimension and is_constant(last)
        if is_written_power and not abs(last.value) <= limits.FORMULA_EXPONENT:
            raise FormulaError(
                tree.at, f"an exponent lies between -{limits.FORMULA_EXPONENT} and {limits.FORMULA_EXPONENT}"
            )
        # With a unit, the dimension tells l^2/3 from l^(2/3).
        if tree.fraction and _last_factor(first).dimension == ONE.dimension:
            choice = f"write a^({tree.fraction}) or a^{tree.fraction.replace('/', ' / ')}"
            raise FormulaError(tree.at, f"the exponent may be the whole fraction; {choice}")
        if tree.operator in _TAKE_NUMBERS and self._has_degrees(last):
            raise FormulaError(tree.at, _DEGREES)
        if tree.operator in _ALIKE and any(map(self._hides_degrees, operands)):
            raise FormulaError(tree.at, _DEGREES)
        if tree.operator in _ALIKE and (number := bare_percentage(operands)):
            raise FormulaError(tree.at, f'a percentage meets the plain number {number:g}; write "{number:g} %"')

    def _has_degrees(self, term: Term) -> bool:
        return abs(self._turns[term][0]) > 0 and rests_on_degrees(term)

    def _hides_degrees(self, term: Term) -> bool:
        """(60° - α)/30 is an angle, and would enter a load as its radians: 57 times too small."""
        return term.dimension != ONE.dimension and self._has_degrees(term)

    def _unit(self, term: Term) -> Unit:
        """That of the first operand of its dimension, so that a sum of metres is in metres."""
        if term.dimension == ONE.dimension:
            return DEGREE if self._turns[term][0] == 1 else ONE
        pending = [term]
        while pending:
            part = pending.pop()
            if not isinstance(part, Constant | Quantity | Step):
                pending += reversed(part.operands)
            elif part.dimension == term.dimension and not (is_per_angle(part.unit) and self._turns[term][0]):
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


def _last_factor(term: Term) -> Term:
    return term.parts[-1] if isinstance(term, Operation) and term.operator in ("*", "/") else term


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
