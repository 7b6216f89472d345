"""Reading formulas. Expected values are plain arithmetic, or come from the calculator of the tests."""

import math
from contextlib import suppress

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from kingpost.calc.printing import Notation, print_step, printed_parts
from kingpost.calc.terms import Quantity
from kingpost.calc.units import DEGREE, KN, MM, ONE, M
from kingpost.positions.calculations.terms import TermBuilder
from kingpost.project.calculations.parser import parse_check, parse_formula
from kingpost.project.calculations.symbols import normalised, symbol_of
from kingpost.project.calculations.tokens import FormulaError
from kingpost.report.formulas import HtmlNotation
from kingpost.report.wording import Wording
from tests.calculator import Printed, printed_formulas

GIVEN = {
    "a": (3, ONE), "b": (-2, ONE), "c": (0.5, ONE), "l": (4000, M), "h": (200, MM), "N": (12000, KN),
    "phi": (math.pi / 6, DEGREE), "k_1": (7, ONE), "k_1_a": (9, ONE),
}  # fmt: skip
NAMES = {symbol_of(name): name for name in GIVEN}


def step(text):
    terms = TermBuilder()
    for name, (value, unit) in GIVEN.items():
        terms.add(Quantity(symbol_of(name), value, unit))
    return terms.step("x", parse_formula(normalised(text), NAMES), None)


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("1/2*a", 1.5, ""),
        ("a - b - c", 4.5, ""),
        ("a / b / c", -3, ""),
        ("-(a^2) + (-a)^2 + 0 - a^2", -9, ""),
        ("a * -b + a^-1 + a**2 + a²", 24 + 1 / 3, ""),
        ("2 kN/m * l^2 / 8", 4e6, "kNm"),
        ("N / (h * 0.1 m)", 0.6, "MPa"),
        ("l + h − 20 cm", 4000, "m"),
        ("5 [N] + N", 12005, "N"),
        ("24 N/mm2 · h^2", 960000, "kN"),
        ("10 kN/l", 2.5, "kN/m"),
        ("(h^3)^(1/3)", 200, "mm"),
        ("(8 MPa)^0.7 * (8 MPa)^0.3", 8, "MPa"),
        ("0.3 * (27 MPa / (1 MPa))^(2/3) * 1 MPa", 2.7, "MPa"),
        ("500 kg/m3 * 10 m/s2 * h", 1e-3, "MPa"),
        ("sqrt(10 m/s2 / 0.1 m)", 10, "Hz"),
        ("1.2e-5 1/K * 30 K * l", 1.44, "m"),
        ("tan(45 deg + φ/2)^2", 3, ""),
        ("sin(pi/6) + cos(2 * phi) + sin(π * 2 m / l)", 2, ""),
        ("atan(1) + asin(c)", math.radians(75), "°"),
        ("min(a,b) + max(0; b; c) + abs(b) + min(k_1, a) + k_1,a", 12.5, ""),
        ("ln(exp(a)) + ceil(c) + floor(c) + 50 %", 4.5, ""),
        ("if(h < 0.2 m, 1, if(h >= 0.2 m, 2, 3))", 2, ""),
        ("if(1.1 m <= 1100 mm, N, 0)", 12000, "kN"),
        ("1,5 m", 1500, "m"),
        ("ceil(2.1/0.3) + 10 * floor(0.3/0.1)", 37, ""),
        ("if(0.1 + 0.2 <= 0.3, 1, 2) + if(0.1 * 3 > 0.3, 10, 20)", 21, ""),
        ("a^2 / 3 + (a^3)/2 + a^2/2", 21, ""),
        ("a * l^2/3", 16e6, "mm²"),
        ("N * (60 deg - phi) / (30 deg) + N * sin(phi)", 18000, "kN"),
        ("l * phi / (1 rad) + l * 0.5 rad", 4000 * math.pi / 6 + 2000, "m"),
        ("6 kNm/rad * phi", math.pi * 1e6, "kNm"),
        ("min(5 %, 0.02) + (1 - 10 %)", 0.92, ""),
    ],
)
def test_values(text, value, unit):
    found = step(text)
    assert (float(found.value), found.unit.label) == (pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("text", "at", "words"),
    [
        ("a/2b", 3, "write * to multiply"),
        ("a (b + c)", 2, "write * to multiply"),
        ("2 M", 2, "is no unit"),
        ("-a^2", 0, "-(a^2) or (-a)^2"),
        ("c * -2^2", 4, "-(a^2) or (-a)^2"),
        ("a^b^c", 3, "(a^b)^c or a^(b^c)"),
        ("a^1/2", 3, "a^(1/2)"),
        ("1/2 m", 1, "above or below"),
        ("2 m ^ 2", 4, "unit alone"),
        ("1.5 N", 4, "both a unit and a value"),
        ("max(0,5*a, b)", 4, "one number or two"),
        ("min(c, k_1,a)", 7, "one value or two"),
        ("min(k_1,b)", 4, "space after a comma"),
        ("11.000 MPa", 0, "ambiguous"),
        ("5 kN / m", 7, "has no spaces"),
        ("a + fi + phy", 4, 'unknown name "fi"'),
        ("a + phy", 4, 'did you mean "phi"'),
        ("log(a)", 0, "unknown function"),
        ("sqrt(a, b)", 0, "one argument"),
        ("(a + b", 6, 'expected ")"'),
        ("a <= b", 2, "once in a check"),
        ("if(if(a < b, a, b) < c, 1, 2)", 0, "a name of its own"),
        ("a.real", 1, "no meaning"),
        ("1e99", 0, "out of range"),
        ("a^21", 1, "between -20 and 20"),
        ("(" * 30 + "a" + ")" * 30, 20, "nested"),
        ("a+" * 100 + "a", 150, "at most 150"),
        ("N + l", 2, "cannot add a force (kN) and a length (mm)"),
        ("max(N * l, N / h^2)", 0, "a moment (kNm) and a stress (MPa)"),
        ("if(a < b, N, l)", 0, "cannot choose between"),
        ("ln(h)", 0, "cannot take a length"),
        ("h^a", 1, "written as a number"),
        ("a^h", 1, "an exponent is a plain number"),
        ("sqrt(h)", 0, "mm^0.5"),
        ("sin(30)", 0, "takes an angle"),
        ("sin(phi * pi / 180)", 0, "takes an angle"),
        ("tan(45 + phi/2)", 7, "an angle meets a plain number"),
        ("phi * pi / 180", 0, "needs no pi/180"),
        ("atan(c) * 180 / pi", 0, "needs no pi/180"),
        ("N * 0.8 * (60 deg - phi) / 30", 0, "an angle is used as a number"),
        ("N + N * phi / 30", 2, "an angle is used as a number"),
        ("ceil(phi)", 0, "an angle is used as a number"),
        ("0.3 * a^2/3", 9, "a^(2/3) or a^2 / 3"),
        ("a^3/2", 3, "a^(3/2) or a^3 / 2"),
        ("a^-1/2", 4, "a^(1/2)"),
        ("if(25 % <= 20, 1, 2)", 8, 'write "20 %"'),
        ("10^-3 m", 2, "an exponent is a plain number"),
    ],
)
def test_what_is_refused(text, at, words):
    with pytest.raises(FormulaError) as caught:
        step(text)
    assert (caught.value.at, words in str(caught.value)) == (at, True), str(caught.value)


