"""The design forces on the fixings of sheeting, which are not verified."""

from collections.abc import Iterator

import numpy as np

from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.station_forces import without_noise
from kingpost.project.sheeting.model import WIDTH
from kingpost.records import record

LEAST_FORCE = 0.005  # N/mm; less is printed as zero


@record
class Fixing:
    """Per length of support, each with its combination."""

    support: str
    tension: tuple[float, str]
    shear: tuple[float, str]  # along the slope


def fixings(analysis: Analysis) -> Iterator[Fixing]:
    structure, rows = analysis.structure, analysis.schedule.rows("ultimate")
    reactions = without_noise(analysis.solution.reactions[rows])[..., :3] / WIDTH

    def greatest(values: np.ndarray) -> tuple[float, str]:
        row = int(values.round(9).argmax())
        return max(float(values[row]), 0.0), analysis.schedule.analysed[rows[row]].id

    for support in structure.frame.supports if len(rows) else ():
        node = structure.node_index[support]
        axes = structure.axes[(structure.ends == node).any(axis=1)].sum(axis=0)
        along, _, normal = (axes / np.linalg.norm(axes, axis=1, keepdims=True)) @ reactions[:, node].T
        yield Fixing(support, greatest(-normal), greatest(np.abs(along)))
