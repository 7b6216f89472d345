"""The figures, judged from the SVG that they return."""

import hashlib
import os
import re
import subprocess
import sys
from dataclasses import replace
from itertools import combinations, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

from kingpost.report.figures import (
    LineArrow,
    PointArrow,
    Sketch,
    draw_deformed,
    draw_envelope,
    draw_loads,
    draw_mode,
    draw_model,
    draw_utilisation,
)
from kingpost.report.figures.style import ACCENT, FAIL, INK, LIGHT_ACCENT, POINT, WHITE
from kingpost.report.fonts import text_width

SVG = "{http://www.w3.org/2000/svg}"
LEGEND = ["≤ 0.5", "≤ 0.75", "≤ 0.9", "≤ 1.0", "> 1.0", "not verified", "excluded"]
DOWN = np.array([0.0, 0.0, -1.0])
number = "{:.1f}".format


def sketch_of(points, members, supports=()):
    points, members = np.array(points, dtype=float), np.array(members)
    x = points[members[:, 1]] - points[members[:, 0]]
    x /= np.linalg.norm(x, axis=1, keepdims=True)
    y = np.cross([0, 0, 1], x)
    y[np.linalg.norm(y, axis=1) < 1e-9] = [0, 1, 0]
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    held, flags = np.zeros((len(points), 6), bool), np.zeros((len(members), 2), bool)
    held[list(supports), :3] = True
    axes = np.stack([x, y, np.cross(x, y)], axis=1)
    return Sketch(points, members, axes, flags[:, 0], flags, held, np.zeros_like(held), np.zeros((0, 4), int))


def arches(count):
    angles = np.linspace(0, np.pi, 21)
    points = [[-10 * np.cos(a), 4 * bay, 8 * np.sin(a)] for bay in range(count) for a in angles]
    ribs = [[21 * bay + i, 21 * bay + i + 1] for bay in range(count) for i in range(20)]
    purlins = [[21 * bay + i, 21 * bay + i + 21] for bay in range(count - 1) for i in range(2, 19)]
    return sketch_of(points, ribs + purlins, [21 * bay + i for bay in range(count) for i in (0, 20)])


def attic_truss():
    """Fifteen bars of four members each."""
    corners = [[0, 0], [1.5, 0], [4.8, 0], [8.1, 0], [9.6, 0], [1.5, 1.5], [3, 3], [4.8, 4.8], [6.6, 3], [8.1, 1.5]]
    points, members = [np.array([x, 0, z]) for x, z in [*corners, [4.8, 3]]], []
    for start, end in [*pairwise([0, 1, 2, 3, 4, 9, 8, 7, 6, 5, 0]), (1, 5), (3, 9), (6, 10), (10, 8), (10, 7)]:
        members += pairwise([start, *range(len(points), len(points) + 3), end])
        points += list(np.linspace(points[start], points[end], 5)[1:-1])
    return sketch_of(points, members, [0, 4])


BEAM = sketch_of([[0, 0, 0], [6, 0, 0]], [[0, 1]])
PORTAL = sketch_of([[0, 0, 0], [0, 0, 4], [6, 0, 4], [6, 0, 0]], [[0, 1], [1, 2], [3, 2]])
SKETCHES = {
    "beam": BEAM,
    "portal": PORTAL,
    "column": sketch_of([[0, 0, 0], [0, 0, 4]], [[0, 1]], [0]),
    "floor": sketch_of([[0, 0, 0], [5, 0, 0], [5, 4, 0], [0, 4, 0]], [[0, 1], [1, 2], [2, 3], [3, 0]], [0, 1, 2]),
    "arch": arches(1),
    "hall": arches(7),
    "truss": attic_truss(),
}


def stations(sketch, count=9):
    member = np.repeat(np.arange(len(sketch.members)), count)
    share = np.tile(np.linspace(0, 1, count), len(sketch.members))
    ends = sketch.coordinates[sketch.members[member]]
    return member, share * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1), share


