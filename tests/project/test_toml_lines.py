import json
import tomllib

from hypothesis import given
from hypothesis import strategies as st

from kingpost.project.toml_lines import key_lines

AWKWARD = '''# [not.a.table]
text = """
fake = 1 \\""" ""
[fake]"""""
a . "b.c" . 'd' = 1979-05-27 07:32:00.5
list = [ # ]
  [1.5, "]"],

  { x = 1, y = [
    2 ] },
]
[[frames.f.loads]]
case = \'\'\'it's\'\'\'
[[frames.f.loads]]
case = "#"
[frames.f.loads.title]
"\\u0069t" = ""
[frames.f]
'''


def paths(value, path=()):
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return {found for key, child in children for found in {(*path, key)} | paths(child, (*path, key))}


def test_finds_keys_in_every_form():
    lines = key_lines(AWKWARD)
    assert set(lines) == paths(tomllib.loads(AWKWARD))
    assert lines["a", "b.c", "d"] == 5
    assert lines["list", 0, 1] == 7
    assert lines["list", 1, "y"] == 9
    assert lines["list", 1, "y", 0] == 10
    assert lines["frames", "f", "loads", 1] == 14
    assert lines["frames", "f", "loads", 1, "title", "it"] == 17
    assert lines["frames", "f"] == 18


WORDS = st.text("ab.#=[]{},'\"\\\n é", max_size=6)
VALUES = st.recursive(
    WORDS | st.floats() | st.integers(), lambda inner: st.lists(inner) | st.dictionaries(WORDS, inner), max_leaves=12
)


@given(st.dictionaries(WORDS, VALUES, max_size=4))
def test_lines_match_those_of_a_writer(document):
    text, expected = [], {}

    def write(value, path):
        expected[path] = "".join(text).count("\n") + 1
        if isinstance(value, dict):
            text.append("{")
            for index, (key, child) in enumerate(value.items()):
                text.append(f"{', ' * bool(index)}{json.dumps(key)} = ")
                write(child, (*path, key))
            text.append("}")
        elif isinstance(value, list):
            text.append("[")
            for index, child in enumerate(value):
                text.append(" # ]\n")
                write(child, (*path, index))
                text.append(",")
            text.append("\n]")
        else:
            text.append(json.dumps(value) if isinstance(value, str) else repr(value))

    for key, value in document.items():
        text.append(f"\n{json.dumps(key)} = ")
        write(value, (key,))
    tomllib.loads("".join(text))
    assert key_lines("".join(text)) == expected
