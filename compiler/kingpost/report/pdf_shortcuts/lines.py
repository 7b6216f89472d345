"""Hands WeasyPrint plain lines ready set, each as one box in place of one per text and element."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

from weasyprint.formatting_structure.boxes import InlineBlockBox, InlineBox, LineBox, TextBox
from weasyprint.layout.leader import leader_index
from weasyprint.text.line_break import get_log_attrs

from kingpost.report.pdf_shortcuts.pieces import Mark, Piece, Setter, is_generated
from kingpost.report.pdf_shortcuts.plain import NotPlain, plain
from kingpost.report.pdf_shortcuts.styles import Function

_ROUNDING = 1e-6  # pixels


class SetLine(LineBox):  # type: ignore[misc]
    """Its marks start from the left end of its baseline."""

    children = ()
    background = first_letter_style = first_line_style = None
    margin_top = margin_right = margin_bottom = margin_left = 0
    padding_top = padding_right = padding_bottom = padding_left = 0
    border_top_width = border_right_width = border_bottom_width = border_left_width = 0

    def __init__(self, source: Any, piece: Piece, x: float, y: float) -> None:
        self.element_tag, self.element, self.style = source.element_tag, source.element, source.style
        self.position_x, self.position_y, self.baseline = x, y, -piece.top
        self.width, self.height = piece.width, piece.bottom - piece.top
        self.marks: list[Mark] = piece.marks

    def is_in_normal_flow(self) -> bool:
        return True

    def copy_with_children(self, _children: Any) -> "SetLine":
        return self


def setting_plain_lines(iterate: Function, setter: Setter) -> Function:
    def iter_line_boxes(context: Any, box: Any, y: float, space: float, skip: Any, block: Any, *others: Any) -> Any:
        *_, first_letter_style, first_line_style = others
        if _is_ordinary(box) and not (skip or first_letter_style or first_line_style or context.excluded_shapes):
            try:
                return _placed(box, _broken(setter, box, block.width), block, y)
            except NotPlain:
                pass
        return iterate(context, box, y, space, skip, block, *others)

    return iter_line_boxes


def measuring_plain_lines(measure: Function, setter: Setter) -> Function:
    """For the columns of a table."""

    def inline_line_widths(
        context: Any, box: Any, outer: bool, is_line_start: bool, minimum: bool, *others: Any, **named: Any
    ) -> Any:
        if _is_ordinary(box) and not others and not any(named.values()):
            try:
                if minimum and _can_wrap(box):
                    return iter([_longest_word(setter, box)])
                if not _ends_in_space(box):
                    return iter([_whole(setter, box).width])
            except NotPlain:
                pass
        return measure(context, box, outer, is_line_start, minimum, *others, **named)

    return inline_line_widths


def fitting_plain_blocks(fit: Function, setter: Setter) -> Function:
    def shrink_to_fit(context: Any, box: Any, room: float) -> Any:
        if type(box) is InlineBlockBox:
            try:
                look = plain(box.style)
                width = setter.inline_block(box).width - sum(look.margins[1::2]) - sum(look.insets[1::2])
                if width <= room:
                    return width
            except NotPlain:
                pass
        return fit(context, box, room)

    return shrink_to_fit


def gathering_leaders(handle: Function, setter: Setter) -> Function:
    """WeasyPrint makes a box of each dot in the contents."""

    def handle_leader(context: Any, line: Any, block: Any) -> None:
        handle(context, line, block)
        if (leader := leader_index(line)[1]) is not None and leader.children:
            first = leader.children[0]
            with suppress(NotPlain):
                colour, dot = plain(first.style).colour, setter.text(first.style, first.text)
                marks: list[Mark] = [
                    (one.position_x - first.position_x, 0, colour, dot, 1, 1) for one in leader.children
                ]
                piece = Piece(dot.width, -first.baseline, 0, marks[::-1])
                leader.children = (SetLine(first, piece, first.position_x, first.position_y),)

    return handle_leader


def _whole(setter: Setter, box: Any) -> Piece:
    """It is asked for when the columns are measured, and again for each try at a page."""
    if not hasattr(box, "whole"):
        box.whole = setter.line(box.style, box.children)
    return box.whole  # type: ignore[no-any-return]


def _longest_word(setter: Setter, box: Any) -> float:
    style, (child, *others) = box.style, box.children or [None]
    if others or type(child) is not TextBox or style["hyphens"] == "auto":
        raise NotPlain
    if style["overflow_wrap"] == "anywhere" or style["word_break"] != "normal" or not plain(style).wraps:
        raise NotPlain
    text = child.text.strip(" ")
    attributes = get_log_attrs(text, style["lang"])
    cuts = [0, *(index for index in range(1, len(text)) if attributes[index].is_line_break), len(text)]
    return max(setter.text(child.style, text[start:end].rstrip(" ")).width for start, end in pairwise(cuts))


def _broken(setter: Setter, box: Any, room: float) -> list[tuple[Piece, int | None]]:
    """The lines, each with the child that starts the next."""
    children = box.children
    if forced := [index for index, child in enumerate(children) if child.element_tag == "br"]:
        return _at_forced_breaks(setter, box, forced, room)
    solid = [index for index, child in enumerate(children) if type(child) is not TextBox or child.text != " "]
    spaced = len(solid) > 1 and solid == list(range(solid[0], solid[-1] + 1, 2))
    if spaced and plain(box.style).wraps and all(_is_solid(children[index]) for index in solid):
        return _at_spaces(setter, box, solid, room)
    whole = _whole(setter, box)
    if whole.width > room + _ROUNDING and _can_wrap(box):
        raise NotPlain
    return [(whole, None)]


def _at_forced_breaks(setter: Setter, box: Any, forced: list[int], room: float) -> list[tuple[Piece, int | None]]:
    if not plain(box.style).collapses or not all(_is_bare_break(box.children[index], box) for index in forced):
        raise NotPlain
    starts = [index + 1 for index in forced]
    pieces = [setter.line(box.style, box.children[a:b]) for a, b in zip([0, *starts], [*forced, None], strict=True)]
    if max(piece.width for piece in pieces) > room:
        raise NotPlain
    return list(zip(pieces, [*starts, None], strict=True))


def _at_spaces(setter: Setter, box: Any, solid: list[int], room: float) -> list[tuple[Piece, int | None]]:
    """Between children that do not break themselves, such as the sides of an equation."""
    space = setter.text(box.children[solid[0] + 1].style, " ").width
    pieces = [setter.line(box.style, [box.children[index]]) for index in solid]
    if max(piece.width for piece in pieces) > room + _ROUNDING:
        raise NotPlain
    lines: list[tuple[Piece, int | None]] = []
    line = pieces[0]
    for index, piece in zip(solid[1:], pieces[1:], strict=True):
        if line.width + space + piece.width > room + _ROUNDING:
            lines.append((line, index))
            line = piece
        else:
            line = line.followed_by(piece, space)
    return [*lines, (line, None)]


def _is_bare_break(box: Any, line: Any) -> bool:
    """As it comes, unless a stylesheet has changed it."""
    texts = [one for one in box.descendants() if type(one) is TextBox]
    same = all(one.style[key] == line.style[key] for one in texts for key in ("font_size", "line_height"))
    return same and [one.text for one in texts] == ["\n"] and not any(plain(box.style).margins)


def _placed(box: Any, lines: list[tuple[Piece, int | None]], block: Any, y: float) -> Iterator[tuple[SetLine, Any]]:
    left, share = block.content_box_x(), plain(box.style).share_before
    for piece, following in lines:
        line = SetLine(box, piece, left + share * max(block.width - piece.width, 0), y)
        y += line.height
        yield line, None if following is None else {following: None}


def _is_ordinary(box: Any) -> bool:
    return type(box) is LineBox and box.text_overflow == "clip" and not is_generated(box)


def _is_solid(box: Any) -> bool:
    return type(box) is InlineBlockBox or (type(box) is InlineBox and not _can_wrap(box) and not _ends_in_space(box))


def _can_wrap(box: Any) -> bool:
    return plain(box.style).wraps or any(_can_wrap(child) for child in box.children if type(child) is not TextBox)


def _ends_in_space(box: Any) -> bool:
    while type(box) in (LineBox, InlineBox) and box.children:
        box = box.children[-1]
    return type(box) is TextBox and box.text.endswith(" ")
