"""The engineer's Markdown: references, quotes, figures, tables, footnotes and languages."""

import io
import re

import pdfplumber
import pytest
from PIL import Image

from kingpost import ProjectError
from kingpost.report.document import render_html
from kingpost.report.files import report_files
from kingpost.report.pdf import write_pdf
from kingpost.report.untranslated import untranslated
from tests.models import downward, simple_beam, solved
from tests.report.prose import description, text_of, with_files, with_prose

TABLE = "| a | b |\n|--|--:|\n| 1 | 2 |\n\n"


def test_prose_quotes_values_and_links_to_what_it_names(tmp_path):
    """q l² / 8 = 45 kNm."""
    prose = "M is {{ f/2/bending:M_y,d }} in {{ f:members }} members: [@figure:f/model], [@verification:f/3/shear], "
    html = render_html(
        with_prose(tmp_path, prose + "[@equation:f/3/shear:τ_z,d], [@table:cases], [@section:limits]."), "en"
    )
    pattern = r"M is 45 kNm in 3 members: Figure 4\.1, Verification 4\.\d+, \(4\.\d+\), Table 3\.1, Section 2\.5\."
    assert re.search(pattern, text_of(html))


def test_all_faults_of_the_prose_are_reported_with_their_lines(tmp_path):
    prose = "Intro\n\nSee\n[@table:casse] and\n{{ f/9/bending }}.\n\n"
    prose += "- {{ f/2/bending:M_x }}\n- [a](#b) ![c](d.png)\n- {{ open"
    with pytest.raises(ProjectError) as raised:
        with_prose(tmp_path, prose)
    found = [(one.location.file, one.location.line) for one in raised.value.diagnostics]
    assert found == [("text.md", line) for line in (4, 5, 7, 8, 8, 9)]
    assert "did you mean [@table:cases]?" in str(raised.value)


def test_a_section_of_another_outline_is_named_as_such(tmp_path):
    with pytest.raises(ProjectError, match=r"only the outline statik has it.*\[@section:judgement\]"):
        with_prose(tmp_path, "[@section:closing]")


def test_a_character_that_prints_as_a_box_is_warned_of_at_its_line(tmp_path):
    results, warnings = with_prose(tmp_path, "Bolts ⌀ 12 at 20 ℃\n\nA 屋\n"), []
    list(report_files(results, ["en"], lambda _: None, warnings.extend, file_format="html"))
    assert [(str(one.location), one.message.split(";")[0][-3:]) for one in warnings] == [("text.md:3", "'屋'")]


def test_a_dangling_reference_is_found_in_a_language_that_is_not_built(tmp_path):
    (tmp_path / "de.md").write_text("[@figure:nichts]")
    with pytest.raises(ProjectError, match=r"de\.md:1: error"):
        with_prose(tmp_path, "fine", en="text.md", de="de.md")


def test_an_image_is_a_numbered_figure_and_cannot_come_from_outside(tmp_path):
    folder = tmp_path / "project"
    folder.mkdir()
    for place in (tmp_path, folder):
        Image.new("RGBA", (8, 8), (255, 0, 0, 128)).save(place / "site.png")
    html = description(with_prose(folder, "![The *site*](site.png)\n\nSee [@figure:site.png]."))
    assert text_of(html.replace("<div", " <div")) == "Figure 2.1 The site See Figure 2.1."
    with pytest.raises(ProjectError, match="outside the project folder"):
        with_prose(folder, "![x](../site.png)")


def test_labels_reach_headings_figures_tables_and_formulas(tmp_path):
    Image.new("RGB", (8, 8)).save(tmp_path / "a.png")
    prose = "[@section:s] [@figure:a] [@table:t] [@table:u] [@equation:m] [^n] $5 and $6\n\n# Soil {#s}\n\n"
    prose += f"![Site](a.png){{#a width=40%}}\n\n{TABLE}Table: One {{#t}}\n\n{TABLE}: Two {{#u}}\n\n"
    prose += "So\n$$\nM = {{ f/2/bending:M_y,d }}\n+ 0\n$$ {#m}\n\n[^n]: See [@table:u]"
    results = with_prose(tmp_path, prose)
    html = description(results)
    assert re.fullmatch(
        r"Section 2.1.1 Figure 2.1 Table 2.1 Table 2.2 \(2.1\) See Table 2.2 \$5 and \$6 2.1.1 Soil "
        r"Figure 2.1 Site ?Table 2.1 One a b 1 2 Table 2.2 Two a b 1 2 So M = 45 kNm \+ 0\(2.1\)",
        text_of(html.replace("<h3", " <h3").replace("<figure", " <figure")),
    )
    assert 'style="width:40%"' in html
    assert not [one for one in results.warnings if one.location.file == "text.md"]


def test_what_cannot_be_set_is_a_warning_and_prints_as_typed(tmp_path):
    prose = "One\n$\\foo{<b>} = {{ f:members }}$ and\n[^lost]\n\n[^idle]: Unused note\n\n"
    results = with_prose(tmp_path, prose + "|a" * 40 + "\n" + "|-" * 40 + "\n" + "|1234.5" * 40)
    assert [one.location.line for one in results.warnings if one.location.file == "text.md"] == [2, 3, 5, 7]
    assert "$\\foo{&lt;b&gt;} = 3$ and\n[^lost]" in description(results)


