"""LaTeX as HTML, and Markdown of any shape. What a formula should read is LaTeX's own meaning."""

import re
from contextlib import suppress
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost.project.text import Markdown
from kingpost.report.fonts import missing_characters
from kingpost.report.numbering import Numbering
from kingpost.report.prose import latex_symbols as symbols
from kingpost.report.prose.latex import typeset
from kingpost.report.prose.latex_boxes import Unsettable
from kingpost.report.prose.voice import Desk, Voice
from kingpost.report.prose.writer import _interleaved
from kingpost.report.wording import Wording


def reading(*pieces):
    html = re.sub(r'<span class="(over|under|radicand|row)[^>]*>', r"[\1]", str(typeset(pieces, display=False)))
    return re.sub(r"\s", " ", re.sub(r"</?(i|span)\b[^>]*>", "", html))


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"f_{m,d}^2\le-1,5\cdot\gamma_M", "f<sub>m,d</sub><sup>2</sup> ≤ −1,5 · γ<sub>M</sub>"),
        (r"\frac12+\sqrt[3]{x}", "[over]1[under]2 + <sup>3</sup>√[radicand]x"),
        (r"\max(1, 2{,}5)", "max(1, 2,5)"),
        (r"\left\{a\right. \text{ if a<b}", "{a if a&lt;b"),
        (r"e^{\frac{a+b}{2}}", "e<sup>((a+b)/2)</sup>"),
        (r"30^\circ + 5% + \hat x", "30° + 5% + x̂"),
        (r"a \\ b", "[row]a[row]b"),
    ],
)
def test_a_formula_reads_as_typed(latex, expected):
    assert reading(latex) == expected


def test_the_power_of_a_quoted_value_includes_its_unit():
    assert reading(r"\frac", "585 mm", "2 + ", "6 m", "^2") == "[over]585 mm[under]2 + (6 m)<sup>2</sup>"


@pytest.mark.parametrize(
    "latex",
    [
        *[r"\frac{a}", "{a", "a}", "a_1_2", r"\left(a", r"a\right)", r"\input{x}", "a & b", "∮", r"\begin{x}\end{x}"],
        *[r"\begin{cases}a", "{" * 500 + "}" * 500, r"\sqrt" * 300 + " x", r"\left(" * 300, "x" * 2001],
    ],
    ids=lambda latex: latex[:20],
)
def test_what_is_wrong_or_unknown_is_refused(latex):
    with pytest.raises(Unsettable):
        typeset([latex], display=True)


def test_every_command_is_in_the_typeface():
    tables = (symbols.LETTERS, symbols.SIGNS, symbols.LARGE, symbols.SPACES, symbols.ACCENTS, symbols.TYPED)
    assert missing_characters("".join(sign for table in tables for sign in table.values())) == []


LATEX = [f"\\{name}" for name in ("frac", "sqrt", "left", "right", "text", "hat", "begin", "verb", "\\", "(", "")]
LATEX += [r"\begin{cases}", r"\end{cases}", "{}", *"{}[]()_^&$%,<a1-"]


@settings(max_examples=100)
@given(st.lists(st.sampled_from([*LATEX, " "]), max_size=8).map("".join))
def test_any_latex_gives_sound_html_or_a_refusal(latex):
    with suppress(Unsettable):
        assert ElementTree.fromstring(f"<p>{typeset([latex], display=True)}</p>").tag == "p"


MARKDOWN = [*"$x*|\n", "$$", "[^a]", "{#l}", "<b>", "[@a]", "![a](b.png)", "```", "$$x$$", "\n\n", "# ", "- ", "> "]
MARKDOWN += ["    ", "[^a]: ", "Table: ", ": ", "\n|a|\n|-|\n", "\n===\n"]


@settings(max_examples=100)
@given(st.lists(st.sampled_from(MARKDOWN), max_size=12).map("".join))
def test_any_markdown_interleaves_with_itself_and_takes_each_number_once(tmp_path_factory, source):
    doc = Numbering(Wording("it+de"))
    doc.heading(1, "Chapter")
    desk = Desk(tmp_path_factory.getbasetemp(), doc, quotes=None)
    first, second = (Voice(desk, Markdown("a.md", source), one, Wording(one)) for one in ("it", "de"))
    second.follows = first
    html = _interleaved([first, second])
    anchors = re.findall(r' id="([^"]+)"', html)
    assert len(anchors) == len(set(anchors))
    assert not first.nested
    assert html.count("<b>") == html.count("</b>")
