"""A pocket calculator for printed formulas. It shares no code or unit table with the product."""

import math
import re
from html.parser import HTMLParser

UNITS = {
    "mm": 1, "mm²": 1, "mm³": 1, "mm⁴": 1, "m": 1e3, "m³": 1e9, "cm²": 1e2, "cm³": 1e3, "cm⁴": 1e4,
    "N": 1, "kN": 1e3, "Nmm": 1, "kNm": 1e6, "MPa": 1, "s": 1, "g": 1, "a": 1,
    "kN/m": 1, "N/mm": 1, "kNm/m": 1e3, "Nmm/mm": 1, "cm⁴/m": 10, "mm⁴/mm": 1,
    "°": math.pi / 180, "kN/m²": 1e-3, "N/m²": 1e-6, "kN/m³": 1e-6, "N/mm³": 1, "m/s": 1e3, "m²": 1e6, "kg/m³": 1e-12,
    "kN/mm": 1e3, "kNm/rad": 1e6, "%": 0.01, "m/s²": 1e3, "mm/s²": 1, "Hz": 1, "kg": 1e-3, "t": 1,
    "mm²/mm": 1, "mm³/mm": 1, "cm²/m": 0.1, "cm³/m": 1, "rad": 1, "kNm²": 1e9, "Nmm²": 1,
}  # fmt: skip
_UNIT = "|".join(sorted(map(re.escape, UNITS), key=len, reverse=True))
_NUMBER = re.compile(rf"(\d+(?:\.\d+)?)(?:·10\^\(?([-−]?\d+)\)?)?(?: ?({_UNIT})(?![a-zA-Z]))?")


class Printed:
    """Reads a line strictly as written: a unit is a factor like any other, so a missing bracket shows."""

    def __init__(self, text):
        self.numbers, self.half_units = [], []
        source = _NUMBER.sub(self._take, text.replace("\u00a0", " ").replace(",", "."))
        for mark, python in {
            "−": "-",
            "·": "*",
            "^": "**",
            "√": "sqrt",
            "π": "pi",
            ";": ",",
            "≤": "<=",
            "≥": ">=",
        }.items():
            source = source.replace(mark, python)
        source = re.sub(r"(^|[-+*/(,=<>]|\bsqrt)(\s*)((?:\|\s*)+)", _opening_bars, source).replace("|", ")")
        self._code = compile(source.strip(), text, "eval")

    def _take(self, match):
        digits = match[1]
        rounded = len(digits.replace(".", "").lstrip("0")) >= 4
        self.numbers.append(float(digits))
        self.half_units.append(0.5 * 10.0 ** -len(digits.partition(".")[2]) if rounded else 0)
        factors = [f"n[{len(self.numbers) - 1}]", match[2] and f"10.0**{match[2]}", match[3] and str(UNITS[match[3]])]
        return "*".join(filter(None, factors))

    def _evaluate(self, numbers):
        functions = {name: getattr(math, name) for name in ("sqrt", "pi", "exp", "sin", "cos", "tan", "ceil", "floor")}
        return eval(
            self._code,
            {"n": numbers, "ln": math.log, "arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, **functions},
        )

    @property
    def value(self):
        return self._evaluate(self.numbers)

    @property
    def rounding(self):
        """How far the value can move when each rounded number moves by half a unit of its last digit."""
        total = 0.0
        for index, half in enumerate(self.half_units):
            moved = (
                [*self.numbers[:index], self.numbers[index] + step, *self.numbers[index + 1 :]]
                for step in (half, -half)
            )
            total += max(abs(self._evaluate(numbers) - self.value) for numbers in moved)
        return total


def _opening_bars(match):
    return match[1] + match[2] + "abs(" * match[3].count("|")


class _Formulas(HTMLParser):
    def __init__(self):
        super().__init__()
        self.lines, self.conditions, self._open, self._text = [], [], [], None

    def handle_starttag(self, tag, attributes):
        name = dict(attributes).get("class")
        if name == "formula":
            self.lines.append([])
        elif name in ("side", "holds"):
            self._text = (self.lines[-1] if name == "side" else self.conditions), ""
        if self._text:
            opening, closing = {
                "frac": ("(", ")"), "over": ("(", ")/"), "under": ("(", ")"), "radicand": ("(", ")")
            }.get(name, ("^(", ")") if tag == "sup" else ("_", "") if tag == "sub" else ("", ""))  # fmt: skip
            self.handle_data(opening)
            self._open.append(closing)

    def handle_endtag(self, tag):
        if self._open:
            self.handle_data(self._open.pop())
            if not self._open:
                self._text[0].append(self._text[1].lstrip("=\u00a0"))
                self._text = None

    def handle_data(self, data):
        if self._text:
            self._text = self._text[0], self._text[1] + data


def printed_formulas(html):
    """The sides of each equation of a report as plain text, and the substituted conditions of its branches."""
    parser = _Formulas()
    parser.feed(html)
    return parser.lines, parser.conditions
