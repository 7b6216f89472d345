"""Makes the JSON Schema of a project's TOML files from the specs, in draft 4, which is what Taplo reads."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from kingpost.project.editing.data_keys import parameter_tables, quantity, table_columns, wording_tables
from kingpost.project.editing.json_schema import DEFINITIONS, Json, any_of, reference, table
from kingpost.project.languages import LANGUAGES
from kingpost.project.schema.project import DocumentSpec
from kingpost.project.schema.values import Words

_TEXT = {"type": "string"}
_WORDS = TypeAdapter(Words).json_schema()["anyOf"]
# What pydantic writes for a constraint on a key that takes one value or a list.
_LIST_BOUNDS = {"minLength": "minItems", "maxLength": "maxItems", "minItems": "minItems", "maxItems": "maxItems"}


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


@cache
def project_schema() -> Json:
    raw = DocumentSpec.model_json_schema(ref_template=DEFINITIONS + "{model}", schema_generator=_Generator)
    definitions = {name: _for_toml(node) for name, node in raw.pop("$defs").items()}
    root = _for_toml(raw)
    # Files are merged table by table, so that any of them may hold part of a table. Only a list is always whole.
    for node in list(_outside_lists(root, definitions)):
        node.pop("required", None)
    definitions["Languages"] = table(dict.fromkeys(LANGUAGES, _TEXT))
    definitions |= parameter_tables() | table_columns() | wording_tables()
    _replace(root, "parameters", reference("parameters"))
    _replace(root, "wording", table(dict.fromkeys(LANGUAGES, reference("wording"))))
    rows = {"type": "array", "items": any_of(_TEXT, reference("Row"))}
    for key, node in {"rows": any_of(_TEXT, rows), "fixed": reference("Row"), "vary": reference("Vary")}.items():
        _replace(definitions["TableSpec"], key, node)
    head = {"$schema": "http://json-schema.org/draft-04/schema#", "title": "Kingpost project"}
    return head | root | {"definitions": dict(sorted(definitions.items()))}


def _replace(owner: Json, key: str, node: Json) -> None:
    owner["properties"][key] = {"description": owner["properties"][key]["description"], **node}


def _for_toml(raw: Json) -> Json:
    """Without null, which TOML lacks, and without the keywords of later drafts."""
    node = {key: value for key, value in sorted(raw.items()) if key not in ("title", "default", "propertyNames")}
    node.pop("minProperties", None)
    for key in ("items", "additionalProperties"):
        if isinstance(node.get(key), dict):
            node[key] = _for_toml(node[key])
    for key in node.keys() & {"properties", "patternProperties"}:
        node[key] = {name: _for_toml(one) for name, one in node[key].items()}
        node["additionalProperties"] = False
    if "const" in node:
        node["enum"] = [node.pop("const")]
    if "anyOf" in node:
        node |= _alternatives(node)
    elif "examples" in node and "pattern" not in node:
        node |= quantity(node["examples"][0])
    if _can_be_typed(raw.get("default"), node):
        node["default"] = raw["default"]
    return dict(sorted(node.items(), key=lambda item: (item[0] != "description", item[0] == "properties", item[0])))


def _alternatives(node: Json) -> Json:
    """Takes them out of the node, with the bounds that belong to the list among them."""
    given = [one for one in node.pop("anyOf") if one != {"type": "null"}]
    if given == _WORDS:
        return any_of(_TEXT, reference("Languages"))
    bounds = {name: node.pop(key) for key, name in _LIST_BOUNDS.items() if key in node}
    return any_of(*(_for_toml(one | bounds if one.get("type") == "array" else one) for one in given))


def _can_be_typed(default: object, node: Json) -> bool:
    """The default of a quantity is in internal units, and an editor would insert it as it is."""
    if type(default) in (int, float):
        return node.get("type") in ("integer", "number")
    return isinstance(default, bool | str)


def _outside_lists(node: Json, definitions: Json) -> Iterator[Json]:
    node = definitions.get(node.get("$ref", "").removeprefix(DEFINITIONS), node)
    yield node
    keys = (*node.get("properties", {}).values(), *node.get("patternProperties", {}).values())
    for inner in (*node.get("anyOf", ()), *keys, node.get("additionalProperties")):
        if isinstance(inner, dict):
            yield from _outside_lists(inner, definitions)
