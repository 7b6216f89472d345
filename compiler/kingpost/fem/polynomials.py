"""Many polynomials at once: the first axis holds the coefficients, in rising powers."""

from collections.abc import Sequence

import numpy as np

from kingpost.fem.model import Floats, Ints

_BISECTIONS = 42
_LOW_ORDER = 5  # above it, sorting out polynomials that cannot vanish saves time
_POINTS_AT_A_TIME = 20_000  # few enough to stay in the processor's cache


def evaluate(coefficients: Floats, at: Floats) -> Floats:
    values: Floats = np.zeros(np.broadcast_shapes(coefficients.shape[1:], at.shape))
    for coefficient in coefficients[::-1]:
        values *= at
        values += coefficient
    return values


def by_component(coefficients: Floats) -> list[Floats]:
    """Polynomials (powers, components, ...) as a list, each without the higher powers that it never has."""
    present = np.transpose(coefficients.any(axis=tuple(range(2, coefficients.ndim))))
    return [coefficients[: np.flatnonzero(one).max(initial=0) + 1, index] for index, one in enumerate(present)]


def sample(components: Sequence[Floats], piece: Ints, at: Floats) -> Floats:
    """Values (k, c, s) of k polynomials (powers, c, pieces) at (c, s), each in its `piece` (s,) or (c, s)."""
    _, count, width = components[0].shape
    values = np.empty((len(components), *at.shape))
    rows = max(1, _POINTS_AT_A_TIME // max(1, at.shape[1]))
    for top in range(0, count, rows):
        block = slice(top, top + rows)
        index = (piece[block] if piece.ndim == 2 else piece) + width * np.arange(len(at[block]))[:, None]
        for component, coefficients in enumerate(components):
            table = coefficients[:, block]
            # Any mode but the default lets NumPy write straight into `out`.
            total = table[-1].take(index, out=values[component, block], mode="wrap")
            for coefficient in table[-2::-1]:
                total *= at[block]
                total += coefficient.take(index)
    return values


def powers(coefficients: Floats) -> Floats:
    """0, 1, 2 ... along the first axis."""
    return np.arange(len(coefficients), dtype=np.float64).reshape(-1, *[1] * (coefficients.ndim - 1))


def derivative(coefficients: Floats) -> Floats:
    return (coefficients * powers(coefficients))[1:]


def antiderivative(coefficients: Floats) -> Floats:
    """The one that vanishes at 0."""
    result = np.zeros((len(coefficients) + 1, *coefficients.shape[1:]))
    np.divide(coefficients, powers(coefficients) + 1, out=result[1:])
    return result


def product(first: Floats, second: Floats) -> Floats:
    result = np.zeros((len(first) + len(second) - 1, *np.broadcast_shapes(first.shape[1:], second.shape[1:])))
    for power, coefficient in enumerate(first):
        result[power : power + len(second)] += coefficient * second
    return result


def padded(coefficients: Floats, order: int) -> Floats:
    """A copy with `order` coefficients."""
    result = np.zeros((order, *coefficients.shape[1:]))
    result[: len(coefficients)] = coefficients
    return result


def sign_changes(coefficients: Floats) -> Floats:
    """Where polynomials (powers, n) of degree 2 or more cross zero between 0 and 1: (degree, n), rising, 1 for none."""
    if len(coefficients) == 3:
        return _quadratic_sign_changes(coefficients)
    if len(coefficients) > _LOW_ORDER:
        possible = np.abs(coefficients[0]) <= np.abs(coefficients[1:]).sum(axis=0)
        roots = np.ones((len(coefficients) - 1, len(possible)))
        if possible.any():
            roots[:, possible] = _bracketed_sign_changes(coefficients[:, possible])
        return roots
    return _bracketed_sign_changes(coefficients)


def _bracketed_sign_changes(coefficients: Floats) -> Floats:
    # Between two turning points a polynomial is monotonic, and crosses zero at most once.
    count = coefficients.shape[1]
    bounds = np.vstack([np.zeros(count), sign_changes(derivative(coefficients)), np.ones(count)])
    positive = evaluate(coefficients, bounds) > 0
    interval, which = np.nonzero(positive[:-1] != positive[1:])
    rising = coefficients[:, which] * np.where(positive[interval, which], -1.0, 1.0)
    step = (bounds[interval + 1, which] - bounds[interval, which]) / 2
    middle = bounds[interval, which] + step
    for _ in range(_BISECTIONS):
        step /= 2
        middle -= np.copysign(step, evaluate(rising, middle))
    roots = np.ones((len(coefficients) - 1, count))
    roots[interval, which] = middle
    return np.sort(roots, axis=0)


def _quadratic_sign_changes(coefficients: Floats) -> Floats:
    # This form of the solution stays accurate as the quadratic term vanishes.
    c, b, a = coefficients
    discriminant = b * b - 4 * a * c
    q = -(b + np.copysign(np.sqrt(np.abs(discriminant)), b)) / 2
    above, below = np.stack([q, c]), np.stack([a, q])
    inside = (discriminant > 0) & (np.abs(above) < np.abs(below)) & (np.sign(above) == np.sign(below))
    first, second = np.divide(above, below, out=np.ones_like(above), where=inside)
    return np.stack([np.minimum(first, second), np.maximum(first, second)])
