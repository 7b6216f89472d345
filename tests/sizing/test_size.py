"""kingpost size. Each proposal is applied with git and compiled afresh; the beam's depths are closed forms."""

import re
import subprocess

import pytest
import xlsxwriter
from typer.testing import CliRunner

from kingpost import compile_project
from kingpost.cli import app
from kingpost.report.wording import Wording
from tests.history.issued import write_beams
from tests.load_path.buildings import CALM, TIMBER, building, layers, write
from tests.models import DESIGN_LOAD, downward, find, simple_beam, write_project

HELD = {"restraints": {"top": "continuous", "bottom": "continuous"}}
STRENGTH = HELD | {"deflection": {"excluded": "strength alone"}}
WEIGHT = {"G": {"action": "permanent", "self_weight": True}}
DEPTHS = "100x200..400/100 mm"
HEAD = ["id", "start", "end", "section", "material", "group"]
ROWS = [["1", "0", "1", "s", "GL30c", "g"], ["2", "1", "2", "s", "GL30c", "other"]]


def size(*arguments):
    return CliRunner().invoke(app, ["size", *map(str, arguments)], catch_exceptions=False)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def applied(folder, *arguments):
    """The results after git has applied the patch, which must be those that the command promised."""
    before = contents(folder)
    outcome = size(folder, *arguments, "--patch")
    assert contents(folder) == before
    subprocess.run(["git", "apply"], input=outcome.stdout_bytes, cwd=folder, check=True, capture_output=True)
    results = compile_project(folder)
    promised = re.findall(r"(\S+)  (\S+) +pass, proposed", outcome.stderr)
    assert promised
    for utilisation, name in promised:
        assert (Wording("en").utilisation(find(results, name).utilisation), find(results, name).status) == (
            utilisation,
            "pass",
        )
    assert outcome.exit_code == (results.status != "pass")
    return results, outcome.stderr


def depths(results, position="f"):
    return [one.section.h for one in results.project.frames[position].members.values()]


def beam(folder, members=None, kN_per_m=10, **options):
    """M = 20 kNm. With f_m,d = 0.6 k_h 30 / 1.25 and k_h = 1.1, a width of 100 mm needs a depth of 275 mm."""
    frame = simple_beam(4, [downward(kN_per_m)], parts=2, rules=STRENGTH)
    if members:
        frame["loads"].append(downward(kN_per_m) | {"group": "other"})
        frame |= {"members": members, "groups": {"g": STRENGTH, "other": STRENGTH}}
    return write_project(folder, frame, **{"size": "100 x 200 mm", "combinations": DESIGN_LOAD} | options)


def test_the_lightest_depth_is_that_of_the_closed_form(tmp_path):
    results, _ = applied(beam(tmp_path), "g", "--sections", "100x290,100x280,100x270,200x220 mm")
    assert depths(results) == [280, 280]


def test_the_edit_is_printed_with_file_line_and_both_texts(tmp_path):
    before = contents(beam(tmp_path))
    outcome = size(tmp_path, "f/g", "--sections", DEPTHS)
    line = (tmp_path / "project.toml").read_text().splitlines()[6]
    assert f"{tmp_path / 'project.toml'}:7:\n  - {line}\n  + {line.replace('200', '300')}\n" in outcome.stdout
    assert (outcome.exit_code, contents(tmp_path)) == (0, before)


def test_without_groups_and_list_the_failing_group_gets_another_depth(tmp_path):
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    assert depths(applied(beam(tmp_path / "in a repository"))[0]) == [280, 280]
    outcome = size(tmp_path / "in a repository", "--patch")
    assert (outcome.exit_code, outcome.stdout, "Name the groups to size: f/g" in outcome.stderr) == (0, "", True)


def test_self_weight_is_that_of_the_candidate(tmp_path):
    """At 280 mm the resistance is 20.3 kNm. The load gives 20.12, the old weight 0.17 more and the new one 0.24."""
    folder = beam(tmp_path, kN_per_m=10.06, cases=WEIGHT)
    assert depths(applied(folder, "g", "--sections", "100x280,100x290 mm")[0]) == [290, 290]


@pytest.mark.parametrize(("separator", "line_end", "mark"), [(",", "\n", ""), (";", "\r\n", "\ufeff")])
def test_a_shared_section_stays_for_the_others_whose_failure_is_told(tmp_path, separator, line_end, mark):
    table = mark + line_end.join(separator.join(row) for row in (HEAD, *ROWS))
    (beam(tmp_path, "m.csv") / "m.csv").write_bytes(table.encode())
    project = tmp_path / "project.toml"
    project.write_bytes(project.read_bytes().replace(b"\n", line_end.encode()))
    results, said = applied(tmp_path, "g", "--sections", DEPTHS)
    assert depths(results) == [300, 200]
    assert (tmp_path / "m.csv").read_bytes() == table.replace(f"1{separator}s", f"1{separator}100x300", 1).encode()
    assert re.search(r"with or without this edit:\n  f/2/bending fails at 1\.89", said)


