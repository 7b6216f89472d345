import re

import pytest
from PIL import Image

from kingpost import ProjectError
from kingpost.report.document import render_html
from tests.models import DESIGN_LOAD, downward, member, simple_beam, solved


def text_of(html):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", "", html, flags=re.DOTALL).split())


def with_prose(folder, prose, **files):
    (folder / "text.md").write_text(prose, encoding="utf-8")
    frame = simple_beam(6, [downward(10)], parts=3)
    return solved(folder, frame, combinations=DESIGN_LOAD, prose={"description": files or "text.md"})


def test_prose_quotes_values_and_links_to_what_it_names(tmp_path):
    """q l² / 8 = 45 kNm."""
    prose = "M is {{ f/2/bending:M_y,d }} in {{ f:members }} members: [@figure:f/model], [@verification:f/3/shear], "
    html = render_html(
        with_prose(tmp_path, prose + "[@equation:f/3/shear:τ_z,d], [@table:cases], [@section:limits]."), "en"
    )
    pattern = r"M is 45 kNm in 3 members: Figure 4\.1, Verification 4\.\d+, \(4\.\d+\), Table 3\.1, Section 2\.5\."
    assert re.search(pattern, text_of(html))


def test_every_link_has_one_target_and_numbers_run_without_gaps(example):
    html = render_html(example("portal-frame"), "en")
    anchors = re.findall(r' id="([^"]+)"', html)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(anchors)
    for kind in ("table", "figure", "equation", "verification"):
        numbers = [int(anchor.rpartition(".")[2]) for anchor in anchors if anchor.startswith(f"{kind}-4.")]
        assert numbers == list(range(1, len(numbers) + 1)) != []


def test_all_faults_of_the_prose_are_reported_with_their_lines(tmp_path):
    prose = "Intro\n\nSee\n[@table:casse] and\n{{ f/9/bending }}.\n\n"
    prose += "- {{ f/2/bending:M_x }}\n- [a](#b) ![c](d.png)\n- {{ open"
    with pytest.raises(ProjectError) as raised:
        with_prose(tmp_path, prose)
    found = [(one.location.file, one.location.line) for one in raised.value.diagnostics]
    assert found == [("text.md", line) for line in (4, 5, 7, 8, 8, 9)]
    assert "did you mean [@table:cases]?" in str(raised.value)


def test_a_dangling_reference_is_found_in_a_language_that_is_not_built(tmp_path):
    (tmp_path / "de.md").write_text("[@figure:nichts]")
    with pytest.raises(ProjectError, match=r"de\.md:1: error"):
        with_prose(tmp_path, "fine", en="text.md", de="de.md")


def test_an_image_is_a_numbered_figure_and_cannot_come_from_outside(tmp_path):
    folder = tmp_path / "project"
    folder.mkdir()
    for place in (tmp_path, folder):
        Image.new("RGBA", (8, 8), (255, 0, 0, 128)).save(place / "site.png")
    html = render_html(with_prose(folder, "![The *site*](site.png)\n\nSee [@figure:site.png]."), "en")
    assert "Figure 2.1 The site See Figure 2.1." in text_of(html)
    with pytest.raises(ProjectError, match="outside the project folder"):
        with_prose(folder, "![x](../site.png)")


def test_users_text_stays_text(tmp_path):
    markup = '<script>"&</script> <ref-0> {x} $y$'
    (tmp_path / "text.md").write_text(f"# {markup}\n\n{markup}")
    frame = simple_beam(
        6, [{**downward(1), "title": markup}], rules={"title": markup, "deflection": {"excluded": markup}}
    )
    results = solved(
        tmp_path,
        {**frame, "title": markup, "prose": "text.md"},
        project={"title": markup, "client": markup, "author": markup, "number": markup},
        cases={"G": {"action": "permanent", "title": markup}},
    )
    html = render_html(results, "en")
    assert "<script" not in html
    assert html.count("&lt;script&gt;") == html.count("&lt;/script&gt; &lt;ref-0&gt; {x} $y$") > 12


def test_failures_and_gaps_come_first_in_the_summary(tmp_path):
    frame = simple_beam(6, [downward(60)])
    frame["nodes"]["2"] = "8 0 0 m"
    frame["members"].append(member("steel", 1, 2, "S235", "bar"))
    frame["loads"].append({"case": "G", "node": "2", "force": "0 0 -1 kN"})
    results = solved(tmp_path, frame, sections={"bar": {"shape": "round", "diameter": "60 mm"}})
    text = text_of(render_html(results, "en").partition("</nav>")[2])
    order = [
        "does not satisfy",
        "Failed or not verified",
        "fails: η",
        "not verified: steel is",
        "Governing verifications",
    ]
    assert sorted(order, key=text.index) == order


def test_unconfirmed_values_are_listed_only_where_they_are_used(tmp_path):
    def listed(code):
        text = text_of(render_html(solved(tmp_path, simple_beam(6, [downward(1)], material="C24"), code=code), "en"))
        return "Unconfirmed code values" in text, "Shear modulus, 5 % value460 MPaC24" in text

    assert (listed("EN"), listed("NTC2018")) == ((False, False), (True, True))
