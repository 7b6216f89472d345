"""The line and bar charts, judged from the SVG that they return."""

import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

from kingpost.report.capacity.cells import plain_symbol
from kingpost.report.figures import Curve, Mark, draw_bars, draw_curves
from kingpost.report.figures.style import ACCENT, FAIL, INK, POINT, WHITE
from tests.report.test_figures import SVG, lines, text_boxes, texts

PERIODS = np.linspace(0, 4, 81)
SPECTRA = [Curve(PERIODS, 0.1 * n / np.maximum(PERIODS, 0.5), f"spectrum {n}", n == 3) for n in range(1, 8)]
LONG = "a name that goes on and on " * 6


def tick(value, decimals):
    return f"{value:.{decimals}f}".replace(".", ",")


def curves(drawn=SPECTRA, marks=(), title="period", **options):
    return draw_curves(drawn, marks, title, title, tick, **options)


def bars(values, name="", **options):
    values = np.array(values, dtype=float)
    groups, series = ([f"{name}{kind}{i}" for i in range(n)] for kind, n in zip("GS", values.shape, strict=True))
    return draw_bars(groups, series, values, "{:.2f}".format, tick, f"{name}ratio", **options)


def size(svg):
    return np.array(ElementTree.fromstring(svg).get("viewBox").split()[2:], dtype=float)


def centre(svg, text):
    return np.mean(list(text_boxes(svg))[texts(svg).index(text)], axis=0)


def styles(svg):
    return [path.get("style") for path in ElementTree.fromstring(svg).iter(f"{SVG}path")]


CHARTS = {
    "spectra": lambda **options: curves(marks=[Mark(0.3, 0.6, f"T{i} = 0.30 s") for i in range(4)], **options),
    "many marks": lambda **options: curves(marks=[Mark(4 - i / 99, 0, f"T{i} = 4 s") for i in range(60)], **options),
    "long texts": lambda **options: curves([Curve([0, 9e6], [0, 3e-7], LONG)], [Mark(0, 0, LONG)], LONG, **options),
    "no curves": lambda **options: curves([], **options),
    "nothing finite": lambda **options: curves([Curve([0, 1], [np.nan, np.inf], "")], [Mark(np.nan, 1, "")], **options),
    "full bars": lambda **options: bars(np.full((6, 5), 1.19), **options),
    "long names": lambda **options: bars(np.full((14, 3), 0.9), LONG, **options),
    "one long word": lambda **options: bars(np.full((6, 2), 0.9), "w" * 90, **options),
    "wild bars": lambda **options: bars([[np.nan, np.inf, 0, -1, 12345.0]] * 9, **options),
    "no bars": lambda **options: bars(np.zeros((0, 0)), **options),
}


@pytest.mark.parametrize("width", [170, 83])
@pytest.mark.parametrize("name", CHARTS)
def test_everything_stays_inside_and_no_texts_overlap(name, width):
    svg = CHARTS[name](width_mm=width)
    assert width - 0.1 < size(svg)[0] * POINT <= width
    boxes = list(text_boxes(svg))
    drawn = np.vstack([*lines(svg), *(corner for box in boxes for corner in box)])
    assert (drawn >= 0).all() and (drawn <= size(svg)).all()
    for (low, high), (other_low, other_high) in combinations(boxes, 2):
        assert (high <= other_low).any() or (other_high <= low).any()
    assert not re.search("opacity|<image|nan", svg)


def test_the_usual_charts_have_their_stated_heights():
    assert size(CHARTS["spectra"]())[1] * POINT == pytest.approx(75, abs=4)
    assert size(CHARTS["full bars"]())[1] * POINT == pytest.approx(55, abs=5)


