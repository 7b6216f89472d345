"""The little vector algebra that checking the input needs."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

from kingpost.project.frames.model import Plane, Vector

ROUNDING = 1.0  # mm: what coordinates typed in metres may be off by
NEGLIGIBLE = 0.1  # mm
NORMAL_AXIS: Mapping[Plane, int] = {"YZ": 0, "XZ": 1, "XY": 2}
_FLATTEST_CORNER = math.sin(math.radians(0.1))
_GREATEST_WARP = 0.05
_VERTICAL_TOLERANCE = 2e-3  # the solver's, which the input layer may not import
_SLIGHT_TILT = 0.01  # out of a frame's plane: what an angle rounded to two decimals in radians leaves


def _minus(a: Vector, b: Vector) -> Vector:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def _cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _unit(a: Vector) -> Vector:
    length = math.hypot(*a)
    return (a[0] / length, a[1] / length, a[2] / length)


def cross_axes(start: Vector, end: Vector, rotation: float) -> dict[str, Vector]:
    """A member's local y and z."""
    x = _unit(_minus(end, start))
    across = (0.0, 1.0, 0.0) if math.hypot(x[0], x[1]) <= _VERTICAL_TOLERANCE else _cross((0.0, 0.0, 1.0), x)
    z = _unit(_cross(x, across))
    y = _cross(z, x)
    cos, sin = math.cos(rotation), math.sin(rotation)
    turned_y = (cos * y[0] + sin * z[0], cos * y[1] + sin * z[1], cos * y[2] + sin * z[2])
    return {"y": turned_y, "z": _cross(x, turned_y)}


def axes_out_of_plane(start: Vector, end: Vector, rotation: float, plane: Plane) -> set[str]:
    """Those of a member's local y and z that do not lie in the plane."""
    axes = cross_axes(start, end, rotation)
    return {name for name, axis in axes.items() if abs(axis[NORMAL_AXIS[plane]]) > _SLIGHT_TILT}


def panel_fault(corners: Sequence[Vector]) -> str | None:
    """Why these three or four corners make no membrane element."""
    edges = [_minus(corners[(index + 1) % len(corners)], corner) for index, corner in enumerate(corners)]
    if any(math.hypot(*edge) < NEGLIGIBLE for edge in edges):
        return "is degenerate: two corners coincide"
    turns = [_cross(edges[index - 1], edge) for index, edge in enumerate(edges)]
    for index, turn in enumerate(turns):
        if math.hypot(*turn) < _FLATTEST_CORNER * math.hypot(*edges[index - 1]) * math.hypot(*edges[index]):
            return "is degenerate: three corners lie on one line"
    if len(corners) == 3:
        return None
    diagonals = _minus(corners[2], corners[0]), _minus(corners[3], corners[1])
    normal = _cross(*diagonals)
    if any(_dot(turn, normal) <= 0 for turn in turns):
        return "is not convex; list its corners in order around the edge"
    gap = abs(_dot(edges[0], normal)) / math.hypot(*normal)
    if gap > _GREATEST_WARP * sum(math.hypot(*diagonal) for diagonal in diagonals) / 2:
        return f"is warped: its diagonals pass {gap:.0f} mm apart; split it into two triangles"
    return None


def coincident_pairs(positions: Mapping[str, Vector]) -> Iterator[tuple[str, str]]:
    """Each point that lies within rounding of an earlier one, with such earlier ones."""
    box_size = 100 * ROUNDING
    boxes: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for name, position in positions.items():
        reach = [{round((value + side) / box_size) for side in (-ROUNDING, ROUNDING)} for value in position]
        for box in sorted(product(*reach)):
            near = (other for other in boxes[box] if math.dist(position, positions[other]) <= ROUNDING)
            # A few are enough, and all pairs of a heap of points would take very long.
            yield from ((name, other) for other in islice(near, 3))
        boxes[tuple(round(value / box_size) for value in position)].append(name)
