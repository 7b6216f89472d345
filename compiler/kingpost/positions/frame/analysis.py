"""Runs the solver on a frame, and words its refusals with the ids of the project."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.loading import make_loads
from kingpost.positions.frame.structure import Structure
from kingpost.positions.schedule import Schedule
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.project.model import Project

# Forces below these, in N and Nmm, are rounding noise: they must not bring a check into being.
_NOISE = np.array([0.01, 0.01, 0.01, 10.0, 10.0, 10.0])
_FEWEST_DIVISIONS, _MOST_DIVISIONS = 4, 32


@dataclass(frozen=True)
class Analysis:
    structure: Structure
    schedule: Schedule
    loads: fem.Loads
    solution: fem.Solution

    @cached_property
    def divisions(self) -> Ints:
        """About two stations per depth of a member, since only a slender one has a peak worth finding between them."""
        structure = self.structure
        depth = np.sqrt(12) * np.minimum(structure.section_values("iy"), structure.section_values("iz"))
        divisions = np.clip(4 * np.ceil(structure.lengths / depth / 2), _FEWEST_DIVISIONS, _MOST_DIVISIONS)
        ties = structure.model.members.kind == fem.MemberKind.TENSION_ONLY
        return np.where(ties, 1, divisions).astype(np.intp)

    def stations(self, rows: Ints, divisions: Ints | None = None) -> fem.Stations:
        found = self.solution.stations(self.divisions if divisions is None else divisions, rows)
        return fem.Stations(found.member, found.x, without_noise(found.forces))


def without_noise(forces: Floats) -> Floats:
    return np.where(np.abs(forces) < _NOISE, 0.0, forces)


def analyse(project: Project, structure: Structure, schedule: Schedule) -> Analysis:
    if errors := list(_skew_members(structure)):
        raise ProjectError(errors)
    loads = make_loads(structure, project.cases)
    try:
        solution = fem.solve(structure.model, loads, schedule.factors)
    except fem.MechanismError as error:
        raise ProjectError([_mechanism(structure, schedule, error)]) from None
    except fem.ConvergenceError as error:
        if error.combination is None:
            message = f"the stiffnesses of frame '{structure.frame.id}' differ too much to solve it; check the sizes"
        else:
            name = schedule.analysed[error.combination].id
            message = f"the one-way members of frame '{structure.frame.id}' find no equilibrium in combination {name}"
        raise ProjectError([Diagnostic(structure.frame.location, message)]) from None
    return Analysis(structure, schedule, loads, solution)


def _skew_members(structure: Structure) -> Iterator[Diagnostic]:
    """A section turned against the plane bends out of it, which a plane frame would wrongly prevent."""
    if structure.normal is None:
        return
    skew = np.abs(structure.axes[:, 1:, structure.normal]).min(axis=1) > 1e-3
    for index in np.flatnonzero(skew):
        member = structure.members[index]
        if member.kind == "beam" and member.section.Iy != member.section.Iz:
            message = (
                f"member '{member.id}' is turned against the plane {structure.frame.plane} and would bend out of it; "
                "use a rotation of 0 or 90 deg, or leave out plane"
            )
            yield Diagnostic(member.location, message)


def _mechanism(structure: Structure, schedule: Schedule, error: fem.MechanismError) -> Diagnostic:
    node = structure.frame.nodes[structure.node_ids[error.node]]
    motion = "move along" if error.direction.startswith("u") else "turn about"
    free = f"node '{node.id}' can {motion} {error.direction[1].upper()} ({error.direction})"
    message, location = f"frame '{structure.frame.id}' is a mechanism", node.location
    if error.combination is not None:
        combination = schedule.analysed[error.combination]
        factors = " + ".join(f"{factor:g} {case}" for case, factor in combination.factors.items())
        message += f" in combination {combination.id} ({factors})"
    if error.member is not None:
        member = structure.members[error.member]
        return Diagnostic(
            member.location, f"{message}: the releases leave member '{member.id}' loose, its end at {free}"
        )
    return Diagnostic(location, f"{message}: {free}; add a support or a brace, or remove a release")
