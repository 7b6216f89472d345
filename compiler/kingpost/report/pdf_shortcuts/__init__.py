"""Spares WeasyPrint the work that a report's few styles and many short lines do not need.

The shortcuts move no glyph and no line, which a test holds them to. They rely on the insides of one major version.
"""

import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

import pydyf
from tinyhtml5 import inputstream
from weasyprint import css, draw, svg
from weasyprint.draw.text import draw_first_line
from weasyprint.layout import background, inline, leader, percent, preferred
from weasyprint.text import line_break

from kingpost.report.pdf_shortcuts import lines, painting, styles, texts
from kingpost.report.pdf_shortcuts.cascade import SharingStyleFor
from kingpost.report.pdf_shortcuts.glyphs import Shaper
from kingpost.report.pdf_shortcuts.pieces import Setter
from kingpost.report.pdf_shortcuts.styles import Function


@contextmanager
def shortcuts(fonts: dict[Any, Any]) -> Iterator[None]:
    """For one document, which must take `fonts` as its own before it is painted."""
    typeface = styles.typefaces()
    strut = texts.remembering_struts(line_break.strut, typeface)
    setter = Setter(Shaper(fonts, typeface), strut)
    functions: dict[Function, Function] = {
        line_break.split_first_line: texts.remembering_lines(line_break.split_first_line, typeface),
        line_break.strut: strut,
        line_break.can_break_text: cache(line_break.can_break_text),
        draw_first_line: texts.remembering_glyphs(draw_first_line, line_break.Layout.reactivate, typeface),
        percent.resolve_percentages: styles.remembering_lengths(percent.resolve_percentages),
        inline.iter_line_boxes: lines.setting_plain_lines(inline.iter_line_boxes, setter),
        leader.handle_leader: lines.gathering_leaders(leader.handle_leader, setter),
        preferred.inline_line_widths: lines.measuring_plain_lines(preferred.inline_line_widths, setter),
        preferred.shrink_to_fit: lines.fitting_plain_blocks(preferred.shrink_to_fit, setter),
        background.layout_box_backgrounds: painting.skipping_bare_boxes(background.layout_box_backgrounds),
        draw.draw_inline_level: painting.painting_set_lines(draw.draw_inline_level),
        draw.draw_border: painting.painting_rules(draw.draw_border),
    }
    modules = [module for name, module in sys.modules.items() if name.startswith("weasyprint.")]
    with ExitStack() as undo:

        def replace(owner: Any, name: str, value: Any) -> None:
            undo.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, value)

        for original, quicker in functions.items():
            for module in modules:
                if getattr(module, original.__name__, None) is original:
                    replace(module, original.__name__, quicker)
        replace(css, "StyleFor", SharingStyleFor)
        replace(line_break.Layout, "reactivate", texts.not_yet)
        replace(svg, "TAGS", svg.TAGS | {"path": painting.copying_polylines(svg.TAGS["path"])})
        replace(pydyf, "zlib", painting.QUICK_ZLIB)
        if hasattr(inputstream, "characters_until_regex"):  # its version is WeasyPrint's choice
            replace(inputstream, "characters_until_regex", _Patterns())
        yield


class _Patterns(dict[tuple[Any, bool], re.Pattern[str]]):
    """The HTML parser files its patterns under the wrong key, and so would build one for every word."""

    def __missing__(self, key: tuple[Any, bool]) -> re.Pattern[str]:
        characters, only_these = key
        self[key] = re.compile(f"[{'' if only_these else '^'}{re.escape(''.join(characters))}]+")
        return self[key]
