"""Critical load factors, from which the default buckling lengths and the limits of first-order theory follow.

The length of a straight piece is a safe buckling length only if its ends stay put. Whether they do shows in the factor
at which the joints move while every piece stays straight.
"""

from dataclasses import field, replace
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.positions.frame.analysis import Analysis
from kingpost.positions.frame.braces import stiffness_share
from kingpost.positions.frame.chains import largest_in_piece
from kingpost.positions.frame.pieces import Pieces
from kingpost.records import record

# Bowing lowers the factor of a swaying frame by less than this: 12/π² for a cantilever. A factor further below that of
# the joints belongs to one piece between held joints, which its own length covers.
_MOST_LOST_TO_BOWING = 1.5


@record
class CriticalFactors:
    """By combination: infinite where nothing buckles, NaN where the frame has no stiffness to start from."""

    analysis: Analysis
    model: fem.Model
    pieces: Pieces
    rows: Ints
    compression: Floats  # the largest in each member, by combination
    _solved: dict[tuple[bytes, int], float] = field(default_factory=dict)  # by the members' roles and the combination

    def of_members(self, wanted: Bools) -> Floats:
        """By combination and member, at least where `wanted`."""
        pin_ended = self.pieces.pin_ended
        factors = np.full(self.compression.shape, np.inf)
        needed = np.flatnonzero(wanted.any(axis=1))
        factors[needed] = self._lowest(needed, np.zeros_like(pin_ended), np.ones_like(pin_ended))[:, None]
        # The bowing of a pin-ended piece concerns nobody else, so those stay straight here too.
        needed = np.flatnonzero((wanted & ~pin_ended).any(axis=1))
        continuous = np.ix_(needed, np.flatnonzero(~pin_ended))
        bowed = self._lowest(needed, ~pin_ended, pin_ended)[:, None]
        factors[continuous] = np.maximum(bowed, factors[continuous] / _MOST_LOST_TO_BOWING)
        return factors

    def of_joints(self) -> Floats:
        """By combination: the factor at which the joints move while every piece stays straight."""
        straight = np.ones_like(self.pieces.pin_ended)
        return self._lowest(np.arange(len(self.rows)), ~straight, straight)

    def joints_hold(self, least: Floats, loaded: Bools) -> bool:
        """Whether the compression in the `loaded` pieces leaves every combination its `least` factor."""
        if not least.any():
            return True
        # One run on the envelope settles it for most frames.
        envelope = (self.compression * least[:, None]).max(axis=0, keepdims=True)
        if self._solve(envelope, self._share.min(axis=0, keepdims=True), np.zeros_like(loaded), loaded)[0] >= 1:
            return True
        asked = np.flatnonzero(least)
        return bool((self._lowest(asked, np.zeros_like(loaded), loaded) >= least[asked]).all())

    @cached_property
    def _share(self) -> Floats:
        return stiffness_share(self.analysis.structure, self.analysis.solution.active[self.rows])

    def _lowest(self, chosen: Ints, bowing: Bools, straight: Bools) -> Floats:
        roles = bowing.tobytes() + straight.tobytes()
        new = [row for row in chosen.tolist() if (roles, row) not in self._solved]
        factors = self._solve(self.compression[new], self._share[new], bowing, straight)
        self._solved.update(zip(((roles, row) for row in new), factors.tolist(), strict=True))
        return np.array([self._solved[roles, row] for row in chosen.tolist()])

    def _solve(self, compression: Floats, share: Floats, bowing: Bools, straight: Bools) -> Floats:
        structure, chains, (before, after) = self.analysis.structure, self.pieces.chains, self.pieces.ends
        if not compression[:, bowing | straight].any():
            return np.full(len(compression), np.inf)
        # The code's slenderness leaves out shear deformation, so a pinned column must come out at its own length.
        rigid = np.full(len(structure.members), np.inf)
        model = replace(self.model, members=replace(self.model.members, Ay=rigid, Az=rigid))
        leading = np.flatnonzero(straight & (before == chains.slot))
        strings = chains.slot_node[np.stack([before[leading], after[leading]], axis=1)]
        in_strings = largest_in_piece(compression, before)[:, leading]
        try:
            return fem.critical_factors(
                model, compression, share, bowing, strings, in_strings, plane_normal=structure.normal
            )
        except fem.MechanismError:
            return np.full(len(compression), np.nan)
