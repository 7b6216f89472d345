"""Cuts a formula into numbers with their units, names and signs."""

import re
from collections.abc import Container, Iterator
from decimal import Decimal
from typing import Literal

from kingpost import limits
from kingpost.calc.units import ONE, Unit
from kingpost.project.calculations.symbols import NAME, NAME_CHARACTER, symbol_of
from kingpost.project.quantities import read_number
from kingpost.project.units import free_unit
from kingpost.project.wording import quoted
from kingpost.records import record

_SHOWN = 30  # characters on either side of a fault

_DIGITS = re.compile(r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_UNIT_TERM = re.compile(rf"(?:[A-Za-z°º℃]+|%)(?:\^?[1-4]|[²³⁴])?(?!{NAME_CHARACTER}|[.(])")
_BRACKETED = re.compile(r"\[([^\]]*)\]")
_SIGN = re.compile(r"\*\*|<=|>=|[-+*/^(),;<>≤≥²³⁴]")
_SPELLINGS = {"**": "^", "≤": "<=", "≥": ">=", ";": ","}
_SPACE = re.compile(r"\s*")


class FormulaError(Exception):
    def __init__(self, at: int, cause: str) -> None:
        super().__init__(cause)
        self.at = at

    def message(self, name: str, text: str) -> str:
        start, end = max(0, self.at - _SHOWN), self.at + _SHOWN
        excerpt = "..." * (start > 0) + text[start:end] + "..." * (end < len(text))
        place = f"character {self.at + 1}" if self.at < len(text) else "the end"
        return f"{name}: at {place} of {quoted(excerpt)}: {self}"


@record
class Token:
    kind: Literal["number", "name", "sign", "end"]
    text: str
    at: int
    value: float = 0.0  # of a number, in N, mm and s
    unit: Unit = ONE


def tokenize(text: str, symbols: Container[str]) -> list[Token]:
    """`symbols` are those of the calculation, which a unit must not be mistaken for."""
    if len(text) > limits.FORMULA_CHARACTERS:
        raise FormulaError(
            limits.FORMULA_CHARACTERS, f"a formula has at most {limits.FORMULA_CHARACTERS} characters; name its parts"
        )
    tokens: list[Token] = []
    at = _after_space(text, 0)
    while at < len(text):
        if len(tokens) == limits.FORMULA_TOKENS:
            raise FormulaError(
                at, f"a formula has at most {limits.FORMULA_TOKENS} numbers, names and signs; name its parts"
            )
        if match := _DIGITS.match(text, at):
            token, end = _number(text, match, symbols)
        elif match := NAME.match(text, at):
            token, end = Token("name", match[0], at), match.end()
        elif match := _SIGN.match(text, at):
            token, end = Token("sign", _SPELLINGS.get(match[0], match[0]), at), match.end()
        else:
            advice = "; compare with <= or >=, and leave the name of a value to its key" if text[at] == "=" else ""
            raise FormulaError(at, f"{quoted(text[at])} has no meaning in a formula{advice}")
        tokens.append(token)
        at = _after_space(text, end)
    return [*tokens, Token("end", "", len(text))]


def _after_space(text: str, at: int) -> int:
    space = _SPACE.match(text, at)
    return space.end() if space else at


def _number(text: str, digits: re.Match[str], symbols: Container[str]) -> tuple[Token, int]:
    at, start = digits.start(), _after_space(text, digits.end())
    if bracketed := _BRACKETED.match(text, start):
        spelling, end = bracketed[1], bracketed.end()
        if not free_unit(spelling):
            raise FormulaError(start, f"unknown unit {quoted(spelling)}")
    else:
        spelling = max(filter(free_unit, _unit_spellings(text, start)), key=len, default="")
        end = start + len(spelling) if spelling else digits.end()
    alone = text[:at].strip() in ("", "-", "+") and not text[end:].strip()
    last = re.split(r"[\^²³⁴]", spelling.rpartition("/")[2])[0]
    # "4 m" by itself is a length everywhere in a project, also beside a mass m.
    if not bracketed and symbol_of(last) in symbols and not (alone and last == "m"):
        choice = f'write "{digits[0]} [{spelling}]" for the unit, or set the value apart with * or a spaced /'
        raise FormulaError(start, f"{quoted(last)} is both a unit and a value of this calculation; {choice}")
    if "," in digits[0] and not alone:
        choice = f"write {quoted(digits[0].replace(',', '.'))} or {quoted(digits[0].replace(',', ', '))}"
        raise FormulaError(at, f"{quoted(digits[0])} may be one number or two; {choice}")
    unit, factor = free_unit(spelling) or (ONE, Decimal(1))
    try:
        return Token("number", text[at:end], at, float(read_number(digits[0], spelling) * factor), unit), end
    except ValueError as fault:
        raise FormulaError(at, str(fault)) from None


def _unit_spellings(text: str, start: int) -> Iterator[str]:
    """What may be the unit that begins here: kN, and kN/m."""
    at = start + 2 if text.startswith("1/", start) else start
    while term := _UNIT_TERM.match(text, at):
        yield text[start : term.end()]
        if not text.startswith("/", term.end()):
            return
        at = term.end() + 1
