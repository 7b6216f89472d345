"""The loads on the members add up to those on the surfaces, whose sums are worked here from the building's sizes."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kingpost.positions.loads.path import follow_load_path
from kingpost.project.reader import read_project
from tests.load_path.buildings import (
    SITE,
    TIMBER,
    WEIGHTLESS,
    applied,
    building,
    built,
    errors,
    layers,
    metres,
    on_foundations,
    reaction,
    write,
)

ROD = {"rod": {"shape": "round", "diameter": "24 mm"}}


def on_the_roof(shape, load):
    """In kN, by the midpoint rule along the outline."""
    total = np.zeros(3)
    for patch in (one for one in load.patches if one.face == "roof"):
        x = np.linspace(*patch.x, 2001)
        pressure = np.interp((x[1:] + x[:-1]) / 2, patch.x, patch.values) * (patch.y[1] - patch.y[0])
        rise = np.diff(np.interp(x, *shape.outline.T)) * (load.acts == "normal")
        total += [pressure @ rise, 0, -pressure @ np.diff(x)]
    return total / 1000


def loaded(folder, **tables):
    return follow_load_path(read_project(write(folder, site=SITE, cases=WEIGHTLESS, **tables))).project


@settings(max_examples=8)
@given(
    rise=st.sampled_from([2, 4.5, 8]),
    curve=st.sampled_from(["circular", "parabolic"]),
    bays=st.integers(1, 4),
    spacing=st.sampled_from([1.1, 2.5]),
)
def test_a_hall_s_purlins_take_the_whole_roof(tmp_path_factory, rise, curve, bays, spacing):
    hall = {
        "bays": bays,
        "arches": TIMBER | {"lamella": "30 mm"},
        "purlins": TIMBER | {"spacing": f"{spacing} m"},
        "braces": {"section": "rod", "material": "S275"},
    }
    project = loaded(
        tmp_path_factory.mktemp("hall"),
        building=building("cylindrical", 18, 20, 0, rise=f"{rise} m", curve=curve),
        sections=ROD,
        surfaces={"roof": layers(0.6), "gables": layers(0)},
        arch_halls={"h": hall},
    )
    frame, slope, radius = project.frames["h"], 4 * rise / 18, (81 + rise**2) / (2 * rise)
    arc = (
        9 * (math.hypot(1, slope) + math.asinh(slope) / slope)
        if curve == "parabolic"
        else 2 * radius * math.asin(9 / radius)
    )
    assert applied(frame, "G") == approx([0, 0, -0.6 * arc * 20], rel=1e-5)
    assert applied(frame, "QH") == approx([0, 0, -0.4 * 18 * 20])
    for load in project.site.climate.loads:
        assert applied(frame, load.case.id)[[0, 2]] == approx(on_the_roof(project.building, load)[[0, 2]], abs=1e-3)


def test_a_hall_s_gables_go_to_its_members_but_for_the_strip_along_the_ground(tmp_path):
    """Each gable is a half circle of radius 8 m; between the outer posts the lowest 1 m spans to the ground."""
    spaced = {"posts": TIMBER | {"spacing": "3 m"}, "rails": TIMBER | {"spacing": "2 m"}}
    hall = {"bays": 2, "arches": TIMBER | {"lamella": "30 mm"}, "purlins": TIMBER | {"spacing": "1 m"}}
    hall |= {"braces": {"section": "rod", "material": "S275"}}
    totals = []
    for number, gable in enumerate(({"posts": spaced["posts"]}, spaced)):
        project = loaded(
            tmp_path / str(number),
            building=building("cylindrical", 16, 8, 0, rise="8 m"),
            sections=ROD,
            surfaces={"roof": layers(0), "gables": layers(1)},
            arch_halls={"h": hall | gable},
        )
        totals.append(-applied(project.frames["h"], "G")[2])
    assert totals[0] == approx(math.pi * 8**2, rel=1e-3)
    assert totals[1] == approx(totals[0], rel=1e-3)


@pytest.mark.parametrize(("roof", "pitch"), [("flat", None), ("monopitch", 12), ("duopitch", 20), ("duopitch", 50)])
def test_single_rafters_side_by_side_take_every_zone_of_the_roof(tmp_path, roof, pitch):
    span = 4 if roof == "duopitch" else 8
    rafter = TIMBER | {"kind": "rafter", "spans": f"{span} m", "width": "2 m", "mirrored": False}
    slopes = (
        [{"x": "0 m"}, {"x": "4 m", "overhang_end": "0.5 m"}] if roof == "duopitch" else [{"overhang_end": "0.5 m"}]
    )
    project = loaded(
        tmp_path,
        building=building(roof, 8, 10, 4, overhang="0.5 m", **({"pitch": f"{pitch} deg"} if pitch else {})),
        surfaces={"roof": layers(0.6)},
        beams={f"r{y}-{n}": rafter | keys | {"y": f"{y} m"} for y in (1, 3, 5, 7, 9) for n, keys in enumerate(slopes)},
    )

    def on_all(case):
        return sum(applied(frame, case) for frame in project.frames.values())

    assert on_all("G") == approx([0, 0, -0.6 * 9 * 10 / math.cos(math.radians(pitch or 0))])
    for load in project.site.climate.loads:
        assert on_all(load.case.id) == approx(on_the_roof(project.building, load), abs=1e-6)


def test_a_row_of_trusses_brings_the_snow_to_the_foundations(tmp_path):
    parts = dict.fromkeys(("rafters", "chord", "webs"), "s")
    results = built(
        tmp_path,
        site=SITE,
        building=building("duopitch", 8, 12, 3, pitch="30 deg", overhang="0.5 m"),
        cases=WEIGHTLESS,
        surfaces={"roof": layers(0.6)},
        trusses={"t": {"kind": "fink", "sections": parts, "materials": "C24", "spacing": "1.2 m"}},
    )
    assert on_foundations(results, "S1")[2] == approx(0.8 * 1.5 * 9 * 12)
    shares = [share for load in results.project.frames["t"].loads for share in getattr(load.origin, "shares", ())]
    assert (on_overhangs := [share for share in shares if "+u" in share.zone])
    assert [sum(share.terms) for share in on_overhangs] == approx([share.pressures[0] for share in on_overhangs])
    assert on_foundations(results, "G")[2] == approx(0.6 * 9 * 12 / math.cos(math.radians(30)))


def test_a_row_is_never_lifted_or_pressed_less_than_any_single_rafter(tmp_path):
    rafter = TIMBER | {"kind": "rafter", "spans": metres(4)}
    singles = {f"r{n}": rafter | {"y": f"{y} m", "width": "1 m"} for n, y in enumerate((0.5, 1.5, 3, 6, 11.5))}
    results = built(
        tmp_path,
        site=SITE,
        building=building("duopitch", 8, 12, 3, pitch="25 deg"),
        surfaces={"roof": layers(0.2)},
        beams={"row": rafter | {"spacing": "1 m"}, **singles},
    )
    low, high = results.frames["row"].envelopes.member_extremes
    for name in singles:
        own_low, own_high = results.frames[name].envelopes.member_extremes
        assert low[0, 4] <= own_low[0, 4] + 1e-3
        assert high[0, 4] >= own_high[0, 4] - 1e-3


@pytest.mark.parametrize(("roof", "span"), [("duopitch", 4), ("monopitch", 8)])
def test_a_row_presses_and_lifts_its_wall_as_much_as_any_single_rafter(tmp_path, roof, span):
    """Wind along the ridge sucks under the eaves, and on top of an inner rafter less than at the gable."""
    rafter = TIMBER | {"kind": "rafter", "spans": metres(span)}
    singles = {f"r{n}": rafter | {"y": f"{y} m", "width": "1 m"} for n, y in enumerate((0.5, 1.5, 3, 5, 7, 9, 11.5))}
    results = built(
        tmp_path,
        site=SITE,
        building=building(roof, 8, 12, 3, pitch="35 deg", overhang="1.5 m"),
        surfaces={"roof": layers(0.2)},
        beams={"row": rafter | {"spacing": "1 m"}, **singles},
    )
    cases = results.project.cases.values()
    along = [one.id for one in cases if one.derived.startswith(("wind_front", "wind_back"))]
    along += [one.id for one in cases if one.pattern_of in along]
    of_the_row = [reaction(results, "row", "A", case)[2] for case in along]
    of_singles = [reaction(results, name, "A", case)[2] for name in singles for case in along]
    assert min(of_the_row) <= min(of_singles) + 1e-6
    assert max(of_the_row) >= max(of_singles) - 1e-6


def test_a_floor_of_no_category_has_its_layers_alone(tmp_path):
    beam = TIMBER | {"spans": "4 m", "width": "1 m", "carries": "ceiling"}
    results = built(tmp_path, surfaces={"ceiling": layers(1, category="none")}, beams={"b": beam})
    assert list(results.project.cases) == ["G"]


def test_layers_are_summed_and_ntc_tells_structure_from_finishes(tmp_path):
    build_up = [
        {"name": "Boards", "thickness": "30 mm", "density": "5 kN/m3", "structural": True},
        {"name": "Battens", "size": "40 x 60 mm", "spacing": "0.4 m", "density": "5 kN/m3"},
        {"name": "Tiles", "weight": "0.5 kN/m2"},
    ]
    beam = TIMBER | {"spans": "4 m", "width": "1 m", "carries": "floor"}
    surfaces = {"floor": {"layers": build_up, "category": "B2", "partitions": "0.8 kN/m2"}}
    frame = built(tmp_path, code="NTC2018", surfaces=surfaces, beams={"b": beam}).project.frames["b"]
    assert [-applied(frame, case)[2] / 4 for case in ("G1", "G2", "QB")] == approx([0.15, 0.53, 3.8])


@pytest.mark.parametrize(
    ("surface", "words"),
    [
        ({"layers": [{"name": "Boards", "thickness": "30 mm"}], "category": "A"}, 'a layer has "weight"'),
        (layers(1, q_k="2 kN/m2"), 'needs "category"'),
        (layers(1), 'a floor needs "category"'),
        (layers(1, category="none", q_k="2 kN/m2"), "has no imposed load"),
        (layers(1, category="Z9"), 'has no category "Z9"'),
        (layers(-1, category="A"), "negative"),
    ],
)
def test_a_faulty_surface_is_refused_at_its_line(tmp_path, surface, words):
    beam = TIMBER | {"spans": "4 m", "width": "1 m", "carries": "floor"}
    ((key, message),) = errors(tmp_path, surfaces={"floor": surface}, beams={"b": beam})
    assert key == "floor"
    assert words in message


def test_a_table_without_layers_is_refused(tmp_path):
    (tmp_path / "layers.csv").write_text("name,weight [kN/m2]\n")
    beam = TIMBER | {"spans": "4 m", "width": "1 m", "carries": "floor"}
    found = errors(tmp_path, surfaces={"floor": {"layers": "layers.csv", "category": "A"}}, beams={"b": beam})
    assert any("the table gives none" in message for _, message in found)


def test_a_stated_case_cannot_change_the_action_of_a_derived_one(tmp_path):
    beam = TIMBER | {"spans": "4 m", "width": "1 m", "carries": "floor"}
    ((key, message),) = errors(
        tmp_path, cases={"G": {"action": "snow"}}, surfaces={"floor": layers(1, category="none")}, beams={"b": beam}
    )
    assert key == "G"
    assert "give this case another name" in message
