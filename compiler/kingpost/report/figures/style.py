"""Colours, pens and lettering. Sizes are millimetres on paper unless they say otherwise."""

from enum import IntEnum

from kingpost.records import record
from kingpost.report.fonts import REGULAR, SEMIBOLD

POINT = 25.4 / 72

INK = "#1d2733"
ACCENT = "#1f4e79"
MID_ACCENT = "#6f97bf"
LIGHT_ACCENT = "#dbe6f1"
DARK_GREY = "#5f6b78"
GREY = "#8a94a0"
LIGHT_GREY = "#c2c8cf"
PALE_GREY = "#eef0f3"
FAIL = "#b3261e"
WARN = "#b26a00"
WHITE = "#ffffff"


class Layer(IntEnum):
    """From the bottom up."""

    PANELS = 0
    AREAS = 1
    BACKGROUND = 2
    DIAGRAM = 3
    STRUCTURE = 4
    RESULT = 5
    SYMBOLS = 6
    HINGES = 7
    LABELS = 8


@record
class Pen:
    layer: Layer
    colour: str | None
    width: float = 0.0
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    obstacle: float = 1.0  # how much a label should mind covering this line


@record
class Lettering:
    colour: str = INK
    weight: int = REGULAR
    italic: bool = False
    framed: bool = False
    points: float = 7.5


TIE_DASHES = (1.4, 0.7)
THIN = Pen(Layer.SYMBOLS, INK, 0.18)
SOLID = Pen(Layer.SYMBOLS, None, fill=INK)

PLAIN = Lettering()
STRONG = Lettering(weight=SEMIBOLD)


def blend_with_white(share: float) -> str:
    """The accent colour at 0, white at 1."""
    return "#" + "".join(f"{round(part + share * (255 - part)):02x}" for part in bytes.fromhex(ACCENT[1:]))
