"""The global equilibrium check. It sums the loads as given and shares no step with the solution."""

import numpy as np

from kingpost.fem.matrices import combine
from kingpost.fem.model import Floats, Loads, Model
from kingpost.records import record

# Imposed strains may cause no reactions at all, and rounding then needs another yardstick. The whole force of
# restraint would blunt the check, since a stiff member makes it huge.
RESTRAINT_SHARE = 1e-3


@record
class Balance:
    applied: Floats
    reacted: Floats
    imbalance: Floats


def check_balance(
    model: Model,
    loads: Loads,
    factors: Floats,
    reactions: Floats,
    size: float,
    *,
    bedding: Floats | None = None,
    sway: Floats | None = None,
    restraint: Floats | None = None,
) -> Balance:
    """`bedding` (c, members, 6) acts at the members' starts. `sway` (c, 3) is the moment that the displacements add.

    `restraint` (c,) is the force that imposed strains and settlements would cause if all nodes were held.
    """
    # Moments are taken about the model's middle, so that the check is as sharp far from the origin as near it.
    middle = model.coordinates.mean(axis=0)
    coordinates = model.coordinates - middle
    starts, ends = coordinates[model.members.nodes.T]
    directions = (ends - starts) / np.linalg.norm(ends - starts, axis=1, keepdims=True)
    nodal, point, line = loads.nodal, loads.point, loads.line
    concentrated = [
        (nodal.case, coordinates[nodal.node], nodal.values),
        (point.case, starts[point.member] + point.at[:, None] * directions[point.member], point.values),
    ]
    # A trapezoid is two triangles, each with its resultant at a third of the extent.
    span = line.extent[:, 1:] - line.extent[:, :1]
    for side in (0, 1):
        at = line.extent[:, :1] + span * (1 + side) / 3
        values = np.pad(line.values[:, side] * span / 2, ((0, 0), (0, 3)))
        concentrated.append((line.case, starts[line.member] + at * directions[line.member], values))

    levers = np.repeat([1.0, size], 3)
    resultants, magnitudes = np.zeros((loads.case_count, 6)), np.zeros((loads.case_count, 1))
    for case, position, values in concentrated:
        np.add.at(resultants, case, _moved(values, position))
        np.add.at(magnitudes, case, np.linalg.norm(values / levers, axis=1, keepdims=True))
    applied = combine(factors, resultants)
    supported = np.flatnonzero((model.held | (model.springs > 0)).any(axis=1))
    reacted = _moved(reactions[:, supported], coordinates[supported]).sum(axis=1)
    if bedding is not None:
        reacted += _moved(bedding, starts).sum(axis=1)
    if sway is not None:
        applied[:, 3:] += sway
    residual = np.linalg.norm((applied + reacted) / levers, axis=1)
    scale = combine(np.abs(factors), magnitudes)[:, 0]
    if restraint is not None:
        caused = np.linalg.norm(reactions / levers, axis=2).sum(axis=1)
        scale += np.where(restraint > 0, caused + RESTRAINT_SHARE * restraint, 0.0)
    return Balance(_moved(applied, middle), _moved(reacted, middle), residual / np.where(scale > 0, scale, 1.0))


def _moved(values: Floats, position: Floats) -> Floats:
    """Force and moment about the origin, from those that act at `position`."""
    forces = values[..., :3]
    return np.concatenate([forces, values[..., 3:] + np.cross(position, forces)], axis=-1)
