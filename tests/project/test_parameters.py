"""[parameters]. Expected utilisations are closed forms."""

import re

import pytest

from kingpost.codes.profile import by_key_or_table, load_profile, profile_names, tables_of
from kingpost.project.diagnostics import ProjectError
from kingpost.project.parameter_values import read_value
from kingpost.report.document import render_html
from tests.models import DESIGN_LOAD, downward, find, simple_beam, solved

SNOW = {"G": {"action": "permanent"}, "S": {"action": "snow"}}


def beam(folder, parameters=None, **options):
    return solved(folder, simple_beam(7.5, [downward(20.2)]), parameters=parameters or {}, **options)


def table_rows(results, caption, language="en"):
    table = render_html(results, language).split(f"</b> {caption}</p>")[1].split("</table>")[0]
    rows = [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in table.split("<tr>")]
    return {row[0]: [re.sub(r"<[^>]*>", "", cell).replace("\xa0", " ") for cell in row[1:]] for row in rows if row}


@pytest.mark.parametrize("code", ["EN", "NTC2018", "DIN-EN"])
def test_the_material_and_crack_factors_can_be_replaced_under_every_code(tmp_path, code):
    results = beam(tmp_path, {"gamma_M": {"glulam": 1.15}, "k_cr.glulam": 0.8}, code=code, combinations=DESIGN_LOAD)
    stress = 1.5 * 20.2 * 7500 / 2 / (0.8 * 140 * 585)
    assert find(results, "f/1/shear").utilisation == pytest.approx(stress / (0.6 * 3.5 / 1.15))
    assert not results.warnings


def test_the_report_prints_an_override_beside_the_value_of_the_code(tmp_path):
    results = beam(tmp_path, {"gamma_M.glulam": 1.15, "k_cr.glulam": 0.8}, code="DIN-EN")
    rows = table_rows(results, "Von der Norm abweichende Werte", "de")
    assert rows["gamma_M.glulam"][1:] == ["1,3", "1,15", "project.toml:11"]
    assert rows["k_cr.glulam"][1:3] == ["2,5 MPa / fv,k", "0,8"]


def test_an_override_without_effect_is_warned_of(tmp_path):
    results = beam(tmp_path, {"gamma_M.solid": 1.25})
    assert list(map(str, results.warnings)) == [
        'project.toml:11: warning: the parameter "gamma_M.solid" has no effect on this project'
    ]


def test_the_report_lists_the_unconfirmed_values_that_this_project_used_and_no_others(tmp_path):
    beam(tmp_path, code="MSZ-EN", cases=SNOW)
    results = beam(tmp_path, {"k_cr.glulam": 0.8}, code="MSZ-EN")
    rows = table_rows(results, "Unconfirmed code values")
    listed = {cells[-1] for cells in rows.values()}
    value, source, _ = rows["Partial factor for permanent actions: permanent, unfavourable"]
    assert (value, source.split("; ")[1]) == ("1.35", "equal to the Eurocode’s confirmed value")
    assert {"gamma_M.glulam", "gamma_G.permanent.unfavourable", "deflection.final"} <= listed
    assert not {"gamma_M.solid", "psi.snow_low", "k_cr.glulam"} & listed
    assert load_profile("MSZ-EN")["k_cr.glulam"] == 0.67


def test_a_value_with_a_unit_is_converted(tmp_path):
    code = beam(tmp_path, {"imposed.q_k.A": "250 daN/m2", "wind.air_density": "1.2 kg/m3"}).project.profile
    assert (code["imposed.q_k.A"], code["wind.air_density"]) == (2.5, 1.2)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"gamma_M.gluelam": 1.2}, 'did you mean "gamma_M.glulam"'),
        ({"gamma_M": 1.2}, "is a table of parameters; set one of gamma_M.solid"),
        ({"gamma_M": {}}, "is a table of parameters"),
        ({"gamma_M.glulam": 0.125}, "expected from 1 to 2, found 0.125; the code has 1.25"),
        ({"gamma_M.glulam": "1.2"}, "expected a number without quotes"),
        ({"gamma_M.glulam": True}, "expected a number"),
        ({"gamma_M.glulam": 10**400}, "expected from 1 to 2"),
        ({"shear_with_torsion": 1}, "expected true or false"),
        ({"psi.wind": [0.6, 0.2]}, "expected a list of 3 values"),
        ({"psi.wind": [6, 0.2, 0]}, "expected from 0 to 1"),
        ({"duration.wind": "shrot"}, 'did you mean "short"'),
        ({"imposed.q_k.A": 2.5}, "has no unit"),
        ({"imposed.q_k.A": "2.5 kN"}, "wrong unit"),
        ({"imposed.q_k.A": "250 kN/m2"}, "expected from"),
        ({"wind.walls.D": [7, 8, 8]}, "expected from"),
        ({"wind.walls.at": [0.5, 0.5, 5]}, "must rise"),
        ({"snow.method": "DIN"}, "cannot be replaced"),
        ({"imposed.categories": ["A"]}, "cannot be replaced"),
    ],
)
def test_a_faulty_override_is_one_error_at_its_line(tmp_path, parameters, message):
    with pytest.raises(ProjectError) as raised:
        beam(tmp_path, parameters)
    (error,) = raised.value.diagnostics
    assert (error.location.line, message in error.message) == (11, True), error


def test_a_key_cannot_be_set_in_two_spellings(tmp_path):
    with pytest.raises(ProjectError, match=r"already set at project\.toml:11"):
        beam(tmp_path, {"gamma_M": {"glulam": 1.2}, "gamma_M.glulam": 1.3})


@pytest.mark.parametrize("code", ["NTC2018", "DIN-EN"])
def test_equations_6_10a_and_b_are_refused_where_the_code_does_not_allow_them(tmp_path, code):
    with pytest.raises(ProjectError, match="not possible under this code"):
        beam(tmp_path, {"combination.equations": "6.10ab"}, code=code)


@pytest.mark.parametrize("name", profile_names())
def test_every_number_of_a_code_can_be_written_as_an_override(name):
    code = load_profile(name)

    def written(value, unit):
        if isinstance(value, list):
            return [written(item, unit) for item in value]
        return f"{value:.10f} {unit}" if unit else value

    for key, value in code.parameters.items():
        if not isinstance(value, str) and not (isinstance(value, list) and all(isinstance(one, str) for one in value)):
            assert read_value(code, key, written(value, by_key_or_table(code.units, key))) == value, key


def test_units_and_limits_name_real_parameters():
    profiles = [load_profile(name) for name in profile_names()]
    names = {table for code in profiles for key in code.parameters for table in tables_of(key)}
    assert {name for code in profiles for name in (*code.units, *code.limits)} <= names
