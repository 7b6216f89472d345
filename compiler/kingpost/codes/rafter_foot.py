"""Steel rafter feet, types H and B, after the manufacturer's type calculation to DIN 1052:2008.

The rafter's end presses on a steel angle at 45° (face 1), and its level cut on what lies below (face 2).
"""

import math
import tomllib
from collections.abc import Mapping
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Constant, Quantity, Step, Term, cos, either, minimum, sin, sqrt, step
from kingpost.calc.units import DEGREE, KN, MM, MPA, ONE, N, Unit
from kingpost.codes.materials import KG_PER_M3, Material
from kingpost.codes.profile import Profile
from kingpost.records import record

STANDARDS = SOURCE, _ = ("GH 2011", "DIN 1052:2008")
TYPES = ON_TIMBER, ON_CONCRETE = ("H", "B")
SCOPE = "foot"  # of its symbols' meanings

_FACE_ANGLE = Constant(45, DEGREE)
_ROUNDING = 1e-6


@cache
def method_data() -> Mapping[str, Any]:
    return tomllib.loads(files("kingpost.codes").joinpath("data/rafter_foot.toml").read_text("utf-8"))


def clause(section: str) -> Clause:
    return Clause(SOURCE, section)


def given(symbol: str, key: str, section: str, unit: Unit = ONE) -> Quantity:
    data = method_data()
    return Quantity(symbol, data[key], unit, clause(section), key in data["unconfirmed"])


def covers_timber(material: Material) -> bool:
    data = method_data()
    return (
        material.family in ("solid", "glulam")
        and not _beyond(material["f_c0k"], data["timber"]["f_c0k"])
        and not _beyond(material["rho_k"] / KG_PER_M3, data["timber"]["rho_k"])
        and all(material[key] >= data[key] for key in ("f_c90k", "f_vk"))
    )


def outside(
    material: Material, service_class: int, width: ArrayLike, pitch: ArrayLike, bearing: ArrayLike
) -> dict[str, ArrayLike]:
    """The cases that the method does not cover, by reason."""
    data = method_data()
    return {
        "foot_service_class": service_class > 2,
        "foot_timber": not covers_timber(material),
        "foot_width": _beyond(width, data["widths"]),
        "foot_pitch": _beyond(np.degrees(pitch), data["pitches"]),
        "foot_bearing": _beyond(bearing, data["bearings"]),
    }


def _beyond(values: ArrayLike, bounds: list[float]) -> ArrayLike:
    return np.less(values, bounds[0] - _ROUNDING) | np.greater(values, bounds[-1] + _ROUNDING)


def least_depth(pitch: float, bearing: float) -> Quantity:
    """Between the rows and columns of the table, the greater value."""
    data = method_data()
    table, degrees = data["least_depth"], math.degrees(pitch)
    depths = table["depth"][bearing > data["bearings"][0] + _ROUNDING]
    row_step = table["pitch"][1] - table["pitch"][0]
    near = (depth for row, depth in zip(table["pitch"], depths, strict=True) if abs(row - degrees) < row_step - 1e-3)
    return Quantity("h_min", max(near), MM, clause("Tab. 1"), "least_depth" in data["unconfirmed"])


def _tabled_nail(symbol: str, k_mod: Term) -> Term:
    """Between two classes of duration it is interpolated like k_mod, and below the table it falls to zero."""
    source, (factors, forces) = clause("Tab. 3"), (np.array(method_data()["nail"][key]) for key in ("k_mod", "F_Rd"))
    upper = np.clip(np.searchsorted(factors, k_mod.value), 1, len(factors) - 1)
    (k_1, F_1), (k_2, F_2) = (
        (Quantity(f"k_tab,{number}", factors[row], ONE, source), Quantity(f"F_tab,{number}", forces[row], N, source))
        for number, row in ((1, upper - 1), (2, upper))
    )
    line = either(k_mod.value < factors[0], F_1 * k_mod / k_1, F_1 + (F_2 - F_1) * (k_mod - k_1) / (k_2 - k_1))
    listed = np.isin(k_mod.value, factors) | (k_mod.value > factors[-1])
    read = Quantity(symbol, np.interp(k_mod.value, factors, forces), N, source)
    return either(listed, read, step(symbol, line, source, N))


