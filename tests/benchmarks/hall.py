"""The benchmark's problem: the pavilion without panels, once or several times in a row. Units are N and mm."""

from dataclasses import dataclass, fields, replace
from pathlib import Path

import numpy as np

from kingpost import fem
from kingpost.positions.frame.loading import make_loads
from kingpost.positions.frame.structure import Structure
from kingpost.project.reader import read_project

PAVILION = Path(__file__).parents[2] / "compiler/kingpost/validation/cases/structures/pavilion"
BAY = 4100.0
WINDS = ((1, 0), (-1, 0), (0, 1), (0, -1))

# Factors on G1, G2, snow and wind. Each row is taken with each direction of the wind.
WITH_WIND = (
    (1.3, 1.5, 1.5, 0.9),
    (1.3, 1.5, 0.75, 1.5),
    (1.3, 1.5, 0.0, 1.5),
    (1.0, 0.8, 1.5, 0.9),
    (1.0, 0.8, 0.75, 1.5),
    (1.0, 0.8, 0.0, 1.5),
    (1.0, 1.0, 1.0, 0.6),
    (1.0, 1.0, 0.5, 1.0),
    (1.0, 1.0, 0.0, 1.0),
    (1.0, 1.0, 0.0, 0.2),
)


@dataclass(frozen=True)
class Problem:
    """Only nodal forces and uniform loads on whole beams, which all three programs take as they are."""

    model: fem.Model
    loads: fem.Loads
    factors: fem.Floats

    @property
    def braces(self) -> fem.Bools:
        return self.model.members.kind == fem.MemberKind.TENSION_ONLY

    @property
    def axes(self) -> fem.Floats:
        return fem.local_axes(*self.model.coordinates[self.model.members.nodes.T], self.model.members.rotation)

    def without_shear_deformation(self) -> "Problem":
        rigid = np.full(len(self.braces), np.inf)
        return replace(self, model=replace(self.model, members=replace(self.model.members, Ay=rigid, Az=rigid)))


def pavilion() -> Problem:
    project = read_project(PAVILION)
    structure = Structure(project.frames["hall"])
    model = replace(structure.model, panels=_rows(structure.model.panels, np.zeros(0, dtype=np.intp)))
    gravity = make_loads(structure, project.cases)
    winds = [_wind(structure, gravity.case_count + index, wind) for index, wind in enumerate(WINDS)]
    loads = replace(gravity, case_count=gravity.case_count + len(WINDS), line=_joined([gravity.line, *winds]))
    factors = [[1.3, 1.5, 1.5, 0, 0, 0, 0]]
    # Sorted by the wind, which helps a program that steps from one combination to the next.
    factors += [[*row[:3], *(row[3] * wind)] for wind in np.eye(len(WINDS)) for row in WITH_WIND]
    return Problem(model, loads, np.array(factors))


def lengthened(problem: Problem, copies: int) -> Problem:
    """One hall of several pavilions, each tied to the next by a bay of purlins like its own first one."""
    model, loads = problem.model, problem.loads
    node_count, member_count = len(model.coordinates), len(model.members.nodes)
    y = model.coordinates[:, 1]
    coordinates = np.vstack([model.coordinates + np.array([0, copy * (np.ptp(y) + BAY), 0]) for copy in range(copies)])
    members = [replace(model.members, nodes=model.members.nodes + copy * node_count) for copy in range(copies)]

    starts, ends = model.coordinates[model.members.nodes.T]
    in_first_bay = np.isclose(np.minimum(starts, ends)[:, 1], y.min())
    purlins = _rows(model.members, np.flatnonzero(in_first_bay & np.isclose(abs(ends - starts), [0, BAY, 0]).all(1)))
    for copy in range(1, copies):
        wanted = coordinates[purlins.nodes + copy * node_count] - [0, BAY, 0]
        nearby = np.arange((copy - 1) * node_count, (copy + 1) * node_count)
        distances = np.linalg.norm(wanted[:, :, None] - coordinates[nearby], axis=-1)
        members.append(replace(purlins, nodes=nearby[distances.argmin(axis=-1)]))

    held, springs = np.tile(model.held, (copies, 1)), np.tile(model.springs, (copies, 1))
    nodal = [replace(loads.nodal, node=loads.nodal.node + copy * node_count) for copy in range(copies)]
    line = [replace(loads.line, member=loads.line.member + copy * member_count) for copy in range(copies)]
    # No two parts are loaded alike, so that no program gains from the repetition.
    line = [replace(part, values=part.values * (1 + 0.2 * np.sin(copy))) for copy, part in enumerate(line)]
    return Problem(
        fem.Model(coordinates, _joined(members), model.panels, held, springs),
        replace(loads, nodal=_joined(nodal), line=_joined(line)),
        problem.factors,
    )


def _wind(structure: Structure, case: int, direction: tuple[int, int]) -> fem.LineLoads:
    """Of a plausible size, from no code: drag and lift on the purlins, and pressure on the gables' posts."""
    groups = np.array([member.group for member in structure.members])
    middles = structure.coordinates[structure.ends].mean(axis=1)
    along = np.array([*direction, 0.0])
    leeward = (middles - middles.mean(axis=0)) @ along > 0
    values = np.zeros((len(groups), 3))
    roof = np.isin(groups, ("purlins", "ridge"))
    values[roof] = along * (0.6 if direction[0] else 0.05) + np.outer(np.where(leeward[roof], 0.5, 0.8), [0, 0, 1])
    posts = (groups == "posts") & bool(direction[1])
    values[posts] = np.outer(np.where(leeward[posts], 1.2, 2.4), along)
    member = np.flatnonzero(values.any(axis=1))
    extent = structure.lengths[member, None] * [0, 1]
    return fem.LineLoads(np.full(len(member), case), member, extent, np.repeat(values[member, None], 2, axis=1))


def _columns(table):
    return [field.name for field in fields(table) if getattr(table, field.name) is not None]


def _rows(table, chosen):
    return replace(table, **{name: getattr(table, name)[chosen] for name in _columns(table)})


def _joined(tables):
    names = _columns(tables[0])
    return replace(tables[0], **{name: np.concatenate([getattr(table, name) for table in tables]) for name in names})
