"""The geometry within which the rules for notches and holes hold."""

from collections.abc import Iterator

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Constant, Operand, Quantity, Step, Term, maximum, step
from kingpost.calc.units import MM
from kingpost.calc.verification import Breach
from kingpost.codes.openings.hole import HoleSection
from kingpost.codes.profile import Profile
from kingpost.records import record

_ROUNDING = 1e-6  # a size typed at its limit, in any unit, is within it
# In depths of the beam: the greatest height of a hole, and the least timber above and below it.
_HEIGHTS = {"centred": (0.7, 0.15), "eccentric": (0.5, 0.25), "S": (0.3, 0.35), "X": (0.4, 0.3)}


@record
class Limit:
    name: str
    actual: Quantity | Step
    bound: Step
    is_least: bool
    unconfirmed: bool = False

    @property
    def breach(self) -> Breach | None:
        actual, bound = float(self.actual.value), float(self.bound.value)
        holds = actual >= bound - _ROUNDING if self.is_least else actual <= bound + _ROUNDING
        return None if holds else Breach(self.name, actual, bound, self.actual.unit)


@record
class Neighbour:
    """The next hole on one side."""

    clear: Quantity
    diameter: Quantity | None  # the greater of the circular ones of the pair
    rectangular: bool  # either of them


@record
class Clearances:
    """From the edge of a hole; None where the beam has no such thing."""

    end: Quantity
    support: Quantity
    load: Quantity | None
    notch: Quantity | None
    neighbours: tuple[Neighbour, ...]


def hole_limits(
    section: HoleSection, radius: Quantity | None, clear: Clearances, lay_up: str, code: Profile
) -> Iterator[Limit]:
    h, clause = section.h, code.clauses["hole_geometry"]
    highest, thinnest = _HEIGHTS[lay_up if section.a is not None else "centred" if section.e is None else "eccentric"]
    yield _most("hole_height", section.h_d, highest * h, clause)
    yield _least("timber_above", section.h_ro, thinnest * h, clause)
    yield _least("timber_below", section.h_ru, thinnest * h, clause)
    if section.a is not None and radius is not None:
        yield _most("hole_length", section.a, 1.5 * h, clause)
        yield _least("corner_radius", radius, Constant(15, MM), clause)
    yield _least("to_end", clear.end, h, clause)
    yield _least("to_support", clear.support, 0.5 * h, clause)
    for other in clear.neighbours:
        by_depth = (1.5 if other.rectangular else 0.5) * h
        least = by_depth if other.diameter is None else maximum(by_depth, 2 * other.diameter)
        yield _least("to_hole", other.clear, least, clause)
    for name, distance in (("load", clear.load), ("notch", clear.notch)):
        if distance is not None:
            yield _own(f"to_{name}", distance, f"hole_to_{name}", h, True, code)


def shear_factor_limits(section: HoleSection, code: Profile) -> Iterator[Limit]:
    """The range of k_τ of a rectangular hole. Its greatest height is that of the hole itself."""
    if section.a is not None:
        clause = code.clauses["k_tau_rectangular"]
        yield _most("length_for_shear", section.a, section.h, clause)
        yield _least("length_for_shear", section.a, 0.1 * section.h, clause)
        yield _least("height_for_shear", section.h_d, 0.1 * section.h, clause)


def notch_limits(
    h: Quantity, h_ef: Quantity, x: Quantity, i: Quantity, face: Quantity | None, code: Profile
) -> Iterator[Limit]:
    """`face` is the length of a bearing that lies in the notch."""
    yield _own("notch_depth", h_ef, "notch_least_depth", h, True, code)
    yield _own("notch_corner", x, "notch_longest", h, False, code)
    if face is not None:
        yield _least("notch_face", x, face / 2, None)
    if i.value:
        yield _own("notch_inclination", i, "notch_flattest", None, False, code)


def _least(name: str, actual: Quantity | Step, bound: Operand, clause: Clause | None) -> Limit:
    return Limit(name, actual, step(_named(actual, "min"), bound, clause, actual.unit), True)


def _most(name: str, actual: Quantity | Step, bound: Operand, clause: Clause | None) -> Limit:
    return Limit(name, actual, step(_named(actual, "max"), bound, clause, actual.unit), False)


def _own(name: str, actual: Quantity, key: str, h: Term | None, is_least: bool, code: Profile) -> Limit:
    key = f"opening_limits.{key}"
    bound = step(
        _named(actual, "min" if is_least else "max"), code[key] if h is None else code[key] * h, unit=actual.unit
    )
    return Limit(name, actual, bound, is_least, key in code.unconfirmed)


def _named(actual: Quantity | Step, suffix: str) -> str:
    return f"{actual.symbol}{',' if '_' in actual.symbol else '_'}{suffix}"
