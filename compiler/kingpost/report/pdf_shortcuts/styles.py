"""A report repeats few styles, so what follows from a style is worked out once."""

from collections.abc import Callable
from operator import itemgetter
from types import SimpleNamespace
from typing import Any

from weasyprint.css.properties import INHERITED
from weasyprint.formatting_structure.boxes import Box, PageBox

Function = Callable[..., Any]

_text_properties = itemgetter(
    *sorted(name for name in INHERITED if name.startswith(("font_", "hyphen"))),
    *("direction", "lang", "letter_spacing", "line_height", "overflow_wrap", "tab_size", "text_decoration_line"),
    *("white_space", "word_break", "word_spacing"),
)
_sizes = itemgetter("width", "min_width", "max_width", "height", "min_height", "max_height")  # flex layout sets these


def typefaces() -> Callable[[Any], int]:
    """A number that is the same for styles that set text alike."""
    numbers: dict[str, int] = {}

    def typeface(style: Any) -> int:
        if not hasattr(style, "typeface"):
            style.typeface = numbers.setdefault(repr(_text_properties(style)), len(numbers))
        return int(style.typeface)

    return typeface


def remembering_lengths(resolve: Function) -> Function:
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
