"""EN 1995-1-1 (8.11) and (8.30) to (8.34), written out again below in plain numbers."""

import math

import pytest

from tests.capacity.folders import CASE, exported, varied, write


def test_every_mode_and_batch_agrees_with_the_plain_formulas(tmp_path):
    vary = {
        "width": ["40 mm", "120 mm", "300 mm"],
        "material": ["C24", "LVL-S"],
        "angle": ["0 deg", "35 deg", "90 deg"],
        "duration": ["long", "instantaneous"],
        "per_row": [1, 4],
        "grade": ["S235", 10.9],
    }
    governing = set()
    for row in exported(varied(tmp_path, vary, service_class=3)):
        rho, k_90 = {"C24": (350, 1.35), "LVL-S": (480, 1.3)}[row["material"]]
        d, n, t, angle = 12, int(row["per_row"]), (float(row["width_mm"]) - 8) / 2, float(row["angle_deg"])
        sine = math.sin(math.radians(angle))
        f = 0.082 * (1 - 0.01 * d) * rho / ((k_90 + 0.015 * d) * sine**2 + 1 - sine**2)
        M = 0.3 * {"S235": 360, "10.9": 1000}[row["grade"]] * d**2.6
        modes = [f * t * d, f * t * d * (math.sqrt(2 + 4 * M / (f * d * t**2)) - 1), 2.3 * math.sqrt(M * f * d)]
        along = 1 if n == 1 else min(n, n**0.9 * (80 / 13 / d) ** 0.25)
        n_ef = along + (n - along) * angle / 90
        k_mod = {"long": 0.55, "instantaneous": 0.9}[row["duration"]]
        assert float(row["F_Rd_kN"]) == pytest.approx(2 * 2 * n_ef * k_mod * min(modes) / 1.3 / 1000, rel=1e-8)
        governing.add(modes.index(min(modes)))
    assert governing == {0, 1, 2}


@pytest.mark.parametrize(("angle", "times"), [(0, 5), (60, 4), (90, 3)])
def test_the_least_spacing_itself_is_allowed(tmp_path, angle, times):
    vary = {"angle": f"{angle} deg", "a1": [f"{12 * times} mm", f"{12 * times - 0.01} mm"]}
    assert [row["spacing_ok"] for row in exported(varied(tmp_path, vary))] == ["true", "false"]


@pytest.mark.parametrize(
    "change",
    [
        {"d": "5 mm"},
        {"d": "32 mm"},
        {"plate": "100 mm"},
        {"angle": "91 deg"},
        {"angle": "-1 deg"},
        {"material": "S235"},
    ],
)
def test_a_case_outside_the_method_has_no_result(tmp_path, change):
    outside, inside = (list(row.values())[-4:] for row in exported(write(tmp_path, rows=[CASE | change, CASE])))
    assert outside == [""] * 4
    assert all(inside)
