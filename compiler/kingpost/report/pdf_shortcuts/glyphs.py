"""Turns a text that stays on one line into its width and its PDF operator, in one pass through Pango."""

import re
import struct
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, NamedTuple

from weasyprint.pdf.stream import Stream
from weasyprint.text.ffi import FROM_UNITS, ffi, pango
from weasyprint.text.line_break import Layout

_GLYPH = struct.Struct("Iiii4x")  # PangoGlyphInfo: number, advance, and the offsets in x and y
_BREAKS_OR_HIDES = re.compile("[\x00-\x1f\x7f-\x9f\xad\u200b-\u200f\u2028-\u202e]")
# Latin letters, punctuation and signs. Without kerning and ligatures, none of them heeds its neighbours.
_INDEPENDENT = re.compile("[ -\u024f\u2000-\u2027\u202f-\u2043\u2190-\u22ff]{2,}")


class Shaped(NamedTuple):
    width: float
    font: str  # the operator that selects it
    glyphs: str  # the inside of a TJ array, less its first "<" and last ">"


class Shaper:
    def __init__(self, fonts: dict[Any, Any], typeface: Callable[[Any], int]) -> None:
        self._fonts, self._typeface = SimpleNamespace(_fonts=fonts), typeface
        self._faces: dict[int, Face] = {}

    def face(self, style: Any) -> "Face":
        key = self._typeface(style)
        if key not in self._faces:
            self._faces[key] = Face(style, lambda font: Stream.add_font(self._fonts, font))
        return self._faces[key]


class Face(dict[str, Shaped | None]):
    """The texts of one typeface and size. None stands for a text that is left to WeasyPrint."""

    def __init__(self, style: Any, embed: Callable[[Any], tuple[Any, float]]) -> None:
        self._layout, self._embed = Layout(style), embed
        self._unkerned = style["font_kerning"] == "none" and style["font_variant_ligatures"] == "none"
        self._pango_font: Any = None
        self._written: dict[tuple[int, ...], str] = {}
        self._letter_widths: dict[str, float] = {}
        self._letter_glyphs: dict[int, str] = {}

    def __missing__(self, text: str) -> Shaped | None:
        if _BREAKS_OR_HIDES.search(text):
            shaped = None
        elif self._unkerned and _INDEPENDENT.fullmatch(text):
            shaped = self._letter_by_letter(text)
        else:
            shaped = self._through_pango(text)
        self[text] = shaped
        return shaped

    def _letter_by_letter(self, text: str) -> Shaped | None:
        for letter in sorted(set(text) - self._letter_widths.keys()):
            if (shaped := self[letter]) is None:
                return None
            self._letter_widths[letter], self._letter_glyphs[ord(letter)] = shaped.width, shaped.glyphs
        width = sum(map(self._letter_widths.__getitem__, text))
        return Shaped(width, self._selection, text.translate(self._letter_glyphs))

    def _through_pango(self, text: str) -> Shaped | None:
        self._layout.set_text(text)
        run = pango.pango_layout_get_line_readonly(self._layout.layout, 0).runs
        width, written = 0, []
        while run != ffi.NULL:
            item, string = run.data.item, run.data.glyphs
            if self._pango_font is None:
                self._take(item.analysis.font)
            if item.analysis.font != self._pango_font or item.analysis.level % 2:
                return None
            glyphs = list(_GLYPH.iter_unpack(ffi.buffer(string.glyphs, string.num_glyphs * _GLYPH.size)))
            for index, glyph in enumerate(glyphs):
                if glyph not in self._written:
                    if glyph[0] >= pango.PANGO_GLYPH_EMPTY or glyph[2] or glyph[3]:
                        return None
                    start, end = [*string.log_clusters[index : string.num_glyphs], item.length][:2]
                    self._learn(glyph, text.encode()[item.offset + start : item.offset + end].decode())
                width += glyph[1]
                written.append(self._written[glyph])
            run = run.next
        return Shaped(width * FROM_UNITS, self._selection, "".join(written))

    def _take(self, pango_font: Any) -> None:
        self._pango_font = pango_font
        self._font, self._size = self._embed(pango_font)
        self._selection = f"/{self._font.hash} {self._size:f} Tf"

    def _learn(self, glyph: tuple[int, ...], letters: str) -> None:
        number, advance = glyph[:2]
        self._font.to_unicode.setdefault(number, letters)
        if number not in self._font.widths:
            extent = ffi.new("PangoRectangle *")
            pango.pango_font_get_glyph_extents(self._pango_font, number, ffi.NULL, extent)
            self._font.widths[number] = round(extent.width * 1000 * FROM_UNITS / self._size)
        kerning = int(self._font.widths[number] - advance * 1000 * FROM_UNITS / self._size)
        self._written[glyph] = f"{number:04x}>{kerning}<" if kerning else f"{number:04x}"
