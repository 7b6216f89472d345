"""The PDF with the shortcuts, against the one that WeasyPrint writes without them."""

import contextlib
import ctypes
import io

import numpy as np
import pypdf
import pypdfium2
import pytest
from scipy.ndimage import minimum_filter
from scipy.spatial import KDTree

from kingpost.report.pdf import write_pdf

HYPHENS = (0x2, 0x2010, 0xFFFE)  # PDFium marks one that it takes for the end of a line
FRACTION = '<span class="frac"><span class="over">a<sub>1</sub></span><span class="under">2 · b</span></span>'
SIDES = f'<span class="side">= <span class="tall">(</span>{FRACTION}<sup>2</sup></span> ' * 12
UNUSUAL = (
    '<p style="width: 20mm; overflow: hidden; white-space: nowrap; text-overflow: ellipsis">Cut short by the box'
    '<p style="width: 30mm; text-align: justify">Cut short by the box and spread over <u>the</u> lines'
    '<div style="display: flex"><p>One</p><p style="flex: 1">Two</p></div><p>One</p>'
    '<div style="padding: 9mm"><p style="padding: inherit">One</div><div><p style="padding: inherit">One</div>'
    '<div style="--gap: 9mm"><p style="margin-left: var(--gap)">One</div>'
    '<p>One<span style="float: footnote">Foot</span> Two<span style="float: footnote">Foot</span>'
    '<div style="float: left; width: 30mm">Beside</div><p>a float <b> and  spaces </b> <i></i> </p>'
    '<p>One <br> two<br><small>three</small><p>Four<br><br>five<br><p>Six<br style="font-size: 30pt">seven'
    '<p style="letter-spacing: 2px">Spaced<p style="text-indent: 9mm">Indented<p style="direction: rtl">Right'
    '<p style="text-transform: uppercase">Capitals <span style="visibility: hidden">hidden</span> e\u0328\u0301'
    '<p>A <span style="border: 2px solid red; padding: 3px; margin: 4px">frame</span> and <code>a ground</code>'
    '<p class="initial">Initial</p><style>.initial::first-letter { font-size: 20pt }</style>'
    '<p style="color: #b3261e">Red <span style="vertical-align: middle; font-size: 20pt">middle</span>'
    '<table style="width: 1mm"><tr><td>a well-known ratio a/b (c ; d)<td style="border-bottom: 2px dashed">x</table>'
    '<table style="border-collapse: collapse"><tr><td style="border-bottom: 3px solid">One<td>Two</table>'
    f'<p style="width: 60mm; text-align: right">{SIDES}<p style="width: 12mm">{SIDES}'
    f'<p style="width: 20mm; break-before: page; padding-top: 200mm">{SIDES}'
)


@pytest.fixture(scope="module")
def both(rendered):
    html = rendered("portal-frame", "it+de").replace("</body>", UNUSUAL)
    quick = write_pdf(html)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("kingpost.report.pdf_shortcuts.shortcuts", contextlib.nullcontext)
        return quick, write_pdf(html)


def page_pairs(both):
    return enumerate(zip(*map(pypdfium2.PdfDocument, both), strict=True), start=1)


def glyphs(page):
    """Each one's character, origin, corners and colour."""
    text, found = page.get_textpage(), []
    x, y, colour = ctypes.c_double(), ctypes.c_double(), [ctypes.c_uint() for _ in "rgba"]
    for index in range(text.count_chars()):
        character = pypdfium2.raw.FPDFText_GetUnicode(text, index)
        if not chr(character).isspace():
            character = ord("-") if character in HYPHENS else character
            pypdfium2.raw.FPDFText_GetCharOrigin(text, index, x, y)
            pypdfium2.raw.FPDFText_GetFillColor(text, index, *colour)
            found.append([character, x.value, y.value, *text.get_charbox(index), *(one.value for one in colour)])
    return np.array(found)


def test_every_glyph_is_the_same_and_in_its_place(both):
    for number, pages in page_pairs(both):
        quick, plain = map(glyphs, pages)
        assert len(quick) == len(plain), number
        moved = KDTree(quick).query(plain, p=np.inf)[0] > 0.01  # points
        assert "".join(chr(int(one)) for one in plain[moved, 0]) == "", number


def test_no_ink_is_added_or_lost(both):
    """To a pixel, because a viewer snaps a thin rectangle to its grid."""
    for number, pages in page_pairs(both):
        quick, plain = (page.render(1.5, grayscale=True).to_numpy() for page in pages)
        for one, other in ((quick, plain), (plain, quick)):
            assert not np.any((one < 215) & (minimum_filter(other, 3) == 255)), number


def test_links_and_anchors_are_the_same(both):
    def places(content):
        reader = pypdf.PdfReader(io.BytesIO(content))
        links = [one.get_object() for page in reader.pages for one in page.get("/Annots", [])]
        anchors = reader.named_destinations
        numbers = [x for one in links for x in one["/Rect"]] + [one.top for one in anchors.values()]
        return [one.get("/Dest") for one in links], list(anchors), [float(x) for x in numbers]

    quick, plain = map(places, both)
    assert quick[0] and quick[:2] == plain[:2]
    assert quick[2] == pytest.approx(plain[2], abs=0.01)
