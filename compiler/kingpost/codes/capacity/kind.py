"""What a kind of capacity table declares: its columns, and one calculation on arrays."""

from collections.abc import Callable, Mapping
from dataclasses import field
from typing import Literal

from numpy.typing import ArrayLike

from kingpost.calc.terms import Quantity, Term
from kingpost.calc.units import ONE, Unit
from kingpost.codes.actions import DURATIONS
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.codes.sheeting.library import Library
from kingpost.records import record


def _header(key: str, unit: Unit) -> str:
    spelling = unit.label.replace("°", "deg").replace("/", "_per_").translate(str.maketrans("²³⁴", "234"))
    return f"{key}_{spelling}" if spelling else key


@record
class Number:
    """An input in any unit of its dimension, printed and exported in `unit`."""

    key: str
    symbol: str
    unit: Unit = ONE
    sign: Literal["any", "positive", "not negative"] = "positive"
    whole: bool = False

    @property
    def header(self) -> str:
        return _header(self.key, self.unit)


@record
class Choice:
    """An input that is one of some words. With a `message`, the report words each as <message>.<word>."""

    key: str
    options: tuple[str, ...] | None  # None: the name of any material of the project, or of what `names` says
    message: str | None = None
    decides: tuple[str, ...] = ()  # the symbols of the values that follow from it
    names: Literal["material", "profile"] = "material"

    @property
    def header(self) -> str:
        return self.key


MATERIAL = Choice("material", None)
DURATION = Choice("duration", DURATIONS, "duration", decides=("k_mod",))


@record
class Figure:
    """A numeric result, given as a step."""

    key: str
    symbol: str
    unit: Unit = ONE
    decimals: int = 2

    @property
    def header(self) -> str:
        return _header(self.key, self.unit)


@record
class Condition:
    """A rule that a case must obey to be built, given as a <= b of named terms. A case that breaks it is marked."""

    key: str

    @property
    def header(self) -> str:
        return self.key


@record
class Remark:
    """A word for each case, such as the governing mode, which the report prints beside the figure `of`."""

    key: str
    of: str


Input = Number | Choice


@record
class Cases:
    """Cases that share all their choices, and differ only in their numbers."""

    code: Profile
    service_class: int
    numbers: Mapping[str, Quantity]
    choices: Mapping[str, str]
    materials: Mapping[str, Material]
    sheets: Library = field(default_factory=Library)

    @property
    def material(self) -> Material:
        return self.materials[self.choices[MATERIAL.key]]

    @property
    def k_mod(self) -> Quantity:
        return self.code.quantity("k_mod", f"k_mod.{self.service_class}.{self.choices[DURATION.key]}", "k_mod")


@record
class Outcome:
    """`terms` may be empty where every case is outside the method."""

    terms: Mapping[str, Term] = field(default_factory=dict)  # by the key of a figure or condition
    outside: Mapping[str, ArrayLike] = field(default_factory=dict)  # cases by reason; the first counts
    remarks: Mapping[str, ArrayLike] = field(default_factory=dict)


@record
class Kind:
    name: str
    inputs: tuple[Input, ...]
    figures: tuple[Figure, ...]
    evaluate: Callable[[Cases], Outcome]
    main: str  # the figure that is charted and summarised
    across: str  # the input that heads the columns of a matrix, where it varies
    conditions: tuple[Condition, ...] = ()
    remarks: tuple[Remark, ...] = ()
    scope: str = ""  # a symbol has the meaning symbol.<scope>.<symbol> if there is one

    def input(self, key: str) -> Input:
        return next(column for column in self.inputs if column.key == key)

    @property
    def main_figure(self) -> Figure:
        return next(figure for figure in self.figures if figure.key == self.main)
