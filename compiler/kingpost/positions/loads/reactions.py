"""A frame's reactions, case by case."""

from collections.abc import Mapping

import numpy as np

from kingpost import fem
from kingpost.codes.actions import Combination, LoadCase
from kingpost.fem.model import Floats
from kingpost.positions.frame.loading import make_loads
from kingpost.positions.frame.refusals import skew_members, worded
from kingpost.positions.frame.station_forces import without_noise
from kingpost.positions.frame.structure import Structure
from kingpost.project.diagnostics import ProjectError
from kingpost.project.frames.model import Frame
from kingpost.records import record

_MIRROR = np.array([-1.0, 1, 1, 1, -1, -1])


@record
class CaseReactions:
    """Characteristic, in global axes, as the supports exert them."""

    by_case: Mapping[str, Floats]  # (supports, 6)
    supports: tuple[str, ...]
    mirrors: Mapping[str, str]  # the case that is each one's mirror image, where that is another

    def at(self, support: str, case: str, mirror_image: bool = False) -> Floats:
        """The twin of a support bears in one case what the support itself bears in the mirrored one."""
        if mirror_image:
            return np.asarray(self.at(support, self.mirrors.get(case, case)) * _MIRROR + 0.0)
        return self.by_case[case][self.supports.index(support)] if case in self.by_case else np.zeros(6)


def adds_up(frame: Frame) -> bool:
    """Whether the reactions of a combination are the sum of those of its cases."""
    return frame.order == 1 and all(one.kind in ("beam", "truss") for one in frame.members.values())


def case_reactions(frame: Frame, cases: Mapping[str, LoadCase], mirrors: Mapping[str, str]) -> CaseReactions:
    """A variable case gives what it adds to the permanent loads, since those decide which one-way members work."""
    structure = Structure(frame)
    if errors := list(skew_members(structure)):
        raise ProjectError(errors)
    permanent = np.array([case.permanent for case in cases.values()])
    before = np.where(permanent[:, None], np.tri(len(cases), k=-1), 1.0) * permanent * (not adds_up(frame))
    factors = np.vstack([before + np.eye(len(cases)), before])
    factors, rows = np.unique(factors, axis=0, return_inverse=True)
    named = [
        Combination("–", "characteristic", {c: 1.0 for c, on in zip(cases, row, strict=True) if on}) for row in factors
    ]
    with worded(structure, named):
        solved = fem.solve(structure.model, make_loads(structure, cases), factors).reactions
    with_case, without = np.split(solved[rows.ravel()][:, [structure.node_index[node] for node in frame.supports]], 2)
    return CaseReactions(
        dict(zip(cases, without_noise(with_case - without), strict=True)), tuple(frame.supports), mirrors
    )
