"""A section that a group may be given."""

import math

from kingpost.codes.sections import Section, rectangle, round_bar
from kingpost.records import record


@record
class Candidate:
    section: Section  # a plain size has the name that it would get in the project
    named: bool = False  # it is one of the project's sections

    @property
    def label(self) -> str:
        size = size_of(self.section)
        if not self.named:
            return size
        return f"{self.section.name} ({size})" if size else self.section.name

    @property
    def definition(self) -> dict[str, str]:
        """The keys of a plain size in [sections]."""
        if self.section.shape == "round":
            return {"shape": "round", "diameter": f"{_mm(self.section.b)} mm"}
        return {"shape": "rectangle", "size": size_of(self.section)}


def rectangular(width: float, depth: float) -> Candidate:
    width, depth = round(width, 2), round(depth, 2)
    return Candidate(rectangle(f"{_mm(width)}x{_mm(depth)}", width, depth))


def circular(diameter: float) -> Candidate:
    diameter = round(diameter, 2)
    return Candidate(round_bar(f"d{_mm(diameter)}", diameter))


def deeper_and_shallower(section: Section) -> list[Candidate]:
    """The same width, from half to twice the depth."""
    step = 20 * math.ceil(section.h / 400)
    steps = range(math.ceil(section.h / 2 / step), math.floor(2 * section.h / step) + 1)
    return [rectangular(section.b, step * count) for count in steps]


def size_of(section: Section) -> str:
    if section.shape == "general":
        return ""
    return f"d {_mm(section.b)} mm" if section.shape == "round" else f"{_mm(section.b)} x {_mm(section.h)} mm"


def _mm(value: float) -> str:
    # Three decimals would be refused as a possible group of thousands.
    return f"{value:.2f}".rstrip("0").rstrip(".")
