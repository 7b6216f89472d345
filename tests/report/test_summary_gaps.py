"""What the summary must say of curves and anchorages that no verification covers. Forces follow from statics."""

import re

import pytest

from kingpost.positions.anchorages import is_upper_bound, open_anchorages
from kingpost.report.document import render_html
from tests.glulam import arc
from tests.models import DESIGN_LOAD, column, downward, line_of, simple_beam, solved

UP = {"case": "G", "node": "1", "force": "0 0 12 kN"}


def text_of(html):
    return " ".join(re.sub(r"<[^>]+>", "", html.replace("</td>", " | ")).split())


def ridge(rise=1.0, **keys):
    return line_of([(0, 0), (4, rise), (8, 0)], {0: "pinned", 2: "pinned"}, [downward(2)], **keys)


def test_glulam_that_turns_without_a_radius_is_not_silent(tmp_path):
    results = solved(tmp_path, ridge())
    (warning,) = results.warnings
    assert "changes direction at node" in warning.message and warning.location.line
    assert "glulam changes direction at nodes 1, but is verified as straight" in text_of(render_html(results, "en"))


def test_a_polygon_is_named_once_and_a_declared_curve_not_at_all(tmp_path):
    frame = arc(10, 40, 4)
    assert not solved(tmp_path, frame).warnings
    for one in frame["members"]:
        del one["radius"], one["lamella"]
    (warning,) = solved(tmp_path, frame).warnings
    assert f"and {len(frame['members']) - 2} more" in warning.message


@pytest.mark.parametrize("keys", [{"rise": 0.002}, {"material": "C24"}, {"release_end": ["My"]}])
def test_rounded_coordinates_solid_timber_and_hinges_are_no_curve(tmp_path, keys):
    assert not solved(tmp_path, ridge(**keys)).warnings


def test_a_post_foot_that_lifts_is_in_the_summary(tmp_path):
    html = text_of(render_html(solved(tmp_path, column(3, 0) | {"loads": [UP]}, combinations=DESIGN_LOAD), "en"))
    assert "Supports that lift | 12 kN at 0 (D) |" in html


def test_a_horizontal_reaction_is_in_the_summary(tmp_path):
    beam = simple_beam(4, [downward(2), {"case": "G", "node": "1", "force": "-5 0 0 kN"}])
    html = text_of(render_html(solved(tmp_path, beam, combinations=DESIGN_LOAD), "en"))
    assert "Horizontal force at supports | 5 kN at 0 (D) |" in html and "upper bound" not in html


def test_supports_that_only_press_need_no_anchorage(tmp_path):
    results = solved(tmp_path, simple_beam(4, [downward(2)]))
    assert open_anchorages(results.frames, results.joints, results.rafter_feet) == ()


def test_the_house_lists_the_posts_and_the_collar_roof(example):
    results = example("house-roof")
    found = open_anchorages(results.frames, results.joints, results.rafter_feet)
    assert {one.position for one in found} == set(results.frames)
    pushed = {one.position: [pull.node for pull in one.pulls] for one in found if one.kind == "horizontal"}
    assert pushed == {"rafters": ["A"]}
    assert all(is_upper_bound(one, results.frames) for one in found)


def test_the_pavilion_lists_its_wall_braces_and_only_the_feet_that_they_share(example):
    results = example("arch-pavilion")
    supports, horizontal, braces = open_anchorages(results.frames, results.joints, results.rafter_feet)
    assert braces.group == "wall-braces"
    assert {one.node for one in supports.pulls} <= {one.node for one in braces.pulls}
    assert {one.node for one in horizontal.pulls} == {one.node for one in braces.pulls}
    rods = [one for one in results.frames["hall"].groups if one.name == "wall-braces"]
    tension = results.frames["hall"].envelopes.member_extremes[1][rods[0].members, 0].max()
    assert max(one.force for one in braces.pulls) == pytest.approx(tension, rel=1e-3)
