import datetime
import math
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from kingpost.project.diagnostics import ProjectError
from tests.project.folders import LOAD, MEMBERS, NODES, SUPPORTS, Folder

CSV = "id,x_m,y_m,z_m\nA,0,0,0\nB,0,0,4.125\nC,6.5,0,4\nD,6,0,0\n"
POSITIONS = {"A": (0, 0, 0), "B": (0, 0, 4125), "C": (6500, 0, 4000), "D": (6000, 0, 0)}
EUROPEAN = CSV.replace(",", ";").replace(".", ",")
reusing_the_folder = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


def with_nodes(folder, content, name="nodes.csv"):
    return folder.change(NODES, f'nodes = "{name}"').file(name, content)


def positions(folder):
    return {name: node.position for name, node in folder.frame().nodes.items()}


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        CSV.encode("utf-8-sig"),
        CSV.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        EUROPEAN,
        CSV.replace("6.5", "6.50").replace("\n", ",\n"),
        CSV.replace("6.5", '"6,5"').replace("4.125", '"4,125"'),
        "\n,,,\n" + CSV.replace("\n", "\n\n").replace(",", " , ").upper(),
        'ID,X [mm],y (cm),z,Note\nA,0,0,0 m,"a,\nb"\nB,0,0,4125 mm,\nC,6500 mm,0,4 m,\nD,6000,0,0 m,\n',
    ],
)
def test_saved_forms_read_alike(folder, content):
    assert positions(with_nodes(folder, content)) == POSITIONS


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("", 1, "empty"),
        ("Nodes of the hall\n" + CSV, 1, "the first row must name the columns"),
        (CSV.replace("x_m", "x"), 1, 'such as "x [m]"'),
        (CSV.replace("x_m", "x_kN"), 1, "a length is wanted"),
        (CSV.replace("x_m", "xx_m"), 1, 'unknown column "xx_m"; did you mean "x"?'),
        (CSV.replace("z_m", "z_m,z_mm"), 1, "a second time"),
        (CSV.replace("z_m", "note"), 1, 'missing column "z"'),
        (CSV.replace("6.5", "6,5"), 4, "the row has 5 cells"),
        (CSV.replace("6.5,", ""), 4, "the row has 3 cells"),
        (CSV.replace("6.5", ""), 4, 'missing key "x"'),
        (CSV.replace("6.5", "6.5 mm"), 4, "but its column in"),
        (CSV.replace("6.5", '"6.5'), 4, "quote"),
        (CSV.replace("4.125", '"4,125"'), 3, "ambiguous"),
        (CSV.replace("6.5", "6").replace("z_m", "z_mm"), 3, "ambiguous"),
        (EUROPEAN.replace("6,5", "6"), 3, "ambiguous"),
        (EUROPEAN.replace("4,125", "4.125"), 3, "ambiguous"),
        (CSV + "\nA,1,0,1\n", 7, 'duplicate node "A", first at nodes.csv:2'),
        (CSV.replace("D", "Ä").encode("cp1252"), 5, "UTF-8"),
        (CSV.encode("utf-16-le"), 1, "UTF-8"),
    ],
)
def test_one_mistake_gives_one_error(folder, content, line, words):
    with_nodes(folder, content).refuses(f"nodes.csv:{line}", words)


