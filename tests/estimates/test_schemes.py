"""Expected values are closed forms of statics. Where a scheme is exact, the solver must meet them too."""

import math

import pytest
from pytest import approx

from kingpost.positions.estimates.beams import support_coefficient
from kingpost.positions.estimates.recognition import estimate_frame
from tests.estimates.frames import EI, calculated, estimated, on_plan, parabola, portal
from tests.models import column, downward, line_of, member, simple_beam, truss

ROLLER = ["uy", "uz"]
MASS = {"modes": 3, "mass": {"G": 1.0}}


def both(value, rel=1e-4):
    return approx((value, value), rel=rel)


@pytest.mark.parametrize("flipped", [False, True])
def test_simple_beam(tmp_path, flipped):
    frame = simple_beam(6, [downward(10)], parts=3)
    for one in frame["members"][: 2 * flipped]:
        one["start"], one["end"] = one["end"], one["start"]
    kinds, values = estimated(tmp_path, frame)
    assert kinds == ["span"]
    assert values == {"M_0": both(45e6), "V": both(30e3), "w": both(5 * 10 * 6000**4 / 384 / EI), "F_v": both(60e3)}


def test_single_force_is_not_spread(tmp_path):
    _, values = estimated(tmp_path, simple_beam(6, [{"case": "G", "member": "1", "force": "0 0 -9 kN", "at": "4 m"}]))
    assert (values["M_0"], values["V"]) == (both(9e6), both(6e3))
    assert values["w"] == both(9e3 * 2000 * (3 * 6000**2 - 4 * 2000**2) / 48 / EI)


def test_rafter_has_the_moment_of_its_plan(tmp_path):
    _, values = estimated(tmp_path, line_of([(0, 0), (4, 3)], {0: "pinned", 1: ROLLER}, [on_plan([1])]))
    assert (values["M_0"], values["V"]) == (both(20e6), both(20e3 * 0.8))


@pytest.mark.parametrize(
    ("spans", "support", "clamps", "expected"),
    [
        (2, 1, (False, False), 1 / 8),
        (3, 1, (False, False), 1 / 10),
        (4, 1, (False, False), 3 / 28),
        (4, 2, (False, False), 2 / 28),
        (1, 0, (True, False), 1 / 8),
        (2, 1, (False, True), 3 / 28),
        (1, 1, (True, True), 1 / 12),
    ],
)
def test_coefficients_of_equal_spans(spans, support, clamps, expected):
    assert support_coefficient(spans, support, clamps) == approx(expected)


def test_two_unequal_spans(tmp_path):
    frame = line_of([(0, 0), (4, 0), (10, 0)], {0: "pinned", 1: ROLLER, 2: ROLLER}, [downward(10)])
    kinds, values = estimated(tmp_path, frame)
    assert kinds == ["continuous"]
    assert (values["M_s,1"], values["V"]) == (both(35e6), both(30e3 + 35e3 / 6))
    assert values["w"] == both((5 * 10 * 6000**4 / 384 - 35e6 * 6000**2 / 16) / EI)


def test_two_equal_spans_have_a_sixteenth_at_mid_span(tmp_path):
    frame = line_of([(0, 0), (4, 0), (8, 0)], {0: "pinned", 1: ROLLER, 2: ROLLER}, [downward(10)])
    assert estimated(tmp_path, frame)[1]["M_f"] == both(10 * 4000**2 / 16)


def test_overhang_adds_shear_and_lifts_the_span(tmp_path):
    _, values = estimated(tmp_path, line_of([(0, 0), (6, 0), (8, 0)], {0: "pinned", 1: ROLLER}, [downward(10)]))
    assert values["V"] == both(30e3 + 20e3 / 6)
    assert values["w"] == both((5 * 10 * 6000**4 / 384 - 20e6 * 6000**2 / 16) / EI)


