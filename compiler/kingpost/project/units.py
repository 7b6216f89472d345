"""Units as typed, and their size in N, mm, t, s, K and rad.

A unit is split into known symbols and powers here, so pint never evaluates the user's text.
"""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from kingpost.calc.dimensions import unit_of
from kingpost.calc.units import Unit
from kingpost.codes.materials import GRAVITY
from kingpost.project.wording import quoted

# Force, mass and angle are dimensions of their own, so that kg is no force and kNm no rotational spring.
_DEFINITIONS = (
    "mm = [length]",
    "cm = 10 mm",
    "dm = 100 mm",
    "m = 1000 mm",
    "N = [force]",
    "daN = 10 N",
    "kN = 1000 N",
    "MN = 1000 kN",
    "MPa = N / mm ** 2",
    "Pa = 1e-6 MPa",
    "kPa = 1e-3 MPa",
    "GPa = 1000 MPa",
    "t = [mass]",
    "kg = 1e-3 t",
    "rad = [angle]",
    "deg = 0.01745329251994329576923690768 rad",
    "K = [temperature]",  # always a difference, so a degree Celsius is the same
    "s = [time]",
    "Hz = 1 / s",
    # These convert to nothing else: a period in years or a life in seconds is a mistake.
    "year = [age]",
    "g = [gravity]",
    "percent = [share]",
)
_SYMBOLS: dict[str, dict[str, int]] = {
    **{name.casefold(): {name: 1} for name in (line.split()[0] for line in _DEFINITIONS)},
    **{(f + l).casefold(): {f: 1, l: 1} for f in ("N", "daN", "kN", "MN") for l in ("mm", "cm", "m")},
    **{length + "q": {length: 2} for length in ("mm", "cm", "m")},
    "mc": {"m": 3},
    "°": {"deg": 1},
    **{spelling: {"K": 1} for spelling in ("°c", "degc", "℃")},
    **{spelling: {"year": 1} for spelling in ("a", "years")},
    "%": {"percent": 1},
}
# Letter case is free, except where it would turn milli into mega.
_MILLI = ("mN", "mn", "mPa")
_TERM = re.compile(r"([A-Za-z°℃%]+)(?:\^?([1-4]))?")
# Each base unit's size in N, mm and s, and its exponents of force, length and time. A tonne is 1 N s²/mm.
_IN_FORMULAS = {
    "[force]": ("N", "1", (1, 0, 0)),
    "[length]": ("mm", "1", (0, 1, 0)),
    "[time]": ("s", "1", (0, 0, 1)),
    "[mass]": ("t", "1", (1, -1, 2)),
    "[angle]": ("rad", "1", (0, 0, 0)),
    "[temperature]": ("K", "1", (0, 0, 0)),
    "[share]": ("percent", "0.01", (0, 0, 0)),
}
_LABELS = str.maketrans("234º", "²³⁴°", "^")
_SPELLINGS = str.maketrans("²³⁴º·⋅*", "234°   ")


@dataclass(frozen=True)
class Dimension:
    name: str
    usual_unit: str
    internal_unit: str
    alternatives: dict[str, float] = field(default_factory=dict, hash=False)  # other internal units, with a factor


