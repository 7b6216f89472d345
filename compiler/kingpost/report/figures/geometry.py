"""Array helpers. A polyline is an array of points on paper, and a row of NaN lifts the pen."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]

UP, DOWN, LEFT, RIGHT = np.array([[0.0, 1.0], [0.0, -1.0], [-1.0, 0.0], [1.0, 0.0]])
_QUARTER_TURN = np.array([-1.0, 1.0])


def length(vectors: Floats) -> Floats:
    return np.asarray(np.sqrt(dot(vectors, vectors)))


def unit(vectors: Floats) -> Floats:
    """Vectors of length one; zero stays zero."""
    return vectors / np.maximum(length(vectors), 1e-300)[..., None]


def dot(first: Floats, second: Floats) -> Floats:
    products = np.multiply(first, second)
    # A reduction over so short an axis is slow.
    return np.asarray(products[..., 0] + products[..., 1] if products.shape[-1] == 2 else products.sum(axis=-1))


def turned(vectors: Floats) -> Floats:
    """Turned a quarter anticlockwise."""
    return np.asarray(vectors[..., ::-1] * _QUARTER_TURN)


def on_circle(degrees: Floats) -> Floats:
    return np.stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))], axis=-1)


def circles(centres: Floats, radius: float) -> Floats:
    corners = 24 if radius > 0.5 else 8
    return centres.reshape(-1, 1, 2) + radius * on_circle(np.arange(corners) * 360.0 / corners)


def rectangles(boxes: Floats) -> Floats:
    """The corners of boxes given as left, bottom, right, top."""
    return boxes.reshape(-1, 4)[:, [[0, 1], [2, 1], [2, 3], [0, 3]]]


def separated(lines: Floats) -> Floats:
    """One polyline, or several of equal length, each followed by NaN."""
    lines = lines.reshape(-1, *lines.shape[-2:])
    lifted = np.full((len(lines), lines.shape[1] + 1, 2), np.nan)
    lifted[:, :-1] = lines
    return lifted.reshape(-1, 2)


def closed_anticlockwise(polygons: Floats) -> Floats:
    """Polygons of opposite sense would cancel where they overlap in one path."""
    polygons = polygons.reshape(-1, *polygons.shape[-2:])
    closed = np.concatenate([polygons, polygons[:, :1]], axis=1)
    clockwise = dot(turned(polygons), closed[:, 1:]).sum(axis=1) < 0
    if clockwise.any():
        closed[clockwise] = polygons[clockwise][:, np.arange(-1, -polygons.shape[1] - 2, -1) % polygons.shape[1]]
    return closed


def enclosing(points: Floats) -> Floats:
    """Left, bottom, right, top of a polyline."""
    x, y = points.T
    return np.array([np.fmin.reduce(x), np.fmin.reduce(y), np.fmax.reduce(x), np.fmax.reduce(y)])


def simplified(line: Floats, tolerance: float = 0.008) -> Floats:
    """Without the points that lie on the way between their neighbours: each costs time in the PDF writer."""
    for first in (1, 2, 1, 2, 1, 2):
        middle = np.arange(first, len(line) - 1, 2)  # never two neighbours at once
        steps = np.diff(line, axis=0)
        before, after = steps[first - 1 : -1 : 2], steps[first::2]
        straight = np.abs(dot(turned(before), after)) <= tolerance * length(before + after)
        line = np.delete(line, middle[straight & (dot(before, after) >= 0)], axis=0)
    return line


def sampled(line: Floats, spacing: float) -> Floats:
    """Points along a polyline, at most `spacing` apart."""
    steps = np.diff(line, axis=0)
    drawn = ~np.isnan(steps[:, 0])
    starts, steps = line[:-1].compress(drawn, axis=0), steps.compress(drawn, axis=0)
    counts = (length(steps) / spacing).astype(np.intp) + 2
    shares = (np.arange(counts.sum()) - (counts.cumsum() - counts).repeat(counts)) / (counts - 1).repeat(counts)
    return np.asarray(starts.repeat(counts, axis=0) + steps.repeat(counts, axis=0) * shares[:, None])


def runs(values: Ints | Bools) -> list[Ints]:
    """The indices of each run of equal values."""
    return np.split(np.arange(len(values)), np.flatnonzero(values[1:] != values[:-1]) + 1) if len(values) else []
