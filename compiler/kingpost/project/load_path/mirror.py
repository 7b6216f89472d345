"""Whether a position can stand beside its own mirror image."""

import math

from kingpost.codes.building import Building
from kingpost.codes.outline import Outline
from kingpost.project.frames.geometry import ROUNDING, cross_axes
from kingpost.project.frames.model import Frame


def mirror_fault(frame: Frame, building: Building) -> str | None:
    """It names no key, because a position may be mirrored by default."""
    middle = building.width / 2
    across = [node.position[0] - middle for node in frame.nodes.values()]
    if not Outline(building).symmetric:
        return "the position cannot be mirrored, because the building is not symmetric"
    if min(across) < -ROUNDING < ROUNDING < max(across) or max(map(abs, across)) <= ROUNDING:
        return f"the position cannot be mirrored, because it does not lie to one side of X = {middle / 1000:g} m"
    for name in frame.members:
        start, end = frame.ends(name)
        # A member that runs up to the centre line is cut there.
        if abs(end[0] - start[0]) <= ROUNDING and (gap := abs(start[0] - middle)) < half_width(frame, name) - ROUNDING:
            return (
                f"the position lies {gap:.0f} mm from the centre line, so its timber would overlap its mirror image; "
                f"if one member carries both sides, the spans above it must run to X = {middle / 1000:g} m"
            )
    return None


def half_width(frame: Frame, member: str) -> float:
    """How far the section reaches from its axis along X."""
    one = frame.members[member]
    axes = cross_axes(*frame.ends(member), one.rotation)
    reach = (abs(axes["y"][0]) * one.section.b + abs(axes["z"][0]) * one.section.h) / 2
    return 0.0 if math.isnan(reach) else reach
