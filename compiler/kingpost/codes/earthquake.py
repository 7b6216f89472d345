"""What a project states about its earthquake."""

from collections.abc import Mapping
from typing import Literal

from kingpost.records import record

Ground = Literal["A", "B", "C", "D", "E"]
UseClass = Literal["I", "II", "III", "IV"]
SeismicState = Literal["SLO", "SLD", "SLV", "SLC"]


def drift_state(use_class: UseClass) -> SeismicState:
    """The limit state at which NTC 2018 verifies the drift."""
    return "SLD" if use_class in ("I", "II") else "SLO"


@record
class Hazard:
    """On rock, for one limit state."""

    a_g: float  # in units of g
    F_0: float
    T_C_star: float


@record
class Earthquake:
    ground: Ground
    use_class: UseClass
    q: float
    damping: float  # as a fraction of the critical
    drift_limit: float | None  # over the height; None takes the code's


@record
class ItalianEarthquake(Earthquake):
    nominal_life: float  # years
    topography: Literal["T1", "T2", "T3", "T4"]
    hazards: Mapping[SeismicState, Hazard]  # SLV and the `drift_state` at least


@record
class EuropeanEarthquake(Earthquake):
    a_gR: float  # in units of g
    spectrum_type: Literal[1, 2]
