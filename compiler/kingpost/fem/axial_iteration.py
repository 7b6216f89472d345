"""One combination in second order: its axial forces are assumed, corrected, and assumed again until they agree."""

import numpy as np

from kingpost.fem.balance import RESTRAINT_SHARE
from kingpost.fem.bars import N
from kingpost.fem.errors import BucklingError
from kingpost.fem.geometric import (
    Slopes,
    block_diagonal,
    end_rows,
    initial_slope,
    panel_stiffness,
    sample_slopes,
    shear_softness,
)
from kingpost.fem.matrices import Sparse
from kingpost.fem.model import Bools, Floats, Imperfections
from kingpost.fem.problem import Problem
from kingpost.fem.refinement import axial_range
from kingpost.fem.shapes import NODAL
from kingpost.fem.tangent import Linkage, Tangent, UnstableError
from kingpost.records import record

_AGREED = 1e-7  # change of the axial forces, of the largest force
_MAX_ROUNDS = 400
_MOST_RETREATS = 4
_LEAST_RELAXATION = 0.05
_CRITICAL_PRECISION = 1e-6
_LIMIT_PRECISION = 1e-3  # where the iteration diverges, each trial is slow
_NO_CAPACITY = 1e-9


@record
class Outcome:
    displacements: Floats  # (freedoms,)
    forces: Floats  # (strains,)
    slack: Bools  # among the one-way members
    assumed: Floats  # (members,): N at the start, as the geometric stiffness took it
    amplitudes: list[Floats]  # (members, PLANES, shapes) for each group
    end_forces: Floats  # of the geometric stiffness, on the rows of Linkage.ends


@record
class _Condensed:
    """The geometric stiffness with the internal shapes eliminated."""

    matrix: Sparse
    end_forces: Floats
    responses: list[Floats]  # minus the internal amplitudes per nodal amplitude, and in a last column without any


