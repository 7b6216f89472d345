"""What the response spectra of both codes have in common."""

from collections.abc import Callable, Mapping

from numpy.typing import ArrayLike

from kingpost.calc.terms import Constant, Quantity, Step, Term, Values, branches, maximum, sqrt, step
from kingpost.calc.units import SECOND
from kingpost.codes.profile import Profile
from kingpost.records import record

LOWEST_DESIGN_SHARE = 0.2  # of a_g
VERTICAL_PERIODS = tuple(Constant(period, SECOND) for period in (0.05, 0.15, 1.0))
VERTICAL_Q = 1.5  # at most
LOW_DISSIPATION_Q = 1.5  # above it, timber needs ductile joints and capacity design


@record
class Spectrum:
    formula: Callable[[Term], Step]
    parameters: tuple[Quantity | Step, ...]

    def at(self, period: ArrayLike) -> Step:
        """The acceleration, in units of g."""
        return self.formula(Quantity("T", period, SECOND, "analysis"))

    def __call__(self, period: ArrayLike) -> Values:
        return self.at(period).value


@record
class SeismicAction:
    elastic: Mapping[str, Spectrum]  # by limit state
    design: Spectrum
    vertical: Spectrum | None  # only where the code asks for it
    damage: Spectrum  # for the drift
    damage_name: str
    drift_utilisation: Callable[[Term, Term], Step]  # from the drift under `damage`, and the height
    displacement_factor: Callable[[float], float]  # from the period: real displacements over those of `design`


def damping_factor(damping: float, code: Profile) -> Step:
    in_percent = Quantity("ξ", 100 * damping, source="stated")
    return step("η_ξ", maximum(sqrt(10 / (5 + in_percent)), 0.55), code.clauses["spectrum"])


def four_branches(T: Term, rising: Term, plateau: Term, T_B: Term, T_C: Term, T_D: Term) -> Term:
    return branches(
        (T <= T_B, rising),
        (T <= T_C, plateau),
        (T <= T_D, plateau * T_C / T),
        otherwise=plateau * T_C * T_D / T**2,
    )


def drift_limit(stated: float | None, code: Profile) -> Quantity:
    return (
        code.quantity("δ_lim", "seismic.drift_limit", "drift")
        if stated is None
        else Quantity("δ_lim", stated, source="stated")
    )
