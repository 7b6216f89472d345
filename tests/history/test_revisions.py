"""Expected utilisations are the closed form 1.35 q l² / 8 over W f_m,d."""

import shutil
import tomllib

import pytest

from kingpost import compile_project
from kingpost.history.revisions import edition_of
from kingpost.project.wording import letters
from tests.history.issued import chapters, issue, outlines, run, write_beams
from tests.models import ROOT

RESISTANCE = 100 * 240**2 / 6 * 0.6 * 24 / 1.3


def bending(load):
    return 1.35 * load * 4000**2 / 8 / RESISTANCE


@pytest.fixture
def issued(tmp_path):
    assert issue(write_beams(tmp_path, left=1, right=1)).exit_code == 0
    return tmp_path


def test_the_report_and_its_supplement_show_what_changed(issued):
    write_beams(issued, left=1, right=1.5)
    assert issue(issued, 'Heavier <b>"tiles"</b>', "--checked", "x\\y").exit_code == 0
    assert run("build", issued, "--format", "html", "--supplement").exit_code == 0
    report, supplement = ((issued / "build" / f"{one}.en.html").read_text("utf-8") for one in ("report", "supplement"))
    for html in (report, supplement):
        assert "<td>Heavier &lt;b&gt;&#34;tiles&#34;&lt;/b&gt;</td><td></td><td>x\\y</td>" in html
        assert f'right/1/bending</td><td class="n">{bending(1):.3f}</td><td class="n">{bending(1.5):.3f}</td>' in html
        assert html.count("changed since revision A") == 1
        assert "Rev. B · Kingpost" in html and "not yet issued" not in html
    assert set(chapters(report)) - set(chapters(supplement)) == {"4 Pos. 1: left", "7 Quantity of timber"}
    assert "5 Pos. 2: right" in chapters(supplement)
    assert 'id="section-A.1"' in report and 'id="section-A.1"' not in supplement


@pytest.mark.parametrize("place", ["left/chapter", "left/loads", "quantities", "foundations/left", "equilibrium"])
def test_a_changed_chapter_of_the_engineer_is_in_the_supplement_wherever_it_stands(tmp_path, place):
    source = write_beams(tmp_path, left=1, right=1) / "project.toml"
    source.write_text(source.read_text("utf-8") + f'[chapters.soil]\nfile = "soil.md"\ninside = "{place}"\n', "utf-8")
    (tmp_path / "soil.md").write_text("# Soil\n\nGravel.\n")
    issue(tmp_path)
    (tmp_path / "soil.md").write_text("# Soil\n\nSoft clay.\n")
    supplement = outlines(tmp_path)[1]
    assert "Soft clay." in supplement and not any("Pos. 2" in one for one in chapters(supplement))


def test_the_position_plan_follows_a_changed_position(tmp_path):
    source = write_beams(tmp_path, left=1, right=1) / "project.toml"
    source.write_text(source.read_text("utf-8") + '[report]\noutline = "statik"\n', "utf-8")
    issue(tmp_path)
    source.write_text(source.read_text("utf-8").replace("C24", "C30", 1), "utf-8")
    assert "3 Position plan" in chapters(outlines(tmp_path)[1])


def test_a_change_after_an_issue_is_marked_as_not_issued(issued):
    report, _ = outlines(write_beams(issued, left=1, right=9))
    assert "Changed since revision A, and not yet issued." in report
    assert 'data-stamp="not issued · ' in report and "kingpost-revision" not in report


def test_positions_keep_their_numbers_when_others_come_and_go(issued):
    report, supplement = outlines(write_beams(issued, added=1, right=1))
    assert [one for one in chapters(report) if "Pos." in one] == ["5 Pos. 2: right", "6 Pos. 3: added"]
    assert [one for one in chapters(supplement) if "Pos." in one] == ["6 Pos. 3: added"]
    issue(issued)
    numbers = edition_of(compile_project(write_beams(issued, last=1, left=1, right=1))).numbers
    assert numbers == {"left": 1, "right": 2, "last": 4}


def test_issuing_keeps_what_the_engineer_wrote_in_the_index(issued):
    index = issued / "revisions" / "revisions.toml"
    edited = index.read_text("utf-8").replace('"Permit"', '{ en = "Permit", de = "Bauantrag" }  # mine')
    index.write_text(edited, "utf-8")
    outcome = issue(write_beams(issued, left=9, right=1))
    assert (outcome.exit_code, "although not everything is verified" in outcome.stdout) == (1, True)
    assert index.read_text("utf-8").startswith(edited)
    assert list(tomllib.loads(index.read_text("utf-8"))) == ["format", "A", "B"]


@pytest.mark.parametrize(
    ("load", "options", "message"),
    [
        (1, [], "nothing has changed since revision A"),
        (2, ["--date", "2025-01-01"], "before that of revision A"),
        (2, ["--date", "31.3.2025"], "expected a date"),
        (2, ["--reason", " "], "expected some words"),
    ],
)
def test_a_wrong_issue_records_nothing(issued, load, options, message):
    outcome = issue(write_beams(issued, left=load, right=1), "Again", *options)
    assert (outcome.exit_code, message in outcome.stderr) == (2, True)
    assert sorted(one.name for one in (issued / "revisions").iterdir()) == ["A.json", "revisions.toml"]


def test_a_snapshot_that_the_index_has_lost_is_not_overwritten(issued):
    before = (issued / "revisions" / "A.json").read_bytes()
    (issued / "revisions" / "revisions.toml").unlink()
    assert issue(write_beams(issued, left=2)).exit_code == 2
    assert (issued / "revisions" / "A.json").read_bytes() == before


@pytest.mark.parametrize(
    ("file", "content", "message"),
    [
        ("A.json", "{", "A.json:1: error: revision A cannot be read"),
        ("revisions.toml", "format = 2", "revisions.toml:1: error: expected format = 1"),
        ("revisions.toml", "format = 1\n[B]", "revisions.toml:2: error: expected revision A"),
    ],
)
def test_a_damaged_record_is_an_error_with_its_place(issued, file, content, message):
    (issued / "revisions" / file).write_text(content)
    outcome = run("build", issued, "--format", "html")
    assert (outcome.exit_code, message in outcome.stderr) == (2, True)


def test_there_is_no_supplement_without_changes(issued):
    outcome = run("build", issued, "--supplement")
    assert (outcome.exit_code, "no changes since" in outcome.stderr) == (2, True)


def test_revisions_are_named_like_the_columns_of_a_spreadsheet():
    assert [letters(number) for number in (1, 26, 27, 52, 53)] == ["A", "Z", "AA", "AZ", "BA"]


def test_released_revisions_are_still_what_their_folder_gives(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "released" / "format-1-revisions", tmp_path / "copy")
    edition = edition_of(compile_project(folder))
    assert (edition.issued.name, edition.base.name) == ("B", "A")
    assert edition.changes.positions == {"right": "changed", "middle": "added"}
    assert edition.numbers == {"left": 1, "right": 2, "middle": 3}
