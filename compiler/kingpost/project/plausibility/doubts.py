"""Makes the warnings about the model, which the terminal and the report word from the same messages."""

from decimal import Decimal

from kingpost.project.diagnostics import Diagnostic, Doubt, Location
from kingpost.project.numerals import both_spellings
from kingpost.project.plausibility.ranges import Usual
from kingpost.project.presentation.messages import catalogue


def doubt(location: Location, kind: str, **values: str | float) -> Diagnostic:
    """`kind` names the message doubt.KIND. Numbers are in the unit that the message gives them."""
    shown = {name: value if isinstance(value, str) else digits(value) for name, value in values.items()}
    message = catalogue("en")[f"doubt.{kind}"].format(**shown)
    return Diagnostic(location, message, "warning", Doubt(kind, values))


def unusual(location: Location, key: str, value: float, usual: Usual) -> Diagnostic:
    """`value` is in the unit of the range."""
    return doubt(location, "range", key=key, value=value, least=usual.least, most=usual.most, unit=usual.unit)


def presumed_point(location: Location, number: str) -> Diagnostic:
    whole, decimal = both_spellings(number)
    return doubt(location, "presumed_point", number=number, whole=whole, decimal=decimal)


def digits(value: float) -> str:
    """Three that count, with an exponent only where the zeros could not be counted."""
    short = f"{value:.3g}"
    return f"{Decimal(short):f}" if 1e-6 <= abs(value) < 1e10 else short