@pytest.mark.parametrize("root", [0, 1])
def test_cantilever(tmp_path, root):
    loads = [downward(10), {"case": "G", "node": str(1 - root), "force": "0 0 -5 kN"}]
    kinds, values = estimated(tmp_path, line_of([(0, 0), (3, 0)], {root: "fixed"}, loads))
    assert kinds == ["cantilever"]
    assert (values["M_s"], values["V"]) == (both(60e6), both(35e3))
    assert values["w"] == both((10 * 3000**4 / 8 + 5e3 * 3000**3 / 3) / EI)


@pytest.mark.parametrize(("foot", "head", "beta"), [("pinned", ("ux",), 1), ("fixed", None, 2)])
def test_column_and_euler(tmp_path, foot, head, beta):
    kinds, values = estimated(tmp_path, column(8, 100, foot, head) | {"buckling": True})
    assert kinds == ["column"]
    assert values["N"] == both(100e3)
    assert values["α_cr"] == both(math.pi**2 * EI / (beta * 8000) ** 2 / 100e3, rel=2e-3)


def test_column_in_the_wind(tmp_path):
    frame = column(4, 100)
    frame["loads"].append({"case": "W", "member": "1", "line": "-2 0 0 kN/m"})
    cases = {"G": {"action": "permanent"}, "W": {"action": "wind"}}
    kinds, values = estimated(tmp_path, frame, cases=cases, combinations={})
    assert kinds == ["column", "span"]
    assert (values["M_0"], values["F_wX"]) == (both(4e6), both(8e3))


def test_period_of_a_beam(tmp_path):
    _, values = estimated(tmp_path, simple_beam(6, [downward(10)]) | {"modal": MASS})
    by_deflection, exact = (
        2 * math.sqrt(5 * 10 * 6000**4 / 384 / EI / 1000),
        2 / math.pi * 6000**2 / math.sqrt(981 * EI),
    )
    assert values["T_1"] == approx((by_deflection, exact), rel=2e-3)


@pytest.mark.parametrize("rise", [0, 2])
@pytest.mark.parametrize(("feet", "hinge"), [("pinned", False), ("fixed", False), ("pinned", True)])
def test_portal_formulas_meet_the_solver_when_nothing_shortens(tmp_path, feet, hinge, rise):
    stiff = {"s": {"shape": "general", "A": "100 m2", "Iy": "80000 cm4", "Iz": "80000 cm4", "J": "8000 cm4"}}
    kinds, values = estimated(tmp_path, portal(feet, rise, hinge), sections=stiff)
    assert kinds == ["portal_three" if hinge else f"portal_{feet}"]
    for hand, computed in (values["H"], values["M_k"]):
        assert hand == approx(computed, rel=1e-4) and hand > 0


@pytest.mark.parametrize("feet", ["pinned", "fixed"])
def test_portal_sways(tmp_path, feet):
    """The buckling length is an approximation to 2 %. The corners are heavy, or the beam would buckle first."""
    frame = portal(feet, buckling=True, modal=MASS)
    frame["loads"].append({"case": "G", "node": ["1", "3"], "force": "0 0 -600 kN"})
    _, values = estimated(tmp_path, frame)
    assert values["α_cr"][0] == approx(values["α_cr"][1], rel=0.04)
    assert values["T_1"][0] == approx(values["T_1"][1], rel=0.02)


def test_three_hinged_arch(tmp_path):
    kinds, values = estimated(tmp_path, parabola(buckling=True))
    slope = math.atan(0.75)
    assert kinds == ["arch"]
    assert (values["H"], values["N"]) == (both(125e3), both(100e3 * math.sin(slope) + 125e3 * math.cos(slope)))
    assert 0.9 < values["α_cr"][1] / values["α_cr"][0] < 1.3  # 1.25 s is on the safe side


def test_tied_arch(tmp_path):
    frame = parabola(supports={0: "pinned", 16: ROLLER})
    frame["members"].append(member("tie", 0, 16, kind="truss"))
    kinds, values = estimated(tmp_path, frame)
    assert (kinds[0], values["N_t"]) == ("truss", both(125e3))


