"""The peak response to the earthquake: modes combined by CQC, with accidental torsion."""

from collections.abc import Callable, Sequence
from dataclasses import field
from functools import cached_property

import numpy as np

from kingpost import fem
from kingpost.codes.materials import GRAVITY
from kingpost.codes.spectra import SeismicAction, Spectrum
from kingpost.fem.modal import cqc
from kingpost.fem.model import Bools, Floats
from kingpost.positions.frame.braces import crossing_pairs
from kingpost.positions.frame.refusals import worded
from kingpost.positions.frame.structure import Structure
from kingpost.positions.frame.vibration import Vibration, vibrate
from kingpost.positions.schedule import Schedule
from kingpost.project.model import Project
from kingpost.records import record

Quantity = Callable[[fem.Solution], Floats]  # picks a result, with one row per combination of the solution


@record
class LinearModel:
    """The frame with one choice of the braces that work."""

    structure: Structure
    vibration: Vibration
    damping: float
    eccentricity: float  # over the size of the building
    _known: dict[Spectrum, tuple[Floats, float, Floats]] = field(default_factory=dict)

    def peaks(self, quantity: Quantity, horizontal: Spectrum, vertical: Spectrum | None) -> Floats:
        """The size of a result under the earthquake along X, Y and Z."""
        values, frequencies = quantity(self._solution), self.vibration.modes.frequencies
        modal, torsion, missed = np.split(values, [len(frequencies), len(frequencies) + 2])
        peaks = np.zeros((3, *values.shape[1:]))
        for axis, spectrum in enumerate((horizontal, horizontal, vertical)):
            if spectrum is None or axis == self.structure.normal:
                continue
            accelerations, of_missed_mass, base_shear = self._under(spectrum)
            scaled = np.einsum("k,k...->k...", self.vibration.modes.participation[:, axis] * accelerations, modal)
            peaks[axis] = np.hypot(cqc(scaled, frequencies, self.damping), of_missed_mass * missed[axis])
            if axis < 2:
                peaks[axis] += np.abs(torsion[axis]) * base_shear[axis] * self.eccentricities[axis]
        return peaks

    def base_shear(self, spectrum: Spectrum) -> Floats:
        modes = self.vibration.modes
        masses = modes.participation[:, :2] ** 2
        modal = cqc(masses * self._accelerations(spectrum)[:, None], modes.frequencies, self.damping)
        return np.asarray(
            np.hypot(modal, (modes.movable_mass[:2] - masses.sum(axis=0)) * self._of_missed_mass(spectrum))
        )

    @cached_property
    def eccentricities(self) -> Floats:
        """For the earthquake along X and Y; none for a plane frame, which knows nothing of the building's plan."""
        return np.asarray(self.eccentricity * np.ptp(self.structure.coordinates, axis=0)[[1, 0]])

    def _under(self, spectrum: Spectrum) -> tuple[Floats, float, Floats]:
        if spectrum not in self._known:
            self._known[spectrum] = (
                self._accelerations(spectrum),
                self._of_missed_mass(spectrum),
                self.base_shear(spectrum),
            )
        return self._known[spectrum]

    def _of_missed_mass(self, spectrum: Spectrum) -> float:
        """Its acceleration: whatever modes it has, their periods are shorter than any found."""
        return float(GRAVITY * spectrum(np.linspace(0, self.vibration.periods.min(), 201)).max())

    def _accelerations(self, spectrum: Spectrum) -> Floats:
        return np.asarray(GRAVITY * spectrum(self.vibration.periods))

    @cached_property
    def _solution(self) -> fem.Solution:
        """Under each mode's inertia, a unit torque for X and for Y, and the missed mass along each axis."""
        modes, inertia = self.vibration.modes, self.vibration.inertia
        torques = np.zeros((2, *inertia.shape[1:]))
        height = modes.positions[:, 2] - modes.positions[:, 2].min()
        # Shifting the mass adds forces that grow across the plan; up the building they follow the first mode.
        weights = modes.masses * (height if (modes.masses * height).any() else 1)
        for axis in (0, 1):
            across = modes.positions[:, 1 - axis] - np.average(modes.positions[:, 1 - axis], weights=weights)
            if np.abs(across[weights > 0]).max() > 1 and axis != self.structure.normal:
                torques[axis, :, axis] = weights * across / (weights * across**2).sum()
        whole = np.einsum("p,ai->api", modes.masses, np.diag(~self.structure.out_of_plane[:3]))
        missed = whole - np.einsum("ka,kpi->api", modes.participation, inertia)
        with worded(self.structure):
            return modes.static(np.concatenate([inertia, torques, missed]))


@record
class Response:
    """A linear run cannot let a brace go slack. So the frame is run with all braces, as when they are prestressed, and
    with either brace of each crossing pair alone; every result is the largest of these runs.
    """

    action: SeismicAction
    models: Sequence[LinearModel]

    def peak(self, quantity: Quantity, shares: Floats, spectrum: Spectrum | None = None) -> Floats:
        """For each row of `shares` along X, Y and Z. Another `spectrum` than the design one acts horizontally only."""
        spectra = (spectrum, None) if spectrum else (self.action.design, self.action.vertical)
        by_model = [np.einsum("ca,a...->c...", shares, model.peaks(quantity, *spectra)) for model in self.models]
        return np.asarray(np.max(by_model, axis=0))

    @cached_property
    def displacement_factor(self) -> float:
        """The largest among the main modes along X and Y."""
        vibrations = [model.vibration for model in self.models]
        axes = [axis for axis in (0, 1) if axis != self.models[0].structure.normal]
        return max(
            self.action.displacement_factor(one.periods[one.mass_shares[:, axis].argmax()])
            for one in vibrations
            for axis in axes
        )


def respond(project: Project, structure: Structure, schedule: Schedule, loads: fem.Loads) -> Response:
    assert project.earthquake is not None and schedule.seismic_action is not None
    code, damping = project.profile, project.earthquake.damping

    def linear(acting: Bools | None) -> LinearModel:
        vibration = vibrate(structure, schedule, loads, acting, code["seismic.least_mass"])
        return LinearModel(structure, vibration, damping, code["seismic.eccentricity"])

    whole = linear(None)
    return Response(schedule.seismic_action, [whole, *map(linear, _single_diagonals(whole))])


def _single_diagonals(whole: LinearModel) -> list[Bools]:
    """The braces that a push towards +X and +Y stretches, and then the others, so that the struts get their share."""
    structure, modes = whole.structure, whole.vibration.modes
    pairs = crossing_pairs(structure)
    if not len(pairs):
        return []
    push = np.outer(modes.masses, np.array([1, 1, 0]) * ~structure.out_of_plane[:3])
    tension = modes.static(push[None]).forces(pairs.ravel(), np.zeros(pairs.size))[0, :, 0].reshape(pairs.shape)
    stretched = np.where((tension[:, 0] >= tension[:, 1])[:, None], pairs, pairs[:, ::-1])
    return [~np.isin(np.arange(len(structure.members)), slack) for slack in stretched.T[::-1]]
