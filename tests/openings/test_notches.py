"""Notched beams against EN 1995-1-1 (6.60) to (6.62) written out here, with forces from statics."""

import math

import pytest
from pytest import approx

from kingpost.report.document import render_html
from tests.capacity.folders import exported, listed
from tests.glulam import on_plan
from tests.load_path.buildings import layers
from tests.models import values
from tests.openings.beams import circle, force, notch, of, solved
from tests.report.test_printed_formulas import redo

HEADER = "material,orientation,width_mm,depth_mm,h_ef_mm,x_mm,inclination"


def k_v(k_n, h, h_ef, x, i=0):
    alpha = h_ef / h
    crack = math.sqrt(alpha - alpha**2) + 0.8 * x / h * math.sqrt(1 / alpha - alpha**2)
    return min(1, k_n * (1 + 1.1 * i**1.5 / math.sqrt(h)) / math.sqrt(h) / crack)


@pytest.mark.parametrize("support", "AB")
@pytest.mark.parametrize("side", ["bottom", "top"])
@pytest.mark.parametrize("q", [4, -4])
@pytest.mark.parametrize("rotation", [0, 180])
def test_the_side_that_the_reaction_presses_on_is_the_critical_one(tmp_path, support, side, q, rotation):
    keys = {"notches": [notch(support, side=side)], "loads": [on_plan(q)], "rotation": f"{rotation} deg"}
    found = of(solved(tmp_path, **keys), f"notch-{support}")
    factor = k_v(7, 400, 280, 100) if (side == "bottom") == (q > 0) else 1
    assert found["notch_shear"].utilisation == approx(1.5 * 12000 / (75 * 280) / (factor * 0.6 * 4.2 / 1.2))
    moment, strength = 12000 * 100 - 4 * 100**2 / 2, 0.6 * 0.75**0.15 * 44 / 1.2
    assert found["notch_bending"].utilisation == approx(moment / (75 * 280**2 / 6) / strength)


def test_a_smaller_uplift_governs_a_top_notch_with_its_own_k_mod(tmp_path):
    tables = {
        "cases": {"G": {"action": "permanent"}, "W": {"action": "wind", "duration": "short"}},
        "combinations": {
            "D": {"limit_state": "ultimate", "factors": {"G": 1.0}},
            "U": {"limit_state": "ultimate", "factors": {"G": 1.0, "W": 1.0}},
        },
    }
    loads = [on_plan(4), on_plan(-7.5) | {"case": "W"}]
    shear = of(solved(tmp_path, tables=tables, loads=loads, notches=[notch(side="top")]), "notch-A")["notch_shear"]
    assert shear.combination == "U"
    assert shear.utilisation == approx(1.5 * 10500 / (75 * 280) / (k_v(7, 400, 280, 100) * 0.9 * 4.2 / 1.2))


@pytest.mark.parametrize(
    ("material", "rotation", "k_n", "f_vd", "f_md"),
    [
        ("LVL-X", 0, 20, 4.5 / 1.2, 32 / 1.2),
        ("LVL-48P", 0, 4.5, 4.2 / 1.2, 44 / 1.2),
        ("LVL-G-S", 90, 5, 2.3 / 1.2, 50 / 1.2),
        ("LVL-G-X", -90, 9, 1.3 * (90 / 180) ** 0.13 / 1.2, 36 / 1.2),
        ("C24", 0, 5, 0.67 * 4 / 1.3, 24 / 1.3),
        ("GL24h", 0, 6.5, 0.67 * 3.5 / 1.25, 2**0.1 * 24 / 1.25),
    ],
)
def test_a_tapered_notch_in_each_material(tmp_path, material, rotation, k_n, f_vd, f_md):
    keys = {"material": material, "rotation": f"{rotation} deg", "notches": [notch("B", 180, 250, inclination=1.5)]}
    found = of(solved(tmp_path, size="300 x 200 mm" if rotation else "200 x 300 mm", **keys), "notch-B")
    assert found["notch_shear"].utilisation == approx(0.5 / (k_v(k_n, 300, 180, 250, 1.5) * 0.6 * f_vd))
    # So steep a slope adds nothing to the depth of 180 mm up to its end, 430 mm from the support.
    assert found["notch_bending"].utilisation == approx((12000 * 430 - 2 * 430**2) / (200 * 180**2 / 6) / (0.6 * f_md))