def test_truss_chord_by_the_method_of_sections(tmp_path):
    """Six bays of 2 m; the cut's pivot is the top node 4 m from the support, where M = 25·4 − 10·2 kNm."""
    kinds, values = estimated(tmp_path, truss(6, 2, 1.5, 10))
    assert (kinds, values["N_t"]) == (["truss"], both(80e3 / 1.5))


def test_collar_roof_with_hinges_at_the_collar(tmp_path):
    frame = line_of([(0, 0), (2, 2), (4, 4), (6, 2), (8, 0)], {0: "pinned", 4: "pinned"}, [on_plan([1, 2, 3, 4])])
    for index in (0, 1):  # a third hinge would make a mechanism, and symmetry frees the other rafter of its moment
        frame["members"][index]["release_end"] = ["My"]
    frame["members"].append(member("collar", 1, 3, kind="truss"))
    kinds, values = estimated(tmp_path, frame)
    assert (kinds[0], values["H"], values["N_k"]) == ("collar", both(30e3), both(20e3))


@pytest.mark.parametrize("turned", [False, True])
def test_frame_of_a_hall_takes_its_strip_from_the_purlins(tmp_path, turned):
    """Three pairs of rafters, 4 m apart. The middle one gets 4 m · 3 kN/m from the ridge: H = F·L/4f."""
    nodes, members = {}, []
    for row in range(3):
        for name, x, z in (("a", 0, 0), ("r", 5, 3), ("b", 10, 0)):
            nodes[f"{name}{row}"] = f"{4 * row} {x} {z} m" if turned else f"{x} {4 * row} {z} m"
        members += [member(f"l{row}", f"a{row}", f"r{row}", release_start=["My"], release_end=["My"])]
        members += [member(f"m{row}", f"b{row}", f"r{row}", release_start=["My"])]
    members += [member(f"p{row}", f"r{row}", f"r{row + 1}", kind="truss") for row in range(2)]
    supports = {name: "fixed" for name in nodes if name[0] != "r"}
    frame = {"nodes": nodes, "members": members, "supports": supports, "loads": [on_plan(["p0", "p1"], 3)]}
    results = calculated(tmp_path, frame)
    arch, purlin = estimate_frame(results.frames["f"], results.project.profile).schemes
    assert (arch.nodes, arch.strip, arch.remarks) == (("a1", "b1"), 4000, ["nearer_middle"])
    # The uniform load gives half the real thrust, and the difference stands as it is.
    assert (arch.estimates[0].hand.value, arch.estimates[0].computed) == approx((5e3, 10e3), rel=1e-3)
    assert (purlin.estimates[0].hand.value, purlin.estimates[0].computed) == both(6e6)


def test_frame_without_a_scheme_gets_its_beam_and_its_heaviest_post(tmp_path):
    frame = portal("fixed")
    frame["members"][1]["release_start"] = frame["members"][2]["release_end"] = ["My"]
    kinds, values = estimated(tmp_path, frame)
    assert (kinds, values["M_0"], values["N"]) == (["piece", "post"], both(180e6), both(60e3))


def test_seismic_base_shear_is_the_weight_times_the_plateau(tmp_path):
    """EN 1998-1 (3.14) on ground A: 2.5 a_g / q. The short cantilever's one mass lies on the plateau."""
    quake = {"a_gR": "0.1 g", "ground": "A", "q": 1.5, "use_class": "II", "spectrum_type": 1}
    _, values = estimated(tmp_path, column(2, 100, "fixed", None), seismic=quake)
    assert values["F_bX"] == both(100e3 * 0.25 / 1.5)
    assert values["T_1"] == both(2 * math.pi * math.sqrt(100e3 * 2000**3 / 3 / EI / 9810), rel=4e-3)