LENGTH = Dimension("a length", "m", "mm")
SIZE = Dimension("a length", "mm", "mm")
AREA = Dimension("an area", "cm2", "mm2")
SECOND_MOMENT = Dimension("a second moment of area", "cm4", "mm4")
ANGLE = Dimension("an angle", "deg", "rad")
FORCE = Dimension("a force", "kN", "N")
MOMENT = Dimension("a moment", "kNm", "Nmm")
FORCE_PER_LENGTH = Dimension("a force per length", "kN/m", "N/mm")
FORCE_PER_AREA = Dimension("a force per area", "kN/m2", "MPa")
STRESS = Dimension("a stress", "MPa", "MPa")
MOMENT_PER_ANGLE = Dimension("a moment per angle", "kNm/rad", "Nmm/rad")
DENSITY = Dimension("a density or unit weight", "kg/m3", "t/mm3", {"N/mm3": 1 / GRAVITY})
TEMPERATURE = Dimension("a temperature difference", "K", "K")
EXPANSION = Dimension("an expansion per kelvin", "1/K", "1/K")
PERIOD = Dimension("a period", "s", "s")
LIFETIME = Dimension("a number of years", "years", "years")
ACCELERATION = Dimension("an acceleration", "g", "g", {"mm/s2": 1 / GRAVITY})
SPEED = Dimension("a speed", "m/s", "mm/s")
PERCENTAGE = Dimension("a percentage", "%", "%")


@lru_cache(maxsize=512)
def unit_factor(unit: str, dimension: Dimension) -> Decimal:
    """What a value in this unit is multiplied by. Decimal, so that 4.466 m and 4466 mm give the same float."""
    wanted = f"{dimension.name} is wanted, such as {dimension.usual_unit}"
    given = _pint_unit(unit)
    if given is None:
        raise ValueError(f"unknown unit {quoted(unit)}; {wanted}")
    for internal, scale in {dimension.internal_unit: 1.0, **dimension.alternatives}.items():
        target = _pint_unit(internal)
        if given.dimensionality == target.dimensionality:
            return Decimal(_registry().convert(Decimal(1), given, target)) * Decimal(scale)
    raise ValueError(f"wrong unit {quoted(unit)}: {wanted}")


@lru_cache(maxsize=512)
def free_unit(text: str) -> tuple[Unit, Decimal] | None:
    """A unit of any dimension that a formula can hold, and its exact size. None if the text is no such unit."""
    given = _pint_unit(text)
    # A single letter of the other case is more likely a symbol: M is a moment, and no metre.
    if given is None or set(re.findall(r"(?<![A-Za-z°])[A-Za-z](?![A-Za-z])", text)) - set("mNstK"):
        return None
    if any(name not in _IN_FORMULAS for name in given.dimensionality):
        return None
    target, scale, exponents = _registry().Unit(""), Decimal(1), [0, 0, 0]
    for name, power in given.dimensionality.items():
        symbol, size, base = _IN_FORMULAS[name]
        target *= _registry().Unit(symbol) ** int(power)
        scale *= Decimal(size) ** int(power)
        exponents = [total + one * int(power) for total, one in zip(exponents, base, strict=True)]
    factor = Decimal(_registry().convert(Decimal(1), given, target)) * scale
    label = re.sub("(?i)deg", "°", re.sub(r"[\s*⋅·]+", "·", text.strip())).translate(_LABELS)
    return unit_of(label, float(factor), (exponents[0], exponents[1], exponents[2])), factor


def _pint_unit(unit: str) -> Any:
    """None for anything but a product of known symbols, divided by single symbols."""
    numerator, *divisors = unit.translate(_SPELLINGS).split("/")
    factors = [] if numerator.strip() == "1" else numerator.split()
    terms = [(term, 1) for term in factors] + [(term.strip(), -1) for term in divisors]
    if not 1 <= len(terms) <= 4:
        return None
    product = _registry().Unit("")
    for term, sign in terms:
        match = _TERM.fullmatch(term)
        if not match or term.startswith(_MILLI) or match[1].casefold() not in _SYMBOLS:
            return None
        *leading, (last, power) = _SYMBOLS[match[1].casefold()].items()
        # In kNm2 the power belongs to the metre alone.
        for symbol, exponent in [*leading, (last, power * int(match[2] or 1))]:
            product *= _registry().Unit(symbol) ** (sign * exponent)
    return product


@cache
def _registry() -> Any:
    # Imported late and given few definitions: the default registry takes longer to load than a project to read.
    import pint

    registry: Any = pint.UnitRegistry(None, non_int_type=Decimal)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry
