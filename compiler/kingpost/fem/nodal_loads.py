"""The loads that reach the nodes, and the refusal of those that turn something which nothing holds."""

import numpy as np

from kingpost.fem.bars import Bars, T
from kingpost.fem.matrices import combine
from kingpost.fem.mechanisms import mechanism_error
from kingpost.fem.model import Floats, Loads
from kingpost.fem.structure import Structure

_ROUNDING = 1e-9  # of the moments at that place


def gather_loads(structure: Structure, loads: Loads, factors: Floats, start: Floats, end: Floats) -> Floats:
    """Loads (freedoms, cases) in support axes, from those on the nodes and the members' fixed-end forces."""
    bars, nodal = structure.bars, loads.nodal
    _refuse_spinning_members(bars, loads, factors, end[..., T])

    shape = (structure.strains.shape[1] // 6, loads.case_count)
    totals, moment_scale = np.zeros((*shape, 6)), np.zeros(shape)
    np.add.at(totals, (nodal.node, nodal.case), nodal.values)
    np.add.at(moment_scale, (nodal.node, nodal.case), np.linalg.norm(nodal.values[:, 3:], axis=1))
    joints = bars.joint_forces(start, end)
    for side, joint in enumerate((joints[..., :6], joints[..., 6:])):
        np.subtract.at(totals, bars.nodes[:, side], joint)
        moments = np.abs(joint[..., 3:]) + np.abs(joint[..., :3]) * bars.lengths[:, None, None]
        np.add.at(moment_scale, bars.nodes[:, side], moments.sum(axis=-1))
    by_freedom = totals.transpose(0, 2, 1).reshape(6 * shape[0], shape[1])

    modes = structure.free_rotations.modes
    work = combine(factors, (modes @ by_freedom).T)
    rounding = _ROUNDING * combine(np.abs(factors), (abs(modes) @ np.repeat(moment_scale, 6, axis=0)).T)
    loaded = np.abs(work) > rounding
    if loaded.any():
        combination = int(loaded.any(axis=1).argmax())
        raise mechanism_error(modes.T @ (work * loaded)[combination], combination)
    return structure.in_support_axes(structure.free_rotations.removed_from(by_freedom))


def _refuse_spinning_members(bars: Bars, loads: Loads, factors: Floats, end_torque: Floats) -> None:
    point = loads.point
    moment_scale = np.zeros((loads.case_count, len(bars.lengths)))
    np.add.at(moment_scale, (point.case, point.member), np.linalg.norm(point.values[:, 3:], axis=1))
    loose = np.flatnonzero(bars.releases[:, :, T].all(axis=1))
    torque = combine(factors, end_torque[loose].T)
    spinning = np.abs(torque) > _ROUNDING * combine(np.abs(factors), moment_scale[:, loose])
    if spinning.any():
        combination, which = np.argwhere(spinning)[0]
        raise bars.loose(int(loose[which]), T, combination=int(combination))
