"""Finds the members whose compression lasts, so that the code lets them creep before they buckle."""

import numpy as np

from kingpost import fem
from kingpost.codes.en1990 import lasting_design_part
from kingpost.fem.model import Floats, Ints
from kingpost.positions.frame.batches import largest_compression
from kingpost.positions.schedule import Schedule


def lasting_shares(model: fem.Model, loads: fem.Loads, schedule: Schedule, rows: Ints, compression: Floats) -> Floats:
    """By row and member: the share of the compression that permanent and quasi-permanent loads cause."""
    parts = [lasting_design_part(schedule.analysed[row], schedule.cases) for row in rows]
    factors = np.array([[part.get(case, 0.0) for case in schedule.cases] for part in parts])
    distinct, of_row = np.unique(factors, axis=0, return_inverse=True)
    try:
        lasting = largest_compression(fem.solve(model, loads, distinct).stations(1))[of_row.ravel()]
    except (fem.MechanismError, fem.ConvergenceError):
        return np.full(compression.shape, np.nextafter(1, 2))  # unknown, so every member creeps
    return np.divide(lasting, compression, out=np.zeros_like(compression), where=compression > 0)
