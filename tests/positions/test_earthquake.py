"""Expected values are the closed forms of one mass on a spring, of uniform beams, and statics."""

import math

import numpy as np
import pytest

from kingpost import ProjectError
from kingpost.report.document import render_html
from tests.models import column, downward, find, member, simple_beam, solved, values

EI = 13000 * 200**4 / 12
SQUARE = "200 x 200 mm"
QUAKE = {"a_gR": "0.1 g", "ground": "A", "use_class": "II", "spectrum_type": 1}
PLATEAU = 0.25  # g, from 0.15 to 0.4 s
ROD = {"rod": {"shape": "round", "diameter": "12 mm"}}


def slender(frame, **keys):
    return {**frame, "shear_deformation": False, **keys}


@pytest.mark.parametrize("parts", [1, 10])
def test_a_beam_vibrates_as_a_beam_however_it_is_divided(tmp_path, parts):
    frame = slender(simple_beam(6, [downward(2)], parts), modal={"modes": 2, "mass": {"G": 1.0}})
    vibration = solved(tmp_path, frame, size=SQUARE).frames["f"].vibration
    first = math.pi / 2 / 6000**2 * math.sqrt(EI / (2 / 9810))
    assert vibration.modes.frequencies == pytest.approx([first, 4 * first], rel=1e-3)
    assert vibration.mass_shares[0, 2] == pytest.approx(8 / math.pi**2, rel=5e-3)


def test_mass_is_the_quasi_permanent_weight_unless_it_is_stated(tmp_path):
    cases = {
        "G": {"action": "permanent"},
        "A": {"action": "imposed", "category": "A", "exclusive": "use"},
        "E": {"action": "imposed", "category": "E", "exclusive": "use"},
        "W": {"action": "wind"},
    }
    frame = {**simple_beam(6, [downward(1, case) for case in cases]), "modal": True}
    vibration = solved(tmp_path, frame, cases=cases).frames["f"].vibration
    assert (vibration.mass_factors, vibration.modes.total_mass) == (
        {"G": 1, "E": 0.8},
        pytest.approx(1.8 * 6000 / 9810),
    )


@pytest.mark.parametrize(
    ("loads", "cause"), [([], "has no mass"), ([{"case": "G", "node": "0", "force": "0 0 -1 kN"}], "can move")]
)
def test_modes_without_mass_are_refused(tmp_path, loads, cause):
    with pytest.raises(ProjectError, match=cause):
        solved(tmp_path, {**simple_beam(6, loads), "modal": True})


def post(folder, kN=5, plane="XZ", **quake):
    return solved(folder, slender(column(3, kN, "fixed", None, plane=plane)), size=SQUARE, seismic={**QUAKE, **quake})


def seismic_forces(results, name, x=0.0):
    analysis = results.frames["f"].analysis
    rows = np.flatnonzero([one.earthquake is not None for one in analysis.schedule.analysed])
    return analysis.solution.forces(np.array([analysis.structure.member_index[name]]), np.array([x]), rows)[:, 0]


def test_a_mass_on_a_post_takes_the_plateau_with_an_instantaneous_k_mod(tmp_path):
    results = post(tmp_path)
    stiffness = 3 * EI / 3000**3
    assert results.frames["f"].vibration.periods[0] == pytest.approx(2 * math.pi * math.sqrt(5000 / 9810 / stiffness))
    bending = values(find(results, "f/1/bending"))
    assert (abs(bending["M_y,d"]), bending["k_mod"]) == pytest.approx((PLATEAU * 5000 * 3000, 1.1))
    assert find(results, "f/1/drift").utilisation == pytest.approx(0.5 * PLATEAU * 5000 / stiffness / (0.005 * 3000))
    assert results.frames["f"].envelopes.reactions[:, 0, 0].min() == pytest.approx(-PLATEAU * 5000)


def test_the_report_prints_the_factor_that_allows_first_order_theory(tmp_path):
    """A straight strut on the post's spring 3EI/L³ sways at 3EI/L², so θ is P·d / (V·h) of EN 1998-1 (4.28)."""
    factor = 3 * EI / 3000**2 / 5000
    assert f"= 1 / {factor:.1f} = {1 / factor:.6f}." in render_html(post(tmp_path), "en").replace("\xa0", " ")


def test_the_other_direction_adds_thirty_per_cent(tmp_path):
    moments = np.abs(seismic_forces(post(tmp_path, plane=None), "1")[:, 4:]) / (PLATEAU * 5000 * 3000)
    assert np.unique(moments.round(6), axis=0).tolist() == [[0.3, 1], [1, 0.3]]


