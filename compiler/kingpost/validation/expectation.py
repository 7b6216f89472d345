"""What a case expects of a value, and how closely."""

import math
import re

from kingpost.calc import units
from kingpost.records import record

Value = float | str  # a number in N, mm and s, or a word such as a status

UNITS = {unit.label: unit.factor for unit in vars(units).values() if isinstance(unit, units.Unit)}
UNITS |= {"Hz": 1, "rad": 1, "mrad": 1e-3, "m/s²": 1 / 9.81}  # accelerations are shares of gravity

_NUMBER = r"\d+(?:\.\d+)?"
_EXPECTATION = re.compile(rf"(?:(.+) = )?(?:([<>≤]) )?(-?{_NUMBER})(?: (\S+))?")
_TOLERANCE = re.compile(rf"({_NUMBER})|(?:({_NUMBER}) \+ )?({_NUMBER}) %")
# A value that lies exactly half-way between two printed ones must not fail by its binary form.
_BINARY_SLACK = 1 + 1e-9


@record
class Tolerance:
    """Written "0.005" in the unit of the value, "4 %" of the expected value, or "0.005 + 0.6 %"."""

    text: str
    absolute: float
    relative: float

    @classmethod
    def parse(cls, text: str) -> "Tolerance":
        if not (found := _TOLERANCE.fullmatch(text)):
            raise ValueError(f"'{text}' is no tolerance; write 0.005, 4 % or 0.005 + 0.6 %")
        return cls(text, float(found[1] or found[2] or 0), float(found[3] or 0) / 100)

    def around(self, expected: float) -> float:
        return self.absolute + self.relative * abs(expected)


@record
class Expectation:
    """Written "45 kNm", "q l² / 8 = 45 kNm", "< 0.7", or as a word."""

    digits: str  # as the source prints them, or the word
    unit: str = ""
    formula: str = ""
    relation: str = ""  # <, > or ≤; none asks for equality within the tolerance

    @classmethod
    def parse(cls, text: str) -> "Expectation":
        if re.fullmatch("[a-z_]+", text):
            return cls(text)
        if not (found := _EXPECTATION.fullmatch(text)) or (found[4] or "") not in UNITS:
            raise ValueError(f"'{text}' is neither a word nor a number with a known unit")
        return cls(found[3], found[4] or "", found[1] or "", found[2] or "")

    @property
    def is_word(self) -> bool:
        return self.digits[0].isalpha()


@record
class Row:
    """One value beside what was expected of it."""

    quantity: str
    expected: Expectation
    tolerance: Tolerance
    found: Value | None  # None where the calculation gave none
    place: str = ""  # the row of a printed table

    @property
    def computed(self) -> float | None:
        """In the unit of the expected value; None unless it is a finite number."""
        if self.found is None or isinstance(self.found, str) or not math.isfinite(self.found):
            return None
        return self.found / UNITS[self.expected.unit]

    @property
    def difference(self) -> float | None:
        return None if self.computed is None or self.expected.is_word else self.computed - float(self.expected.digits)

    @property
    def excess(self) -> float:
        """The difference as far as it counts against the case."""
        if self.difference is None:
            return math.inf
        return self.difference if self.expected.relation == "≤" else abs(self.difference)

    @property
    def agrees(self) -> bool:
        if self.expected.is_word:
            return self.found == self.expected.digits
        if self.difference is None:
            return False
        if self.expected.relation in ("<", ">"):
            return self.difference < 0 if self.expected.relation == "<" else self.difference > 0
        return self.excess <= self.tolerance.around(float(self.expected.digits)) * _BINARY_SLACK