@pytest.mark.parametrize("text", ["a < b", "a = b", "a", "a <= b <= c", "a =< b"])
def test_a_check_is_one_inequality(text):
    with pytest.raises(FormulaError):
        parse_check(text, NAMES)


def test_names_print_as_symbols():
    names = ("sigma_m_d", "σ_m,d", "f_c_alpha_d", "Delta_T", "phi'_k", "mu1", "beta", "betas", "\u00b5")
    assert " ".join(map(symbol_of, names)) == "σ_m,d σ_m,d f_c,α,d Δ_T φ'_k μ1 β betas μ"


PIECES = [
    *GIVEN,
    *"+-*/^(),;<>²[]%°. 012",
    "<=",
    "1e9",
    "kN",
    "m",
    "/m",
    "1/K",
    "deg",
    "if(",
    "min(",
    "sqrt(",
    "sin(",
    "pi",
]


@settings(max_examples=250)
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_is_a_formula_or_a_located_error(text):
    for read in (step, lambda typed: parse_check(typed, NAMES)):
        try:
            read(text)
        except FormulaError as fault:
            assert 0 <= fault.at <= len(text) and fault.message("x", text)


FORMS = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "(-({}))", "({})^2", "({})^-1", "sqrt({})", "min({}, {})"]
FORMS += ["max({}, 0)", "if(a * {0} >= c, {0}, {1})", "if(c < {0}, {1}, 2)", "cos({} * phi)", "(({} * l + h) / 2 m)"]
FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "c", "1.25", "-4", "pi", "(l / h)", "(N / (3 kN/m * l))", "sin(phi)", "20 %"]),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner),
    max_leaves=6,
)


@settings(max_examples=120)
@given(FORMULAS, st.sampled_from(["{}", "{} * N * l", "N / h^2 * {}"]))
def test_printed_numbers_recompute(formula, whole):
    found = None
    with suppress(FormulaError):
        found = step(whole.format(formula))
    assume(found is not None and all(abs(part.value) < 1e12 for part in printed_parts(found.expression)))
    html = print_step(found, HtmlNotation(Wording("de")))
    [[laid_out]], _ = printed_formulas(f'<td class="formula"><span class="side">{html.numbers}</span></td>')
    plain = print_step(found, Notation())
    for line in (laid_out, plain.numbers):
        printed = Printed(line)
        assert printed.value == pytest.approx(float(found.value), abs=2 * printed.rounding + 1e-9, rel=1e-9), line
