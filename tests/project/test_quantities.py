import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kingpost.project import units
from kingpost.project.quantities import Cell, Measure

LENGTH = Measure(units.LENGTH)
SIZE = Measure(units.SIZE, 2, "positive")
POINT = Measure(units.LENGTH, 3)


@pytest.mark.parametrize(
    ("measure", "text", "expected"),
    [
        (LENGTH, "4.466 m", [4466]),
        (LENGTH, "−1,5m", [-1500]),
        (LENGTH, "0,250 m", [250]),
        (LENGTH, " 1e3\u00a0mm ", [1000]),
        (SIZE, "220x800 mm", [220, 800]),
        (SIZE, "22 × 80 cm", [220, 800]),
        (SIZE, "22/80 cm", [220, 800]),
        (SIZE, "220 mm x 800 mm", [220, 800]),
        (LENGTH, "1 250 mm", [1250]),
        (LENGTH, "1.250,5 mm", [1250.5]),
        (LENGTH, "‑ 4. m", [-4000]),
        (POINT, "0; 1,5; -2 m", [0, 1500, -2000]),
        (POINT, "0, 1.5, -2 m", [0, 1500, -2000]),
        (POINT, "0\u00a01\u00a0250\u00a0mm", [0, 1, 250]),
        (POINT, "0 0 1\u202f250 mm", [0, 0, 1250]),
        (Measure(units.STRESS), "11 000 N/mm²", [11000]),
        (Measure(units.FORCE_PER_LENGTH), "250 daN/ml", [2.5]),
        (Measure(units.MOMENT), "2 KN-m", [2e6]),
        (Measure(units.ANGLE), "45 gradi", [math.pi / 4]),
        (POINT, "0,5 1,250 0 m", [500, 1250, 0]),
        (Measure(units.ANGLE), "45°", [math.pi / 4]),
        (Measure(units.FORCE_PER_AREA), "0,91 kN/m²", [0.91e-3]),
        (Measure(units.FORCE_PER_AREA), "2 KN/m^2", [2e-3]),
        (Measure(units.FORCE_PER_AREA), "114 daN/mq", [1.14e-3]),
        (Measure(units.STRESS), "24 N/mm2", [24]),
        (Measure(units.STRESS), "1.1 kN/cm2", [11]),
        (Measure(units.STRESS), "11 GPa", [11000]),
        (Measure(units.MOMENT), "2 kNm", [2e6]),
        (Measure(units.MOMENT), "2 kN·m", [2e6]),
        (Measure(units.MOMENT_PER_ANGLE), "1 kNm/deg", [1e6 * 180 / math.pi]),
        (Measure(units.SECOND_MOMENT), "8000 cm⁴", [8e7]),
        (Measure(units.DENSITY), "420 kg/m3", [420e-12]),
        (Measure(units.DENSITY), "4.6 kN/m3", [4.6e-6 / 9810]),
        (Measure(units.ACCELERATION), "0,082 g", [0.082]),
        (Measure(units.ACCELERATION), "2 m/s²", [2 / 9.81]),
        (Measure(units.PERIOD), "0.38s", [0.38]),
        (Measure(units.LIFETIME), "50 a", [50]),
        (Measure(units.PERCENTAGE), "5 %", [5]),
    ],
)
def test_reads_quantities_as_typed(measure, text, expected):
    assert measure.read(text) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("measure", "value", "words"),
    [
        (LENGTH, 4, 'has no unit; a length is wanted, such as "4 m"'),
        (LENGTH, "4", "has no unit"),
        (LENGTH, True, "found true"),
        (LENGTH, "4 kN", "a length is wanted"),
        (LENGTH, "4 ft", 'unknown unit "ft"'),
        (LENGTH, "1,250 m", 'write "1250" or "1,25"'),
        (LENGTH, "1.125 mm", 'write "1125" or "1.1250"'),
        (LENGTH, "120 160 mm", "thousands separators"),
        (LENGTH, "120,160,200 mm", "thousands separators"),
        (LENGTH, "1.250.5 mm", "thousands separators"),
        (LENGTH, "12'50 mm", "thousands separators"),
        (POINT, "0 6\u00a0250 mm", "three numbers"),
        (POINT, "1 250 500.125 mm", "ambiguous"),
        (SIZE, "220 × 800", 'such as "220 x 800 mm"'),
        (SIZE, "22 cm x 800 mm", "cannot read"),
        (Measure(units.STRESS), "11.000 MPa.", "ambiguous"),
        (Measure(units.ANGLE), "50 grad", "unknown unit"),
        (LENGTH, "nan m", "cannot read"),
        (LENGTH, "1e999 m", "out of range"),
        (LENGTH, "2*3 m", "cannot read"),
        (LENGTH, "2 m**9**9**9", "unknown unit"),
        (LENGTH, "2 m 30 cm", "unknown unit"),
        (POINT, "0 1 000 mm", "cannot read"),
        (POINT, "0,0,4 m", "three numbers"),
        (POINT, "0.5 1,250 0 m", "ambiguous"),
        (SIZE, "160 x 0 mm", "greater than zero"),
        (Measure(units.STRESS), "11.000 MPa", "ambiguous"),
        (Measure(units.FORCE), "1 mN", "unknown unit"),
        (Measure(units.FORCE_PER_AREA), "100 kg/m2", "a force per area is wanted"),
        (Measure(units.MOMENT_PER_ANGLE), "1 kNm", "such as kNm/rad"),
        (LENGTH, "1/2 m", "cannot read"),
        (LENGTH, "2 /m", "a length is wanted"),
        (Measure(units.TEMPERATURE), "30 °", "a temperature difference is wanted"),
        (Measure(units.TEMPERATURE), "86 °F", "unknown unit"),
        (Measure(units.EXPANSION), "5e-6 K", "per kelvin is wanted"),
        (Measure(units.EXPANSION), "5e-6 11/K", "cannot read"),
        (Measure(units.DENSITY), "0.5 g/cm3", "a density or unit weight is wanted"),
    ],
)
def test_refuses_what_it_could_misread(measure, value, words):
    with pytest.raises(ValueError) as raised:
        measure.read(value)
    assert words in str(raised.value)


