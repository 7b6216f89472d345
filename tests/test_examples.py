"""The examples, laid out, read back and validated."""

import io
import json
import re
import shutil
from functools import cache
from typing import get_args

import pypdfium2
import pytest
from pypdf import PdfReader

from kingpost import compile_project
from kingpost.pipeline import results_output
from kingpost.project.languages import LANGUAGES
from kingpost.project.reader import read_project
from kingpost.project.schema.report import Outline
from kingpost.report.document import render_html
from kingpost.report.fonts import missing_characters
from kingpost.report.pdf import write_pdf
from kingpost.report.untranslated import untranslated
from tests.models import EXAMPLES, ROOT, read_csv
from tests.preflight import objections
from tests.readback import defects
from tests.report.test_images import PICTURES

NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))
# Pages are slow to lay out, so each example has one language here; a new example is printed in English.
PRINTED_IN = {
    "arch-hall": "it",
    "arch-pavilion": "de",
    "attic-trusses": "sv",
    "house-roof": "de",
    "lvl-beams": "en",
    "portal-frame": "it+de",
    "rafter-feet": "hu",
    "sheeting-tables": "hu",
}


@pytest.fixture(scope="session")
def printed(rendered):
    """The HTML and the PDF of an example."""

    @cache
    def print_once(name):
        html = rendered(name, PRINTED_IN.get(name, "en"))
        return html, write_pdf(html)

    return print_once


def text_by_page(pdf):
    pages = pypdfium2.PdfDocument(pdf)
    return [" ".join(page.get_textpage().get_text_bounded().replace("\n", " | ").split()) for page in pages]


@pytest.mark.parametrize("name", NAMES)
def test_an_example_needs_no_warning(example, printed, name):
    assert not example(name).warnings
    assert not untranslated(example(name).project, PRINTED_IN.get(name, "en").split("+"))
    assert not missing_characters(printed(name)[0])


@pytest.mark.parametrize("name", NAMES)
def test_an_example_reads_back_as_it_was_written(printed, name):
    assert defects(*printed(name)) == []


@pytest.mark.parametrize("name", NAMES)
def test_an_example_is_valid_pdf_a_1b(printed, name):
    assert objections({name: printed(name)[1]}) == {}


def test_the_examples_are_printed_in_every_language_and_outline():
    assert set(PRINTED_IN) <= set(NAMES)
    assert set(PRINTED_IN.values()) == {*LANGUAGES, "it+de"}
    assert {read_project(EXAMPLES / name).presentation.outline for name in NAMES} == set(get_args(Outline))


def test_the_pavilion_has_every_member_verified(example, printed):
    verifications = json.loads(dict(results_output(example("arch-pavilion")))["results.json"])["verifications"]
    members = [row["id"] for row in read_csv(EXAMPLES / "arch-pavilion" / "members.csv")]
    passed = [one["id"].split("/") for one in verifications if one["status"] == "pass"]
    assert {part for position, part, _ in passed if position == "hall"} == set(members)
    assert {position for position, *_ in passed} == {
        "hall",
        "arch-feet",
        "post-feet",
        "purlin-ends",
        "ridge-ends",
        "rail-ends",
    }
    assert {one["id"].split("/")[2] for one in verifications if one["status"] != "pass"} == {"membrane"}
    pages = text_by_page(printed("arch-pavilion")[1])
    listed = re.findall(r"\| (\d+) (?:\d,\d\d ?)+ ?[A-Z]+[\d/]+ erfüllt", " ".join(pages))
    assert listed == members
    assert len(members) == 574


OWN_REPORT = """format = 1
[project]
title = { it = "Città & <tetto> 漢", de = "Größe „σ“" }
code = "NTC2018"
author = "Büro"
date = 2024-02-29
service_class = 1
[office]
logo = "logo.png"
[prose]
description = "text.md"
[sections]
joist = { shape = "rectangle", size = "80 x 180 mm" }
[cases]
G = { action = "permanent", self_weight = true }
[frames.floor]
plane = "XZ"
nodes = { A = "0 0 0 m", B = "3 0 0 m" }
supports = { A = "pinned", B = "pinned" }
members = [{ id = 1, start = "A", end = "B", section = "joist", material = "C24" }]
"""
OWN_TEXT = """See [the web](https://example.org/ä) and [@figure:site].[^a]

![The site](cmyk.jpg){#site width=30%}

| Layer | Depth |
|---|---|
| Sand[^b] | 2 m |
| Clay | 5 m |

[^a]: On foot.
[^b]: Dense.
"""


def test_a_bilingual_report_with_logo_photo_and_footnotes_is_valid_and_reads_back(tmp_path):
    for name in ("logo.png", "cmyk.jpg"):
        (tmp_path / name).write_bytes(PICTURES[name][0])
    (tmp_path / "text.md").write_text(OWN_TEXT, "utf-8")
    (tmp_path / "project.toml").write_text(OWN_REPORT, "utf-8")
    html = render_html(compile_project(tmp_path), "it+de")
    pdf = write_pdf(html)
    assert defects(html.replace("漢", "□"), pdf) == []
    reader = PdfReader(io.BytesIO(pdf))
    assert "Città & <tetto> 漢" in reader.metadata.title and "Größe „σ“" in reader.metadata.title
    assert (reader.metadata.author, str(reader.metadata.creation_date.date())) == ("Büro", "2024-02-29")
    assert pdf.count(b"/Subtype /Image") == 2
    assert objections({"own": pdf}) == {}


@pytest.mark.parametrize(
    ("stated", "instead", "failing"),
    [
        ('E = "10000 MPa"\nG = "4000 MPa"', 'E = "0.01 MPa"\nG = "0.004 MPa"', {"purlin-ends"}),
        (', bottom = "3.9 m" }', ' }\nbuckling_length_z = "3.9 m"', {"lateral_buckling"}),
    ],
)
def test_the_pavilion_s_prose_is_right_about_its_deck_and_its_knee_braces(tmp_path, stated, instead, failing):
    file = shutil.copytree(EXAMPLES / "arch-pavilion", tmp_path / "copy") / "project.toml"
    assert stated in file.read_text("utf-8")
    file.write_text(file.read_text("utf-8").replace(stated, instead), "utf-8")
    failed = [one for one in compile_project(file.parent).verifications if one.status == "fail"]
    assert {one.check if one.position == "hall" else one.position for one in failed} == failing


def test_the_project_shown_in_the_docs_compiles(tmp_path):
    (tmp_path / "project.toml").write_text(
        re.search(r"```toml\n(format = 1.*?)```", (ROOT / "docs" / "format.md").read_text("utf-8"), re.DOTALL)[1]
    )
    assert compile_project(tmp_path).status == "pass"
