"""Prints a step of one case as symbol = formula = numbers = result, in any notation."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from enum import IntEnum

from kingpost.calc.numbers import significant
from kingpost.calc.substitution import Leaf, parts, units_for
from kingpost.calc.terms import Bare, Branches, Compound, Constant, Operation, Operator, Quantity, Step, Term
from kingpost.calc.units import DEGREE, ONE, Unit
from kingpost.records import record


class Notation:
    """Plain text on one line. A subclass changes the marks; where brackets go is decided by the printer."""

    stacks_fractions = False

    def symbol(self, symbol: str) -> str:
        return symbol

    def number(self, digits: str, exponent: int, unit: str) -> str:
        return f"{digits}{f'·10^{exponent}' if exponent else ''}{'' if unit == DEGREE.label else ' '}{unit}".rstrip()

    def infix(self, left: str, operator: str, right: str) -> str:
        return f"{left}; {right}" if operator == ";" else f"{left} {operator} {right}"

    def fraction(self, numerator: str, denominator: str) -> str:
        raise NotImplementedError

    def power(self, base: str, exponent: str, tall: bool) -> str:
        return f"{base}^{exponent}"

    def root(self, radicand: str) -> str:
        return f"√({radicand})"

    def fence(self, left: str, inner: str, right: str, tall: bool) -> str:
        return left + inner + right


@record
class PrintedStep:
    symbol: str
    formula: str
    numbers: str
    result: str
    conditions: tuple[tuple[str, str], ...]  # of the branches taken: in symbols and in numbers


def print_step(step: Step, notation: Notation) -> PrintedStep:
    expression, conditions = _taken(step.expression)
    in_symbols = _Printer(notation, lambda leaf: _symbol(leaf, notation))

    def in_numbers(term: Term, result: Unit) -> str:
        chosen = units_for(term, result)
        return _Printer(notation, lambda leaf: _number(leaf, chosen(leaf.unit), notation)).print(term).text

    return PrintedStep(
        notation.symbol(step.symbol),
        in_symbols.print(expression).text,
        in_numbers(expression, step.unit),
        print_value(step, notation),
        tuple((in_symbols.print(when).text, in_numbers(when, ONE)) for when in conditions),
    )


def print_symbols(term: Term, notation: Notation) -> str:
    return _Printer(notation, lambda leaf: _symbol(leaf, notation)).print(_taken(term)[0]).text


def printed_parts(term: Term) -> Iterator[Term]:
    """All that one case of an expression rests on: the branches taken and their conditions, down to named terms."""
    expression, conditions = _taken(term)
    for root in (expression, *conditions):
        yield from parts(root)


def print_value(term: Quantity | Step, notation: Notation) -> str:
    return _number(term, term.unit, notation).text


class _Binding(IntEnum):
    COMPARISON = 0
    SUM = 1  # a negative number too
    PRODUCT = 2  # a number with a unit or a power of ten too
    POWER = 3
    ATOM = 4


@record
class _Piece:
    text: str
    binding: _Binding
    tall: bool = False


_SIGNS = {"+": "+", "-": "−", "*": "·", "/": "/", "<=": "≤", "<": "<", ">=": "≥", ">": ">"}
_OPPOSITES: Mapping[Operator, Operator] = {"<=": ">", ">": "<=", "<": ">=", ">=": "<"}


@record
class _Printer:
    notation: Notation
    leaf: Callable[[Leaf], _Piece]
    flat: bool = False  # inside a fraction, root or exponent, where fractions stay on the line

    def print(self, term: Term) -> _Piece:
        if isinstance(term, Leaf):
            return self.leaf(term)
        if isinstance(term, Bare):
            named = term.parts[0]
            assert isinstance(named, Quantity | Step)
            return self.leaf(Quantity(named.symbol, term.value))
        if not isinstance(term, Operation):
            raise TypeError("only one case can be printed: pick it first")
        notation, flattened = self.notation, replace(self, flat=True)
        first, last = term.parts[0], term.parts[-1]
        match term.operator:
            case "+" | "-":
                return self._infix(term, _Binding.SUM, _Binding.SUM, _Binding.PRODUCT)
            case "*":
                return self._infix(term, _Binding.PRODUCT, _Binding.PRODUCT, _Binding.PRODUCT)
            case "/" if notation.stacks_fractions and not self.flat:
                text = notation.fraction(flattened.print(first).text, flattened.print(last).text)
                return _Piece(text, _Binding.PRODUCT, tall=True)
            case "/":
                return self._infix(term, _Binding.PRODUCT, _Binding.PRODUCT, _Binding.POWER)
            case "<=" | "<" | ">=" | ">":
                return self._infix(term, _Binding.COMPARISON, _Binding.SUM, _Binding.SUM)
            case "^":
                base = self._operand(first, _Binding.ATOM)
                exponent = flattened._operand(last, _Binding.SUM if notation.stacks_fractions else _Binding.ATOM)
                return _Piece(notation.power(base.text, exponent.text, base.tall), _Binding.POWER, base.tall)
            case "negative":
                inner = self._operand(first, _Binding.PRODUCT)
                return _Piece(_SIGNS["-"] + inner.text, _Binding.SUM, inner.tall)
            case "sqrt":
                return _Piece(notation.root(flattened.print(first).text), _Binding.POWER)
            case "abs":
                inner = self.print(first)
                return _Piece(notation.fence("|", inner.text, "|", inner.tall), _Binding.ATOM, inner.tall)
            case _:
                pieces = [self.print(part) for part in term.parts]
                text, tall = pieces[0].text, any(piece.tall for piece in pieces)
                for piece in pieces[1:]:
                    text = notation.infix(text, ";", piece.text)
                return _Piece(term.operator + notation.fence("(", text, ")", tall), _Binding.POWER, tall)

    def _infix(self, term: Operation, binding: _Binding, left_needs: _Binding, right_needs: _Binding) -> _Piece:
        left, right = self._operand(term.parts[0], left_needs), self._operand(term.parts[1], right_needs)
        return _Piece(
            self.notation.infix(left.text, _SIGNS[term.operator], right.text), binding, left.tall or right.tall
        )

    def _operand(self, term: Term, needs: _Binding) -> _Piece:
        piece = self.print(term)
        if piece.binding >= needs:
            return piece
        return _Piece(self.notation.fence("(", piece.text, ")", piece.tall), _Binding.ATOM, piece.tall)


def _symbol(leaf: Leaf, notation: Notation) -> _Piece:
    return _Piece(notation.symbol(leaf.symbol), _Binding.ATOM) if leaf.symbol else _number(leaf, leaf.unit, notation)


def _number(leaf: Leaf, unit: Unit, notation: Notation) -> _Piece:
    if isinstance(leaf, Constant) and leaf.symbol:
        return _symbol(leaf, notation)
    value = float(leaf.value) / unit.factor
    digits, exponent = significant(value)
    binding = _Binding.SUM if value < 0 else _Binding.PRODUCT if exponent or unit.label else _Binding.ATOM
    return _Piece(notation.number(digits, exponent, unit.label), binding)


def _taken(term: Term) -> tuple[Term, tuple[Term, ...]]:
    """The expression with each set of branches replaced by the one taken, and the conditions that led there."""
    if isinstance(term, Branches):
        passed: tuple[Term, ...] = ()
        for when, then in term.cases:
            if when.value:
                expression, inner = _taken(then)
                return expression, (*passed, when, *inner)
            passed += (_opposite(when),)
        expression, inner = _taken(term.otherwise)
        return expression, (*passed, *inner)
    if isinstance(term, Compound):
        taken = [_taken(part) for part in term.parts]
        return replace(term, parts=tuple(part for part, _ in taken)), sum((when for _, when in taken), ())
    return term, ()


def _opposite(condition: Term) -> Term:
    assert isinstance(condition, Operation)
    return replace(condition, operator=_OPPOSITES[condition.operator])