def all_figures(sketch, width=170):
    count, (member, x, share) = len(sketch.members), stations(sketch)
    wave = 100 * np.sin(member + 3 * share)
    names = {index: f"member {index}" for index in range(count)}
    ends = sketch.coordinates[sketch.members]
    lines = [LineArrow(*pair, DOWN * (1 + i % 5), DOWN, f"{1 + i % 5} kN/m") for i, pair in enumerate(ends)]
    points = [PointArrow(ends[0, 1], DOWN, "1 kN"), PointArrow(ends[0, 1], DOWN, "1 kNm", moment=True)]
    nodes = {node: f"N{node}" for node in range(len(sketch.coordinates))}
    return [
        draw_model(sketch, nodes, names, number, depths=np.full(count, 0.3), width_mm=width),
        draw_loads(sketch, lines, points, width_mm=width),
        draw_deformed(sketch, member, x, 1e-4 * wave[:, None] * sketch.axes[member, 2], number, width_mm=width)[0],
        draw_envelope(sketch, member, x, wave - 20, wave, 2, True, number, width_mm=width),
        draw_utilisation(sketch, np.linspace(1.2, 0, count), np.zeros(count, bool), names, LEGEND, width_mm=width),
    ]


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def text_boxes(svg):
    for element in ElementTree.fromstring(svg).iter(f"{SVG}text"):
        x, y, size = (float(element.get(name)) for name in ("x", "y", "font-size"))
        width = size * text_width(element.text, int(element.get("font-weight")), "font-style" in element.attrib)
        corners = np.array([[x, y - 0.75 * size], [x + width, y + 0.2 * size]])
        if turn := element.get("transform"):
            centre = np.array(turn.rstrip(")").split()[1:], dtype=float)
            corners = centre + (corners - centre) @ [[0, -1], [1, 0]]
        yield corners.min(axis=0), corners.max(axis=0)


def lines(svg, *styles):
    """The polylines, y down, of the paths whose style holds all of these texts."""
    paths = [p for p in ElementTree.fromstring(svg).iter(f"{SVG}path") if all(s in p.get("style") for s in styles)]
    pieces = [piece for path in paths for piece in path.get("d").split("M")[1:]]
    return [np.array(re.findall(r"-?[\d.]+", piece), dtype=float).reshape(-1, 2) for piece in pieces]


@pytest.mark.parametrize("width", [170, 83])
@pytest.mark.parametrize("name", SKETCHES)
def test_everything_stays_inside_and_no_labels_overlap(name, width):
    for svg in all_figures(SKETCHES[name], width):
        size = np.array(ElementTree.fromstring(svg).get("viewBox").split()[2:], dtype=float)
        assert width - 0.1 < size[0] * POINT <= width
        assert size[1] * POINT < 115
        boxes = list(text_boxes(svg))
        drawn = np.vstack([*lines(svg), *(corner for box in boxes for corner in box)])
        assert (drawn >= 0).all() and (drawn <= size).all()
        for (low, high), (other_low, other_high) in combinations(boxes, 2):
            assert (high <= other_low).any() or (other_high <= low).any()
        assert not re.search("opacity|<image|nan", svg)


def test_a_beam_gets_a_low_figure():
    assert all(float(ElementTree.fromstring(svg).get("height")[:-2]) * POINT < 45 for svg in all_figures(BEAM))


@pytest.mark.parametrize("bearing", [0, 35, 90, 140])
def test_a_vertical_plane_is_seen_in_true_shape_with_z_up(bearing):
    x, y = 6 * np.cos(np.radians(bearing)), 6 * np.sin(np.radians(bearing))
    frame = sketch_of([[0, 0, 0], [0, 0, 4], [x, y, 4], [x, y, 0], [9, 99, 9]], PORTAL.members)
    svg = draw_model(frame, {4: "unused"}, {}, number)
    post, beam, _ = (end - start for start, end in lines(svg, f"stroke: {INK}")[:3])
    assert post[0] == pytest.approx(0, abs=0.02) and beam[1] == pytest.approx(0, abs=0.02)
    assert abs(beam[0]) / -post[1] == pytest.approx(6 / 4, rel=1e-3)
    assert set(texts(svg)) - set("XYZ") == {"6.0", "4.0"}


def test_the_spans_are_dimensioned_as_well_as_the_whole():
    beam = sketch_of([[0, 0, 0], [4, 0, 0], [9, 0, 0]], [[0, 1], [1, 2]], [0, 1, 2])
    assert {"4.0", "5.0", "9.0"} <= set(texts(draw_model(beam, {}, {}, number)))


