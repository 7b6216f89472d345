"""A report in two languages. The expected words and formulas are those of the reports in each language alone."""

import base64
import datetime
import re
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup

from kingpost.project.languages import LANGUAGES
from kingpost.project.text import Text
from kingpost.report.document import render_html
from kingpost.report.elements import parse, visible
from kingpost.report.figures.text import breadth, single_line, wrapped
from kingpost.report.fonts import missing_characters, text_width
from kingpost.report.pairs import figures_apart, paired
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording
from tests.joints.joints import forces, hanger, verified
from tests.models import downward, simple_beam, solved

BOTH = Wording("it+de")


def pair(first, second):
    return BOTH.side_by_side([first, second])


def printed(html):
    """With the second language in square brackets."""

    def text(node):
        if isinstance(node, str):
            return visible(node)
        inner = "".join(map(text, node.children))
        gap = " " if node.classes & {"line", "paragraph"} else ""
        return f"{gap}[{inner}]" if "second" in node.classes else inner

    return " ".join(text(parse(BOTH.finish(html))).split())


def drawings(html):
    return [base64.b64decode(data).decode() for data in re.findall(r'svg\+xml;base64,([^"]*)', html)]


def beam(folder):
    return solved(folder, simple_beam(5, [downward(60)]), project={"title": {"it": "Solaio", "de": "Decke"}})


def joint(folder):
    return verified(folder, hanger(forces(Vz=20)))


@pytest.mark.parametrize("calculated", [beam, joint])
def test_every_word_of_both_reports_is_there_and_each_calculation_once(tmp_path, calculated):
    def words(html):
        return set(re.findall(r"[^\W\d_]{4,}", visible(" ".join([html, *drawings(html)]).replace("<", " <"))))

    results = calculated(tmp_path)
    both, italian, german = (render_html(results, language) for language in ("it+de", "it", "de"))
    assert (words(italian) | words(german)) - words(both) == set()
    for once in (r'<span class="side">.*?</span> ', r'<td class="n">[\d,−]+</td>', r' id="[^"]*"', "<img "):
        assert re.findall(once, both) == re.findall(once, italian) != []
    assert missing_characters("".join([both, *drawings(both)])) == []
    assert '<html lang="it">' in both and "<span" not in both[: both.index("</head>")]


def test_paragraphs_are_whole_and_a_value_keeps_to_the_language_of_its_sentence():
    link = Markup('<a href="#t">{}</a>').format(BOTH("label.table", number="3.1"))
    html = f"<p>{pair('Vedi <ref>.', 'Siehe <ref>.')} {pair('Fine.', 'Ende.')}</p>".replace("<ref>", link)
    assert printed(html) == "Vedi Tabella 3.1. Fine. [Siehe Tabelle 3.1. Ende.]"
    assert 'class="second paragraph" lang="de"' in BOTH.finish(html)
    day, name = BOTH.date(datetime.date(2025, 3, 31)), BOTH.user(Text({"it": "Trave", "de": "Träger"}))
    caption = BOTH("label.table", number=f"{name}, {day}")
    assert printed(f"<th>{caption}</th>") == "Tabella Trave, 31 marzo 2025 [Tabelle Träger, 31. März 2025]"


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        ('<h2><span class="number">3.1</span> {0}</h2>', "3.1 Trave / [Träger]"),
        ('<th>{0}<span class="unit">mm</span></th>', "Trave [Träger]mm"),
        ("<td>η = 0,8 · {0}</td>", "η = 0,8 · Trave / [Träger]"),
        ("<td>{0}: 12 kN, {1}</td>", "Trave / [Träger]: 12 kN, Tabella / [Tabelle] 3.1"),
        ("<td>{0}<br><small>EN 1995</small></td>", "Trave [Träger]EN 1995"),
        ("<figcaption><b>{1}</b> {0}</figcaption>", "Tabella 3.1 Trave [Tabelle 3.1 Träger]"),
        ('<div lang="it"><p>{1}</p></div><div class="second"><p>{1}</p></div>', "Tabella 3.1[Tabelle 3.1]"),
        ("<title>{0}</title>", "Trave / Träger"),
    ],
)
def test_other_elements_are_compact(html, expected):
    assert printed(html.format(pair("Trave", "Träger"), BOTH("label.table", number="3.1"))) == expected


def test_attributes_and_styles_get_plain_text_and_equal_wordings_print_once():
    html = '<meta content="{0}"><style>p::after {{ content: "{0}" }}</style>'
    assert BOTH.finish(html.format(BOTH("page"))) == html.format("Pagina / Seite")
    assert BOTH("label.equation", number="3.1") == "(3.1)"


@pytest.mark.parametrize("languages", ["+".join(two) for two in permutations(LANGUAGES, 2)])
def test_any_two_languages_go_together(languages):
    both, (first, second) = Wording(languages), map(Wording, languages.split("+"))
    assert both.inline("summary") == f"{first('summary')} / {second('summary')}"
    assert (both.language, both.fixed(1.5, 1)) == (first.language, first.fixed(1.5, 1))


@given(*[st.lists(st.sampled_from(["<p>", "</p>", "&#xD800;", "\\uD801", "\ue000", "{", " "])).map("".join)] * 2)
def test_whatever_a_file_can_hold_stays_text(first, second):
    html = BOTH.finish(Markup("<p>{}</p>").format(BOTH.user(Text({"it": f"a{first}.", "de": f"b{second}."}))))
    assert visible(html) == visible(Markup("a{}.b{}.").format(first, second))


@given(*[st.lists(st.sampled_from(["12", "a", "<i>d</i>", '<a href="#3">b 3</a>', "="]), min_size=1).map(" ".join)] * 2)
def test_shared_figures_lose_nothing_and_divide_no_element(first, second):
    start, one, other, end = figures_apart(paired([first, second]))
    assert (start + one + end, start + other + end) == (first, second)
    assert all(part.count("<") == 2 * part.count("</") for part in (start, one, other, end))


def test_listings_measure_what_they_print():
    def listing(cell):
        return Table([Column(pair("Tipo", "Art"), numeric=False), Column("N")], [[cell, "1,0"], ["x", "2,0"]]).listing

    beside, plain = listing(pair("breve", "kurz")), listing("breve / kurz")
    assert (beside.lines, beside.columns) == (plain.lines, plain.columns)
    long = listing(pair("a" * 70, "b" * 70))
    assert [line.split() for line in long.lines[0].split("\n")] == [["a" * 70, "1,0"], ["b" * 70]]
    assert long.columns[0][2] == text_width("b" * 70)


def test_a_label_takes_a_line_for_each_language_before_it_is_cut():
    text = pair("Trave di colmo", "Firstpfette")
    wide, narrow = single_line(text, 60), single_line(text, 20)
    assert (wide.text, narrow.text, narrow.second) == ("Trave di colmo / Firstpfette", "Trave di colmo", "Firstpfette")
    assert breadth(narrow) <= 20 and narrow.half_size[1] > 1.9 * wide.half_size[1]
    assert [line.text for line in wrapped(text, 14)] == ["Trave di", "colmo", "Firstpfette"]
