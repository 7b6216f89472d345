import math
import re

import pytest

from kingpost.codes import sections
from kingpost.codes.materials import SYMBOLS, catalogue
from kingpost.codes.profile import load_profile, profile_names


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("C24", {"f_mk": 24, "f_t0k": 14.5, "f_c0k": 21, "f_vk": 4.0, "E": 11000, "E_05": 7400, "G": 690}),
        ("GL28c", {"f_mk": 28, "f_t0k": 19.5, "f_c0k": 24, "E": 12500, "E_05": 10400, "G_05": 540}),
        ("S355", {"f_y": 355, "f_y_thick": 335, "E": 210000}),
    ],
)
def test_values_of_en_338_en_14080_and_en_10025(name, expected):
    assert {key: catalogue()[name][key] for key in expected} == expected


@pytest.mark.parametrize("series", [r"C\d+", r"GL\d+h", r"GL\d+c"])
def test_a_higher_class_is_never_weaker(series):
    grades = [one for name, one in catalogue().items() if re.fullmatch(series, name)]
    assert len(grades) >= 7
    for key in grades[0].properties:
        assert [one[key] for one in grades] == sorted(one[key] for one in grades), key


def test_every_property_has_a_symbol_so_that_the_report_prints_it():
    assert {key for material in catalogue().values() for key in material.properties} == set(SYMBOLS)


@pytest.mark.parametrize("name", profile_names())
def test_marks_of_unconfirmed_values_name_real_parameters(name):
    profile = load_profile(name)
    assert profile.unconfirmed <= set(profile.parameters)


@pytest.mark.parametrize("aspect", [1, 1.5, 2, 4, 10])
def test_torsion_of_a_rectangle_meets_saint_venant_s_series(aspect):
    odd = range(1, 40, 2)
    beta = (1 - 192 / math.pi**5 / aspect * sum(math.tanh(n * math.pi * aspect / 2) / n**5 for n in odd)) / 3
    peak = 1 - 8 / math.pi**2 * sum(1 / (n**2 * math.cosh(n * math.pi * aspect / 2)) for n in odd)
    for section in (sections.rectangle("s", 1, aspect), sections.rectangle("s", aspect, 1)):
        assert pytest.approx(beta * aspect, rel=0.003) == section.J
        assert section.Wt == pytest.approx(beta * aspect / peak, rel=0.003)
