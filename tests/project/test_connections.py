import math

import numpy as np
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from kingpost.fem import local_axes
from kingpost.project.frames.geometry import cross_axes
from tests.project.folders import MEMBERS, SUPPORTS

RELEASES = 'release_end = ["My", "Mz"]'
TIE = 'kind = "tension_only"'
TABLE = [
    ["id", "start", "end", "section", "material", "spring_start_My [kNm/rad]", "Spring end N kN per mm", "bedding_z"],
    [1, "A", "B", "post", "C24", "", "", ""],
    [2, "B", "C", "post", "C24", 2000, 50.5, "12 kN/cm2"],
    [3, "D", "C", "post", "C24", "", "", ""],
]
CSV = "\n".join(",".join(map(str, row)) for row in TABLE)


def connections(folder):
    member = folder.frame().members["2"]
    return member.spring_start, member.spring_end, member.bedding_y, member.bedding_z


def test_toml_csv_and_workbook_give_the_same_connections(folder):
    expected = ({"My": 2e9}, {"N": 50500}, 0, 120)
    keys = 'spring_start = { My = "2000 kNm/rad" }, spring_end.N = "50.5 kN/mm", bedding_z = "12 kN/cm2"'
    members = MEMBERS.replace(RELEASES, keys)
    assert connections(folder.change(MEMBERS, members)) == expected
    assert connections(folder.change(members, 'members = "m.csv"').file("m.csv", CSV)) == expected
    assert folder.frame().members["1"].spring_start == {}
    with xlsxwriter.Workbook(folder.path / "m.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(TABLE):
            sheet.write_row(index, 0, row)
    assert connections(folder.change("m.csv", "m.xlsx")) == expected


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("spring_start_My", "spring_start", 1, 'did you mean "spring_start_'),
        ("kNm/rad", "kN/m", 1, "a moment per angle is wanted"),
        ("2000", "0", 3, "spring_start.My: "),
    ],
)
def test_refuses_spring_columns(folder, old, new, line, words):
    folder.change(MEMBERS, 'members = "m.csv"').file("m.csv", CSV.replace(old, new)).refuses(f"m.csv:{line}", words)


@pytest.mark.parametrize(
    ("old", "keys", "line", "words"),
    [
        (RELEASES, 'spring_end = { My = "1 kNm/rad" }', 23, "both in release_end and on a spring"),
        (RELEASES, 'spring_start = { N = "0 kN/mm" }', 23, "greater than zero"),
        (RELEASES, 'spring_start = { MY = "1 kNm/rad" }', 23, 'did you mean "My"?'),
        (RELEASES, 'spring_start = { My = "2.000 kNm/rad" }', 23, "ambiguous"),
        (RELEASES, 'spring_start = "1 kN/mm"', 23, "expected a table"),
        (RELEASES, 'bedding_z = "5.000 kN/m2"', 23, "ambiguous"),
        (RELEASES, 'bedding_z = "5000 kN/m3"', 23, "a force per area is wanted"),
        (RELEASES, 'bedding_y = "1 MPa"', 23, 'XZ plane; did you mean "bedding_z"?'),
        (RELEASES, 'bedding_z = "1 MPa", rotation = "90 deg"', 23, 'did you mean "bedding_y"?'),
        (RELEASES, 'bedding_z = "1 MPa", rotation = "30 deg"', 23, "points out of"),
        (TIE, 'spring_end = { Vz = "1 kN/mm" }', 25, "N only"),
        (TIE, 'bedding_z = "1 MPa"', 25, "only a beam"),
    ],
)
def test_refuses_connections(folder, old, keys, line, words):
    folder.change(old, f"{old}, {keys}").refuses(line, words)


def test_a_tie_may_slip_and_a_turned_beam_lies_on_its_side(folder):
    folder.change(TIE, f'{TIE}, spring_end = {{ N = "5 kN/mm" }}')
    folder.change(RELEASES, 'rotation = "90 deg", bedding_y = "5000 kN/m2", spring_end = { Mz = "1 kNm/rad" }')
    members = folder.frame().members
    assert (members["4"].spring_end, members["2"].bedding_y, folder.read().warnings) == ({"N": 5000}, 5, ())


def test_warns_of_a_spring_out_of_the_plane(folder):
    [warning] = folder.change(RELEASES, 'spring_end = { Mz = "1 kNm/rad" }').read().warnings
    assert (warning.location.line, "has no effect" in warning.message) == (23, True)


def test_turned_supports(folder):
    turned = 'supports.D = { hold = ["uz"], rotation = "0 30 0 deg" }'
    assert folder.change(SUPPORTS, turned).frame().supports["D"].rotation == pytest.approx((0, math.pi / 6, 0))
    folder.change("0 30 0", "0 0 30").refuses(20, "turns about Y only")
    folder.change(turned.replace("0 30 0", "0 0 30"), 'supports = "s.csv"')
    supports = folder.file("s.csv", "node,hold,rotation [deg]\nA,pinned,\nD,uz,0 -90 0").frame().supports
    assert (supports["A"].rotation, supports["D"].rotation) == ((0, 0, 0), (0, -math.pi / 2, 0))
    folder.file("s.csv", "node,hold,rotation [deg]\nA,pinned,\nD,uz,30").refuses("s.csv:3", "three numbers")


@given(st.tuples(*[st.sampled_from([0, 1, -7, 900, -4000])] * 3).filter(any), st.floats(-4, 4))
def test_the_checks_use_the_axes_of_the_solver(end, rotation):
    [[_, y, z]] = local_axes(np.zeros((1, 3)), np.array([end], dtype=float), np.array([rotation]))
    assert cross_axes((0, 0, 0), end, rotation) == {"y": pytest.approx(tuple(y)), "z": pytest.approx(tuple(z))}
