"""What the frame of a strip of sheeting was made from."""

from collections.abc import Mapping

from kingpost.calc.terms import Term
from kingpost.codes.sheeting.sheet import Position, Sheet, Strip
from kingpost.records import record

WIDTH = 1000.0  # mm, of the strip
DEFAULT_DEFLECTION = 200.0


@record
class Sheeting:
    sheet: Sheet
    position: Position
    spans: tuple[float, ...]  # along the slope
    overhangs: tuple[float, float]
    spans_per_sheet: tuple[int, ...]
    place_in_sheet: Mapping[str, int]  # of each member, from 0 in the sheet to which it belongs
    on: str | None  # the position whose purlins take all its supports
    deflection: float | None  # the n of span / n
    point_load_width: float | None
    bearing: float | None
    weight: Term | None  # None where it is among the layers or the stated loads

    @property
    def strip(self) -> Strip | None:
        return self.sheet.strips.get(self.position)
