"""A slice across a large space frame, in which its loads can be read where the whole is too crowded."""

import numpy as np

from kingpost.fem.model import Ints
from kingpost.positions.frame.structure import Structure
from kingpost.project.frames.model import Hall
from kingpost.records import record

_LARGE = 60  # members
_FEWEST_MEMBERS = 3


@record
class Slice:
    axis: int  # X or Y
    level: float
    members: Ints  # those that lie in it


def middle_slice(structure: Structure) -> Slice | None:
    """Across a hall or the longer side, through the plane of members that is nearest the middle."""
    if structure.frame.plane or len(structure.members) <= _LARGE:
        return None
    is_hall = isinstance(structure.frame.written_out, Hall)
    axis = 1 if is_hall else int(np.ptp(structure.coordinates[:, :2], axis=0).argmax())
    start, end = structure.coordinates[structure.ends, axis].round().T
    levels, counts = np.unique(start[start == end], return_counts=True)
    levels = levels[counts >= _FEWEST_MEMBERS]
    if not len(levels):
        return None
    level = levels[np.abs(levels - (start.min() + start.max()) / 2).argmin()]
    return Slice(axis, float(level), np.flatnonzero((start == level) & (end == level)))
