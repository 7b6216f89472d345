"""Expressions over scalars or arrays that can be evaluated, reduced to one case and printed."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import field, replace
from functools import cached_property, lru_cache, reduce
from typing import Any, Literal, final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kingpost.calc.clause import Clause
from kingpost.calc.units import ONE, Dimension, Unit
from kingpost.records import entity

Values = NDArray[Any]
Operator = Literal[
    "+", "-", "*", "/", "^", "negative", "sqrt", "ln", "exp", "sin", "cos", "tan", "arcsin", "arccos", "arctan",
    "abs", "ceil", "floor", "min", "max", "<=", "<", ">=", ">",
]  # fmt: skip

_FUNCTIONS: Mapping[Operator, Callable[..., Values]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negative": np.negative,
    "sqrt": np.sqrt,
    "ln": np.log,
    "exp": np.exp,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "arcsin": np.arcsin,
    "arccos": np.arccos,
    "arctan": np.arctan,
    "abs": np.abs,
    "ceil": np.ceil,
    "floor": np.floor,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "<=": np.less_equal,
    "<": np.less,
    ">=": np.greater_equal,
    ">": np.greater,
}
_TALL = 16  # rows per column
_BUFFER = 256  # NumPy copies an operand whose rows are shorter, which takes longer than the arithmetic


class DimensionError(TypeError):
    """A formula adds, compares or names things of different dimensions."""


class Term:
    """A node of an expression. Only quantities, steps and `shared` terms keep their arrays."""

    @final
    @property
    def value(self) -> Values:
        if self.is_known:
            return self.evaluate()
        # Cases outside a formula's range give NaN or infinity, and neither ever passes.
        with np.errstate(all="ignore"):
            np.setbufsize(_BUFFER)  # until errstate ends
            return self.evaluate()

    @property
    def is_known(self) -> bool:
        """Whether its value needs no arithmetic."""
        return not self.operands

    def evaluate(self) -> Values:
        """The value, for a caller that has already silenced NumPy's warnings."""
        raise NotImplementedError

    @property
    def dimension(self) -> Dimension:
        raise NotImplementedError

    @property
    def operands(self) -> tuple[Term, ...]:
        return ()

    def __add__(self, other: Operand) -> Term:
        return _binary("+", self, other)

    def __radd__(self, other: float) -> Term:
        return _binary("+", other, self)

    def __sub__(self, other: Operand) -> Term:
        return _binary("-", self, other)

    def __rsub__(self, other: float) -> Term:
        return _binary("-", other, self)

    def __mul__(self, other: Operand) -> Term:
        return _binary("*", self, other)

    def __rmul__(self, other: float) -> Term:
        return _binary("*", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return _binary("/", self, other)

    def __rtruediv__(self, other: float) -> Term:
        return _binary("/", other, self)

    def __pow__(self, other: Operand) -> Term:
        return _binary("^", self, other)

    def __abs__(self) -> Term:
        return operation("abs", self)

    def __le__(self, other: Operand) -> Term:
        return _binary("<=", self, other)

    def __gt__(self, other: Operand) -> Term:
        return _binary(">", self, other)

    def __bool__(self) -> bool:
        raise TypeError("a term has no truth value: use branches(), so that the condition is printed")


Operand = Term | float


@entity
class Constant(Term):
    """A number that is part of a formula, such as the 600 mm of a size factor."""

    number: float
    unit: Unit = ONE
    symbol: str = ""

    def evaluate(self) -> Values:
        return np.asarray(self.number * self.unit.factor, dtype=float)

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension


PI = Constant(math.pi, symbol="π")


@entity
class Quantity(Term):
    """An input. Its source is the clause that gives it, or the name of the part of the project it comes from."""

    symbol: str
    given: ArrayLike
    unit: Unit = ONE
    source: Clause | str = ""
    unconfirmed: bool = False
    key: tuple[str, ...] = ()  # under which a project may replace it: ("materials", name, "E"), ("parameters", name)

    def evaluate(self) -> Values:
        return np.asarray(self.given, dtype=float)

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension


@entity
class Step(Term):
    """A named expression with the clause that prescribes it; plain mechanics has no clause."""

    symbol: str
    expression: Term
    clause: Clause | None
    unit: Unit
    _value: Values | None = field(default=None, init=False, repr=False)

    def evaluate(self) -> Values:
        if self._value is None:
            object.__setattr__(self, "_value", value := self.expression.evaluate())
            return value
        return self._value

    @property
    def is_known(self) -> bool:
        return self._value is not None

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def operands(self) -> tuple[Term, ...]:
        return (self.expression,)


@entity
class Compound(Term):
    parts: tuple[Term, ...]
    result_dimension: Dimension

    @property
    def dimension(self) -> Dimension:
        return self.result_dimension

    @property
    def operands(self) -> tuple[Term, ...]:
        return self.parts


@entity
class Operation(Compound):
    operator: Operator

    def evaluate(self) -> Values:
        function, parts = _FUNCTIONS[self.operator], self.parts
        if len(parts) != 2:
            return function(*[part.evaluate() for part in parts])
        left, right = parts[0].evaluate(), parts[1].evaluate()
        if left.ndim == right.ndim == 2 and left.shape != right.shape and self.operator not in ("min", "max"):
            # Many cases by a few fasteners are far quicker by columns.
            (rows, columns), (other_rows, other_columns) = left.shape, right.shape
            if rows + other_rows > _TALL * (columns + other_columns):
                return function(left, right, order="F")
        return function(left, right)


@entity
class Shared(Operation):
    """Stands in several formulas, and so keeps its array."""

    @cached_property
    def _kept(self) -> Values:
        return super().evaluate()

    def evaluate(self) -> Values:
        return self._kept


@entity
class Branches(Compound):
    """Parts alternate between a condition and its formula, and end with the formula for when none holds."""

    @property
    def cases(self) -> tuple[tuple[Term, Term], ...]:
        return tuple(zip(self.parts[:-1:2], self.parts[1::2], strict=True))

    @property
    def otherwise(self) -> Term:
        return self.parts[-1]

    def evaluate(self) -> Values:
        value = self.otherwise.evaluate()
        for when, then in reversed(self.cases):
            undecided = np.isnan(when.operands[0].evaluate()) | np.isnan(when.operands[1].evaluate())
            value = np.where(when.evaluate(), then.evaluate(), value)
            if undecided.any():
                value = np.where(undecided, np.nan, value)
        return value


@entity
class Either(Compound):
    """One of two terms, chosen by a fact of the project and not by a clause: only the chosen one is printed."""

    first: Values

    def evaluate(self) -> Values:
        return np.where(self.first, self.parts[0].evaluate(), self.parts[1].evaluate())


@entity
class Bare(Compound):
    """The number of a quantity in a given unit, as an empirical formula takes it."""

    unit: Unit

    def evaluate(self) -> Values:
        return self.parts[0].evaluate() / self.unit.factor


def bare(term: Quantity | Step, unit: Unit) -> Term:
    if term.dimension != unit.dimension:
        raise DimensionError(f"{term.symbol} has no number in '{unit.label}'")
    return Bare((term,), ONE.dimension, unit)


def empirical(symbol: str, expression: Term, clause: Clause, unit: Unit) -> Step:
    """A formula of bare numbers whose result is in N and mm."""
    if expression.dimension != ONE.dimension or unit.coherent.factor != 1:
        raise DimensionError(f"{symbol} is not a formula of bare numbers")
    return Step(symbol, expression, clause, unit)


def shared(term: Term) -> Term:
    """The same term, evaluated only once however many formulas it stands in."""
    return Shared(term.parts, term.result_dimension, term.operator) if type(term) is Operation else term


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else Constant(operand)


def operation(operator: Operator, *operands: Operand) -> Term:
    parts = tuple([one if isinstance(one, Term) else Constant(one) for one in operands])
    return Operation(parts, _result_dimension(operator, parts), operator)


def _binary(operator: Operator, left: Operand, right: Operand) -> Term:
    """As `operation`, which is too slow for nine terms in ten."""
    if not isinstance(left, Term):
        left = Constant(left)
    if not isinstance(right, Term):
        right = Constant(right)
    if operator in ("*", "/"):
        return Operation((left, right), _product_dimension(operator, left.dimension, right.dimension), operator)
    return Operation((left, right), _result_dimension(operator, (left, right)), operator)


def sqrt(operand: Operand) -> Term:
    return operation("sqrt", operand)


def ln(operand: Operand) -> Term:
    return operation("ln", operand)


def exp(operand: Operand) -> Term:
    return operation("exp", operand)


def sin(angle: Operand) -> Term:
    return operation("sin", angle)


def cos(angle: Operand) -> Term:
    return operation("cos", angle)


def tan(angle: Operand) -> Term:
    return operation("tan", angle)


def arctan(operand: Operand) -> Term:
    return operation("arctan", operand)


def ceil(operand: Operand) -> Term:
    return operation("ceil", operand)


def minimum(*operands: Operand) -> Term:
    return operation("min", *operands)


def maximum(*operands: Operand) -> Term:
    return operation("max", *operands) if len(operands) > 1 else as_term(operands[0])


def total(*terms: Term | None) -> Term:
    """The sum of the terms that are present."""
    return reduce(Term.__add__, [term for term in terms if term is not None])


def branches(*cases: tuple[Term, Operand], otherwise: Operand) -> Term:
    """The formula of the first comparison that holds."""
    parts = (*(as_term(part) for case in cases for part in case), as_term(otherwise))
    return Branches(parts, _common_dimension((*parts[1::2], parts[-1])))


def either(first_applies: ArrayLike, first: Term, second: Term) -> Term:
    mask = np.asarray(first_applies, dtype=bool)
    dimension = _common_dimension((first, second))
    if mask.all() or not mask.any():
        return first if mask.all() else second
    return Either((first, second), dimension, mask)


def step(symbol: str, expression: Operand, clause: Clause | None = None, unit: Unit = ONE) -> Step:
    term = as_term(expression)
    if term.dimension != unit.dimension:
        raise DimensionError(f"{symbol} has the dimension {term.dimension}, not that of '{unit.label}'")
    return Step(symbol, term, clause, unit)


def walk(root: Term, not_into: Container[Term] = ()) -> Iterator[Term]:
    """Every term behind `root` once, each after the terms it uses."""
    seen: set[Term] = set()

    def visit(term: Term) -> Iterator[Term]:
        if term not in seen:
            seen.add(term)
            for operand in () if term in not_into else term.operands:
                yield from visit(operand)
            yield term

    return visit(root)


def pick(root: Step, shape: tuple[int, ...], index: Any) -> Step:
    """The same formula for the cases at `index` of an evaluation with this shape."""
    return Step(root.symbol, _picked(root.expression, shape, index, {}), root.clause, root.unit)


def _picked(term: Term, shape: tuple[int, ...], index: Any, done: dict[Term, Term]) -> Term:
    if type(term) is Constant or (type(term) is Step and term.is_known and not term.evaluate().ndim):
        return term
    if term in done:
        return done[term]
    parts = tuple([_picked(one, shape, index, done) for one in term.operands])
    picked: Term = term
    match term:
        case Operation():
            picked = Operation(parts, term.result_dimension, term.operator)
        case Quantity() if (given := term.evaluate()).ndim:
            given = (given if given.shape == shape else np.broadcast_to(given, shape))[index]
            picked = Quantity(term.symbol, given, term.unit, term.source, term.unconfirmed, term.key)
        case Step():
            picked = Step(term.symbol, parts[0], term.clause, term.unit)
        case Either():
            picked = either(np.broadcast_to(term.first, shape)[index], *parts)
        case Compound():
            picked = replace(term, parts=parts)
    done[term] = picked
    return picked


def is_constant(term: Term) -> bool:
    """Whether it is made of a formula's own numbers alone, as the exponent 2/3 is."""
    return isinstance(term, Constant) or (isinstance(term, Operation) and all(map(is_constant, term.parts)))


def _common_dimension(terms: tuple[Term, ...]) -> Dimension:
    dimensions = {term.dimension for term in terms if not (isinstance(term, Constant) and term.number == 0)}
    if len(dimensions) > 1:
        raise DimensionError(f"terms of different dimensions meet: {sorted(dimensions)}")
    return dimensions.pop() if dimensions else ONE.dimension


@lru_cache(maxsize=1024, typed=True)
def _settled(*exponents: float) -> Dimension:
    """Without the rounding noise of powers such as 0.7 and 0.3, which add up to a whole one."""
    force, length, time = (round(one, 0) if abs(one - round(one, 0)) < 1e-9 else one for one in exponents)
    return force, length, time


@lru_cache(maxsize=1024)
def _product_dimension(operator: Operator, a: Dimension, b: Dimension) -> Dimension:
    sign = 1 if operator == "*" else -1
    return _settled(a[0] + sign * b[0], a[1] + sign * b[1], a[2] + sign * b[2])


def _result_dimension(operator: Operator, parts: tuple[Term, ...]) -> Dimension:
    a, b = parts[0].dimension, parts[-1].dimension
    match operator:
        case "+" | "-" | "abs" if a == b and type(parts[0]) is not Constant:
            return a
        case "*" | "/":
            return _product_dimension(operator, a, b)
        case "sqrt":
            return (a[0] / 2, a[1] / 2, a[2] / 2)
        case "^":
            exponent = parts[1]
            if b != ONE.dimension or not (a == ONE.dimension or is_constant(exponent)):
                raise DimensionError("a power needs a plain exponent, and a constant one if its base has a unit")
            n = 1 if a == ONE.dimension else float(exponent.value)
            return _settled(a[0] * n, a[1] * n, a[2] * n)
        case "ln" | "exp" | "sin" | "cos" | "tan" | "arcsin" | "arccos" | "arctan" | "ceil" | "floor":
            return _common_dimension((*parts, PI))
        case "<=" | "<" | ">=" | ">":
            _common_dimension(parts)
            return ONE.dimension
        case _:
            return _common_dimension(parts)
