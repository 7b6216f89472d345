"""Names as they are typed, and the symbols that they print as."""

import re
import unicodedata

_LETTER = "A-Za-zÀ-ÖØ-öø-ɏΑ-Ωα-ω"
NAME_CHARACTER = f"[{_LETTER}0-9_']"
NAME = re.compile(rf"[{_LETTER}][{_LETTER}0-9]*'*(?:_[{_LETTER}0-9]+(?:[_,][{_LETTER}0-9]+)*'*)?")

_SPELT = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega"
)
_SMALL = dict(zip(_SPELT.split(), "αβγδεζηθικλμνξπρστυφχψω", strict=True))
_GREEK = _SMALL | {name.capitalize(): letter.upper() for name, letter in _SMALL.items()}
_LOOKALIKES = str.maketrans("\u00b5ϕϑϵ∆′’−–·⋅×", "μφθεΔ''--***")


def normalised(text: str) -> str:
    """With one character for those that look alike."""
    return unicodedata.normalize("NFC", text).translate(_LOOKALIKES)


def symbol_of(name: str) -> str:
    """sigma_m_d and σ_m,d are both σ_m,d."""
    letter, *subscripts = (re.sub("^[A-Za-z]+", _greek, part) for part in re.split("[_,]", normalised(name)))
    return f"{letter}_{','.join(subscripts)}" if subscripts else letter


def _greek(word: re.Match[str]) -> str:
    return _GREEK.get(word[0], word[0])
