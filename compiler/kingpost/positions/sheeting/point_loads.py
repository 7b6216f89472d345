"""Where a concentrated imposed load stands on sheeting."""

import math

from kingpost.project.frames.model import Frame
from kingpost.project.sheeting.model import Sheeting

_BESIDE = 10.0  # mm from a support
_IN_A_SPAN = (0.25, 0.5, 0.75)  # a moment and a reaction together are greatest off the middle


def point_load_places(frame: Frame, sheeting: Sheeting) -> list[list[tuple[str, float]]]:
    """Case by case, members and distances. Every sheet takes the force at once, as they do not act on one another."""
    within: dict[tuple[int, float], list[tuple[str, float]]] = {}
    after, before = [], []
    for name, member in frame.members.items():
        length = math.dist(*frame.ends(name))
        starts, ends = member.start in frame.supports, member.end in frame.supports
        for share in _IN_A_SPAN if starts and ends else [float(starts)]:
            within.setdefault((sheeting.place_in_sheet[name], share), []).append((name, share * length))
        after += [(name, _BESIDE)] * starts
        before += [(name, length - _BESIDE)] * ends
    return [*(within[key] for key in sorted(within)), after, before]
