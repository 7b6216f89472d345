"""The deflected axis of Timoshenko beams, integrated from their internal forces."""

import numpy as np

from kingpost.fem.axes import to_local
from kingpost.fem.bars import JUMP_SIGNS, MY, MZ, PLANES, VY, VZ, Bars, N
from kingpost.fem.bending import Bending
from kingpost.fem.member_loads import MemberLoads
from kingpost.fem.model import Floats
from kingpost.fem.segments import Segments


def from_chord(bars: Bars, loads: MemberLoads, forces: Floats, bending: Bending | None) -> Floats:
    """Polynomials (powers, local axes, c, segments) of the displacement from the line between the member's own ends."""
    segments = loads.segments
    shape, _ = _deformed_shape(bars, loads, forces)
    if bending is not None:
        shape = bending.put_into(shape)
    origin = shape[0][..., segments.first]
    _add_line(shape, bars, segments, -origin[..., segments.member], origin - segments.at_member_ends(shape))
    return shape


def total(bars: Bars, loads: MemberLoads, forces: Floats, bending: Bending | None, ends: Floats) -> Floats:
    """Polynomials (powers, global axes, c, segments) of the displacement, from that of the nodes (c, members, 2, 6)."""
    segments = loads.segments
    shape, bend = _deformed_shape(bars, loads, forces)
    gain = segments.at_member_ends(shape)
    start, end = (to_local(bars.axes, nodes).T for nodes in ends.transpose(2, 1, 0, 3))
    if bars.slip.any():
        slip = -JUMP_SIGNS[:, None, None] * bars.slip.transpose(1, 2, 0)[:, :, None]
        start += slip[0] * forces[0][..., segments.first]
        end -= slip[1] * segments.at_member_ends(forces)

    # The rigid motion adds `rise` from start to end. Where a released end slides past its node, the rise cannot be
    # read from the two nodes: along the axis there is none, and across it a clamped end gives the slope.
    at_start, at_end = bars.releases.transpose(1, 2, 0)
    sliding_rise = np.zeros_like(gain)
    for plane, (shear, moment) in enumerate(PLANES):
        start_slope, end_slope = -JUMP_SIGNS[moment] * start[moment], -JUMP_SIGNS[moment] * end[moment]
        sliding_rise[shear] = bars.lengths * np.where(at_start[moment], end_slope - bend[plane], start_slope)
    rise = np.where((at_start | at_end)[:3, None], sliding_rise, end[:3] - start[:3] - gain)
    origin = np.where(at_start[:3, None], end[:3] - rise - gain, start[:3])
    _add_line(shape, bars, segments, origin[..., segments.member], rise)
    if bending is not None:
        shape = bending.put_into(shape)
    turned: Floats = np.einsum("ijs,pics->pjcs", bars.axes[segments.member].transpose(1, 2, 0).copy(), shape)
    return turned


def _deformed_shape(bars: Bars, loads: MemberLoads, forces: Floats) -> tuple[Floats, Floats]:
    """The shape of members clamped at their start, and how far their last section turns in each bending plane."""
    segments = loads.segments
    strains = forces * bars.compliance[segments.member].T[:, None]
    if loads.strains is not None:
        strains[0, [N, MZ, MY]] += loads.strains[..., segments.member]
    turn = segments.integrate(strains[:, [MZ, MY]])
    slopes = np.zeros((5, 3, *forces.shape[2:]))
    slopes[:4, N] = strains[:, N]
    slopes[:, VY : VZ + 1] = turn
    slopes[:4, VY : VZ + 1] -= strains[:, VY : VZ + 1]
    return segments.integrate(slopes), segments.at_member_ends(turn)


def _add_line(shape: Floats, bars: Bars, segments: Segments, origin: Floats, rise: Floats) -> None:
    slope = (rise / bars.lengths)[..., segments.member]
    shape[0] += origin + slope * segments.start
    shape[1] += slope
