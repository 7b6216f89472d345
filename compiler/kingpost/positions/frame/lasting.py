"""Finds the members whose compression lasts, so that the code lets them creep before they buckle."""

from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.calc.terms import Quantity, Term, either, step
from kingpost.calc.units import KN
from kingpost.codes.en1990 import lasting_design_part
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.batches import largest_compression
from kingpost.positions.frame.chains import largest_in_piece
from kingpost.positions.schedule import Schedule
from kingpost.records import record


def lasting_compression(model: fem.Model, loads: fem.Loads, schedule: Schedule, rows: Ints) -> Floats | None:
    """By row and member, under the permanent and quasi-permanent loads alone; None if those have no solution."""
    parts = [lasting_design_part(schedule.analysed[row], schedule.cases) for row in rows]
    factors = np.array([[part.get(case, 0.0) for case in schedule.cases] for part in parts])
    distinct, of_row = np.unique(factors, axis=0, return_inverse=True)
    try:
        return np.asarray(largest_compression(fem.solve(model, loads, distinct).stations(1))[of_row.ravel()])
    except (fem.MechanismError, fem.ConvergenceError):
        return None


@record
class LastingShares:
    """The share of the compression that lasts, by row and member."""

    lasting: Floats | None
    compression: Floats
    counted: Bools  # by member
    piece: Ints  # the members of one buckle together, so its largest share counts for all

    @cached_property
    def largest(self) -> Floats:
        return largest_in_piece(self._own, self.piece)

    @cached_property
    def decisive(self) -> Ints:
        """The member that has the largest share: the member itself, where it is among equals."""
        index, has_it = np.arange(len(self.piece)), self._own == self.largest
        return np.where(has_it, index, largest_in_piece(has_it * index.astype(float), self.piece)).astype(np.intp)

    def term(self, member: Ints) -> Term:
        plain = Quantity("r_qp", self.largest.take(member, axis=1), source="analysis")
        if self.lasting is None:
            return plain
        lasting, whole = (
            Quantity(symbol, np.take_along_axis(forces, self.decisive.take(member, axis=1), axis=1), KN, "analysis")
            for symbol, forces in (("N_c,qp", self.lasting), ("N_c,tot", self.compression))
        )
        return either(whole.value > 0, step("r_qp", lasting / whole), plain)

    @cached_property
    def _own(self) -> Floats:
        if self.lasting is None:  # unknown, so every member creeps
            return np.asarray(np.full(self.compression.shape, np.nextafter(1, 2)) * self.counted)
        compressed = self.counted & (self.compression > 0)
        return np.divide(self.lasting, self.compression, out=np.zeros_like(self.compression), where=compressed)
