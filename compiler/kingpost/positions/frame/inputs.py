"""The sections and forces of a batch of members, as the quantities that clauses take."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from kingpost.calc.terms import Quantity
from kingpost.calc.units import CM2, CM3, CM4, KN, KNM, MM
from kingpost.fem.bars import MZ, VY
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.batches import ForceBatch, force_batches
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

    def batches(self) -> Iterator[ForceBatch]:
        """Of members whose formulas read alike."""
        analysis, stations = self.lengths.analysis, self.lengths.stations

        def alike(index: int) -> tuple[object, ...]:
            member, k_sys = analysis.structure.members[index], analysis.structure.rules[index].k_sys
            shape = member.section.shape, member.section.b > member.section.h, self.shapes.in_shaped_chain[index]
            return member.material.name, shape, member.kind == "tension_only", self.biaxial[index], k_sys

        return force_batches(analysis, self.lengths.rows, stations, self.lengths.chosen, alike)

    @cached_property
    def shapes(self) -> Shapes:
        return Shapes(self.lengths.pieces.chains)

    @cached_property
    def biaxial(self) -> Bools:
        """For each member, whether it is ever sheared along its width or bent about its depth."""
        return self.lengths.stations.ever_act([VY, MZ])

    def section(self, symbol: str, member: Ints) -> Quantity:
        """A radius of gyration is the least of the design member."""
        return Quantity(symbol, self._sections[symbol][member], _SECTION[symbol][1], "section")

    def force(self, symbol: str, batch: ForceBatch) -> Quantity:
        column = _FORCES.index(symbol)
        return Quantity(symbol, batch.forces[column], KN if column < 3 else KNM, "analysis")

    @cached_property
    def _sections(self) -> Mapping[str, Floats]:
        chains = self.lengths.pieces.chains
        values = {symbol: chains.structure.section_values(name) for symbol, (name, _) in _SECTION.items()}
        return values | {symbol: -largest_in_piece(-values[symbol], chains.chain) for symbol in ("i_y", "i_z")}
