"""Finds glulam that bends in the model but is verified as straight, because nothing declares its curve."""

import math
from collections.abc import Iterator

import numpy as np

from kingpost.positions.frame.chains import find_chains
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.structure import Structure
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.frames.model import Frame
from kingpost.project.model import Project
from kingpost.project.wording import quoted

_CLEAR_TURN = math.radians(0.2)  # at one node: more than rounded coordinates leave
_LEAST_TURN = math.radians(1)  # of a whole design member


def undeclared_kinks(project: Project, frame: Frame) -> dict[str, list[str]]:
    """The nodes at which a design member turns with no radius, hinge, spring or joint, by the first member at one."""
    if not any(one.material.family == "glulam" for one in frame.members.values()):
        return {}
    structure = Structure(frame)
    pieces = Pieces(chains := find_chains(structure, through_hinged_joints=False))
    glulam = np.array([one.material.family == "glulam" and not one.excluded for one in structure.members])
    curved = np.array([bool(one.shaping and one.shaping.radius) for one in structure.members])
    joints = (joint for joint in project.joints.values() if joint.position == frame.id)
    joined = {(end.member, end.node) for joint in joints for end in joint.ends}
    turns = np.arccos(pieces.turns.clip(-1, 1))
    by_chain: dict[int, list[int]] = {}
    for slot in np.flatnonzero((turns > _CLEAR_TURN) & ~pieces.hinged).tolist():
        node, meeting = structure.node_ids[chains.slot_node[slot]], chains.slot_member[[slot - 1, slot]]
        has_joint = any((structure.members[index].id, node) in joined for index in meeting)
        if glulam[meeting].all() and not curved[meeting].any() and not has_joint:
            by_chain.setdefault(chains.slot_chain[slot], []).append(slot)
    return {
        structure.members[chains.slot_member[slots[0] - 1]].id: [structure.node_ids[n] for n in chains.slot_node[slots]]
        for slots in by_chain.values()
        if turns[slots].sum() >= _LEAST_TURN
    }


def kink_warnings(project: Project) -> Iterator[Diagnostic]:
    for frame in project.frames.values():
        if kinks := undeclared_kinks(project, frame):
            (member, nodes), others = next(iter(kinks.items())), len(kinks) - 1
            place = f"node {quoted(nodes[0])}" + (f" and {len(nodes) - 1} more" if nodes[1:] else "")
            message = (
                f"the glulam of member {quoted(member)} changes direction at {place}"
                + (f", as do {others} more design members" if others else "")
                + ", but is verified as straight, without tension across the grain; "
                'give a curve its "radius" and "lamella", and a joint its release, spring or entry in [joints]'
            )
            yield Diagnostic(frame.members[member].location, message, "warning")
