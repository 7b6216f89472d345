"""Each warning about the model, at its line. Rotations are those of the closed forms for beams."""

import html
import itertools
import re

import numpy as np
import pytest
from typer.testing import CliRunner

from kingpost.cli import app
from kingpost.project.languages import LANGUAGES
from kingpost.project.plausibility.geometry import nodes_on_members
from kingpost.project.presentation.messages import catalogue
from kingpost.report.document import render_html
from kingpost.report.doubts import doubt_rows
from kingpost.report.wording import Wording
from tests.models import DESIGN_LOAD, ROOT, downward, line_of, member, simple_beam, solved, write_project
from tests.project.folders import LOAD, Folder

GENERAL = 'shape = "general", A = "15 cm2", Iy = "230 cm4", Iz = "230 cm4", J = "360 cm4"'
ROD = 'shape = "round", diameter = "20 mm"'
COMBINATION = '[combinations.C]\nlimit_state = "ultimate"\nfactors = { G = 135, S = 1.5 }'
BRACE = '{ id = 4, start = "A", end = "C", section = "rod", material = "S275", kind = "tension_only" }'


def more(node, *bars):
    extra = "".join(f', {{ id = 9{n}, {ends}, section = "post", material = "C24" }}' for n, ends in enumerate(bars))
    return [(BRACE, BRACE + extra), ('D = "6 0 0 m"', f'D = "6 0 0 m"{node}')]


@pytest.mark.parametrize(
    ("changes", "line", "words"),
    [
        ([("160 x 300 mm", "220 x 3 m")], 12, "size is 220000 mm"),
        ([('"10000 MPa"', '"10 MPa"')], 8, "materials.model.E is 10 MPa, where the usual magnitude is 50 to"),
        ([('"420 kg/m3"', '"4.2 kg/m3"')], 10, "density is 4.2 kg/m³"),
        (
            [("[sections]", '[materials.own]\nbase = "C24"\nf_mk = "240 MPa"\n[sections]')],
            13,
            "magnitude is 6 to 96 MPa",
        ),
        ([("-4 kN/m", "-4 N/m")], 28, "frames.portal.loads.line is -0.004 kN/m"),
        ([("-4 kN/m", "-4 kN/mm")], 28, "line is -4000 kN/m"),
        ([("-4 kN/m", "0 kN/m")], 28, "the load is zero"),
        ([("-4 kN/m", "4 kN/m")], 28, 'the case "S" on "portal" act upwards'),
        ([(ROD, GENERAL.replace('Iy = "230 cm4', 'Iy = "230000000 cm4'))], 13, 'values A, Iy, Iz of the section "rod"'),
        ([(ROD, GENERAL.replace("15 cm2", "150 cm2"))], 13, "values A, Iy, Iz"),
        ([(ROD, GENERAL.replace("360", "3600"))], 13, "values J, Iy, Iz"),
        ([(f'{one} m"', f'{one} mm"') for one in ("0 0 4", "6 0 4", "6 0 0")], 17, '"portal" measures 0.006 m'),
        (more(', E = "600 0 0 m"', 'start = "D", end = "E"'), 25, '"90" is 594 m long'),
        (more("", 'start = "C", end = "B"'), 25, '"2" and "90" join the same nodes'),
        (more(', E = "2 0 4 m"', 'start = "B", end = "E"'), 23, '"2" and "90" overlap'),
        (more(', E = "2 0 4 m", F = "9 0 4 m"', 'start = "E", end = "F"'), 23, '"2" and "90" overlap'),
        (more(', E = "2 0 4 m"', 'start = "A", end = "E"'), 23, 'node "E" lies on the member "2" but is not joined'),
        ([(f"{LOAD},\n]", f"{LOAD},\n]\n{COMBINATION}")], 32, "factor 135"),
    ],
)
def test_a_slip_is_warned_of_at_its_line(tmp_path, changes, line, words):
    folder = Folder(tmp_path)
    for old, new in changes:
        folder.change(old, new)
    (warning,) = folder.read().warnings
    assert (warning.location.line, warning.doubt is not None) == (line, True)
    assert words in warning.message


def test_a_brace_may_pass_a_node(tmp_path):
    folder = Folder(tmp_path)
    for old, new in more(', E = "3 0 2 m"', 'start = "B", end = "E"'):
        folder.change(old, new)
    assert not folder.read().warnings


