"""Members by the force method: up to six independent states of internal force each, of which releases remove some.

A released freedom therefore has exactly no stiffness, not the rounding error that condensation leaves.
"""

from dataclasses import fields
from functools import cached_property

import numpy as np

from kingpost.fem.axes import local_axes, to_global
from kingpost.fem.errors import MechanismError
from kingpost.fem.model import DIRECTIONS, Bools, Floats, Ints, MemberKind, Model
from kingpost.records import record

N, VY, VZ, T, MY, MZ = range(6)

# The shear and moment of each bending plane. The shear's index is also that of the local axis of the deflection.
PLANES = ((VY, MZ), (VZ, MY))
SHEARS, MOMENTS = [VY, VZ], [MZ, MY]

# A local load (Fx, Fy, Fz, Mx, My, Mz) changes the internal forces behind it by this multiple of itself.
JUMP_SIGNS = np.array([-1.0, 1.0, 1.0, -1.0, 1.0, -1.0])


@record
class Bars:
    """The members as the solver uses them."""

    nodes: Ints
    lengths: Floats
    axes: Floats
    releases: Bools  # with those that the member's kind implies
    sense: Floats  # +1 tension only, -1 compression only, else 0
    compliance: Floats  # (members, FORCES): 1/EA, 1/GAy, 1/GAz, 1/GJ, 1/EIy, 1/EIz
    states: Floats  # (members, 6 states, FORCES): internal forces at the start, per unit of each state
    stiffness: Floats  # (members, 6 states); 0 where a release removes the state
    slip: Floats  # (members, 2 ends, FORCES): compliance of the end springs; 0 where rigid or released
    bedding: Floats  # (members, PLANES)

    @property
    def bedded(self) -> Ints:
        return np.flatnonzero(self.bedding.any(axis=1))

    @property
    def freedoms(self) -> Ints:
        """The 12 global freedoms of each member."""
        return (6 * self.nodes[:, :, None] + np.arange(6)).reshape(-1, 12)

    def of_members(self, members: Ints) -> "Bars":
        return Bars(*(getattr(self, field.name)[members] for field in fields(self)))

    def sliding(self, force: int) -> Bools:
        """Which members have this force released at either end."""
        return self.releases[:, 0, force] | self.releases[:, 1, force]

    def carried_to_end(self, start: Floats) -> Floats:
        """Internal forces (members, k, FORCES) at the end of unloaded members, from those at the start."""
        end = start.copy()
        for shear, moment in PLANES:
            end[..., moment] += start[..., shear] * self.lengths[:, None]
        return end

    def joint_forces(self, start: Floats, end: Floats) -> Floats:
        """Global forces (members, k, 12) that the nodes exert on members with these internal forces at their ends."""
        local = np.concatenate([JUMP_SIGNS * start, -JUMP_SIGNS * end], axis=-1)
        return to_global(self.axes, np.where(self.releases.reshape(-1, 1, 12), 0.0, local))

    @cached_property
    def strains(self) -> Floats:
        """Deformation of each state per nodal displacement (members, 6, 12): by virtual work, its joint forces."""
        return self.joint_forces(self.states, self.carried_to_end(self.states))

    def end_motions(self, members: Ints) -> Floats:
        """Deflection and slope at the start, then the end, in both planes, per nodal displacement (members, 8, 12)."""
        motions = np.zeros((len(members), 2, 2, 2, 2, 2, 3))
        for plane, (shear, moment) in enumerate(PLANES):
            for end in (0, 1):
                motions[:, plane, end, 0, end, 0] = self.axes[members, shear]
                motions[:, plane, end, 1, end, 1] = -JUMP_SIGNS[moment] * self.axes[members, moment - T]
        return motions.reshape(-1, 8, 12)

    def loose_planes(self) -> Bools:
        """Where the releases let a member move sideways while its nodes are held (members, PLANES)."""
        shears, moments = (self.releases[:, :, forces] for forces in (SHEARS, MOMENTS))
        loose: Bools = shears.all(axis=1) | (shears.sum(axis=1) + moments.sum(axis=1) > 2)
        return loose

    def loose(self, member: int, motion: int, end: int = 0, combination: int | None = None) -> MechanismError:
        """The error for a member that slides along, or spins about, one of its local axes."""
        along = int(np.abs(self.axes[member, motion % 3]).argmax())
        direction = DIRECTIONS[along + 3 * (motion // 3)]
        return MechanismError(int(self.nodes[member, end]), direction, member, combination)


def build_bars(model: Model) -> Bars:
    members = model.members
    starts, ends = model.coordinates[members.nodes.T]
    lengths = np.linalg.norm(ends - starts, axis=1)
    releases = np.array(members.releases, dtype=np.bool_)
    releases[members.kind != MemberKind.BEAM] = [False, False, False, True, True, True]
    releases[members.J == 0, :, T] = True
    slip = np.zeros(releases.shape)
    if members.end_springs is not None:
        springs = np.array(members.end_springs, dtype=np.float64)
        springs[members.kind != MemberKind.BEAM, :, VY:] = np.inf
        releases |= springs == 0
        np.divide(1.0, springs, out=slip, where=~releases)

    E, G = members.E, members.G
    torsion = np.where(members.J > 0, G * members.J, np.inf)
    rigidity = [E * members.A, G * members.Ay, G * members.Az, torsion, E * members.Iy, E * members.Iz]
    compliance = 1 / np.stack(rigidity, axis=1)
    states, stiffness = _force_states(lengths, releases, compliance, slip)
    bars = Bars(
        nodes=members.nodes,
        lengths=lengths,
        axes=local_axes(starts, ends, members.rotation),
        releases=releases,
        sense=1.0 * (members.kind == MemberKind.TENSION_ONLY) - (members.kind == MemberKind.COMPRESSION_ONLY),
        compliance=compliance,
        states=states,
        stiffness=stiffness,
        slip=slip,
        bedding=np.zeros((len(lengths), 2)) if members.bedding is None else np.array(members.bedding, dtype=np.float64),
    )
    _refuse_loose_members(bars)
    return bars


def _force_states(lengths: Floats, releases: Bools, compliance: Floats, slip: Floats) -> tuple[Floats, Floats]:
    """Constant N, T, My and Mz, and constant shears whose moment vanishes at the hinge or else at the elastic centre.

    The states that remain in a member do no work on each other, so each has a stiffness of its own.
    """
    states = np.tile(np.eye(6), (len(lengths), 1, 1))
    flexibility = compliance * lengths[:, None] + slip[:, 0] + slip[:, 1]
    present = ~np.logical_or(releases[:, 0], releases[:, 1])
    for shear, moment in PLANES:
        at_start, at_end = releases[:, :, moment].T
        first, second = slip[:, :, moment].T
        centre = 0.5 + (second - first) / (2 * flexibility[:, moment])
        zero_moment = lengths * np.where(at_start, 0.0, np.where(at_end, 1.0, centre))
        states[:, shear, moment] = -zero_moment
        flexibility[:, shear] += compliance[:, moment] * lengths * (lengths**2 / 12 + (lengths / 2 - zero_moment) ** 2)
        flexibility[:, shear] += first * zero_moment**2 + second * (lengths - zero_moment) ** 2
        present[:, shear] &= ~(at_start & at_end)
    return states, np.divide(1.0, flexibility, out=np.zeros_like(flexibility), where=present)


def _refuse_loose_members(bars: Bars) -> None:
    releases = bars.releases
    loose = releases[:, 0, :3] & releases[:, 1, :3]
    loose[:, SHEARS] = bars.loose_planes() & (bars.bedding == 0)
    if loose.any():
        member, motion = (int(index) for index in np.argwhere(loose)[0])
        raise bars.loose(member, motion, end=int(releases[member, :, motion].argmax()))
