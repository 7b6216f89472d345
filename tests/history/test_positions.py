"""Which positions a change reaches. The expected ones follow from the load path, and from what each is made of."""

import pytest

from kingpost.history.changes import compare
from tests.history.snapshots import FLOOR, altered, snapshot

ROOF = {"rafters", "ridge", "posts", "pad"}
HOUSE = altered(
    FLOOR,
    {
        "cases": None,
        "frames": None,
        "project.code": "DIN-EN",
        "surfaces.floor.category": "A2",
        "site.snow": {"zone": "2"},
        "site.wind": {"zone": 2, "terrain": "inland"},
        "building": {"roof": "duopitch", "width": "6 m", "length": "8 m", "eaves_height": "3 m", "pitch": "35 deg"},
        "surfaces.roof.layers": [{"name": "Tiles", "weight": "0.55 kN/m2"}],
        "materials.tested": {"base": "C24", "f_c0k": "24 MPa"},
        "beams.rafters": {"kind": "rafter", "section": "joist", "material": "C24", "spans": "3 m", "spacing": "0.8 m"},
        "beams.ridge": {"section": "girder", "material": "GL24h", "spans": "8 m", "takes": "rafters.B"},
        "columns.posts": {"section": "lintel", "material": "tested", "height": "2 m", "takes": "ridge.A"},
        "calculations.pad.values.N": "posts/F1:F_Z,max",
        "calculations.pad.checks.ground": "N <= 100 kN",
    },
)


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    return snapshot(tmp_path_factory.mktemp("house"), HOUSE)


@pytest.mark.parametrize(
    ("changes", "reached"),
    [
        ({"site.snow.zone": "3"}, ROOF),
        ({"site.wind.zone": 3}, ROOF),
        ({"beams.rafters.material": "C30"}, ROOF),  # its weight goes all the way down
        ({"parameters.gamma_M.glulam": 1.35}, {"ridge", "girder"}),
        ({"parameters.imposed.q_k.A2": "2.5 kN/m2"}, {"joists", "girder"}),
        ({"materials.tested.f_c0k": "23 MPa"}, {"posts"}),
    ],
    ids=lambda value: next(iter(value)) if isinstance(value, dict) else "",
)
def test_a_change_outside_the_positions_reaches_those_that_depend_on_it(house, tmp_path, changes, reached):
    assert compare(house, snapshot(tmp_path, altered(HOUSE, changes))).positions == dict.fromkeys(reached, "changed")