class Analysis:
    """What all combinations share."""

    def __init__(self, problem: Problem, imperfections: Imperfections | None, plane_normal: int | None) -> None:
        structure, bars = problem.structure, problem.structure.bars
        self.problem, self.imperfections, self.plane_normal = problem, imperfections, plane_normal
        self.linkage = Linkage(structure, end_rows(structure, problem.shapes))
        self.slopes = [sample_slopes(bars, shapes, plane_normal, bars.sense > 0) for shapes in problem.shapes]
        self.per_unit = [slopes.stiffness(np.ones_like(slopes.weights)) for slopes in self.slopes]
        self.shear_softness = shear_softness(bars, plane_normal)[problem.member_loads.segments.member]
        self.along = problem.member_loads.axial_forces(np.zeros(problem.fixed_start.shape[:2]))
        self.restraint = problem.restraint

    def initial_slope(self, combination: int) -> Floats | None:
        if self.imperfections is None:
            return None
        bars, segments = self.problem.structure.bars, self.problem.member_loads.segments
        nodes, bow = self.imperfections.nodes[combination], self.imperfections.bow[combination]
        return initial_slope(bars, segments, nodes, bow, self.plane_normal)

    def initial_gradients(self, combination: int) -> Floats:
        """(3 panels, 2, 1), like the panels' rows of Linkage.ends."""
        membranes = self.problem.structure.membranes
        if self.imperfections is None:
            return np.zeros((3 * len(membranes.areas), 2, 1))
        offsets = self.imperfections.nodes[combination][membranes.freedoms[:, ::3] // 6]
        gradients: Floats = (membranes.gradients @ offsets).mT.reshape(-1, 2, 1)
        return gradients

    def run(self, combination: int, axial: Floats, panels: Floats) -> Outcome:
        """From the first-order N at each member's start, and the panels' forces. Raises BucklingError."""
        guess = np.concatenate([axial, (panels * self.panel_widths).ravel()])
        try:
            return _Iteration(self, combination, 1.0).converge(guess)
        except UnstableError:
            raise BucklingError(combination, self._highest_factor(combination, guess)) from None

    @property
    def panel_widths(self) -> Floats:
        """They turn forces per length into forces."""
        return np.sqrt(self.problem.structure.membranes.areas)[:, None]

    def _highest_factor(self, combination: int, guess: Floats) -> float:
        """The linear critical factor; if that is above 1, the factor up to which the axial forces settle."""

        def stands(factor: float, iterate: bool) -> bool:
            iteration = _Iteration(self, combination, factor)
            try:
                (iteration.converge if iterate else iteration.settle)(factor * guess)
            except UnstableError:
                return False
            return True

        iterate = stands(1.0, False)
        lower, upper = 0.0, 1.0
        while upper - lower > (_LIMIT_PRECISION if iterate else _CRITICAL_PRECISION) * upper and upper > _NO_CAPACITY:
            middle = (lower + upper) / 2
            lower, upper = (middle, upper) if stands(middle, iterate) else (lower, middle)
        return lower


class _Iteration:
    """The unknowns are N at the start of each member, then the forces of the panels."""

    def __init__(self, analysis: Analysis, combination: int, scale: float) -> None:
        problem, imposed = analysis.problem, analysis.problem.imposed
        factors = scale * problem.factors[combination]
        self._analysis, self._structure = analysis, problem.structure
        settled, prestress = np.zeros(len(problem.nodal_loads)), np.zeros(len(problem.structure.stiffness))
        if imposed is not None:
            settled, prestress = imposed.displacements @ factors, imposed.forces @ factors
        least_force = scale * RESTRAINT_SHARE * analysis.restraint[combination]
        loads = problem.nodal_loads @ factors
        self._tangent = Tangent(analysis.linkage, combination, loads, settled, prestress, least_force)
        self._fixed_axial = problem.fixed_start[..., N] @ factors
        self._initial_gradients = analysis.initial_gradients(combination)
        along, initial = factors @ analysis.along, analysis.initial_slope(combination)
        self._least_along = axial_range(problem.member_loads.segments, along)[0]
        self._systems = [
            _linear_in_axial(slopes, per_unit, slopes.sampled(along), held @ factors, initial)
            for slopes, per_unit, held in zip(analysis.slopes, analysis.per_unit, problem.held_amplitudes, strict=True)
        ]

    def converge(self, guess: Floats) -> Outcome:
        """Steps are shortened where they overshoot, but never lengthened: that could lead to an unstable branch."""
        tangent, condensed = self._tangent, self.settle(guess)
        relaxation, retreats, earlier = 1.0, 0, None
        for _ in range(_MAX_ROUNDS):
            change = self._found() - guess
            if np.abs(change).max(initial=0.0) <= _AGREED * max(tangent.largest_force, np.abs(guess).max(initial=0.0)):
                if tangent.proved_stable:
                    return self._outcome(guess, condensed)
                tangent.settle(condensed.matrix, condensed.end_forces, prove=True)
                continue
            if earlier is not None and (shrinking := earlier @ (earlier - change)) > 0:
                relaxation = float(np.clip(relaxation * (earlier @ earlier) / shrinking, _LEAST_RELAXATION, 1.0))
            while True:
                try:
                    condensed = self.settle(guess + relaxation * change)
                    break
                except UnstableError:
                    retreats, relaxation = retreats + 1, relaxation / 4
                    if retreats > _MOST_RETREATS:
                        raise
            guess, earlier = guess + relaxation * change, change
        raise UnstableError

    def settle(self, guess: Floats) -> _Condensed:
        condensed = self._condense(guess)
        self._tangent.settle(condensed.matrix, condensed.end_forces)
        return condensed

    def _found(self) -> Floats:
        structure, forces = self._structure, self._tangent.forces
        axial: Floats = forces[structure.axial_rows] + self._fixed_axial
        if not len(structure.membranes.areas):
            return axial
        panels = structure.membranes.centre_forces(forces[structure.panel_rows].reshape(1, -1, 12))[0]
        return np.concatenate([axial, (panels * self._analysis.panel_widths).ravel()])

    def _condense(self, guess: Floats) -> _Condensed:
        analysis, count = self._analysis, len(self._fixed_axial)
        least = guess[analysis.problem.member_loads.segments.member] + self._least_along
        if np.any(least * analysis.shear_softness <= -1):
            raise UnstableError
        blocks, responses = [], []
        for slopes, (constant, per_unit) in zip(analysis.slopes, self._systems, strict=True):
            system, split = constant + guess[slopes.shapes.members, None, None, None] * per_unit, slopes.nodal
            inside, columns = system[..., split:, split:-1], [*range(split), -1]
            try:
                np.linalg.cholesky(inside)
            except np.linalg.LinAlgError:
                raise UnstableError from None
            outer = system[..., columns]
            responses.append(np.linalg.solve(inside, outer[..., split:, :]).astype(np.float64, copy=False))
            blocks.append(outer[..., :split, :] - system[..., :split, split:-1] @ responses[-1])
        panels = panel_stiffness(self._structure, guess[count:].reshape(-1, 3) / analysis.panel_widths)
        blocks.append(np.concatenate([panels, panels @ self._initial_gradients], axis=-1))
        end_forces = np.concatenate([block[..., -1].ravel() for block in blocks])
        return _Condensed(block_diagonal([block[..., :-1] for block in blocks]), end_forces, responses)

    def _outcome(self, guess: Floats, condensed: _Condensed) -> Outcome:
        tangent = self._tangent
        at_ends = self._analysis.linkage.ends @ tangent.displacements
        end_forces = condensed.matrix @ at_ends + condensed.end_forces
        amplitudes = []
        for response in condensed.responses:
            count = len(response)
            nodal, at_ends = np.split(at_ends, [2 * NODAL * count])
            internal = -response[..., :-1] @ nodal.reshape(*response.shape[:2], -1, 1) - response[..., -1:]
            amplitudes.append(np.concatenate([nodal.reshape(count, 2, -1), internal.reshape(count, 2, -1)], axis=2))
        assumed = guess[: len(self._fixed_axial)]
        return Outcome(tangent.displacements, tangent.forces, tangent.slack, assumed, amplitudes, end_forces)


def _linear_in_axial(
    slopes: Slopes, per_unit: Floats, along: Floats, held: Floats, initial: Floats | None
) -> tuple[Floats, Floats]:
    """A group's equations [matrix, forces at rest]: what is fixed, and what grows with N at the members' starts.

    The elastic stiffness and the loads of the nodal shapes are left out, since the structure has them.
    """
    constant, growing = np.zeros((2, *per_unit.shape[:-1], per_unit.shape[-1] + 1))
    growing[..., :-1] = per_unit
    if along.any():
        constant[..., :-1] = slopes.stiffness(along)
    if initial is not None:
        constant[..., -1:] = slopes.initial_forces(along, initial)
        growing[..., -1:] = slopes.initial_forces(np.ones_like(along), initial)
    split = slopes.nodal
    constant[..., split:, split:-1] += np.eye(per_unit.shape[-1] - split)
    constant[..., split:, -1] -= held.reshape(*per_unit.shape[:2], -1)
    return constant, growing
