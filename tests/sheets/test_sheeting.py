"""Sheeting as a position.

Expected values are the closed forms of continuous beams (three-moment equation), the worked example of the Metal-Sheet
design guide, and Table 7.2 of EN 1991-1-4.
"""

import math

import pytest

from kingpost import compile_project
from kingpost.calc.terms import Quantity, walk
from kingpost.pipeline import csv_outputs, results_output
from kingpost.project.diagnostics import ProjectError
from kingpost.report.document import render_html
from tests.models import toml

T38 = {"profile": "T38", "grade": "S220GD", "t_nom": "0.6 mm"}
M_RD, V_RD, R_END, R_INNER, EI = 1.067, 12.927, 4.052, 8.104, 210e6 * 110663e-12  # kN and m, as the guide prints them
ONCE = {state[0]: {"limit_state": state, "factors": {"G": 1.0}} for state in ("ultimate", "characteristic")}
STRIP = {"M_Rd_sagging": "2 kNm/m", "M_Rd_hogging": "1 kNm/m", "I_eff_sagging": "20 cm4/m", "I_eff_hogging": "10 cm4/m"}
STRIP |= {"V_Rd": "20 kN/m", "R_Rd_end": "5 kN/m", "R_Rd_inner": "10 kN/m"}
OWN = {"own": {"grade": "S320GD", "t_nom": "0.75 mm", "bearing": "100 mm", "positive": STRIP}}
NO_CLIMATE = {"snow": {"excluded": "none"}, "wind": {"excluded": "none"}}
PURLINS = {"kind": "purlin", "section": "s", "material": "C24", "spans": "6 m", "bearing": "100 mm"}


def calculated(folder, sheeting, **tables):
    document = {"project": {"title": "Test", "code": "EN", "service_class": 1}, **tables, "sheeting.deck": sheeting}
    lines = ["format = 1"]
    for name, table in document.items():
        lines += [f"[{name}]", *(f"{key} = {toml(value)}" for key, value in table.items())]
    (folder / "project.toml").write_text("\n".join(lines) + "\n")
    return compile_project(folder)


def alone(folder, q=1.0, sheet=T38, tables=None, **keys):
    loads = [{"case": "G", "pressure": f"{q} kN/m2"}]
    tables = {"cases": {"G": {"action": "permanent"}}, "combinations": ONCE} | (tables or {})
    return calculated(folder, {**sheet, "loads": loads, **keys}, **tables)


def on_a_roof(folder, site=NO_CLIMATE, building=None, roof=None, tables=None, **keys):
    shape = {"roof": "flat", "width": "6 m", "length": "6 m", "eaves_height": "4 m"} | (building or {})
    surface = {"layers": [{"name": "All", "weight": "0.5 kN/m2"}], "category": "none"} | (roof or {})
    common = {"site": site, "building": shape, "surfaces.roof": surface}
    common["sections"] = {"s": {"shape": "rectangle", "size": "160 x 360 mm"}}
    return calculated(folder, T38 | keys, **common, **(tables or {}))


def by_id(results):
    return {one.id.removeprefix("deck/"): one for one in results.verifications}


def eta(results, name):
    return by_id(results)[name].utilisation


def given(verification, symbol):
    terms = walk(verification.trace.step())
    return next(float(one.value) for one in terms if isinstance(one, Quantity) and one.symbol == symbol)


def downwards(results, position, case):
    return [-load.line[2] for load in results.project.frames[position].loads if load.case == case]


def test_the_guides_worked_example_fails(tmp_path):
    results = alone(tmp_path, 3.31, spans="1.4 m", repeat=4)
    worst = max(results.verifications, key=lambda one: round(one.utilisation, 6))
    assert (results.status, worst.id) == ("fail", "deck/B/bending_reaction")
    assert 3.31 / worst.utilisation == pytest.approx(3.17, abs=0.005)


