"""The pieces that a JSON Schema is made of, and its text."""

import json
from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import quote, unquote

Json = dict[str, Any]

SCHEMA_FILE = "kingpost.schema.json"
DEFINITIONS = "#/definitions/"
_KEY_DEPTH = 4  # definitions, a table, its properties, a key


def schema_text(schema: Json) -> str:
    """With a line for each key of the format, so that a diff can be read."""
    return _dumped(schema, 0) + "\n"


def _dumped(value: object, depth: int) -> str:
    if not isinstance(value, dict) or depth == _KEY_DEPTH or not any(isinstance(one, dict) for one in value.values()):
        return json.dumps(value)
    indent = "\n" + "  " * depth
    items = (f"{indent}  {json.dumps(key)}: {_dumped(one, depth + 1)}" for key, one in value.items())
    return "{" + ",".join(items) + indent + "}"


def reference(name: str) -> Json:
    return {"$ref": DEFINITIONS + quote(name)}


def forms(schema: Json, node: Json) -> list[Json]:
    """The alternatives that a node allows, with references followed."""
    if "$ref" in node:
        return forms(schema, schema["definitions"][unquote(node["$ref"].removeprefix(DEFINITIONS))])
    return [form for one in node["anyOf"] for form in forms(schema, one)] if "anyOf" in node else [node]


def table(keys: Mapping[str, Json]) -> Json:
    return {"type": "object", "additionalProperties": False, "properties": dict(keys)}


def any_of(*nodes: Json) -> Json:
    flat = [form for node in nodes for form in (node["anyOf"] if node.keys() == {"anyOf"} else [node])]
    distinct = [node for index, node in enumerate(flat) if node not in flat[:index]]
    return distinct[0] if len(distinct) == 1 else {"anyOf": distinct}


def dotted_tables(name: str, values: Mapping[str, Json], as_table: Callable[[Json], Json] = table) -> Json:
    """The definitions for keys such as a.b.c, which TOML lets one quote whole, nest, or divide at any dot."""
    tables: dict[str, Json] = {}
    for key, value in values.items():
        parts = [name, *key.split(".")]
        for start in range(1, len(parts)):
            keys = tables.setdefault(".".join(parts[:start]), {})
            for end in range(start + 1, len(parts) + 1):
                rest = ".".join(parts[start:end])
                node = value if end == len(parts) else reference(".".join(parts[:end]))
                keys[rest] = any_of(keys.get(rest, node), node)
    return {path: as_table(keys) for path, keys in tables.items()}
