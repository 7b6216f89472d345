"""Nails, screws, bolts and dowels, and the grades that they are made of."""

import tomllib
from collections.abc import Mapping
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, Literal

from kingpost.calc.terms import Quantity, Step, Values, bare, empirical, step
from kingpost.calc.units import MM, MPA, NMM
from kingpost.codes.materials import catalogue
from kingpost.codes.profile import Profile
from kingpost.records import record

Kind = Literal["nail", "screw", "bolt", "dowel"]
Shank = Literal["smooth", "square", "ringed"]
Named = Quantity | Step

SOURCE = "fastener"
_THICKEST_LIKE_A_NAIL = 6.0  # mm, of a screw


@record
class Grade:
    name: str
    f_y: float
    f_u: float
    alpha_v: float = 0.5  # the shear strength of a thread over f_u


@cache
def _bolts() -> Mapping[str, Any]:
    return tomllib.loads(files("kingpost.codes").joinpath("data/bolts.toml").read_text("utf-8"))


@cache
def grades() -> Mapping[str, Grade]:
    """The classes of bolts, and the structural steels."""
    steels = [Grade(one.name, one["f_y"], one["f_u"]) for one in catalogue().values() if one.family == "steel"]
    return {name: Grade(name, *values) for name, values in _bolts()["classes"].items()} | {
        one.name: one for one in steels
    }


@cache
def bolt_sizes() -> Mapping[float, tuple[float, float]]:
    """By diameter: the stress area and the normal hole in steel."""
    return {float(d): (area, hole) for d, (area, hole) in _bolts()["sizes"].items()}


@record
class Fastener:
    """What is 0 does not apply to its kind. What is None is not declared, and follows from the code."""

    kind: Kind
    d: float
    grade: Grade
    hole: float = 0.0  # in steel
    length: float = 0.0
    thread: float = 0.0  # of a screw, from its point
    core: float = 0.0
    head: float = 0.0  # the diameter of the head, or of a bolt's washer
    shank: Shank = "smooth"  # of a nail
    predrilled: bool = True
    rope: bool = True
    M_yk: float | None = None
    f_axk: float | None = None
    f_headk: float | None = None
    f_tensk: float | None = None

    @property
    def like_a_nail(self) -> bool:
        return self.kind == "nail" or (self.kind == "screw" and self.d <= _THICKEST_LIKE_A_NAIL)

    @property
    def passes_through(self) -> bool:
        return self.kind in ("bolt", "dowel")

    @cached_property
    def diameter(self) -> Quantity:
        return Quantity("d", self.d, MM, SOURCE)

    @cached_property
    def strength(self) -> Quantity:
        return Quantity("f_u,k", self.grade.f_u, MPA, SOURCE)

    def bending_diameter(self, code: Profile) -> Named:
        """A screw counts as threaded at the shear plane."""
        if self.kind != "screw":
            return self.diameter
        return step("d_ef", 1.1 * Quantity("d_1", self.core, MM, SOURCE), code.clauses["screw_diameter"], MM)

    def yield_moment(self, d: Named, code: Profile) -> Named:
        if self.M_yk:
            return Quantity("M_y,Rk", self.M_yk, NMM, SOURCE)
        square = self.kind == "nail" and self.shank == "square"
        return yield_moment(self.strength, d, code, 0.45 if square else 0.3, "nail" if self.like_a_nail else "bolt")


def yield_moment(f_u: Named, d: Named, code: Profile, factor: float = 0.3, rule: str = "bolt") -> Step:
    return empirical("M_y,Rk", factor * bare(f_u, MPA) * bare(d, MM) ** 2.6, code.clauses[f"{rule}_moment"], NMM)


def size(symbol: str, value: float | Values) -> Quantity:
    """A length that the joint's drawing shows."""
    return Quantity(symbol, value, MM, "joint")


def count(symbol: str, value: float | Values) -> Quantity:
    return Quantity(symbol, value, source="joint")
