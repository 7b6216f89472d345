import datetime
import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from kingpost.project.diagnostics import Location, ProjectError
from kingpost.project.reader import read_project
from kingpost.project.schema.project import DocumentSpec
from tests.project.folders import LOAD, PORTAL, Folder


def test_reads_the_project(folder):
    folder.change('title = "Portal"', 'title = { it = "Portale", de = "Rahmen" }\nnumber = 7\ndate = 2025-03-31')
    folder.add('prose = "a.md"\n[site]\naltitude = "850 m"\n[prose]\nactions = { it = "a.md" }')
    folder.add('[combinations]\nC1 = { limit_state = "quasi-permanent", factors = { G = 1, S = 0.2 } }')
    project = folder.file("a.md", "Città\r\n".encode("utf-16")).read()
    assert (project.title.in_language("de"), project.number, project.languages) == ("Rahmen", "7", ("en",))
    assert (project.date, project.site.altitude) == (datetime.date(2025, 3, 31), 850e3)
    assert project.prose["actions"].in_language("it") == project.frames["portal"].prose.in_language("en")
    assert project.prose["actions"].in_language("it").source == "Città\n"
    assert (project.combinations[0].limit_state, project.combinations[0].factors["S"]) == ("quasi_permanent", 0.2)
    assert project.locations["cases.S"] == Location("project.toml", 18)
    assert project.warnings == ()


def test_reads_the_example_of_the_format_reference(folder):
    reference = (Path(__file__).parents[2] / "docs" / "format.md").read_text("utf-8")
    folder.text = re.search(r"```toml\n(.*?)```", reference, re.DOTALL)[1]
    assert folder.frame().loads[0].line == pytest.approx((0, 0, -4.8))


def test_derives_a_material_from_the_catalogue(folder):
    folder.change('"S275"', '"own"').add('[materials.own]\nbase = "c24"\nE_0mean = "12 GPa"\nrho_k = "400 kg/m3"')
    material = folder.frame().members["4"].material
    assert (material.base, material.replaced) == ("C24", {"E", "rho_k"})
    assert (material["E"], material["f_mk"], material["rho_k"]) == (12000, 24, 400e-12)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("format = 1", "", 1, 'missing key "format"'),
        ("format = 1", "format = 2\nnovelty = 1", 1, "newer"),
        ("format = 1", "format = true", 1, "expected 1"),
        ('"EN"', '"NTC18"', 4, 'did you mean "NTC2018"?'),
        ('"EN"', "EN", 4, "invalid TOML"),
        ('"650 MPa"', "650 MPa", 9, "needs quotes"),
        ("service_class = 1", "", 2, 'missing key "service_class"'),
        ("service_class = 1", "service_class = true", 5, "expected a whole number"),
        ("service_class", "serviceclass", 5, 'did you mean "service_class"?'),
        ("[project]", '[project]\nlanguages = ["en",\n"fr"]', 4, "choose from en, it, de"),
        ("[project]", "[project]\ndate = 2025-03-31T00:00:00", 3, "expected a date"),
        ("[project]", '[site]\naltitude = "1.250 m"\n[project]', 3, "ambiguous"),
        ("[project]", '[project]\n"[key]" = 1', 3, "unknown key"),
        ('"Portal"', '" "', 3, "empty"),
        ('"10000 MPa"', "10000", 8, 'E: 10000 has no unit; a stress is wanted, such as "10000 MPa"'),
        ('kind = "elastic"', "", 6, 'either kind = "elastic" or'),
        ("[sections]", "[section]", 11, 'did you mean "sections"?'),
        ("[cases]", "[case]", 14, 'did you mean "cases"?'),
        ('"rectangle"', '"rectangular"', 12, 'did you mean "rectangle"?'),
        ('shape = "round"', 'shpe = "round"', 13, 'did you mean "shape"?'),
        ("160 x 300", "160 x -300", 12, "greater than zero"),
        ('"20 mm"', '"20 mm", A_net = "4 cm2"', 13, "exceeds the gross area"),
        ('"snow"', '"snow", self_weight = true', 16, "only a permanent action"),
        ('"snow"', '"permanent", self_weight = true', 16, "count twice"),
        ('"snow"', '"snow", category = "A"', 16, "only an imposed action"),
        ('"snow"', '"snow", psi = [0.5, 0.2]', 16, "at least 3"),
        ('"snow"', '"snow", psi = [0.5, 2, 0]', 16, "at most 1"),
        ('"snow"', '"permanent", psi = [0, 0, 0]', 16, "only a variable action"),
        ('"snow"', '"permanent", exclusive = "x"', 16, "only a variable action"),
        ('"snow"', '"permanent", duration = "short"', 16, '"permanent" or "long"'),
        ("frames.portal", 'frames."a/b"', 17, "not a valid id"),
    ],
)
def test_one_mistake_gives_one_error(folder, old, new, line, words):
    folder.change(old, new).refuses(line, words)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[materials]\nc24 = { base = "C30" }', "cannot be redefined"),
        ('[materials]\nm = { base = "C24", f_y = "1 MPa" }', 'C24 has no "f_y"'),
        ('[materials]\nm = { base = "C24", E = "1 GPa", E_0mean = "2 GPa" }', "the same property"),
        ('[materials]\nm = { base = "GL24" }', "not in the catalogue"),
        ('[combinations]\nC = { limit_state = "ultimate", factors = { Q = 1 } }', 'unknown case "Q"'),
        ('[combinations]\nC = { limit_state = "ultimate", factors = { G = nan } }', "finite"),
        ('[combinations]\nC = { limit_state = "ultimate", factors = {} }', "at least 1"),
        ('[prose]\nactions = "none.md"', "does not exist"),
        ('[prose]\nactions = "../a.md"', "outside the project folder"),
    ],
)
def test_refuses_additions(folder, text, words):
    folder.add(text).refuses(31, words)