@given(st.integers(-(10**8), 10**8), st.sampled_from(".,"))
def test_the_unit_does_not_change_the_float(millimetres, mark):
    assert LENGTH.read(f"{millimetres / 1000:.4f} m".replace(".", mark)) == (millimetres,)


@given(
    st.integers(1000, 10**9),
    st.sampled_from([".,", ",.", "'.", "’,", "\u00a0,", "\u2009.", "\u202f,"]),
    st.sampled_from(["", "-", "−"]),
)
def test_groups_of_thousands_do_not_change_the_number(whole, marks, sign):
    text = f"{sign}{whole:,}.25 mm".translate(str.maketrans(",.", marks))
    assert LENGTH.read(text) == ((whole + 0.25) * (-1 if sign else 1),)


@given(st.integers(1, 999), st.integers(0, 999), st.sampled_from(".,"), st.sampled_from(["m", "mm", "cm"]))
def test_a_cell_without_evidence_is_never_guessed(whole, fraction, mark, unit):
    with pytest.raises(ValueError, match=f'ambiguous.*write "{whole}{fraction:03}" or'):
        LENGTH.read(Cell(f"{whole}{mark}{fraction:03}", unit, frozenset()))


@given(st.integers(-999, 999), st.sampled_from(["K", "°C", "degC", "ºC", "℃"]), st.sampled_from(["", " "]))
def test_every_unit_of_temperature_is_a_difference(tenths, unit, space):
    assert Measure(units.TEMPERATURE).read(f"{tenths / 10}{space}{unit}") == (tenths / 10,)


@given(st.integers(1, 999), st.integers(1, 11), st.sampled_from([" 1/K", " /K", "/K", " 1 / K", " 1/°C"]))
def test_the_one_of_a_reciprocal_unit_is_no_digit(digits, exponent, unit):
    number = f"{digits}e-{exponent}"
    assert Measure(units.EXPANSION).read(number + unit) == (float(number),)


@given(st.text() | st.text("0123456789.,-e xkNmK%/²°^*;'\u00a0"), st.sampled_from([LENGTH, SIZE, POINT]))
def test_any_text_gives_finite_numbers_or_a_message(text, measure):
    with suppress(ValueError):
        assert all(map(math.isfinite, measure.read(text)))
