"""Numbers with a unit, as engineers type them."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from kingpost import limits
from kingpost.project import numerals
from kingpost.project.numerals import TIGHT_SPACES, is_numeral
from kingpost.project.units import Dimension, is_unit, plain_spelling, unit_factor
from kingpost.project.wording import quoted, shown
from kingpost.records import record

# A letter that is no part of the numbers, a sign that is a unit, or the beginning of 1/K or /K.
_UNIT_START = re.compile(r"(?![xX]|[eE][+-]?[0-9])[^\W\d_]|[°˚℃%]|(?:(?<=\s)1\s*+)?/(?=\s*+[A-Za-z°℃])")
_TIMES = re.compile(r"[xX×✕*/]")
_UNIT_OF_WIDTH = re.compile(r"\s*+([^a-zA-Z]++)([cdm]?m)\s*+[xX×✕*]([^a-zA-Z]++\2)\s*")  # 220 mm x 800 mm
_BETWEEN_COMPONENTS = re.compile(r";|,(?=\s)")
_MINUS_SIGNS = str.maketrans("−–‐‑‒﹣－", "-------", "\u200b\u200e\u200f\u2060\ufeff")
# Far beyond any building, and near enough that fourth powers stay finite.
_LARGEST, _SMALLEST = 1e24, 1e-24
# Values in these units run to thousands, so "11.000 MPa" more likely means eleven thousand than eleven.
_UNITS_OF_THOUSANDS = re.compile(r"mm[24q]?|cm[24q]|(n|dan|kg)\b.*|(n|dan)(mm|cm|m)\b.*|m?pa")


@record
class Cell:
    """A quantity in a table, with the unit of its column and the decimal marks that the file is seen to use."""

    text: str
    unit: str | None
    decimal_marks: frozenset[str]
    comma_separated: bool = False


@record
class Measure:
    """What a key wants: one number, a width x depth pair, or the three components of a vector."""

    dimension: Dimension
    count: Literal[1, 2, 3] = 1
    sign: Literal["any", "positive", "not negative"] = "any"
    runs_to_thousands: bool = False

    @property
    def example(self) -> str:
        return f'"{("2.5", "160 x 300", "0 0 -4")[self.count - 1]} {self.dimension.usual_unit}"'

    def read(self, value: object) -> tuple[float, ...]:
        """The numbers in internal units. Raises ValueError with a message for the user."""
        if isinstance(value, int | float) and not isinstance(value, bool):
            raise self._unit_missing(shown(value))
        if not isinstance(value, str | Cell):
            raise ValueError(f"expected {self.dimension.name} such as {self.example}, found {shown(value)}")
        text = value if isinstance(value, str) else value.text
        numbers, unit = self._split(text)
        if isinstance(value, Cell):
            unit, marks = self._unit_of_cell(unit, value.unit), value.decimal_marks
            marks = marks or (_presumed_marks(unit, self.runs_to_thousands) if value.comma_separated else marks)
        else:
            marks = decimal_marks(text) or _presumed_marks(unit, self.runs_to_thousands)
        if not unit:
            raise self._unit_missing(" ".join(numbers) if self.count != 2 else " x ".join(numbers))
        factor = unit_factor(unit, self.dimension)
        return tuple(self._in_range(float(numerals.value_of(number, marks) * factor), text) for number in numbers)

    def _split(self, text: str) -> tuple[list[str], str]:
        if len(text) > limits.QUANTITY_CHARACTERS:
            raise ValueError(f"cannot read {quoted(text)}; it is longer than {limits.QUANTITY_CHARACTERS} characters")
        both = _UNIT_OF_WIDTH.fullmatch(text) if self.count == 2 else None
        digits, unit = split_unit(f"{both[1]}x{both[3]}" if both else text)
        numbers = _numerals(digits, self.count)
        if len(numbers) == self.count and all(map(is_numeral, numbers)):
            return numbers, unit
        form = ("one number", "width x depth", "three numbers separated by spaces")[self.count - 1]
        grouped = re.search(r"[0-9][.,'’][0-9]{3}[.,'’]|[0-9]['’][0-9]|[0-9]\s[0-9]{3}\b", digits)
        advice = ", without thousands separators" if grouped else ""
        raise ValueError(f"cannot read {quoted(text)}; write {form} and then the unit, as in {self.example}{advice}")

    def _unit_of_cell(self, own: str, of_column: str | None) -> str:
        if own and of_column and unit_factor(own, self.dimension) != unit_factor(of_column, self.dimension):
            raise ValueError(f"the cell is in {quoted(own)} but its column in {quoted(of_column)}")
        return own or of_column or ""

    def _unit_missing(self, number: str) -> ValueError:
        parts = _numerals(number, self.count)
        fits = len(parts) == self.count and all(map(is_numeral, parts))
        example = f'"{number} {self.dimension.usual_unit}"' if fits else self.example
        return ValueError(f"{number} has no unit; {self.dimension.name} is wanted, such as {example}")

    def _in_range(self, value: float, text: str) -> float:
        if self.sign == "positive" and value <= 0:
            raise ValueError(f"{quoted(text)} must be greater than zero")
        if self.sign == "not negative" and value < 0:
            raise ValueError(f"{quoted(text)} must not be negative")
        if abs(value) > _LARGEST or (self.sign == "positive" and value < _SMALLEST):
            raise ValueError(f"{quoted(text)} is out of range")
        return value + 0.0  # turns -0.0 into 0.0


def split_unit(text: str) -> tuple[str, str]:
    """The numbers and the unit of a quantity; either may be empty."""
    text = text.translate(_MINUS_SIGNS)
    start = match.start() if (match := _UNIT_START.search(text)) else len(text)
    return text[:start].strip(), text[start:].strip()


def is_quantity(text: str) -> bool:
    """Whether a text whose key is not known has the form of one."""
    if len(text) > limits.QUANTITY_CHARACTERS:
        return False
    words = _words(text)
    return bool(words) and all(map(is_numeral, words)) and is_unit(split_unit(text)[1])


def decimal_marks(text: str) -> frozenset[str]:
    """The marks in a quantity that can only be decimal marks, as in 0,5 or 12.75 but not 1.250."""
    return frozenset(mark for word in _words(text) for mark in numerals.certain_marks(word))


def presumed_decimals(text: str) -> Iterator[str]:
    """The numbers whose point is taken for a decimal point only by the nature of their file."""
    return (word for word in (_words(text) if "." in text else ()) if "." in word and numerals.is_ambiguous(word))


def read_number(digits: str, unit: str) -> Decimal:
    """One number as typed before this unit, or before none. Raises ValueError with a message for the user."""
    if not numerals.PLAIN.fullmatch(digits):
        raise ValueError(f"cannot read the number {quoted(digits)}")
    number = numerals.value_of(digits, decimal_marks(digits) or _presumed_marks(unit, runs_to_thousands=False))
    if number and not _SMALLEST <= abs(number) <= _LARGEST:
        raise ValueError(f"{quoted(digits)} is out of range")
    return number


def _presumed_marks(unit: str, runs_to_thousands: bool) -> frozenset[str]:
    """TOML and comma-separated files have a decimal point by their nature."""
    spelling = plain_spelling(unit).casefold().translate(str.maketrans("²³⁴", "234", "^ "))
    return frozenset() if runs_to_thousands or _UNITS_OF_THOUSANDS.fullmatch(spelling) else frozenset(".")


def _numerals(digits: str, count: int) -> list[str]:
    if count == 1:
        return [re.sub(r"^([+-])\s+", r"\1", digits)]
    if count == 2:
        return [part.strip() for part in _TIMES.split(digits)]
    if _BETWEEN_COMPONENTS.search(digits) and len(parts := _BETWEEN_COMPONENTS.split(digits)) == count:
        return [part.strip() for part in parts]
    # Beside ordinary spaces, a tight one that stands as in 1 250 groups thousands.
    spaced = [word.strip() for word in digits.split(" ") if word.strip()]
    if len(spaced) == 1:
        return digits.split()
    return [part for word in spaced for part in ([word] if is_numeral(word) else word.split())]


def _words(text: str) -> list[str]:
    """The numbers of a quantity of any form."""
    digits = split_unit(text[: limits.QUANTITY_CHARACTERS])[0]
    words = re.split(rf"[^\S{TIGHT_SPACES}]|{_TIMES.pattern}|{_BETWEEN_COMPONENTS.pattern}", digits)
    return [part for word in words for part in ([word] if is_numeral(word) else word.split())]
