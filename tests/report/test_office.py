"""An office's logo, colour, stylesheet and templates, and what these cannot do."""

import pytest
from PIL import Image

from kingpost import ProjectError, limits
from kingpost.report.document import render_html
from kingpost.report.office import sandbox
from tests.calculations.folders import calculation, compiled
from tests.models import DESIGN_LOAD, downward, simple_beam, solved


def with_office(folder, files=None, **office):
    folder = folder / "project"
    folder.mkdir(exist_ok=True)
    for place in (folder, folder.parent):
        Image.new("RGBA", (8, 8), (255, 0, 0, 128)).save(place / "logo.png")
    for name, text in (files or {}).items():
        (folder / name).write_text(text, encoding="utf-8")
    project = {"title": "Barn <&>", "number": "24-7"}
    return solved(folder, simple_beam(6, [downward(5)]), combinations=DESIGN_LOAD, office=office, project=project)


def fault(folder, files=None, **office):
    with pytest.raises(ProjectError) as raised:
        with_office(folder, files, **office)
    (one,) = raised.value.diagnostics
    return f"{one.location}: {one.message}"


def test_the_cover_has_the_office_and_the_pages_its_colour_and_rules(tmp_path):
    css = 'h1 { background: url("logo.png") } h2::after { content: "</style><script>" }'
    results = with_office(tmp_path, {"a.css": css}, name="A & B", logo="logo.png", colour="#7A1F2B", stylesheet="a.css")
    html = render_html(results, "en")
    assert '<img class="logo" src="data:image/png;base64,' in html and "<b>A &amp; B</b>" in html
    assert "#1f4e79" not in html and "#7A1F2B" in html
    assert "background: #5b88b2" in html  # the bar of a pass
    assert "url(data:image/png;base64," in html
    assert html.count("</style>") == 1 and "<script" not in html


@pytest.mark.parametrize(
    ("css", "expected"),
    [
        ('\n@import "b.css";', "a.css:2: @import is not read"),
        ("p { background: url(../logo.png) }", "leads outside the project folder"),
        ('p { background: URL("http://127.0.0.1/a.png") }', "can only name a PNG or JPEG file"),
        ('p { background: image-set("../logo.png" 1x) }', "leads outside the project folder"),
        ("@font-face { font-family: a }", "@font-face is not available"),
        ("p {}\n}", "a.css:2: invalid CSS"),
        ("(" * 5000, "nested too deeply"),
    ],
)
def test_a_stylesheet_reaches_nothing_outside(tmp_path, css, expected):
    assert expected in fault(tmp_path, {"a.css": css}, stylesheet="a.css")


def test_transparency_and_a_pale_colour_are_warned_of(tmp_path):
    css = "p { color: #000 }\na { color: rgba(0, 0, 0, 0.5) }\nb { opacity: 0.5 }"
    results = with_office(tmp_path, {"a.css": css}, stylesheet="a.css", colour="#ffee00")
    assert sorted(str(one.location) for one in results.warnings)[:2] == ["a.css:2", "a.css:3"]
    assert any("hard to read" in one.message for one in results.warnings)


def test_faulty_keys_name_their_line(tmp_path):
    assert "expected a colour" in fault(tmp_path, colour="red; }")
    assert "leads outside" in fault(tmp_path, logo="../logo.png")
    assert "not a readable PNG or JPEG" in fault(tmp_path, {"a.png": "text"}, logo="a.png")


def test_templates_replace_the_cover_and_add_to_positions_and_the_end(tmp_path):
    files = {
        "cover.j2": '<img src="{{ office.logo }}"><p class="big">{{ labels.project_number }} {{ project.number }}: '
        '{{ project.title }}</p><script>x</script><h1 id="section-1" style="display:none">kept</h1><ref-0>',
        "position.j2": "<p>{{ position.id }} uses {{ position.utilisation }}</p>",
        "closing.j2": "{% for one in positions %}<p>{{ one.title }} {{ one.result }}</p>{% endfor %}",
    }
    results = with_office(tmp_path, files, logo="logo.png", templates={name[:-3]: name for name in files})
    html = render_html(results, "en")
    cover = html.partition('<section class="own-cover">')[2].partition("</section>")[0]
    assert cover.startswith('<img src="data:image/png') and cover.endswith(" 24-7: Barn &lt;&amp;&gt;</p>kept")
    utilisation = max(one.utilisation for one in results.verifications)
    assert f'</h1><div class="own-block"><p>f uses {utilisation:.2f}</p></div>' in html
    assert '<div class="own-block"><p>f passes</p>' in html
    assert '" data-logo>' in cover
    assert 'data-draft="Draft"' in html and "own stylesheet or templates" in html


@pytest.mark.parametrize("template", ["<p>Signed</p>", "<p>{{ verdict }}</p>"])
def test_a_closing_page_cannot_leave_out_a_failure(tmp_path, template):
    (tmp_path / "end.j2").write_text(template, encoding="utf-8")
    office = '[office]\ntemplates = { closing = "end.j2" }\n'
    html = render_html(compiled(tmp_path, office, calculation({}, {"k": "2 <= 1"})), "en")
    assert html.partition('<div class="own-block">')[2].count("does not satisfy all verifications") == 1


@pytest.mark.parametrize(
    ("template", "expected"),
    [
        ("\n{{ project.titel }}", "t.j2:2: 'dict object' has no attribute 'titel'"),
        ("\n\n{% if %}", "t.j2:3: Expected an expression"),
        ("{{ project.__class__.__mro__ }}", "unsafe"),
        ("{{ cycler.__init__.__globals__.os }}", "unsafe"),
        ("{{ results.project.folder }}", "'results' is undefined"),
        ('{% include "../logo.png" %}', "cannot include another file"),
        ('\n<img src="../logo.png">', 't.j2:2: "../logo.png" leads outside'),
        ("{% for a in range(99999) %}{% for b in range(99999) %}x{% endfor %}{% endfor %}", "writes more than"),
    ],
)
def test_a_template_sees_plain_data_and_nothing_else(tmp_path, template, expected):
    assert expected in fault(tmp_path, {"t.j2": template}, templates={"cover": "t.j2"})


def test_a_template_that_never_ends_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "TEMPLATE_SECONDS", 0.5)
    with pytest.raises(sandbox.TemplateFault, match="takes more than"):
        sandbox.render("{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}", [{}])
