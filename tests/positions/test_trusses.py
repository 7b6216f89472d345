"""Generated trusses under EN 1995; expected forces are those of statics."""

import math

import numpy as np
import pytest

from kingpost.report.document import render_html
from tests.models import DESIGN_LOAD, column, solved, values, worst

PARTS = {
    "attic": (["rafters", "chord", "collar", "webs"], {"collar_height": "2 m", "strut_distance": "1.5 m"}),
    "collar": (["rafters", "collar"], {"collar_height": "1.8 m"}),
    **{kind: (["rafters", "chord", "webs"], {}) for kind in ("king_post", "fink", "pratt", "howe")},
}


def roof(kind, **keys):
    parts, dimensions = PARTS[kind]
    return {
        "kind": kind,
        "span": "8 m",
        "pitch": "35 deg",
        "overhang": "0.5 m",
        "sections": dict.fromkeys(parts, "s"),
        "materials": "C24",
        "loads": [{"case": "G", "group": "rafters", "line": "0 0 -1 kN/m", "projected": True}],
        "groups": {"rafters": {"buckling_length_z": "0.4 m", "restraints": {"top": "continuous"}}},
        **dimensions,
        **keys,
    }


@pytest.mark.parametrize("kind", PARTS)
def test_every_kind_carries_its_roof_and_is_verified(tmp_path, kind):
    results = solved(tmp_path, roof(kind), size="80 x 220 mm")
    assert results.status == "pass"
    assert results.frames["f"].envelopes.reactions[0, :, 2] == pytest.approx([1.35 * 4500] * 2)
    assert {one.part for one in results.verifications} == set(results.frames["f"].frame.members)
    assert "The truss is generated as" in render_html(results, "en")


def test_the_five_methods_under_en_1995(tmp_path):
    frame = {**column(5, 100), "shear_deformation": False, "compare_methods": True}
    frame["loads"].append({"case": "G", "member": "1", "force": "1 0 0 kN", "at": "2.5 m"})
    results = solved(tmp_path, frame, size="200 x 200 mm", combinations=DESIGN_LOAD)
    found = results.frames["f"].comparison.utilisations.max(axis=(1, 2, 3))
    axial, per_moment = 100e3 / 200**2 / (0.6 * 24.5 / 1.25), 1 / (200**3 / 6) / (0.6 * 1.1 * 30 / 1.25)

    def second_order(stiffness, bow):
        u = 2500 * math.sqrt(100e3 / stiffness)
        return axial + per_moment * (1.25e6 * math.tan(u) / u + 100e3 * bow / (1 - (2 * u / math.pi) ** 2))

    EI = 13000 * 200**4 / 12
    k_c = values(worst(results, "buckling"))["k_c,y"]
    first_order = [axial + per_moment * 1.25e6, axial / k_c + per_moment * 1.25e6]
    expected = [
        *first_order,
        second_order(EI / 1.25, 0),
        second_order(EI / 1.25, 12.5),
        second_order(EI * 0.6 / 1.25, 12.5),
    ]
    assert found == pytest.approx(expected, rel=3e-3)


def test_a_method_under_which_the_frame_buckles_has_no_number(tmp_path):
    results = solved(
        tmp_path, {**column(5, 400), "compare_methods": True}, size="200 x 200 mm", combinations=DESIGN_LOAD
    )
    assert np.isnan(results.frames["f"].comparison.utilisations).any(axis=(1, 2, 3)).tolist() == [False] * 4 + [True]
    assert "buckles" in render_html(results, "en")
