"""Second-order analysis: equilibrium on the deformed shape, for small rotations."""

import numpy as np

from kingpost.fem.axial_iteration import Analysis, Outcome
from kingpost.fem.bars import MOMENTS, N
from kingpost.fem.bending import Bending
from kingpost.fem.errors import BucklingError
from kingpost.fem.first_order import solve
from kingpost.fem.geometric import bowing_shapes, panel_gradients, panel_stiffness, projections
from kingpost.fem.matrices import combine
from kingpost.fem.member_loads import MemberLoads, distribute
from kingpost.fem.model import Floats, Imperfections, Loads, Model
from kingpost.fem.polynomials import antiderivative, derivative, evaluate, product
from kingpost.fem.problem import as_internal_forces, pose
from kingpost.fem.refinement import STATIC_PHASE, needed_fineness, refine
from kingpost.fem.shapes import NODAL, ORDER
from kingpost.fem.solution import Solution
from kingpost.fem.structure import assemble_structure
from kingpost.fem.validation import check_plane_normal, require, require_shape

_GROWTH = 8  # of the fineness in one round; loads far above the critical ones would call for an absurd one
_TOLERATED_PHASE = 1.2 * STATIC_PHASE  # so that a small change of the axial forces does not start all over


def solve_second_order(
    model: Model,
    loads: Loads,
    factors: Floats,
    imperfections: Imperfections | None = None,
    *,
    plane_normal: int | None = None,
) -> Solution:
    """Analyse each row of `factors` (combinations, cases). The displacements do not include the imperfections.

    Members do not bow along the global axis `plane_normal`. Raises BucklingError for a combination without a stable
    equilibrium, and otherwise the same errors as `solve`.
    """
    check_plane_normal(plane_normal)
    first = solve(model, loads, factors)
    factors, bars, linear = first._factors, first._bars, first._start_forces[..., N]
    if imperfections is not None:
        _check_imperfections(imperfections, len(factors), model)
    if not len(factors):
        return first
    member_loads = distribute(bars, loads)
    segments = member_loads.segments
    combined = member_loads.without_axial(bars.sense != 0).combined(factors)
    needed = needed_fineness(bars, segments, combined.axial_forces(linear))
    fineness = needed_fineness(bars, segments)
    while True:
        fineness = fineness.towards(needed, _GROWTH)
        refined = member_loads.on(*refine(segments, fineness))
        shapes = bowing_shapes(bars, refined.segments, np.arange(len(bars.lengths)), plane_normal)
        structure = assemble_structure(model, bars, shapes)
        analysis = Analysis(pose(model, loads, factors, structure, refined, shapes), imperfections, plane_normal)
        try:
            outcomes = [analysis.run(row, linear[:, row], first.panel_forces[row]) for row in range(len(factors))]
        except BucklingError as error:
            critical = error.factor * combined.axial_forces(linear)[:, [error.combination]]
            needed = needed_fineness(bars, segments, critical, _TOLERATED_PHASE)
            if fineness.covers(needed):
                raise
            continue
        axial = combined.axial_forces(np.stack([outcome.assumed for outcome in outcomes], axis=1))
        needed = needed_fineness(bars, segments, axial, _TOLERATED_PHASE)
        if fineness.covers(needed):
            return _collect(analysis, outcomes)


def _check_imperfections(imperfections: Imperfections, count: int, model: Model) -> None:
    require_shape(imperfections.nodes, (count, len(model.coordinates), 3), "offsets of the nodes")
    require_shape(imperfections.bow, (count, len(model.members.nodes), 3, 2), "bows")
    for values in (imperfections.nodes, imperfections.bow):
        require(np.isfinite(values), "combination", "imperfections must be finite")


