"""Published examples, run from a project folder wherever the project format can say them.

The books round to two digits, so their figures are met within 4 %. The same examples recomputed without rounding are
met within 0.5 %. Limtreboka is the Norwegian glulam handbook; it uses γ_M = 1.15 and k_cr = 0.8.
"""

from dataclasses import replace

import pytest

from kingpost.calc.terms import Quantity
from kingpost.calc.units import MM, MPA
from kingpost.codes import en1990
from kingpost.codes.actions import LoadCase
from kingpost.codes.en1995 import stability
from kingpost.codes.profile import load_profile
from kingpost.positions.frame.calculation import calculate_frame
from kingpost.positions.schedule import make_schedule
from kingpost.project.reader import read_project
from tests.models import column, downward, find, simple_beam, solved, values, write_project

EN = load_profile("EN")


def norwegian(folder, frame, size, duration):
    cases = {"G": {"action": "imposed", "category": "A", "duration": duration}}
    combinations = {"D": {"limit_state": "ultimate", "factors": {"G": 1.0}}}
    project = read_project(write_project(folder, frame, size, cases=cases, combinations=combinations))
    project = replace(
        project, profile=replace(EN, parameters={**EN.parameters, "gamma_M.glulam": 1.15, "k_cr.glulam": 0.8})
    )
    return calculate_frame(project, project.frames["f"], make_schedule(project))


def meets(found, published, recomputed):
    assert found == pytest.approx(published, rel=0.04)
    assert found == pytest.approx(recomputed, rel=0.005)


def test_limtreboka_example_1_bending_and_shear(tmp_path):
    result = norwegian(tmp_path, simple_beam(7.5, [downward(20.2)]), "140 x 585 mm", "medium")
    bending, shear = values(find(result, "f/1/bending")), values(find(result, "f/1/shear"))
    meets(bending["M_y,d"], 142.0e6, 142.03e6)
    meets(bending["σ_m,y,d"], 18, 17.79)
    # The book leaves out k_h, which is 1.0025 at this depth.
    meets(bending["η"] * bending["k_h,y"], 0.86, 0.852)
    meets(abs(shear["V_z,d"]), 75.8e3, 75.75e3)
    meets(shear["τ_z,d"], 1.7, 1.734)
    meets(shear["η"], 0.71, 0.712)


def test_limtreboka_example_1_lateral_buckling_by_equation_6_32():
    lengths = (Quantity(symbol, value, MM) for symbol, value in (("b", 140), ("h", 585), ("l_ef", 7920)))
    sigma_crit = stability.softwood_critical_stress(Quantity("E_0,05", 10800, MPA), *lengths, EN)
    found = values(stability.lateral_buckling_factor(Quantity("f_m,k", 30, MPA), sigma_crit, EN))
    meets(found["σ_m,crit"], 36, 35.64)
    meets(found["λ_rel,m"], 0.91, 0.9175)
    meets(found["k_crit"], 0.88, 0.872)


def test_benoit_legrand_tastet_example_2_3_1_joist(tmp_path):
    frame = simple_beam(4.5, [downward(0.25), downward(0.75, "Q")], material="C24", rules={"k_sys": 1.1})
    cases = {"G": {"action": "permanent"}, "Q": {"action": "imposed", "category": "A"}}
    bending = values(find(solved(tmp_path, frame, size="75 x 200 mm", cases=cases), "f/1/bending"))
    meets(bending["η"], 0.4557, 0.4557)
    assert bending["M_y,d"] == pytest.approx(3.702e6, rel=0.005)


@pytest.mark.parametrize(("shear_deformation", "expected"), [(True, 7.501), (False, 7.281)])
def test_benoit_legrand_tastet_example_2_3_1_deflection(tmp_path, shear_deformation, expected):
    frame = {**simple_beam(4.5, [downward(0.75)], material="C24"), "shear_deformation": shear_deformation}
    found = values(find(solved(tmp_path, frame, size="75 x 200 mm"), "f/1/deflection_instantaneous"))
    assert found["w_inst,z"] == pytest.approx(-expected, rel=0.005)


def test_benoit_legrand_tastet_example_2_3_2_lateral_buckling(tmp_path):
    frame = simple_beam(5, [downward(0.5)], material="C24", rules={"lateral_length": "4900 mm"})
    found = values(find(solved(tmp_path, frame, size="50 x 200 mm"), "f/1/lateral_buckling"))
    assert found["σ_m,crit"] == pytest.approx(14.72, rel=0.005)
    meets(found["λ_rel,m"], 1.277, 1.2767)
    meets(found["k_crit"], 0.602, 0.6025)


@pytest.mark.parametrize(
    ("rules", "published", "recomputed", "status"),
    [
        (None, (126, 1.9, 0.26, 1.1), (125.8, 1.907, 0.2594, 1.125), "fail"),
        ({"buckling_length_z": "5685 mm"}, (104, 1.6, 0.38, 0.78), (103.6, 1.571, 0.3742, 0.780), "pass"),
    ],
)
def test_limtreboka_example_5_column(tmp_path, rules, published, recomputed, status):
    buckling = find(norwegian(tmp_path, column(6.9, 718, rules=rules), "190 x 675 mm", "short"), "f/1/buckling")
    found = values(buckling)
    for symbol, book, exact in zip(("λ_z", "λ_rel,z", "k_c,z", "η"), published, recomputed, strict=True):
        meets(found[symbol], book, exact)
    assert (found["σ_c,0,d"], found["f_c,0,d"]) == pytest.approx((5.598, 19.17), rel=0.005)
    assert buckling.status == status


def test_chalmers_barande_konstruktioner_k1_4_2_combinations():
    loads = {"g": 3.0, "q1": 2.5, "q2": 3.0}
    cases = [
        LoadCase("g", "permanent"),
        LoadCase("q1", "imposed", psi=(0.7, 0.5, 0.2)),
        LoadCase("q2", "imposed", psi=(0.7, 0.7, 0.6)),
    ]

    def largest(limit_state, leading=None):
        found = en1990.generate([en1990.classify(case, EN, 0) for case in cases], limit_state)
        chosen = [one for one in found if leading in (None, *one.leading)]
        return max(sum(factor * loads[name] for name, factor in one.factors.items()) for one in chosen)

    found = largest("ultimate", "q1"), largest("ultimate", "q2"), largest("characteristic"), largest("quasi_permanent")
    assert found == pytest.approx((10.95, 11.175, 7.75, 5.30))
