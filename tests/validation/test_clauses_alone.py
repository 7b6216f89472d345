"""Limtreboka's examples straight through the clauses, with the book's own forces and no analysis.

The expected values are those of the validation cases, which reach the same clauses from a project folder.
"""

import math

from kingpost.calc.terms import Quantity, step
from kingpost.calc.units import DEGREE, KN, KN_PER_M, KNM, M3, MM, MM3, MPA
from kingpost.codes.en1995 import bearing, shaped, stability
from kingpost.codes.profile import load_profile
from kingpost.validation.case import CASES, load_case
from kingpost.validation.expectation import Row
from tests.models import values

EN = load_profile("EN")


def meets(case, check, found, but=()):
    rows = [
        Row(symbol, expected, one.tolerance, found[symbol])
        for one in load_case(CASES / "members" / case).values
        if one.read == f"check {check}"
        for symbol, expected in one.expected.items()
        if symbol not in ("status", *but)
    ]
    assert rows
    assert [row for row in rows if not row.agrees] == []


def given(value, unit=MM):
    return Quantity("x", value * unit.factor, unit)


def strength(characteristic, k_mod=0.9):
    return given(k_mod * characteristic / 1.15, MPA)


def across(sigma, k_vol):
    return values(step("η", shaped.tension_across(sigma, Quantity("k_dis", 1.4), k_vol, strength(0.5))))


def test_example_1_bearing():
    length = bearing.effective_length(given(225), (given(0), given(3000)), None, EN)
    k_c90 = bearing.bearing_factor("discrete", "glulam", given(225), given(7000), given(585), EN)
    found = values(bearing.across_the_grain(given(75.75, KN), given(140), length, k_c90, strength(2.5, 0.8), EN))
    meets("glulam-beam", "beam/A/bearing", found)


def test_example_1_lateral_buckling():
    sigma_crit = stability.softwood_critical_stress(given(10800, MPA), given(140), given(585), given(7920), EN)
    found = values(stability.lateral_buckling_factor(given(30, MPA), sigma_crit, EN))
    meets("glulam-beam", "unbraced/1/lateral_buckling", found)


def test_example_6_double_tapered_beam():
    alpha, M, W = given(3.6, DEGREE), given(1121, KNM), given(190 * 1430**2 / 6, MM3)
    k = shaped.sawn_edge_in_compression(alpha, strength(30), strength(3.5), strength(2.5), EN)
    meets("glulam-tapered", "edge/*/bending", values(k), but=("σ_m,y,d", "h", "M_y,d"))
    sigma = shaped.apex_stress(shaped.bending_factor(alpha, None, EN), M, W, EN)
    meets("glulam-tapered", "apex/*/apex_bending", values(step("η", sigma / strength(30))))
    k_vol = shaped.volume_factor(given(0.19 * 1.43**2, M3), given(4.237, M3), EN)
    tension = across(shaped.stress_across(shaped.tension_factor(alpha, None, EN), M, W, EN), k_vol)
    meets("glulam-tapered", "apex/*/tension_across", tension)


def test_example_8_curved_beam():
    h, r, M, W = given(1575), given(18787.5), given(1240, KNM), given(215 * 1575**2 / 6, MM3)
    sigma = shaped.apex_stress(shaped.bending_factor(None, h / r, EN), M, W, EN)
    bending = values(step("η", sigma / (shaped.lamella_factor(r, h, given(45), EN) * strength(30))))
    meets("glulam-curved", "plain/*/bending", bending)
    k_p = shaped.tension_factor(None, h / r, EN)
    k_vol = shaped.volume_factor(given(math.radians(18) * 18.7875 * 0.215 * 1.575, M3), given(7, M3), EN)
    meets("glulam-curved", "plain/*/tension_across", across(shaped.stress_across(k_p, M, W, EN), k_vol))
    relieved = shaped.relieved_stress_across(k_p, M, W, given(23, KN_PER_M), given(215), EN)
    meets("glulam-curved", "relieved/*/tension_across", across(relieved, k_vol))


def test_example_16_notch_factor():
    k_v = bearing.notch_factor(Quantity("k_n", EN["k_n.glulam"]), given(585), given(435), given(132.5), EN)
    meets("glulam-notched", "beam/notch-A/notch_shear", values(k_v), but=("α_v", "τ_z,d", "η"))
