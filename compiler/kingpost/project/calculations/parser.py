"""Parses a formula into a tree. What people read in two ways is refused."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from kingpost import limits
from kingpost.calc.terms import Operator
from kingpost.calc.units import ONE, Unit
from kingpost.project.calculations.symbols import symbol_of
from kingpost.project.calculations.tokens import FormulaError, Token, tokenize
from kingpost.project.units import free_unit
from kingpost.project.wording import closest, listed, quoted
from kingpost.records import record

PI = "π"
FUNCTIONS: Mapping[str, Operator | Literal["if"]] = {
    "sqrt": "sqrt", "abs": "abs", "min": "min", "max": "max", "ln": "ln", "exp": "exp", "ceil": "ceil",
    "floor": "floor", "if": "if", "sin": "sin", "cos": "cos", "tan": "tan", "asin": "arcsin", "acos": "arccos",
    "atan": "arctan", "arcsin": "arcsin", "arccos": "arccos", "arctan": "arctan",
}  # fmt: skip
_COMPARISONS: Mapping[str, Operator] = {"<=": "<=", "<": "<", ">=": ">=", ">": ">"}
_SUMS: Mapping[str, Operator] = {"+": "+", "-": "-"}
_PRODUCTS: Mapping[str, Operator] = {"*": "*", "/": "/"}
_RAISED = {"²": 2.0, "³": 3.0, "⁴": 4.0}
_POWERS = ("^", *_RAISED)
_USUAL_EXPONENTS = ("2/3", "3/2", "3/4", "4/3", "5/3", "2/5")


@record
class Number:
    at: int
    value: float  # in N, mm and s
    unit: Unit = ONE


@record
class Symbol:
    at: int
    symbol: str


@record
class Applied:
    at: int
    operator: Operator | Literal["if"]
    parts: tuple["Node", ...]
    fraction: str = ""  # of a division that may have been meant as an exponent: the 2/3 of a^2/3


Node = Number | Symbol | Applied


def parse_formula(text: str, names: Mapping[str, str]) -> Node:
    """`names` has the calculation's names as typed, by symbol. Raises FormulaError."""
    parser = _Parser(tokenize(text, names), names)
    tree = parser.sum()
    parser.expect("")
    return tree


def parse_check(text: str, names: Mapping[str, str]) -> Applied:
    parser = _Parser(tokenize(text, names), names)
    tree = parser.comparison()
    if tree.operator in ("<", ">"):
        raise FormulaError(tree.at, f"a check is met at its limit; write {tree.operator}=")
    parser.expect("")
    return tree


def nodes_of(tree: Node) -> Iterator[Node]:
    yield tree
    for part in tree.parts if isinstance(tree, Applied) else ():
        yield from nodes_of(part)


def symbols_in(tree: Node) -> list[str]:
    return list(dict.fromkeys(node.symbol for node in nodes_of(tree) if isinstance(node, Symbol) and node.symbol != PI))


