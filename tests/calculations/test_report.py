"""Own calculations in the report."""

import re

import pytest

from kingpost.report.document import render_html
from tests.calculations.folders import BEAM, calculation, compiled, numbers
from tests.models import ROOT


def text_of(html):
    return " ".join(re.sub(r"<[^>]+>", "", html.partition("<body>")[2]).replace("&nbsp;", " ").split())


def test_prose_quotes_and_refers(tmp_path):
    (tmp_path / "c.md").write_text(
        "Q {{ c }} {{ c:sigma_d }} {{ c/k/own:σ_d }} [@section:c/chapter] [@verification:c/k/own] "
        "[@equation:c:sigma_d] [@equation:c/k/own:σ_d] [@equation:c/k/own:η]",
        "utf-8",
    )
    values = {"F": "12 kN", "sigma_d": {"value": "F / 100 cm2", "meaning": "<b>Pressure</b>"}}
    html = render_html(compiled(tmp_path, calculation(values, {"k": "sigma_d <= 2 MPa"}, prose="c.md")), "en")
    quoted = r"Q 0.60 1.2 MPa 1.2 MPa Section (\d+) Verification \1.1 \(\1.1\) \(\1.1\) \(\1.2\)"
    assert re.search(quoted, text_of(html))
    assert "formulas and limits in this chapter are the engineer’s own" in html
    # Beside its formula, and in the list of symbols.
    assert html.count("&lt;b&gt;Pressure&lt;/b&gt;") == 2


def test_every_verdict_is_printed_and_failures_come_first(tmp_path):
    values = {"M": "beam/1/bending:M_y,d", "M_2": "2 * M", "R": "beam/A:F_Z,max", "none": "sqrt(-1)"}
    values |= {"E": "materials.S275:E", "b": "sections.s:b", "L": "beam/1:L"}
    checks = {
        "good": "R <= 30 kN",
        "sign": "-R <= 1 kN",
        "lost": "M_2 <= 1 kNm",
        "nan": "none <= 1",
        "bad": "R <= 8 kN",
    }
    beam = BEAM.replace('"GL24h"', '"GL24h", excluded = "by others"')
    others = calculation({"a": "c:R"}, name="empty") + calculation({}, {"k": "2 <= 1"}, "out", excluded="Not built")
    text = text_of(render_html(compiled(tmp_path, beam, calculation(values, checks), others), "en"))
    places = [text.index(words) for words in ("η = 2.50", "has no check", "excluded: Not built")]
    assert places == sorted(places)
    assert all(words in text for words in ("demand is negative", "gives no number", "excluded or not verified"))
    assert "= nan" not in text


def test_an_unconfirmed_catalogue_value_stays_marked(tmp_path):
    material = next(
        one for one in compiled(tmp_path, calculation({})).project.materials.values() if "E" in one.unconfirmed
    )
    results = compiled(tmp_path, calculation({"E_1": f"materials.{material.name}:E"}, {"k": "E_1 >= 1 MPa"}))
    html = render_html(results, "en")
    assert "†" in html and re.search(rf"MPa</td><td>{material.name}</td>", html)


def test_the_longest_chain_of_formulas_is_printed(tmp_path):
    values = {"a0": 1} | {f"a{n + 1}": f"a{n}" for n in range(148)}
    assert "η = 0.50" in text_of(render_html(compiled(tmp_path, calculation(values, {"k": "a148 <= 2"})), "en"))


def test_the_example_against_a_hand_calculation(example):
    results = example("own-calculations")
    reaction = (1.35 * (5.4 + 0.16 * 0.44 * 420 * 9.81e-3) + 1.5 * 7.2) * 4.5 / 2 * 1e3
    masonry, footing = numbers(results, "masonry"), numbers(results, "footing")
    load = reaction + 1.35e3 * (18 * 0.38**2 * 2.5 + 24 * 0.8**2 * 0.5)
    assert masonry["σ_d"] == pytest.approx(reaction / (160 * 200))
    assert masonry["f_d"] == pytest.approx(0.8 * 0.55 * 15**0.7 * 5**0.3 / 2.5)
    assert footing["q_Ed"] == pytest.approx(load / (800 * (800 - 2 * 90 * reaction / load)))
    assert results.status == "pass"
    assert "It is not an envelope" in render_html(results, "en")


def test_the_first_calculation_in_the_docs_passes(tmp_path):
    shown = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "calculations.md").read_text("utf-8"), re.DOTALL)[1]
    assert [one.utilisation for one in compiled(tmp_path, shown).verifications] == [pytest.approx(0.75)]