@pytest.mark.parametrize(
    ("side", "q", "shear", "across"),
    [("bottom", 4, 0.75 * 4.2, 0.8), ("top", 4, 1.5 * 4.2, 6), ("top", -4, 0.75 * 4.2, 0.8)],
)
@pytest.mark.parametrize("i", [9, 10])
def test_a_flat_slope_is_a_sawn_edge(tmp_path, side, q, shear, across, i):
    """EN 1995-1-1 (6.39) and (6.40), at the end of the slope. With the full strength it came out up to 43 % lower."""
    found = of(solved(tmp_path, loads=[on_plan(q)], notches=[notch(side=side, inclination=i)]), "notch-A")
    f_m, x = 0.75**0.15 * 44, 100 + 120 * i
    k = 1 / math.sqrt(1 + (f_m / shear / i) ** 2 + (f_m / across / i**2) ** 2)
    stress = (12000 * x - 2 * x**2) / (75 * 400**2 / 6)
    assert found["notch_bending"].utilisation == approx(stress / (k * 0.6 * f_m / 1.2))


def test_a_load_within_the_notch_and_an_axial_force(tmp_path):
    loads = [force(60, 30), {"case": "G", "node": "B", "force": "20 0 0 kN"}]
    found = of(solved(tmp_path, loads=loads, notches=[notch()]), "notch-A")
    assert values(found["notch_shear"])["V_z,d"] == approx(29700)
    assert values(found["notch_bending"])["σ_m,y,d"] == approx((29700 * 60 + 20000 * 60) / (75 * 280**2 / 6))


def test_the_single_imposed_load_may_stand_at_the_opening(tmp_path):
    floor = layers(0.01, category="A", q_k="0.1 kN/m2", Q_k="4 kN")
    tables = {"surfaces": {"floor": floor}, "cases": None, "combinations": None}
    keys = {"carries": "floor", "width": "0.5 m", "notches": [notch()], "holes": [circle(1500, 100)]}
    results = solved(tmp_path, tables=tables, loads=None, **keys)
    found = values(of(results, "notch-A")["notch_shear"])
    assert found["Q_d"] == approx(6000)
    assert found["τ_z,d"] > 1.5 * 6000 / (75 * 280)
    assert values(of(results, "notch-A")["notch_bending"])["M_Q,d"] > 6000 * 100 * 5900 / 6000
    at_hole = values(of(results, "hole-1")["hole_splitting"])
    assert at_hole["V_Q,d"] > 6000 * 4550 / 6000
    assert at_hole["M_Q,d"] > 6000 * 1550 * 4450 / 6000
    assert redo(render_html(results, "en")) > 30


def test_thick_cross_banded_lvl_has_its_size_factor_without_a_notch(tmp_path):
    shear = of(solved(tmp_path, size="300 x 200 mm", material="LVL-G-X", rotation="90 deg"), "1")["shear"]
    assert shear.utilisation == approx(0.3 / (0.6 * 1.3 * 0.3**0.13 / 1.2))


def test_the_table_has_the_codes_k_cr_and_refuses_what_is_no_notch(tmp_path):
    rows = ["C24,edgewise,100,200,150,80,0", "GL24h,flatwise,100,200,200,80,0", "C24,edgewise,100,200,201,80,0"]
    rows.append("S235,edgewise,100,200,150,80,0")
    notched, whole, *outside = exported(listed(tmp_path, *rows, header=HEADER, of="notch", code="DIN-EN"))
    assert float(notched["V_k_kN"]) == approx(k_v(5, 200, 150, 80) * 2.0 * 100 * 150 / 1500, rel=1e-4)
    assert (float(whole["k_v"]), float(whole["V_k_kN"])) == approx((1, 2.5 * 100 * 200 / 1500), rel=1e-4)
    damp = exported(listed(tmp_path, rows[0], header=HEADER, of="notch", service_class=3))
    assert [row["V_k_kN"] for row in (*outside, *damp)] == ["", "", ""]


def test_a_long_taper_leaves_a_tight_deflection_unverified(tmp_path):
    """Tapers of 2.1 m from half the depth add a fifth to the deflection by virtual work, and square notches nothing."""

    def statuses(name, inclination):
        notches = [notch(end) | {"h_ef": "200 mm", "inclination": inclination} for end in "AB"]
        results = solved(tmp_path / name, notches=notches, loads=[on_plan(4)])
        return {(one.status, one.reason) for one in results.verifications if one.check == "deflection_final"}

    assert statuses("square", 0) == {("pass", None)}
    assert statuses("tapered", 10) == {("not_verified", "notch_stiffness")}
