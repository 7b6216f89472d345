"""No load gets lost in silence, and sound models raise no alarm. Expected sums are areas times pressures."""

import json
import math

import pytest
from pytest import approx

from kingpost.pipeline import results_output
from kingpost.report.document import render_html
from tests.load_path.buildings import SITE, TIMBER, WEIGHTLESS, applied, building, built, errors, layers, metres
from tests.models import find

SNOWY = SITE | {"wind": {"excluded": "sheltered"}}
SNOW = 0.8 * 1.5
DUOPITCH = building("duopitch", 10, 8, 3, pitch="30 deg")
MONOPITCH = building("monopitch", 6, 8, 3, pitch="12 deg")
RAFTERS = TIMBER | {"kind": "rafter", "spans": "5 m", "spacing": "0.6 m"}
RIDGE = TIMBER | {"kind": "purlin", "takes": "r.B", "spans": metres(4, 4)}
PURLINS = TIMBER | {"kind": "purlin", "spans": "4 m", "spacing": "1 m"}
MAIN = TIMBER | {"kind": "rafter", "spans": "6 m"}
TRUSS = {"kind": "fink", "sections": dict.fromkeys(("rafters", "chord", "webs"), "s"), "materials": "C24"}


def roofed(shape, roof=None, **tables):
    surfaces = {"roof": roof or layers(0.4), **tables.pop("surfaces", {})}
    return {"site": SNOWY, "building": shape, "surfaces": surfaces, **tables}


def gaps(results):
    return {one.id: one.reason for one in results.verifications if one.check in ("surface_load", "support_load")}


@pytest.mark.parametrize("span", ["4.99 m", "4.95 m"])
def test_a_purlin_that_would_overlap_its_image_is_refused(tmp_path, span):
    ((key, message),) = errors(tmp_path, **roofed(DUOPITCH, beams={"r": RAFTERS | {"spans": span}, "ridge": RIDGE}))
    assert key == "ridge"
    assert "must run to X = 5 m" in message


def test_a_beam_across_both_slopes_is_not_mirrored_by_default(tmp_path):
    beam = RAFTERS | {"spans": "10 m", "shape": {"kind": "double_tapered", "depth_apex": "650 mm"}}
    results = built(tmp_path, **roofed(building("duopitch", 10, 8, 3, pitch="4 deg"), beams={"r": beam}))
    assert not results.project.frames["r"].mirrored
    assert gaps(results) == {}


def test_a_truss_keeps_its_roof_when_it_also_carries_a_ceiling(tmp_path):
    def snow_on(name, **carries):
        truss = TRUSS | {"spacing": "1.2 m", "carries": {"chord": "attic", **carries}}
        ceiling = {"attic": layers(0.3, category="none")}
        results = built(tmp_path / name, **roofed(DUOPITCH, surfaces=ceiling, trusses={"t": truss}))
        return -applied(results.project.frames["t"], "S1")[2], gaps(results)

    assert snow_on("both") == (approx(SNOW * 10 * 1.2), {})
    assert snow_on("ceiling", rafters=False) == (0, {"t/roof/surface_load": "not_carried"})


@pytest.mark.parametrize("excuse", [{}, {"carried_elsewhere": "on the concrete slab"}])
def test_a_surface_that_nothing_carries_decides_the_status_unless_it_is_excused(tmp_path, excuse):
    beam = TIMBER | {"spans": "4 m", "bearing": "100 mm"}
    results = built(tmp_path, surfaces={"floor": layers(1, category="A", **excuse)}, beams={"b": beam})
    listed = {one["id"]: one for one in json.loads(dict(results_output(results))["results.json"])["verifications"]}
    assert listed["b/floor/surface_load"]["status"] == ("excluded" if excuse else "not_verified")
    assert results.status == ("pass" if excuse else "not_verified")
    summary = render_html(results, "en").split("<h1")[1:3]
    assert ("on the concrete slab" if excuse else "no position carries this surface") in "".join(summary)


def test_a_beam_that_is_shorter_than_the_roof_drops_its_share(tmp_path):
    beam = TIMBER | {"spans": "12 m", "spacing": "5 m", "carries": "roof"}
    results = built(tmp_path, **roofed(building("duopitch", 16, 30, 3, pitch="4 deg"), beams={"b": beam}))
    assert gaps(results) == {"b/roof/surface_load": "carried_in_part"}
    sums = {line.case: [line.whole, line.carried, line.on_supports] for line in results.balance.lines}
    for case, pressure in (("G", 0.4 / math.cos(math.radians(4))), ("S1", SNOW)):
        assert sums[case] == approx([1000 * pressure * 30 * width for width in (16, 12, 12)])


def test_the_wind_is_balanced_where_every_rafter_is_modelled(tmp_path):
    beams = {f"r{y}": MAIN | {"width": "4 m", "y": f"{y} m"} for y in (2, 6)}
    takes = [{"from": f"r{y}.B", "at": f"{y} m"} for y in (2, 6)]
    beams["lintel"] = TIMBER | {"spans": "8 m", "direction": "Y", "takes": takes}
    results = built(tmp_path, **roofed(MONOPITCH, beams=beams) | {"site": SITE})
    assert gaps(results) == {}
    assert {"G", "S1", "W1", "Wi1"} <= {line.case for line in results.balance.lines}
    assert all(line.on_supports == approx(line.whole, abs=1e-3) for line in results.balance.lines)


ROW = MAIN | {"spacing": "4 m"}
CONTINUOUS = PURLINS | {"spans": metres(4, 4)}
GATHERING = TIMBER | {"spans": "8 m", "direction": "Y", "takes": [{"from": "r.B", "at": "4 m"}]}


