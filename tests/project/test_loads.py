import pytest

from tests.project.folders import LOAD

LINE = 'line = "0 0 -4 kN/m"'
FORCE = 'force = "1 0 0 kN"'


def with_load(folder, keys):
    return folder.change(LOAD, f'{{ case = "S", {keys} }}')


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ('node = ["B", "C"], moment = "0 2 0 kNm"', {"nodes": ("B", "C"), "moment": (0, 2e6, 0), "force": (0, 0, 0)}),
        (f'member = 2, {FORCE}, at = "0 m", axes = "local"', {"members": ("2",), "at": 0, "local": True}),
        (f'member = 2, {FORCE}, at = "6001 mm"', {"at": 6001}),
        (f"member = 2, {LINE}, projected = true", {"line_end": (0, 0, -4), "start": 0, "end": None, "projected": True}),
        (f'member = 2, {LINE}, line_end = "0 0 0 kN/m", from = "1 m"', {"line_end": (0, 0, 0), "start": 1000}),
        ('member = 2, area = "0 0 -2 kN/m2", width = "1.5 m"', {"line": (0, 0, -3), "width": 1500}),
        (f'group = "posts", {LINE}', {"members": ("1", "3"), "group": "posts"}),
        (f'group = "posts", x_min = "6 m", z_max = "2 m", {LINE}', {"members": ("3",)}),
    ],
)
def test_reads_loads(folder, keys, expected):
    [load] = with_load(folder, keys).frame().loads
    assert {key: getattr(load, key) for key in expected} == expected


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (LINE, "needs a target"),
        (f"membr = 2, {LINE}", 'did you mean "member"?'),
        (f'member = 2, node = "B", {FORCE}', "one target"),
        (f'member = [2, "2"], {LINE}', "named twice"),
        (f"member = [], {LINE}", "empty"),
        (f"member = 9, {LINE}", 'unknown member "9"'),
        (f'group = "post", {LINE}', 'did you mean "posts"?'),
        (f'group = "posts", x_min = "7 m", {LINE}', "no member of the group"),
        (f'member = 2, x_min = "0 m", {LINE}', 'narrows a "group" only'),
        (f'node = "B", {LINE}', "not on a node"),
        (f'node = "B", {FORCE}, axes = "local"', "not on a node"),
        ('node = "B"', 'needs "force" or "moment"'),
        (f"member = 2, {FORCE}", 'needs "at"'),
        (f'member = 2, {FORCE}, at = "1 m", projected = true', 'does not go with "force"'),
        (f'member = 2, {LINE}, at = "1 m"', 'does not go with "line"'),
        (f'member = 2, {LINE}, width = "1 m"', 'does not go with "line"'),
        ('member = 2, area = "0 0 -2 kN/m2"', 'needs "width"'),
        ('member = 2, line = "0 0 -2 kN/m2"', "a force per length is wanted"),
        (f'member = 2, {LINE}, projected = true, axes = "local"', "does not go with axes"),
        (f'member = [2, 1], {FORCE}, at = "4002 mm"', 'past the end of the member "1"'),
        (f'member = 2, {LINE}, from = "2 m", to = "2 m"', "less than"),
        (f'member = 2, {LINE}, from = "6 m"', "nothing to load"),
        (f'member = 2, {LINE}, from = "-1 m"', "negative"),
        (f"member = 1, {LINE}, projected = true", "vertical"),
        (f"member = 4, {LINE}", "tension_only"),
        ('node = "B", force = "0 1 0 kN"', "no load along Y"),
        ('node = "B", moment = "1 0 0 kNm"', "about Y only"),
    ],
)
def test_refuses_loads(folder, keys, words):
    with_load(folder, keys).refuses(28, words)
