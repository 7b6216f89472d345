"""A profile's geometry, and the steps from it to the resistances. Its top is that of the positive position."""

from collections.abc import Mapping
from dataclasses import field
from typing import Literal

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term
from kingpost.records import record

Sign = Literal["sagging", "hogging"]


@record
class Shape:
    """Widths reach to where the centre lines meet."""

    name: str
    height: Quantity
    pitch: Quantity
    top: Quantity
    bottom: Quantity
    radius: Quantity
    coating: Quantity
    tolerance: Quantity
    bearing: Quantity
    stiffeners: bool = False


@record
class Gross:
    shape: Shape
    t_cor: Step
    t: Step
    web: Step  # its slant length
    angle: Step
    corners: Step  # the share of the area that rounding them takes
    area: Step
    inertia: Step
    weight: Step


@record
class Effective:
    """The section at one stress in the compressed flange. Depths are measured from that flange."""

    flange: Step  # what is left of its width
    web_start: Step  # the effective length of the web next to it
    web_gap: Step  # the length that follows and is lost
    axis: Step
    inertia: Step


@record
class Limit:
    """Of the field of use: `value` may not exceed `bound`."""

    reason: str
    value: Term
    bound: Term

    @property
    def holds(self) -> bool:
        value, bound = self.value.value, self.bound.value
        return bool(value <= bound or np.isclose(value, bound, rtol=1e-9, atol=0))


@record
class Derivation:
    """Outside the field of use it ends with the limits."""

    gross: Gross
    limits: tuple[Limit, ...]
    ultimate: Mapping[Sign, Effective] = field(default_factory=dict)
    service: Mapping[Sign, Effective] = field(default_factory=dict)
    moments: Mapping[Sign, Step] = field(default_factory=dict)
    webs: tuple[Step, ...] = ()  # the resistances to shear and crippling
