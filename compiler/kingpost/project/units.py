"""Units as typed, and their size in N, mm, t, s, K and rad.

A unit is split into known symbols and powers, so the user's text is never evaluated.
"""

import re
from collections import Counter
from dataclasses import field
from decimal import Decimal
from functools import lru_cache

from kingpost.calc.dimensions import unit_of
from kingpost.calc.units import Unit
from kingpost.codes.materials import GRAVITY
from kingpost.project.wording import quoted
from kingpost.records import record

# Each symbol's size in base units, and their powers. Force, mass and angle have base units of their own, so that kg is
# no force and kNm no rotational spring.
_DEFINITIONS: dict[str, tuple[str, dict[str, int]]] = {
    "mm": ("1", {"mm": 1}),
    "cm": ("10", {"mm": 1}),
    "dm": ("100", {"mm": 1}),
    "m": ("1000", {"mm": 1}),
    "N": ("1", {"N": 1}),
    "daN": ("10", {"N": 1}),
    "kN": ("1000", {"N": 1}),
    "MN": ("1e6", {"N": 1}),
    "Pa": ("1e-6", {"N": 1, "mm": -2}),
    "kPa": ("1e-3", {"N": 1, "mm": -2}),
    "MPa": ("1", {"N": 1, "mm": -2}),
    "GPa": ("1000", {"N": 1, "mm": -2}),
    "t": ("1", {"t": 1}),
    "kg": ("1e-3", {"t": 1}),
    "rad": ("1", {"rad": 1}),
    "deg": ("0.01745329251994329576923690768", {"rad": 1}),
    "K": ("1", {"K": 1}),  # always a difference, so a degree Celsius is the same
    "s": ("1", {"s": 1}),
    "Hz": ("1", {"s": -1}),
    # These convert to nothing else: a period in years or a life in seconds is a mistake.
    "year": ("1", {"year": 1}),
    "g": ("1", {"g": 1}),
    "percent": ("1", {"percent": 1}),
}
_SYMBOLS: dict[str, dict[str, int]] = {
    **{name.casefold(): {name: 1} for name in _DEFINITIONS},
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
    "N": ("1", (1, 0, 0)),
    "mm": ("1", (0, 1, 0)),
    "s": ("1", (0, 0, 1)),
    "t": ("1", (1, -1, 2)),
    "rad": ("1", (0, 0, 0)),
    "K": ("1", (0, 0, 0)),
    "percent": ("0.01", (0, 0, 0)),
}
_LABELS = str.maketrans("234º", "²³⁴°", "^")
# Words that a quantity may use, but no formula, where they could be the names of values.
_WORDS = {
    **dict.fromkeys(("ml", "lfm", "lfdm", "fm", "lm"), "m"),  # a running metre
    **dict.fromkeys(("degree", "degrees", "gradi", "grader", "fok"), "deg"),
    **dict.fromkeys(("anni", "jahre", "år", "év"), "years"),
    "sec": "s",
}
_SIGNS = str.maketrans({"˚": "°", "∙": "·", "×": "·", "∕": "/", "㎡": "m2", "㎥": "m3", "㎜": "mm", "㎝": "cm"})
_SPELLINGS = str.maketrans("²³⁴º·⋅*", "234°   ")


@record
class Dimension:
    name: str
    usual_unit: str
    internal_unit: str
    alternatives: dict[str, float] = field(default_factory=dict, hash=False)  # other internal units, with a factor


@record
class _Product:
    size: Decimal
    powers: dict[str, int]  # of the base units; none is zero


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
    given = _parsed(plain_spelling(unit))
    if given is None:
        raise ValueError(f"unknown unit {quoted(unit)}; {wanted}")
    for internal, scale in {dimension.internal_unit: 1.0, **dimension.alternatives}.items():
        target = _parsed(internal)
        if target and given.powers == target.powers:
            return given.size / target.size * Decimal(scale)
    raise ValueError(f"wrong unit {quoted(unit)}: {wanted}")


def is_unit(text: str) -> bool:
    return _parsed(plain_spelling(text)) is not None


@lru_cache(maxsize=512)
def plain_spelling(unit: str) -> str:
    """Without the local words and the punctuation of kN/ml, kN/mq. and kN-m."""
    unit = re.sub(r"(?<=N)[-.](?=[cm]?m\b)", " ", unit.translate(_SIGNS).removesuffix("."))
    return re.sub(r"[A-Za-zåéÅÉ]+", lambda word: _WORDS.get(word[0].casefold(), word[0]), unit)


@lru_cache(maxsize=512)
def free_unit(text: str) -> tuple[Unit, Decimal] | None:
    """A unit of any dimension that a formula can hold, and its exact size. None if the text is no such unit."""
    given = _parsed(text)
    # A single letter of the other case is more likely a symbol: M is a moment, and no metre.
    if given is None or set(re.findall(r"(?<![A-Za-z°])[A-Za-z](?![A-Za-z])", text)) - set("mNstK"):
        return None
    if any(name not in _IN_FORMULAS for name in given.powers):
        return None
    factor, exponents = given.size, [0, 0, 0]
    for name, power in given.powers.items():
        size, base = _IN_FORMULAS[name]
        factor *= Decimal(size) ** power
        exponents = [total + one * power for total, one in zip(exponents, base, strict=True)]
    label = re.sub("(?i)deg", "°", re.sub(r"[\s*⋅·]+", "·", text.strip())).translate(_LABELS)
    return unit_of(label, float(factor), (exponents[0], exponents[1], exponents[2])), factor


def _parsed(unit: str) -> _Product | None:
    """None for anything but a product of known symbols, divided by single symbols."""
    numerator, *divisors = unit.translate(_SPELLINGS).split("/")
    factors = [] if numerator.strip() == "1" else numerator.split()
    terms = [(term, 1) for term in factors] + [(term.strip(), -1) for term in divisors]
    if not 1 <= len(terms) <= 4:
        return None
    symbols: Counter[str] = Counter()
    for term, sign in terms:
        match = _TERM.fullmatch(term)
        if not match or term.startswith(_MILLI) or match[1].casefold() not in _SYMBOLS:
            return None
        *leading, (last, power) = _SYMBOLS[match[1].casefold()].items()
        # In kNm2 the power belongs to the metre alone.
        for symbol, exponent in [*leading, (last, power * int(match[2] or 1))]:
            symbols[symbol] += sign * exponent
    size, powers = Decimal(1), Counter[str]()
    for symbol, exponent in symbols.items():
        own_size, bases = _DEFINITIONS[symbol]
        size *= Decimal(own_size) ** exponent
        powers.update({base: power * exponent for base, power in bases.items()})
    return _Product(size, {base: power for base, power in powers.items() if power})