def _collect(analysis: Analysis, outcomes: list[Outcome]) -> Solution:
    problem, count = analysis.problem, len(outcomes)
    bars, loads = problem.structure.bars, problem.member_loads.combined(problem.factors)
    displacements, forces, assumed, end_forces = (
        np.stack([getattr(outcome, name) for outcome in outcomes], axis=1)
        for name in ("displacements", "forces", "assumed", "end_forces")
    )
    active = np.ones((count, len(bars.lengths)), dtype=np.bool_)
    active[:, analysis.linkage.one_way] = [~outcome.slack for outcome in outcomes]
    deflection, slope, slips = _deformed_axes(analysis, outcomes)

    start, remaining = problem.start_forces(displacements, forces), end_forces
    for shapes in problem.shapes:
        own, remaining = np.split(remaining, [2 * NODAL * len(shapes.members)])
        start[shapes.members] += as_internal_forces(own.reshape(-1, 2, NODAL, count)[:, :, :2])
    start[..., MOMENTS] += assumed[..., None] * slips[0].T
    sway_shear = product(loads.axial_forces(assumed)[:, None], slope)
    sway = _member_sway(analysis, loads, start[..., N], slope, slips) + _panel_sway(analysis, displacements, forces)
    bending = Bending(np.arange(len(loads.segments.member)), deflection, sway_shear)
    geometric_forces = analysis.linkage.ends.T @ end_forces
    return problem.solution(displacements, forces, active, start, bending, geometric_forces=geometric_forces, sway=sway)


def _deformed_axes(analysis: Analysis, outcomes: list[Outcome]) -> tuple[Floats, Floats, Floats]:
    """Polynomials of the deflection and of the slope on which N acts, and the slips (ends, PLANES, c, members)."""
    bars, segments = analysis.problem.structure.bars, analysis.problem.member_loads.segments
    deflection = np.zeros((ORDER, 2, len(outcomes), len(segments.member)))
    slips, chords = np.zeros((2, 2, *deflection.shape[2:3], len(bars.lengths))), np.zeros(deflection.shape[1:])
    for group, slopes in enumerate(analysis.slopes):
        shapes, amplitudes = slopes.shapes, np.stack([outcome.amplitudes[group] for outcome in outcomes], axis=-1)
        deflection[..., shapes.segments] = shapes.polynomials(amplitudes)
        slips[..., shapes.members] = (slopes.slips @ amplitudes).transpose(2, 1, 3, 0)
        rise = (amplitudes[:, :, 2] - amplitudes[:, :, 0]).transpose(1, 2, 0)
        chords[..., shapes.segments] = (rise / bars.lengths[shapes.members])[..., None]
    slope, straight = derivative(deflection), bars.sense[segments.member] > 0
    slope[..., straight] = 0
    slope[0] += chords * straight

    projection = projections(bars, analysis.plane_normal)
    slope = np.einsum("sab,kbcs->kacs", projection[segments.member], slope)
    for row in range(len(outcomes)):
        if (initial := analysis.initial_slope(row)) is not None:
            slope[:, :, row] += initial
    slope = np.einsum("sab,kbcs->kacs", projection[segments.member], slope)
    return deflection, slope, np.einsum("mab,ebcm->eacm", projection @ projection, slips)


def _member_sway(analysis: Analysis, loads: MemberLoads, start: Floats, slope: Floats, slips: Floats) -> Floats:
    """The moment (c, 3) that the offsets give the forces which pass through the members.

    It takes N as found, not as assumed, so the balance fails unless the two agree and the shapes fit the reactions.
    """
    segments, axes = loads.segments, analysis.problem.structure.bars.axes
    axial = loads.axial_forces(start)
    couples = evaluate(antiderivative(product(axial[:, None], slope)), segments.lengths)
    couples[..., segments.first] += start.T * slips[0]
    couples[..., segments.last] += segments.at_member_ends(axial) * slips[1]
    moment: Floats = combine(couples[1], axes[segments.member, 1]) - combine(couples[0], axes[segments.member, 2])
    return moment


def _panel_sway(analysis: Analysis, displacements: Floats, forces: Floats) -> Floats:
    structure, membranes = analysis.problem.structure, analysis.problem.structure.membranes
    moments = np.zeros((forces.shape[1], 3))
    if not len(membranes.areas):
        return moments
    axes = membranes.gradients @ analysis.problem.model.coordinates[membranes.freedoms[:, ::3] // 6]
    gradients = (panel_gradients(structure) @ displacements).T.reshape(len(moments), -1, 2, 1)
    centres = membranes.centre_forces(forces[structure.panel_rows].T.reshape(len(moments), -1, 12))
    for row, (gradient, centre) in enumerate(zip(gradients, centres, strict=True)):
        offsets = panel_stiffness(structure, centre) @ (gradient + analysis.initial_gradients(row))
        moments[row] = np.cross(offsets.reshape(-1, 3, 2).mT, axes).sum(axis=(0, 1))
    return moments
