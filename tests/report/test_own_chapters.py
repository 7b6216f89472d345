"""Where the engineer's own chapters stand."""

import re

import pytest

from kingpost import ProjectError
from kingpost.report.document import Document, render_html
from tests.report.prose import text_of, with_files


def with_chapters(folder, text="Text", **places):
    chapters = {name: {"file": "a.md", "title": f"own-{name}", **place} for name, place in places.items()}
    return with_files(folder, {"a.md": text}, chapters=chapters)


def test_chapters_stand_at_their_places_and_levels(tmp_path):
    results = with_chapters(
        tmp_path,
        "See [@section:plain]",
        chained={"after": "first"},
        first={"after": "summary"},
        second={"after": "section:summary"},
        within={"inside": "first"},
        ahead={"before": "codes"},
        plain={},
        appended={"annex": True},
        listed={"inside": "annex"},
        last={"before": "annex"},
        deep={"inside": "software"},
    )
    html = render_html(results, "en").partition("</nav>")[2]
    headings = [text_of(one).split(" ", 1) for one in re.findall(r"<h\d id=.*?</h\d>", html)]
    numbers = {title.removeprefix("own-"): number for number, title in headings}
    assert [numbers[name] for name in ("first", "within", "chained", "second", "ahead")] == [
        "2",
        "2.1",
        "3",
        "4",
        "5.1",
    ]
    assert numbers["deep"] == f"{int(numbers['plain']) + 1}.1.1"
    assert [title for _, title in headings[-2:]] == ["own-listed", "own-appended"]
    assert (numbers["listed"][:2], numbers["appended"]) == ("A.", "B")
    assert headings[[number for number, _ in headings].index("A") - 1][1] == "own-last"
    assert text_of(html).count(f"See Section {numbers['plain']}") == 10


def test_the_first_heading_is_the_title(tmp_path):
    chapters = {"soil": {"file": "a.md", "after": "summary"}, "b": {"file": "b.md", "after": "deep"}}
    results = with_files(tmp_path, {"a.md": "# Soil\n## Clay {#deep}\n## Sand", "b.md": "# Tests"}, chapters=chapters)
    assert "2Soil 2.1Clay 2.2Tests 2.3Sand" in text_of(render_html(results, "en"))
    with pytest.raises(ProjectError, match=r"b\.md:1: error: the chapter 'b' has no title"):
        with_files(tmp_path, {"b.md": "Only text"}, chapters=chapters)


@pytest.mark.parametrize(
    ("places", "message"),
    [
        ({"a": {"after": "materails"}, "b": {"after": "a"}}, "no section 'materails'; did you mean \"materials\""),
        ({"a": {"after": "b"}, "b": {"inside": "a"}}, "cycle: a -> b -> a"),
        ({"a": {"after": "closing"}}, "no section 'closing'; only the outline statik has it"),
        ({"a": {"after": "a"}}, "placed by its own name"),
        ({"a": {"after": "basis", "annex": True}}, "a chapter has one place"),
        ({"symbols": {}}, "has a 'section:symbols' of its own"),
        ({"basis": {}}, "has a 'section:basis' of its own"),
    ],
)
def test_a_wrong_place_or_name_is_one_error_at_its_line(tmp_path, places, message):
    with pytest.raises(ProjectError) as raised:
        with_chapters(tmp_path, **places)
    (error,) = raised.value.diagnostics
    assert message in error.message
    assert '"a.md"' in (tmp_path / "project.toml").read_text("utf-8").splitlines()[error.location.line - 1]


def test_a_chapter_cannot_stand_at_its_own_heading(tmp_path):
    with pytest.raises(ProjectError, match="the section 'clay' lies in this chapter"):
        with_chapters(tmp_path, "## Clay {#clay}", soil={"inside": "clay"})


def test_the_materials_report_holds_no_own_chapter(tmp_path):
    results = with_chapters(tmp_path, soil={"after": "materials"})
    chapters = Document(results, "it", results.project.presentation, "materials").chapters
    assert chapters
    assert not any("own-soil" in chapter.html for chapter in chapters)