def test_inline_members_get_a_named_section(tmp_path):
    deep = {"deep": {"shape": "rectangle", "size": "100 x 300 mm"}}
    folder = beam(tmp_path, [dict(zip(HEAD, row, strict=True)) for row in ROWS], sections=deep)
    results, _ = applied(folder, "g", "other", "--sections", "deep, 100x400 mm")
    assert [one.section.name for one in results.project.frames["f"].members.values()] == ["deep", "deep"]


def test_a_workbook_is_changed_by_hand(tmp_path):
    with xlsxwriter.Workbook(beam(tmp_path, "m.xlsx") / "m.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate((HEAD, *ROWS)):
            sheet.write_row(index, 0, row)
    assert 'write "100x300" in row 2' in size(tmp_path, "g", "--sections", DEPTHS).stdout
    refused = size(tmp_path, "g", "--sections", DEPTHS, "--patch")
    assert (refused.exit_code, refused.stdout) == (2, "")


def test_a_sheet_among_others_under_a_title(tmp_path):
    with xlsxwriter.Workbook(beam(tmp_path, "m.xlsx") / "m.xlsx") as book:
        book.add_worksheet("About").write("A3", "Hall")
        sheet = book.add_worksheet("Bars")
        sheet.merge_range("A1:C1", "Members")
        for index, row in enumerate((HEAD, *ROWS), 1):
            sheet.write_row(index, 0, row)
    assert 'write "100x300" in row 3 of the sheet "Bars"' in size(tmp_path, "g", "--sections", DEPTHS).stdout


def test_a_table_in_a_code_page_under_a_title(tmp_path):
    lines = ["sep=;", "Träger, Dach", *(";".join(map(str, row)) for row in (HEAD, *ROWS))]
    (beam(tmp_path, "m.csv") / "m.csv").write_bytes("\r\n".join(lines).encode("cp1252"))
    said = size(tmp_path, "g", "--sections", DEPTHS).stdout
    assert "m.csv:4:" in said and ";100x300;" in said


def on_posts(folder, post):
    girder = TIMBER | HELD | {"spans": "4 m", "bearing": "200 mm", "loads": [{"case": "G", "line": "0 0 -4 kN/m"}]}
    return write(
        folder,
        size="100 x 200 mm",
        sections={"post": {"shape": "rectangle", "size": post}},
        cases=WEIGHT,
        beams={"girder": girder},
        columns={"posts": TIMBER | {"section": "post", "height": "3 m", "takes": ["girder.A", "girder.B"]}},
    )


def test_a_beam_and_its_columns(tmp_path):
    results, _ = applied(on_posts(tmp_path, "60 x 60 mm"), "posts", "girder", "--sections", "100x100..400/150 mm")
    assert (results.status, depths(results, "girder"), depths(results, "posts")) == ("pass", [250], [100, 100])


def test_a_new_failure_below_is_told_and_is_the_last_resort(tmp_path):
    outcome = size(on_posts(tmp_path, "75 x 75 mm"), "girder", "--sections", "300x1200 mm")
    assert re.search(r"NEWLY failing.*\n  posts/./buckling fails at .*, before 0\.", outcome.stdout)
    assert (outcome.exit_code, "300 x 1200 mm" in outcome.stdout.splitlines()[-1]) == (1, True)


def test_a_lighter_section_that_overloads_a_neighbour_is_passed_over(tmp_path):
    """Two cantilevers share 12 kN by their stiffness. Each alone resists 10 kN at 2 m."""
    frame = simple_beam(4, [{"case": "G", "node": "1", "force": "0 0 -12 kN"}], parts=2, rules=HELD)
    frame["members"][1] |= {"group": "other", "release_start": ["My"]}
    frame |= {"supports": {0: "fixed", 2: "fixed"}, "groups": {"g": STRENGTH, "other": STRENGTH}}
    write_project(tmp_path, frame, size="100 x 280 mm", combinations=DESIGN_LOAD)
    results, said = applied(tmp_path, "g", "--sections", "100x140,100x200 mm")
    assert (depths(results), results.status, "rejected: f/2/bending fails" in said) == ([200, 280], "pass", True)


def test_a_truss(tmp_path):
    truss = {"kind": "collar", "span": "6 m", "pitch": "45 deg", "collar_height": "2 m", "materials": "C24"}
    truss |= {"sections": {"rafters": "s", "collar": "s"}, "groups": {"rafters": HELD}}
    truss |= {"loads": [{"case": "G", "group": "rafters", "line": "0 0 -2 kN/m"}]}
    write_project(tmp_path, truss, size="60 x 80 mm", combinations=DESIGN_LOAD)
    results, _ = applied(tmp_path, "rafters", "--sections", "60x100,60x200 mm")
    assert {one.group: one.section.h for one in results.project.frames["f"].members.values()} == {
        "rafters": 200,
        "collar": 80,
    }


def test_a_hall_is_generated_anew(tmp_path):
    hall = {
        "bays": 2,
        "arches": {"section": "arch", "material": "GL28h", "lamella": "20 mm"},
        "purlins": TIMBER | {"spacing": "3 m"},
        "braces": {"section": "rod", "material": "S275", "bays": [1]},
    }
    write(
        tmp_path,
        site=CALM,
        building=building("cylindrical", 10, 6, 0, rise="2 m"),
        sections={
            "arch": {"shape": "rectangle", "size": "200 x 600 mm"},
            "rod": {"shape": "round", "diameter": "2 cm"},
        },
        surfaces={"roof": layers(0.3, q_k="0 kN/m2", Q_k="0 kN"), "gables": layers(0)},
        arch_halls={"h": hall},
    )
    results, _ = applied(tmp_path, "h/arches", "--sections", "160x300 mm")
    assert {one.section.h for one in results.project.frames["h"].members.values() if "arches" in one.group} == {300}


def test_nothing_is_proposed_that_fails_or_is_not_verified(tmp_path):
    general = {"shape": "general", "A": "1 cm2", "Iy": "1e6 cm4", "Iz": "1e6 cm4", "J": "1e6 cm4"}
    outcome = size(beam(tmp_path, sections={"other": general}), "g", "--sections", "other, 100x220 mm", "--patch")
    assert (outcome.exit_code, outcome.stdout) == (1, "")
    assert all(words in outcome.stderr for words in ("is not verified", "FAIL", "No candidate passes for f/g"))


@pytest.mark.parametrize("content", ["# stock\n10x25 cm\n10x30 cm\n", "width_mm,depth_mm\n100,250\n100,300\n"])
def test_the_list_may_be_a_file(tmp_path, content):
    (beam(tmp_path) / "stock.csv").write_text(content)
    assert depths(applied(tmp_path, "g", "--sections", "stock.csv")[0]) == [300, 300]


@pytest.mark.parametrize(
    ("group", "sections", "words"),
    [
        ("f/gg", DEPTHS, 'did you mean "f/g"'),
        ("g", "100x300", "has no unit"),
        ("g", "100x300 kN", "--sections"),
        ("g", "100x300 m", "check the unit"),
        ("g", "100x400..200/20 mm", "smaller end"),
        ("g", "100x200..400/0 mm", "--sections"),
        ("g", "100x1..9000/1 mm", "more than 500"),
        ("g", "stock.csv", "does not exist"),
        ("g", "", "found 0"),
    ],
)
def test_wrong_arguments_exit_with_2(tmp_path, group, sections, words):
    outcome = size(beam(tmp_path), group, "--sections", sections)
    assert (outcome.exit_code, outcome.stdout, words in outcome.stderr) == (2, "", True)


def test_a_failure_that_no_size_helps_is_named(tmp_path):
    """The stress on a bearing does not depend on the depth; that in bending does."""
    frame = simple_beam(4, [downward(10)], rules=STRENGTH) | {"bearings": {"0": "10 mm"}}
    short = write_project(tmp_path / "short", frame, size="100 x 400 mm", combinations=DESIGN_LOAD)
    assert "at best: f/0/bearing fails" in size(short, "g", "--sections", "100x440 mm").stdout
    too_small = size(beam(tmp_path / "small"), "g", "--sections", "100x220 mm").stdout
    assert ("No candidate passes" in too_small, "at best" in too_small) == (True, False)


def test_a_group_without_a_name_is_listed_as_it_must_be_typed(tmp_path):
    folder = write_beams(tmp_path, floor=1)
    assert 'Name the groups to size: "floor/joist, C24"' in size(folder).stdout
    assert 'choose from "floor/joist, C24"' in size(folder, "xyz").stderr
    assert '"floor/joist, C24": joist' in size(folder, "floor/joist, C24", "--sections", "100x200 mm").stdout
