"""Puts pydantic's findings into the words of the project format."""

import re
from collections.abc import Collection, Iterator

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from kingpost.project.diagnostics import Location
from kingpost.project.entry import Entry
from kingpost.project.schema.base import Spec, keys_of, table_model
from kingpost.project.toml_lines import KeyPath
from kingpost.project.wording import closest, listed, quoted, shown, suggestion

_EXPECTED = {
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "int_type": "a whole number",
    "float_type": "a plain number",
    "finite_number": "a finite number",
    "list_type": "a list in [ ]",
    "dict_type": "a table",
    "model_type": "a table",
    "date_type": "a date without quotes, such as 2025-03-31",
    "greater_than_equal": "at least {ge}",
    "less_than_equal": "at most {le}",
}
# Words for a key that do not resemble it.
_SYNONYMS = {"soil": "ground"}


def explain(failure: ValidationError, model: type[Spec], entry: Entry) -> Iterator[tuple[Location, str]]:
    errors = failure.errors(include_url=False)
    # A misspelt key is one mistake, though it also leaves the right key missing.
    meant = {
        (*error["loc"][:-1], _meant_key(str(error["loc"][-1]), _keys_at(model, error["loc"][:-1])))
        for error in errors
        if error["type"] == "extra_forbidden"
    }
    for error in errors:
        path = error["loc"]
        if error["type"] == "value_error" and path[-1:] == ("[key]",):  # pydantic's mark for a fault in a key
            path = path[:-1]
        if error["type"] == "extra_forbidden":
            key, keys = str(path[-1]), _keys_at(model, path[:-1])
            yield entry.at(*path), f"unknown key {quoted(key)}{suggestion(_meant_key(key, keys) or key, keys)}"
        elif error["type"] != "missing":
            yield entry.at(*path), _subject(path or entry.path[-1:]) + _cause(error)
        elif path not in meant:
            yield entry.at(*path), f"{_subject(path[:-1] or entry.path[-1:])}missing key {quoted(str(path[-1]))}"


def _meant_key(given: str, keys: Collection[str]) -> str | None:
    synonym = _SYNONYMS.get(given.casefold())
    return synonym if synonym in keys else closest(given, keys)


def _subject(path: KeyPath) -> str:
    keys = [key if key.isprintable() else quoted(key) for key in path if isinstance(key, str)]
    return ".".join(keys) + ": " if keys else ""


def _keys_at(model: type[Spec], path: KeyPath) -> list[str]:
    for key in path:
        if isinstance(key, str):
            model = table_model(keys_of(model)[key]) or model
    return list(keys_of(model))


def _cause(error: ErrorDetails) -> str:
    context, value = error.get("ctx", {}), error["input"]
    match error["type"]:
        case "value_error":
            return str(context["error"])
        case "literal_error":
            options = re.findall(r"'([^']*)'", context["expected"])
            if isinstance(value, str):
                return f"unknown value {quoted(value)}{suggestion(value, options)}"
            return f"expected one of {listed(options)}, found {shown(value)}"
        case "too_short":
            return f"expected at least {context['min_length']}, found {context['actual_length']} items"
        case "too_long":
            return f"expected at most {context['max_length']}, found {context['actual_length']} items"
        case kind if kind in _EXPECTED:
            return f"expected {_EXPECTED[kind].format(**context)}, found {shown(value)}"
    return error["msg"]


def is_misspelt(key: str, entry: Entry, model: type[Spec]) -> bool:
    """Whether an unknown key of the entry was probably meant to be this one."""
    keys = keys_of(model)
    return any(_meant_key(given, keys) == key for given in entry.given_keys if given not in keys)
