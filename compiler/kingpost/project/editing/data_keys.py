"""The JSON Schema of the keys that no spec lists: the codes' parameters, capacity tables' columns and messages."""

import re
from collections import defaultdict

from kingpost.calc.units import ONE
from kingpost.codes.capacity import KINDS
from kingpost.codes.capacity.kind import Choice, Input
from kingpost.codes.profile import Profile, by_key_or_table, load_profile, profile_names
from kingpost.project.editing.json_schema import Json, any_of, dotted_tables, table
from kingpost.project.presentation.messages import catalogue

# A digit, and later something that is no part of a number. Whether the unit fits is left to the reader.
_HAS_UNIT = r"[0-9][\s\S]*[^-+0-9\s.,xX×−–]"


def quantity(example: str) -> Json:
    return {"type": "string", "pattern": _HAS_UNIT, "examples": [example]}


def parameter_tables() -> Json:
    """Those of all codes, since the code may be named in another file."""
    by_key: dict[str, dict[str, Json]] = defaultdict(dict)
    for code in map(load_profile, profile_names()):
        for key, own in code.parameters.unnoted.items():
            by_key[key][code.name] = _parameter(code, key, own)
    described = {
        key: {"description": f"A parameter of {', '.join(by_code)}.", **any_of(*by_code.values())}
        for key, by_code in sorted(by_key.items())
    }
    return dotted_tables("parameters", described)


def _parameter(code: Profile, key: str, own: object) -> Json:
    match own:
        case bool():
            return {"type": "boolean"}
        case list():
            return {"type": "array", "items": any_of(*(_parameter(code, key, one) for one in own)) if own else {}}
        case str():
            words = by_key_or_table(code.limits, key)
            return {"type": "string", "enum": words} if words else {"type": "string"}
    unit = by_key_or_table(code.units, key)
    return quantity(f"2.5 {unit}") if unit else {"type": "number"}


def table_columns() -> Json:
    """Those of all kinds, likewise."""
    by_key: dict[str, dict[str, Json]] = defaultdict(dict)
    for name, kind in KINDS.items():
        for column in kind.inputs:
            by_key[column.key][name] = _column(column)
    row, vary = {}, {}
    for key, by_kind in by_key.items():
        about, value = {"description": f"An input of {', '.join(by_kind)}."}, any_of(*by_kind.values())
        row[key], vary[key] = about | value, about | any_of(value, {"type": "array", "items": value})
    return {"Row": table(row), "Vary": table(vary)}


def _column(column: Input) -> Json:
    if isinstance(column, Choice):
        offered = [{"type": "string", "enum": list(column.options)}] if column.options else []
        return any_of(*offered, {"type": "string"}, {"type": "number"})  # in any letter case, and 8.8 as a number
    if column.unit is ONE:
        return any_of({"type": "number"}, {"type": "string", "pattern": "^-?[0-9.,]+$"})
    return quantity(f"2.5 {column.unit.label}")


def wording_tables() -> Json:
    return dotted_tables("wording", {key: {"type": "string"} for key in sorted(catalogue("en"))}, _texts_as_pattern)


def _texts_as_pattern(keys: Json) -> Json:
    """A property for each of the thousands of messages would make up most of the file."""
    texts = [re.sub(r"[\\^$.*+?()[\]{}|]", r"\\\g<0>", key) for key, node in keys.items() if "type" in node]
    tables = table({key: node for key, node in keys.items() if "type" not in node})
    return tables | ({"patternProperties": {f"^({'|'.join(texts)})$": {"type": "string"}}} if texts else {})
