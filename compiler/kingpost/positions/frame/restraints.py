"""Distances between the points at which design members are held."""

from collections.abc import Iterator

import numpy as np

from kingpost.fem.model import Bools, Floats
from kingpost.positions.frame.chains import Chains, largest_in_piece
from kingpost.positions.frame.pieces import Pieces
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.frames.model import Restraint
from kingpost.records import record

LOCAL_Y, LOCAL_Z = 1, 2


@record
class Spans:
    """For each member. An edge without stated restraints has the span along y."""

    along_y: Floats  # between the points held in the direction of local y
    along_z: Floats
    piece_y: Floats  # the same if every joint and kink holds too
    piece_z: Floats
    top: Floats
    bottom: Floats


def find_spans(pieces: Pieces) -> Spans:
    chains = pieces.chains
    rules = chains.structure.rules
    edges = [[one.restraint_top for one in rules], [one.restraint_bottom for one in rules]]
    by_restraint = {restraint: _edge_spans(chains, restraint) for restraint in {*edges[0], *edges[1]}}
    top, bottom = (np.array([by_restraint[one][member] for member, one in enumerate(edge)]) for edge in edges)
    held = [chains.held(LOCAL_Y), chains.held(LOCAL_Z)]
    along_y, along_z = (_spans(chains, slots) for slots in held)
    # However stiffly a model braces an arch, it counts as buckling in at most two half waves.
    arch_share = 0.5 * pieces.curved
    piece_y, piece_z = (
        np.maximum(_spans(chains, slots | (pieces.cuts & ~chains.is_end)), arch_share * whole)
        for slots, whole in zip(held, (along_y, along_z), strict=True)
    )
    bedded_y, bedded_z = _bedded_lengths(pieces)
    return Spans(along_y, along_z, np.minimum(piece_y, bedded_y), np.minimum(piece_z, bedded_z), top, bottom)


def twisted_edges(chains: Chains) -> Iterator[Diagnostic]:
    """Rules that tell top from bottom are refused where the top changes sides from one member to the next."""
    structure, sense = chains.structure, chains.sense(LOCAL_Z)
    first_seen: dict[object, int] = {}
    reported = set()
    for index, rules in enumerate(structure.rules):
        if (rules.restraint_top, rules.lateral_length_top) != (rules.restraint_bottom, rules.lateral_length_bottom):
            key = (chains.chain[index], rules.location)
            other = first_seen.setdefault(key, index)
            if sense[other] != sense[index] and key not in reported:
                reported.add(key)
                member = structure.members[index]
                message = (
                    f"the top (+z) faces of members '{structure.members[other].id}' and '{member.id}' lie on opposite "
                    f"sides, but the rules at {rules.location} differ for top and bottom; turn one member by 180 deg"
                )
                yield Diagnostic(member.location, message)


def _bedded_lengths(pieces: Pieces) -> Floats:
    """Along y and z. Even with a free end, a chain that is bedded all along holds √(k EI) (Hetényi)."""
    structure = pieces.chains.structure
    members = structure.model.members
    least = -largest_in_piece(-structure.bedding.T, pieces.chains.chain)
    ratio = np.divide(
        members.E * np.stack([members.Iz, members.Iy]), least, out=np.full(least.shape, np.inf), where=least > 0
    )
    return np.asarray(np.pi * ratio**0.25)


def _edge_spans(chains: Chains, restraint: Restraint | None) -> Floats:
    held = chains.held(LOCAL_Y)
    match restraint:
        case "continuous":
            return np.zeros(len(chains.slot))
        case "joints":
            held = held | chains.is_joint
        case tuple():
            held = held | np.isin(chains.slot_node, [chains.structure.node_index[node] for node in restraint])
        case float() | int():
            return np.minimum(_spans(chains, held), restraint)
    return _spans(chains, held)


def _spans(chains: Chains, held: Bools) -> Floats:
    """An overhang counts twice, plus the span behind it, which is all that keeps its root from turning."""
    distance = chains.slot_distance
    before, after = chains.between(held)
    length = distance[chains.last]
    inner = np.where((before >= 0) & (after >= 0), distance[after] - distance[before], 0.0)
    # The member next to the root on its other side, if the chain goes on there.
    behind_start = np.where(before > chains.first, inner[chains.slot_member[before - 1]], 0.0)
    behind_end = np.where(after < chains.last, inner[chains.slot_member[after]], 0.0)
    return np.select(
        [inner > 0, before >= 0, after >= 0],
        [inner, 2 * (length - distance[before]) + behind_start, 2 * distance[after] + behind_end],
        2 * length,
    )
