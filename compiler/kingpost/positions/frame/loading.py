"""A frame's loads and self-weight as the solver's arrays, in global axes and per length of member."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kingpost import fem
from kingpost.codes.actions import LoadCase
from kingpost.codes.materials import EXPANSION
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.structure import Structure
from kingpost.project.diagnostics import Diagnostic, Location, ProjectError
from kingpost.project.frames.model import LineLoad, Member, NodeLoad, PointLoad, Settlement, Vector

_OUT_OF_PLANE_SHARE = 1e-6
_ON_THE_END = 1.0  # mm


def hangs_from_its_ends(member: Member) -> bool:
    """A tie sags under its own weight like a rope, so that weight goes to its nodes and does not bend it."""
    return member.kind == "tension_only" or (member.kind != "beam" and member.material.family == "steel")


def global_vectors(structure: Structure, members: Ints, vector: Vector, local: bool) -> Floats:
    given = np.array(vector, dtype=float)
    return given @ structure.axes[members] if local else np.tile(given, (len(members), 1))


def loaded_members(structure: Structure, load: PointLoad | LineLoad) -> Ints:
    return np.array([structure.member_index[name] for name in load.members], dtype=np.intp)


def extents(structure: Structure, load: LineLoad) -> Floats:
    lengths = structure.lengths[loaded_members(structure, load)]
    return np.minimum([load.start, np.inf if load.end is None else load.end], lengths[:, None])


def make_loads(structure: Structure, cases: Mapping[str, LoadCase]) -> fem.Loads:
    collector = _Collector(structure)
    columns = {name: column for column, name in enumerate(cases)}
    for name, case in cases.items():
        if case.self_weight:
            collector.add_self_weight(columns[name])
    for load in structure.frame.loads:
        collector.add(columns[load.case], load)
    if collector.errors:
        raise ProjectError(collector.errors)
    return fem.Loads(
        len(cases),
        fem.NodalLoads(*_joined(collector.nodal, (6,))),
        fem.PointLoads(*_joined(collector.point, (), (6,))),
        fem.LineLoads(*_joined(collector.line, (2,), (2, 3))),
        *_strains(structure, columns),
    )


def case_totals(loads: fem.Loads) -> Floats:
    """The resultant force of each load case, (cases, 3)."""
    totals = np.zeros((loads.case_count, 3))
    np.add.at(totals, loads.nodal.case, loads.nodal.values[:, :3])
    np.add.at(totals, loads.point.case, loads.point.values[:, :3])
    np.add.at(totals, loads.line.case, loads.line.values.mean(axis=1) * np.diff(loads.line.extent))
    return totals


def _strains(
    structure: Structure, columns: Mapping[str, int]
) -> tuple[fem.MemberStrains | None, fem.NodalLoads | None]:
    heated: list[tuple[Any, ...]] = []
    settled: list[tuple[Any, ...]] = []
    for strain in structure.frame.strains:
        if isinstance(strain, Settlement):
            values = [*strain.displacement, *strain.rotation]
            settled += [([columns[strain.case]], [structure.node_index[node]], [values]) for node in strain.nodes]
            continue
        for member in (structure.frame.members[name] for name in strain.members):
            # The warmer face stretches, and positive moments stretch the faces towards -z and -y.
            faces = ((strain.difference_z, member.section.h), (strain.difference_y, member.section.b))
            values = [strain.uniform, *(-difference / across if difference else 0.0 for difference, across in faces)]
            free = member.material[EXPANSION] * np.array([values])
            heated.append(([columns[strain.case]], [structure.member_index[member.id]], free))
    return (
        fem.MemberStrains(*_joined(heated, (3,))) if heated else None,
        fem.NodalLoads(*_joined(settled, (6,))) if settled else None,
    )


@dataclass
class _Collector:
    structure: Structure
    nodal: list[tuple[Any, ...]] = field(default_factory=list)
    point: list[tuple[Any, ...]] = field(default_factory=list)
    line: list[tuple[Any, ...]] = field(default_factory=list)
    errors: list[Diagnostic] = field(default_factory=list)

    def add(self, case: int, load: NodeLoad | PointLoad | LineLoad) -> None:
        structure = self.structure
        if isinstance(load, NodeLoad):
            nodes = [structure.node_index[name] for name in load.nodes]
            self._add_nodal(case, nodes, np.tile([*load.force, *load.moment], (len(nodes), 1)))
            return
        members = loaded_members(structure, load)
        if isinstance(load, PointLoad):
            force, moment = (global_vectors(structure, members, part, load.local) for part in (load.force, load.moment))
            self._require_in_plane(force, slice(0, 3), load.location)
            self._require_in_plane(moment, slice(3, 6), load.location)
            self._add_point(case, members, np.minimum(load.at, structure.lengths[members]), np.hstack([force, moment]))
            return
        ends = [global_vectors(structure, members, value, load.local) for value in (load.line, load.line_end)]
        values = np.stack(ends, axis=1)
        if load.projected:
            values = values * np.linalg.norm(structure.axes[members, 0, :2], axis=1)[:, None, None]
        self._require_in_plane(values, slice(0, 3), load.location)
        extent = extents(structure, load)
        kept = extent[:, 1] > extent[:, 0]
        self.line.append((np.full(kept.sum(), case), members[kept], extent[kept], values[kept]))

    def add_self_weight(self, case: int) -> None:
        structure = self.structure
        weights = structure.section_values("A") * [member.material.unit_weight for member in structure.members]
        hanging = np.array([hangs_from_its_ends(member) for member in structure.members])
        self._add_weights(
            case, structure.ends[hanging].ravel(), np.repeat((weights * structure.lengths)[hanging] / 2, 2)
        )
        members = np.flatnonzero(~hanging)
        values = np.zeros((len(members), 2, 3))
        values[:, :, 2] = -weights[members, None]
        self.line.append((np.full(len(members), case), members, structure.lengths[members, None] * [0, 1], values))
        for panel in structure.panels:
            nodes = [structure.node_index[name] for name in panel.nodes]
            areas = _corner_areas(structure.coordinates[nodes])
            self._add_weights(case, nodes, areas * panel.thickness * panel.material.unit_weight)

    def _add_point(self, case: int, members: Ints, at: Floats, values: Floats) -> None:
        """What stands on an end and is not parted from the node by a release goes straight to that node."""
        structure, model = self.structure, self.structure.model.members
        end = (at > structure.lengths[members] / 2).astype(np.intp)
        released = model.releases[members, end].reshape(-1, 2, 3).max(axis=2)
        released[:, 1] |= model.kind[members] != fem.MemberKind.BEAM
        on_end = np.abs(at - end * structure.lengths[members]) <= _ON_THE_END
        on_node = np.where(np.repeat(on_end[:, None] & ~released, 3, axis=1), values, 0.0)
        self._add_nodal(case, structure.ends[members, end], on_node)
        kept = (values - on_node).any(axis=1)
        self.point.append((np.full(kept.sum(), case), members[kept], at[kept], (values - on_node)[kept]))

    def _add_weights(self, case: int, nodes: ArrayLike, weights: Floats) -> None:
        self._add_nodal(case, nodes, np.outer(weights, [0, 0, -1, 0, 0, 0]))

    def _add_nodal(self, case: int, nodes: ArrayLike, values: Floats) -> None:
        self.nodal.append((np.full(len(values), case), nodes, values))

    def _require_in_plane(self, values: Floats, directions: slice, location: Location) -> None:
        stray = np.abs(values[..., self.structure.out_of_plane[directions]])
        if stray.size and stray.max() > _OUT_OF_PLANE_SHARE * np.abs(values).max():
            self.errors.append(Diagnostic(location, f"this load acts out of the plane {self.structure.frame.plane}"))


def _corner_areas(corners: Floats) -> Floats:
    """Shares of a panel's area that have the panel's centroid."""
    spanned = np.cross(np.roll(corners, -1, axis=0) - corners, np.roll(corners, 1, axis=0) - corners)
    triangles = np.asarray(np.linalg.norm(spanned, axis=1) / 2)
    if len(corners) == 3:
        return np.asarray(triangles / 3)
    return np.asarray((triangles.sum() / 2 + triangles) / 6)


def _joined(rows: list[tuple[Any, ...]], *value_shapes: tuple[int, ...]) -> list[Any]:
    """The columns of the rows: case, node or member, then the values."""
    empty = [np.zeros(0, np.intp), np.zeros(0, np.intp), *(np.zeros((0, *shape)) for shape in value_shapes)]
    return [
        np.concatenate([start, *(np.asarray(row[column], dtype=start.dtype) for row in rows)])
        for column, start in enumerate(empty)
    ]