def test_a_curve_and_its_mark_can_be_read_off_the_round_ticks():
    svg = curves([Curve([0, 2.9], [0, 58], "line", strong=True)], [Mark(2, 40, "mark")])
    (start, end), _ = lines(svg, f"stroke: {ACCENT}", "stroke-width: 1.98")
    assert {"0,0", "1,0", "3,0", "0", "10", "60"} <= set(texts(svg))
    read = [centre(svg, "2,0")[0], centre(svg, "40")[1]]
    assert start + (end - start) * 2 / 2.9 == pytest.approx(read, abs=0.6)
    assert lines(svg, f"fill: {WHITE}")[0][:24].mean(axis=0) == pytest.approx(read, abs=0.6)


def test_seven_curves_differ_by_their_dashes_alone():
    dashed = [style for style in styles(curves()) if "dasharray" in style]
    assert len({re.search("dasharray: [^;]+", style)[0] for style in dashed}) == 6
    assert not any(ACCENT in style for style in dashed)  # the strong one is solid


def test_the_labels_of_close_marks_keep_the_order_of_their_periods():
    svg = curves(marks=[Mark(0.32, 0.6, "first"), Mark(0.31, 0.6, "second"), Mark(0.3, 0.6, "third")])
    assert centre(svg, "third")[0] < centre(svg, "second")[0] < centre(svg, "first")[0]


def test_bars_and_the_limit_are_to_scale():
    svg = bars([[0.3], [0.6]], limit=0.8)
    low, high, _ = lines(svg, "stroke-width: 0.43")
    ((limit, _),) = lines(svg, f"stroke: {INK}", "stroke-width: 1.13")
    base = low[:, 1].max()
    assert np.array([np.ptp(low[:, 1]), np.ptp(high[:, 1])]) / (base - limit[1]) * 0.8 == pytest.approx(
        [0.3, 0.6], 0.01
    )
    x, y = centre(svg, "0.60")
    assert high[:, 0].min() < x < high[:, 0].max() and y < high[:, 1].min()


def test_only_a_bar_over_the_limit_is_flagged_and_not_by_colour_alone():
    assert FAIL not in bars([[1.0, 0.2, np.nan]]) + bars([[7.0]], limit=np.inf)
    _, flag = lines(bars([[1.0001, 0.2]]), f"fill: {FAIL}")
    assert len(np.unique(flag, axis=0)) == 3


def test_a_missing_value_is_a_dash_without_a_bar():
    svg = bars([[0.5], [np.nan]])
    assert centre(svg, "\N{EN DASH}")[0] == pytest.approx(centre(svg, "G1")[0], abs=0.1)
    assert len(lines(svg, "stroke-width: 0.43")) == 1 + 1  # and the swatch


def test_a_huge_value_is_printed_but_does_not_flatten_the_rest():
    svg = bars([[0.5], [40.0]])
    assert "40.00" in texts(svg)
    assert np.ptp(lines(svg, "stroke-width: 0.43")[0][:, 1]) * POINT > 10


def test_more_than_six_groups_wrap_into_rows():
    assert [texts(bars(np.ones((count, 5)))).count("ratio") for count in (6, 7, 13)] == [1, 2, 3]


def test_long_texts_are_wrapped_whole_and_markup_stays_text():
    name, group = LONG + "</text> & <b>", "collar beam and the struts of the attic"
    printed = " ".join(texts(draw_bars([group] * 6, [name], np.ones((6, 1)), str, tick, "")))
    assert name in printed and printed.count(group) == 6


def test_a_subscript_is_smaller_and_lower_and_follows_its_letter():
    svg = draw_curves(
        [Curve(np.arange(3.0), np.arange(3.0), "")], [], plain_symbol("q_uls"), "y", lambda value, _: str(value)
    )
    letter, subscript = (
        next(one for one in ElementTree.fromstring(svg).iter(f"{SVG}text") if one.text == text) for text in ("q", "uls")
    )
    assert [float(subscript.get(key)) > float(letter.get(key)) for key in ("x", "y", "font-size")] == [
        True,
        True,
        False,
    ]
