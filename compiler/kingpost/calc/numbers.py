"""How many digits a number is printed with."""

import math

SIGNIFICANT_DIGITS = 4


def significant(value: float) -> tuple[str, int]:
    """Digits and a power of ten that is a multiple of three. An exact value loses its trailing zeros."""
    if value == 0 or not math.isfinite(value):
        return ("0" if value == 0 else str(value)), 0
    magnitude = int(f"{value:.{SIGNIFICANT_DIGITS - 1}e}".partition("e")[2])
    exponent = 0 if -3 <= magnitude <= 4 else 3 * (magnitude // 3)
    scaled = value / 10.0**exponent
    digits = f"{scaled:.{max(0, SIGNIFICANT_DIGITS - 1 - magnitude + exponent)}f}"
    if "." in digits and math.isclose(float(digits), scaled, rel_tol=1e-9):
        digits = digits.rstrip("0").rstrip(".")
    return digits, exponent


def fixed(value: float, decimals: int) -> str:
    return f"{value:z.{decimals}f}"


def rounded_utilisation(value: float, decimals: int) -> float:
    """Rounded as usual, except that a value over the limit never becomes 1."""
    rounded = round(value, decimals)
    return round(1 + 10.0**-decimals, decimals) if value > 1 >= rounded else rounded
