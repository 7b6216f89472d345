"""Copies of projects with a text in every key that takes one, as the JSON Schema has them."""

import datetime
import json
import shutil
import tomllib
from html.parser import HTMLParser

from kingpost.project.editing.generation import project_schema
from kingpost.project.editing.json_schema import forms

NO_TEXTS = ("prose", "file", "wording")  # which also take a table of languages


def is_text(node):
    return any("hu" in form.get("properties", ()) for form in forms(project_schema(), node))


def fill(value, nodes, text_for, path=()):
    """`text_for` is given the path of a key, and returns None to leave it alone."""
    if isinstance(value, list):
        for item in value:
            fill(item, nodes, text_for, path)
    elif isinstance(value, dict):
        offered = (form for node in nodes for form in _tables(node))
        for key in dict.fromkeys([*value, *(key for form in offered for key in form.get("properties", ()))]):
            inner = [found for node in nodes for found in _under(node, key)]
            if key in NO_TEXTS or not inner:
                continue
            if all(map(is_text, inner)) and (text := text_for((*path, key))):
                value[key] = text
            elif key in value:
                fill(value[key], inner, text_for, (*path, key))


def _tables(node):
    for form in forms(project_schema(), node):
        yield from _tables(form["items"]) if "items" in form else [form]


def _under(node, key):
    found = (form.get("properties", {}).get(key, form.get("additionalProperties")) for form in _tables(node))
    return [one for one in found if isinstance(one, dict)]


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{toml(key)} = {toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return (
        str(value)
        if isinstance(value, datetime.date)
        else json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    )


def filled_copy(source, target, text_for):
    shutil.copytree(source, target, ignore=shutil.ignore_patterns("build", "revisions"))
    for file in sorted(target.glob("*.toml")):
        data = tomllib.loads(file.read_text("utf-8"))
        if file.name == "project.toml":
            data = {"office": {}, "report": {}, **data}
        fill(data, [project_schema()], text_for)
        file.write_text("".join(f"{toml(key)} = {toml(value)}\n" for key, value in data.items()), "utf-8")
    return target


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.pieces = set(), set(), []
        self.feed(html)
        self.text = "".join(self.pieces)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        if self.lasttag != "style":
            self.pieces.append(data)
