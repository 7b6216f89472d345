"""How the mass points move: with the nodes, and by the deformation of their member while its nodes are held.

Both come from the static solver, so they are exact for every kind of member and need no subdivision.
"""

from dataclasses import fields, replace
from typing import Any, TypeVar

import numpy as np
from scipy import sparse

from kingpost.fem.bars import Bars
from kingpost.fem.first_order import solve
from kingpost.fem.matrices import Sparse, stack_rows
from kingpost.fem.modal_masses import MassPoints, concentrated_loads
from kingpost.fem.model import Floats, Ints, MemberKind, Members, Model, Panels, PointLoads
from kingpost.fem.segments import enumerate_runs
from kingpost.fem.structure import Structure
from kingpost.records import record

_NO_DIRECTION = 1e-12  # squared component of a unit vector that is only rounding

_Table = TypeVar("_Table", Members, Panels)


@record
class Motion:
    """Three rows per mass point, in global axes. The flexibility is nodal K⁻¹ nodal' + internal internal'."""

    nodal: Sparse  # per free freedom of the structure
    internal: Sparse  # per freedom inside a member; each has unit stiffness and is coupled to no other
    movable_mass: Floats  # (3,)


def find_motion(points: MassPoints, structure: Structure, directions: Floats) -> Motion:
    """`directions` (3,) is 1 along the global axes in which the masses move, and 0 along the others."""
    model, bars = points.model, structure.bars
    node_count, width = len(model.coordinates), model.held.size
    member, at = points.member[points.carried], points.at[points.carried]
    end = (at > bars.lengths[member] / 2).astype(np.intp)
    nearest = bars.nodes[member, end]
    own = _own_directions(model, bars, member, at, end)

    # A point on a member's end follows its node exactly, wherever no release or spring parts them.
    with_ends, internal = _member_motion(model, member, at, own)
    followed = stack_rows(np.eye(3) - own, 6 * nearest[:, None] + np.arange(3), width)
    translations = stack_rows(np.tile(np.eye(3), (node_count, 1, 1)), np.arange(width).reshape(-1, 6)[:, :3], width)
    nodal = sparse.vstack([translations, stack_rows(with_ends, bars.freedoms[member], width) + followed], format="csr")
    internal = sparse.vstack([sparse.csr_array((3 * node_count, internal.shape[1])), internal], format="csr")

    axes = np.tile(np.eye(3), (node_count, 1, 1)) if model.support_axes is None else model.support_axes
    to_global = stack_rows(np.repeat(axes.transpose(0, 2, 1), 2, axis=0), np.arange(width).reshape(-1, 3), width)
    bearing = np.concatenate([np.arange(node_count), node_count + points.carried])
    spread = sparse.kron(points.carriers[:, bearing], np.diag(directions), format="csr")
    node_directions = _projectors(axes * ~model.held[:, :3, None] * directions)
    movable = _movable_mass(points.masses[bearing], node_directions, nearest, _projectors(own * directions), directions)
    return Motion(spread @ nodal @ to_global[:, structure.free], spread @ internal, movable)


def _own_directions(model: Model, bars: Bars, member: Ints, at: Floats, end: Ints) -> Floats:
    """Projectors (points, 3, 3) onto the directions in which each point can move while the nodes stand still."""
    parted = bars.releases[member, end, :3]
    if model.members.end_springs is not None:
        sprung = np.isfinite(model.members.end_springs[member, end, :3])
        sprung[model.members.kind[member] != MemberKind.BEAM, 1:] = False
        parted = parted | sprung
    inside = (at > 0) & (at < bars.lengths[member])
    along = bars.axes[member] * parted[:, :, None]
    return np.where(inside[:, None, None], np.eye(3), along.transpose(0, 2, 1) @ along)


