"""Reads [calculations]."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from kingpost import limits
from kingpost.project.calculations.model import Calculation, Inequality, Taken, Value
from kingpost.project.calculations.parser import FUNCTIONS, PI, Node, Number, parse_check, parse_formula
from kingpost.project.calculations.symbols import NAME, normalised, symbol_of
from kingpost.project.calculations.tokens import FormulaError
from kingpost.project.entry import Entry
from kingpost.project.positions import READERS
from kingpost.project.prose import read_prose
from kingpost.project.reading import Named, Reading, S
from kingpost.project.schema.calculation import CalculationSpec, CheckSpec, Cited, ValueSpec
from kingpost.project.schema.names import read_word
from kingpost.project.text import Text
from kingpost.project.units import free_unit
from kingpost.project.wording import quoted

_LONGEST_NAME = 32

_Item = TypeVar("_Item", Value, Calculation)


def read_calculations(reading: Reading, named: Mapping[str, Named]) -> dict[str, Calculation]:
    positions = (item for key in (*READERS, "joints", "rafter_feet") for item in named[key].entries.items())
    taken = {name.casefold(): entry for name, entry in positions}
    calculations = {}
    for name, entry in _limited(reading, named["calculations"], "calculations").items():
        if (other := taken.setdefault(name.casefold(), entry)) is not entry:
            clash = f"{quoted(name)} is already the name of the position at {other.location}"
            reading.error(entry.location, f"{clash}; give this one another")
        elif calculation := _calculation(reading, name, entry):
            calculations[name] = calculation
    return _in_order(reading, calculations, lambda one: one.subjects, "calculations")


def _calculation(reading: Reading, name: str, entry: Entry) -> Calculation | None:
    spec = reading.validate(CalculationSpec, entry)
    declared = reading.named(entry.child("values"), _read_name)
    entries, names = _limited(reading, declared, "values"), dict[str, str]()
    for typed, one in entries.items():
        if (first := names.setdefault(symbol_of(typed), typed)) != typed:
            reading.error(one.location, f"{quoted(typed)} and {quoted(first)} are the same symbol")
    inequalities = _limited(reading, reading.named(entry.child("checks"), read_word), "checks")
    if not declared.complete or len(entries) < len(declared.entries):
        return None
    values = {
        symbol: value for symbol, typed in names.items() if (value := _value(reading, typed, entries[typed], names))
    }
    values = _in_order(reading, values, lambda one: one.uses, "values")
    cited = _cited(spec) if spec else ()
    checks = [check for key, one in inequalities.items() if (check := _check(reading, key, one, names, cited))]
    if spec is None:
        return None
    prose = read_prose(reading, spec.prose, entry.child("prose")) if spec.prose else None
    return Calculation(name, spec.title, prose, cited, spec.excluded, values, tuple(checks), entry.location)


def _read_name(key: object) -> str:
    name = normalised(str(key))
    if len(name) > _LONGEST_NAME or not NAME.fullmatch(name):
        form = f'letters and digits, then subscripts after _, as in "sigma_m_d", up to {_LONGEST_NAME} characters'
        raise ValueError(f"{quoted(name)} is not a valid name; write {form}")
    if name in FUNCTIONS or symbol_of(name) in (PI, "η"):
        meaning = "a function" if name in FUNCTIONS else "3.14159..." if symbol_of(name) == PI else "the utilisation"
        raise ValueError(f"{quoted(name)} is {meaning}; add a subscript, as in {quoted(name + '_1')}")
    return name


def _value(reading: Reading, name: str, entry: Entry, names: Mapping[str, str]) -> Value | None:
    if not (spec := _short_or_table(reading, ValueSpec, "value", entry)):
        return None
    location, text = entry.at("value"), normalised(spec.value)
    unit = free_unit(spec.unit) if spec.unit is not None else None
    if spec.unit is not None and unit is None:
        reading.error(entry.at("unit"), f"{name}: unknown unit {quoted(spec.unit)}")
    subject, colon, wanted = (part.strip() for part in text.rpartition(":"))
    try:
        definition: Node | Taken = Taken(subject, wanted) if colon else parse_formula(text, names)
    except FormulaError as fault:
        reading.error(location, fault.message(name, text))
        return None
    if unit and isinstance(definition, Number) and not definition.unit.label:
        advice = f"write {quoted(f'{text} {spec.unit}')}"
        reading.error(location, f'{name}: "unit" is for printing and gives the number no unit; {advice}')
    return Value(
        name, symbol_of(name), text, definition, unit[0] if unit else None, spec.meaning, _cited(spec), location
    )


def _check(
    reading: Reading, name: str, entry: Entry, names: Mapping[str, str], cited: tuple[Text, ...]
) -> Inequality | None:
    if not (spec := _short_or_table(reading, CheckSpec, "formula", entry)):
        return None
    location, text = entry.at("formula"), normalised(spec.formula)
    try:
        return Inequality(name, text, parse_check(text, names), spec.title, _cited(spec) or cited, location)
    except FormulaError as fault:
        reading.error(location, fault.message(name, text))
        return None


def _short_or_table(reading: Reading, model: type[S], key: str, entry: Entry) -> S | None:
    return reading.validate(model, entry if isinstance(entry.value, dict) else entry.with_value({key: entry.value}))


def _cited(spec: Cited) -> tuple[Text, ...]:
    return tuple(text for text in (spec.source, spec.clause) if text)


def _limited(reading: Reading, named: Named, what: str) -> dict[str, Entry]:
    if len(named.entries) <= limits.CALCULATION_ITEMS:
        return named.entries
    reading.error(
        list(named.entries.values())[limits.CALCULATION_ITEMS].location,
        f"there may be at most {limits.CALCULATION_ITEMS} {what}",
    )
    return {}


def _in_order(
    reading: Reading, items: Mapping[str, _Item], uses: Callable[[_Item], Iterable[str]], what: str
) -> dict[str, _Item]:
    """As written, except that each comes after those that it uses."""
    ordered: dict[str, _Item] = {}

    def visit(name: str, path: tuple[str, ...]) -> None:
        if name in path:
            cycle = " -> ".join((*path[path.index(name) :], name))
            reading.error(items[name].location, f"the {what} depend on themselves: {cycle}")
        elif name in items and name not in ordered:
            for used in uses(items[name]):
                visit(used, (*path, name))
            ordered[name] = items[name]

    for name in items:
        visit(name, ())
    return ordered
