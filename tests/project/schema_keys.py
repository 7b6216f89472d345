"""Ways to ask the JSON Schema what it allows."""

import json
import tomllib

from jsonschema import Draft4Validator

from kingpost.project.editing.generation import project_schema
from kingpost.project.editing.json_schema import forms


def faults(toml):
    data = json.loads(json.dumps(tomllib.loads(toml), default=str))  # an editor passes a date on as text
    return [f"{fault.json_path}: {fault.message}" for fault in Draft4Validator(project_schema()).iter_errors(data)]


def _forms(node):
    """Its alternatives; a list stands for its items."""
    for form in forms(project_schema(), node):
        yield from _forms(form["items"]) if "items" in form else [form]


def tables_under(node):
    """Every table with fixed keys, at any depth."""
    for form in _forms(node):
        if "properties" in form:
            yield form
        for inner in (*form.get("properties", {}).values(), form.get("additionalProperties")):
            if isinstance(inner, dict):
                yield from tables_under(inner)


def keys_under(node):
    return {key for table in tables_under(node) for key in table["properties"]}


def nodes_at(path, start=None):
    """What a path such as frames.NAME.members leads to. It is empty if the schema has no such place."""
    nodes = [start or project_schema()]
    for key in path.split("."):
        tables = [form for node in nodes for form in _forms(node)]
        inner = (table.get("properties", {}).get(key, table.get("additionalProperties")) for table in tables)
        nodes = [node for node in inner if isinstance(node, dict)]
    return nodes
