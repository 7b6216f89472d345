"""One number as it is typed, with either decimal mark and with or without groups of thousands."""

import re
from decimal import Decimal

from kingpost.project.wording import quoted

TIGHT_SPACES = "\u00a0\u2007\u2009\u202f"  # no-break, figure, thin and narrow
PLAIN = re.compile(r"[+-]?(?:(?:0|[1-9][0-9]*)(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(
    rf"[+-]?[1-9][0-9]{{0,2}}(?P<group>[.,'’ {TIGHT_SPACES}])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*"
    r"(?:(?!(?P=group))(?P<mark>[.,])[0-9]+)?"
)
_MAY_BE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
# As "120 160" and "120,160,200" may.
_MAY_BE_A_LIST = re.compile(r"[+-]?[0-9]{2,3}(?:(?: [1-9][0-9]{2})+(?:[.,][0-9]+)?|(?:,[1-9][0-9]{2}){2,})")


def is_numeral(text: str) -> bool:
    return bool(PLAIN.fullmatch(text) or (_GROUPED.fullmatch(text) and not _MAY_BE_A_LIST.fullmatch(text)))


def is_ambiguous(numeral: str) -> bool:
    return bool(_MAY_BE_THOUSANDS.fullmatch(numeral))


def certain_marks(numeral: str) -> set[str]:
    """The mark that can only be its decimal mark, as in 0,5 or 1,250.5 but not 1.250."""
    if PLAIN.fullmatch(numeral):
        return set() if is_ambiguous(numeral) else {".", ","}.intersection(numeral.rstrip("."))
    if not (grouped := _GROUPED.fullmatch(numeral)):
        return set()
    # Where points group thousands, the decimal mark is the comma, though none be seen.
    return {".", ","} - {grouped["group"]} if grouped["group"] in ".," else set(grouped["mark"] or "")


def value_of(numeral: str, marks: frozenset[str]) -> Decimal:
    """`marks` are the decimal marks for which there is evidence. Raises ValueError with a message for the user."""
    if is_ambiguous(numeral) and marks != {numeral[-4]}:
        whole, decimal = map(quoted, both_spellings(numeral))
        raise ValueError(f"{quoted(numeral)} is ambiguous, as its mark may group thousands; write {whole} or {decimal}")
    if not PLAIN.fullmatch(numeral) and (grouped := _GROUPED.fullmatch(numeral)):
        numeral = numeral.replace(grouped["group"], "")
    return Decimal(numeral.replace(",", "."))


def both_spellings(ambiguous: str) -> tuple[str, str]:
    """The two numbers that it may be, each written so that it leaves no doubt."""
    whole, mark, fraction = ambiguous[:-4], ambiguous[-4], ambiguous[-3:]
    shorter = fraction.rstrip("0")
    plain = whole if not shorter else f"{whole}{mark}{shorter if len(shorter) < 3 else fraction + '0'}"
    return whole + fraction, plain
