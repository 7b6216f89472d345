"""Whether a sheet's supports rest on the purlins that the project has."""

from kingpost.positions.loads.path import LoadPath
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.model import ROOF


def support_fault(path: LoadPath, frame: Frame) -> str | None:
    """Its outer supports may be walls, and all of them may lie outside the project."""
    if frame.sheeting is None or frame.sheeting.on:
        return None
    supports = list(frame.supports)
    if any(path.takers(frame.id, support) for support in supports):
        return "sheet_support_free" if any(path.sides_left(frame.id, one) for one in supports[1:-1]) else None
    carriers = [one for one in path.project.frames.values() if any(strip.surface == ROOF for strip in one.strips)]
    return "sheet_not_on" if frame.strips and any(one.sheeting is None for one in carriers) else None
