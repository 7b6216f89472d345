"""Keeps the input as it was typed, so that two states of a project can be compared without their folders."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

from kingpost.codes.capacity import KINDS
from kingpost.project.capacity.columns import row_model
from kingpost.project.entry import Entry
from kingpost.project.reading import Items, Reading
from kingpost.project.schema.base import Spec, keys_of, table_model
from kingpost.project.schema.frame import NodeRow, SupportRow
from kingpost.project.schema.project import DocumentSpec
from kingpost.project.tables.rows import read_items
from kingpost.project.toml_lines import KeyPath

ROWS_BY_NODE: Mapping[str | int, type[Spec]] = {"nodes": NodeRow, "supports": SupportRow}


def with_table_rows(reading: Reading, document: Entry) -> Entry:
    """The sound document, in which a list of rows stands for each table file."""
    written: dict[str, Any] = document.value
    places = document.places
    for path in reading.keys_with_tables:
        items = _rows(reading, reduce(Entry.child, path, document), _row_model(document, path))
        written = _replaced(written, path, [entry.value for entry in items.entries])
        places = {known: place for known, place in places.items() if known[: len(path)] != path or known == path}
        for index, entry in enumerate(items.entries):
            places |= dict.fromkeys(_paths_in(entry.value, (*path, index)), entry.location)  # a row is one line
    return Entry(written, places)


def _rows(reading: Reading, source: Entry, model: type[Spec]) -> Items:
    known = reading.table_rows.get((source.path, source.value)) if isinstance(source.value, str) else None
    return known or read_items(reading.muted(), source, model)


def _paths_in(value: object, path: KeyPath) -> list[KeyPath]:
    paths = [path]
    for key, item in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        paths += _paths_in(item, (*path, key)) if isinstance(item, dict | list) else [(*path, key)]
    return paths


def _row_model(document: Entry, path: KeyPath) -> type[Spec]:
    collection, name, key = map(str, path)
    if collection == "tables":
        return row_model(KINDS[document.value[collection][name]["of"]])
    owner = table_model(keys_of(DocumentSpec)[collection])
    model = ROWS_BY_NODE.get(key) or (table_model(keys_of(owner)[key]) if owner else None)
    assert model is not None
    return model


def _replaced(table: Mapping[Any, Any], path: KeyPath, value: object) -> dict[str, Any]:
    return {**table, path[0]: _replaced(table[path[0]], path[1:], value) if path[1:] else value}
