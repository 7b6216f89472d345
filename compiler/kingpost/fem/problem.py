"""A model and its load cases, prepared for an analysis of either order, and the way back to a Solution."""

import numpy as np

from kingpost.fem.balance import check_balance
from kingpost.fem.bars import MOMENTS, SHEARS, N
from kingpost.fem.bending import Bending
from kingpost.fem.matrices import combine
from kingpost.fem.member_loads import MemberLoads, fixed_end_forces
from kingpost.fem.model import Bools, Floats, Loads, Model
from kingpost.fem.nodal_loads import gather_loads
from kingpost.fem.shapes import NODAL, Shapes
from kingpost.fem.solution import Solution
from kingpost.fem.structure import Structure
from kingpost.records import record


@record
class Imposed:
    """What settlements and free strains do in each case while all free freedoms are held."""

    displacements: Floats  # (freedoms, cases)
    forces: Floats  # (strains, cases)
    restraint: Floats  # (cases,): the largest force that meets at any freedom


@record
class Problem:
    model: Model
    loads: Loads
    factors: Floats
    structure: Structure
    member_loads: MemberLoads  # without the axial loads of one-way members, which the nodes have taken
    shapes: list[Shapes]
    held_amplitudes: list[Floats]  # (members, PLANES, internal shapes, cases) while the nodes are held
    fixed_start: Floats  # (members, cases, FORCES)
    nodal_loads: Floats  # (freedoms, cases)
    imposed: Imposed | None

    def nodal_amplitudes(self, shapes: Shapes, displacements: Floats) -> Floats:
        """(members, PLANES, NODAL, c)."""
        ends: Floats = self.structure.end_rows(shapes.members) @ displacements
        return ends.reshape(len(shapes.members), 2, NODAL, len(self.factors))

    def start_forces(self, displacements: Floats, forces: Floats) -> Floats:
        """(members, c, FORCES), without the effects of second order."""
        bars, count = self.structure.bars, len(self.factors)
        state_forces = forces[self.structure.member_rows].reshape(len(bars.lengths), 6, count)
        start: Floats = np.einsum("msc,msf->mfc", state_forces, bars.states, order="C").mT.copy()
        # Both sums run along their longest axis, which is several times as fast.
        members, cases, _ = self.fixed_start.shape
        fixed = combine(self.factors, self.fixed_start.swapaxes(0, 1).reshape(cases, 6 * members))
        start += fixed.reshape(count, members, 6).swapaxes(0, 1)
        for shapes in self.shapes:
            if shapes.bedding.any():
                ends = self.nodal_amplitudes(shapes, displacements)
                start[shapes.members] += as_internal_forces((shapes.bedding @ ends)[:, :, :2])
        return start

    def solution(
        self,
        displacements: Floats,
        forces: Floats,
        active: Bools,
        start_forces: Floats,
        bending: Bending | None,
        *,
        geometric_forces: Floats | None = None,
        sway: Floats | None = None,
    ) -> Solution:
        """From displacements and `geometric_forces` (freedoms, c) in support axes, and the forces of the strains."""
        structure, segments = self.structure, self.member_loads.segments
        count, by_node = len(self.factors), (len(self.factors), *self.model.held.shape)
        reactions = structure.strains.T @ forces - combine(self.factors, self.nodal_loads.T).T
        if geometric_forces is not None:
            reactions += geometric_forces
        reactions[structure.free] = 0
        reactions[structure.sprung] = -forces[structure.spring_rows]
        reactions = structure.in_global_axes(reactions).T.reshape(by_node)
        balance = check_balance(
            self.model,
            self.loads,
            self.factors,
            reactions,
            structure.size,
            bedding=None if bending is None else bending.bedding_resultants(structure.bars, segments),
            sway=sway,
            restraint=None if self.imposed is None else self.restraint,
        )
        displacements = structure.free_rotations.removed_from(structure.in_global_axes(displacements))
        panel_forces = forces[structure.panel_rows].T.reshape(count, *structure.membranes.stiffness.shape)
        return Solution(
            displacements=displacements.T.reshape(by_node),
            reactions=reactions,
            active=active,
            applied=balance.applied,
            reacted=balance.reacted,
            imbalance=balance.imbalance,
            panel_forces=structure.membranes.centre_forces(panel_forces),
            _bars=structure.bars,
            _loads=self.member_loads,
            _factors=self.factors,
            _start_forces=start_forces,
            _bending=bending,
            _restraint=self.restraint,
        )

    @property
    def restraint(self) -> Floats:
        """By combination: the size of the forces that settlements and free strains can cause."""
        if self.imposed is None:
            return np.zeros(len(self.factors))
        return combine(np.abs(self.factors), self.imposed.restraint[:, None])[:, 0]


def pose(
    model: Model, loads: Loads, factors: Floats, structure: Structure, member_loads: MemberLoads, shapes: list[Shapes]
) -> Problem:
    bars = structure.bars
    start, end = fixed_end_forces(bars, member_loads)
    amplitudes = []
    for group in shapes:
        work = group.work(bars, member_loads)
        amplitudes.append(work[:, :, NODAL:])
        for forces, on_end in ((start, -work[:, :, :2]), (end, work[:, :, 2:NODAL])):
            bent = forces[group.members]
            bent[..., SHEARS + MOMENTS] = 0
            forces[group.members] = bent + as_internal_forces(on_end)
    nodal_loads = gather_loads(structure, loads, factors, start, end)
    imposed = _imposed(structure, loads, member_loads)
    one_way = bars.sense != 0
    start[one_way, :, N] = 0
    member_loads = member_loads.without_axial(one_way)
    return Problem(model, loads, factors, structure, member_loads, shapes, amplitudes, start, nodal_loads, imposed)


def as_internal_forces(on_start: Floats) -> Floats:
    """(members, k, FORCES) from the forces (members, PLANES, 2, k) that work on the start's deflection and slope."""
    forces = np.zeros((len(on_start), on_start.shape[-1], 6))
    forces[..., SHEARS], forces[..., MOMENTS] = on_start[:, :, 0].mT, -on_start[:, :, 1].mT
    return forces


def _imposed(structure: Structure, loads: Loads, member_loads: MemberLoads) -> Imposed | None:
    settlements, strains, bars = loads.settlements, member_loads.strains, structure.bars
    if strains is None and (settlements is None or not len(settlements.case)):
        return None
    displacements = np.zeros((structure.strains.shape[1], loads.case_count))
    if settlements is not None:
        freedoms = 6 * settlements.node[:, None] + np.arange(6)
        np.add.at(displacements, (freedoms, settlements.case[:, None]), settlements.values)
    misfit = structure.strains @ displacements
    # Where the supports move as a rigid body the misfit is only rounding, so the yardstick is taken before it cancels.
    sizes = abs(structure.strains) @ np.abs(displacements)
    of_curvature = np.zeros(loads.case_count)
    if strains is not None:
        misfit[structure.axial_rows] -= (strains[0] * bars.lengths).T
        sizes[structure.axial_rows] += np.abs(strains[0] * bars.lengths).T
        moments = np.abs(strains[1:]) / bars.compliance.T[MOMENTS, None]
        of_curvature = (moments / bars.lengths).max(axis=(0, 2))
    stiffness = structure.stiffness[:, None]
    meeting = abs(structure.strains).T @ (stiffness * sizes) / structure.levers[:, None]
    return Imposed(displacements, stiffness * misfit, np.maximum(meeting.max(axis=0), of_curvature))
