"""Where a rule is written."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Clause:
    standard: str
    section: str
    equation: str = ""  # with its brackets, as the standard prints it

    def __str__(self) -> str:
        return f"{self.standard} {self.section} {self.equation}".rstrip()
