"""Critical load factors from which the default buckling lengths follow.

The distance between held points is a safe buckling length only if those points stay put. Two eigenvalue problems find
out where they do not. A pin-ended straight piece takes the factor at which the joints move while every piece stays
straight. Every other member takes the factor of the frame with its bowing included; there the pin-ended pieces stay
straight, because their own bowing concerns nobody else.
"""

import math
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.chains import Chains, carries_moment, largest_in_piece
from kingpost.positions.frame.structure import Structure

_STRAIGHT = math.cos(math.radians(1))


def member_critical_factors(
    analysis: Analysis, chains: Chains, rows: Ints, compression: Floats, wanted: Bools
) -> Floats:
    """By combination and member: infinite where not `wanted`, NaN where the frame has no stiffness to start from."""
    structure = analysis.structure
    cuts = _piece_ends(chains)
    before, after = chains.between(cuts)
    clamped = _clamped_ends(structure)
    start, end = np.where(chains.forward[:, None], clamped, clamped[:, ::-1]).T
    pin_ended = ~start[chains.slot_member[before]] & ~end[chains.slot_member[after - 1]]
    leading = np.flatnonzero(before == chains.slot)
    string_compression = largest_in_piece(compression, before)
    share = _stiffness_share(structure, analysis.solution.active[rows])
    # The code's slenderness leaves out shear deformation, so a pinned column must come out at its own length.
    rigid_in_shear = np.full(len(structure.members), np.inf)
    model = replace(structure.model, members=replace(structure.model.members, Ay=rigid_in_shear, Az=rigid_in_shear))
    factors = np.full(compression.shape, np.inf)
    for takers, bowing in ((pin_ended, np.zeros_like(pin_ended)), (~pin_ended, ~pin_ended)):
        needed = np.flatnonzero((wanted & takers).any(axis=1))
        if not len(needed):
            continue
        pieces = leading[~bowing[leading]]
        strings = chains.slot_node[np.stack([before[pieces], after[pieces]], axis=1)]
        try:
            found = fem.critical_factors(
                model,
                compression[needed],
                share[needed],
                bowing,
                strings,
                string_compression[np.ix_(needed, pieces)],
                plane_normal=structure.normal,
            )
        except fem.MechanismError:
            found = np.full(len(needed), np.nan)
        factors[np.ix_(needed, takers)] = found[:, None]
    return factors


def _piece_ends(chains: Chains) -> Bools:
    """Slots at which a chain stops being one straight, unhinged, unattached piece."""
    structure = chains.structure
    direction = structure.axes[:, 0] * np.where(chains.forward, 1, -1)[:, None]
    following, preceding = chains.slot_member, np.roll(chains.slot_member, 1)
    kinked = np.einsum("ij,ij->i", direction[following], direction[preceding]) < _STRAIGHT
    members = structure.model.members
    released = members.releases.any(axis=2) | (members.kind != fem.MemberKind.BEAM)[:, None]
    hinged = np.isin(chains.slot_node, structure.ends[released])
    return np.asarray(chains.is_end | chains.is_joint | structure.supported[chains.slot_node] | kinked | hinged)


def _clamped_ends(structure: Structure) -> Bools:
    """Member ends whose moment has somewhere to go: another member, or a support."""
    rigid = carries_moment(structure)
    others = np.bincount(structure.ends[rigid], minlength=len(structure.node_ids))[structure.ends] > 1
    resisted = ((structure.held | (structure.springs > 0)) & ~structure.out_of_plane)[structure.ends, 3:]
    across = np.abs(structure.axes[:, None, 0]) < _STRAIGHT
    return np.asarray(rigid & (others | (resisted & across).any(axis=2)))


def _stiffness_share(structure: Structure, active: Bools) -> Floats:
    """Of two slack braces that cross, one works whichever way the frame sways: each counts half."""
    share = active.astype(float)
    ties = np.flatnonzero(structure.model.members.kind == fem.MemberKind.TENSION_ONLY)
    if len(ties) > 1:
        middles = structure.coordinates[structure.ends[ties]].mean(axis=1)
        gaps, nearest = KDTree(middles).query(middles, k=2)
        # Coincident middles come in either order, so a brace may find itself second.
        partner = ties[np.where(nearest[:, 1] == np.arange(len(ties)), nearest[:, 0], nearest[:, 1])]
        parallel = np.abs(np.einsum("ij,ij->i", structure.axes[ties, 0], structure.axes[partner, 0])) > _STRAIGHT
        shared_node = (structure.ends[ties, :, None] == structure.ends[partner, None, :]).any(axis=(1, 2))
        crossing = (gaps[:, 1] < 0.15 * structure.lengths[ties]) & ~parallel & ~shared_node
        share[:, ties] += 0.5 * (crossing & ~active[:, ties] & ~active[:, partner])
    return share
