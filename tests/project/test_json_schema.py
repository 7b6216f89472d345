"""The JSON Schema, judged by the jsonschema library against the examples and against typical slips."""

import json

import pytest
from jsonschema import Draft4Validator
from typer.testing import CliRunner

from kingpost.cli import app
from kingpost.project.editing.generation import project_schema
from tests.models import EXAMPLES, ROOT
from tests.project.schema_keys import faults, tables_under

FILES = sorted(
    path
    for path in (*EXAMPLES.rglob("*.toml"), *(ROOT / "tests/released").rglob("project.toml"))
    if "revisions" not in path.relative_to(ROOT).parts
)


def test_the_command_prints_a_valid_schema():
    printed = json.loads(CliRunner().invoke(app, ["schema"]).stdout)
    assert printed == project_schema()
    Draft4Validator.check_schema(printed)


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.relative_to(ROOT).as_posix())
def test_every_file_of_every_example_is_valid(file):
    assert faults(file.read_text("utf-8-sig")) == []


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        ("[project]", "project", "projekt"),
        ("project.service_class = 1", "service_class", "service_klass"),
        ("project.service_class = 1", "1", "4"),
        ('project.code = "EN"', "EN", "EC5"),
        ('project.title.de = "Dach"', ".de", ".ger"),
        ('site.altitude = "300 m"', '"300 m"', "300"),
        ('site.altitude = "300 m"', " m", ""),
        ('sections.a = { shape = "round", diameter = "20 mm" }', "diameter", "size"),
        ('frames.f.loads = [{ case = "G", member = 1, line = "0 0 -1 kN/m" }]', "line", "lines"),
        ('frames.f.loads = [{ case = "G", member = 1, line = "0 0 -1 kN/m" }]', 'case = "G", ', ""),
        ("parameters.gamma_M.glulam = 1.3", "glulam", "gluelam"),
        ('parameters."gamma_M.glulam" = 1.3', "1.3", '"1.3"'),
        ('tables.t.vary.depth = ["200 mm"]', "depth", "dept"),
        ('wording.de."check.bending" = "Biegung"', "bending", "bendin"),
    ],
)
def test_a_slip_is_invalid(text, right, wrong):
    assert faults(text) == []
    assert faults(text.replace(right, wrong))


def test_a_file_may_hold_part_of_a_table():
    assert faults('[frames.portal]\nloads = "loads.csv"') == []


def test_every_key_has_a_description_for_the_editor_to_show():
    root = project_schema()
    own = [node for key, node in root["properties"].items() if key not in ("wording", "parameters")]
    tables = [root, *(table for node in own for table in tables_under(node))]
    keys = {key for table in tables for key, node in table["properties"].items() if not node.get("description")}
    assert keys == root["definitions"]["Languages"]["properties"].keys()