@pytest.mark.parametrize(("unit", "count"), [("kN/m", 0), ("N/m", 1)])
def test_the_loads_of_a_table_are_too_small_only_all_together(tmp_path, unit, count):
    folder = Folder(tmp_path).change(LOAD, '"loads.csv"')
    folder.file("loads.csv", f"case,member,line [{unit}]\nS,2,0 0 -4\nS,1,0 0 -0.01\nS,3,0 0 0\n")
    assert [str(one.location) for one in folder.read().warnings] == ["loads.csv:2"] * count


def test_nodes_on_members_are_those_that_a_search_of_all_pairs_finds():
    random = np.random.default_rng(1)
    grid = np.array(list(itertools.product(range(5), repeat=3)))
    ends = np.array([random.choice(len(grid), 2, replace=False) for _ in range(150)])
    expected = {
        (number, node)
        for number, (start, end) in enumerate(grid[ends])
        for node in np.flatnonzero(
            ~np.cross(grid - start, grid - end).any(axis=1) & (((grid - start) * (grid - end)).sum(axis=1) < 0)
        )
    }
    assert len(expected) > 30
    assert set(nodes_on_members(1000.0 * grid + random.uniform(-0.2, 0.2, grid.shape), ends)) == expected


@pytest.mark.parametrize("slope", [0.09, 0.12])
def test_rotations_beyond_the_theory_are_warned_of(tmp_path, slope):
    """A simple beam ends at the slope q l³ / 24 EI. Taken as a parabola it has 4 w / l, which is a quarter more."""
    q = slope / 1.25 * 24 * 11_000 * (50 * 100**3 / 12) / 4000**3
    frame = simple_beam(4, [downward(q)], material="C24") | {"shear_deformation": False}
    found = solved(tmp_path, frame, size="50 x 100 mm", combinations=DESIGN_LOAD).doubts
    assert [one.doubt.values["value"] for one in found] == pytest.approx([slope] * (slope > 0.1), rel=1e-4)


def test_a_frame_that_sinks_without_turning_is_warned_of(tmp_path):
    soft = {"hold": ["ux"], "springs": {"uz": "2 kN/m"}}
    frame = line_of([(0, 0), (4, 0)], {0: soft, 1: soft}, [downward(1)])
    (warning,) = solved(tmp_path, frame, combinations=DESIGN_LOAD).doubts
    assert "moves by 1 m in D" in warning.message


def test_a_position_without_loads_is_warned_of(tmp_path):
    results = solved(tmp_path, simple_beam(4, []), cases={"G": {"action": "permanent", "self_weight": True}})
    assert [one.doubt.kind for one in results.doubts] == ["unloaded"]


def test_the_warnings_stand_in_the_summary_and_on_the_cover(tmp_path):
    results = solved(tmp_path, simple_beam(4, [downward(0.0025)]))
    page = html.unescape(render_html(results, "de"))
    cover, _, rest = page.partition('<div class="verdict')
    assert "Warnungen zum Modell: 1" in cover
    assert re.search(r"project.toml:\d+</td><td>frames.f.loads.line beträgt −0,0025 kN/m", rest[:2000])
    worded = {next(doubt_rows(results, Wording(language)))[1] for language in LANGUAGES}
    assert len(worded) == len(LANGUAGES)


def test_many_alike_are_folded_but_keep_their_lines(tmp_path):
    rows = "".join(f"n{number},{number},0,9\n" for number in range(30))
    (tmp_path / "nodes.csv").write_text(f"id,x [m],y [m],z [m]\n0,0,0,0\n1,4,0,0\n{rows}")
    results = solved(tmp_path, simple_beam(4, [downward(1)]) | {"nodes": "nodes.csv"})
    assert [place for place, _ in doubt_rows(results, Wording("en"))][8:] == ["nodes.csv:12", "nodes.csv:13–33"]


def test_a_mechanism_is_reported_with_the_warning_that_explains_it(tmp_path):
    frame = simple_beam(4, [downward(1)], parts=2)
    frame["nodes"]["twin"] = frame["nodes"][1]
    frame["members"][1] = member(2, "twin", 2, group="g")
    result = CliRunner().invoke(app, ["check", str(write_project(tmp_path, frame))])
    assert result.exit_code == 2
    assert re.search(r'toml:\d+: warning: the nodes "1" and "twin" coincide.*\n.*error: .* mechanism', result.output)


def test_every_kind_of_warning_has_its_message_and_every_message_its_kind():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "compiler").rglob("*.py"))
    kinds = set(re.findall(r'(?:doubt\(\s*(?:[^\n()]|\([^()]*\))*?, |_duplicates\()"(\w+)"[,)]', source))
    assert kinds == {key.removeprefix("doubt.") for key in catalogue("en") if key.startswith("doubt.")}
