"""Expected values are closed forms, with the national factors that docs/codes.md lists."""

import math

import pytest

from kingpost.project.diagnostics import ProjectError
from kingpost.report.document import render_html
from tests.models import DESIGN_LOAD, column, downward, find, simple_beam, solved, values

SWEDEN = {"code": "BFS2024", "project": {"safety_class": 3}}
QUAKE = {"a_gR": "0.1 g", "ground": "B", "use_class": "II", "spectrum_type": 1}
SPAN, EI = 4500, 11000 * 100 * 200**3 / 12


def joist(folder, action="imposed", material="C24", rules=None, **options):
    """100 x 200 mm with 0.7 kN/m permanent and 1 kN/m variable load."""
    beam = simple_beam(SPAN / 1000, [downward(0.7), downward(1, "Q")], material=material, rules=rules)
    cases = {"G": {"action": "permanent"}, "Q": {"action": action} | ({"category": "A"} if action == "imposed" else {})}
    return solved(folder, beam | {"shear_deformation": False}, size="100 x 200 mm", cases=cases, **options)


def sag(load):
    return 5 * load * SPAN**4 / (384 * EI)


@pytest.mark.parametrize(
    ("options", "material", "gamma_M", "k_cr"),
    [
        ({"code": "DIN-EN"}, "C24", 1.3, 2.0 / 4.0),
        ({"code": "DIN-EN"}, "GL24h", 1.3, 2.5 / 3.5),
        (SWEDEN, "GL24h", 1.25, 3.0 / 3.5),
        (SWEDEN | {"service_class": 3}, "GL24h", 1.25, 0.67),
        ({"code": "MSZ-EN"}, "C24", 1.3, 0.67),
    ],
)
def test_material_and_crack_factors(tmp_path, options, material, gamma_M, k_cr):
    found = values(find(joist(tmp_path, material=material, **options), "f/1/shear"))
    assert (found["γ_M"], found["k_cr"]) == pytest.approx((gamma_M, k_cr))


@pytest.mark.parametrize(("service_class", "k_mod"), [(1, 1.0), (3, 0.8)])
def test_german_wind_takes_the_mean_of_short_and_instantaneous(tmp_path, service_class, k_mod):
    results = joist(tmp_path, "wind", code="DIN-EN", service_class=service_class)
    stress = (1.35 * 0.7 + 1.5) * SPAN**2 / 8 / (100 * 200**2 / 6)
    assert find(results, "f/1/bending").utilisation == pytest.approx(stress / (k_mod * 24 / 1.3))


@pytest.mark.parametrize(("material", "gain"), [("GL24h", 1.4), ("LVL-S", 1)])
def test_german_glulam_is_stiffer_against_lateral_buckling(tmp_path, material, gain):
    german, european = (
        values(find(joist(tmp_path, material=material, code=code), "f/1/lateral_buckling"))["σ_m,crit"]
        for code in ("DIN-EN", "EN")
    )
    assert german / european == pytest.approx(math.sqrt(gain))


def test_the_three_german_deflections(tmp_path):
    results = joist(tmp_path, code="DIN-EN")
    lasting = sag(0.7 + 0.3)
    expected = {
        "instantaneous": sag(1.7) * 300,
        "final": (sag(1.7) + 0.6 * lasting) * 200,
        "net_final": 1.6 * lasting * 300,
    }
    for kind, value in expected.items():
        assert find(results, f"f/1/deflection_{kind}").utilisation == pytest.approx(value / SPAN)


def test_elsewhere_the_net_final_deflection_is_verified_only_on_request_and_under_all_loads(tmp_path):
    assert "deflection_net_final" not in {one.check for one in joist(tmp_path).verifications}
    results = joist(tmp_path, rules={"deflection": {"net_final": "L/350"}})
    expected = (sag(1.7) + 0.6 * sag(1.0)) * 350 / SPAN
    assert find(results, "f/1/deflection_net_final").utilisation == pytest.approx(expected)
    assert "net final deflection up to" in render_html(results, "en")


