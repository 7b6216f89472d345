"""Which styles are plain enough for the shortcuts, and what little then matters in them."""

from dataclasses import dataclass
from typing import Any

from weasyprint.draw.color import get_color

SIDES = ("top", "right", "bottom", "left")
Sides = tuple[float, float, float, float]

RADII = [f"border_{end}_{side}_radius" for end in ("top", "bottom") for side in ("left", "right")]
_USUAL = {
    "box_sizing": "content-box",
    "direction": "ltr",
    "float": "none",
    "height": "auto",
    "letter_spacing": "normal",
    "max_lines": "none",
    "opacity": 1,
    "outline_width": 0,
    "overflow": "visible",
    "position": "static",
    "text_decoration_line": "none",
    "visibility": "visible",
    "word_spacing": 0,
}
_SHARE_BEFORE = {"start": 0.0, "left": 0.0, "center": 0.5, "end": 1.0, "right": 1.0}


@dataclass(frozen=True, slots=True)
class Plain:
    colour: str  # the operator that sets it
    collapses: bool  # spaces at the ends of a line vanish
    wraps: bool
    share_before: float  # of the room that a line leaves over
    rise: float | None  # of the baseline; None where it depends on the neighbours
    width: float | None
    margins: Sides
    borders: Sides
    insets: Sides  # border and padding
    rules: dict[str, str]  # the colour of each side that has a border
    scale: tuple[float, float, float, float] | None  # in x and y, and its origin as shares of the border box


class NotPlain(Exception):
    """This is left to WeasyPrint."""


def plain(style: Any) -> Plain:
    try:
        found: Plain | None = style.plain
    except AttributeError:
        try:
            found = _plain(style)
        except NotPlain:
            found = None
        style.plain = found
    if found is None:
        raise NotPlain
    return found


def is_bare(style: Any) -> bool:
    """No background, shadow, image or round corner."""
    if not hasattr(style, "bare"):
        style.bare = (
            style["border_image_source"][0] == style["mask_border_source"][0] == "none"
            and not style["box_shadow"]
            and all(kind == "none" for kind, _ in style["background_image"])
            and get_color(style, "background_color").alpha == 0
            and is_square(style)
        )
    return bool(style.bare)


def is_square(style: Any) -> bool:
    return all(getattr(length, "value", None) == 0 for corner in RADII for length in style[corner])


def rule_colour(style: Any, side: str) -> str:
    if style[f"border_{side}_style"] != "solid":
        raise NotPlain
    return _fill(get_color(style, f"border_{side}_color"))


def _plain(style: Any) -> Plain:
    alignments = {
        _SHARE_BEFORE.get(style[key]) for key in ("text_align_all", "text_align_last") if style[key] != "auto"
    }
    share_before = alignments.pop()
    if (
        any(style[name] != value for name, value in _USUAL.items())
        or share_before is None
        or alignments
        or style["anchor"]
        or style["white_space"] not in ("normal", "nowrap", "pre")
        or style["column_count"] != "auto"
        or style["column_width"] != "auto"
        or style["font_size"] < 1
        or _pixels(style["text_indent"])
        or any(style[f"min_{size}"] != "auto" and _pixels(style[f"min_{size}"]) for size in ("width", "height"))
        or min(_pixels(style["max_width"]), _pixels(style["max_height"])) < float("inf")
        or not is_bare(style)
    ):
        raise NotPlain
    rise = 0.0 if style["vertical_align"] == "baseline" else style["vertical_align"]
    top, right, bottom, left = borders = tuple(style[f"border_{side}_width"] for side in SIDES)
    rules = {side: rule_colour(style, side) for side, width in zip(SIDES, borders, strict=True) if width}
    if len(set(rules.values())) > 1:
        raise NotPlain  # the corners would be mitred
    paddings = _lengths(style, "padding")
    return Plain(
        colour=_fill(style["color"]),
        collapses=style["white_space"] != "pre",
        wraps=style["white_space"] == "normal",
        share_before=share_before,
        rise=rise if isinstance(rise, int | float) else None,
        width=None if style["width"] == "auto" else _pixels(style["width"]),
        margins=_lengths(style, "margin"),
        borders=borders,
        insets=(top + paddings[0], right + paddings[1], bottom + paddings[2], left + paddings[3]),
        rules=rules,
        scale=_scale(style),
    )


def _lengths(style: Any, name: str) -> Sides:
    top, right, bottom, left = (_pixels(style[f"{name}_{side}"]) for side in SIDES)
    if min(top, right, bottom, left) < 0:
        raise NotPlain
    return top, right, bottom, left


def _pixels(length: Any) -> float:
    if getattr(length, "unit", None) != "px":
        raise NotPlain
    return float(length.value)


def _fill(colour: Any) -> str:
    if colour.space != "srgb" or colour.alpha != 1 or None in colour.coordinates:
        raise NotPlain
    return "{:f} {:f} {:f} rg".format(*colour.coordinates)


def _scale(style: Any) -> tuple[float, float, float, float] | None:
    if not style["transform"]:
        return None
    (name, factors), *others = style["transform"]
    x, y = style["transform_origin"][:2]
    if others or name != "scale" or not all(factors) or {getattr(one, "unit", None) for one in (x, y)} != {"%"}:
        raise NotPlain
    return factors[0], factors[1], x.value / 100, y.value / 100
