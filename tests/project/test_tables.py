import math
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from kingpost.project.diagnostics import Location, ProjectError
from kingpost.project.entry import Entry
from kingpost.project.reading import Reading
from kingpost.project.schema.actions import LoadSpec
from kingpost.project.schema.joint import ForcesSpec
from kingpost.project.schema.openings import NotchSpec
from kingpost.project.schema.surfaces import LayerSpec
from kingpost.project.tables.rows import read_table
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
        CSV.encode("utf-16-le"),
        CSV.encode("utf-16-be"),
        CSV.replace("\n", "\r") + "\x1a",
        EUROPEAN,
        "sep=|\n" + EUROPEAN.replace(";", "|"),
        '"Hall A" nodes, as built, rev. 2\nDate;2025-03-31\n\n' + EUROPEAN,
        EUROPEAN.replace("id;x_m;y_m;z_m", "Node;X;Y;Z\nText;[m];m;(m)"),
        EUROPEAN.replace("id;x_m;y_m;z_m", 'No.;x/m;Y in m;"z\n[m]"'),
        EUROPEAN.replace("\nC", "\n\ufeffid;x_m;y_m;z_m\nC"),
        EUROPEAN.replace("\n", ";\n").replace("z_m;", "z_m"),
        EUROPEAN.replace("z_m", "z_m;;"),
        EUROPEAN.replace("\n", ";ok\n").replace("z_m;ok", "z_m;Megjegyzés"),
        EUROPEAN.replace("x_m", "x_mm").replace("6,5", "6\u00a0500").replace("D;6", "D;6.000,0"),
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
        (CSV.partition("\n")[2], 1, "no row names the columns"),
        ("E,1,0,1\n" + CSV, 1, "the header follows in line 2"),
        (CSV.replace("\n", "\n,mm,m,m\n", 1), 1, 'its header says "m", but the row of units "mm"'),
        (CSV + "Total,12.5,,\n", 6, "a sum of the others"),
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
        (CSV.replace("D", "Ä").encode() + "Ö,1,1,1".encode("cp1252"), 6, "mixes encodings"),
        (CSV.replace("D", "\0"), 5, "NUL"),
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


def test_words_and_flags_as_a_spreadsheet_has_them(folder):
    folder.change(MEMBERS, 'members = "m.tsv"').change(SUPPORTS, 'supports = "s.txt"').change(LOAD, '"l.csv"')
    members = "ID,Start,End,Section,Material,Kind,Release-End,Excluded\n"
    members += "1.0,A,B,post,GL 24 h,Tension only,-,no\n2.0,B,C,post,c24,BEAM,MY,-\n"
    folder.file("m.tsv", members.replace(",", "\t")).file("s.txt", "Supports,of the hall\nnode,hold\nA,Fixed")
    frame = folder.file("l.csv", "case;member;line [kN/m];projected\nS;2;0 0 -1;WAHR").frame()
    tie, beam = frame.members.values()
    assert (tie.kind, tie.material.name, beam.release_end) == ("tension_only", "GL24h", {"My"})
    assert (tie.excluded, beam.excluded, len(frame.supports["A"].held)) == (None, None, 6)
    assert (frame.loads[0].members, frame.loads[0].projected) == (("2.0",), True)


def read(tmp_path, model, text):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    reading = Reading(tmp_path)
    entries = read_table(reading, Entry("t.csv", {(): Location("project.toml")}), model).entries
    rows = [reading.validate(model, entry) for entry in entries]
    return rows, "\n".join(map(str, reading.diagnostics("error") + reading.diagnostics("warning")))


@pytest.mark.parametrize(
    ("model", "text", "said"),
    [
        (ForcesSpec, "duration;N_kN;Vz_kN\nshort;5;", 't.csv:2: warning: the empty cell of "Vz" is read as zero'),
        (ForcesSpec, "duration;N_kN;Vz_kN\nshort;-;", "t.csv:2: error: the row has no force"),
        (ForcesSpec, "duration;N_kN;Vz_kN\nshort;5", "t.csv:2: error: the row has 2 cells"),
        (ForcesSpec, "id;duration\na;short", "t.csv:1: error: no column gives a force"),
        (ForcesSpec, "duration,N_kN,Vz_kN\nshort,5,5,", "t.csv:2: error: the row has 4 cells"),
        (LoadSpec, "case;line [kN/m];member;to_m\nG;0 0 -1;1;2;", "t.csv:2: error: the row has 5 cells"),
        (ForcesSpec, "duration,N_kN\nshort,1.250", 't.csv:2: warning: "1.250" is ambiguous'),
        (ForcesSpec, "duration;N_kN\nshort;1.250", 't.csv:2: error: N: "1.250" is ambiguous'),
        (LayerSpec, "name,weight [kN/m2]\nTiles,0.5\nBoards,0.2\nSumme,0.7", "t.csv:4: warning: this row looks like"),
        (LoadSpec, "case;node;force_kN\nG;A;0 0 -1\ncase;member;title;line [kN/m]\nG;1;;0 0 -1", "t.csv:3: error"),
    ],
)
def test_no_load_changes_in_silence(tmp_path, model, text, said):
    assert read(tmp_path, model, text)[1].startswith(said)


def test_a_plain_number_in_a_cell(tmp_path):
    (notch,), said = read(tmp_path, NotchSpec, "support;h_ef_mm;x_mm;inclination [-]\nA;280;80;1,5")
    assert (notch.inclination, said) == (1.5, "")


@reusing_the_folder
@given(st.integers(1, 10**6), st.data())
def test_a_cut_file_is_refused_or_keeps_its_earlier_cells(tmp_path, force, data):
    text = f"duration;N_kN;Vz_kN;note\nshort;{force},5;{force};x"
    rows, said = read(tmp_path, ForcesSpec, text[: data.draw(st.integers(0, len(text)))])
    assert said or [(row.N, row.Vz) for row in rows] == [(force * 1000 + 500, force * 1000)]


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
