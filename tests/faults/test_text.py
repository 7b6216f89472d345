"""Awkward text in every key that takes text stays text: in HTML, drawings, the PDF, the terminal and CSV."""

import base64
import csv
import io
import re
import unicodedata
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from kingpost import compile_project, pipeline
from kingpost.cli.run import Run
from kingpost.cli.summary import summary_lines
from kingpost.report.document import render_files
from tests.calculations.folders import HEAD, calculation
from tests.faults.texts import Page, filled_copy
from tests.history.issued import run, write_beams
from tests.models import EXAMPLES, toml

CONTROLS = "\x1b\x00\x9b\u202e\uffff"
MARKUP = """=<zz zq="1">'" zr="&amp;</style></title>{0}{{7*7}}{% %s $\\zz$ [/red]<ref-99999>\\g<9>]]><!--)\\"""


def steers(text):
    return [one for one in text if one != "\n" and unicodedata.category(one) in ("Cc", "Cf")]


@pytest.mark.parametrize(
    ("name", "language", "outline"), [("house-roof", "en", "relazione"), ("own-calculations", "it+de", "statik")]
)
def test_every_text_of_a_project(tmp_path, name, language, outline):
    numbers = {}

    def text_for(path):
        # An excluded part prints none of its other texts, so only a deflection and a footing are excluded.
        if path[-1] != "excluded" or path[-2] in ("deflection", "footing"):
            return f"Q{numbers.setdefault(path, len(numbers))}Q{CONTROLS}{MARKUP}"

    results = compile_project(filled_copy(EXAMPLES / name, tmp_path / name, text_for))
    presentation = replace(results.project.presentation, outline=outline, materials_report=True)
    printed = ""
    for html in render_files(results, language, presentation).values():
        for drawing in re.findall(r'data:image/svg\+xml;base64,([^"]*)', html):
            assert not ElementTree.fromstring(base64.b64decode(drawing)).findall(".//{*}zz")
        page = Page(html)
        assert "zz" not in page.tags and not page.attributes & {"zq", "zr"}
        printed += page.text
    whole = set(map(int, re.findall(rf"Q(\d+)Q +{re.escape(MARKUP)}", printed)))
    wanted = {number for path, number in numbers.items() if path[-1] in ("title", "name", "client", "author")}
    assert len(wanted) > 10 and wanted <= whole and not set(CONTROLS) & set(printed)
    assert not steers("\n".join(summary_lines(results)))
    for _, content in pipeline.csv_outputs(results):
        for cell in {cell for row in csv.reader(io.StringIO(content.decode())) for cell in row}:
            assert not cell.startswith(tuple("=+-@\t\r")) or float(cell) < 0


def test_metadata_bookmarks_and_running_heads(tmp_path):
    head = HEAD.replace('"Test"', f"{toml(MARKUP)}\nauthor = {toml(MARKUP)}\nnumber = {toml(MARKUP)}")
    (tmp_path / "project.toml").write_text(head + calculation({"a": "1"}, {"k": "a <= 2"}, title=MARKUP), "utf-8")
    assert run("build", tmp_path).exit_code == 0
    pdf = PdfReader(tmp_path / "build/report.en.pdf")
    assert MARKUP in pdf.metadata.title and pdf.metadata.author == MARKUP
    assert MARKUP in pdf.xmp_metadata.dc_title["x-default"]
    assert any(MARKUP in one.title for one in pdf.outline if not isinstance(one, list))
    assert run("build", tmp_path, "--format", "html").exit_code == 0
    assert "zz" not in Page((tmp_path / "build/report.en.html").read_text("utf-8")).tags
    assert MARKUP[:30] in pdf.pages[-1].extract_text()  # the running head, which is a string of CSS


@pytest.mark.parametrize("start", ["=", "+", "-", "@", "\t", "/", "../", "a/", "a\\", "a;=", "a,=", "a\n="])
def test_no_id_can_be_a_formula_in_csv_or_a_path(tmp_path, start):
    text = (write_beams(tmp_path, a=1) / "project.toml").read_text()
    name = toml(f"{start}1")
    combination = f'[combinations]\n{name} = {{ limit_state = "ultimate", factors = {{ G = 1 }} }}\n[sections]'
    for old, new in (("frames.a", f"frames.{name}"), ('id = "1"', f"id = {name}"), ("[sections]", combination)):
        (tmp_path / "project.toml").write_text(text.replace(old, new))
        outcome = run("export", tmp_path)
        assert (outcome.exit_code, "is not a valid id" in outcome.stderr) == (2, True)


def test_an_error_that_quotes_the_input_cannot_steer_the_terminal(tmp_path):
    (tmp_path / "a.md").write_text("[@\x1b[2J\x9b\u202e] {{ \x1b]0;a\x07 }}", "utf-8")
    (tmp_path / "project.toml").write_text(HEAD + calculation({"a": "1"}, {"k": "a <= 2"}, prose="a.md"))
    outcome = run("check", tmp_path)
    assert (outcome.exit_code, outcome.stderr.count(": error: "), steers(outcome.stderr)) == (2, 2, [])


def test_progress_is_no_markup(tmp_path):
    from rich.console import Console

    spinner = Console(file=io.StringIO()).status("")
    Run(tmp_path, None, spinner).progress("jobs[/old]")
    assert spinner.renderable.text.plain == "jobs[/old]"
