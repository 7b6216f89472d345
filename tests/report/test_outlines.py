"""Outlines, the draft mark, the level of detail and the files of a report.

The items of a relazione are those of NTC 2018 10.2.1 and Circolare 7/2019 C10.2.1.
"""

import io
import re
from dataclasses import replace

import pdfplumber
import pytest

from kingpost import ProjectError
from kingpost.report.document import render_files, render_html
from kingpost.report.pdf import write_pdf
from tests.joints.joints import foot, forces, verified
from tests.models import DESIGN_LOAD, downward, simple_beam, solved

OUTLINES = ("neutral", "statik", "relazione")


def words(html):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", " ", html, flags=re.DOTALL).split())


def chapters(html):
    return [words(title) for title in re.findall(r'<h1 id="[^"]*"><span class="number">\w+</span>(.*?)</h1>', html)]


def beam(folder, load=5, files=None, **tables):
    for name, text in (files or {}).items():
        (folder / name).write_text(text, encoding="utf-8")
    return solved(folder, simple_beam(6, [downward(load)]), combinations=DESIGN_LOAD, **tables)


def files_of(results, language="en", **choices):
    return render_files(results, language, replace(results.project.presentation, **choices))


@pytest.mark.parametrize(
    ("code", "outline"), [("NTC2018", "relazione"), ("DIN-EN", "statik"), ("EN", "neutral"), ("MSZ-EN", "neutral")]
)
def test_the_outline_follows_the_code_unless_it_is_chosen(tmp_path, code, outline):
    assert beam(tmp_path, code=code).project.presentation.outline == outline
    assert beam(tmp_path, code=code, report={"outline": "statik"}).project.presentation.outline == "statik"


@pytest.mark.parametrize("outline", OUTLINES)
def test_every_outline_has_the_labels_that_prose_may_use(tmp_path, outline):
    labels = "summary basis description codes materials assumptions limits conventions actions cases combinations "
    labels += "foundations foundations/f quantities run software equilibrium judgement symbols annex f/chapter"
    text = " ".join(f"[@section:{label}]" for label in labels.split())
    html = render_html(
        beam(tmp_path, files={"a.md": text}, prose={"description": "a.md"}, report={"outline": outline}), "en"
    )
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(re.findall(r' id="([^"]+)"', html))


def test_a_statik_has_its_parts_in_order_and_pages_that_count_from_one_in_each_position(tmp_path):
    joint = foot(forces(N=-20)) | {"section": "s"}
    html = render_html(beam(tmp_path, code="DIN-EN", joints={"j": joint}, report={"detail": "brief"}), "de")
    assert chapters(html) == [
        "Zusammenfassung",
        "Vorbemerkungen",
        "Positionsplan",
        "Einwirkungen und Kombinationen",
        "Pos. 1: f",
        "Pos. 2: Anschluss: j",
        "Lastweiterleitung und Fundamentlasten",
        "Holzliste",
        "Programm und Kontrollen",
        "Formelzeichen",
        "Schlussseite",
        "Anhang: Listen",
    ]
    assert "Pos. 1: f 0, 1 15,00 kN 15,00 kN" in words(html)  # q l / 2
    with pdfplumber.open(io.BytesIO(write_pdf(html))) as document:
        pages = [page.extract_text_simple() for page in document.pages]
    assert all("ENTWURF" in page for page in pages)
    for number in (1, 2):
        own = [page for page in pages if f"Pos. {number}, Seite" in page]
        assert [int(re.search(r"Pos. \d, Seite (\d+)", page)[1]) for page in own] == list(range(1, len(own) + 1))
        assert len(own) > 1 and f"{number + 4} Pos. {number}:" in own[0]


def test_a_relazione_maps_each_required_item_to_a_section_and_says_which_are_open(tmp_path):
    def rows(results):
        table = render_html(results, "en").partition('class="small requirements"')[2].partition("</table>")[0]
        return {words(row.partition("</td>")[0]): row for row in table.split("<tr>")[2:]}

    bare = rows(beam(tmp_path, code="NTC2018"))
    assert len(bare) == 22 and all('<a href="#section-' in row for row in bare.values())
    assert [item[:16] for item, row in bare.items() if 'class="open"' in row] == [
        "Software: licenc",
        "The engineer’s e",
        "Description of t",
        "Reasoned judgeme",
    ]
    prose = dict.fromkeys(("description", "judgement", "software"), "a.md")
    whole = rows(beam(tmp_path, files={"a.md": "Text."}, code="NTC2018", prose=prose, report={"licence": "Own copy"}))
    assert not any('class="open"' in row for row in whole.values())


