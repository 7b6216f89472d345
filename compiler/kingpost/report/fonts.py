"""The report's one typeface, Source Sans 3: its files and rules for the PDF writer, its metrics for the figures.

The variable fonts are used as they come. WeasyPrint fixes the weight after subsetting, which takes hundredths of a
second, where making a static font from the whole file takes over ten seconds.
"""

import unicodedata
from functools import cache
from importlib.resources import files
from io import BytesIO
from typing import Any

FAMILY = "Kingpost Sans"  # a name of our own, so that an installed Source Sans is never picked
REGULAR = 400
SEMIBOLD = 600
CAP_HEIGHT = 0.66  # of the font size
LOWERED = "\u2063"  # in a figure's label, stands on both sides of a subscript
_SUBSCRIPT_SIZE = 0.75

_FILES = {"normal": "SourceSans3[wght].ttf", "italic": "SourceSans3-Italic[wght].ttf"}
# Not file URLs: the PDF writer then needs no access to files, and the install path cannot reach the output.
FONT_URLS = {f"kingpost-font:{style}": style for style in _FILES}

# Signs that engineers type and the font lacks, with what reads the same.
_STAND_INS = {"⌀": "Ø", "∅": "Ø", "℃": "°C", "℉": "°F", "⋅": "·", "ℎ": "h"}


def font_face_rules() -> str:
    """CSS that declares FAMILY, upright and italic, in every weight."""
    # A font-weight descriptor would relabel all instances in the file, and text would be spaced for the lightest.
    # Localised letter forms would follow the process's locale wherever the text states no language, as in figures.
    return "".join(
        f'@font-face {{ font-family: "{FAMILY}"; font-style: {style}; src: url("{url}"); '
        'font-feature-settings: "locl" 0 }\n'
        for url, style in FONT_URLS.items()
    )


def font_bytes(style: str) -> bytes:
    """The font file for the CSS font style "normal" or "italic"."""
    return (files("fontpkg_source_sans_3") / "files" / _FILES[style]).read_bytes()


def text_width(text: str, weight: int = REGULAR, italic: bool = False) -> float:
    """Width as a multiple of the font size, without kerning, which is how WeasyPrint sets the text of an SVG."""
    if LOWERED in text:
        return sum(text_width(run, weight, italic) * size for run, size in runs(text))
    return sum(_advance(character, weight, "italic" if italic else "normal") for character in text)


def runs(text: str) -> list[tuple[str, float]]:
    """The stretches of a figure's label, each with its share of the font size."""
    return [(run, _SUBSCRIPT_SIZE if odd % 2 else 1.0) for odd, run in enumerate(text.split(LOWERED)) if run]


def missing_characters(text: str) -> list[str]:
    """The characters that would print as a box, because no other font ever stands in."""
    known, others = _glyph_names("normal"), set(text) - _STAND_INS.keys()
    return sorted(c for c in others if ord(c) not in known and not c.isspace() and unicodedata.category(c) != "Cf")


def with_boxes(text: str) -> str:
    """A stand-in or a box for each character that the font lacks: PDF/A forbids printing a missing glyph."""
    if text.isascii():
        return text
    for lacking, printed in {**dict.fromkeys(missing_characters(text), "□"), **_STAND_INS}.items():
        text = text.replace(lacking, printed)
    return text


@cache
def _advance(character: str, weight: int, style: str) -> float:
    if character in _STAND_INS:
        return sum(_advance(one, weight, style) for one in _STAND_INS[character])
    name = _glyph_names(style).get(ord(character), ".notdef")
    return float(_glyphs(style, weight)[name].width / _font(style)["head"].unitsPerEm)


@cache
def _glyph_names(style: str) -> dict[int, str]:
    return dict(_font(style).getBestCmap())


@cache
def _glyphs(style: str, weight: int) -> Any:
    return _font(style).getGlyphSet(location={"wght": weight})


@cache
def _font(style: str) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(BytesIO(font_bytes(style)), lazy=True)
