"""Published spectra: the pavilion's report, and the test suites of norma-ntc and eurocodepy."""

import pytest

from kingpost.codes import en1998, ntc2018
from kingpost.codes.earthquake import EuropeanEarthquake, Hazard, ItalianEarthquake
from kingpost.codes.profile import load_profile


def parameters(spectrum):
    return {one.symbol: float(one.value) for one in spectrum.parameters}


def italian(hazard, ground="B", q=1.0, damping=0.05, life=50, topography="T1"):
    quake = ItalianEarthquake(
        ground, "II", q, damping, None, life, topography, dict.fromkeys(("SLO", "SLD", "SLV", "SLC"), hazard)
    )
    return ntc2018.seismic_action(quake, load_profile("NTC2018"))


@pytest.mark.parametrize(
    ("state", "T_R", "F_v", "T_B", "T_C", "T_D"),
    [
        ("SLO", 45, 0.584, 0.131, 0.392, 1.725),
        ("SLD", 75, 0.655, 0.146, 0.437, 1.753),
        ("SLV", 712, 1.015, 0.183, 0.549, 1.927),
        ("SLC", 1462, 1.149, 0.193, 0.578, 2.000),
    ],
)
def test_the_pavilion_s_printed_parameters(example, state, T_R, F_v, T_B, T_C, T_D):
    """a_g is printed to 0.001 g, which leaves 0.002 s of T_D and 0.005 of F_v open."""
    found = parameters(example("arch-pavilion").schedule.seismic_action.elastic[state])
    assert (round(found["T_R"]), found["S"]) == (T_R, 1.5)
    assert (found["T_B"], found["T_C"]) == pytest.approx((T_B, T_C), abs=0.0005)
    assert found["T_D"] == pytest.approx(T_D, abs=0.0025)
    assert found["F_v"] == pytest.approx(F_v, abs=0.005)


def test_the_pavilion_s_printed_accelerations(example):
    assert example("arch-pavilion").schedule.seismic_action.design([0.627, 0.341]) == pytest.approx(
        [0.283, 0.323], abs=0.0005
    )


def test_norma_ntc_spectrum_on_ground_b():
    spectra = italian(Hazard(0.15, 2.5, 0.30)).elastic
    found = parameters(spectra["SLV"])
    assert [found[name] for name in ("S", "T_B", "T_C", "T_D")] == pytest.approx([1.2, 0.1399, 0.4198, 2.2], rel=0.005)
    assert spectra["SLV"]([0, 0.3, 1, 3]) == pytest.approx([0.18, 0.45, 0.1889, 0.0462], rel=0.005)
    assert [round(parameters(one)["T_R"]) for one in spectra.values()] == [30, 50, 475, 975]


def test_ntc_design_and_vertical_spectra_by_hand():
    action = italian(Hazard(0.2, 2.5, 0.3), "A", q=2.0, topography="T2")
    assert action.design([0, 0.2, 4]) == pytest.approx([0.24, 0.24 * 2.5 / 2, 0.2 * 0.2])
    assert action.vertical(0.1) == pytest.approx(0.2 * 1.2 * 1.35 * 2.5 * 0.2**0.5 / 1.5)
    assert (
        action.displacement_factor(1.0),
        action.displacement_factor(0.1),
        action.displacement_factor(0.01),
    ) == pytest.approx((2, 4, 6))
    assert italian(Hazard(0.1, 2.5, 0.3), "A", damping=0.02).design(0.2) == pytest.approx(0.25 * (10 / 7) ** 0.5)
    assert italian(Hazard(0.1, 2.5, 0.3)).vertical is None


def test_eurocodepy_spectrum_of_type_1_on_ground_b():
    action = en1998.seismic_action(EuropeanEarthquake("B", "II", 3.0, 0.05, None, 2.0 / 9.81, 1), load_profile("EN"))
    assert 9.81 * action.elastic["ULS"]([0, 0.3]) == pytest.approx([2.4, 6.0])
    assert 9.81 * action.design([0, 0.3, 4]) == pytest.approx([1.6, 2.0, 0.4])
