"""Projects of own calculations, with a line for each value and check."""

import json

import pytest

from kingpost import compile_project
from kingpost.project.diagnostics import ProjectError
from tests.models import toml

HEAD = 'format = 1\n[project]\ntitle = "Test"\ncode = "EN"\nservice_class = 1\n'

# 4 m under 10 kN/m, with no self-weight: 20 kN at each end and 20 kNm in the middle. W acts along it.
BEAM = """
[sections]
s = { shape = "rectangle", size = "140 x 400 mm" }
[cases]
G = { action = "permanent" }
W = { action = "wind" }
[combinations]
down = { limit_state = "ultimate", factors = { G = 1.0 } }
up = { limit_state = "ultimate", factors = { G = 0.1, W = 1.0 } }
[frames.beam]
plane = "XZ"
nodes = { A = "0 0 0 m", B = "4 0 0 m" }
supports = { A = "pinned", B = ["uz"] }
members = [{ id = "1", start = "A", end = "B", section = "s", material = "GL24h" }]
loads = [{ case = "G", member = "1", line = "0 0 -10 kN/m" }, { case = "W", member = "1", line = "2 0 3 kN/m" }]
"""


def calculation(values, checks=None, name="c", **keys):
    lines = [f"[calculations.{name}]", *(f"{key} = {toml(value)}" for key, value in keys.items())]
    for table, items in (("values", values), ("checks", checks or {})):
        lines += [f"[calculations.{name}.{table}]", *(f"{json.dumps(k)} = {toml(v)}" for k, v in items.items())]
    return "\n".join(lines) + "\n"


def compiled(folder, *parts):
    (folder / "project.toml").write_text(HEAD + "".join(parts), "utf-8")
    return compile_project(folder)


def refusal(folder, *parts):
    with pytest.raises(ProjectError) as caught:
        compiled(folder, *parts)
    return str(caught.value)


def numbers(results, name="c"):
    """In N, mm and s."""
    values = results.calculations[name].values
    return {symbol: float(one.term.value) for symbol, one in values.items() if not one.gap}


def verdicts(results):
    return {one.id: (one.status, one.reason) for one in results.verifications if one.check == "own"}
