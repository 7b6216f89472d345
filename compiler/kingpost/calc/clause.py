"""Where a rule is written."""

from kingpost.records import record

_CODES = {"EN", "DIN", "MSZ", "NTC", "Circolare", "BFS", "EKS", "SBN"}


@record
class Clause:
    standard: str
    section: str
    equation: str = ""  # with its brackets, as the standard prints it

    @property
    def is_code(self) -> bool:
        """Otherwise it is a maker's catalogue, guide or type calculation."""
        return self.standard.partition(" ")[0] in _CODES

    def __str__(self) -> str:
        return f"{self.standard} {self.section} {self.equation}".rstrip()