def test_restraints_that_only_keep_a_frame_in_its_plane_are_not_drawn():
    plane = replace(PORTAL, held=np.tile([False, True, False, True, False, True], (4, 1)))
    assert draw_model(plane, {}, {}, number) == draw_model(PORTAL, {}, {}, number)


@pytest.mark.parametrize("members", [[[0, 1]], [[1, 0]]])
@pytest.mark.parametrize("flip", [True, False])
def test_a_sagging_moment_is_drawn_below_the_beam_when_flipped(members, flip):
    beam = sketch_of(BEAM.coordinates, members)
    member, x, _ = stations(beam)
    moment = x * (6 - x)
    svg = draw_envelope(beam, member, x, moment / 2, moment, 2, flip, number)
    axis = lines(svg, f"stroke: {INK}")[0][0, 1]
    maximum, minimum = (curve[4, 1] - axis for curve in lines(svg, f"stroke: {ACCENT}"))
    assert (maximum > 0) == flip
    assert maximum / minimum == pytest.approx(2, rel=0.01)
    assert len(lines(svg, f"stroke: {ACCENT}", "dasharray")) == 1
    assert set(texts(svg)) == {"X", "Z", "9.0"}


def test_ordinates_at_right_angles_to_the_paper_are_swung_into_it():
    member, x, _ = stations(BEAM)
    about = [draw_envelope(BEAM, member, x, 0 * x, x * (6 - x), axis, True, number) for axis in (1, 2)]
    assert about[0] == about[1]


def test_both_sides_of_a_jump_are_labelled():
    x, shear = np.array([0.0, 2, 2, 4, 4, 6]), np.array([8.0, 8, 3, 3, -5, -5])
    svg = draw_envelope(BEAM, np.zeros(6, int), x, shear, shear, 2, False, number)
    assert sorted(texts(svg)) == ["-5.0", "3.0", "8.0", "X", "Z"]


def test_a_chain_of_short_members_is_labelled_at_its_peaks_only():
    arch = SKETCHES["arch"]
    member, x, share = stations(arch)
    moment = 50 * np.sin((member + share) * np.pi / 10)
    assert sorted(texts(draw_envelope(arch, member, x, moment, moment, 2, True, number))) == ["-50.0", "50.0", "X", "Z"]


@pytest.mark.parametrize("noise", [0.0, 1e-15])
def test_nothing_is_drawn_for_values_of_zero(noise):
    member, x, share = stations(PORTAL)
    svg = draw_envelope(PORTAL, member, x, -noise * share, noise * share, 2, True, number)
    assert "0.0" in texts(svg) and not lines(svg, ACCENT)
    assert draw_deformed(PORTAL, member, x, noise * share[:, None] * DOWN, number)[1] == 1
    assert not lines(draw_loads(PORTAL, [], [PointArrow(np.zeros(3), np.zeros(3), "0")]), ACCENT)


def test_the_deformed_shape_is_magnified_by_the_round_factor_returned():
    member, x, share = stations(BEAM)
    svg, factor = draw_deformed(BEAM, member, x, 0.013 * np.sin(np.pi * share)[:, None] * DOWN, "{:.3f}".format)
    width, sag = np.ptp(lines(svg, f"stroke: {ACCENT}")[0], axis=0)
    assert factor == 20
    assert sag / width == pytest.approx(factor * 0.013 / 6, rel=0.01)
    assert "0.013" in texts(svg)


def test_loads_on_one_member_are_stacked_and_share_a_scale():
    start, end = BEAM.coordinates
    loads = [LineArrow(start, end, 4 * DOWN, 4 * DOWN, "four"), LineArrow(end, end / 2, 2 * DOWN, 2 * DOWN, "two")]
    svg = draw_loads(BEAM, loads, [])
    lower, upper = (block[:, 1] for block in lines(svg, f"fill: {LIGHT_ACCENT}"))
    assert upper.max() < lower.min()
    assert np.ptp(lower) / np.ptp(upper) == pytest.approx(2, rel=0.01)
    assert {"four", "two"} <= set(texts(svg))


@pytest.mark.parametrize("sense", [1, -1])
def test_an_arrow_points_the_way_of_its_force(sense):
    svg = draw_loads(BEAM, [], [PointArrow(np.array([3.0, 0, 0]), sense * DOWN, "F")])
    ((tail, neck),) = lines(svg, f"stroke: {ACCENT}")
    assert np.sign(neck[1] - tail[1]) == sense


