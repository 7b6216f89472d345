"""Keeps a Markdown table between the margins: by smaller type, and then by breaking its longest words."""

import re

from markdown_it.token import Token
from markupsafe import Markup

from kingpost.report.fonts import REGULAR, SEMIBOLD, text_width

_TEXT_WIDTH = 474  # points, as all widths here; a second language is indented
_INDENT = 17  # for each level of nesting
_STYLES = {"": (8.5, 8.0), "small": (7.8, 5.7), "tiny": (6.5, 3.5)}  # class: type size and padding, as in the CSS
_LONG_WORD = 14  # em; a longer one is broken sooner than it makes the type smaller
_SHORT = 8  # rows, which stay on one page
_NOTE = re.compile(r"<small class=\"footnote\".*?</small>", re.DOTALL)


def always_fits(tokens: list[Token]) -> bool:
    """Whether it has so few columns that its words need no measuring, which is slow to start."""
    size, padding = _STYLES["tiny"]
    return sum(token.type == "th_open" for token in tokens) * (_LONG_WORD * size + padding) <= _room(tokens)


def fit_table(tokens: list[Token]) -> bool:
    """From table_open to table_close, with the cells already set as HTML. False if even short words must break."""
    heads = [token for token in tokens if token.type == "th_open"]
    cells = [token.content for token in tokens if token.type == "inline"]
    words = [_longest_word(cell, index < len(heads)) for index, cell in enumerate(cells)]
    longest = [max(words[column :: len(heads)]) for column in range(len(heads))]
    room = _room(tokens)
    for style, (size, padding) in _STYLES.items():  # noqa: B007
        needed = [min(width, _LONG_WORD) * size + padding for width in longest]
        if sum(needed) <= room:
            break
    classes = [style, "short" if len(cells) <= (_SHORT + 1) * len(heads) else ""]
    if sum(width * size + padding for width in longest) > room:
        classes.append("fixed")
        for head, width in zip(heads, needed, strict=True):
            head.attrSet("style", f"width:{100 * width / sum(needed):.2f}%;{head.attrGet('style') or ''}")
    tokens[0].attrSet("class", " ".join(filter(None, classes)))
    return sum(needed) <= room


def _room(tokens: list[Token]) -> int:
    return _TEXT_WIDTH - _INDENT * tokens[0].level


def _longest_word(html: str, bold: bool) -> float:
    html = re.sub(r"<ref-\d+>", "Verification_0.00", _NOTE.sub("0", str(html)))
    words = re.split(r"[ \n]", Markup(html.replace("\u00a0", "_")).striptags())
    return max(1.0, *(1.03 * text_width(word, SEMIBOLD if bold else REGULAR) for word in words))
