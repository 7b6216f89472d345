"""Units for printing. Values are always held in N, mm and s."""

import math

from kingpost.records import record

Dimension = tuple[float, float, float]  # exponents of force, length and time


@record
class Unit:
    label: str
    factor: float  # the size of this unit in N, mm and s
    dimension: Dimension
    base: "Unit | None" = None

    @property
    def coherent(self) -> "Unit":
        """The same kind of unit in N and mm, in which a formula needs no conversion factor."""
        return self.base or self

    def multiple(self, label: str, factor: float) -> "Unit":
        return Unit(label, factor, self.dimension, self)


ONE = Unit("", 1, (0, 0, 0))
PERCENT = ONE.multiple("%", 0.01)

DEGREE = ONE.multiple("°", math.pi / 180)
RADIAN = ONE.multiple("rad", 1)
G = ONE.multiple("g", 1)  # accelerations are held as shares of gravity
YEARS = Unit("a", 1, (0, 0, 0))  # reference and return periods, which never meet seconds in a formula
SECOND = Unit("s", 1, (0, 0, 1))

MM = Unit("mm", 1, (0, 1, 0))
MM2 = Unit("mm²", 1, (0, 2, 0))
MM3 = Unit("mm³", 1, (0, 3, 0))
MM4 = Unit("mm⁴", 1, (0, 4, 0))
M = MM.multiple("m", 1e3)
M2 = MM2.multiple("m²", 1e6)
M3 = MM3.multiple("m³", 1e9)
CM2 = MM2.multiple("cm²", 1e2)
CM3 = MM3.multiple("cm³", 1e3)
CM4 = MM4.multiple("cm⁴", 1e4)

N = Unit("N", 1, (1, 0, 0))
NMM = Unit("Nmm", 1, (1, 1, 0))
MPA = Unit("MPa", 1, (1, -2, 0))
KN = N.multiple("kN", 1e3)
KNM = NMM.multiple("kNm", 1e6)
KN_PER_M2 = MPA.multiple("kN/m²", 1e-3)
N_PER_M2 = MPA.multiple("N/m²", 1e-6)
KN_PER_M3 = Unit("N/mm³", 1, (1, -3, 0)).multiple("kN/m³", 1e-6)
M_PER_S = Unit("mm/s", 1, (0, 1, -1)).multiple("m/s", 1e3)
KG_PER_M3 = Unit("t/mm³", 1, (1, -4, 2)).multiple("kg/m³", 1e-12)

KN_PER_M = Unit("N/mm", 1, (1, -1, 0)).multiple("kN/m", 1)
KNM_PER_M = Unit("Nmm/mm", 1, (1, 0, 0)).multiple("kNm/m", 1e3)
CM4_PER_M = Unit("mm⁴/mm", 1, (0, 3, 0)).multiple("cm⁴/m", 10)
N_PER_MM = KN_PER_M.coherent
KN_PER_MM = N_PER_MM.multiple("kN/mm", 1e3)
KNM_PER_RAD = NMM.multiple("kNm/rad", 1e6)
