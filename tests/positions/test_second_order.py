"""Expected values are the closed forms of beam-columns in Timoshenko and Gere, Theory of Elastic Stability."""

import math

import numpy as np
import pytest

from kingpost import ProjectError
from kingpost.pipeline import csv_outputs
from tests.models import DESIGN_LOAD, column, downward, find, line_of, member, solved, values, worst

SQUARE = "200 x 200 mm"
EI = 13000 * 200**4 / 12
EI_D = EI / 1.25
SHORT_TERM = {"size": SQUARE, "cases": {"G": {"action": "wind"}}, "combinations": DESIGN_LOAD}
MODEL = {
    "materials": {"m": {"kind": "elastic", "E": "10000 MPa", "G": "650 MPa", "density": "0 kg/m3"}},
    "sections": {"s": {"shape": "general", "A": "5000 cm2", "Iy": "10000 cm4", "Iz": "10000 cm4", "J": "10000 cm4"}},
    "combinations": DESIGN_LOAD,
}


def second(frame, **keys):
    return {**frame, "shear_deformation": False, "order": 2, **keys}


def mast(folder, kN, **keys):
    frame = second(column(4, kN, "fixed", None, material="m"), **keys)
    frame["loads"].append({"case": "G", "node": "1", "force": "1 0 0 kN"})
    return solved(folder, frame, **MODEL)


def test_an_elastic_cantilever_takes_no_imperfection_and_its_full_stiffness(tmp_path):
    solution = mast(tmp_path, 62.5).frames["f"].analysis.solution
    moments = np.abs(solution.forces(np.zeros(2, dtype=int), np.array([0, 2000.0]), np.array([0]))[0, :, 4])
    assert (*moments, solution.displacements[0, 1, 0]) == pytest.approx((6.230e6, 3.549e6, 35.67), rel=1e-3)


def test_a_load_above_the_critical_one_is_refused_with_the_factor(tmp_path):
    with pytest.raises(ProjectError, match=r"buckles in combination D .* critical load factor is 0\.964"):
        mast(tmp_path, 160)


def test_buckling_factors_are_exported_and_one_below_1_is_not_verified(tmp_path):
    results = mast(tmp_path, 160, order=1, buckling=True)
    header, *rows = (line.split(",") for line in dict(csv_outputs(results))["f-buckling.csv"].decode().splitlines())
    assert (header, [row[:2] for row in rows]) == (
        ["combination", "mode", "factor"],
        [["D", "1"], ["D", "2"], ["D", "3"]],
    )
    assert [float(row[2]) for row in rows] == pytest.approx(154.21 / 160 * np.array([1, 9, 25]), rel=5e-3)
    assert find(results, "f/model/stability").status == "not_verified"


@pytest.mark.parametrize("parts", [1, 4])
@pytest.mark.parametrize("imperfection", [{}, {"imperfection": "buckling_mode"}])
def test_a_timber_column_bows_by_a_400th_with_its_design_stiffness(tmp_path, parts, imperfection):
    results = solved(tmp_path, second(column(5, 200, parts=parts), **imperfection), **SHORT_TERM)
    expected = 200e3 * 5000 / 400 / (1 - 200e3 / (math.pi**2 * EI_D / 5000**2))
    assert abs(values(worst(results, "bending"))["M_y,d"]) == pytest.approx(expected, rel=0.01)
    buckling = values(worst(results, "buckling"))
    assert (buckling["l_y"], buckling["l_z"]) == pytest.approx((0, 5000))


@pytest.mark.parametrize(("height", "tilt"), [(4, 0.005), (8, 0.005 * math.sqrt(5 / 8))])
def test_a_leaning_column_pushes_by_the_code_s_sway_either_way(tmp_path, height, tilt):
    results = solved(tmp_path, second(column(height, 50)), **SHORT_TERM)
    pushes = results.frames["f"].envelopes.reactions[:, 1, 0]
    assert (pushes.min(), pushes.max()) == pytest.approx((-50e3 * tilt, 50e3 * tilt), rel=1e-3)


def test_the_first_order_shape_is_scaled_to_the_bow_and_keeps_the_buckling_length(tmp_path):
    frame = second(column(5, 200), imperfection="first_order_shape")
    frame["loads"].append({"case": "G", "member": "1", "line": "1 0 0 kN/m"})
    results = solved(tmp_path, frame, **SHORT_TERM)
    assert np.abs(results.frames["f"].analysis.imperfect[0].bow).max() == pytest.approx(5000 / 400)
    assert values(worst(results, "buckling"))["l_y"] == pytest.approx(5000)