@dataclass
class _Parser:
    tokens: list[Token]
    names: Mapping[str, str]
    index: int = 0
    depth: int = 0
    open_lists: int = 0  # of arguments, in which a comma may part two of them

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    def take(self) -> Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def expect(self, sign: str) -> None:
        """The empty sign is the end."""
        token = self.take()
        if token.text == sign:
            return
        if token.kind in ("name", "number") or token.text == "(":
            after_number = token.kind == "name" and self.tokens[self.index - 2].kind == "number"
            cause = f"{quoted(token.text)} is no unit, and " if after_number and not free_unit(token.text) else ""
            raise FormulaError(token.at, f"{cause}a sign is missing before {quoted(token.text)}; write * to multiply")
        if token.text in _COMPARISONS:
            raise FormulaError(token.at, "a comparison stands once in a check, or first in if(...)")
        wanted = quoted(sign) if sign else "the end"
        raise FormulaError(token.at, f"expected {wanted}" + (f", found {quoted(token.text)}" if token.text else ""))

    def comparison(self) -> Applied:
        left = self.sum()
        if self.next.text not in _COMPARISONS:
            if self.next.kind in ("name", "number") or self.next.text == "(":
                self.expect("")
            raise FormulaError(self.next.at, 'expected a comparison, as in "sigma_d <= f_d"')
        sign = self.take()
        return Applied(sign.at, _COMPARISONS[sign.text], (left, self.sum()))

    def sum(self) -> Node:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            raise FormulaError(
                self.next.at, f"brackets are nested more than {limits.FORMULA_DEPTH} deep; name the inner parts"
            )
        tree = self._product()
        while self.next.text in _SUMS:
            sign = self.take()
            tree = Applied(sign.at, _SUMS[sign.text], (tree, self._product()))
        self.depth -= 1
        return tree

    def _product(self) -> Node:
        tree = self._power()
        while self.next.text in _PRODUCTS:
            before, ahead = self.tokens[self.index - 1], [one.text for one in self.tokens[: self.index - 1]]
            is_exponent = ahead[-1:] == ["^"] or ahead[-2:] == ["^", "-"]
            sign = self.take()
            written = f"{before.text}{sign.text}{self.next.text}"
            is_unspaced = self.next.at + len(self.next.text) - before.at == len(written)
            fraction = written if is_exponent and is_unspaced and written in _USUAL_EXPONENTS else ""
            if sign.text == "/" and before.kind == "number" and before.unit == ONE:
                if is_exponent and before.value == 1:
                    raise FormulaError(sign.at, "only the 1 is the exponent here; write a^(1/2)")
                if self.next.unit != ONE and not is_exponent:
                    raise FormulaError(sign.at, 'the unit may be above or below the line; write "0.5 m" or "1/(2 m)"')
            tree = Applied(sign.at, _PRODUCTS[sign.text], (tree, self._power()), fraction)
        return tree

    def _power(self) -> Node:
        first, base = self.next, self._signed()
        if self.next.text not in _POWERS:
            return base
        before, sign = self.tokens[self.index - 1], self.take()
        if first.text == "-":
            raise FormulaError(first.at, "programs differ on a minus before a power; write -(a^2) or (-a)^2")
        if before.unit != ONE:
            raise FormulaError(sign.at, 'the power may be that of the unit alone; write "2 m2" or "(2 m)^2"')
        exponent = Number(sign.at, _RAISED[sign.text]) if sign.text in _RAISED else self._signed()
        if self.next.text in _POWERS:
            raise FormulaError(self.next.at, "programs differ on a power of a power; write (a^b)^c or a^(b^c)")
        return Applied(sign.at, "^", (base, exponent))

    def _signed(self) -> Node:
        if self.next.text not in _SUMS:
            return self._atom()
        sign, operand = self.take(), self._atom()
        if sign.text == "+":
            return operand
        if isinstance(operand, Number):
            return replace(operand, value=0.0 - operand.value)
        return Applied(sign.at, "negative", (operand,))

    def _atom(self) -> Node:
        token = self.take()
        if token.kind == "number":
            return Number(token.at, token.value, token.unit)
        if token.kind == "name":
            is_call = token.text in FUNCTIONS or (self.next.text == "(" and symbol_of(token.text) not in self.names)
            return self._call(token) if is_call and symbol_of(token.text) != PI else self._symbol(token)
        if token.text != "(":
            found = f", found {quoted(token.text)}" if token.text else ""
            raise FormulaError(token.at, f'expected a number, a name or "("{found}')
        tree = self.sum()
        self.expect(")")
        return tree

    def _symbol(self, token: Token) -> Symbol:
        symbol, (head, _, tail) = symbol_of(token.text), token.text.rpartition(",")
        parted = self.open_lists and symbol_of(head) in self.names
        if symbol in self.names and parted and (tail.isdigit() or symbol_of(tail) in self.names):
            choice = f"write {quoted(token.text.replace(',', '_'))} or {quoted(f'{head}, {tail}')}"
            raise FormulaError(token.at, f"{quoted(token.text)} may be one value or two; {choice}")
        if symbol in self.names or symbol == PI:
            return Symbol(token.at, symbol)
        if parted:
            advice = "put a space after a comma that parts two arguments"
        elif free_unit(token.text):
            advice = 'a unit follows its number and has no spaces, as in "5 kN/m"'
        elif meant := closest(token.text, self.names.values()) or self.names.get(closest(symbol, self.names) or ""):
            advice = f"did you mean {quoted(meant)}?"
        else:
            advice = f"the calculation has {listed(self.names.values()) or 'no values'}"
        raise FormulaError(token.at, f"unknown name {quoted(token.text)}; {advice}")

    def _call(self, name: Token) -> Applied:
        if name.text not in FUNCTIONS:
            raise FormulaError(name.at, f"unknown function {quoted(name.text)}; choose from {', '.join(FUNCTIONS)}")
        if self.take().text != "(":
            raise FormulaError(name.at, f"a function takes brackets; write {name.text}(...)")
        operator = FUNCTIONS[name.text]
        is_list = operator in ("min", "max", "if")
        self.open_lists += is_list
        parts = [self.comparison() if operator == "if" else self.sum()]
        while self.next.text == ",":
            self.take()
            parts.append(self.sum())
        self.expect(")")
        self.open_lists -= is_list
        if operator == "if":
            if len(parts) != 3:
                raise FormulaError(name.at, "write if(comparison, value where it holds, value otherwise)")
            if any(isinstance(node, Applied) and node.operator == "if" for node in nodes_of(parts[0])):
                raise FormulaError(name.at, "an if(...) within a comparison needs a name of its own")
        elif is_list == (len(parts) == 1):
            raise FormulaError(name.at, f"{name.text} takes {'two or more arguments' if is_list else 'one argument'}")
        return Applied(name.at, operator, tuple(parts))
