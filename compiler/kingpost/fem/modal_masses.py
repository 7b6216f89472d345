"""The mass points, the linear model that carries them, and its static response to forces at those points."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from kingpost.fem.bars import N, T
from kingpost.fem.equilibrium import Equilibrium
from kingpost.fem.first_order import solve_again
from kingpost.fem.matrices import Sparse
from kingpost.fem.model import Bools, Floats, Ints, LineLoads, Loads, MemberKind, Model, NodalLoads, PointLoads
from kingpost.fem.segments import onto_member
from kingpost.fem.solution import Solution
from kingpost.fem.structure import Structure, build_structure
from kingpost.fem.validation import check_model, not_negative, require, within
from kingpost.records import record


@record
class Masses:
    """Translational masses on the nodes, and at points inside members."""

    nodal: Floats  # (nodes,)
    member: Ints  # (points,)
    at: Floats  # distance from the member's start
    value: Floats


@record
class MassPoints:
    """The nodes, then the points inside members."""

    model: Model  # without one-way members
    present: Bools  # (members,)
    member: Ints
    at: Floats
    positions: Floats  # (points, 3)
    carriers: Sparse  # (points, points): each point itself, but the two nodes for a point of an absent member
    masses: Floats  # (points,), as their carriers bear them

    @cached_property
    def structure(self) -> Structure:
        return build_structure(self.model)

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return Equilibrium(self.structure, self.structure.stiffness)

    def __getstate__(self) -> dict[str, object]:
        """A factorisation can be neither copied nor pickled, and is made again on demand."""
        return {name: value for name, value in vars(self).items() if name != "equilibrium"}

    @property
    def carried(self) -> Ints:
        """Those of the points inside members whose member is present."""
        return np.flatnonzero(self.present[self.member])

    def static(self, forces: Floats) -> Solution:
        forces = np.asarray(forces, dtype=np.float64)
        if forces.shape[1:] != self.positions.shape:
            raise ValueError("forces need the shape (combinations, mass points, 3)")
        count, node_count = len(forces), len(self.model.coordinates)
        require(np.isfinite(forces), "combination", "forces must be finite")
        values = np.zeros((*forces.shape[:2], 6))
        for direction in range(3):
            values[..., direction] = forces[..., direction] @ self.carriers
        on_nodes, on_members = values[:, :node_count], values[:, node_count:]
        case, node = np.nonzero(on_nodes.any(axis=2))
        nodal = NodalLoads(case, node, on_nodes[case, node])
        case, point = np.nonzero(on_members.any(axis=2))
        inside = PointLoads(case, self.member[point], self.at[point], on_members[case, point])
        loads = concentrated_loads(count, inside, nodal)
        solution = solve_again(self.model, self.structure, self.equilibrium, loads, np.eye(count))
        return replace(solution, active=solution.active & self.present)


def place_masses(model: Model, masses: Masses, acting: Bools | None) -> MassPoints:
    check_model(model)
    node_count, member_count = len(model.coordinates), len(model.members.nodes)
    _check_masses(masses, node_count, member_count)
    acting = np.ones(member_count, dtype=np.bool_) if acting is None else np.asarray(acting, dtype=np.bool_)
    if acting.shape != (member_count,):
        raise ValueError("acting needs one entry per member")
    one_way = np.isin(model.members.kind, (MemberKind.TENSION_ONLY, MemberKind.COMPRESSION_ONLY))
    absent = one_way & ~acting

    member = np.asarray(masses.member, dtype=np.intp)
    ends = model.members.nodes[member]
    starts, finishes = model.coordinates[ends.T]
    lengths = np.linalg.norm(finishes - starts, axis=1)
    at = onto_member(np.asarray(masses.at, dtype=np.float64), lengths, "mass")
    share = (at / lengths)[:, None]
    positions = np.vstack([model.coordinates, (1 - share) * starts + share * finishes])

    own = np.flatnonzero(np.concatenate([np.ones(node_count, dtype=np.bool_), ~absent[member]]))
    handed_on = np.flatnonzero(absent[member])
    weights = np.concatenate([np.ones(len(own)), np.hstack([1 - share, share])[handed_on].ravel()])
    rows = np.concatenate([own, np.repeat(node_count + handed_on, 2)])
    columns = np.concatenate([own, ends[handed_on].ravel()])
    carriers = sparse.csr_array((weights, (rows, columns)), shape=(len(positions), len(positions)))
    borne = carriers.T @ np.concatenate([masses.nodal, masses.value], dtype=np.float64)
    return MassPoints(_linear_model(model, one_way, absent), ~absent, member, at, positions, carriers, borne)


def concentrated_loads(case_count: int, point: PointLoads, nodal: NodalLoads | None = None) -> Loads:
    none = np.zeros(0, dtype=np.intp)
    line = LineLoads(none, none, np.zeros((0, 2)), np.zeros((0, 2, 3)))
    return Loads(case_count, nodal or NodalLoads(none, none, np.zeros((0, 6))), point, line)


def _linear_model(model: Model, one_way: Bools, absent: Bools) -> Model:
    """An absent member keeps its number, as a pin-ended beam that slides at one end and so has no stiffness."""
    members = model.members
    kind = np.where(absent, MemberKind.BEAM, np.where(one_way, MemberKind.TRUSS, members.kind))
    releases = np.array(members.releases, dtype=np.bool_)
    releases[absent] = np.arange(6) >= T
    releases[absent, 1, N] = True
    springs = None if members.end_springs is None else np.where(absent[:, None, None], np.inf, members.end_springs)
    return replace(model, members=replace(members, kind=kind, releases=releases, end_springs=springs))


def _check_masses(masses: Masses, node_count: int, member_count: int) -> None:
    if np.shape(masses.nodal) != (node_count,):
        raise ValueError("nodal masses need one entry per node")
    if np.ndim(masses.member) != 1 or not np.shape(masses.member) == np.shape(masses.at) == np.shape(masses.value):
        raise ValueError("each mass inside a member needs one member, position and value")
    require(not_negative(masses.nodal), "node", "its mass must be finite and not negative")
    require(not_negative(masses.value), "mass", "it must be finite and not negative")
    require(within(np.asarray(masses.member), member_count), "mass", "unknown member")
