"""Lets WeasyPrint remember what it would work out again and again: a report repeats few styles and many short texts.

The shortcuts change no byte of the PDF, which a test holds them to. They rely on the insides of one major version.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from operator import itemgetter
from types import SimpleNamespace
from typing import Any

from weasyprint.css import Pending, StyleFor
from weasyprint.css.properties import INHERITED
from weasyprint.draw.text import draw_first_line
from weasyprint.formatting_structure.boxes import Box, PageBox
from weasyprint.layout import percent
from weasyprint.text import line_break

Function = Callable[..., Any]

_TEXT_DECORATION = {f"text_decoration_{name}" for name in ("line", "color", "style", "thickness")}
_PASSED_DOWN = INHERITED | _TEXT_DECORATION | {"page"}
_text_properties = itemgetter(
    *sorted(name for name in INHERITED if name.startswith(("font_", "hyphen"))),
    *("direction", "lang", "letter_spacing", "line_height", "overflow_wrap", "tab_size", "text_decoration_line"),
    *("white_space", "word_break", "word_spacing"),
)
_sizes = itemgetter("width", "min_width", "max_width", "height", "min_height", "max_height")  # flex layout sets these
_SLACK = 1  # pixels; a text that fits by less is left to Pango, which rounds the width that it is given


@contextmanager
def shortcuts() -> Iterator[None]:
    """For one document."""
    typeface = _typefaces()
    functions: dict[Function, Function] = {
        line_break.split_first_line: _remembering_lines(line_break.split_first_line, typeface),
        line_break.strut: _remembering_struts(line_break.strut, typeface),
        line_break.can_break_text: cache(line_break.can_break_text),
        draw_first_line: _remembering_glyphs(draw_first_line, line_break.Layout.reactivate, typeface),
        percent.resolve_percentages: _remembering_lengths(percent.resolve_percentages),
    }
    modules = [module for name, module in sys.modules.items() if name.startswith("weasyprint.")]
    with ExitStack() as undo:

        def replace(owner: Any, name: str, value: Function) -> None:
            undo.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, value)

        for original, quicker in functions.items():
            for module in modules:
                if getattr(module, original.__name__, None) is original:
                    replace(module, original.__name__, quicker)
        replace(StyleFor, "set_computed_styles", _sharing_styles(StyleFor.set_computed_styles))
        replace(line_break.Layout, "reactivate", _not_yet)
        yield


def _sharing_styles(compute: Function) -> Function:
    """WeasyPrint shares a style only under the same ancestors, so never below an element that has an id.

    Here elements share one if they have the same declarations and inherit the same ones.
    """
    shared: dict[Any, Any] = {}
    heritages: dict[Any, int] = {}

    def set_computed_styles(
        self: Any, element: Any, parent: Any, root: Any = None, pseudo_type: str | None = None, **options: Any
    ) -> None:
        styles = self.get_computed_styles()
        if isinstance(element, tuple):  # a page, whose style is changed later
            compute(self, element, parent, root, pseudo_type, **options)
            return
        declared = self.get_cascaded_styles().get((element, pseudo_type), {})
        above = styles.get((parent, None))
        inherited = above.heritage if above is not None else None
        key = (inherited, pseudo_type, *[(name, id(value)) for name, (value, _) in declared.items()])
        if key in shared:
            styles[element, pseudo_type] = shared[key]
            return
        compute(self, element, parent, root, pseudo_type, **options)
        style = styles[element, pseudo_type]
        if any(_reaches_up(name, value) for name, (value, _) in declared.items()):
            style.heritage = heritages.setdefault(id(style), len(heritages))
            return
        passed = [(name, id(value)) for name, (value, _) in declared.items() if _reaches_down(name, value)]
        style.heritage = heritages.setdefault((inherited, *passed), len(heritages)) if passed else inherited
        if above is not None:
            shared[key] = style

    return set_computed_styles


def _reaches_up(name: str, value: Any) -> bool:
    return isinstance(value, Pending) or (value == "inherit" and name not in _PASSED_DOWN)


def _reaches_down(name: str, value: Any) -> bool:
    lays_out_children = name == "display" and ("flex" in value or "grid" in value)
    return name in _PASSED_DOWN or name.startswith("__") or lays_out_children


def _typefaces() -> Callable[[Any], int]:
    """A number that is the same for styles that set text alike."""
    numbers: dict[str, int] = {}

    def typeface(style: Any) -> int:
        if not hasattr(style, "typeface"):
            style.typeface = numbers.setdefault(repr(_text_properties(style)), len(numbers))
        return int(style.typeface)

    return typeface


def _remembering_lines(split: Function, typeface: Callable[[Any], int]) -> Function:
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


def _remembering_struts(strut: Function, typeface: Callable[[Any], int]) -> Function:
    known: dict[int, Any] = {}

    def remembered(style: Any) -> Any:
        key = typeface(style)
        if key not in known:
            known[key] = strut(style)
        return known[key]

    return remembered


def _not_yet(layout: Any, style: Any) -> None:
    """Instead of shaping a text for drawing, which is left until its glyphs turn out to be unknown."""
    layout.layout, layout.language, layout.style = None, None, style


def _remembering_glyphs(draw: Function, shape: Function, typeface: Callable[[Any], int]) -> Function:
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


def _remembering_lengths(resolve: Function) -> Function:
    """Margins, paddings, borders and sizes follow from the style and the size of the containing block."""
    known: dict[Any, dict[str, Any]] = {}

    def resolve_percentages(box: Any, containing_block: Any) -> None:
        style, around = box.style, containing_block
        if isinstance(box, PageBox) or style["border_collapse"] == "collapse":
            resolve(box, around)
            return
        size = (around.width, around.height) if isinstance(around, Box) else tuple(around)
        key = (id(style), size, _sizes(style))
        if key not in known:
            blank = SimpleNamespace(style=style)  # which also keeps the style, and so its id, alive
            resolve(blank, size)
            known[key] = vars(blank)
        vars(box).update(known[key])

    return resolve_percentages
