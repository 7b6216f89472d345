"""The usual magnitudes of quantities. docs/model-checks.md lists them with their reasons; a test compares the two."""

from collections.abc import Mapping
from functools import cached_property

from kingpost.project.quantities import Measure
from kingpost.project.units import free_unit
from kingpost.records import record


@record
class Usual:
    """Zero lies outside no range, since it is the same in every unit."""

    least: float
    most: float
    unit: str
    is_load: bool = False  # then it is too small only if all that is stated with it is

    @cached_property
    def factor(self) -> float:
        known = free_unit(self.unit)
        return float(known[1]) if known else 1.0  # a (years) and g are their own internal units


# By the unit in which a key is usually typed, so that a new key has a range from the start.
OF_SIZES: Mapping[str, Usual] = {
    "mm": Usual(1, 5000, "mm"),
    "m": Usual(0.05, 200, "m"),
    "cm2": Usual(0.05, 100_000, "cm²"),
    "cm4": Usual(0.001, 1e9, "cm⁴"),
    "kN": Usual(0.1, 2000, "kN"),
    "kNm": Usual(0.2, 5000, "Nm"),
    "kN/m": Usual(1, 1e10, "kN/m"),
    "kNm/rad": Usual(0.1, 1e10, "kNm/rad"),
    "kN/m2": Usual(10, 1e8, "kN/m²"),
    "kNm/m": Usual(0.05, 150, "kNm/m"),
    "cm4/m": Usual(0.1, 3000, "cm⁴/m"),
    "kg/m3": Usual(8, 25_000, "kg/m³"),
    "g": Usual(0.005, 1, "g"),
    "years": Usual(2, 1000, "a"),
}
OF_SIGNED: Mapping[str, Usual] = {
    "mm": Usual(0, 2000, "mm"),
    "deg": Usual(0, 360, "°"),
    "K": Usual(0, 150, "K"),
    "kN": Usual(0.02, 20_000, "kN", is_load=True),
    "kNm": Usual(0.02, 20_000, "kNm", is_load=True),
    "kN/m": Usual(0.02, 500, "kN/m", is_load=True),
    "kN/m2": Usual(0.02, 100, "kN/m²", is_load=True),
}
# Keys that are known more closely, by the same units.
OF_KEYS: Mapping[str, Mapping[str, Usual]] = {
    "mm": {
        "size diameter": Usual(4, 4000, "mm"),
        "thickness": Usual(0.05, 1000, "mm"),
        "t_nom": Usual(0.3, 5, "mm"),
        "coating": Usual(0, 0.5, "mm"),
        "bearing": Usual(5, 2000, "mm"),
        "d core head hole lamella": Usual(1, 200, "mm"),
        "displacement": Usual(0, 200, "mm"),
    },
    "m": {
        "spans span": Usual(0.1, 100, "m"),
        "overhang overhang_start overhang_end verge parapet": Usual(0, 30, "m"),
        "radius inner_radius": Usual(0.5, 2000, "m"),
        "altitude": Usual(0, 4000, "m"),
    },
    "kN": {"Q_k": Usual(0.1, 200, "kN"), "N Vy Vz H V sideways": Usual(0.2, 20_000, "kN", is_load=True)},
    "kN/m": {"V_Rd R_Rd_end R_Rd_inner": Usual(0.5, 500, "kN/m")},
    "kN/m2": {"weight": Usual(0, 50, "kN/m²"), "q_k partitions": Usual(0.05, 50, "kN/m²")},
    "kg/m3": {"density": OF_SIZES["kg/m3"]},
    "MPa": {
        "E": Usual(50, 1e6, "MPa"),
        "G": Usual(5, 400_000, "MPa"),
        "f_u": Usual(200, 2000, "MPa"),
        "f_axk f_headk": Usual(1, 50, "MPa"),
    },
}
# Lengths that have a validator of their own, and so no measure to go by.
_OF_EDGES = dict.fromkeys(("top", "bottom"), OF_SIZES["m"])


def usual_range(key: str, measure: Measure | None) -> Usual | None:
    if measure is None:
        return _OF_EDGES.get(key)
    unit = measure.dimension.usual_unit
    own = next((usual for keys, usual in OF_KEYS.get(unit, {}).items() if key in keys.split()), None)
    return own or (OF_SIZES if measure.sign == "positive" else OF_SIGNED).get(unit)
