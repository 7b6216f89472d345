"""The texts that WeasyPrint sets itself are measured once, and turned into glyphs once."""

from collections.abc import Callable
from typing import Any

from weasyprint.text import line_break

from kingpost.report.pdf_shortcuts.styles import Function

_SLACK = 1  # pixels; a text that fits by less is left to Pango, which rounds the width that it is given


def remembering_lines(split: Function, typeface: Callable[[Any], int]) -> Function:
    """A text that fitted on one line is as wide wherever there is room for it."""
    known: dict[Any, Any] = {}

    def split_first_line(
        text: str,
        style: Any,
        context: Any,
        room: Any,
        spacing: float,
        is_line_start: bool = True,
        minimum: bool = False,
    ) -> Any:
        anywhere = (text, typeface(style), spacing)
        line = known.get(anywhere)
        if line is None or (room is not None and line[3] + _SLACK > room):
            here = (anywhere, room, is_line_start, minimum)
            if (line := known.get(here)) is None:
                line = split(text, style, context, room, spacing, is_line_start, minimum)
                whole = line[2] is None and line[0].text == text and "\xad" not in text
                known[anywhere if whole and (room is None or line[3] + _SLACK <= room) else here] = line
        layout = object.__new__(line_break.Layout)
        vars(layout).update(vars(line[0]), max_width=room)
        return layout, *line[1:]

    return split_first_line


def remembering_struts(strut: Function, typeface: Callable[[Any], int]) -> Function:
    known: dict[int, Any] = {}

    def remembered(style: Any) -> Any:
        key = typeface(style)
        if key not in known:
            known[key] = strut(style)
        return known[key]

    return remembered


def not_yet(layout: Any, style: Any) -> None:
    """Instead of shaping a text for drawing, which is left until its glyphs turn out to be unknown."""
    layout.layout, layout.language, layout.style = None, None, style


def remembering_glyphs(draw: Function, shape: Function, typeface: Callable[[Any], int]) -> Function:
    known: dict[Any, list[tuple[str, Any]]] = {}

    def remembered(stream: Any, box: Any, overflow: Any, ellipsis: Any, matrix: Any) -> Any:
        layout = box.pango_layout
        cut_at = layout.max_width if overflow == "ellipsis" or ellipsis != "none" else None
        key = (layout.text, typeface(box.style), layout.justification_spacing, cut_at, ellipsis)
        if key not in known:
            shape(layout, box.style)
            recorder = _Recorder(stream)
            draw(recorder, box, overflow, ellipsis, matrix)
            known[key] = recorder.calls
        for name, arguments in known[key]:
            getattr(stream, name)(*(matrix.values if name == "set_text_matrix" else arguments))
        return []  # the emoji, of which our font has none

    return remembered


class _Recorder:
    """Stands in for a page's stream, and notes the operators instead of writing them."""

    def __init__(self, stream: Any) -> None:
        self.add_font, self.ink_rect, self.logical_rect = stream.add_font, stream.ink_rect, stream.logical_rect
        self.calls: list[tuple[str, Any]] = []

    def __getattr__(self, name: str) -> Function:
        return lambda *arguments: self.calls.append((name, arguments))
