import pytest

from kingpost.project.diagnostics import Location
from kingpost.project.frames.model import Modal

COMBINATIONS = """[combinations]
C1 = { limit_state = "ultimate", factors = { G = 1.35, S = 1.5 } }
C2 = { limit_state = "ultimate", factors = { G = 1.35 } }"""
ADDED = Location("project.toml", 30)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", {"order": 1, "imperfection": None, "buckling_modes": 0, "modal": None, "combinations": None}),
        ('order = 2\nimperfection = "buckling_mode"', {"order": 2, "imperfection": "buckling_mode"}),
        ("buckling = true", {"buckling_modes": 3}),
        ("buckling = false\nmodal = false", {"buckling_modes": 0, "modal": None}),
        ("buckling = { modes = 50 }", {"buckling_modes": 50}),
        ("modal = true", {"modal": Modal(None, None, ADDED)}),
        ("modal = { modes = 5, mass = { G = 1, S = 0 } }", {"modal": Modal(5, {"G": 1, "S": 0}, ADDED)}),
        ("compare_methods = true", {"compare_methods": True}),
        (f'combinations = ["C1"]\n{COMBINATIONS}', {"combinations": ("C1",)}),
    ],
)
def test_reads_the_analysis(folder, text, expected):
    frame = folder.add(text).frame()
    assert {key: getattr(frame, key) for key in expected} == expected


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("order = 3", 30, "at most 2"),
        ('imperfection = "none"', 30, "add order = 2"),
        ('order = 1\nimperfection = "none"', 31, "add order = 2"),
        ('ordr = 2\nimperfection = "none"', 30, 'did you mean "order"?'),
        ('order = 2\nimperfection = "sway"', 31, "sway_and_bow"),
        ("buckling = 3", 30, "expected true, false or a table"),
        ("buckling = { modes = 51 }", 30, "buckling.modes: expected at most 50"),
        ("buckling = { mode = 2 }", 30, 'did you mean "modes"?'),
        ("modal = { modes = 0 }", 30, "at least 1"),
        ("modal = { modes = 301 }", 30, "at most 300"),
        ("[frames.portal.modal.mass]\nG = 1\nQ = 1", 32, 'unknown case "Q"'),
        ("modal = { mass = { G = -1 } }", 30, "at least 0"),
        ("modal = { mass = { G = 0 } }", 30, "no mass"),
        ("modal = { mass = {} }", 30, "no mass"),
        ('combinations = ["C1"]', 30, "there are none"),
        (f"combinations = []\n{COMBINATIONS}", 30, "empty"),
        (f'combinations = ["C1",\n"c2"]\n{COMBINATIONS}', 31, 'unknown combination "c2"; did you mean "C2"?'),
        (f'combinations = ["C1", "C1"]\n{COMBINATIONS}', 30, "named twice"),
        (COMBINATIONS.replace("C2", '"C/2"'), 32, "not a valid id"),
    ],
)
def test_refuses_an_analysis(folder, text, line, words):
    folder.add(text).refuses(line, words)


def test_methods_are_compared_on_plane_frames_only(folder):
    folder.change('plane = "XZ"', "compare_methods = true").refuses(18, "only for a plane frame")


def test_warns_of_loads_that_the_chosen_combinations_leave_out(folder):
    [warning] = folder.add(f'combinations = ["C2"]\n{COMBINATIONS}').read().warnings
    assert str(warning).startswith('project.toml:17: warning: the load case "S" is in none of the combinations of')
