"""The concurrent design forces with which a rafter loads its foot."""

from collections.abc import Sequence

import numpy as np

from kingpost.codes.actions import DurationClass
from kingpost.codes.en1995.strength import modification_factor
from kingpost.fem.model import Floats
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.station_forces import without_noise
from kingpost.project.model import Project
from kingpost.project.rafter_feet.model import RafterFoot, Seat
from kingpost.project.rafter_feet.seats import leaving
from kingpost.records import record


@record
class Loading:
    """Each by combination."""

    combinations: Sequence[str]
    durations: Sequence[DurationClass]
    k_mod: Floats
    H: Floats  # outwards
    V: Floats  # downwards
    sideways: Floats
    moment: Floats  # the size of the resultant


def typed_loading(project: Project, foot: RafterFoot) -> Loading:
    durations = [one.duration for one in foot.typed]
    k_mod = np.array([modification_factor(project.profile, project.service_class, one) for one in durations])
    H, V, sideways = np.array([(one.H, one.V, one.sideways) for one in foot.typed]).T
    return Loading([one.id for one in foot.typed], durations, k_mod, H, V, sideways, np.zeros_like(H))


def analysed_loading(analysis: Analysis, seat: Seat) -> Loading:
    assert seat.member is not None
    structure, schedule = analysis.structure, analysis.schedule
    rows, member = schedule.rows("ultimate"), structure.frame.members[seat.member]
    if seat.chord:
        # The thrust goes through the foot into the chord, and never reaches the support.
        index, at_start = np.array([structure.member_index[member.id]]), member.start == seat.support
        local = without_noise(analysis.solution.forces(index, structure.lengths[index] * (not at_start), rows))[:, 0]
        on_rafter = local[:, :3] * [-1, 1, 1] @ structure.axes[index[0]] * (1 if at_start else -1)
        moments = local[:, 3:]
    else:
        reactions = without_noise(analysis.solution.reactions[rows, structure.node_index[seat.support]])
        on_rafter, moments = reactions[:, :3], reactions[:, 3:]
    x, y, _ = np.array(leaving(structure.frame, member, seat.support)) / np.cos(seat.pitch)
    combinations = [schedule.analysed[row] for row in rows]
    return Loading(
        [one.id for one in combinations],
        [schedule.duration_of(one) for one in combinations],
        schedule.k_mod_of(rows),
        on_rafter @ np.array([x, y, 0]),
        on_rafter[:, 2],
        on_rafter @ np.array([-y, x, 0]),
        np.linalg.norm(moments, axis=1),
    )
