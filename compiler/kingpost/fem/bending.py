"""Deflections that act back on the forces, through bedding or through the axial force."""

import numpy as np

from kingpost.fem.axes import to_global
from kingpost.fem.bars import MOMENTS, MY, MZ, SHEARS, VY, VZ, Bars
from kingpost.fem.model import Floats, Ints
from kingpost.fem.polynomials import antiderivative, evaluate, padded
from kingpost.fem.segments import Segments
from kingpost.records import record


@record
class Bending:
    """Polynomials (powers, PLANES, c, segments) on some of the segments; in second order, on all."""

    segments: Ints
    deflection: Floats  # along local y and z
    sway_shear: Floats | None = (
        None  # N times the slope: by this much dM/dx exceeds the shear along the undeformed axes
    )

    def of(self, chosen: Ints) -> "Bending":
        sway_shear = None if self.sway_shear is None else self.sway_shear[:, :, chosen]
        return Bending(self.segments, self.deflection[:, :, chosen], sway_shear)

    def on(self, kept: Ints) -> "Bending":
        """On the `kept` segments alone, which are in rising order and numbered anew."""
        own = np.flatnonzero(np.isin(self.segments, kept))
        sway_shear = None if self.sway_shear is None else self.sway_shear.take(own, axis=-1)
        return Bending(np.searchsorted(kept, self.segments[own]), self.deflection.take(own, axis=-1), sway_shear)

    def put_into(self, shape: Floats) -> Floats:
        """Displacement polynomials (powers, local axes, c, all segments) with these deflections in place of theirs."""
        shape = padded(shape, len(self.deflection))
        shape[:, VY : VZ + 1, :, self.segments] = self.deflection
        return shape

    def added_to(self, forces: Floats, bars: Bars, segments: Segments) -> Floats:
        """The full force polynomials, from those of plain statics. Integration keeps them in exact equilibrium."""
        shear = np.zeros((len(self.deflection) + 1, 2, *forces.shape[2:]))
        if len(bars.bedded):
            shear[:-1, ..., self.segments] = self._pressure(bars, segments)
            shear = segments.integrate(shear[:-1])
        if self.sway_shear is not None:
            shear[..., self.segments] += self.sway_shear
        forces = padded(forces, len(shear) + 1)
        forces[:-1, SHEARS] += shear
        forces[:, MOMENTS] += segments.integrate(shear)
        return forces

    def bedding_resultants(self, bars: Bars, segments: Segments) -> Floats:
        """Global force and moment (c, members, 6) of the bedding, about each member's start."""
        local = np.zeros((len(bars.lengths), self.deflection.shape[2], 6))
        if len(bars.bedded):
            once = antiderivative(self._pressure(bars, segments))
            lengths = segments.lengths[self.segments]
            force = evaluate(once, lengths)
            moment = force * segments.end[self.segments] - evaluate(antiderivative(once), lengths)
            for component, values in ((VY, force[0]), (VZ, force[1]), (MY, -moment[1]), (MZ, moment[0])):
                np.add.at(local[..., component], segments.member[self.segments], values.T)
        return to_global(bars.axes, local).transpose(1, 0, 2)

    def _pressure(self, bars: Bars, segments: Segments) -> Floats:
        return -self.deflection * bars.bedding[segments.member[self.segments]].T[:, None]
