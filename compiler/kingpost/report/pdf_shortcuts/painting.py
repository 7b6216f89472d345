"""Writes the PDF operators of set lines, rules and polylines directly."""

import re
import zlib
from collections.abc import Iterable
from contextlib import suppress
from types import SimpleNamespace
from typing import Any

from weasyprint.formatting_structure.boxes import PageBox, TableCellBox

from kingpost.report.pdf_shortcuts.lines import SetLine
from kingpost.report.pdf_shortcuts.pieces import Mark
from kingpost.report.pdf_shortcuts.plain import RADII, SIDES, NotPlain, is_bare, is_square, rule_colour
from kingpost.report.pdf_shortcuts.styles import Function

# The highest level takes much longer, for a file that is hardly smaller.
QUICK_ZLIB = SimpleNamespace(**vars(zlib) | {"compressobj": lambda *_, **__: zlib.compressobj(6)})

_POINT = r"-?\d{1,4}(?:\.\d+)? -?\d{1,4}(?:\.\d+)?"
_POLYLINES = re.compile(rf"(?:M{_POINT}(?:L{_POINT})*+Z?)++", re.ASCII)
_CORNERS = dict.fromkeys(RADII, (0, 0))


def painting_set_lines(draw: Function) -> Function:
    def draw_inline_level(stream: Any, page: Any, box: Any, *others: Any) -> None:
        if type(box) is SetLine:
            _paint(stream, box.marks, box.position_x, box.position_y + box.baseline)
        else:
            draw(stream, page, box, *others)

    return draw_inline_level


def painting_rules(draw: Function) -> Function:
    """A cell's borders above and below meet no other, so each is a rectangle."""

    def draw_border(stream: Any, box: Any) -> None:
        if type(box) is TableCellBox and not (box.border_left_width or box.border_right_width):
            top, bottom = box.border_top_width, box.border_bottom_width
            if not (top or bottom):
                return
            if colours := _rule_colours(box.style):
                width, marks = box.border_width(), []
                if top:
                    marks.append((0.0, 0.0, colours["top"], None, width, top))
                if bottom:
                    marks.append((0.0, box.border_height() - bottom, colours["bottom"], None, width, bottom))
                _paint(stream, marks, box.border_box_x(), box.border_box_y())
                return
        draw(stream, box)

    return draw_border


def skipping_bare_boxes(lay_out: Function) -> Function:
    def layout_box_backgrounds(
        page: Any, box: Any, images: Any, layout_children: bool = True, style: Any = None
    ) -> None:
        if type(box) is SetLine:
            return
        if style is not None or not layout_children or type(box) is PageBox or not is_bare(box.style):
            lay_out(page, box, images, layout_children, style)
            return
        box = getattr(box, "_box", box)  # of a placeholder
        vars(box).update(_CORNERS, background=None)
        for child in box.all_children():
            layout_box_backgrounds(page, child, images)

    return layout_box_backgrounds


def copying_polylines(draw: Function) -> Function:
    """The figures' paths need only their letters changed and moved behind the points."""

    def path(svg: Any, node: Any, font_size: float) -> None:
        data = node.get("d", "")
        if any(name.startswith("marker") for name in node.attrib) or not _POLYLINES.fullmatch(data):
            draw(svg, node, font_size)
            return
        operators = []
        for polyline in data[1:].split("M"):
            first, *others = polyline.rstrip("Z").split("L")
            operators.append(f"{first} m {' l '.join([*others, ''])}{'h' * polyline.endswith('Z')}")
        svg.stream.stream.append("\n".join(operators).encode())

    return path


def _rule_colours(style: Any) -> dict[str, str]:
    """Empty unless all its borders are solid, square and seen."""
    if not hasattr(style, "rule_colours"):
        style.rule_colours = {}
        if style["visibility"] == "visible" and style["border_image_source"][0] == "none" and is_square(style):
            with suppress(NotPlain):
                style.rule_colours = {side: rule_colour(style, side) for side in SIDES if style[f"border_{side}_width"]}
    return style.rule_colours  # type: ignore[no-any-return]


def _paint(stream: Any, marks: Iterable[Mark], x0: float, y0: float) -> None:
    operators, in_text, current_colour, current_font = ["q"], False, "", ""
    for x, y, colour, text, a, b in marks:
        if in_text != (text is not None):
            operators.append("ET" if in_text else "BT")
            in_text, current_font = not in_text, ""
        if colour != current_colour:
            operators.append(current_colour := colour)
        if text is None:
            operators.append(f"{x0 + x:.4f} {y0 + y:.4f} {a:.4f} {b:.4f} re f")
            continue
        if text.font != current_font:
            operators.append(current_font := text.font)
        operators.append(f"{a:g} 0 0 {-b:g} {x0 + x:.4f} {y0 + y:.4f} Tm [<{text.glyphs}>] TJ".replace("<>", ""))
    operators.append("ET Q" if in_text else "Q")
    stream.set_alpha(1)
    stream.stream.append("\n".join(operators).encode())
