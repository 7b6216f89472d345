"""The applied loads of a combination as forces at points, and the combinations that are worth estimating."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.loading import case_totals
from kingpost.records import record

NO_LOAD = 1e-3  # N
_SLICES = 16  # of a line load


@record
class Loading:
    point: Floats  # (loads, 3)
    force: Floats  # (loads, 3)
    member: Ints  # -1 on a node
    node: Ints  # -1 on a member
    spread: Bools  # a slice of a line load

    @property
    def weight(self) -> Floats:
        return -self.force[:, 2]

    def only(self, kept: Bools) -> "Loading":
        return Loading(self.point[kept], self.force[kept], self.member[kept], self.node[kept], self.spread[kept])

    def on(self, members: Ints, nodes: Ints) -> "Loading":
        return self.only(np.isin(self.member, members) | np.isin(self.node, nodes))

    def turned(self, direction: Floats) -> "Loading":
        """With the weights acting along this direction."""
        return replace(self, force=np.outer(self.weight, direction))


def loading_of(analysis: Analysis, factors: Mapping[str, float]) -> Loading:
    structure, nodal, point, line = analysis.structure, analysis.loads.nodal, analysis.loads.point, analysis.loads.line
    factor = np.array([factors.get(case, 0.0) for case in analysis.schedule.cases])
    acting, share = factor[line.case] != 0, (np.arange(_SLICES) + 0.5) / _SLICES
    extent, values = line.extent[acting], line.values[acting]
    slices = values[:, :1] + np.diff(values, axis=1) * share[:, None]
    slices = slices * (factor[line.case[acting], None] * np.diff(extent) / _SLICES)[..., None]
    member = np.concatenate([point.member, np.repeat(line.member[acting], _SLICES)])
    at = np.concatenate([point.at, (extent[:, :1] + np.diff(extent) * share).ravel()])
    places = structure.coordinates[structure.ends[member, 0]] + at[:, None] * structure.axes[member, 0]
    single = [one.values[:, :3] * factor[one.case, None] for one in (nodal, point)]
    force = np.concatenate([*single, slices.reshape(-1, 3)])
    return Loading(
        np.concatenate([structure.coordinates[nodal.node], places]),
        force,
        np.concatenate([np.full(len(nodal.node), -1), member]),
        np.concatenate([nodal.node, np.full(len(member), -1)]),
        np.arange(len(force)) >= len(nodal.node) + len(point.member),
    ).only(np.asarray(force.any(axis=1)))


def gravity_row(analysis: Analysis) -> int | None:
    """The heaviest combination; if there is a choice, one without wind, strains or patterns, and characteristic."""
    schedule = analysis.schedule
    weights = -schedule.factors @ case_totals(analysis.loads)[:, 2]
    strained = {strain.case for strain in analysis.structure.frame.strains}

    def merit(row: int) -> tuple[bool, bool, bool, bool, float]:
        one = schedule.analysed[row]
        cases = [schedule.cases[name].case for name in schedule.loaded if one.factors.get(name)]
        return (
            bool(weights[row] > NO_LOAD),
            not any(case.action == "wind" or case.id in strained for case in cases),
            not any(case.pattern_of for case in cases),
            one.limit_state == "characteristic",
            round(float(weights[row]), 3),
        )

    return max(_static_rows(analysis), key=merit, default=None)


def wind_row(analysis: Analysis, axis: int) -> int | None:
    """The combination with wind that pushes hardest along X or Y; a characteristic one if there is any."""
    schedule = analysis.schedule
    totals = case_totals(analysis.loads)[:, axis]
    winds = np.array([one.case.action == "wind" for one in schedule.cases.values()])
    pushes = np.abs(schedule.factors @ (totals * winds)).round(3)
    rows = [row for row in _static_rows(analysis) if pushes[row] > 1]
    return max(
        rows, key=lambda row: (schedule.analysed[row].limit_state == "characteristic", pushes[row]), default=None
    )


def _static_rows(analysis: Analysis) -> list[int]:
    """Without the auxiliary combinations, which the report does not list."""
    return [row for row, one in enumerate(analysis.schedule.combinations) if not (one.earthquake or one.variant_of)]