def test_labels_are_unique_and_exist_in_each_language(tmp_path):
    files = {"en.md": "# A {#x}\n# B {#x}\n# C {#limits}\n$${{ f:nothing }}$$", "de.md": "[@section:x]"}
    with pytest.raises(ProjectError) as raised:
        with_files(
            tmp_path, files, prose={"description": {"en": "en.md", "de": "de.md"}}, project={"languages": ["en", "de"]}
        )
    assert [str(one.location) for one in raised.value.diagnostics] == ["de.md:1", "en.md:2", "en.md:3", "en.md:4"]


def test_footnotes_stand_on_their_page_and_nothing_passes_the_margin(tmp_path):
    word = "Donaudampf" * 20
    prose = f"Call[^a] {word}\n\n```\n{word}\n```\n\n> - a\n>   - {word}\n\n| {word} | b[^b] |\n|-|-|\n|1|2|\n\n"
    prose += "|Column" * 18 + "\n" + "|-" * 18 + "\n\n$$\\frac{" + "a + " * 90 + "a}{2}$$\n\n"
    prose += "Filler\n\n" * 30 + "Later[^c] and[^d]\n\n[^a]: Alpha\n[^b]: Beta\n[^c]: Gamma\n[^d]: " + "long " * 700
    html = render_html(with_prose(tmp_path, prose), "en")
    body = html.partition('id="section-2.1"')[2].partition("</h2>")[2].partition("<h2")[0]
    with pdfplumber.open(io.BytesIO(write_pdf(html.partition("<body>")[0] + body))) as pdf:
        first, second = (page.extract_text() for page in pdf.pages[:2])
        right = max(character["x1"] for page in pdf.pages for character in page.chars if character["text"].strip())
    assert re.search(r"Filler\n1\s+Alpha\n2\s+Beta", first)
    assert re.search(r"Later.*long\n3\s+Gamma", second, re.DOTALL)
    assert right <= (210 - 17) / 25.4 * 72 + 0.5


def in_two_languages(folder, italian, german):
    files = {"it.md": italian, "de.md": german}
    return description(with_files(folder, files, prose={"description": {"it": "it.md", "de": "de.md"}}), "it+de")


def test_two_languages_share_headings_figures_and_formulas(tmp_path):
    Image.new("RGB", (8, 8)).save(tmp_path / "a.png")
    form = "# {0}\n\n{1} [@table:t]\n\n![{2}[^n]](a.png)\n\n$$x=1$$\n\n: {3} {{#t}}\n\n{4}- $$y=2$$\n\n[^n]: {5}"
    italian = form.format("Suolo", "Vedi", "Luogo", "Strati", TABLE, "Nota")
    html = in_two_languages(tmp_path, italian, form.format("Boden", "Siehe", "Ort", "Schichten", TABLE, "Notiz"))
    assert text_of(html.replace("<", " <")) == (
        "2.1.1 Suolo / Boden Vedi Tabella 2.1 Siehe Tabelle 2.1 Figura 2.1 Luogo Nota Bild 2.1 Ort Notiz "
        "x = 1 (2.1) Tabella 2.1 Strati Tabelle 2.1 Schichten a b 1 2 y = 2 (2.2) (2.2)"
    )
    assert html.count("<img") == 1
    assert '<div class="prose second" lang="de"><p>Siehe' in html


def test_files_that_differ_follow_each_other_with_their_own_numbers(tmp_path):
    html = in_two_languages(tmp_path, "$$x$$ {#e}\n\nVedi [@equation:e]", "# Mehr\n\n$$x$$ {#e}\n\nSiehe [@equation:e]")
    assert text_of(html.replace("<", " <")) == "x (2.1) Vedi (2.1) 2.1.1 Mehr x (2.2) Siehe (2.2)"


def test_a_stand_in_is_printed_once_in_its_own_language_and_warned_of(tmp_path):
    results = with_prose(tmp_path, "Nur deutsch", de="text.md")
    assert description(results, "it+de").strip() == '<div class="prose" lang="de"><p>Nur deutsch</p>\n</div>'
    (warning,) = untranslated(results.project, ["it", "de"])
    assert warning.message == "no text in 'it'; text.md stands in"


@pytest.mark.parametrize(
    ("stated", "built", "lacking"),
    [(["it"], ["it"], []), (["en"], ["it"], []), (["it"], ["de"], ["de"]), (["it", "de"], ["it", "de"], ["de"])],
)
def test_a_single_file_is_in_the_first_language_of_the_project(tmp_path, stated, built, lacking):
    results = with_files(tmp_path, {"a.md": "A"}, prose={"description": "a.md"}, project={"languages": stated})
    found = [one.message.partition(" stands")[0] for one in untranslated(results.project, built)]
    assert found == [f"no text in '{language}'; a.md" for language in lacking]


def test_titles_and_reasons_that_lack_a_language_are_warned_of_and_folded(tmp_path):
    frame = simple_beam(6, [downward(1)], rules={"deflection": {"excluded": {"it": "Non serve"}}})
    cases = {name: {"action": "permanent", "title": {"en": name, "it": name}} for name in "GHIJKLM"}
    project = solved(tmp_path, frame, cases=cases).project
    lines = (tmp_path / "project.toml").read_text("utf-8").splitlines()
    titles, reason = untranslated(project, ["it", "de"])
    assert lines[titles.location.line - 1].startswith('"G"')
    assert "no wording in 'de'; the one in 'en' stands in (the same on lines" in titles.message
    assert "Non serve" in lines[reason.location.line - 1]
    assert untranslated(project, ["it"]) == []