@record
class Resistances:
    type: str
    material: Material
    code: Profile
    k_mod: Term
    b: Term
    pitch: Term
    L_x: Term

    @cached_property
    def nail(self) -> Term:
        stricter = self._stricter_factor("γ_M,con", "connection")
        if stricter is None:
            return _tabled_nail("F_v,Rd", self.k_mod)
        tabled = _tabled_nail("F_v,Rd,0", self.k_mod)
        return step("F_v,Rd", tabled * given("γ_M,0", "gamma_M_timber", "3.4") / stricter, unit=N)

    def angle(self, symbol: str) -> Step:
        """The horizontal force at which the angle yields under the crushed edges of face 1."""
        f_y = given("f_y,k", "f_y", "3.3", MPA) / given("γ_M,s", "gamma_M_steel", "3.3")
        f_yd, t = step("f_y,d", f_y, clause("3.3"), MPA), given("t", "t", "3.1", MM)
        f_c = self._at_angle(step("α", abs(_FACE_ANGLE - self.pitch), clause("3.1"), DEGREE), "5.1.3")
        x = step("x", sqrt(0.5 * t**2 * f_yd / f_c), clause("5.1.3"), MM)
        F = step("F_1,Rd", 2 * f_c * x * self.b, clause("5.1.3"), KN)
        return step(symbol, F * cos(_FACE_ANGLE), clause("5.3"), KN)

    @cached_property
    def level_face(self) -> Step:
        beta = step("β", Constant(90, DEGREE) - self.pitch, clause("3.1"), DEGREE)
        rafter = (self.L_x + Constant(30, MM) * cos(self.pitch)) * self.b * self._at_angle(beta, "5.10")
        if self.type == ON_CONCRETE:
            return step("V_2,Rd", rafter, clause("5.10.2"), KN)
        below = step("V_2,90,Rd", (self.L_x + Constant(60, MM)) * self.b * self._strengths[1], clause("5.10.1"), KN)
        return step("V_2,Rd", minimum(step("V_2,β,Rd", rafter, clause("5.10"), KN), below), clause("5.10.1"), KN)

    def vertical(self, on_angle: Term) -> Step:
        """The angle takes as much vertical as horizontal force."""
        return step("V_Rd", on_angle + self.level_face, clause("5.11"), KN)

    def normal_on_angle(self, H_Rd: Term) -> Step:
        return step("N_1,Rd", H_Rd / cos(self.pitch), clause("5.5"), KN)

    def normal(self, on_angle: Term) -> Step:
        return step("N_Rd", on_angle + self.level_face * sin(self.pitch), clause("5.13"), KN)

    @cached_property
    def _strengths(self) -> tuple[Step, Step, Step]:
        stricter = self._stricter_factor("γ_M", self.material.family)
        gamma_M = given("γ_M", "gamma_M_timber", "3.4") if stricter is None else stricter

        def design(symbol: str, characteristic: Term) -> Step:
            return step(symbol, self.k_mod * characteristic / gamma_M, clause("3.4"), MPA)

        return (
            design("f_c,0,d", self.material.quantity("f_c0k")),
            design("f_c,90,d", given("f_c,90,k", "f_c90k", "3.4", MPA)),
            design("f_v,d", given("f_v,k", "f_vk", "3.4", MPA)),
        )

    def _stricter_factor(self, symbol: str, of: str) -> Quantity | None:
        """The project's partial factor, where it is above the method's."""
        if self.code[f"gamma_M.{of}"] <= method_data()["gamma_M_timber"]:
            return None
        return self.code.quantity(symbol, f"gamma_M.{of}", "gamma_M")

    def _at_angle(self, angle: Step, section: str) -> Step:
        f_0, f_90, f_v = self._strengths
        across = step(f"k_90,{angle.symbol}", f_0 * sin(angle) ** 2 / f_90, clause(section))
        shear = step(f"k_v,{angle.symbol}", f_0 * sin(angle) * cos(angle) / (1.5 * f_v), clause(section))
        return step(f"f_c,{angle.symbol},d", f_0 / sqrt(across**2 + shear**2 + cos(angle) ** 4), clause(section), MPA)