def test_q_lowers_the_forces_but_not_the_drift(tmp_path):
    elastic, reduced = post(tmp_path / "a"), post(tmp_path / "b", q=1.5)
    assert seismic_forces(reduced, "1")[0, 4] == pytest.approx(seismic_forces(elastic, "1")[0, 4] / 1.5)
    assert find(reduced, "f/1/drift").utilisation == pytest.approx(find(elastic, "f/1/drift").utilisation)


def test_a_strong_earthquake_also_shakes_upwards(tmp_path):
    results = post(tmp_path, a_gR="0.4 g")
    period = 2 * math.pi * math.sqrt(5000 / 9810 / (13000 * 200**2 / 3000))
    vertical = 0.9 * 0.4 * (1 + period / 0.05 * 2)
    assert seismic_forces(results, "1")[:, 0].min() == pytest.approx(-5000 * (1 + vertical))


@pytest.mark.parametrize(("options", "check"), [({"q": 2.5}, "ductility"), ({"kN": 70}, "seismic_sway")])
def test_outside_the_method_is_not_verified(tmp_path, options, check):
    assert find(post(tmp_path, **options), f"f/model/{check}").status == "not_verified"


def test_too_little_participating_mass_is_not_verified(tmp_path):
    frame = column(6, 1, "fixed", None)
    frame["loads"] = [downward(1)]
    few, enough = (solved(tmp_path, {**frame, **modal}, seismic=QUAKE) for modal in ({"modal": {"modes": 1}}, {}))
    assert (find(few, "f/model/modal_mass").status, enough.status) == ("not_verified", "pass")


def bay(*braces, y=0, mark=""):
    nodes = {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)}
    bars = [member(name + mark, name[0] + mark, name[1] + mark, kind="truss") for name in ("AB", "BC", "DC")]
    rods = [member(name + mark, name[0] + mark, name[1] + mark, "S355", "rod", kind="tension_only") for name in braces]
    return {
        "nodes": {name + mark: f"{x} {y} {z} m" for name, (x, z) in nodes.items()},
        "supports": {"A" + mark: "pinned", "D" + mark: "pinned"},
        "members": bars + rods,
        "loads": [{"case": "G", "node": ["B" + mark, "C" + mark], "force": "0 0 -25 kN"}],
    }


def test_one_brace_of_a_cross_takes_the_whole_shear_and_the_strut_its_half(tmp_path):
    results = solved(tmp_path, {**bay("AC", "DB"), "plane": "XZ"}, size=SQUARE, sections=ROD, seismic=QUAKE)
    shear = PLATEAU * 50e3
    for brace in ("AC", "DB"):
        N = seismic_forces(results, brace)[:, 0]
        assert (N.min(), N.max()) == pytest.approx((0, shear * 5 / 4), rel=0.01)
    assert seismic_forces(results, "BC")[:, 0].min() == pytest.approx(-shear / 2, rel=0.02)


def test_a_lone_brace_that_would_go_slack_is_not_verified(tmp_path):
    results = solved(tmp_path, {**bay("AC"), "plane": "XZ"}, size=SQUARE, sections=ROD, seismic=QUAKE)
    assert find(results, "f/AC/seismic_reversal").reason == "drops_out"


def test_the_accidental_eccentricity_shifts_a_tenth_onto_each_of_two_walls(tmp_path):
    """A shear V at 0.05 L from the middle puts 0.55 V on one wall."""
    near, far = bay("AC", "DB"), bay("AC", "DB", y=10, mark="2")
    frame = {key: near[key] | far[key] for key in ("nodes", "supports")} | {
        key: near[key] + far[key] for key in ("members", "loads")
    }
    frame["supports"] |= {node: ["uy"] for node in ("B", "C", "B2", "C2")}
    results = solved(tmp_path, frame, size=SQUARE, sections=ROD, seismic=QUAKE)
    assert seismic_forces(results, "AC")[:, 0].max() == pytest.approx(0.55 * PLATEAU * 100e3 * 5 / 4, rel=0.01)


def test_a_stated_mass_cannot_leave_out_a_load(tmp_path):
    frame = {**column(3, 2, "fixed", None), "modal": {"mass": {"G": 1}}}
    frame["loads"].append({"case": "H", "node": "1", "force": "0 0 -2 kN"})
    results = solved(tmp_path, frame, cases={name: {"action": "permanent"} for name in "GH"}, seismic=QUAKE)
    assert find(results, "f/model/seismic_mass").status == "not_verified"


def test_a_bracket_makes_no_storey(tmp_path):
    frame = slender(column(3, 5, "fixed", None, parts=10))
    frame["nodes"]["tip"] = "0.3 0 2.7 m"
    frame["members"].append(member("bracket", 9, "tip"))
    drift = find(solved(tmp_path / "a", frame, size=SQUARE, seismic=QUAKE), "f/10/drift")
    assert drift.utilisation == pytest.approx(find(post(tmp_path / "b"), "f/1/drift").utilisation)
