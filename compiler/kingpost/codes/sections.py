"""Cross-sections and their properties, in mm."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kingpost.records import record

Shape = Literal["rectangle", "round", "general"]


@record
class Section:
    name: str
    shape: Shape
    A: float
    Iy: float
    Iz: float
    J: float
    Ay: float  # shear areas
    Az: float
    b: float  # both are the diameter of a round section, and 0 for a general one
    h: float
    A_net: float | None = None  # at a thread or hole

    def value(self, name: str) -> float:
        """A property by name; NaN where the section has none, as a general one has no moduli."""
        if self.shape == "general" and name in ("Wy", "Wz", "Wt"):
            return math.nan
        value: float | None = getattr(self, name)
        return math.nan if value is None else value

    @property
    def stated_name(self) -> str:
        """Its own, or that of the section whose depth it varies."""
        return self.name.partition("/")[0]

    @property
    def listed_name(self) -> str:
        """The same for all depths of a section that varies."""
        return self.name if self.name == self.stated_name else f"{self.stated_name}/…"

    @property
    def Wy(self) -> float:
        return 2 * self.Iy / self.h

    @property
    def Wz(self) -> float:
        return 2 * self.Iz / self.b

    @property
    def Wt(self) -> float:
        """Torque over the largest shear stress it causes."""
        if self.shape == "round":
            return 2 * self.J / self.b
        return float(rectangle_torsion_modulus(self.b, self.h))

    @property
    def iy(self) -> float:
        return math.sqrt(self.Iy / self.A)

    @property
    def iz(self) -> float:
        return math.sqrt(self.Iz / self.A)


def rectangle_torsion_constant(b: ArrayLike, h: ArrayLike) -> NDArray[np.float64]:
    thin, thick = np.minimum(b, h), np.maximum(b, h)
    ratio = thin / thick
    # Roark's closed form for Saint-Venant's series.
    return np.asarray(thick * thin**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12)))


def rectangle_torsion_modulus(b: ArrayLike, h: ArrayLike) -> NDArray[np.float64]:
    thin, thick = np.minimum(b, h), np.maximum(b, h)
    r = thin / thick
    # Roark's polynomial for Saint-Venant's series.
    return np.asarray(thick * thin**2 / (3 * (1 + 0.6095 * r + 0.8865 * r**2 - 1.8023 * r**3 + 0.91 * r**4)))


def rectangle(name: str, b: float, h: float, A_net: float | None = None) -> Section:
    A, J = b * h, float(rectangle_torsion_constant(b, h))
    return Section(name, "rectangle", A, b * h**3 / 12, h * b**3 / 12, J, A / 1.2, A / 1.2, b, h, A_net)


def at_depth(section: Section, h: float) -> Section:
    """A rectangle with another depth. No name that a user gives holds a slash."""
    return rectangle(f"{section.name}/{h:.0f}", section.b, h, section.A_net)


def round_bar(name: str, d: float, A_net: float | None = None) -> Section:
    A = math.pi * d**2 / 4
    inertia = math.pi * d**4 / 64
    return Section(name, "round", A, inertia, inertia, 2 * inertia, 0.9 * A, 0.9 * A, d, d, A_net)


def general(
    name: str,
    A: float,
    Iy: float,
    Iz: float,
    J: float,
    Ay: float | None = None,
    Az: float | None = None,
    A_net: float | None = None,
) -> Section:
    """A section known by its properties. Without shear areas it takes those of a rectangle."""
    return Section(name, "general", A, Iy, Iz, J, Ay or A / 1.2, Az or A / 1.2, 0.0, 0.0, A_net)
