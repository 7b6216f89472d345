"""Sets inline content that needs no line break: texts, indices, and inline blocks such as fractions.

The geometry is that of CSS 2.1, 10.3.9 and 10.8. Lengths are pixels, and y points down from the baseline.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from weasyprint.formatting_structure.boxes import BlockBox, InlineBlockBox, InlineBox, LineBox, TextBox

from kingpost.report.pdf_shortcuts.glyphs import Shaped, Shaper
from kingpost.report.pdf_shortcuts.plain import NotPlain, Plain, plain
from kingpost.report.pdf_shortcuts.styles import Function

# Place, colour, and either a text with its scale in x and y, or None with the width and height of a filled rectangle.
Mark = tuple[float, float, str, Shaped | None, float, float]


class Piece(NamedTuple):
    width: float
    top: float
    bottom: float
    marks: list[Mark]

    def followed_by(self, other: "Piece", gap: float) -> "Piece":
        start = self.width + gap
        marks = self.marks + _moved(other.marks, start, 0)
        return Piece(start + other.width, min(self.top, other.top), max(self.bottom, other.bottom), marks)


class Setter:
    """Its methods raise NotPlain for content that they cannot set."""

    def __init__(self, shaper: Shaper, strut: Function) -> None:
        self._shaper, self._strut = shaper, strut

    def text(self, style: Any, text: str) -> Shaped:
        if not text or (shaped := self._shaper.face(style)[text]) is None:
            raise NotPlain
        return shaped

    def line(self, style: Any, children: Sequence[Any]) -> Piece:
        marks: list[Mark] = []
        width, top, bottom = self._run(style, children, 0.0, 0.0, marks, True, True)
        if not marks:
            raise NotPlain  # a line of nothing may have no height
        return Piece(width, top, bottom, marks)

    def inline_block(self, box: Any) -> Piece:
        """At its natural width, with its margins."""
        look = _look_of(box)
        rows = [self._row(child) for child in box.children]
        natural = max((line.width + edge.insets[1] + edge.insets[3] for line, edge in rows), default=None)
        if natural is None or (look.width is not None and natural > look.width + 1e-6):
            raise NotPlain
        width = natural if look.width is None else look.width
        x, y = look.margins[3] + look.insets[3], look.margins[0] + look.insets[0]
        baseline, marks = 0.0, []
        for line, edge in rows:
            above, right, below, left = edge.insets
            baseline, height = y + above - line.top, above + line.bottom - line.top + below
            marks += borders(edge, x, y, width, height)
            marks += _moved(line.marks, x + left + edge.share_before * (width - left - right - line.width), baseline)
            y += height
        frame = (look.margins[3], look.margins[0])
        size = (width + look.insets[1] + look.insets[3], y + look.insets[2] - frame[1])
        marks[:0] = borders(look, *frame, *size)
        if look.scale:
            across, down, share_x, share_y = look.scale
            marks = _scaled(marks, across, down, frame[0] + share_x * size[0], frame[1] + share_y * size[1])
        outer_width, outer_height = frame[0] + size[0] + look.margins[1], frame[1] + size[1] + look.margins[2]
        return Piece(outer_width, -baseline, outer_height - baseline, _moved(marks, 0, -baseline))

    def _row(self, box: Any) -> tuple[Piece, Plain]:
        if type(box) is LineBox:
            return self.line(box.style, box.children), plain(box.style)
        if type(box) is not BlockBox or len(box.children) != 1 or type(line := box.children[0]) is not LineBox:
            raise NotPlain
        look = _look_of(box)
        if look.width is not None or look.scale or any(look.margins):
            raise NotPlain
        return self.line(line.style, line.children), look

    def _run(
        self, style: Any, children: Sequence[Any], x: float, y: float, marks: list[Mark], first: bool, last: bool
    ) -> tuple[float, float, float]:
        """Adds the marks of what follows from x on the baseline y. Returns where it ends, its top and its bottom."""
        height, ascent = self._strut(style)
        top, bottom, final = y - ascent, y - ascent + height, len(children) - 1
        for index, child in enumerate(children):
            opens, closes = first and index == 0, last and index == final
            if type(child) is TextBox:
                look = plain(child.style)
                text = child.text.lstrip(" ") if opens and look.collapses else child.text
                if text := text.rstrip(" ") if closes and look.collapses else text:
                    shaped = self.text(child.style, text)
                    if not text.isspace():
                        marks.append((x, y, look.colour, shaped, 1, 1))
                    x += shaped.width
                continue
            inner = _look_of(child)
            if inner.rise is None:
                raise NotPlain
            baseline = y - inner.rise
            if type(child) is InlineBox:
                x, above, below = self._inline(child, inner, x, baseline, marks, opens, closes)
            elif type(child) is InlineBlockBox:
                piece = self.inline_block(child)
                marks += _moved(piece.marks, x, baseline)
                x, above, below = x + piece.width, baseline + piece.top, baseline + piece.bottom
            else:
                raise NotPlain
            top, bottom = min(top, above), max(bottom, below)
        return x, top, bottom

    def _inline(
        self, box: Any, look: Plain, x: float, y: float, marks: list[Mark], first: bool, last: bool
    ) -> tuple[float, float, float]:
        if look.scale:
            raise NotPlain
        start, before = x + look.margins[3], len(marks)
        end, top, bottom = self._run(box.style, box.children, start + look.insets[3], y, marks, first, last)
        end += look.insets[1]
        if look.rules:
            (height, ascent), size = self._strut(box.style), box.style["font_size"]
            upper = y - ascent + (height - size) / 2 - look.insets[0]
            marks[before:before] = borders(look, start, upper, end - start, size + look.insets[0] + look.insets[2])
        return end + look.margins[1], top, bottom


def borders(look: Plain, x: float, y: float, width: float, height: float) -> list[Mark]:
    if not look.rules:
        return []
    top, right, bottom, left = look.borders
    strips = {
        "top": (x, y, width, top),
        "right": (x + width - right, y, right, height),
        "bottom": (x, y + height - bottom, width, bottom),
        "left": (x, y, left, height),
    }
    return [(*strips[side][:2], colour, None, *strips[side][2:]) for side, colour in look.rules.items()]


def is_generated(box: Any) -> bool:
    return "::" in (box.element_tag or "")  # the margins of a page have no tag


def _look_of(box: Any) -> Plain:
    """Links, notes, bookmarks and generated content are looked for later among the boxes, so theirs must stay."""
    if box.link or box.footnote or box.string_set or box.bookmark_label or box.is_table_wrapper:
        raise NotPlain
    if is_generated(box) or box.first_letter_style is not None or box.first_line_style is not None:
        raise NotPlain
    return plain(box.style)


def _moved(marks: list[Mark], dx: float, dy: float) -> list[Mark]:
    return [(x + dx, y + dy, colour, text, a, b) for x, y, colour, text, a, b in marks]


def _scaled(marks: list[Mark], across: float, down: float, x0: float, y0: float) -> list[Mark]:
    return [
        (x0 + across * (x - x0), y0 + down * (y - y0), colour, text, across * a, down * b)
        for x, y, colour, text, a, b in marks
    ]
