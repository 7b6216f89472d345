"""The pavilion against its published calculation report. Part of the model is inferred, hence the 2 %."""

from pathlib import Path

import numpy as np
import pytest

from kingpost import compile_project
from tests.models import find, values, worst

MIDDLE_ARCH_FOOT, RIDGE_PURLIN = "223", "65"


@pytest.fixture(scope="module")
def results():
    return compile_project(Path(__file__).parent / "pavilion")


def forces_at_start(results, name):
    frame = results.frames["hall"]
    return frame.analysis.solution.forces(np.array([frame.structure.member_index[name]]), np.zeros(1), np.arange(2))[
        :, 0
    ]


def test_the_model_is_whole(results):
    frame = results.frames["hall"].frame
    assert (len(frame.nodes), len(frame.members), len(frame.panels)) == (359, 574, 144)
    assert frame.nodes[frame.members[MIDDLE_ARCH_FOOT].start].position == pytest.approx((-10286, 16005, 580))


def test_published_forces_at_the_arch_foot(results):
    N, _, V = forces_at_start(results, MIDDLE_ARCH_FOOT)[0, :3]
    assert (N, abs(V)) == pytest.approx((-278.1e3, 111.2e3), rel=0.02)


def test_published_deflection(results):
    assert -results.frames["hall"].analysis.solution.displacements[0, :, 2].min() == pytest.approx(19.7, rel=0.02)


def test_published_shear_of_the_ridge_purlin(results):
    assert forces_at_start(results, RIDGE_PURLIN)[:2, 2] == pytest.approx([16.181e3, 13.353e3], rel=0.02)


def test_purlins_are_verified_at_mid_span(results):
    """The publication checks only their ends and prints 0.08. By hand, q l²/8 about both axes at 55° gives 0.60."""
    bending = find(results, "hall/437/bending")
    found = values(bending)
    assert bending.x == pytest.approx(2050)
    assert (0.7 * found["σ_m,y,d"] + found["σ_m,z,d"]) / 17.38 == pytest.approx(0.60, abs=0.01)


def test_an_arch_is_one_column_and_not_34(results):
    """The publication takes every buckling factor as 1.0. With no restraint stated, the arch must not pass."""
    found = values(find(results, f"hall/{MIDDLE_ARCH_FOOT}/buckling"))
    assert (found["l_y"] > 15e3, found["k_c,y"] < 0.7, found["k_c,z"] < 0.7) == (True, True, True)
    assert values(worst(results, "lateral_buckling"))["l_r"] == pytest.approx(31.08e3, rel=1e-3)
    assert results.status == "fail"


def test_the_membrane_is_never_passed_in_silence(results):
    assert {one.status for one in results.verifications if one.check == "membrane"} == {"not_verified"}


def test_published_frequencies_and_mass_shares(results):
    vibration = results.frames["hall"].vibration
    assert vibration.modes.frequencies[:3] == pytest.approx([1.596, 2.928, 3.689], rel=0.03)
    assert (vibration.mass_shares[0, 0], vibration.mass_shares[2, 1]) == pytest.approx((0.858, 0.933), rel=0.03)
