"""The keys that depend on the design code: the earthquake, and those of SBN 80."""

import pytest

from kingpost.codes.earthquake import EuropeanEarthquake, Hazard, ItalianEarthquake
from tests.project.folders import LOAD, NODES

# Both begin on line 30.
EUROPEAN = """[seismic]
ground = "C"
use_class = "II"
a_gR = "0.2 g"
spectrum_type = 1"""
ITALIAN = """[seismic]
ground = "C"
use_class = "II"
nominal_life = "50 years"
SLD = { a_g = "0.034 g", F_0 = 2.55, T_C_star = "0.22 s" }
SLV = { a_g = "0.082 g", F_0 = 2.63, T_C_star = "0.38 s" }"""


def under(folder, code):
    return folder.change('"EN"', f'"{code}"')


def combination(name, limit_state):
    return f'[combinations]\n{name} = {{ limit_state = "{limit_state}", factors = {{ G = 1, S = 1 }} }}'


def test_reads_a_european_earthquake(folder):
    assert folder.read().earthquake is None
    project = folder.add(EUROPEAN).read()
    assert project.earthquake == EuropeanEarthquake("C", "II", 1, 0.05, None, 0.2, 1)
    assert project.locations["seismic"].line == 30
    folder.change("0.2 g", "9.81 m/s2").change("type = 1", "type = 2").add(
        'q = 2\ndamping = "0.5%"\ndrift_limit = 0.01'
    )
    assert folder.read().earthquake == EuropeanEarthquake("C", "II", 2, 0.005, 0.01, pytest.approx(1), 2)


def test_reads_an_italian_earthquake(folder):
    hazards = {"SLD": Hazard(0.034, 2.55, 0.22), "SLV": Hazard(0.082, 2.63, 0.38)}
    project = under(folder, "NTC2018").add(ITALIAN).read()
    assert (project.earthquake, project.warnings) == (
        ItalianEarthquake("C", "II", 1, 0.05, None, 50, "T1", hazards),
        (),
    )
    [warning] = folder.change("0.034", "0.34").read().warnings
    assert (warning.location.line, "swapped" in warning.message) == (35, True)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("ground", "soil", 31, 'unknown key "soil"; did you mean "ground"?'),
        ('ground = "C"', 'ground = "F"', 31, "choose from A, B, C, D, E"),
        ('"II"', "2", 32, "one of I, II, III, IV"),
        ('"II"', '"III"', 30, 'missing key "SLO"'),
        ("SLD", "SLO", 30, 'missing key "SLD"'),
        ("SLV", "SLC", 30, 'missing key "SLV"'),
        ("SLD", "sld", 34, 'did you mean "SLD"?'),
        ('"50 years"', "50", 33, 'such as "50 years"'),
        ('"50 years"', '"50 s"', 33, "a number of years is wanted"),
        ("0.082 g", "1.2 g", 35, "SLV.a_g: expected at most 1 g"),
        ("0.082 g", "0 g", 35, "greater than zero"),
        ("2.63", "1.9", 35, "at least 2"),
        ("2.63", "3.6", 35, "at most 3.5"),
        ("0.38 s", "3.8 s", 35, "from 0.1 to 1 s"),
        ("[seismic]", "[seismic]\nq = 0.9", 31, "at least 1"),
        ("[seismic]", '[seismic]\ndamping = "0.05 %"', 31, "from 0.5 to 28 %"),
        ("[seismic]", "[seismic]\ndamping = 5", 31, 'such as "5 %"'),
        ("[seismic]", "[seismic]\ndrift_limit = 0.5", 31, "at most 0.02"),
        ("[seismic]", '[seismic]\na_gR = "0.2 g"', 31, "is for the code EN"),
        ('"NTC2018"', '"NTC18"', 4, "unknown code"),
        ('"NTC2018"', '"SBN80"', 30, "SBN80 has no earthquake"),
    ],
)
def test_refuses_an_italian_earthquake(folder, old, new, line, words):
    under(folder, "NTC2018").add(ITALIAN).change(old, new).refuses(line, words)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("spectrum_type = 1", "", 30, 'missing key "spectrum_type"'),
        ("spectrum_type = 1", "spectrum_type = 3", 34, "at most 2"),
        ("0.2 g", "2 g", 33, "at most 1 g"),
        ("0.2 g", "2 m/s", 33, "an acceleration is wanted"),
        ("[seismic]", '[seismic]\ntopography = "T2"', 31, "is for the code NTC2018"),
    ],
)
def test_refuses_a_european_earthquake(folder, old, new, line, words):
    folder.add(EUROPEAN).change(old, new).refuses(line, words)


def test_an_earthquake_reserves_its_combination_ids(folder):
    folder.add(combination("EQ1", "ultimate")).read()
    folder.add(EUROPEAN).refuses(31, "reserved")


def test_an_earthquake_needs_weight(folder):
    folder.change('"XZ"', '"XY"').change(NODES, NODES.replace("0 4 m", "4 0 m")).change(f"{LOAD},", "")
    folder.change(", self_weight = true", "").read()
    folder.add(EUROPEAN).refuses(18, "[seismic]")


@pytest.mark.parametrize(("word", "exceptional"), [("ordinary", False), ("ultimate", False), ("exceptional", True)])
def test_reads_sbn80(folder, word, exceptional):
    under(folder, "SBN80").change('"snow"', '"snow", exceptional = true').change("GL24h", "Ö").change("gl24H", "t18")
    project = folder.add(combination("C", word)).read()
    assert (project.combinations[0].limit_state, project.combinations[0].exceptional) == ("ultimate", exceptional)
    assert (project.cases["G"].exceptional, project.cases["S"].exceptional) == (False, True)
    assert [folder.frame().members[name].material.name for name in "12"] == ["O", "T18"]


@pytest.mark.parametrize(
    ("code", "case", "words"),
    [
        ("SBN80", '"snow", psi = [0, 0, 0]', "psi: SBN80 does not use it"),
        ("SBN80", '"snow", duration = "short"', "duration: SBN80 does not use it"),
        ("SBN80", '"snow", category = "A"', "category: SBN80 does not use it"),
        ("SBN80", '"permanent", exceptional = true', "only a variable action"),
        ("EN", '"snow", exceptional = true', "only the code SBN80"),
    ],
)
def test_refuses_cases_of_another_code(folder, code, case, words):
    under(folder, code).change('"snow"', case).refuses(16, words)


@pytest.mark.parametrize(
    ("code", "word"), [("SBN80", "characteristic"), ("EN", "ordinary"), ("NTC2018", "exceptional")]
)
def test_refuses_combinations_of_another_code(folder, code, word):
    under(folder, code).add(combination("C", word)).refuses(31, "SBN80")


def test_replaces_an_allowable_stress(folder):
    folder.change("GL24h", "own").add('[materials]\nown = { base = "ö", sigma_b = "5 MPa" }')
    material = folder.frame().members["1"].material
    assert (material.base, material["sigma_b"], material["sigma_t"]) == ("O", 5, 3)


@pytest.mark.parametrize("name", ["T18", "t18", "O", "Ö"])
def test_swedish_grades_are_free_names_under_other_codes(folder, name):
    folder.change("GL24h", name).add(f'[materials]\n"{name}" = {{ base = "C30" }}')
    assert folder.frame().members["1"].material.base == "C30"
    under(folder, "SBN80").refuses(31, "cannot be redefined")
