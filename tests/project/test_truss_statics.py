"""Generated trusses are read from a folder and solved; the expected values come from symmetry and statics."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from kingpost.project.trusses.layout import PARTS, Shape, lay_out
from tests.fem import frames as solver
from tests.project.folders import PORTAL, Folder

HEAD = PORTAL[: PORTAL.index("[frames.portal]")]
reusing_the_folder = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


@st.composite
def shapes(draw):
    kind, span = draw(st.sampled_from(list(PARTS))), draw(st.integers(4000, 30000))
    pitch = math.radians(draw(st.integers(5, 75)))
    return Shape(
        kind,
        span,
        pitch,
        overhang=draw(st.just(0) | st.integers(200, 1500)),
        collar_height=draw(st.floats(0.55, 0.9)) * span / 2 * math.tan(pitch) if "collar" in PARTS[kind] else 0,
        strut_distance=draw(st.floats(0.2, 0.45)) * span / 2 if kind == "attic" else 0,
        bays=2 * draw(st.integers(2, 10)),
        middle_support=kind != "collar" and draw(st.booleans()),
        divisions=draw(st.integers(1, 3)),
    )


def read(path, shape):
    keys = ("span", "overhang", "collar_height", "strut_distance")
    lines = [
        f'[trusses.t]\nkind = "{shape.kind}"\npitch = "{math.degrees(shape.pitch):.0f} deg"\nmaterials = "C24"',
        f"divisions = {shape.divisions}\nmiddle_support = {str(shape.middle_support).lower()}",
        f"bays = {shape.bays}" if shape.kind in ("pratt", "howe") else "",
        *(f'{key} = "{getattr(shape, key):.9f} mm"' for key in keys if getattr(shape, key)),
        *(f'sections.{part} = "post"' for part in PARTS[shape.kind]),
    ]
    folder = Folder(path)
    folder.text = HEAD + "\n".join(lines)
    return folder.read().frames["t"]


def under_snow(frame, left=1.0, right=1.0, Iy=3e-5):
    """In kN and m, with the snow per metre of plan. The solver refuses a mechanism."""
    model, index = solver.Frame(), {}
    for name, node in frame.nodes.items():
        held = frame.supports[name].held if name in frame.supports else ()
        index[name] = model.node(*np.array(node.position) / 1000, held=" ".join(held))
    for member in frame.members.values():
        hinges = {"start": " ".join(member.release_start), "end": " ".join(member.release_end)}
        number = model.member(index[member.start], index[member.end], **hinges, E=1e7, A=0.01, Iy=Iy)
        snow = {"rafter_left": left, "rafter_right": right}.get(member.design_member, 0)
        model.line_load(number, (0, 0, -snow * math.cos(frame.truss.pitch)))
    solution = model.hold_in_plane().solve()
    return solution, {name: solution.reactions[0, index[name]] for name in frame.supports}


@reusing_the_folder
@given(shapes())
def test_every_truss_stands_with_the_reactions_of_statics(tmp_path, shape):
    _, reactions = under_snow(read(tmp_path, shape), left=2, right=1)
    span, half = shape.span / 1000, (shape.span / 2 + shape.overhang) / 1000
    middle = reactions["M"][2] / 2 if shape.middle_support else 0
    overturning = half**2 / 2 / span
    expected = (1.5 * half + overturning - middle, 1.5 * half - overturning - middle)
    assert (reactions["A"][2], reactions["B"][2]) == pytest.approx(expected, abs=1e-6 * span)
    assert reactions["A"][0] + reactions["B"][0] == pytest.approx(0, abs=1e-5 * span)
    assert (reactions["A"][0] > 1e-3) == (shape.kind == "collar")


@given(shapes())
def test_every_layout_is_symmetric_connected_and_ordered(shape):
    layout = lay_out(shape)
    ends = np.array([[layout.nodes[one.start], layout.nodes[one.end]] for one in layout.elements])
    middles = ends.mean(axis=1)
    mirrored = middles * [-1, 1] + [shape.span, 0]
    assert np.linalg.norm(middles[:, None] - mirrored, axis=2).min(axis=1).max() < 1e-6
    reached = {"A"}
    while more := {n for e in layout.elements if {e.start, e.end} & reached for n in (e.start, e.end)} - reached:
        reached |= more
    assert reached == set(layout.nodes)
    for element, (start, end) in zip(layout.elements, ends, strict=True):
        axis = 1 if element.timber.part == "webs" else 0
        assert end[axis] > start[axis]
    assert lay_out(replace(shape, divisions=1)).nodes.items() <= layout.nodes.items()


@pytest.mark.parametrize(
    ("kind", "webs"),
    [
        ("king_post", "M-L1 M-ridge M-R1"),
        ("fink", "CL1-L1 CL1-ridge CR1-ridge CR1-R1"),
        ("pratt", "CL1-L1 CL1-L2 CL2-L2 CL2-ridge M-ridge CR2-ridge CR2-R2 CR1-R2 CR1-R1"),
        ("howe", "CL1-L1 CL2-L1 CL2-L2 M-L2 M-ridge M-R2 CR2-R2 CR2-R1 CR1-R1"),
    ],
)
def test_the_webs_of_each_kind(kind, webs):
    elements = lay_out(Shape(kind, 12000, 0.5)).elements
    assert [f"{one.start}-{one.end}" for one in elements if one.timber.part == "webs"] == webs.split()


@pytest.mark.parametrize("bays", [4, 6, 12])
@pytest.mark.parametrize("pitch", [15, 45])
@pytest.mark.parametrize(("kind", "sign"), [("pratt", 1), ("howe", -1)])
def test_pratt_diagonals_pull_and_howe_diagonals_push(tmp_path, kind, sign, pitch, bays):
    frame = read(tmp_path, Shape(kind, 18000, math.radians(pitch), bays=bays))
    # Slender, since in a shallow truss the bending of stiff chords can reverse the small force in the outer diagonals.
    solution, _ = under_snow(frame, Iy=1e-6)
    x = {name: node.position[0] for name, node in frame.nodes.items()}
    diagonals = [
        n for n, one in enumerate(frame.members.values()) if one.group == "webs" and x[one.start] != x[one.end]
    ]
    assert [np.sign(solver.forces_at(solution, number, 0)[0, solver.N]) for number in diagonals] == [sign] * (bays - 2)
