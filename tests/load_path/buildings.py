"""Buildings written as a user would write them, and sums of their loads."""

import math

import numpy as np

from kingpost import ProjectError, compile_project
from kingpost.project.frames.model import LineLoad, NodeLoad
from tests.models import toml

SITE = {"altitude": "300 m", "snow": {"s_k": "1.5 kN/m2"}, "wind": {"v_b0": "25 m/s", "terrain": "II"}}
CALM = {"altitude": "300 m", "snow": {"excluded": "indoors"}, "wind": {"excluded": "indoors"}}
TIMBER = {"section": "s", "material": "GL24h"}
WEIGHTLESS = {"G": {"action": "permanent", "self_weight": False}}


def layers(kN_per_m2, **keys):
    return {"layers": [{"name": "Build-up", "weight": f"{kN_per_m2} kN/m2"}], **keys}


def building(roof, width, length, eaves, **keys):
    return {"roof": roof, "width": f"{width} m", "length": f"{length} m", "eaves_height": f"{eaves} m", **keys}


def metres(*lengths):
    return [f"{length} m" for length in lengths]


def write(folder, code="EN", size="120 x 300 mm", **tables):
    """Each table's entries stand one to a line, so a test can name an error's line."""
    sections = {"s": {"shape": "rectangle", "size": size}, **tables.pop("sections", {})}
    document = {"project": {"title": "Test", "code": code, "service_class": 1}, "sections": sections, **tables}
    return write_tables(folder, document)


def write_tables(folder, document):
    lines = ["format = 1"]
    for name, table in document.items():
        lines += [f"[{name}]", *(f"{toml(key)} = {toml(value)}" for key, value in table.items())]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return folder


def built(folder, **tables):
    return compile_project(write(folder, **tables))


def errors(folder, **tables):
    """Each with the key of its line."""
    try:
        built(folder, **tables)
    except ProjectError as error:
        lines = (folder / "project.toml").read_text("utf-8").splitlines()
        return [(lines[one.location.line - 1].partition(" =")[0].strip('"'), one.message) for one in error.diagnostics]
    return []


def applied(frame, case):
    """The sum of a case's loads in kN, added up here and not by the solver."""
    total = np.zeros(3)
    for load in (load for load in frame.loads if load.case == case):
        if isinstance(load, NodeLoad):
            total += len(load.nodes) * np.array(load.force)
        elif isinstance(load, LineLoad):
            for member in load.members:
                start, end = frame.ends(member)
                length = math.dist(start, end)
                share = math.dist(start[:2], end[:2]) / length if load.projected else 1
                total += np.add(load.line, load.line_end) / 2 * ((load.end or length) - load.start) * share
        else:
            total += len(load.members) * np.array(load.force)
    return total / 1000


def on_foundations(results, case):
    """The sum of the reactions of the whole building, in kN."""
    return sum(one.total(case) for one in results.foundations.values()) / 1000


def reaction(results, position, support, case):
    return results.foundations[position].reactions.at(support, case) / 1000