def test_two_unequal_spans(tmp_path):
    results, (a, b) = alone(tmp_path, spans=["2 m", "1.5 m"]), (2, 1.5)
    moment = (a**3 + b**3) / (8 * (a + b))
    end, shear = a / 2 - moment / a, a / 2 + moment / a
    inner = shear + b / 2 + moment / b
    expected = {
        "1/bending": moment / M_RD,
        "1/shear": shear / V_RD,
        "1/bending_shear": math.hypot(moment / M_RD, shear / V_RD),
        "A/crippling_end": end / R_END,
        "B/crippling_inner": inner / R_INNER,
        "B/bending_reaction": (moment / M_RD + inner / R_INNER) / 1.25,
    }
    assert {name: eta(results, name) for name in expected} == pytest.approx(expected)


def test_a_lap_is_a_hinge_between_two_end_supports(tmp_path):
    results = alone(tmp_path, spans="2 m", repeat=3, spans_per_sheet=2, deflection="L/300")
    assert eta(results, "C/crippling_end") == pytest.approx(1 / R_END)
    assert eta(results, "3/deflection") == pytest.approx(5 * 2**4 / (384 * EI) / (2 / 300))
    assert eta(results, "1/deflection") == pytest.approx(2**4 / (184.63 * EI) / (2 / 300), rel=1e-4)
    assert "C/bending_reaction" not in by_id(results)


def test_an_overhang_has_an_end_support_and_a_moment(tmp_path):
    results = alone(tmp_path, spans="1 m", overhang_end="1 m")
    assert eta(results, "B/bending_reaction") == pytest.approx((0.5 / M_RD + 2 / R_END) / 1.25)
    assert eta(results, "2/deflection") == pytest.approx((3 + 4 - 1) / (24 * EI) / (2 / 200))


@pytest.mark.parametrize(("action", "power"), [("permanent", 1), ("snow", 2), ("wind", 0)])
def test_loads_on_a_slope(tmp_path, action, power):
    results = alone(tmp_path, spans="2 m", pitch="30 deg", tables={"cases": {"G": {"action": action}}})
    assert eta(results, "1/bending") == pytest.approx(math.cos(math.pi / 6) ** power / 2 / M_RD)


def test_suction_takes_the_other_sign_and_pulls_on_the_fixings(tmp_path):
    results = alone(tmp_path, -1, {"profile": "own"}, {"sheets": OWN}, spans="2 m")
    assert eta(results, "1/bending") == pytest.approx(0.5 / 1)
    assert "A/crippling_end" not in by_id(results)
    to_be_anchored = render_html(results, "en").partition("Fixings of the sheet</td>")[2].partition("</tr>")[0]
    assert "1\xa0kN/m at A, B" in to_be_anchored  # q l / 2
    assert b"deck/1/bending" in dict(results_output(results))["results.json"]
    assert "deck-forces.csv" in dict(csv_outputs(results))


def test_imposed_loads_are_patterned(tmp_path):
    results = alone(tmp_path, spans="1 m", repeat=3, tables={"cases": {"G": {"action": "imposed"}}})
    assert eta(results, "B/crippling_inner") == pytest.approx(1.2 / R_INNER)
    assert eta(results, "A/crippling_end") == pytest.approx(0.45 / R_END)


@pytest.mark.parametrize(
    ("keys", "reason"), [({"position": "negative"}, "sheet_without_values"), ({"bearing": "60 mm"}, "sheet_bearing")]
)
def test_what_has_no_resistance_is_not_verified(tmp_path, keys, reason):
    results = alone(tmp_path, 1, {"profile": "own"}, {"sheets": OWN}, spans=["1 m", "1 m"], **keys)
    assert (results.status, {one.reason for one in results.verifications} - {None}) == ("not_verified", {reason})
    assert render_html(results, "de")


def test_the_sheet_takes_the_wind_of_its_area_and_passes_on_that_of_ten_square_metres(tmp_path):
    site = NO_CLIMATE | {"wind": {"q_p": "1 kN/m2", "c_pi": [0]}}
    results = on_a_roof(tmp_path, site, spans="2 m", repeat=3, spans_per_sheet=1)
    assert min(downwards(results, "deck", "W1")) == pytest.approx(-2.5 + (2.5 - 1.8) * math.log10(2))
    # Zone F is 0.6 m wide, and zone H covers the rest of the first span.
    reaction = results.load_path.reactions["deck"].at("A", "W1")[2]
    assert reaction == pytest.approx(-1000 * (1.8 * 0.6 * 1.7 + 0.7 * 1.4 * 0.7) / 2)