def test_reports_all_errors_in_one_run(folder):
    folder.change('"650 MPa"', "650").change('section = "rod"', 'section = "rods", rotation = 90')
    folder.change('end = "B"', 'end = "X"').change('case = "S"', 'case = "s"').add("groups.post = {}")
    assert folder.errors() == [
        'project.toml:9: error: G: 650 has no unit; a stress is wanted, such as "650 MPa"',
        'project.toml:22: error: end: unknown node "X"; choose from A, B, C, D',
        'project.toml:25: error: rotation: 90 has no unit; an angle is wanted, such as "90 deg"',
        'project.toml:25: error: section: unknown section "rods"; did you mean "rod"?',
        'project.toml:28: error: case: unknown case "s"; did you mean "S"?',
        'project.toml:30: error: nothing belongs to the group "post"; did you mean "posts"?',
    ]


def test_folds_a_repeated_mistake(folder):
    folder.change(LOAD, ",\n".join([LOAD.replace('"S"', '"Q"')] * 7))
    folder.refuses(28, "(the same on lines 29, 30, 31, 32, 33, 34)")


def test_missing_or_unreadable_project(tmp_path):
    for path, words in ((tmp_path / "none", "does not exist"), (tmp_path, '"project.toml" does not exist')):
        with pytest.raises(ProjectError, match=words):
            read_project(path)
    for content, words in (
        (b"#\n# \xc3\xa0 \xe0\n", "toml:2: .*UTF-8"),
        (b"a = " + b"[" * 5000, "too deeply"),
    ):
        (tmp_path / "project.toml").write_bytes(content)
        with pytest.raises(ProjectError, match=words):
            read_project(tmp_path)


def test_includes_merge_table_by_table(folder):
    folder.change("format = 1", 'format = 1\ninclude = ["a.toml"]').file("a.toml", '\n[cases]\nW.action = "wind"')
    assert [str(warning) for warning in folder.read().warnings] == ['a.toml:3: warning: the load case "W" has no loads']
    folder.file("a.toml", '[cases]\nS.action = "wind"')
    folder.refuses("a.toml:2", '"cases.S.action" is already defined at project.toml:17')
    folder.file("a.toml", 'include = ["./project.toml"]').refuses("a.toml:1", "project.toml -> a.toml -> project.toml")
    folder.change("a.toml", "b.toml").refuses(2, "does not exist")


def test_warns_of_a_case_that_no_combination_uses(folder):
    [warning] = folder.add('[combinations]\nC = { limit_state = "ultimate", factors = { G = 1 } }').read().warnings
    assert (warning.location.line, "in no combination" in warning.message) == (16, True)


def test_every_key_is_described_in_the_json_schema():
    schema = DocumentSpec.model_json_schema()
    assert "LoadSpec" in schema["$defs"]
    for model in (schema, *schema["$defs"].values()):
        assert all("description" in key for key in model["properties"].values())


VALUES = list(re.finditer(r'"[^"]*"|true|\b1\b|\{[^{}]*\}|\["[^]]*\]', PORTAL))
ODD = ["1", "nan", "true", '""', "[]", "{}", "[[1]]", "[{}]", "{ a = [] }", "07:32:00", '"1e300 m"', "0x" + "f" * 4000]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=100)
@given(st.sampled_from(VALUES), st.sampled_from(ODD) | st.text(st.characters(codec="utf-8")))
def test_any_value_gives_a_project_or_errors(tmp_path, place, value):
    folder = Folder(tmp_path)
    folder.text = PORTAL[: place.start()] + value + PORTAL[place.end() :]
    with suppress(ProjectError):
        folder.read()