def test_rows_are_the_same_items_as_in_toml(folder):
    folder.change(MEMBERS, 'members = "m.csv"\npanels = "p.csv"').change(SUPPORTS, 'supports = "s.csv"')
    folder.change(LOAD, f'{LOAD}, "l.csv"')
    folder.file(
        "m.csv", "id,start,end,section,material,rotation_deg,Release End\n1,A,B,post,C24,,\n2,B,C,post,C24,90,My+Mz"
    )
    folder.file("p.csv", 'id,nodes,material,thickness [mm]\np,"A, B; C D",model,22')
    folder.file("s.csv", "node,hold,k_uz [kN/m],k_ry_kNm_per_rad\nA,pinned,,2\nD,ux uy,500,")
    folder.file(
        "l.csv", "case;member;line [kN/m];line_end_kN_per_m;projected\nG;1 2;0 0 -1,5;0 0 -2;\nS;2;0 0 -1;;TRUE"
    )
    frame = folder.frame()
    assert (frame.members["2"].rotation, frame.members["2"].release_end) == (math.pi / 2, {"My", "Mz"})
    assert (frame.panels["p"].nodes, frame.panels["p"].thickness) == (tuple("ABCD"), 22)
    assert (frame.supports["A"].held, frame.supports["A"].springs) == ({"ux", "uy", "uz"}, {"ry": 2e6})
    _, trapezoid, snow = frame.loads
    assert (trapezoid.members, trapezoid.line, trapezoid.line_end) == (("1", "2"), (0, 0, -1.5), (0, 0, -2))
    assert (snow.projected, str(snow.location)) == (True, "l.csv:3")
    folder.change('"l.csv"', '"l.csv", "./l.csv"').refuses(24, "already listed")


def with_workbook(folder, change=lambda book, sheet: None):
    with xlsxwriter.Workbook(folder.path / "m.xlsx", {"default_date_format": "d.m.yy"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row("B2", ["id", "start", "end", "section", "material", "rotation [deg]"])
        sheet.write_row("B3", [12, "A", "B", "post", "C24", 1.125])
        sheet.write_row("B5", [2, "C", "D", "post", "C24"])
        change(book, sheet)
    return folder.change(MEMBERS, 'members = "m.xlsx"').change(f"{LOAD},", "")


def test_reads_a_workbook(folder):
    members = with_workbook(folder).frame().members
    assert members["12"].rotation == pytest.approx(math.radians(1.125))
    assert str(members["2"].location) == "m.xlsx:5"


@pytest.mark.parametrize(
    ("change", "line", "words"),
    [
        (lambda book, sheet: sheet.write_formula("G5", "=1/0", None, "#DIV/0!"), 5, "#DIV/0!"),
        (lambda book, sheet: sheet.write_formula("G5", "=45*2"), 5, "never calculated"),
        (lambda book, sheet: sheet.write("G5", datetime.date(2025, 5, 1)), 5, "date"),
        (lambda book, sheet: sheet.write("B5", 1.1), 5, "format it as text"),
        (lambda book, sheet: sheet.write("J5", 1), 5, "has no name"),
        (lambda book, sheet: sheet.write("XFD900000", 1), 900000, "limit"),
        (lambda book, sheet: sheet.merge_range("G3:G5", 90), 3, "merged"),
        (lambda book, sheet: book.add_worksheet().write("A1", "id"), 1, "several sheets"),
    ],
)
def test_refuses_cells_that_would_be_misread(folder, change, line, words):
    with_workbook(folder, change).refuses(f"m.xlsx:{line}", words)


def test_refuses_what_is_no_workbook(folder):
    with_nodes(folder, CSV, "nodes.xlsx").refuses("nodes.xlsx:1", "not a readable XLSX")


@reusing_the_folder
@given(st.integers(1, 10**6), st.sampled_from(";\t"), st.sampled_from(".,"), st.sampled_from(["utf-8", "utf-16"]))
def test_numbers_survive_any_dialect(tmp_path, height, delimiter, mark, encoding):
    text = CSV.replace("4.125", f"{height / 1000:.3f}").replace(",", delimiter).replace(".", mark)
    assert positions(with_nodes(Folder(tmp_path), text.encode(encoding)))["B"] == (0, 0, height)


@reusing_the_folder
@given(st.integers(0, len(CSV)), st.binary() | st.text(',;\t\n"[]_m0.').map(str.encode))
def test_any_content_gives_a_project_or_errors(tmp_path, place, noise):
    with suppress(ProjectError):
        with_nodes(Folder(tmp_path), CSV.encode()[:place] + noise + CSV.encode()[place:]).read()
