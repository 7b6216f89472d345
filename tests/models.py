"""Small projects written as a user would write them, and ways to look at their results."""

import csv
import json
from pathlib import Path

from kingpost import compile_project
from kingpost.calc.terms import Quantity, Step, walk

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "projects"

PERMANENT = {"G": {"action": "permanent"}}
DESIGN_LOAD = {"D": {"limit_state": "ultimate", "factors": {"G": 1.0}}}


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(str(key))} = {toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_project(folder, frame, size="140 x 585 mm", code="EN", service_class=1, **tables):
    """One frame or truss named f and one section named s. `tables` add to the top-level tables, or replace them."""
    project = {"title": "Test", "code": code, "service_class": service_class, **tables.pop("project", {})}
    sections = {"s": {"shape": "rectangle", "size": size}, **tables.pop("sections", {})}
    document = {
        "project": project,
        "sections": sections,
        "cases": PERMANENT,
        **tables,
        f"{'trusses' if 'kind' in frame else 'frames'}.f": frame,
    }
    lines = ["format = 1"]
    for name, table in document.items():
        lines += [f"[{name}]", *(f"{json.dumps(key)} = {toml(value)}" for key, value in table.items())]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return folder


def solved(folder, frame, **options):
    return compile_project(write_project(folder, frame, **options))


def member(name, start, end, material="GL30c", section="s", **keys):
    return {"id": str(name), "start": str(start), "end": str(end), "section": section, "material": material, **keys}


def line_of(points, supports, loads, plane="XZ", rules=None, **keys):
    """Members 1, 2 ... between the nodes 0, 1, 2 ... at the points (x, z), all in the group g."""
    return {
        **({"plane": plane} if plane else {}),
        "nodes": {index: f"{x:.6f} 0 {z:.6f} m" for index, (x, z) in enumerate(points)},
        "supports": supports,
        "members": [member(index, index - 1, index, group="g", **keys) for index in range(1, len(points))],
        "loads": loads,
        **({"groups": {"g": rules}} if rules else {}),
    }


def downward(kN_per_m, case="G"):
    return {"case": case, "group": "g", "line": f"0 0 {-kN_per_m:.5f} kN/m"}


def simple_beam(span, loads, parts=1, **keys):
    points = [(span * index / parts, 0) for index in range(parts + 1)]
    return line_of(points, {0: "pinned", parts: ["uy", "uz"]}, loads, **keys)


def column(height, kN, foot="pinned", head=("ux", "uy"), parts=1, **keys):
    points = [(0, height * index / parts) for index in range(parts + 1)]
    supports = {0: foot, **({parts: head if isinstance(head, dict) else list(head)} if head else {})}
    return line_of(points, supports, [{"case": "G", "node": str(parts), "force": f"0 0 {-kN} kN"}], **keys)


def truss(bays, bay, depth, kN, supports=None, plane="XZ"):
    """Parallel chords with posts and diagonals, all pin-ended, and a load on every top node."""
    levels = {"b": 0, "t": depth}
    nodes = {
        f"{level}{index}": f"{index * bay:.4f} 0 {z:.4f} m" for level, z in levels.items() for index in range(bays + 1)
    }
    bars = [(f"post{index}", f"b{index}", f"t{index}") for index in range(bays + 1)]
    for name, start, end in (("top", "t", "t"), ("bottom", "b", "b"), ("diagonal", "t", "b")):
        bars += [(f"{name}{index}", f"{start}{index}", f"{end}{index + 1}") for index in range(bays)]
    sideways = {} if plane else {node: ["uy"] for node in nodes}
    return {
        **({"plane": plane} if plane else {}),
        "nodes": nodes,
        "supports": sideways | (supports or {"b0": "pinned", f"b{bays}": ["uy", "uz"]}),
        "members": [member(*bar, kind="truss") for bar in bars],
        "loads": [{"case": "G", "node": [f"t{index}" for index in range(bays + 1)], "force": f"0 0 -{kN} kN"}],
    }


def find(results, name):
    (found,) = [one for one in results.verifications if one.id == name]
    return found


def worst(results, check, parts=None):
    found = [one for one in results.verifications if one.check == check and (parts is None or one.part in parts)]
    return max(found, key=lambda one: one.utilisation)


def values(step_or_verification):
    """Every input and step behind a result by its symbol, in N and mm."""
    root = step_or_verification if isinstance(step_or_verification, Step) else step_or_verification.trace.step()
    return {term.symbol: float(term.value) for term in walk(root) if isinstance(term, Quantity | Step)}


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))
