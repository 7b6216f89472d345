"""The counts are compared with the enumeration, and a position among many with the same position alone."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost import limits
from kingpost.codes import en1990, sbn80
from kingpost.codes.actions import LoadCase
from kingpost.codes.concurrence import concurrent_sets, count_sets
from kingpost.codes.profile import load_profile
from kingpost.codes.ultimate_rules import ultimate_rules
from kingpost.positions.schedule import make_schedule
from kingpost.project.diagnostics import ProjectError
from kingpost.project.reader import read_project
from kingpost.report.combinations import CombinationsSection
from kingpost.report.wording import Wording
from tests.models import downward, simple_beam, solved, write_project

POOL = [
    LoadCase("G", "permanent"),
    LoadCase("G2", "permanent_non_structural"),
    LoadCase("Q", "imposed", category="A", exclusive="Q"),
    LoadCase("Q.P", "imposed", category="A", exclusive="Q", never_with=("snow", "wind")),
    LoadCase("E", "imposed", category="E"),
    LoadCase("H", "imposed", category="H", never_with=("snow",)),
    LoadCase("S1", "snow"),
    LoadCase("S2", "snow"),
    *(LoadCase(name, "wind", exclusive="W") for name in ("W1", "W2")),
    *(LoadCase(name, "wind", exclusive="Wi", goes_with="W") for name in ("Wi1", "Wi2")),
]
CODES = {"EN": {}, "NTC2018": {}, "DIN-EN": {}, "MSZ-EN": {}, "BFS2024": {"safety_class": 2}, "SBN80": {}}
QUAKE = {"a_gR": "0.1 g", "ground": "B", "use_class": "II", "spectrum_type": 1}


@settings(max_examples=25)
@given(st.lists(st.sampled_from(POOL), unique=True, min_size=1), st.sampled_from(["EN", "NTC2018", "BFS2024"]))
def test_sets_are_counted_exactly_and_combinations_never_too_high(cases, name):
    assert count_sets(cases) == len(concurrent_sets(cases))
    code = load_profile(name)
    classified, rules = [en1990.classify(case, code, 0) for case in cases], ultimate_rules(code, 2)
    assert en1990.fewest_ultimate(classified, rules) <= len(en1990.generate(classified, "ultimate", rules))


def test_an_earthquake_takes_a_hundred_independent_cases_all_at_once():
    cases = [POOL[0], *(LoadCase(f"Q{n}", "imposed", category="A") for n in range(100))]
    (only,) = en1990.seismic([en1990.classify(case, load_profile("EN"), 0) for case in cases], [0])
    assert only.factors == {"G": 1} | {f"Q{n}": 0.3 for n in range(100)}  # EN 1990 Tab. A1.1


def loaded_by(cases):
    return simple_beam(4, [downward(0.1, name) for name in cases])


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("count", [20, 100])
def test_independent_cases_are_refused_with_advice_before_any_combination_is_made(tmp_path, monkeypatch, code, count):
    for module in (en1990, sbn80):
        monkeypatch.delattr(module, "concurrent_sets")
    cases = {f"G{n}": {"action": "permanent"} for n in range(3)} | {f"S{n}": {"action": "snow"} for n in range(count)}
    with pytest.raises(ProjectError) as raised:
        solved(tmp_path, loaded_by(cases), code=code, project=CODES[code], cases=cases)
    (error,) = raised.value.diagnostics
    assert error.location.line == 14 + count + len(CODES[code]) - 2
    assert "variable cases S0, S1" in error.message
    assert 'exclusive = "name"' in error.message


def test_a_hundred_permanent_cases_of_one_source_act_as_their_sum(tmp_path):
    cases = {f"G{n}": {"action": "permanent"} for n in range(100)}
    with pytest.raises(ProjectError, match='the same source = "name"'):
        solved(tmp_path, loaded_by(cases), cases=cases)
    many = solved(tmp_path, loaded_by(cases), cases={name: case | {"source": "roof"} for name, case in cases.items()})
    one = solved(tmp_path, simple_beam(4, [downward(10)]))
    assert [set(many.schedule.analysed[row].factors.values()) for row in many.schedule.rows("ultimate")] == [
        {1.35},
        {1},
    ]
    assert utilisations(many, "f") == pytest.approx(utilisations(one, "f"))
    (remark,) = CombinationsSection(many, Wording("en"), has_timber=True).company_remarks()
    assert "G98, G99 have one source" in remark


def test_only_a_permanent_case_has_a_source(tmp_path):
    with pytest.raises(ProjectError, match="source: only a permanent action"):
        solved(tmp_path, loaded_by("S"), cases={"S": {"action": "snow", "source": "roof"}})


def utilisations(results, position):
    return {one.id: one.utilisation for one in results.verifications if one.position == position}


def beams(count):
    """Each has the shared cases G and W, and three of its own. The first is f."""
    cases, frames = {"G": {"action": "permanent"}, "W": {"action": "wind"}}, {}
    for n in range(count):
        own = {f"G{n}": {"action": "permanent"}, f"Q{n}": {"action": "imposed", "category": "A", "exclusive": n // 2}}
        own[f"S{n}"] = {"action": "snow"}
        cases |= own
        frames[f"frames.b{n}"] = loaded_by(["G", "W", *own])
    return {"frame": frames.pop("frames.b0"), "cases": cases, **frames}


def test_a_hundred_cases_are_no_obstacle_while_each_position_has_few(tmp_path):
    many, alone = solved(tmp_path, **beams(33)), solved(tmp_path, **beams(1))
    assert len(many.project.cases) > 100
    assert utilisations(many, "f") == pytest.approx(utilisations(alone, "f"))
    assert list(utilisations(many, "b32").values()) == pytest.approx(list(utilisations(alone, "f").values()))


@pytest.mark.parametrize("code", ["EN", "BFS2024"])
def test_a_position_gets_the_same_combinations_either_way(tmp_path, monkeypatch, code):
    more = {"seismic": QUAKE} if code == "EN" else {}
    project = read_project(write_project(tmp_path, code=code, project=CODES[code], **beams(3), **more))

    def acting(schedule, frame):
        own = schedule.for_frame(frame)
        return {
            (one.limit_state, one.earthquake, frozenset(item for item in one.factors.items() if item[0] in own.loaded))
            for one in own.combinations
        }

    together = make_schedule(project)
    monkeypatch.setattr(limits, "COMBINATIONS", 400)
    apart = make_schedule(project)
    assert apart.of_frames and not together.of_frames
    assert len({one.id for one in apart.combinations}) == len(apart.combinations)
    for frame in project.frames.values():
        assert acting(apart, frame) == acting(together, frame)
