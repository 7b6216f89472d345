"""Expected values are closed forms of a single beam, and Hetényi's for a long one on bedding."""

import math

import pytest

from kingpost.report.document import render_html
from tests.models import DESIGN_LOAD, downward, find, line_of, solved, values

EI, EA = 13000 * 140 * 585**3 / 12, 13000 * 140 * 585


def beam(folder, supports, loads, length=6, **keys):
    frame = {**line_of([(0, 0), (length, 0)], supports, loads, **keys), "shear_deformation": False}
    results = solved(folder, frame, combinations=DESIGN_LOAD)
    assert "equilibrium" not in {one.check for one in results.verifications}
    return results, render_html(results, "en")


def test_joints_slip_more_at_the_ultimate_limit_state(tmp_path):
    springs = {end: {"My": "20000 kNm/rad"} for end in ("spring_start", "spring_end")}
    results, html = beam(tmp_path, {0: "fixed", 1: "fixed"}, [downward(10)], **springs)

    def end_moment(spring):
        return 10 * 6000**2 / 12 / (1 + 2 * EI / (spring * 6000))

    assert abs(results.frames["f"].envelopes.reactions[0, 0, 4]) == pytest.approx(end_moment(2 / 3 * 2e10))
    sag = 5 * 10 * 6000**4 / (384 * EI) - end_moment(2e10) * 6000**2 / (8 * EI)
    assert values(find(results, "f/1/deflection_instantaneous"))["w_inst,z"] == pytest.approx(-sag)
    assert "My: 20000\u00a0kNm/rad" in html


def test_a_warm_top_face_bends_a_clamped_beam_downwards_and_warmth_compresses_it(tmp_path):
    load = {"case": "G", "member": "1", "temperature": "30 K", "temperature_z": "20 K"}
    results, html = beam(tmp_path, {0: "fixed", 1: "fixed"}, [load])
    found = values(find(results, "f/1/compression_bending"))
    assert (found["N_d"], found["M_y,d"]) == pytest.approx((-EA * 5e-6 * 30, EI * 5e-6 * 20 / 585))
    assert "Coefficient of thermal expansion" in html


def test_a_settling_prop_hogs_the_clamped_end(tmp_path):
    results, _ = beam(tmp_path, {0: "fixed", 1: ["uz"]}, [{"case": "G", "node": "1", "displacement": "0 0 -10 mm"}])
    assert values(find(results, "f/1/bending"))["M_y,d"] == pytest.approx(-3 * EI * 10 / 6000**2)


def test_an_inclined_roller_pushes_along_its_normal(tmp_path):
    results, _ = beam(tmp_path, {0: "pinned", 1: {"hold": ["uz"], "rotation": "0 30 0 deg"}}, [downward(10)])
    assert results.frames["f"].envelopes.reactions[0, 1, :3] == pytest.approx(
        [30e3 * math.tan(math.radians(30)), 0, 30e3]
    )


def test_a_long_beam_on_bedding(tmp_path):
    load = {"case": "G", "member": "1", "force": "0 0 -50 kN", "at": "15 m"}
    results, _ = beam(tmp_path, {0: ["ux"]}, [load], length=30, bedding_z="10000 kN/m2")
    assert values(find(results, "f/1/bending"))["M_y,d"] == pytest.approx(
        50e3 / (4 * (10 / (4 * EI)) ** 0.25), rel=2e-3
    )
