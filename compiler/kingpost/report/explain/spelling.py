"""Spells out what a terminal cannot show, so that a formula stays readable."""

import unicodedata

_SIGNS = {
    "≤": "<=", "≥": ">=", "−": "-", "–": "-", "·": "*", "×": "x", "√": "sqrt", "²": "^2", "³": "^3", "⁴": "^4",
    "°": " deg", "†": "(!)", "…": "...", "’": "'", "“": '"', "”": '"', "„": '"', "ß": "ss", "\u00a0": " ",
}  # fmt: skip


def spelt(text: str, encoding: str) -> str:
    return text if _fits(text, encoding) else "".join(one if _fits(one, encoding) else _in_ascii(one) for one in text)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _in_ascii(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and "LETTER " in name:
        letter = name.partition("LETTER ")[2].split()[0].lower().replace("lamda", "lambda")
        return letter.capitalize() if "CAPITAL" in name else letter
    return _SIGNS.get(character) or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"