@pytest.mark.parametrize(
    ("imperfection", "parts"), [("sway_and_bow", 40), ("sway_and_bow", 120), ("buckling_mode", 40)]
)
def test_an_arch_under_its_funicular_load_bends_by_its_antisymmetric_imperfection(tmp_path, imperfection, parts):
    """M = N e / (1 − N / N_cr) with e a 400th of the half arch. The sway and the arch's shortening add to it."""
    radius, half = 10, math.radians(50)
    angles = [half * (2 * index / parts - 1) for index in range(parts + 1)]
    points = [(radius * math.sin(angle), radius * math.cos(angle)) for angle in angles]
    frame = line_of(points, {0: "pinned", parts: "pinned"}, [{**downward(8), "axes": "local"}])
    results = solved(tmp_path, second(frame, imperfection=imperfection), **SHORT_TERM)
    N, critical = 8 * radius * 1000, EI_D / (radius * 1000) ** 2 * (math.pi**2 / half**2 - 1)
    expected = N * half * radius * 1000 / 400 / (1 - N / critical)
    assert 0.9 * expected < abs(values(worst(results, "bending"))["M_y,d"]) < 1.25 * expected
    assert values(worst(results, "buckling"))["l_y"] == 0


def test_a_column_whose_bow_does_not_span_its_buckling_length_keeps_that_length(tmp_path):
    frame = second(column(6, 50, parts=2))
    frame["nodes"]["tip"] = "0.3 0 3 m"
    frame["members"].append({**frame["members"][0], "id": "stub", "start": "1", "end": "tip"})
    results = solved(tmp_path, frame, **SHORT_TERM)
    assert values(worst(results, "buckling", ["1"]))["l_y"] == pytest.approx(6000, rel=0.01)


def test_serviceability_takes_the_mean_stiffness(tmp_path):
    frame = second(column(5, 200))
    frame["loads"].append({"case": "G", "member": "1", "force": "2 0 0 kN", "at": "2.5 m"})
    u = 2500 * math.sqrt(200e3 / EI)
    found = values(worst(solved(tmp_path, frame, size=SQUARE), "deflection_instantaneous"))
    assert abs(found["w_inst,z"]) == pytest.approx(2000 * 5000**3 / (48 * EI) * 3 * (math.tan(u) - u) / u**3, rel=1e-3)


def test_under_a_permanent_load_the_buckling_curve_stays_in_force(tmp_path):
    results = solved(tmp_path, second(column(5, 200)), size=SQUARE, combinations=DESIGN_LOAD)
    assert values(worst(results, "buckling"))["l_y"] == pytest.approx(5000)


@pytest.mark.parametrize("imperfection", ["sway_and_bow", "buckling_mode", "first_order_shape", "none"])
@pytest.mark.parametrize("lying", [False, True])
def test_a_strut_near_the_load_that_its_prop_can_hold_never_passes(tmp_path, imperfection, lying):
    """The cantilever holds 3 EI / h² = 260 kN with its design stiffness, whichever way up the frame lies."""

    def place(along, across, unit):
        return f"{along} 0 {across} {unit}" if lying else f"{across} 0 {along} {unit}"

    frame = {
        "plane": "XZ",
        "nodes": {"A": place(0, 0, "m"), "B": place(4, 0, "m"), "C": place(4, 3, "m"), "D": place(0, 3, "m")},
        "supports": {"A": "fixed", "D": "pinned"},
        "members": [
            member(1, "A", "B"),
            member(2, "B", "C", kind="truss"),
            member(3, "D", "C", kind="truss", group="g"),
        ],
        "groups": {"g": {"buckling_length_y": "4 m"}},
        "loads": [{"case": "G", "node": "C", "force": place(-240, 0, "kN")}],
    }
    assert solved(tmp_path, second(frame, imperfection=imperfection), **SHORT_TERM).status != "pass"


def test_a_mode_that_only_tilts_a_column_does_not_stand_for_its_bowing(tmp_path):
    frame = column(4, 20, head={"hold": ["uy"], "springs": {"ux": "20 kN/m"}})
    results = solved(tmp_path, second(frame, imperfection="buckling_mode"), **SHORT_TERM)
    assert values(worst(results, "buckling"))["l_y"] >= 4000


def test_a_shallow_frame_near_snap_through_is_not_verified(tmp_path):
    """Two bars at the slope θ snap through at 0.385 EA θ³, here 20 kN."""
    load = {"case": "G", "node": "1", "force": "0 0 -18 kN"}
    frame = line_of([(0, 0), (2, 0.1), (4, 0)], {0: "pinned", 2: "pinned"}, [load], kind="truss")
    assert find(solved(tmp_path, second(frame), **SHORT_TERM), "f/model/snap_through").status == "not_verified"


def test_allowable_stresses_keep_their_buckling_reduction(tmp_path):
    frame = second(column(3, 20, material="T18"), imperfection="sway_and_bow")
    results = solved(tmp_path, frame, size="100 x 100 mm", code="SBN80")
    assert values(find(results, "f/1/interaction"))["l_y"] == pytest.approx(3000)


def test_a_bedded_column_keeps_its_buckling_length(tmp_path):
    """It buckles in several half waves, which one bow does not start. Hetényi: N_cr = √(k EI) with a free end."""
    results = solved(tmp_path, second(column(12, 50, bedding_z="500 kN/m2")), **SHORT_TERM)
    assert values(worst(results, "buckling"))["l_y"] == pytest.approx(math.pi * (EI / 0.5) ** 0.25)
