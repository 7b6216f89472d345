"""The limits of size: the page states them, and a project beyond one is refused at its place."""

import re
from io import BytesIO

import pytest
from PIL import Image

from kingpost import ProjectError, compile_project, limits
from tests.history.issued import issue, run, write_beams
from tests.models import EXAMPLES, ROOT
from tests.project.folders import NODES, PORTAL


def test_the_page_states_every_limit():
    page = (ROOT / "docs/limits.md").read_text("utf-8")
    rows = re.findall(r"(?m)\| ([0-9,]+)( MB| s)? \| `(\w+)` \|$", page)
    stated = {name: int(number.replace(",", "")) * (10**6 if unit == " MB" else 1) for number, unit, name in rows}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper() and name != "MB"}


def refusal(folder, text=PORTAL, **files):
    (folder / "project.toml").write_text(text, "utf-8")
    for name, content in files.items():
        (folder / name.replace("_", ".")).write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(ProjectError) as raised:
        compile_project(folder)
    (only,) = raised.value.diagnostics
    return str(only)


WITH_PROSE = PORTAL + '[prose]\ndescription = "a.md"\n'


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("NODES", 3, "project.toml:19: error: there are 4 nodes in a frame, and the limit is 3"),
        ("MEMBERS", 2, "project.toml:24: error: there are 4 members in a frame, and the limit is 2"),
        ("PROJECT_MEMBERS", 3, 'project.toml:17: error: with "portal" the project has more members than the limit'),
        ("POSITIONS", 0, "project.toml:17: error: there are 1 positions"),
        ("PROJECT_FILES", 2, 'a.md:2: error: "a.png" is beyond the limit of 2 files'),
        ("PROJECT_BYTES", len(WITH_PROSE), 'project.toml:31: error: with "a.md" the project\'s files are larger'),
        ("TEXT_CHARACTERS", 5, "project.toml:3: error: title: the text is longer than 5 characters"),
        ("MARKDOWN_CHARACTERS", 5, 'project.toml:31: error: "a.md" is longer than the limit of 5 characters'),
        ("IMAGE_PIXELS", 99, "a.md:2: error: 'a.png' has too many pixels"),
    ],
)
def test_a_lowered_limit_is_reported_once(tmp_path, monkeypatch, name, value, expected):
    monkeypatch.setattr(limits, name, value)
    Image.new("RGB", (10, 10)).save(picture := BytesIO(), "PNG")
    assert refusal(tmp_path, WITH_PROSE, a_md="\n![](a.png)", a_png=picture.getvalue()).startswith(expected)


def test_nodes_of_a_table_are_counted(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "NODES", 1)
    table = "id,x [m],y [m],z [m]\nA,0,0,0\nB,0,0,4\n"
    assert refusal(tmp_path, PORTAL.replace(NODES, 'nodes = "n.csv"'), n_csv=table).startswith("n.csv:3: error: there")


def test_a_revision_has_a_limit_of_its_own_and_none_is_written_that_could_not_be_read(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", (write_beams(tmp_path, a=1) / "project.toml").stat().st_size)
    assert (issue(tmp_path).exit_code, run("check", tmp_path).exit_code) == (0, 0)
    monkeypatch.setattr(limits, "REVISION_BYTES", 100)
    other = write_beams(tmp_path / "other", a=1)
    assert (issue(other).exit_code, (other / "revisions").exists()) == (2, False)


def test_a_generated_hall_stops_at_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MEMBERS", 100)
    text = (EXAMPLES / "arch-hall/project.toml").read_text("utf-8").partition("[joints")[0]
    text = re.sub(r"(?s)\[(prose|sheeting.deck)\].*?\n\n", "", text)
    assert "the hall has more members than the limit of 100" in refusal(tmp_path, text)


@pytest.mark.parametrize(
    "line",
    ["a." * 200_000 + "a = 1", "[" + "a . " * 200_000 + "a]", "a = " + "[" * 9000, "a = " + "{a=" * 9000],
    ids=len,
)
def test_deep_toml_is_refused_before_it_is_parsed(tmp_path, line):
    assert refusal(tmp_path, f"format = 1\n{line}\n").startswith("project.toml:2: error: invalid TOML: values are nest")


def test_dots_after_an_unclosed_quote_are_not_taken_for_depth(tmp_path):
    assert refusal(tmp_path, f'a = "open\nb = "{"." * 50}"\n').startswith(
        "project.toml:1: error: invalid TOML: illegal"
    )


@pytest.mark.parametrize("marks", ["> " * 20, "- " * 10, "> " * 5000], ids=len)
def test_markdown_that_the_parser_would_drop_is_an_error(tmp_path, marks):
    assert refusal(tmp_path, WITH_PROSE, a_md=f"One\n\n{marks}deep\n\nTwo").startswith("a.md:3: error: lists and quot")