def test_a_moment_about_y_turns_clockwise_in_the_xz_elevation():
    svg = draw_loads(BEAM, [], [PointArrow(np.array([3.0, 0, 0]), np.array([0.0, 1, 0]), "M", moment=True)])
    arc = lines(svg, f"stroke: {ACCENT}")[0]
    assert arc[0, 0] < arc[-1, 0] and arc[len(arc) // 2, 1] < arc[0, 1]


def test_a_load_out_of_the_plane_switches_to_an_axonometry():
    def axes(value):
        return set(texts(draw_loads(PORTAL, [], [PointArrow(PORTAL.coordinates[1], value, "")])))

    assert axes(DOWN) == set("XZ")
    assert axes(np.array([0.0, 1, 0])) == set("XYZ")


@pytest.mark.parametrize("name", ["arch", "hall"])
def test_equal_loads_are_labelled_only_a_few_times(name):
    printed = texts(all_figures(SKETCHES[name])[1])
    assert all(1 <= printed.count(f"{value} kN/m") <= 4 for value in range(1, 6))


def test_the_legend_names_failure_only_when_there_is_one():
    def draw(values, excluded=(False, False, False)):
        return draw_utilisation(PORTAL, np.array(values), np.array(excluded), {}, LEGEND)

    assert FAIL not in draw([0.2, 1.0, 0.8]) and texts(draw([0.2, 1.0, 0.8]))[2:] == LEGEND[:4]
    assert len(lines(draw([1.0001, np.inf, 0.8]), FAIL)) == 2 + 1  # and the sample in the legend
    assert texts(draw([np.nan, 0.1, 7.0], (False, False, True)))[6:] == LEGEND[5:]


def test_the_classes_differ_without_colour():
    chain = sketch_of([[i, 0, 0] for i in range(8)], list(pairwise(range(8))))
    svg = draw_utilisation(chain, np.array([0.5, 0.75, 0.9, 1.0, 1.1, np.nan, 0]), np.arange(7) == 6, {}, LEGEND)
    styles = [path.get("style") for path in ElementTree.fromstring(svg).iter(f"{SVG}path")]
    assert len({re.sub("#\\w+", "", style) for style in styles[:7]}) == 7


@pytest.mark.parametrize("text", ["$x^2$ \\frac{", "</text><script>a</script>", "A & B \"c\" 'd' ]]>"])
def test_markup_in_a_label_stays_text(text):
    svg = draw_model(BEAM, {}, {0: text}, number)
    assert text in texts(svg)
    assert {element.tag.removeprefix(SVG) for element in ElementTree.fromstring(svg).iter()} == {
        "svg",
        "path",
        "text",
    }


def test_control_characters_and_endless_labels_are_tamed():
    printed = texts(draw_model(BEAM, {0: "a\x00\nb"}, {0: "long " * 200}, number))
    assert "a b" in printed and any(text.endswith("…") for text in printed)


def test_another_process_draws_the_same_bytes(tmp_path):
    script = f"import runpy; print(runpy.run_path({__file__!r})['digest']())"
    environment = os.environ | {"PYTHONHASHSEED": "7", "LC_ALL": "C"}
    other = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert other.stdout.strip() == digest(), other.stderr


def digest():
    return hashlib.sha256("".join(all_figures(SKETCHES["hall"]) + all_figures(PORTAL)).encode()).hexdigest()


def test_a_finely_divided_truss_gets_one_utilisation_per_bar_and_diagrams_that_can_be_seen():
    truss = SKETCHES["truss"]
    labels = {member: f"u{member}" for member in range(60)}
    printed = texts(draw_utilisation(truss, np.full(60, 0.4), np.zeros(60, bool), labels, LEGEND))
    # The two bars in the middle of the tie are in line, with nothing between them.
    assert {text for text in printed if text[0] == "u"} == {f"u{member}" for member in range(0, 60, 4) if member != 8}
    member, x, _ = stations(truss)
    svg = draw_envelope(truss, member, x, 1.0 * (member == 6), 1.0 * (member == 6), 2, True, number)
    assert np.ptp(lines(svg, f"fill: {LIGHT_ACCENT}")[0][:, 1]) * POINT > 6


def test_three_figures_of_a_small_frame_fit_on_a_page():
    assert all(float(ElementTree.fromstring(svg).get("height")[:-2]) * POINT < 65 for svg in all_figures(PORTAL))


def test_a_value_in_a_corner_is_tied_to_its_own_curve():
    member, x, share = stations(PORTAL)

    def dots(values):
        svg = draw_envelope(PORTAL, member, x, values, values, 2, True, number)
        return [shape[:8].mean(axis=0) for shape in lines(svg, f"fill: {INK}")], lines(svg, f"stroke: {ACCENT}")[0]

    (dot,), (start, end) = dots(10 * (1 - share) * (member == 1))
    assert start[0] < dot[0] < start[0] + 5
    assert dot[1] == pytest.approx(np.interp(dot[0], [start[0], end[0]], [start[1], end[1]]), abs=0.1)
    assert not dots(-10 * (1 - share) * (member == 1))[0]  # outside the frame there is no doubt


@pytest.mark.parametrize("amplitude", [1e-20, 1.0, 1e9])
def test_a_mode_has_no_value_and_looks_the_same_at_any_amplitude(amplitude):
    member, x, share = stations(BEAM, 3)
    svg = draw_mode(BEAM, member, x, amplitude * np.sin(np.pi * share)[:, None] * DOWN)
    (curve,) = lines(svg, f"stroke: {ACCENT}")
    assert np.ptp(curve[:, 1]) / np.ptp(curve[:, 0]) == pytest.approx(0.08, rel=0.01)
    assert len(curve) > 8 and set(texts(svg)) == {"X", "Z"}


def test_a_mode_of_a_hall_shows_what_moves_and_has_light_supports():
    hall = SKETCHES["hall"]
    member, x, _ = stations(hall, 2)
    points = hall.stations(member, x)
    svg = draw_mode(hall, member, x, (points[:, 1:2] == 0) * points[:, 2:] * [1, 0, 0])
    strong = lines(svg, f"stroke: {ACCENT}")
    assert 10 < len(strong) < 40
    assert not lines(svg, f"stroke: {INK}")
    assert all(np.ptp(body[:, 0]) * POINT < 1.5 for body in lines(svg, f"fill: {WHITE}"))
    assert not lines(draw_mode(hall, member, x, 0 * points), ACCENT)


@pytest.mark.parametrize("degrees", [0, 30, -45])
def test_an_inclined_roller_is_drawn_inclined(degrees):
    sine, cosine = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
    axes = np.array([np.eye(3), [[cosine, 0, sine], [0, 1, 0], [-sine, 0, cosine]]])
    held = np.array([[0, 1, 0, 1, 0, 1], [0, 1, 1, 1, 0, 1]], bool)
    svg = draw_model(replace(BEAM, held=held, support_axes=axes), {}, {}, number)
    plate, ground = (end - start for start, end in lines(svg, f"stroke: {INK}", "stroke-width: 0.99"))
    assert [-plate[1] / plate[0], -ground[1] / ground[0]] == pytest.approx([sine / cosine] * 2, abs=0.01)


def test_a_semi_rigid_end_has_a_symbol_of_its_own_in_place_of_a_hinge():
    ends = np.array([[False, False], [True, False], [False, False]])
    svg = draw_model(replace(PORTAL, semi_rigid=ends), {}, {}, number)
    assert svg == draw_model(replace(PORTAL, semi_rigid=ends, hinges=ends), {}, {}, number)
    (half,), beam = lines(svg, f"fill: {INK}"), lines(svg, f"stroke: {INK}")[1]
    assert 0 < half[:, 0].mean() - beam[0, 0] < 6
    assert not lines(draw_model(replace(PORTAL, hinges=ends), {}, {}, number), f"fill: {INK}")


@pytest.mark.parametrize("members", [[[0, 1]], [[1, 0]]])
def test_a_bedded_beam_rests_on_a_row_of_springs(members):
    beam = replace(sketch_of(BEAM.coordinates, members), bedded=np.array([[True, True]]))
    svg = draw_model(beam, {}, {}, number)
    axis, springs = lines(svg, f"stroke: {INK}")[0], lines(svg, f"stroke: {INK}", "stroke-width: 0.43")
    assert len(springs) > 10 and (np.vstack(springs)[:, 1] >= axis[0, 1]).all()
    assert np.ptp(np.vstack(springs)[:, 0]) > 0.9 * np.ptp(axis[:, 0])
