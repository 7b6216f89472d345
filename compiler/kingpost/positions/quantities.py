"""How much timber the positions hold, measured along their centre lines."""

import math
from collections import defaultdict

from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.groups import Group
from kingpost.project.frames.model import Frame, Member
from kingpost.records import record


@record
class Timber:
    """The members of one group, section and material, in the whole building."""

    group: Group
    members: tuple[Member, ...]
    pieces: int
    length: float
    volume: float


def row_count(frame: Frame) -> int:
    """With one at each end of the row."""
    return math.ceil(frame.row.length / frame.row.spacing - 1e-6) + 1 if frame.row and frame.row.length else 1


def timber_of(result: FrameResult) -> list[Timber]:
    structure, found = result.structure, []
    times = row_count(result.frame) * (2 if result.frame.mirrored else 1)
    for group in result.groups:
        alike: dict[tuple[str, str], list[int]] = defaultdict(list)
        for index in group.members:
            member = structure.members[index]
            if member.material.family not in ("steel", "elastic"):
                # A member of varying depth has a section of its own, named after the one that it varies.
                alike[member.section.name.partition("/")[0], member.material.name].append(index)
        for indices in alike.values():
            lengths = structure.lengths[indices]
            volume = float(lengths @ structure.section_values("A")[indices])
            members, pieces = tuple(structure.members[n] for n in indices), len(set(result.chains.chain[indices]))
            found.append(Timber(group, members, times * pieces, times * float(lengths.sum()), times * volume))
    return found
