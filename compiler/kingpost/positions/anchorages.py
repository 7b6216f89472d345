"""What must be held down or anchored by means that no verification covers."""

from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np

from kingpost.calc.verification import Status
from kingpost.fem.model import Floats
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.joints.calculation import JointResult
from kingpost.positions.rafter_feet.calculation import FootResult
from kingpost.positions.sheeting.fixings import LEAST_FORCE, fixings
from kingpost.project.joints.model import Bracket
from kingpost.project.load_path.model import FromSurface
from kingpost.records import record

_LEAST_FORCE = 1.0  # N
_LEAST_HORIZONTAL = 10.0  # N


@record
class Pull:
    node: str
    force: float  # the greatest design value; for sheeting, per length of support
    combination: str


@record
class Anchorage:
    position: str  # a frame or a rafter foot
    kind: Literal["supports", "horizontal", "sheeting", "group", "foot"]
    pulls: tuple[Pull, ...]
    group: str | None = None  # whose members a joint leaves to an anchorage of their own


def open_anchorages(
    frames: Mapping[str, FrameResult], joints: Mapping[str, JointResult], feet: Mapping[str, FootResult]
) -> tuple[Anchorage, ...]:
    found: list[Anchorage] = []
    for name, result in frames.items():
        own_feet = [one.foot for one in feet.values() if one.foot.position == name and not one.foot.excluded]
        # A rafter foot verifies its thrust, and says itself which horizontal forces it leaves open.
        in_feet = {seat.support for foot in own_feet for seat in foot.seats if not (seat.chord or seat.reason)}
        found += _of_frame(result, [one for one in joints.values() if one.joint.position == name], in_feet)
    found += [Anchorage(name, "foot", tuple(_of_foot(foot))) for name, foot in feet.items()]
    return tuple(one for one in found if one.pulls)


def _of_frame(result: FrameResult, joints: list[JointResult], in_feet: set[str]) -> Iterator[Anchorage]:
    frame = result.frame
    if frame.sheeting:
        pulls = (Pull(one.support, *one.tension) for one in fixings(result.analysis))
        yield Anchorage(frame.id, "sheeting", tuple(one for one in pulls if one.force >= LEAST_FORCE))
        return
    anchored: set[str] = set()
    apart: dict[str, set[str]] = {}
    for one in joints:
        if isinstance(form := one.joint.form, Bracket) and form.concrete:
            verified = one.status is not Status.EXCLUDED
            anchored |= {end.node for end in one.joint.ends if end.setup and verified}
            for group in form.apart:
                apart.setdefault(group, set()).update(end.node for end in one.joint.ends)
    groups = [Anchorage(frame.id, "group", tuple(_of_group(result, name, apart[name])), name) for name in apart]
    # A joint that leaves out some of the members at its support does not verify the whole reaction.
    anchored -= {pull.node for group in groups for pull in group.pulls}
    lifting = zip(frame.supports, -result.envelopes.reactions[:, :, 2].T, strict=True)
    names = _combinations(result)
    lifted = (pull for node, forces in lifting if node not in anchored for pull in _greatest(node, forces, names))
    yield Anchorage(frame.id, "supports", tuple(lifted))
    pushing = zip(frame.supports, np.linalg.norm(result.envelopes.reactions[:, :, :2], axis=2).T, strict=True)
    held = anchored | in_feet
    pushed = (pull for node, forces in pushing if node not in held for pull in _greatest(node, forces, names))
    yield Anchorage(frame.id, "horizontal", tuple(one for one in pushed if one.force >= _LEAST_HORIZONTAL))
    yield from groups


def is_upper_bound(anchorage: Anchorage, frames: Mapping[str, FrameResult]) -> bool:
    """Whether a force stems from the wind on a row, all of which takes the pressure of its worst place."""
    if anchorage.position not in frames or not _under_a_row(anchorage.position, frames):
        return False
    schedule = frames[anchorage.position].analysis.schedule
    factors = (schedule.named(pull.combination).factors for pull in anchorage.pulls)
    return any(factor and schedule.cases[name].case.action == "wind" for one in factors for name, factor in one.items())


def _under_a_row(position: str, frames: Mapping[str, FrameResult]) -> bool:
    frame = frames[position].frame
    in_wind = any(isinstance(one.origin, FromSurface) and one.origin.acts == "normal" for one in frame.loads)
    above = {take.position for take in frame.takes}
    return bool(frame.row and in_wind) or any(_under_a_row(name, frames) for name in above)


def _of_group(result: FrameResult, group: str, nodes: set[str]) -> Iterator[Pull]:
    """The resultant force at the end of each of its members, whichever way it acts."""
    structure, rows, names = result.structure, result.envelopes.rows, _combinations(result)
    for node in (node for node in result.frame.supports if node in nodes):
        meeting = np.flatnonzero((structure.ends == structure.node_index[node]).any(axis=1))
        if len(members := meeting[[structure.members[index].group == group for index in meeting]]):
            x = structure.lengths[members] * (structure.ends[members, 1] == structure.node_index[node])
            forces = result.analysis.solution.forces(members, x, rows)[:, :, :3]
            yield from _greatest(node, np.linalg.norm(forces, axis=2).max(axis=1), names)


def _of_foot(result: FootResult) -> Iterator[Pull]:
    """Unless its uplift is the reaction of a support, which its position lists."""
    for support, design in result.designs.items():
        if result.foot.position is None or design.seat.chord:
            yield from _greatest(support, -design.loading.V, list(design.loading.combinations))


def _combinations(result: FrameResult) -> list[str]:
    return [result.analysis.schedule.analysed[row].id for row in result.envelopes.rows]


def _greatest(node: str, forces: Floats, combinations: list[str]) -> Iterator[Pull]:
    if forces.max(initial=0) > _LEAST_FORCE:
        yield Pull(node, float(forces.max()), combinations[forces.round(1).argmax()])
