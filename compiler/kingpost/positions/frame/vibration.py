"""A frame's natural modes."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.fem.modal import Modes, ever_more_modes
from kingpost.fem.model import Bools, Floats
from kingpost.positions.frame.masses import make_masses, mass_factors
from kingpost.positions.frame.refusals import worded
from kingpost.positions.frame.structure import Structure
from kingpost.positions.schedule import Schedule
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.records import record

_COUNTS = (6, 12, 24, 48, 96, 192, 200)  # of modes, tried in turn


@record
class Vibration:
    mass_factors: Mapping[str, float]
    modes: Modes

    @property
    def periods(self) -> Floats:
        return 1 / self.modes.frequencies

    @cached_property
    def mass_shares(self) -> Floats:
        """(modes, 3): the effective masses over the whole mass."""
        return np.asarray(self.modes.participation**2 / self.modes.total_mass)

    @cached_property
    def reached(self) -> Floats:
        """Along each axis, the share of the mass that can move which these modes hold."""
        movable = self.modes.movable_mass
        held = (self.modes.participation**2).sum(axis=0)
        return np.asarray(np.divide(held, movable, out=np.ones(3), where=movable > 0))

    @cached_property
    def inertia(self) -> Floats:
        """(modes, mass points, 3): the forces of each mode under a unit modal acceleration."""
        return np.asarray(self.modes.shapes * self.modes.masses[:, None])


def vibrate(
    structure: Structure, schedule: Schedule, loads: fem.Loads, acting: Bools | None = None, least_mass: float = 0
) -> Vibration:
    """The stated number of modes, or as many as hold `least_mass` of the mass along X and Y."""
    factors, modal = mass_factors(structure, schedule, loads), structure.frame.modal
    masses, stated = make_masses(structure, schedule, loads, factors), modal and modal.modes
    counts = [stated] if stated else _COUNTS
    search = ever_more_modes(structure.model, masses, counts, acting=acting, plane_normal=structure.normal)
    for count in counts:
        with worded(structure):
            modes = next(search)
        if not len(modes.frequencies):
            message = f"no mass of frame '{structure.frame.id}' can move: it all stands on supports"
            raise ProjectError([Diagnostic(modal.location if modal else structure.frame.location, message)])
        found = Vibration(factors, modes)
        if len(modes.frequencies) < count or found.reached[:2].min() > least_mass:
            break
    return found
