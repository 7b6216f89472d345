"""What every figure is given: the geometry of a structure."""

from functools import cached_property

import numpy as np

from kingpost.records import record
from kingpost.report.figures.geometry import Bools, Floats, Ints, length


@record
class Sketch:
    """A structure, or the part of one that is to be shown."""

    coordinates: Floats  # (nodes, 3), Z up; nodes that no member or panel uses are ignored
    members: Ints  # (members, 2)
    axes: Floats  # (members, 3, 3), rows local x, y, z
    ties: Bools  # (members,) tension-only
    hinges: Bools  # (members, 2)
    held: Bools  # (nodes, 6) ux to rz
    sprung: Bools  # (nodes, 6)
    panels: Ints  # (panels, 4); the last is -1 for a triangle
    support_axes: Floats | None = None  # (nodes, 3, 3), rows the x, y, z that `held` and `sprung` refer to
    semi_rigid: Bools | None = None  # (members, 2); drawn in place of a hinge at the same end
    bedded: Bools | None = None  # (members, 2) along local y and z

    @cached_property
    def node_axes(self) -> Floats:
        """The axes of the supports, global unless they are given."""
        return np.tile(np.eye(3), (len(self.coordinates), 1, 1)) if self.support_axes is None else self.support_axes

    @cached_property
    def shown(self) -> Ints:
        """The nodes in use."""
        return np.unique(np.concatenate([self.members.ravel(), self.panels[self.panels >= 0]])).astype(np.intp)

    @cached_property
    def points(self) -> Floats:
        return self.coordinates[self.shown] if len(self.shown) else np.zeros((1, 3))

    @cached_property
    def size(self) -> float:
        """The diagonal of the bounding box."""
        return float(np.linalg.norm(np.ptp(self.points, axis=0))) or 1.0

    @cached_property
    def passed(self) -> Bools:
        """The nodes that only divide a straight bar."""
        leaving = np.zeros_like(self.coordinates, dtype=float)
        np.add.at(leaving, self.members, self.axes[:, None, 0] * np.array([[1], [-1]]))
        straight = (np.bincount(self.members.ravel(), minlength=len(leaving)) == 2) & (length(leaving) < 0.02)
        straight[self.members[self.hinges]] = False
        # Restraints that every node has only keep a frame in its plane.
        restrained = self.held | self.sprung
        return np.asarray(straight & ~(restrained & ~restrained[self.shown].all(axis=0)).any(axis=1))

    @cached_property
    def bars(self) -> Ints:
        """For each member, the first of those that make up one straight bar with it."""
        bars = np.arange(len(self.members))
        for node in np.flatnonzero(self.passed):
            one, other = np.sort(bars[(self.members == node).any(axis=1)])
            bars[bars == other] = one
        return bars

    def stations(self, member: Ints, x: Floats) -> Floats:
        """The points at the distances x from the starts of these members."""
        return np.asarray(self.coordinates[self.members[member, 0]] + x[:, None] * self.axes[member, 0])
