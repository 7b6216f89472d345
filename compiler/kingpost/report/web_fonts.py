"""The report's typeface inside a web page."""

import string
from functools import lru_cache
from io import BytesIO

from kingpost.report.fonts import FAMILY, FONT_URLS, font_bytes
from kingpost.report.images import data_uri

# With these always present an edit seldom needs a new subset. The browser sets the last two on its own.
_ALWAYS = string.ascii_letters + string.digits + string.punctuation + " −\u00a0\u2010"
_FEATURES = ["ccmp", "kern", "liga", "mark", "mkmk"]
_NOTICES = [0, 13, 14]  # copyright and licence; a subset may not carry the font's reserved name


def embedded_font_rules(text: str) -> str:
    """CSS that holds FAMILY, upright and italic, in every weight, for the characters of this text."""
    used = "".join(set(text))
    return _rules(frozenset(used + used.upper() + _ALWAYS))  # the stylesheet sets some words in capitals


@lru_cache(maxsize=8)
def _rules(characters: frozenset[str]) -> str:
    return "".join(
        f'@font-face {{ font-family: "{FAMILY}"; font-style: {style}; font-weight: 200 900; '
        f'src: url("{data_uri("font/woff", _subset(style, characters))}") }}\n'
        for style in FONT_URLS.values()
    )


def _subset(style: str, characters: frozenset[str]) -> bytes:
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    font = TTFont(BytesIO(font_bytes(style)), lazy=True, recalcTimestamp=False, recalcBBoxes=False)
    subsetter = Subsetter(Options(layout_features=_FEATURES, name_IDs=_NOTICES, hinting=False, notdef_outline=True))
    subsetter.populate(unicodes=sorted(map(ord, characters)))
    subsetter.subset(font)
    font.flavor = "woff"
    written = BytesIO()
    font.save(written)
    return written.getvalue()