def test_an_excluded_deflection_covers_the_net_final_one(tmp_path):
    results = joist(tmp_path, code="DIN-EN", rules={"deflection": {"excluded": "no limit agreed"}})
    assert find(results, "f/1/deflection_net_final").status == "excluded"


def test_swedish_snow_of_unknown_ground_load_is_an_assumption_in_the_report(tmp_path):
    page = render_html(joist(tmp_path, "snow", **SWEDEN), "en")
    assert "No snow load on the ground is stated" in page
    assert "Safety class 3 gives" in page


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"code": "BFS2024"}, 'missing key "safety_class"'),
        ({"project": {"safety_class": 2}}, "only BFS2024 has one"),
        ({"code": "BFS2024", "project": {"safety_class": 4}}, "safety_class"),
        ({"code": "DIN-EN", "seismic": QUAKE}, "DIN-EN has spectra of its own"),
        (SWEDEN | {"seismic": QUAKE}, "BFS2024 has no earthquake"),
    ],
)
def test_what_a_code_lacks_or_needs_is_an_error(tmp_path, options, message):
    with pytest.raises(ProjectError, match=message) as raised:
        joist(tmp_path, **options)
    assert len(raised.value.diagnostics) == 1


def test_hungary_has_the_european_spectra_marked_as_unconfirmed(tmp_path):
    """EN 1998-1 (3.14): the plateau is 2.5 a_g S / q."""
    results = joist(tmp_path, code="MSZ-EN", seismic=QUAKE | {"q": 1.5})
    assert results.schedule.seismic_action.design([0.3]) == pytest.approx([2.5 * 0.1 * 1.2 / 1.5])
    assert "seismic.shape.1.B" in render_html(results, "en")


@pytest.mark.parametrize(
    ("service_class", "snow_kN", "order", "creeps"),
    [(1, 1, 1, False), (2, 1, 1, True), (2, 1, 2, True), (2, 15, 1, True), (2, 80, 1, False)],
)
def test_a_german_column_creeps_where_most_of_its_load_lasts(tmp_path, service_class, snow_kN, order, creeps):
    """With 15 kN of snow the lasting share is 71 %. The slenderness is that of EN 1995-1-1 (6.21)."""
    post = column(3, 40) | {"order": order}
    post["loads"].append({"case": "S", "node": "1", "force": f"0 0 -{snow_kN} kN"})
    options = {
        "cases": {"G": {"action": "permanent"}, "S": {"action": "snow"}},
        "combinations": {"C": {"limit_state": "ultimate", "factors": {"G": 1.35, "S": 1.5}}},
    }
    results = solved(tmp_path, post, size="160 x 160 mm", code="DIN-EN", service_class=service_class, **options)
    found, E = values(find(results, "f/1/buckling")), 10800 / (1.8 if creeps else 1)
    assert found["λ_rel,y"] == pytest.approx(3000 * math.sqrt(12) / 160 / math.pi * math.sqrt(24.5 / E))
    if service_class == 2:
        assert found["r_qp"] == pytest.approx(1.35 * 40 / (1.35 * 40 + 1.5 * snow_kN), rel=0.01)
    assert ("0,05,fin" in render_html(results, "de")) == (service_class == 2)


def test_german_lateral_buckling_takes_the_whole_of_the_weak_axis_bending(tmp_path):
    loads = [downward(1), {"case": "G", "group": "g", "line": "0 0.8 0 kN/m"}]
    beam = simple_beam(4, loads, plane=None, material="C24") | {
        "supports": {0: ["ux", "uy", "uz", "rx"], 1: ["uy", "uz"]}
    }
    results = solved(tmp_path, beam, size="150 x 200 mm", code="DIN-EN", combinations=DESIGN_LOAD)
    f_md = 0.6 * 24 / 1.3
    strong, weak = 2e6 / (150 * 200**2 / 6) / f_md, 1.6e6 / (200 * 150**2 / 6) / f_md
    found = values(find(results, "f/1/lateral_buckling"))
    assert (found["k_crit"], found["η_2"], found["η_3"]) == pytest.approx((1, strong + weak**2, strong**2 + weak))