def _member_motion(model: Model, member: Ints, at: Floats, own: Floats) -> tuple[Floats, Sparse]:
    """Each point's motion (points, 3, 12) per displacement of its member's nodes, and per internal freedom."""
    with_ends = np.zeros((len(member), 3, 12))
    internal, rows = [sparse.csr_array((0, 0))], [np.zeros(0, dtype=np.intp)]
    order = np.argsort(member, kind="stable")
    loaded, first, counts = np.unique(member[order], return_index=True, return_counts=True)
    for count in np.unique(counts):
        point = order[first[counts == count, None] + np.arange(count)]
        size = 3 * int(count)
        reactions, flexibility = _unit_responses(model, loaded[counts == count], at[point])
        # By reciprocity, a unit force's reaction at a freedom is minus the point's motion per unit of that freedom.
        with_ends[point] = -own[point] @ reactions
        # Scaling to a unit diagonal keeps the small axial flexibilities clear of the rounding of the large ones.
        scale = np.sqrt(np.abs(np.einsum("mii->mi", flexibility)))[:, :, None]
        scale = np.maximum(scale, _NO_DIRECTION**0.5 * scale.max(axis=1, keepdims=True))
        scale[scale == 0] = 1
        values, vectors = np.linalg.eigh(flexibility / scale / scale.transpose(0, 2, 1))
        roots = scale * vectors * np.sqrt(np.maximum(values, 0.0))[:, None]
        roots = (own[point] @ roots.reshape(*point.shape, 3, size)).reshape(-1, size, size)
        internal.append(stack_rows(roots, np.arange(3 * point.size).reshape(-1, size), 3 * point.size))
        rows.append((3 * point[..., None] + np.arange(3)).ravel())
    return with_ends, sparse.block_diag(internal, format="csr")[np.argsort(np.concatenate(rows))]


def _unit_responses(model: Model, members: Ints, at: Floats) -> tuple[Floats, Floats]:
    """Under unit forces at (m, k) on members that each have two held nodes to themselves.

    Returns the reactions (m, k, 3, 12) and the deflections at the same points (m, 3 k, 3 k).
    """
    count, size = len(members), 3 * at.shape[1]
    apart = Model(
        coordinates=model.coordinates[model.members.nodes[members].ravel()],
        members=replace(_rows(model.members, members), nodes=np.arange(2 * count).reshape(-1, 2)),
        panels=_rows(model.panels, members[:0]),
        held=np.ones((2 * count, 6), dtype=np.bool_),
        springs=np.zeros((2 * count, 6)),
    )
    member, case = enumerate_runs(np.full(count, size))
    unit_forces = PointLoads(case, member, at[member, case // 3], np.eye(6)[case % 3])
    solution = solve(apart, concentrated_loads(size, unit_forces), np.eye(size))
    reactions = solution.reactions.reshape(-1, 3, count, 12).transpose(2, 0, 1, 3)
    deflections = solution.deflections(member[::3], at.ravel()).reshape(size, count, size).transpose(1, 0, 2)
    return reactions, (deflections + deflections.transpose(0, 2, 1)) / 2


def _rows(table: _Table, chosen: Ints) -> _Table:
    columns: dict[str, Any] = {field.name: getattr(table, field.name) for field in fields(table)}
    return replace(table, **{name: column[chosen] for name, column in columns.items() if column is not None})


def _projectors(spanning: Floats) -> Floats:
    """Onto the span of the rows of each (3, 3) matrix."""
    values, vectors = np.linalg.eigh(spanning.transpose(0, 2, 1) @ spanning)
    projectors: Floats = (vectors * (values > _NO_DIRECTION)[:, None]) @ vectors.transpose(0, 2, 1)
    return projectors


def _movable_mass(masses: Floats, of_nodes: Floats, nearest: Ints, own: Floats, directions: Floats) -> Floats:
    """The sum of all effective masses: the part of a rigid translation that the mass points are free to follow."""
    inside = masses[len(of_nodes) :, None, None]
    inertia = masses[: len(of_nodes), None, None] * np.diag(directions)
    np.add.at(inertia, nearest, inside * (np.diag(directions) - own))
    values, vectors = np.linalg.eigh(of_nodes @ inertia @ of_nodes)
    around_nodes = masses[: len(of_nodes)] + np.bincount(nearest, inside[:, 0, 0], len(of_nodes))
    moving = values > _NO_DIRECTION * around_nodes[:, None]
    shares = (inertia @ vectors) ** 2 * np.divide(1.0, values, out=np.zeros_like(values), where=moving)[:, None]
    movable: Floats = shares.sum(axis=(0, 2)) + np.diagonal((inside * own).sum(axis=0))
    return movable * directions
