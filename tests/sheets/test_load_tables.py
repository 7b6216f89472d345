"""The capacity table of sheets, against a beam solved here by the force method."""

import time

import numpy as np
import pytest

from kingpost import compile_project
from kingpost.calc.terms import Quantity
from kingpost.codes.profile import load_profile
from kingpost.codes.sheeting import checks
from kingpost.positions.capacity.calculation import calculate_table
from kingpost.report.capacity.chapter import TableChapter
from kingpost.report.formulas import Formulas
from kingpost.report.wording import Wording
from tests.capacity.folders import exported, listed, refuses, write

HEADER = "profile,grade,t_nom_mm,spans,span_m"
ULTIMATE, DEFLECTIONS = "q_uls_kN_per_m2", ("q_L200_kN_per_m2", "q_L300_kN_per_m2")
OWN = """
[sheets.own]
grade = "S320GD"
t_nom = "0.75 mm"
[sheets.own.{position}]
M_Rd_sagging = "2 kNm/m"
M_Rd_hogging = "3 kNm/m"
I_eff_sagging = "20 cm4/m"
I_eff_hogging = "15 cm4/m"
V_Rd = "{V} kN/m"
R_Rd_end = "{R} kN/m"
R_Rd_inner = "{F} kN/m"
"""


def table(folder, *rows, **keys):
    return listed(folder, *rows, header=HEADER, of="sheeting", **keys)


def test_the_columns_and_the_mode_of_the_guides_worked_example(tmp_path):
    (row,) = exported(table(tmp_path, "T38,S220GD,0.60,4,1.4"))
    assert list(row) == [*HEADER.split(","), ULTIMATE, *DEFLECTIONS]
    assert compile_project(tmp_path).tables["t"].remarks["mode"][0] == "SF"


def beam(spans):
    """Moments, shears, reactions and the deflection of unit spans under unit load, from one long simple beam."""
    x, inner = np.linspace(0, spans, 2000 * spans + 1), np.arange(1, spans)

    def under_force(at, place):
        near, far = np.minimum(at, place), spans - np.maximum(at, place)
        return near * far * (spans**2 - near**2 - far**2) / (6 * spans)

    def under_load(place):
        return place * (spans**3 - 2 * spans * place**2 + place**3) / 24

    forces = np.linalg.solve(under_force(inner[:, None], inner), under_load(inner))
    end, beyond = (spans - forces.sum()) / 2, x[:, None] - inner
    moment = end * x - x**2 / 2 + np.maximum(beyond, 0) @ forces
    shear = np.maximum(*(abs(end - x + (beyond > side) @ forces) for side in (-1e-9, 1e-9)))
    return moment, shear, end, forces, (under_load(x) - under_force(x[:, None], inner) @ forces).max()


@pytest.mark.parametrize(("V", "R", "F"), [(40, 30, 60), (3, 30, 60), (40, 2, 60), (40, 30, 4), (40, 30, 11)])
def test_the_load_exhausts_one_rule_and_breaks_none_anywhere(tmp_path, V, R, F):
    counts, L, code = (1, 2, 3, 4, 5, 9), 2000, load_profile("EN")
    own = OWN.format(position="positive", V=V, R=R, F=F)
    result = compile_project(table(tmp_path, *(f"own,S320GD,0.75,{n},2" for n in counts), more=own)).tables["t"]
    for spans, q, q_200 in zip(counts, result.figures["q_uls"], result.figures["q_L200"], strict=True):
        moment, shear, end, forces, deflection = beam(spans)
        m = Quantity("m", q * L**2 * np.maximum(moment / 2000, -moment / 3000))
        v, f, one = Quantity("v", q * L * shear / V), Quantity("f", q * L * forces / F), Quantity("1", 1)
        over_supports = Quantity("m", m.value[2000:-1:2000])
        utilisations = [
            *checks.bending_with_shear(m, one, v, one, code).value,
            *checks.bending_with_reaction(over_supports, one, f, one, code).value,
            *f.value,
            q * L * end / R,
        ]
        assert max(utilisations) == pytest.approx(1, rel=1e-5)
        assert q_200 * L**4 * deflection / (210_000 * (200 if spans == 1 else 150)) == pytest.approx(L / 200, rel=1e-5)


def test_a_sheet_without_values_has_no_result(tmp_path):
    rows = ("T38,S220GD,0.6,1,2", "T38,S220GD,0.65,1,2", "T38,S320GD,0.6,1,2", "own,S320GD,0.75,1,2")
    folder = table(tmp_path, *rows, more=OWN.format(position="negative", V=9, R=9, F=9))
    assert compile_project(folder).tables["t"].reasons.tolist() == ["", "no_sheet", "no_sheet", "sheet_position"]


def test_an_unknown_profile_is_an_error(tmp_path):
    refuses(table(tmp_path, "T20/112,S220GD,0.6,1,2"), "cases.csv:2", "T20/1120")


def test_matrix_and_chart_name_the_mode(tmp_path):
    """2 R_end / L equals 8 M_Rd / L² at 1.05 m."""
    vary = {"t_nom": ["0.6 mm", "0.7 mm"], "span": ["0.8 m", "1.0 m", "1.2 m"]}
    write(tmp_path, of="sheeting", vary=vary, fixed={"profile": "T38", "grade": "S220GD", "spans": 1})
    chapter = TableChapter(compile_project(tmp_path).tables["t"], Formulas(Wording("en")))
    assert [cell[-1] for cell in chapter.sheets[0].blocks[0].table.rows[0][1:]] == ["R", "R", "M"]
    column, lines = chapter.chart.curves
    assert chapter.chart._stretches(lines[0], column) == "R 0.8–1.0 m; M 1.2 m"


def test_ten_thousand_cases_take_under_a_second(tmp_path):
    vary = {
        "t_nom": [f"{0.6 + 0.05 * n:.2f} mm" for n in range(10)],
        "spans": list(range(1, 11)),
        "span": [f"{1000 + 40 * n} mm" for n in range(100)],
    }
    shape = 'height = "55 mm"\npitch = "200 mm"\ntop = "50 mm"\nbottom = "90 mm"\nradius = "4 mm"\ntolerance = "5 %"'
    write(tmp_path, of="sheeting", vary=vary, fixed={"profile": "P", "grade": "S320GD"}, more=f"[sheets.P]\n{shape}")
    project = compile_project(tmp_path).project
    project.sheets.used.clear()
    start = time.process_time()
    assert calculate_table(project, project.tables["t"]).inside.sum() == 10_000
    assert time.process_time() - start < 1