def test_a_row_of_purlins_takes_the_greatest_reaction_and_the_sheets_weight(tmp_path):
    tables = {"beams.purlins": PURLINS | {"spacing": "1.5 m"}}
    roof = {"category": "H", "q_k": "1 kN/m2", "Q_k": "1 kN"}
    keys = {"on": "purlins", "spans_per_sheet": 4, "coil_width": "1250 mm", "point_load_width": "0.5 m"}
    results = on_a_roof(tmp_path, roof=roof, tables=tables, **keys)
    weight = 0.5 + 7850 * 9.81e-6 * 0.6 * 1.25
    assert downwards(results, "purlins", "G") == pytest.approx([8 / 7 * 1.5 * weight])
    assert downwards(results, "purlins", "QH.1") == pytest.approx([137 / 112 * 1.5])
    assert given(by_id(results)["A/crippling_end"], "F_Ed") > 1.5 * 1 / 0.5
    assert not [one for one in results.verifications if one.status == "not_verified"]
    assert not results.foundations["deck"].supports


def test_a_row_is_not_held_down_by_weight_that_the_lifted_purlin_lacks(tmp_path):
    """Two spans of 3 m: the middle support has 1.25 and an end 0.375 of a span's load."""
    site, tables = (
        NO_CLIMATE | {"wind": {"q_p": "1 kN/m2", "c_pi": [0]}},
        {"beams.purlins": PURLINS | {"spacing": "3 m"}},
    )
    results = on_a_roof(tmp_path, site, tables=tables, on="purlins", spans_per_sheet=2)
    reactions = results.load_path.reactions["deck"]
    least = min(
        reactions.at(one, "W1")[2] / 1000 + share * 1.5 for one, share in zip("ABC", (0.375, 1.25, 0.375), strict=True)
    )
    assert min(downwards(results, "purlins", "W1")) + downwards(results, "purlins", "G")[0] == pytest.approx(least)


def test_single_purlins_take_their_supports_and_the_concentrated_load(tmp_path):
    tables = {f"beams.{one}": PURLINS | {"takes": f"deck.{one}"} for one in "ABC"}
    results = on_a_roof(tmp_path, roof={"category": "H"}, tables=tables, spans=["3 m", "3 m"], point_load_width="1 m")
    assert downwards(results, "B", "G") == pytest.approx([1.25 * 3 * 0.5])
    assert any(load.case == "QH.P1" for load in results.project.frames["B"].loads)
    assert [line.on_supports for line in results.balance.lines] == pytest.approx([0.5 * 36e3])


def test_a_hall_gets_the_continuity_and_keeps_its_balance(tmp_path):
    timber = {"section": "s", "material": "GL24h"}
    hall = {"bays": 1, "arches": timber | {"lamella": "20 mm"}, "purlins": timber | {"spacing": "2 m"}}
    tables = {
        "arch_halls.hall": hall | {"braces": timber},
        "surfaces.gables": {"layers": [{"name": "A", "weight": "0 Pa"}]},
    }
    site = {"snow": {"s_k": "1 kN/m2"}, "wind": {"q_p": "1 kN/m2", "c_pi": [0]}}
    building = {"roof": "cylindrical", "width": "12 m", "rise": "2 m", "eaves_height": "0 m"}
    results = on_a_roof(tmp_path, site, building, tables=tables, on="hall", spans_per_sheet=2, coil_width="1250 mm")
    assert list(results.frames) == ["deck", "hall"]
    assert {"G", "S2", "W1"} <= {line.case for line in results.balance.lines}
    for line in (one for one in results.balance.lines if one.surface == "roof"):
        assert line.on_supports == pytest.approx(line.whole, abs=1e-4 * line.gross)
    loads = [load for load in results.project.frames["hall"].loads if load.case == "G"]
    span, weight = results.project.frames["deck"].sheeting.spans[2], 0.5 + 7850 * 9.81e-6 * 0.6 * 1.25
    # The middle sheet is nearly flat: its spans slope by 5 degrees, whose cosine squared is 0.99.
    assert -loads[3].line[2] == pytest.approx(1.25 * weight * span / 1000, rel=0.01)
    assert "Gli arcarecci portano la copertura tramite <a" in render_html(results, "it")


