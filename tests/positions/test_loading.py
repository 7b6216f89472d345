"""Expected totals are load times length, area or volume."""

import numpy as np
import pytest

from kingpost.positions.frame.loading import case_totals
from tests.models import DESIGN_LOAD, line_of, member, solved

SELF_WEIGHT = {"G": {"action": "permanent", "self_weight": True}}


def analysis_of(folder, frame, **options):
    return solved(folder, frame, combinations=DESIGN_LOAD, **options).frames["f"].analysis


@pytest.mark.parametrize(
    ("load", "expected_kN"),
    [
        ({"line": "0 0 -2 kN/m"}, (0, 0, -10)),
        ({"line": "0 0 -2 kN/m", "projected": True}, (0, 0, -8)),
        ({"line": "0 0 -2 kN/m", "axes": "local"}, (6, 0, -8)),
        ({"line": "0 0 -2 kN/m", "line_end": "0 0 -6 kN/m", "from": "1 m", "to": "4 m"}, (0, 0, -12)),
        ({"area": "0 0 -0.5 kN/m2", "width": "3 m", "to": "5.0005 m"}, (0, 0, -7.5)),
        ({"force": "5 0 0 kN", "at": "5.0005 m", "axes": "local"}, (4, 0, 3)),
    ],
)
def test_loads_on_a_3_4_5_rafter(tmp_path, load, expected_kN):
    frame = line_of([(0, 0), (4, 3)], {0: "pinned", 1: ["uz"]}, [{"case": "G", "member": "1", **load}])
    analysis = analysis_of(tmp_path, frame)
    assert case_totals(analysis.loads)[0] / 1e3 == pytest.approx(expected_kN)
    assert -analysis.solution.reactions[0, :, :3].sum(axis=0) / 1e3 == pytest.approx(expected_kN, abs=1e-9)


def test_self_weight_counts_once_whatever_other_cases_are_empty(tmp_path):
    """1 kN/m over 6 m in 1.35 G + 1.5 Q + 0.75 S gives 4.05 kN at each support."""
    results = solved(
        tmp_path,
        line_of([(0, 0), (6, 0)], {0: "pinned", 1: ["uz"]}, [], material="m"),
        size="400 x 500 mm",
        materials={"m": {"base": "C24", "density": "5 kN/m3"}},
        cases={**SELF_WEIGHT, "Q": {"action": "imposed"}, "S": {"action": "snow"}},
        combinations={"C": {"limit_state": "ultimate", "factors": {"G": 1.35, "Q": 1.5, "S": 0.75}}},
    )
    assert results.frames["f"].analysis.solution.reactions[0, :, 2] == pytest.approx([4050, 4050])


@pytest.mark.parametrize(("corners", "area", "centroid_x"), [("ABCD", 6, 14 / 9), ("ABD", 4, 4 / 3)])
def test_a_panel_weighs_on_its_centroid(tmp_path, corners, area, centroid_x):
    nodes = {"A": "0 0 0 m", "B": "4 0 0 m", "C": "2 0 2 m", "D": "0 0 2 m"}
    frame = {
        "plane": "XZ",
        "nodes": {name: nodes[name] for name in corners},
        "supports": {"A": "pinned", "B": "pinned"},
        "members": [member(1, "A", "B", "light")],
        "panels": [{"id": "p", "nodes": list(corners), "material": "board", "thickness": "100 mm"}],
    }
    elastic = {"kind": "elastic", "E": "10000 MPa", "G": "650 MPa"}
    materials = {"light": {**elastic, "density": "0 kg/m3"}, "board": {**elastic, "density": "5 kN/m3"}}
    reactions = analysis_of(tmp_path, frame, cases=SELF_WEIGHT, materials=materials).solution.reactions[0, :2, 2]
    assert reactions == pytest.approx(500 * area * np.array([1 - centroid_x / 4, centroid_x / 4]))
