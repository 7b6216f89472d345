"""Materials, and the catalogues of solid timber, glulam, LVL and steel."""

import tomllib
from collections.abc import Mapping
from dataclasses import field, replace
from functools import cache
from importlib.resources import files
from typing import Literal

from kingpost.calc.terms import Quantity
from kingpost.calc.units import MPA, ONE
from kingpost.records import record

Family = Literal["solid", "glulam", "lvl", "steel", "allowable", "elastic"]

GRAVITY = 9810.0  # mm/s2
KG_PER_M3 = 1e-12  # in t/mm3, the density that goes with N, mm and s

DENSITIES = frozenset({"density", "rho_k"})
PLAIN_NUMBERS = frozenset({"s"})
EXPANSION = "alpha_T"  # per kelvin
"""Every other property is a stress."""

_LAY_UPS = {"LVL-S": "S", "LVL-G-S": "S", "LVL-X": "X", "LVL-G-X": "X"}

SYMBOLS = {
    "f_mk": "f_m,k",
    "f_mk_flat": "f_m,flat,k",
    "f_t0k": "f_t,0,k",
    "f_t90k": "f_t,90,k",
    "f_c0k": "f_c,0,k",
    "f_c90k": "f_c,90,k",
    "f_c90k_flat": "f_c,90,flat,k",
    "f_vk": "f_v,k",
    "f_vk_flat": "f_v,flat,k",
    "s": "s",
    "f_y": "f_y",
    "f_u": "f_u",
    "f_y_thick": "f_y,80",
    "f_u_thick": "f_u,80",
    "sigma_b": "σ_b,adm",
    "sigma_t": "σ_t,adm",
    "sigma_c": "σ_c,adm",
    "tau": "τ_adm",
    "E": "E",
    "E_05": "E_0,05",
    "E_90": "E_90",
    "G": "G",
    "G_05": "G_05",
    "rho_k": "ρ_k",
    "density": "ρ",
    "alpha_T": "α_T",
}


@record
class Material:
    """Every material has E, G and density: the mean values that the analysis uses."""

    name: str
    family: Family
    properties: Mapping[str, float] = field(hash=False)
    standard: str = ""
    base: str | None = None
    replaced: frozenset[str] = frozenset()
    unconfirmed: frozenset[str] = frozenset()

    def __getitem__(self, key: str) -> float:
        return self.properties[key]

    @property
    def is_timber(self) -> bool:
        return self.family in ("solid", "glulam", "lvl")

    @property
    def lay_up(self) -> str | None:
        """Of the LVL products that have rules of their own: S with parallel veneers, X with cross veneers too."""
        return _LAY_UPS.get(self.base or self.name) if self.family == "lvl" else None

    @property
    def unit_weight(self) -> float:
        return self["density"] * GRAVITY

    def quantity(self, key: str) -> Quantity:
        """A strength, a modulus or a plain number, ready for a formula."""
        unit = ONE if key in PLAIN_NUMBERS else MPA
        return Quantity(SYMBOLS[key], self[key], unit, "material", key in self.unconfirmed, self.key(key))

    def key(self, name: str) -> tuple[str, ...]:
        return "materials", self.name, name

    def derive(self, name: str, values: Mapping[str, float]) -> "Material":
        """This material under another name, with some properties replaced."""
        return replace(
            self,
            name=name,
            base=self.name,
            properties={**self.properties, **values},
            replaced=frozenset(values),
            unconfirmed=self.unconfirmed - set(values),
        )


def elastic(name: str, E: float, G: float, density: float, alpha_T: float | None = None) -> Material:
    expansion = {} if alpha_T is None else {EXPANSION: alpha_T}
    return Material(name, "elastic", {"E": E, "G": G, "density": density, **expansion})


@cache
def catalogue() -> Mapping[str, Material]:
    materials = {}
    for table in tomllib.loads(files("kingpost.codes").joinpath("data/materials.toml").read_text("utf-8"))["table"]:
        for name, row in table["grades"].items():
            values = {**table.get("common", {}), **dict(zip(table["columns"], row, strict=True))}
            unconfirmed = table.get("unconfirmed", [])
            materials[name] = Material(
                name,
                table["family"],
                {key: value * (KG_PER_M3 if key in DENSITIES else 1.0) for key, value in values.items()},
                table["standard"],
                unconfirmed=frozenset(values if unconfirmed == "all" else unconfirmed),
            )
    return materials
