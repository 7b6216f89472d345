"""Loads along members, and the internal forces they cause while all nodes are held."""

from dataclasses import replace

import numpy as np

from kingpost.fem.axes import to_local
from kingpost.fem.bars import JUMP_SIGNS, MY, MZ, PLANES, VY, VZ, Bars, N, T
from kingpost.fem.matrices import combine
from kingpost.fem.model import Bools, Floats, Ints, LineLoads, Loads
from kingpost.fem.segments import Segments, cut_members, enumerate_runs, onto_member
from kingpost.records import record


@record
class MemberLoads:
    """Loads as the change that they make to the internal forces."""

    segments: Segments
    gradients: Floats  # (2 powers, N Vy Vz, cases, segments)
    jumps: Floats  # (FORCES, cases, segments), at the segment's start
    strains: Floats | None  # (axial strain and the curvatures of the PLANES, cases, members)

    def combined(self, factors: Floats) -> "MemberLoads":
        strains = None if self.strains is None else combine(factors, self.strains)
        return MemberLoads(self.segments, combine(factors, self.gradients), combine(factors, self.jumps), strains)

    def of_members(self, members: Ints) -> tuple["MemberLoads", Ints]:
        """See `Segments.of_members`."""
        segments, kept = self.segments.of_members(members)
        strains = None if self.strains is None else self.strains.take(members, axis=-1)
        return MemberLoads(segments, self.gradients.take(kept, axis=-1), self.jumps.take(kept, axis=-1), strains), kept

    def axial_forces(self, start: Floats) -> Floats:
        """Polynomials (3, cases, segments) of N alone, from its values (members, cases) at the start."""
        steps = self.jumps[N].copy()
        steps[..., self.segments.first] = start.T
        return self.segments.integrate(self.gradients[:, N], steps)

    def on(self, finer: Segments, parent: Ints) -> "MemberLoads":
        """The same loads on segments that each lie in a `parent` among the present ones."""
        gradients = self.gradients[..., parent]
        gradients[0] += gradients[1] * (finer.start - self.segments.start[parent])
        return MemberLoads(finer, gradients, self.jumps[..., parent] * finer.jump, self.strains)

    def without_axial(self, members: Bools) -> "MemberLoads":
        gradients, jumps = self.gradients.copy(), self.jumps.copy()
        chosen = members[self.segments.member]
        gradients[:, N][..., chosen] = jumps[N][..., chosen] = 0
        return replace(self, gradients=gradients, jumps=jumps)

    def internal_forces(self, start: Floats) -> Floats:
        """Polynomials (4, FORCES, cases, segments) by statics from the forces (members, cases, FORCES) at the start."""
        steps = self.jumps.copy()
        steps[..., self.segments.first] = start.T
        forces = np.zeros((4, *steps.shape))
        forces[:3, :T] = self.segments.integrate(self.gradients, steps[:T])
        forces[:1, T] = self.segments.integrate(forces[:0, T], steps[T])
        forces[:, [MY, MZ]] = self.segments.integrate(forces[:3, [VZ, VY]], steps[[MY, MZ]])
        return forces


def distribute(bars: Bars, loads: Loads) -> MemberLoads:
    point, line = loads.point, loads.line
    at = onto_member(point.at, bars.lengths[point.member], "point load")
    extent = onto_member(line.extent, bars.lengths[line.member, None], "line load")
    segments = cut_members(bars.lengths, point.member, at, line.member, extent)

    jumps = np.zeros((len(segments.member), loads.case_count, 6))
    local = JUMP_SIGNS * to_local(bars.axes[point.member], point.values)
    np.add.at(jumps, (segments.starting_by(point.member, at), point.case), local)
    gradients = _gradients(bars, segments, replace(line, extent=extent), loads.case_count)
    strains = None
    if loads.strains is not None and len(loads.strains.case):
        strains = np.zeros((3, loads.case_count, len(bars.lengths)))
        np.add.at(strains.T, (loads.strains.member, loads.strains.case), loads.strains.values[:, [0, 2, 1]])
    return MemberLoads(segments, gradients, jumps.T.copy(), strains)


def _gradients(bars: Bars, segments: Segments, line: LineLoads, case_count: int) -> Floats:
    begin, finish = line.extent.T
    first = segments.starting_by(line.member, begin)
    last = segments.starting_by(line.member, np.nextafter(finish, 0))
    load, place = enumerate_runs(np.where(finish > begin, last - first + 1, 0))
    segment = first[load] + place
    values = (JUMP_SIGNS[:3] * to_local(bars.axes[line.member], line.values))[load]
    slope = (values[:, 1] - values[:, 0]) / (finish - begin)[load, None]
    initial = values[:, 0] + slope * (segments.start[segment] - begin[load])[:, None]
    gradients = np.zeros((len(segments.member), case_count, 3, 2))
    np.add.at(gradients, (segment, line.case[load]), np.stack([initial, slope], axis=-1))
    return gradients.T.copy()


def fixed_end_forces(bars: Bars, loads: MemberLoads) -> tuple[Floats, Floats]:
    """Internal forces (members, cases, FORCES) at the start and the end of members whose nodes are held.

    Bedding and the free axial strain are left out.
    """
    segments = loads.segments
    unsupported = np.zeros((len(bars.lengths), loads.jumps.shape[1], 6))
    from_loads = segments.at_member_ends(loads.internal_forces(unsupported)).T
    start = _satisfy_releases(bars, from_loads)

    # Each remaining state takes the force that undoes its deformation, which follows from virtual work.
    once = segments.integrate(loads.internal_forces(start))
    areas = segments.at_member_ends(once).T
    moments_about_end = segments.at_member_ends(segments.integrate(once)).T
    deformation = areas * bars.compliance[:, None]
    for shear, moment in PLANES:
        lever_at_end = (bars.lengths + bars.states[:, shear, moment])[:, None]
        work = lever_at_end * areas[..., moment] - moments_about_end[..., moment]
        deformation[..., shear] += work * bars.compliance[:, None, moment]
    if bars.slip.any():
        end = bars.carried_to_end(start) + from_loads
        deformation += (start * bars.slip[:, None, 0]) @ bars.states.mT
        deformation += (end * bars.slip[:, None, 1]) @ bars.carried_to_end(bars.states).mT
    if loads.strains is not None:
        for curvature, (shear, moment) in zip(loads.strains[1:], PLANES, strict=True):
            turn = (curvature * bars.lengths).T
            deformation[..., moment] += turn
            deformation[..., shear] += turn * (bars.lengths / 2 + bars.states[:, shear, moment])[:, None]
    start -= np.einsum("mks,ms,msf->mkf", deformation, bars.stiffness, bars.states)
    return start, bars.carried_to_end(start) + from_loads


def _satisfy_releases(bars: Bars, from_loads: Floats) -> Floats:
    """Some start forces with which all released forces vanish, given what the loads alone add up to at the end."""
    at_start, at_end = bars.releases[:, None, 0], bars.releases[:, None, 1]
    lengths = bars.lengths[:, None]
    start = np.where(at_end & ~at_start, -from_loads, 0.0)
    for shear, moment in PLANES:
        simple = at_start[..., moment] & at_end[..., moment]
        start[..., shear] = np.where(simple, -from_loads[..., moment] / lengths, start[..., shear])
        start[..., moment] -= (at_end & ~at_start)[..., moment] * start[..., shear] * lengths
    return start
