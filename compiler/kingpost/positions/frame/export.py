"""A frame's full results as rows, in the units that their headers name."""

from collections.abc import Iterator

import numpy as np

from kingpost.calc.units import KN, KNM, M
from kingpost.fem.model import Floats
from kingpost.positions.frame.analysis import Analysis

Rows = Iterator[list[str]]

_FORCE_UNITS = np.repeat([KN.factor, KNM.factor], 3)


def export_tables(analysis: Analysis) -> dict[str, Rows]:
    """By file name; each starts with its header."""
    name = analysis.structure.frame.id
    return {
        f"{name}-displacements.csv": _displacements(analysis),
        f"{name}-reactions.csv": _reactions(analysis),
        f"{name}-forces.csv": _forces(analysis),
    }


def _displacements(analysis: Analysis) -> Rows:
    yield ["combination", "node", "ux_mm", "uy_mm", "uz_mm", "rx_rad", "ry_rad", "rz_rad"]
    for row, combination in enumerate(analysis.schedule.combinations):
        values = _cells(analysis.solution.displacements[row], decimals=10)
        for node, cells in zip(analysis.structure.node_ids, values, strict=True):
            yield [combination.id, node, *cells]


def _reactions(analysis: Analysis) -> Rows:
    yield ["combination", "node", "Fx_kN", "Fy_kN", "Fz_kN", "Mx_kNm", "My_kNm", "Mz_kNm"]
    structure = analysis.structure
    nodes = [structure.node_index[node] for node in structure.frame.supports]
    for row, combination in enumerate(analysis.schedule.combinations):
        values = _cells(analysis.solution.reactions[row, nodes] / _FORCE_UNITS)
        for node, cells in zip(structure.frame.supports, values, strict=True):
            yield [combination.id, node, *cells]


def _forces(analysis: Analysis) -> Rows:
    yield ["combination", "member", "x_m", "N_kN", "Vy_kN", "Vz_kN", "T_kNm", "My_kNm", "Mz_kNm"]
    members = analysis.structure.members
    combinations = analysis.schedule.combinations
    stations = analysis.solution.stations(np.full(len(members), 4), np.arange(len(combinations)))
    for combination, x, forces in zip(combinations, stations.x, stations.forces, strict=True):
        values = np.column_stack([stations.member, x / M.factor, forces / _FORCE_UNITS]).round(6)
        distinct = np.concatenate([[True], np.diff(values, axis=0).any(axis=1)])
        for member, cells in zip(stations.member[distinct].tolist(), _cells(values[distinct, 1:]), strict=True):
            yield [combination.id, members[member].id, *cells]


def _cells(values: Floats, decimals: int = 6) -> list[list[str]]:
    return [[f"{value:z.9g}" for value in row] for row in values.round(decimals).tolist()]
