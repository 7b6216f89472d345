"""The columns and the range of the table `rafter-foot`. Its printed values are the validation case rafter-feet."""

import csv
import io
import itertools

import pytest

from kingpost.pipeline import csv_outputs
from tests.load_path.buildings import built

GRID = {
    "duration": ["permanent", "medium", "short"],
    "width": ["60 mm", "80 mm", "120 mm"],
    "pitch": [f"{pitch} deg" for pitch in range(15, 80, 5)],
}


def exported(folder, service_class=1, **inputs):
    vary = {"type": "B", "material": "tabled", "bearing": "20 mm", **GRID} | inputs
    results = built(
        folder,
        project={"title": "T", "code": "DIN-EN", "service_class": service_class},
        materials={"tabled": {"base": "C24", "f_c0k": "24 MPa"}},
        tables={"t": {"of": "rafter-foot", "vary": vary}},
    )
    return list(csv.DictReader(io.StringIO(dict(csv_outputs(results))["t.csv"].decode())))


def test_the_columns(tmp_path):
    rows = exported(tmp_path)
    assert ",".join(rows[0]) == (
        "type,material,duration,width_mm,pitch_deg,bearing_mm,H_Rd_kN,N_1_Rd_kN,V_Rd_kN,N_Rd_kN,n_h,V_req_kN"
    )
    assert [(row["duration"], f"{row['width_mm']} mm", f"{row['pitch_deg']} deg") for row in rows] == list(
        itertools.product(*GRID.values())
    )


@pytest.mark.parametrize(
    "inputs",
    [{"pitch": "14 deg"}, {"pitch": "76 deg"}, {"width": "140 mm"}, {"bearing": "60 mm"}, {"service_class": 3}]
    + [{"material": name} for name in ("C18", "LVL-S", "S235")],
)
def test_a_case_outside_the_method_has_no_numbers(tmp_path, inputs):
    assert {row["H_Rd_kN"] for row in exported(tmp_path, **inputs)} == {""}
