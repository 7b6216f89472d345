"""A trapezoidal sheet as a strip: stiffness and design resistances per unit width, wherever they come from."""

from collections.abc import Mapping
from dataclasses import field
from typing import Literal, get_args

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Quantity, Term
from kingpost.calc.units import MPA
from kingpost.codes.sheeting.derivation import Derivation
from kingpost.records import entity, record

Position = Literal["positive", "negative"]  # negative is the positive position turned upside down
POSITIONS: tuple[Position, ...] = get_args(Position)
GRADES: Mapping[str, float] = {f"S{f_yb}GD": f_yb for f_yb in (220, 250, 280, 320, 350)}  # f_yb in MPa
E_STEEL = Quantity("E", 210_000, MPA, Clause("EN 1993-1-1", "3.2.6"))


@record
class Strip:
    """A sheet in one position. A sagging moment stretches the side that lies on the supports."""

    M_sagging: Term
    M_hogging: Term
    I_sagging: Term
    I_hogging: Term
    V_Rd: Term
    R_end: Term
    R_inner: Term  # holds whatever the shear forces beside the support; see checks.inner_resistance
    R_inner_balanced: Term | None = None  # with the whole bearing length, where those forces are about equal
    E: Term = E_STEEL


@entity
class Sheet:
    profile: str
    grade: str
    t_nom: Quantity
    origin: Literal["catalogue", "stated", "geometry"]
    strips: Mapping[Position, Strip] = field(default_factory=dict)
    reason: str | None = None  # why a position has no strip and is not verified: the message outside.<reason>
    cautions: tuple[str, ...] = ()  # what the reader must know about its values: the messages sheet.caution.<name>
    weight: Term | None = None  # per area; the catalogue has none
    cover_width: Quantity | None = None
    bearing: Quantity | None = None  # the least width of an inner support that its resistances assume
    derivation: Derivation | None = None  # of a sheet from its geometry, also where that is outside the method

    @property
    def name(self) -> str:
        return f"{self.profile} {self.grade}"
