"""Local axes of members."""

import math

import numpy as np

from kingpost.fem.model import Floats

# Coordinates rounded to millimetres leave a post 2 mm out of plumb over 1.8 m; its section must not turn for that.
VERTICAL_TOLERANCE = 2e-3


def local_axes(starts: Floats, ends: Floats, rotation: Floats) -> Floats:
    """Rows x, y, z of each member: z points up, or y is global +Y if it is vertical; then both turn about x."""
    x = unit(ends - starts)
    vertical = np.hypot(x[:, 0], x[:, 1]) <= VERTICAL_TOLERANCE
    across = np.where(vertical[:, None], [0.0, 1.0, 0.0], np.cross([0.0, 0.0, 1.0], x))
    z = unit(np.cross(x, across))
    y = np.cross(z, x)
    cos, sin = np.cos(rotation)[:, None], np.sin(rotation)[:, None]
    return np.stack([x, cos * y + sin * z, cos * z - sin * y], axis=1)


def unit(vectors: Floats) -> Floats:
    directions: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return directions


def to_local(axes: Floats, vectors: Floats) -> Floats:
    """Turn (items, ..., 3k) triples of global components into the axes (items, 3, 3) of each item."""
    return _turned(axes, vectors, order=(0, 2, 1))


def to_global(axes: Floats, vectors: Floats) -> Floats:
    return _turned(axes.mT, vectors, order=(0, 1, 2))


def _turned(matrices: Floats, vectors: Floats, order: tuple[int, int, int]) -> Floats:
    """With the items innermost, which is quickest. Another `order` of the sum would change issued drawings' bytes."""
    triples = np.ascontiguousarray(vectors.reshape(len(matrices), math.prod(vectors.shape[1:]) // 3, 3).T)
    columns = np.ascontiguousarray(matrices.T)[:, :, None]
    first, second, third = (columns[one] * triples[one] for one in order)
    return np.ascontiguousarray((first + second + third).T).reshape(vectors.shape)
