"""Tells the encoding of a text file from its bytes, and which of its letters remain in doubt."""

import codecs
import re
from collections.abc import Collection

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_BY_MARK = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
CODE_PAGES = {"cp1252": "Windows-1252", "cp1250": "Windows-1250"}
# The letters that tell the two code pages apart, by the language that has them.
_OWN_LETTERS = {"it": "àèìòùÀÈÌÒÙ", "sv": "åÅ", "hu": "őűŐŰ"}
_COMMON_LETTERS = "äöüßéáíóúÄÖÜÉÁÍÓÚ"
_SIGNS = "²³Øøº½¼¾°×·§±µ€–—…„“”‚‘’«»•‰©®\u00a0\u00ad"
_KNOWN = "".join((*_OWN_LETTERS.values(), _COMMON_LETTERS, _SIGNS))
# Accents, Greek letters and dashes in UTF-8, which no text in a code page spells by chance.
_UTF_8_LETTER = re.compile(rb"[\xc2\xc3\xc5\xce\xcf][\x80-\xbf]|\xe2[\x80\x88][\x80-\xbf]")
_QUOTE_IN_WORD = r"(?<=[A-Za-z])[„”‚](?=[a-z])"  # ä, ö and é as DOS saves them
_SAMPLE = 200


def encoding_of(content: bytes) -> str:
    """One that keeps a byte-order mark as a character. The content may still fail to decode in it."""
    for mark, encoding in _BY_MARK.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[:_SAMPLE:2].count(0), content[1:_SAMPLE:2].count(0)
    if max(even, odd) > len(content[:_SAMPLE]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        if not _UTF_8_LETTER.search(content):
            return min(CODE_PAGES, key=lambda page: _count_strange(content, page))
    return "utf-8"


def _count_strange(content: bytes, page: str) -> int:
    return len(content.translate(None, bytes(range(128)) + _KNOWN.encode(page, "ignore")))


def doubtful_letter(text: str, page: str, languages: Collection[str]) -> tuple[int, str] | None:
    """The line of the first letter that these languages do not confirm, and a message about it."""
    sure = "".join(letters for language, letters in _OWN_LETTERS.items() if language in languages)
    match = re.search(rf"[^\0-\x7f{sure}{_COMMON_LETTERS}{_SIGNS}]|{_QUOTE_IN_WORD}", text)
    if not match:
        return None
    (other,) = CODE_PAGES.keys() - {page}
    rival = match[0].encode(page).decode(other, "ignore")
    also = f' and not as "{rival}" of {CODE_PAGES[other]}' if rival not in ("", match[0]) else ""
    return text.count("\n", 0, match.start()) + 1, (
        f'the file is not UTF-8, and nothing confirms its letter "{match[0]}", read as in {CODE_PAGES[page]}{also}; '
        "check it, and save the file with the encoding UTF-8"
    )