@pytest.mark.parametrize(
    ("shape", "beams", "reason"),
    [
        (MONOPITCH, {"p": PURLINS, "m": ROW | {"takes": "p.B"}}, "one_end_only"),
        (MONOPITCH, {"p": PURLINS, "m": ROW | {"takes": "p.A"}}, "one_end_only"),
        (MONOPITCH, {"p": PURLINS, "m": MAIN | {"takes": "p.B"}}, "one_end_only"),
        (MONOPITCH, {"p": PURLINS, "m": MAIN | {"takes": "p.A", "width": "4 m"}}, "one_end_only"),
        (MONOPITCH, {"p": PURLINS, "m": ROW | {"takes": ["p.A", "p.B"], "spacing": "5 m"}}, "row_spacing"),
        (MONOPITCH, {"p": CONTINUOUS, "m": ROW | {"takes": "p.A"}}, "not_the_worst_support"),
        (MONOPITCH, {"p": PURLINS | {"spans": "7 m"}}, "carried_in_part"),
        (MONOPITCH, {"r": MAIN | {"spacing": "1 m", "extent": "5 m"}}, "carried_in_part"),
        (MONOPITCH, {"r": MAIN | {"width": "1 m", "y": "4 m"}, "b": GATHERING}, "carried_in_part"),
        (DUOPITCH, {"r": RAFTERS | {"mirrored": False}}, "carried_in_part"),
        (DUOPITCH, {"r": RAFTERS | {"spans": "4.96 m"}}, "carried_in_part"),
        (DUOPITCH, {"r": RAFTERS, "ridge": RIDGE | {"spans": "4 m"}}, "row_in_part"),
        (DUOPITCH, {"r": RAFTERS | {"spans": "4.99 m"}, "ridge": RIDGE | {"mirrored": False}}, "twin_not_taken"),
    ],
)
def test_a_model_that_loses_load_is_not_verified(tmp_path, shape, beams, reason):
    results = built(tmp_path, **roofed(shape, beams=beams))
    assert list(gaps(results).values()) == [reason]
    assert results.status != "pass"


@pytest.mark.parametrize(
    ("shape", "positions"),
    [
        (DUOPITCH, {"beams": {"r": RAFTERS, "ridge": RIDGE}}),
        (DUOPITCH, {"trusses": {"t": TRUSS | {"width": "1.2 m"}}}),
        (
            DUOPITCH,
            {
                "trusses": {"t": TRUSS | {"width": "1.2 m"}},
                "columns": {"c": TIMBER | {"height": "3 m", "takes": "t.A"}},
            },
        ),
        (
            DUOPITCH,
            {"beams": {"r": RAFTERS}, "columns": {"c": TIMBER | {"height": "3 m", "takes": "r.A", "width": "0.6 m"}}},
        ),
        (DUOPITCH, {"beams": {"p": PURLINS}}),
        (MONOPITCH, {"beams": {"p": TIMBER | {"kind": "purlin", "spans": "4 m", "x": "3 m", "width": "1 m"}}}),
        (MONOPITCH, {"beams": {"p": PURLINS, "m": ROW | {"takes": ["p.A", "p.B"]}}}),
        (MONOPITCH, {"beams": {"p": PURLINS, "m": MAIN | {"takes": ["p.B", "p.A"]}, "gable": MAIN | {"takes": "p.A"}}}),
        (MONOPITCH, {"beams": {"p": CONTINUOUS, "m": ROW | {"takes": "p.B"}}}),
        (MONOPITCH, {"beams": {"p": PURLINS | {"spans": "8 m"}, "m": ROW | {"takes": "p.A", "spacing": "8 m"}}}),
    ],
)
def test_a_sound_model_raises_no_alarm(tmp_path, shape, positions):
    assert gaps(built(tmp_path, **roofed(shape, **positions))) == {}


def test_the_summary_lists_the_bearings_that_need_an_anchorage(tmp_path):
    """A tip force of 3 kN on an overhang of half the span lifts the far support by 1.5 kN, times 1.35."""
    tip = {"case": "G", "node": "tip2", "force": "0 0 -3 kN"}
    beam = TIMBER | {"spans": "4 m", "overhang_end": "2 m", "bearing": "100 mm", "loads": [tip]}
    html = render_html(built(tmp_path, cases=WEIGHTLESS, beams={"b": beam}), "en")
    summary = next(part for part in html.split("<h1") if "Summary</h1>" in part)
    assert "Supports that lift" in summary
    assert "2.025" in summary


def test_the_engineer_may_say_where_the_rest_goes(tmp_path):
    beams = {"r": RAFTERS | {"spans": "4.5 m"}, "ridge": RIDGE | {"spans": "4 m", "carried_elsewhere": "on a wall"}}
    results = built(tmp_path, **roofed(DUOPITCH, layers(0.4, carried_elsewhere="a skylight"), beams=beams))
    reasons = [results.exclusion(find(results, name)).in_language("en") for name in gaps(results)]
    assert reasons == ["a skylight", "on a wall"]


@pytest.mark.parametrize(("height", "found"), [("3 m", {}), ("2 m", {"studs/walls/surface_load": "carried_in_part"})])
def test_studs_must_reach_the_top_of_their_wall(tmp_path, height, found):
    studs = TIMBER | {"height": height, "spacing": "0.6 m", "carries": "walls"}
    tables = roofed(DUOPITCH, surfaces={"walls": layers(0.3)}, beams={"r": RAFTERS}, columns={"studs": studs})
    assert gaps(built(tmp_path, cases=WEIGHTLESS, **tables)) == found
