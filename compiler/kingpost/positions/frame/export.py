"""A frame's full results as rows, in the units that their headers name."""

from collections.abc import Iterable, Iterator

import numpy as np

from kingpost.calc.units import KN, KNM, PERCENT, M
from kingpost.fem.model import Floats
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.buckling import Buckling
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.methods import METHODS, Comparison
from kingpost.positions.frame.vibration import Vibration

Rows = Iterator[list[str]]

FORCE_UNITS = np.repeat([KN.factor, KNM.factor], 3)


def export_tables(frames: Iterable[FrameResult]) -> dict[str, Rows]:
    """By file name; each starts with its header."""
    tables = {}
    compared = []
    for result in frames:
        name, analysis = result.frame.id, result.analysis
        tables[f"{name}-displacements.csv"] = _displacements(analysis)
        tables[f"{name}-reactions.csv"] = _reactions(analysis)
        tables[f"{name}-forces.csv"] = _forces(analysis)
        if result.vibration:
            tables[f"{name}-modes.csv"] = _modes(result.vibration)
        if result.buckling:
            tables[f"{name}-buckling.csv"] = _buckling(analysis, result.buckling)
        if result.comparison:
            compared.append((analysis, result.comparison))
    return tables | ({"methods.csv": _methods(compared)} if compared else {})


def _modes(vibration: Vibration) -> Rows:
    yield ["mode", "frequency_Hz", "mass_x_percent", "mass_y_percent", "mass_z_percent"]
    values = np.column_stack([vibration.modes.frequencies, vibration.mass_shares / PERCENT.factor])
    yield from ([str(number), *cells] for number, cells in enumerate(as_cells(values), 1))


def _buckling(analysis: Analysis, buckling: Buckling) -> Rows:
    yield ["combination", "mode", "factor"]
    for row, factors in zip(buckling.rows, buckling.modes.factors, strict=True):
        for number, cells in enumerate(as_cells(factors[np.isfinite(factors), None]), 1):
            yield [analysis.schedule.analysed[row].id, str(number), *cells]


def _methods(compared: Iterable[tuple[Analysis, Comparison]]) -> Rows:
    yield ["truss", "load_case", "element", "end", *METHODS]
    for analysis, comparison in compared:
        structure = analysis.structure
        for row, by_member in zip(comparison.rows, np.moveaxis(comparison.utilisations, 0, -1), strict=True):
            for member, values in zip(comparison.members, by_member, strict=True):
                names = [structure.frame.id, analysis.schedule.analysed[row].id, structure.members[member].id]
                for end, cells in zip("0L", as_cells(values[[0, -1]], decimals=4), strict=True):
                    yield [*names, end, *("" if cell == "nan" else cell for cell in cells)]


def _displacements(analysis: Analysis) -> Rows:
    yield ["combination", "node", "ux_mm", "uy_mm", "uz_mm", "rx_rad", "ry_rad", "rz_rad"]
    for row, combination in enumerate(analysis.schedule.combinations):
        values = as_cells(analysis.solution.displacements[row], decimals=10)
        for node, cells in zip(analysis.structure.node_ids, values, strict=True):
            yield [combination.id, node, *cells]


def _reactions(analysis: Analysis) -> Rows:
    yield ["combination", "node", "Fx_kN", "Fy_kN", "Fz_kN", "Mx_kNm", "My_kNm", "Mz_kNm"]
    structure = analysis.structure
    nodes = [structure.node_index[node] for node in structure.frame.supports]
    for row, combination in enumerate(analysis.schedule.combinations):
        values = as_cells(analysis.solution.reactions[row, nodes] / FORCE_UNITS)
        for node, cells in zip(structure.frame.supports, values, strict=True):
            yield [combination.id, node, *cells]


def _forces(analysis: Analysis) -> Rows:
    yield ["combination", "member", "x_m", "N_kN", "Vy_kN", "Vz_kN", "T_kNm", "My_kNm", "Mz_kNm"]
    members = analysis.structure.members
    combinations = analysis.schedule.combinations
    stations = analysis.solution.station_forces(4, np.arange(len(combinations))).all()
    for combination, x, forces in zip(combinations, stations.x, stations.forces, strict=True):
        values = np.column_stack([stations.member, x / M.factor, forces / FORCE_UNITS]).round(6)
        distinct = np.concatenate([[True], np.diff(values, axis=0).any(axis=1)])
        for member, cells in zip(stations.member[distinct].tolist(), as_cells(values[distinct, 1:]), strict=True):
            yield [combination.id, members[member].id, *cells]


def as_cells(values: Floats, decimals: int = 6) -> list[list[str]]:
    return [[f"{value:z.9g}" for value in row] for row in values.round(decimals).tolist()]