def test_a_relazione_states_the_analysis_that_was_run(tmp_path):
    frame = simple_beam(6, [downward(1)]) | {"order": 2}
    text = words(render_html(solved(tmp_path, frame, combinations=DESIGN_LOAD, code="NTC2018"), "en"))
    assert "f plane static, of second order" in text and "static, linear" not in text


@pytest.mark.parametrize("outline", OUTLINES)
def test_a_project_without_a_frame_has_every_outline(tmp_path, outline):
    html = files_of(verified(tmp_path, foot(forces(N=-20))), outline=outline, detail="brief")["report"]
    assert any("Joint: j" in title for title in chapters(html))
    assert ("does not apply" in html) == (outline == "relazione")


@pytest.mark.parametrize(
    ("author", "judgement", "lacking"),
    [(None, None, 2), ("A", None, 1), (None, "Sound.", 1), ("A", " \n", 1), ("A", "Sound.", 0)],
)
def test_a_report_is_a_draft_without_its_author_or_judgement(tmp_path, author, judgement, lacking):
    tables = {"project": {"author": author}} if author else {}
    tables |= {"prose": {"judgement": "j.md"}, "files": {"j.md": judgement}} if judgement else {}
    html = render_html(beam(tmp_path, **tables), "en")
    assert ('data-draft="Draft"' in html, "(Draft)</title>" in html) == (lacking > 0, lacking > 0)
    assert ("No author is named" in html) + ("judgement of the results is missing" in html) == lacking


def test_a_separate_annex_keeps_its_numbers_and_no_link_leaves_a_file(tmp_path):
    results = beam(tmp_path)
    whole, apart = render_html(results, "en"), files_of(results, annex="separate")
    assert chapters(whole) == chapters(apart["report"]) + chapters(apart["annex"])
    assert chapters(apart["annex"]) == ["Annex: listings"]
    assert "Table A.5 lists all members" in words(apart["report"].replace("\u00a0", " "))
    assert 'id="table-A.5"' in apart["annex"]
    for html in apart.values():
        assert set(re.findall(r'href="#([^"]+)"', html)) <= set(re.findall(r' id="([^"]+)"', html))


def test_a_brief_report_works_less_but_every_failure_and_what_prose_points_to(tmp_path):
    def worked(results, detail):
        return set(re.findall(r'<span class="place">(f/[^<]+)<', files_of(results, detail=detail)["report"]))

    passing = beam(tmp_path)
    assert len(worked(passing, "brief")) == 1 < len(worked(passing, "full"))
    failing = beam(tmp_path, load=70)
    assert worked(failing, "brief") == {one.id for one in failing.verifications if one.status == "fail"}
    text = {"a.md": "[@verification:f/1/shear], [@figure:f/utilisation]"}
    assert "f/1/shear" in worked(beam(tmp_path, files=text, prose={"description": "a.md"}), "brief")


def test_the_materials_report_lists_the_products_with_their_rules(tmp_path):
    results = beam(tmp_path, code="NTC2018", joints={"j": foot(forces(N=-20))}, report={"durability": "<Roofed>"})
    text = words(files_of(results, "it", detail="brief")["materials"])
    for expected in (
        "Legno lamellare incollato GL30c f 11.7.4",
        "S355 j 11.3.4",
        "S275, fuk = 430 MPa j 11.7.8",
        "fck = 25 MPa j 11.2",
    ):
        assert expected in text
    assert "UNI EN 14080" in text and "UNI EN 14081" not in text and "&lt;Roofed&gt;" in text


def test_the_materials_report_is_for_italy_alone(tmp_path):
    assert list(files_of(beam(tmp_path, code="NTC2018", report={"materials_report": False}))) == ["report"]
    assert list(files_of(beam(tmp_path, report={"outline": "relazione"}))) == ["report"]
    with pytest.raises(ProjectError, match="materials_report: it follows NTC 2018"):
        beam(tmp_path, report={"materials_report": True})
