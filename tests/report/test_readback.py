"""Each check that the examples' PDFs must pass fails on a document that is broken in its way."""

import io
from functools import cache

import pytest
from pypdf import PdfWriter
from pypdf.generic import NameObject, TextStringObject

from kingpost.report.pdf import write_pdf
from tests.readback import ReadBack, defects

ROWS = "".join(f"<tr><td>row {n}</td><td>{n * 7},5</td></tr>" for n in range(1, 17))
ENTRIES = "".join(f'<a href="#s{n}">{n} Part {n}</a>' for n in range(1, 13))
PARTS = "".join(f'<h2 id="s{n}">{n} Part {n}</h2><p id="p{n}">About part {n}.</p>' for n in range(1, 13))
SOUND = f"""<html lang="en"><style>
@page {{ size: 90mm 80mm; margin: 20mm 10mm 20mm 12mm; @bottom-right {{ content: counter(page) }} }}
html, h2 {{ font: 9pt "Kingpost Sans" }} body, h2, p {{ margin: 0 }} h2 {{ break-after: avoid }}
nav a {{ display: block }} nav a::after {{ content: leader(".") target-counter(attr(href), page) }}
</style><nav>{ENTRIES}</nav>{PARTS}<p>See <a href="#t">Table 3.1</a>.</p>
<p class="caption" id="t" style="break-before: page">Table 3.1 Loads</p>
<table><thead><tr><th>Name</th><th>kN</th></tr></thead>{ROWS}</table><p id="end">Table 3.10 is the end.</p>"""


def row(n):
    return f"<tr><td>row {n}</td><td>{n * 7},5</td></tr>"


def styled(rule):
    return "</style>", rule + "</style>"


@cache
def sound():
    return write_pdf(SOUND)


def test_a_sound_document_has_no_defect():
    printed = ReadBack(SOUND, sound())
    assert "12part12" in printed.pages[1] and "12part12" not in printed.pages[0]  # the contents take two pages
    assert sum("namekn" in page for page in printed.pages) > 1  # and so does the table
    assert defects(SOUND, sound()) == []


@pytest.mark.parametrize(
    ("check", "change", "finding"),
    [
        ("contents", styled('nav a:last-child::after { content: " 2" }'), "'12 Part 12' is not on page 2"),
        ("contents", styled("nav a:last-child { display: none }"), "'12 Part 12' is not on page 0"),
        ("links", ('id="t"', ""), "'Table 3.1' leads nowhere"),
        ("links", ("<nav>", '<nav id="t">'), "'Table 3.1' leads to page 1, which does not hold"),
        ("bookmarks", styled("#s4 { bookmark-level: none }"), "'4 Part 4' has none"),
        ("bookmarks", styled('#s4 { bookmark-label: "5 Part 4" }'), "'5 Part 4' is not on page"),
        ("margins", styled("#end { margin-left: -1.5mm }"), "ink in the left margin"),
        ("margins", styled("#end { width: 69.5mm; border-bottom: 0.3pt solid }"), "ink in the right margin"),
        ("margins", styled("#t { position: relative; top: -3mm }"), "ink in the top margin"),
        ("margins", styled("#end { position: absolute; bottom: -3mm }"), "ink in the bottom margin"),
        ("margins", styled("#end { position: relative; left: 100mm }"), "text beyond the edge"),
        ("rows", (row(1), ""), "'row 17,5' is missing"),
        ("rows", (row(7), ""), "'row 749,5' is missing"),
        ("rows", (row(16), ""), "'row 16112,5' is missing"),
        ("rows", (row(9), row(9) * 2), "'row 1070,5' is missing or out of place"),
        ("rows", (row(16), row(16) * 2), "'row 16112,5' is printed twice"),
        ("rows", (row(3) + row(4), row(4) + row(3)), "'row 321,5' is missing or out of place"),
        ("language", (' lang="en"', ""), "the file states None"),
        ("headings", styled("#p5 { break-before: page }"), "'5 Part 5' ends page"),
        ("headings", styled("table { break-before: page }"), "'Table 3.1 Loads' ends page"),
    ],
)
def test_a_fault_of_layout_is_found(check, change, finding):
    findings = list(getattr(ReadBack(SOUND, write_pdf(SOUND.replace(*change))), check)())
    assert any(one.startswith(finding) for one in findings), findings


def test_a_reference_with_another_number_than_its_target_is_found():
    html = SOUND.replace('href="#t"', 'href="#end"')
    assert defects(html, write_pdf(html)) == ["links: 'Table 3.1' leads to something else (#end)"]


def test_a_foreign_font_and_a_link_without_destination_are_found():
    writer, changed = PdfWriter(io.BytesIO(sound())), io.BytesIO()
    font = next(iter(writer.pages[0]["/Resources"]["/Font"].values())).get_object()
    font[NameObject("/BaseFont")] = NameObject("/ABCDEF+DejaVu-Sans")
    writer.pages[0]["/Annots"][0].get_object()[NameObject("/Dest")] = TextStringObject("gone")
    writer.write(changed)
    found = set(defects(SOUND, changed.getvalue()))
    assert {"fonts: /ABCDEF+DejaVu-Sans is not our embedded font", "links: #gone has no destination"} <= found
