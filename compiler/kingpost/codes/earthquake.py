"""What a project states about its earthquake."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Ground = Literal["A", "B", "C", "D", "E"]
UseClass = Literal["I", "II", "III", "IV"]
SeismicState = Literal["SLO", "SLD", "SLV", "SLC"]


@dataclass(frozen=True)
class Hazard:
    """On rock, for one limit state."""

    a_g: float  # in units of g
    F_0: float
    T_C_star: float


@dataclass(frozen=True)
class Earthquake:
    ground: Ground
    use_class: UseClass
    q: float
    damping: float  # as a fraction of the critical
    drift_limit: float | None  # over the height; None takes the code's


@dataclass(frozen=True)
class ItalianEarthquake(Earthquake):
    nominal_life: float  # years
    topography: Literal["T1", "T2", "T3", "T4"]
    hazards: Mapping[SeismicState, Hazard]  # SLV, and SLD for use classes I and II or else SLO, at least


@dataclass(frozen=True)
class EuropeanEarthquake(Earthquake):
    a_gR: float  # in units of g
    spectrum_type: Literal[1, 2]
