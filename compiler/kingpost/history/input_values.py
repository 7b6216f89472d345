"""One spelling for each value of the input, whichever unit and form it was typed in."""

import hashlib
import json
import re
from collections.abc import Iterable

from kingpost.calc.dimensions import usual_unit
from kingpost.calc.units import DEGREE, KN_PER_M2, MPA, PERCENT
from kingpost.project import units
from kingpost.project.calculations.model import Taken
from kingpost.project.calculations.parser import Applied, Node, Number, Symbol

Path = tuple[str, ...]

_POWERS = str.maketrans("234", "²³⁴")
_BINDING = {"<=": 0, "<": 0, ">=": 0, ">": 0, "+": 1, "-": 1, "negative": 1, "*": 2, "/": 2, "^": 3}
_LEAST_STRESS = 0.1  # MPa; less is a load per area
_DIGEST_DIGITS = 16


def dotted(path: Path) -> str:
    """A name that holds a dot is quoted, as in TOML."""
    return ".".join(json.dumps(key, ensure_ascii=False) if re.search(r'[."]', key) else key for key in path)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:_DIGEST_DIGITS]


def number(value: float) -> str:
    return f"{value:z.12g}"


def plain(value: object) -> str:
    match value:
        case bool():
            return str(value).lower()
        case int() | float():
            return number(value)
        case list():
            return listing(map(plain, value))
    return str(getattr(value, "name", value))


def listing(items: Iterable[str]) -> str:
    return f"[{', '.join(items)}]"


def quantity(value: float | tuple[float, ...], dimension: units.Dimension) -> str:
    """In the unit that is usual for the key. A density that is a round unit weight reads as that."""
    values = value if isinstance(value, tuple) else (value,)
    spellings = []
    for unit in (dimension.usual_unit, *["kN/m3"] * (dimension == units.DENSITY)):
        factor = float(units.unit_factor(unit, dimension))
        numbers = (" × " if len(values) == 2 else " ").join(number(one / factor) for one in values)
        spellings.append(f"{numbers}°" if unit == "deg" else f"{numbers} {unit.translate(_POWERS)}")
    return min(spellings, key=len)


def formula(node: Node | Taken) -> str:
    match node:
        case Taken():
            return f"{node.subject}:{node.value}"
        case Symbol():
            return node.symbol
        case Number():
            return _free_quantity(node)
    if node.operator not in _BINDING:
        return f"{node.operator}({', '.join(map(formula, node.parts))})"
    binding = _BINDING[node.operator]
    if node.operator == "negative":
        return f"-{_operand(node.parts[0], binding + 1)}"
    left, right = node.parts
    if node.operator == "^":
        return f"{_operand(left, binding + 1)}^{_operand(right, binding + 1)}"
    return f"{_operand(left, binding)} {node.operator} {_operand(right, binding + 1)}"


def _operand(node: Node, least_binding: int) -> str:
    if isinstance(node, Applied):
        loose = _BINDING.get(node.operator, least_binding) < least_binding
    else:
        loose = isinstance(node, Number) and least_binding > _BINDING["^"] and (node.value < 0 or bool(node.unit.label))
    return f"({formula(node)})" if loose else formula(node)


def _free_quantity(node: Number) -> str:
    unit = usual_unit(node.unit.dimension)
    if unit == MPA and abs(node.value) < _LEAST_STRESS:
        unit = KN_PER_M2
    elif node.unit.label in (DEGREE.label, "rad"):
        return f"{number(node.value / DEGREE.factor)}°"
    elif node.unit.label == PERCENT.label:
        unit = PERCENT
    return f"{number(node.value / unit.factor)} {unit.label}".rstrip()
