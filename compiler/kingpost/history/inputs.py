"""Lists what the user wrote by readable paths, in a form that no reformatting or reordering alters.

The walk follows the document, not the readers, and lists as typed what the schema does not describe.
So no key can be missed.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from kingpost.codes.profile import by_key_or_table
from kingpost.history import input_fields as fields
from kingpost.history.input_defaults import defaults_in_context
from kingpost.history.input_values import Path, formula, listing, plain, quantity
from kingpost.project import units
from kingpost.project.calculations.symbols import symbol_of
from kingpost.project.capacity.columns import row_model
from kingpost.project.model import Project
from kingpost.project.quantities import Measure
from kingpost.project.schema.base import Spec, keys_of
from kingpost.project.schema.beam import BeamSpec
from kingpost.project.schema.glulam import BearingSpec
from kingpost.project.schema.names import Names
from kingpost.project.schema.project import DocumentSpec
from kingpost.project.schema.properties import PROPERTY_ALIASES
from kingpost.project.text import Text
from kingpost.project.written import ROWS_BY_NODE

_PRESENTATION = ("prose", "report", "office", "chapters", "wording")
_LABELS = (*(("project", key) for key in ("languages", "number", "date")), ("site", "name"))
_EXCUSES = ("excluded", "carried_elsewhere")  # words that change a verdict
_SWITCHES = ("buckling", "modal")  # tables that say something even when they are empty
_NAMED_BY = {"members": "id", "panels": "id", "forces": "id", "notches": "support"}
_TARGETS = ("node", "member", "group")


class InputListing:
    """`inputs` bear on the calculation, and `texts` only on the report."""

    def __init__(self, project: Project) -> None:
        self.inputs: dict[Path, str] = {}
        self.texts: dict[Path, str] = {}
        self.prose: dict[Path, str] = {}  # the names of the Markdown files
        self._project, self._names = project, Names()
        self._names.declare("material", project.materials)
        self._defaults = defaults_in_context(project)
        self._table(DocumentSpec, {key: one for key, one in project.written.items() if key != "format"}, ())

    def _table(self, model: type[Spec], table: Mapping[str, Any], path: Path) -> None:
        for key, given in table.items():
            field, place = keys_of(model).get(key), (*path, key)
            if model is BeamSpec and key == "bearing":
                self._bearings_of_beam(given, place)
                continue
            if field and fields.is_collection(field):
                self._collection(model, key, given, place)
                continue
            try:
                value = fields.read(model, key, given, self._names)
            except (KeyError, ValidationError):
                self._as_typed(given, place)
            else:
                self._value(model, key, value, path)

    def _value(self, model: type[Spec], key: str, value: Any, table: Path) -> None:
        path = (*table, PROPERTY_ALIASES.get(key, key) if table[0] == "materials" else key)
        if value is None or value == self._defaults.get(path, keys_of(model)[key].default):
            return
        if isinstance(value, Spec):
            for (own_key, _), (_, own) in zip(keys_of(type(value)).items(), value, strict=True):
                self._value(type(value), own_key, own, path)
            if key in _SWITCHES or (table[0] == "arch_halls" and "groups" in table[2:3]):
                self._put(path, "true")
        elif isinstance(value, Text):
            self._words(value, path)
        elif isinstance(value, dict):
            self._as_typed(value, path)
        else:
            self._put(path, fields.spelling(model, key, value))

    def _words(self, text: Text, path: Path) -> None:
        is_file = path[0] == "prose" or path[-1] == "prose" or (path[0], path[-1]) == ("chapters", "file")
        is_excuse = path[-1] in _EXCUSES or (path[0], *path[2:3]) == ("rafter_feet", "elsewhere")
        into = self.prose if is_file else self.inputs if is_excuse else self.texts
        for language, words in text.wordings.items():
            into[(*path, language) if language else path] = words

    def _put(self, path: Path, value: str) -> None:
        printing = (path[0], path[-1]) in (("calculations", "unit"), ("tables", "across"), ("tables", "worked"))
        (self.texts if printing or path[0] in _PRESENTATION or path in _LABELS else self.inputs)[path] = value

    def _as_typed(self, given: object, path: Path) -> None:
        if not isinstance(given, dict):
            self._put(path, plain(given))
        for key, item in given.items() if isinstance(given, dict) else ():
            self._as_typed(item, (*path, key))

    def _collection(self, owner: type[Spec], key: str, given: Any, path: Path) -> None:
        field = keys_of(owner)[key]
        models = fields.item_models(field)
        if path[0] in ("parameters", "wording"):
            self._overrides(path[0])
        elif path[0] == "tables" and len(path) > 1:
            self._cases_of_table(given, path)
        elif key in ROWS_BY_NODE and isinstance(given, list):
            self._rows_by_node(given, path)
        elif key == "nodes":
            for name, point in given.items():
                self._put((*path, _id(name)), quantity(Measure(units.LENGTH, 3).read(point), units.LENGTH))
        elif not models:
            self._as_typed(given, path)
        elif key == "loads":
            self._loads(models[0], given, path)
        elif fields.is_by_name(field):
            for name, item in given.items():
                self._item(models, item, (*path, symbol_of(name) if key == "values" else _id(name)))
        elif (label := _NAMED_BY.get(key)) and all(label in item for item in _items(given)):
            for item in _items(given):
                self._table(models[0], _without(item, label), (*path, _id(item[label])))
        elif isinstance(field.default, list) or key == "layers":
            items = [fields.in_full(models[0], item) for item in _items(given)]
            if key == "takes" and path[0] != "columns":  # columns are numbered in this order
                fixed = 1 if path[0] == "beams" else 0  # the first one says where a beam lies
                items[fixed:] = sorted(items[fixed:], key=lambda item: _joined(self._in_a_line(models[0], item)))
            for number, item in enumerate(items, 1):
                self._item(models, item, (*path, str(number)))
        else:
            self._item(models, given, path)

    def _item(self, models: list[type[Spec]], item: object, path: Path) -> None:
        if item is False:
            self._put(path, plain(item))
            return
        table, before = fields.in_full(models[0], item), len(self.inputs)
        if path[0] == "calculations" and len(path) > 2:
            own = self._project.calculations[path[1]]
            trees = {one.name: one.comparison for one in own.checks}
            self._put(path, formula(own.values[path[3]].definition if path[2] == "values" else trees[path[3]]))
            table = _without(table, "value", "formula")
        self._table(fields.model_for(models, table, self._names), table, path)
        if path[0] == "surfaces" and len(path) == 2 and len(self.inputs) == before:
            self._put((*path, "layers"), listing(()))

    def _bearings_of_beam(self, given: Any, path: Path) -> None:
        by_support = isinstance(given, dict) and not given.keys() & keys_of(BearingSpec).keys()
        places = {(*path, name): given[name] for name in given} if by_support else {path: given}
        for place, item in places.items():
            self._item([BearingSpec], item, place)

    def _rows_by_node(self, rows: list[Mapping[str, Any]], path: Path) -> None:
        model = ROWS_BY_NODE[path[-1]]
        for row in rows:
            values = {key: fields.read(model, key, cell, self._names) for key, cell in row.items()}
            if path[-1] == "nodes":
                self._put((*path, values["id"]), quantity(tuple(values[axis] for axis in "xyz"), units.LENGTH))
                continue
            for key, value in _without(values, "node").items():
                if key.startswith("k_"):
                    self._put((*path, values["node"], "springs", key[2:]), fields.spelling(model, key, value))
                else:
                    self._value(model, key, value, (*path, values["node"]))

    def _loads(self, model: type[Spec], loads: list[Mapping[str, Any]], path: Path) -> None:
        """A load has no id, so it goes by its case and what it acts on."""
        found: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for load in loads:
            stated = self._in_a_line(model, _without(load, "title"))
            name = " on ".join([stated.pop("case"), *(f"{key} {stated.pop(key)}" for key in _TARGETS if key in stated)])
            title = fields.read(model, "title", load["title"], self._names).wordings if "title" in load else {}
            found[name].append((_joined(stated), " / ".join(words for _, words in sorted(title.items()))))
        for name, alike in found.items():
            self.inputs[*path, name] = "; ".join(line for line, _ in sorted(alike))
            if any(title for _, title in alike):
                self.texts[*path, name, "title"] = "; ".join(title for _, title in sorted(alike))

    def _in_a_line(self, model: type[Spec], item: Mapping[str, Any]) -> dict[str, str]:
        values = {key: fields.read(model, key, item[key], self._names) for key in keys_of(model) if key in item}
        stated = {key: value for key, value in values.items() if value != keys_of(model)[key].default}
        return {key: fields.spelling(model, key, value) for key, value in stated.items()}

    def _cases_of_table(self, given: Any, path: Path) -> None:
        model = row_model(self._project.tables[path[1]].kind)
        if path[-1] == "fixed":
            self._table(model, given, path)
        elif path[-1] == "rows":
            for number, row in enumerate(given, 1):
                self._put((*path, str(number)), _joined(self._in_a_line(model, row)))
        else:
            varied = {key: _items(one) for key, one in given.items()}
            for key, values in varied.items():
                self._value(model, key, [fields.read(model, key, one, self._names) for one in values], path)
            # The order of these keys is that of the rows.
            self._put(path, listing(key for key, values in varied.items() if len(values) > 1))

    def _overrides(self, table: str) -> None:
        code = self._project.profile
        for key in code.replaced if table == "parameters" else ():
            unit = by_key_or_table(code.units, key) or ""
            self._put((table, *key.split(".")), f"{plain(code.parameters.unnoted[key])} {unit}".rstrip())
        for language, messages in self._project.presentation.wording.items() if table == "wording" else ():
            for key, words in messages.items():
                self._put((table, language, *key.split(".")), words)


def _id(name: object) -> str:
    return unicodedata.normalize("NFC", str(name))


def _items(given: Any) -> list[Any]:
    return given if isinstance(given, list) else [given]


def _without(table: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in table.items() if key not in keys}


def _joined(values: Mapping[str, str]) -> str:
    return ", ".join(f"{key} {value}" for key, value in values.items())
