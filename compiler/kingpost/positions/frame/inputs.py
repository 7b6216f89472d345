"""The sections and forces of a batch of members, as the quantities that clauses take."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity
from kingpost.calc.units import CM2, CM3, CM4, KN, KNM, MM
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.batches import Batch, batches, per_member
from kingpost.positions.frame.chains import largest_in_piece
from kingpost.positions.frame.lengths import BucklingLengths
from kingpost.positions.frame.shapes import Shapes
from kingpost.records import record

_SECTION = {
    "b": ("b", MM),
    "h": ("h", MM),
    "A": ("A", CM2),
    "W_y": ("Wy", CM3),
    "W_z": ("Wz", CM3),
    "W_tor": ("Wt", CM3),
    "I_y": ("Iy", CM4),
    "I_z": ("Iz", CM4),
    "I_tor": ("J", CM4),
    "i_y": ("iy", MM),
    "i_z": ("iz", MM),
}
_FORCES = ("N_d", "V_y,d", "V_z,d", "T_d", "M_y,d", "M_z,d")


@record
class MemberInputs:
    lengths: BucklingLengths

    def batches(self) -> Iterator[Batch]:
        """Of members whose formulas read alike."""
        analysis, stations = self.lengths.analysis, self.lengths.stations

        def alike(index: int) -> tuple[object, ...]:
            member, k_sys = analysis.structure.members[index], analysis.structure.rules[index].k_sys
            shape = member.section.shape, member.section.b > member.section.h, self.shapes.in_shaped_chain[index]
            return member.material.name, shape, member.kind == "tension_only", self.biaxial[index], k_sys

        return batches(analysis, self.lengths.rows, stations.member, stations.x, self.lengths.chosen, alike)

    @cached_property
    def shapes(self) -> Shapes:
        return Shapes(self.lengths.pieces.chains)

    @cached_property
    def biaxial(self) -> Bools:
        """For each member, whether it is ever sheared along its width or bent about its depth."""
        stations = self.lengths.stations
        largest = np.maximum(stations.forces.max(axis=0), -stations.forces.min(axis=0))[:, [1, 5]].max(axis=1)
        return np.asarray(per_member(np.maximum, largest[None], stations.member)[0] > 0)

    def section(self, symbol: str, member: Ints) -> Quantity:
        """A radius of gyration is the least of the design member."""
        return Quantity(symbol, self._sections[symbol][member], _SECTION[symbol][1], "section")

    def force(self, symbol: str, batch: Batch) -> Quantity:
        column = _FORCES.index(symbol)
        forces = self.lengths.stations.forces[:, :, column].take(batch.stations, axis=1)
        return Quantity(symbol, forces, KN if column < 3 else KNM, "analysis")

    @cached_property
    def _sections(self) -> Mapping[str, Floats]:
        chains = self.lengths.pieces.chains
        values = {symbol: chains.structure.section_values(name) for symbol, (name, _) in _SECTION.items()}
        return values | {symbol: -largest_in_piece(-values[symbol], chains.chain) for symbol in ("i_y", "i_z")}
