"""The weight of a roof, wall or floor from its layers, and its imposed load."""

from collections.abc import Sequence
from typing import cast

from kingpost.calc.terms import Quantity, Step, Term, step, total
from kingpost.calc.units import KN, KN_PER_M2, KN_PER_M3, M
from kingpost.codes.actions import Action, Category, LoadCase
from kingpost.codes.profile import Profile
from kingpost.records import record

ROOF_CATEGORY = "H"


def layer_weight(number: int, weight: float) -> Quantity:
    return Quantity(f"g_{number}", weight, KN_PER_M2, "stated")


def sheet_weight(number: int, thickness: float, unit_weight: float) -> Step:
    return step(f"g_{number}", _length("t", thickness) * _unit_weight(unit_weight), unit=KN_PER_M2)


def batten_weight(number: int, size: tuple[float, float], spacing: float, unit_weight: float) -> Step:
    section = _length("b", size[0]) * _length("h", size[1])
    return step(f"g_{number}", section * _unit_weight(unit_weight) / _length("e", spacing), unit=KN_PER_M2)


def dead_load(layers: Sequence[Term]) -> Step:
    return step("g_k", total(*layers), unit=KN_PER_M2)


def permanent_cases(code: Profile) -> tuple[LoadCase, LoadCase]:
    """For structural and for other layers: one case, unless the code gives them different factors."""
    sides = ("unfavourable", "favourable")
    if all(code[f"gamma_G.permanent.{side}"] == code[f"gamma_G.permanent_non_structural.{side}"] for side in sides):
        return (LoadCase("G", "permanent", derived="dead"),) * 2
    return (
        LoadCase("G1", "permanent", derived="structure"),
        LoadCase("G2", "permanent_non_structural", derived="finishes"),
    )


@record
class Imposed:
    category: str  # as the code's table names it, such as C3
    case: LoadCase
    q_k: Quantity
    partitions: Quantity | None
    Q_k: Quantity

    @property
    def distributed(self) -> Quantity | Step:
        return self.q_k if self.partitions is None else step("q_k,tot", self.q_k + self.partitions, unit=KN_PER_M2)


def imposed_load(
    category: str, q_k: float | None, Q_k: float | None, partitions: float | None, code: Profile
) -> Imposed:
    """What is None comes from the code's table."""
    values = []
    for symbol, stated, unit in (("q_k", q_k, KN_PER_M2), ("Q_k", Q_k, KN)):
        key = f"imposed.{symbol}.{category}"
        values.append(
            code.quantity(symbol, key, "imposed", unit) if stated is None else Quantity(symbol, stated, unit, "stated")
        )
    letter = cast(Category, category[0])
    climate: tuple[Action, ...] = ("snow", "wind") if letter == ROOF_CATEGORY else ()
    apart = tuple(action for action in climate if not code[f"imposed.roof_with_{action}"])
    kind = "roof_imposed" if letter == ROOF_CATEGORY else "imposed"
    case = LoadCase(f"Q{letter}", "imposed", category=letter, derived=kind, never_with=apart)
    added = None if partitions is None else Quantity("Δq_k", partitions, KN_PER_M2, "stated")
    return Imposed(category, case, values[0], added, values[1])


def _length(symbol: str, value: float) -> Quantity:
    return Quantity(symbol, value, M, "stated")


def _unit_weight(value: float) -> Quantity:
    return Quantity("γ", value, KN_PER_M3, "stated")