def test_snow_stated_elsewhere_does_not_pass_the_sheet_by(tmp_path):
    purlins = PURLINS | {"spacing": "1.5 m", "loads": [{"case": "S", "line": "0 0 -2 kN/m"}]}
    tables = {"cases": {"S": {"action": "snow"}}, "beams.purlins": purlins}
    results = on_a_roof(tmp_path, tables=tables, on="purlins", spans_per_sheet=2)
    assert by_id(results)["model/load_transfer"].reason == "sheet_unloaded"


@pytest.mark.parametrize(
    ("keys", "purlins", "message"),
    [
        ({}, {}, 'give "spans"'),
        ({"spans": "4 m", "repeat": 2}, {}, "only 6.00 m are left"),
        ({"spans": "3 m", "repeat": 2, "spans_per_sheet": [1, 2]}, {}, "cover 3 spans"),
        ({"on": "purlin"}, {}, "unknown position"),
        ({"on": "deck"}, {}, "is sheeting"),
        ({"on": "purlins"}, {}, "say how many"),
        ({"on": "purlins", "spans_per_sheet": 2}, {"spacing": "1.4 m"}, "no whole number"),
        ({"on": "purlins", "spans_per_sheet": 2}, {"takes": "deck.B"}, "already lies on"),
        ({"spans": ["3 m", "3 m"]}, {"takes": "deck.B"}, "no one support"),
        ({"spans": "6 m", "coil_width": "125 mm"}, {}, "one sheet covers 1000 mm"),
        ({"spans": "6 m", "loads": [{"case": "G", "pressure": "1 kPa", "to": "7 m"}]}, {}, "past the end"),
    ],
)
def test_bad_input(tmp_path, keys, purlins, message):
    with pytest.raises(ProjectError) as raised:
        on_a_roof(tmp_path, tables={"beams.purlins": PURLINS | {"spacing": "1.5 m"} | purlins}, **keys)
    assert any(message in one.message for one in raised.value.diagnostics)


def reasons(results):
    return {one.reason for one in results.verifications if one.reason}


@pytest.mark.parametrize(("width", "expected"), [(50, {"sheet_bearing"}), (60, set())])
def test_a_catalogue_sheet_needs_inner_purlins_of_60_mm(tmp_path, width, expected):
    tables = {f"beams.{one}": PURLINS | {"takes": f"deck.{one}"} for one in "AC"}
    tables["beams.B"] = PURLINS | {"takes": "deck.B", "section": "thin"}
    tables["sections.thin"] = {"shape": "rectangle", "size": f"{width} x 360 mm"}
    assert reasons(on_a_roof(tmp_path, tables=tables, spans=["3 m", "3 m"])) == expected


@pytest.mark.parametrize(("keys", "expected"), [({}, {"sheet_support_free"}), ({"carried_elsewhere": "a wall"}, set())])
def test_an_inner_support_without_a_purlin_is_not_verified(tmp_path, keys, expected):
    tables = {f"beams.{one}": PURLINS | {"takes": f"deck.{one}"} for one in "AC"}
    assert reasons(on_a_roof(tmp_path, tables=tables, spans=["3 m", "3 m"], **keys)) == expected


def test_sheeting_that_does_not_name_its_purlins_is_not_verified(tmp_path):
    tables = {"beams.purlins": PURLINS | {"spacing": "1.5 m"}}
    assert reasons(on_a_roof(tmp_path, tables=tables, spans=["1.5 m"], repeat=4)) == {"sheet_not_on"}


def test_purlins_cannot_stand_wider_than_the_sheet_spans(tmp_path):
    tables = {"beams.purlins": PURLINS | {"spacing": "2.5 m"}}
    with pytest.raises(ProjectError, match=r"stand 2\.5 m apart"):
        on_a_roof(tmp_path, tables=tables, on="purlins", spans=["1.5 m"], repeat=4, spans_per_sheet=4)


def test_self_weight_that_adds_nothing_is_warned_of(tmp_path):
    tables = {"cases": {"G": {"action": "permanent", "self_weight": True}}}
    assert "self_weight adds nothing" in str(alone(tmp_path, tables=tables, spans=["1.4 m"]).warnings[0])
