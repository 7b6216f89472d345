"""What an own calculation arrives at."""

from collections.abc import Mapping
from typing import Literal

from kingpost.calc.terms import Quantity, Step, Term
from kingpost.calc.verdict import Verdict
from kingpost.calc.verification import Verification
from kingpost.project.calculations.model import Calculation, Inequality, Value
from kingpost.project.calculations.parser import symbols_in
from kingpost.project.text import Text
from kingpost.records import record

CHECK = "own"
NO_CHECK = "(no check)"  # the part of a calculation that has none; no check can have this name

Gap = Literal["own_source", "own_no_number"]
"""Why a value is missing, as the key of a reason."""


@record
class Origin:
    kind: Literal["verification", "support", "member", "row", "section", "material", "calculation"]
    owner: str  # the position, section, material or calculation
    part: str = ""
    symbol: str = ""
    combination: str | None = None
    verification: Verification | None = None


@record
class Evaluated:
    value: Value
    term: Quantity | Step | None  # None where a source is missing, so that not even the dimension is known
    gap: Gap | None = None
    origin: Origin | None = None
    unconfirmed: bool = False

    @property
    def known(self) -> Quantity | Step | None:
        return None if self.gap else self.term


@record
class Judged:
    verification: Verification
    inequality: Inequality | None = None
    comparison: Term | None = None  # where both sides have a number


@record
class CalculationResult(Verdict):
    calculation: Calculation
    values: Mapping[str, Evaluated]  # by symbol
    checks: tuple[Judged, ...]

    @property
    def verifications(self) -> list[Verification]:
        return [one.verification for one in self.checks]

    def exclusion(self, verification: Verification) -> Text | None:
        return self.calculation.excluded

    def behind(self, verification: Verification) -> list[Evaluated]:
        """The values that a check uses, directly or through others."""
        inequality = next(one.inequality for one in self.checks if one.verification.id == verification.id)
        used = set(symbols_in(inequality.comparison)) if inequality else set()
        for symbol, one in reversed(list(self.values.items())):
            if symbol in used:
                used.update(one.value.uses)
        return [one for symbol, one in self.values.items() if symbol in used]
