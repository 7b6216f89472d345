"""Turns one cell into the value that TOML would give for its key."""

import re

from kingpost.project import numerals
from kingpost.project.quantities import Cell
from kingpost.project.tables.grid import Value
from kingpost.project.tables.header import Column
from kingpost.project.wording import shown

_LIST_SEPARATORS = re.compile(r"[\s,;+]+")
_DASHES = ("-", "–", "—", "−", "--", "---")
# As Excel writes them in each of the report's languages, and as people answer.
_FLAGS = {
    **dict.fromkeys(("true", "vero", "wahr", "sant", "igaz", "yes", "sì", "si", "ja", "igen", "1"), True),
    **dict.fromkeys(("false", "falso", "falsch", "falskt", "hamis", "no", "nein", "nej", "nem", "0"), False),
}


def is_empty(cell: Value) -> bool:
    return cell == "" or cell in _DASHES


def item_value(column: Column, cell: Value, marks: frozenset[str], comma_separated: bool) -> object:
    """None where the cell says that the key is absent. Raises ValueError with a message for the user."""
    if column.measure and isinstance(cell, float):
        return Cell(repr(cell), column.unit, frozenset("."))
    if column.is_number and isinstance(cell, float):
        return cell
    text = _as_text(column, cell)
    if column.measure:
        return Cell(text, column.unit, marks, comma_separated)
    if column.is_number and numerals.PLAIN.fullmatch(text):
        return float(numerals.value_of(text, frozenset(numerals.certain_marks(text)) or marks))
    if column.is_flag:
        return _FLAGS.get(text.casefold(), text)
    # Taken for a reason, "no" would exclude the part.
    if column.key == "excluded" and _FLAGS.get(text.casefold()) is False:
        return None
    if column.is_list:
        return [column.option(word) for word in _LIST_SEPARATORS.split(text) if word] or [text]
    return column.option(text)


def _as_text(column: Column, cell: Value) -> str:
    if not isinstance(cell, float):
        return cell if isinstance(cell, str) else shown(cell)
    if column.takes_decimals and not cell.is_integer():
        return repr(cell)
    # A spreadsheet stores the id 1.10, and in some countries the list 1,1, as the number 1.1.
    if not cell.is_integer() or abs(cell) >= 1e15:
        raise ValueError(f"{column.key}: the cell holds the number {cell}; format it as text and type it again")
    return str(int(cell))
