"""Five ways to allow for buckling in a plane frame, side by side (Carlsson and Persson, Lund, 1982).

Each gives u = |N| / (A f) + |M| / (W f). They are a comparison for the engineer and decide no verdict.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from kingpost import fem
from kingpost.calc.terms import Quantity, Step, Term, pick, step
from kingpost.calc.units import KN, KNM, MPA, M
from kingpost.codes import sbn80
from kingpost.codes.en1995 import stability
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.allowable import AllowableDesign
from kingpost.positions.frame.analysis import Analysis, second_order
from kingpost.positions.frame.inputs import MemberInputs
from kingpost.positions.frame.lengths import BucklingLengths
from kingpost.positions.frame.station_forces import StationForces, without_noise
from kingpost.positions.frame.stiffness import prescribed
from kingpost.positions.frame.timber import TimberDesign
from kingpost.project.model import Project
from kingpost.records import record

METHODS = (
    "first_order",
    "first_order_buckling",
    "second_order_straight",
    "second_order_imperfect",
    "second_order_imperfect_factored",
)
POINTS = np.linspace(0, 1, 17)  # along each member
_PREFERRED = 1e3


@record
class Comparison:
    rows: Ints
    members: Ints
    utilisations: Floats  # (METHODS, rows, members, POINTS); NaN where the load is above the critical one
    scales: Floats  # by row, of the first-order shape
    load_factors: Floats  # by row, of the last method
    example: Step  # the second method where it is highest in compression
    example_at: tuple[int, int]  # row and member


def compare_methods(project: Project, analysis: Analysis, members: list[int]) -> Comparison:
    structure, rows = analysis.structure, analysis.schedule.plain_rows()
    runs = _Runs(project, analysis, rows, members)
    forces, scales = zip(*map(runs.forces, range(len(rows))), strict=True)
    by_method = np.stack(forces, axis=1)
    # The lengths are those of first-order theory, whatever the frame's own order.
    member = np.repeat(np.arange(len(structure.members)), len(POINTS))
    at_points = fem.Stations(member, np.zeros((len(rows), len(member))), by_method[0])
    stations = StationForces.joining([(np.arange(len(rows)), at_points)])
    lengths = BucklingLengths(
        project.profile, replace(analysis, imperfect={}), analysis.imperfections.pieces, rows, stations, members
    )
    inputs = MemberInputs(lengths)
    utilisations = np.zeros((len(METHODS), len(rows), len(member)))
    examples = []
    for batch in inputs.batches():
        for turned in (False, True):
            columns = batch.stations[structure.modelled[batch.member, 0] == turned]
            if len(columns):
                formula = _formula(project, inputs, member[columns], columns % len(POINTS), "z" if turned else "y")
                steps = [
                    formula(by_method[max(number - 1, 0)][:, columns], number == 1) for number in range(len(METHODS))
                ]
                utilisations[:, :, columns] = [one.value for one in steps]
                # The buckling factor shows only in compression.
                rank = steps[1].value.round(9) + _PREFERRED * (by_method[0][:, columns, 0] < 0)
                row, column = np.unravel_index(rank.argmax(), rank.shape)
                at = int(rows[row]), int(member[columns[column]])
                examples.append((float(rank.max()), pick(steps[1], rank.shape, (row, column)), at))
    _, example, at = max(examples, key=lambda one: one[0])
    shaped = utilisations.reshape(len(METHODS), len(rows), -1, len(POINTS))[:, :, members]
    return Comparison(rows, np.array(members), shaped, np.array(scales), runs.load_factors, example, at)


@record
class _Runs:
    project: Project
    analysis: Analysis
    rows: Ints
    members: list[int]

    @cached_property
    def load_factors(self) -> Floats:
        """From the loads of the check to those at which the timber reaches its characteristic strength."""
        code, schedule = self.project.profile, self.analysis.schedule
        if code.allowable_stresses:
            exceptional = [schedule.analysed[row].exceptional for row in self.rows]
            return np.asarray(code["safety"] / np.where(exceptional, code["exceptional_increase"], 1))
        gamma_M = max(
            code[f"gamma_M.{self.analysis.structure.members[index].material.family}"] for index in self.members
        )
        return np.asarray(gamma_M / schedule.k_mod_of(self.rows))

    def forces(self, number: int) -> tuple[Floats, float]:
        """Those of the four analyses of one combination, and the scale of its imperfection."""
        analysis, code = self.analysis, self.project.profile
        structure, combination = analysis.structure, analysis.schedule.analysed[self.rows[number]]
        factors = analysis.schedule.factors[self.rows[[number]]]
        plain, reduced = (prescribed(structure, combination, code, order).model(structure, code) for order in (1, 2))
        first_order = fem.solve(plain, analysis.loads, factors)
        shape = analysis.imperfections.scaled(*analysis.imperfections.deflected(first_order)[0])
        member = np.repeat(np.arange(len(structure.members)), len(POINTS))
        x = np.outer(structure.lengths, POINTS).ravel()
        forces = np.full((4, len(member), 6), np.nan)
        forces[0] = first_order.forces(member, x)[0]
        runs = ((reduced, 1.0, False), (reduced, 1.0, True), (plain, self.load_factors[number], True))
        for index, (model, times, imperfect) in enumerate(runs, 1):
            shapes = [shape] if imperfect else []
            with suppress(fem.BucklingError):
                forces[index] = (
                    second_order(structure, model, analysis.loads, times * factors, shapes).forces(member, x)[0] / times
                )
        return without_noise(forces), shape.scale


def _formula(
    project: Project, inputs: MemberInputs, member: Ints, point: Ints, axis: str
) -> Callable[[Floats, bool], Step]:
    """For members that are alike and bend about `axis`: from their forces, with or without the buckling factor."""
    code, section = project.profile, partial(inputs.section, member=member)
    material = inputs.lengths.analysis.structure.members[member[0]].material
    reduction: Term
    if code.allowable_stresses:
        design = AllowableDesign(project, inputs)
        f_t, f_c, f_m, _ = design.strengths(material)
        in_chord = design.length_in_chord(member, np.select([point == 0, point == len(POINTS) - 1], [1, 2], 0))
        slenderness = step("λ", step(f"l_{axis}", in_chord, unit=M) / section(f"i_{axis}"))
        reduction = sbn80.buckling_reduction(slenderness, code)
    else:
        strengths = TimberDesign(project, inputs).strengths(member)
        f_t, f_c, f_m = (
            strengths.tension,
            strengths.compression,
            strengths.bending_y if axis == "y" else strengths.bending_z,
        )
        length = inputs.lengths.about(axis, member, material.quantity("E"), section(f"I_{axis}"))
        slenderness = stability.relative_slenderness(
            axis, length, section(f"i_{axis}"), strengths.f_c0k, material.quantity("E_05"), code
        )
        reduction = stability.buckling_factor(
            axis, slenderness, code.quantity("β_c", f"beta_c.{material.family}", "beta_c"), code
        )

    def utilisation(forces: Floats, buckling: bool) -> Step:
        N = Quantity("N_d", forces[:, :, 0], KN, "analysis")
        moment = Quantity(f"M_{axis},d", forces[:, :, 4 if axis == "y" else 5], KNM, "analysis")
        axial = sbn80.axial_ratio(N, section("A"), f_t, f_c, reduction if buckling else None)
        return step("u", axial + step(f"σ_m,{axis},d", abs(moment) / section(f"W_{axis}"), unit=MPA) / f_m)

    return utilisation
