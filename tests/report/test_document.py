import re

from kingpost.report.document import render_html
from tests.models import column, downward, member, simple_beam, solved


def text_of(html):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", "", html, flags=re.DOTALL).split())


def test_every_link_has_one_target_and_numbers_run_without_gaps(example):
    html = render_html(example("portal-frame"), "en")
    anchors = re.findall(r' id="([^"]+)"', html)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(anchors)
    for kind in ("table", "figure", "equation", "verification"):
        numbers = [int(anchor.rpartition(".")[2]) for anchor in anchors if anchor.startswith(f"{kind}-4.")]
        assert numbers == list(range(1, len(numbers) + 1)) != []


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
    assert html.count("&lt;script&gt;") == html.count("&lt;/script&gt; &lt;ref-0&gt; {x} ") > 12
    assert html.count("{x} $y$") == html.count("&lt;script&gt;") - 3  # a formula in the prose and its contents line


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
        return "Unconfirmed code values" in text, "Shear modulus, 5 % value G05460 MPaC24" in text

    assert (listed("EN"), listed("NTC2018")) == ((False, False), (True, True))


def test_a_check_without_an_action_is_listed_but_not_worked(tmp_path):
    html = render_html(solved(tmp_path, column(3, 20)), "en")
    worked = set(re.findall(r'<span class="place">f/1/(\w+)', html))
    assert (worked, "<td>Shear</td>" in html) == ({"buckling", "compression"}, True)
