"""The section and the figure, for the examples' kinds of frame and for odd ones."""

import base64
import math
import re
from itertools import combinations

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from kingpost.project.diagnostics import ProjectError
from kingpost.report import estimates
from kingpost.report.document import render_html
from kingpost.report.estimates import EstimatesSection
from kingpost.report.figures import compose
from kingpost.report.formulas import Formulas
from kingpost.report.frame.drawings import Drawings
from kingpost.report.prose_check import check_prose
from kingpost.report.wording import Wording, catalogue
from tests.estimates.frames import calculated, portal
from tests.models import ROOT, member


def section(results):
    return EstimatesSection(results, Formulas(Wording("en")))


def figure_labels(results, monkeypatch):
    """The caption, and the texts with their boxes on the paper."""
    placed, to_svg = [], compose.to_svg
    monkeypatch.setattr(
        compose, "to_svg", lambda paths, labels, box: placed.extend(labels) or to_svg(paths, labels, box)
    )
    (result,) = results.frames.values()
    figure = section(results).reactions(Drawings(result, Wording("en"), None))
    assert b"<svg" in base64.b64decode(figure.image().partition(",")[2])
    for one, other in combinations(placed, 2):
        assert not ((one.box[:2] < other.box[2:]) & (other.box[:2] < one.box[2:])).all()
    return figure.caption(), [one.label.text for one in placed]


def test_section_stands_between_equilibrium_and_judgement(example):
    html = render_html(example("portal-frame"), "en")
    text = html[html.rindex("Comparison with hand calculations") :]
    assert text.index("two-hinged portal frame") < text.index("Hand estimates and computed") < text.index("to-write")
    # H = qL² / 4h(2k + 3) with L = 8 m, h = 4 m and k = 0.5 is q times 1 m.
    assert re.search(r"Thrust <i>H</i></span></td><td>CHAR2</td><td[^>]*>7\.864\skN", text)


def test_outline_estimates_nothing(example, monkeypatch):
    monkeypatch.setattr(estimates, "estimate_frame", lambda *_: pytest.fail("estimated for the outline"))
    assert check_prose(example("portal-frame")) == []


def test_every_symbol_in_the_source_has_its_meaning():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("compiler/kingpost/positions/estimates/*.py"))
    symbols = set(re.findall(r'(?:step|of_loads|of_model|Quantity|empirical)\(f?"([^"{]+?),?(?:"|(?<=,)\{)', source))
    assert len(symbols) > 35
    assert {symbol for symbol in symbols if f"symbol.estimate.{symbol}" not in catalogue("en")} == set()


def test_arrows_carry_the_reactions(tmp_path, monkeypatch):
    """A three-hinged frame: V = qL/2 and H = qL²/8h."""
    caption, texts = figure_labels(calculated(tmp_path, portal(hinge=True)), monkeypatch)
    assert "arrows" in caption
    assert sorted(text for text in texts if "kN" in text) == ["45.0 kN", "60.0 kN", "60.0 kN", "−45.0 kN"]


def test_crowded_plan_keeps_the_extremes(tmp_path, monkeypatch):
    """Sixty posts that each carry their own load."""
    places = {f"{x}-{y}": (x, y) for x in range(12) for y in range(5)}
    frame = {
        "nodes": {f"{end}{n}": f"{x} {y} {z} m" for n, (x, y) in places.items() for end, z in (("f", 0), ("h", 3))},
        "members": [member(name, f"f{name}", f"h{name}") for name in places],
        "supports": {f"f{name}": "fixed" for name in places},
        "loads": [{"case": "G", "node": f"h{name}", "force": f"0 0 -{n + 1} kN"} for n, name in enumerate(places)],
    }
    caption, texts = figure_labels(calculated(tmp_path, frame), monkeypatch)
    assert "Plan" in caption
    assert {"FZ 1.0 kN", "FZ 60.0 kN"} <= set(texts) and len(texts) < 2 * len(places)


@st.composite
def odd_frames(draw):
    """A tree or a path on a coarse grid, with a few members more, and any hinges, supports and loads."""
    space = draw(st.booleans())
    grid = st.tuples(st.integers(0, 3), st.integers(0, int(space)), st.integers(0, 2))
    points = draw(st.lists(grid, min_size=2, max_size=6, unique=True))
    nodes = st.integers(0, len(points) - 1)
    pairs = {(draw(st.sampled_from([end - 1, end - 1, 0])), end) for end in range(1, len(points))}
    pairs |= {(a, b) for a, b in draw(st.lists(st.tuples(nodes, nodes), max_size=2)) if a < b}
    ends = st.sampled_from([{}, {}, {}, {"release_end": ["My"]}, {"kind": "truss"}, {"rotation": "90 deg"}])
    members = [member(number, *pair, **draw(ends)) for number, pair in enumerate(sorted(pairs))]
    holds = st.sampled_from(["fixed", "pinned", ["uz"], ["ux"]])
    vector = st.sampled_from(["0 0 -3", "0 0 -3", "0 0 2", "1 0 0", "1 0 -1"])
    loads = [
        {"case": "G", "member": one["id"], "line": f"{draw(vector)} kN/m"} for one in members if draw(st.booleans())
    ]
    loads.append({"case": "G", "node": str(draw(nodes)), "force": f"{draw(vector)} kN"})
    return {
        **({} if space else {"plane": "XZ"}),
        **draw(st.sampled_from([{}, {"buckling": True}, {"modal": {"modes": 2}}])),
        "nodes": {index: f"{2 * x} {3 * y} {1.5 * z} m" for index, (x, y, z) in enumerate(points)},
        "members": members,
        "supports": {0: "fixed"} | draw(st.dictionaries(nodes, holds, max_size=3)),
        "loads": loads,
    }


@settings(max_examples=25)
@given(odd_frames())
def test_any_frame_gets_finite_estimates_in_words(tmp_path_factory, frame):
    try:
        results = calculated(tmp_path_factory.mktemp("odd"), frame)
    except ProjectError:
        reject()
    position = section(results).of("f")
    assert position.blocks() and len(position.table().rows) == len(position.found.estimates)
    for one in position.found.estimates:
        assert math.isfinite(one.hand.value) and math.isfinite(one.computed)
        even = not any(scheme.remarks for scheme in position.found.schemes)
        if one.omits == "equilibrium" or (one.omits == "statics" and even and one.hand.symbol in ("M_0", "N")):
            assert one.computed == pytest.approx(float(one.hand.value), rel=0.04, abs=1)
