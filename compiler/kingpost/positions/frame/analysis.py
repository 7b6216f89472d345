"""Analyses a frame for every combination, in the way that its order and the code ask for."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.earthquake.envelope import SIGN_PATTERNS, SeismicRun
from kingpost.positions.frame.earthquake.response import Response, respond
from kingpost.positions.frame.imperfections import Imperfect, Imperfections
from kingpost.positions.frame.loading import make_loads
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.refusals import skew_members, worded
from kingpost.positions.frame.stack import Run, Stack
from kingpost.positions.frame.station_forces import StationForces, without_noise
from kingpost.positions.frame.stiffness import Stiffness, prescribed
from kingpost.positions.frame.structure import Structure
from kingpost.positions.schedule import Schedule
from kingpost.project.diagnostics import ProjectError
from kingpost.project.model import Project
from kingpost.records import record

_FEWEST_DIVISIONS, _MOST_DIVISIONS = 4, 32


@record
class Analysis:
    structure: Structure
    schedule: Schedule
    loads: fem.Loads
    solution: Stack
    imperfections: Imperfections
    imperfect: Mapping[int, Imperfect]  # by row, for those analysed with an imperfection
    response: Response | None  # to the earthquake
    axial_growth: float  # of the largest compression, from first to second order
    beside_earthquake: fem.Solution | None = None  # the static part of its combinations, if at the mean stiffness

    @cached_property
    def divisions(self) -> Ints:
        """About two stations per depth of a member, since only a slender one has a peak worth finding between them."""
        structure = self.structure
        depth = np.sqrt(12) * np.minimum(structure.section_values("iy"), structure.section_values("iz"))
        divisions = np.clip(4 * np.ceil(structure.lengths / depth / 2), _FEWEST_DIVISIONS, _MOST_DIVISIONS)
        ties = structure.model.members.kind == fem.MemberKind.TENSION_ONLY
        return np.where(ties, 1, divisions).astype(np.intp)

    def stations(self, rows: Ints, divisions: int) -> fem.Stations:
        found = self.solution.station_forces(divisions, rows).all()
        for forces in found.forces:  # in place, since it is large
            forces[...] = without_noise(forces)
        return found

    def station_forces(self, rows: Ints) -> StationForces:
        return self.solution.station_forces(self.divisions, rows)

    def covered(self, rows: Ints, axis: int) -> Bools:
        """By row and member: whether the forces already hold its buckling along this local axis."""
        covered = np.zeros((len(rows), len(self.structure.members)), dtype=bool)
        for place, row in enumerate(rows):
            if row in self.imperfect and not self.creeps(row):
                covered[place] = self.imperfect[row].covers[:, axis - 1]
        return covered

    def creeps(self, row: int) -> bool:
        """The code's second-order stiffness ignores creep, so under lasting loads the buckling curve stays in force."""
        schedule = self.schedule
        return not schedule.k_mod or schedule.duration_of(schedule.analysed[row]) in ("permanent", "long")


def analyse(project: Project, pieces: Pieces, schedule: Schedule) -> Analysis:
    structure, code = pieces.chains.structure, project.profile
    if errors := list(skew_members(structure)):
        raise ProjectError(errors)
    loads, imperfections = make_loads(structure, project.cases), Imperfections(pieces, code)
    ultimate = [one for one in schedule.analysed if one.limit_state == "ultimate"]
    counts = {one.id: len(SIGN_PATTERNS) if one.earthquake else imperfections.count for one in ultimate}
    schedule = schedule.with_variants(counts)
    alike: dict[tuple[Stiffness, bool, bool], list[int]] = defaultdict(list)
    for row, one in enumerate(schedule.analysed):
        order = 1 if one.earthquake else structure.frame.order
        imperfect_kind = one.limit_state == "ultimate" and order == 2
        alike[prescribed(structure, one, code, order), bool(one.earthquake), imperfect_kind].append(row)
    runs: list[tuple[Ints, Run]] = []
    imperfect: dict[int, Imperfect] = {}
    response, growth, beside_earthquake = None, 0.0, None
    for (stiffness, seismic, with_imperfections), rows in alike.items():
        model, combinations = stiffness.model(structure, code), [schedule.analysed[row] for row in rows]
        firsts = [row for row in rows if not schedule.analysed[row].variant_of]
        with worded(structure, [schedule.analysed[row] for row in firsts]):
            first_order = fem.solve(model, loads, schedule.factors[firsts])
            shapes = imperfections.shapes(model, first_order) if with_imperfections else []
        run: Run = first_order
        if seismic:
            response = respond(project, structure, schedule, loads)
            beside_earthquake = first_order if model is structure.model else None
            run = SeismicRun(structure, first_order, response, [one for one in combinations if not one.variant_of])
        elif structure.frame.order == 2:
            imperfect |= dict(zip(rows, shapes, strict=False))
            with worded(structure, combinations):
                run = deformed = second_order(structure, model, loads, schedule.factors[rows], shapes)
            before, after = _largest_compression(first_order), _largest_compression(deformed)
            growth = max(growth, float((after / np.repeat(before, len(rows) // len(firsts)) - 1).max()))
        runs.append((np.array(rows), run))
    solution = Stack(runs, len(structure.members))
    return Analysis(structure, schedule, loads, solution, imperfections, imperfect, response, growth, beside_earthquake)


def _largest_compression(solution: fem.Solution) -> Floats:
    """By combination; at least a tenth of the largest force, so that a frame in bending shows no growth."""
    forces = solution.stations(1).forces
    return np.asarray(np.maximum(-forces[:, :, 0].min(axis=1), 0.1 * np.abs(forces[:, :, :3]).max(axis=(1, 2)) + 1))


def second_order(
    structure: Structure, model: fem.Model, loads: fem.Loads, factors: Floats, shapes: Sequence[Imperfect]
) -> fem.Solution:
    offsets = (
        fem.Imperfections(np.array([one.nodes for one in shapes]), np.array([one.bow for one in shapes]))
        if shapes
        else None
    )
    return fem.solve_second_order(model, loads, factors, offsets, plane_normal=structure.normal)
