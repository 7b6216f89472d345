"""Units and words for any dimension that a formula arrives at."""

from kingpost.calc import units
from kingpost.calc.units import ONE, Dimension, Unit

_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_USUAL = {
    unit.dimension: (unit, name)
    for unit, name in (
        (ONE, "a plain number"),
        (units.MM, "a length"),
        (units.MM2, "an area"),
        (units.MM3, "a volume or section modulus"),
        (units.MM4, "a second moment of area"),
        (units.KN, "a force"),
        (units.KNM, "a moment"),
        (units.MPA, "a stress"),
        (units.KN_PER_M, "a force per length"),
        (units.KN_PER_M3, "a force per volume"),
        (units.KG_PER_M3, "a density"),
        (units.SECOND, "a time"),
        (units.M_PER_S, "a speed"),
        (Unit("Hz", 1, (0, 0, -1)), "a frequency"),
        (Unit("t", 1, (1, -1, 2)).multiple("kg", 1e-3), "a mass"),
        (Unit("Nmm²", 1, (1, 2, 0)).multiple("kNm²", 1e9), "a bending stiffness"),
    )
}


def usual_unit(dimension: Dimension) -> Unit:
    return _USUAL[dimension][0] if dimension in _USUAL else Unit(_label(dimension), 1, dimension)


def unit_of(label: str, factor: float, dimension: Dimension) -> Unit:
    return usual_unit(dimension).coherent.multiple(label, factor)


def described(dimension: Dimension) -> str:
    """For a message about the input, such as "a force (kN)"."""
    if dimension not in _USUAL:
        return f"a value in {_label(dimension)}"
    unit, name = _USUAL[dimension]
    return f"{name} ({unit.label})" if unit.label else name


def _label(dimension: Dimension) -> str:
    def factor(symbol: str, power: float) -> str:
        digits = f"{power:g}"
        return symbol + ("" if power == 1 else digits.translate(_POWERS) if digits.isdigit() else f"^{digits}")

    pairs = list(zip(("N", "mm", "s"), dimension, strict=True))
    above = "·".join(factor(symbol, power) for symbol, power in pairs if power > 0)
    return "/".join([above or "1", *(factor(symbol, -power) for symbol, power in pairs if power < 0)])
