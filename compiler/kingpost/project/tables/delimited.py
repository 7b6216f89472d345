"""Splits the text of a table into rows."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from kingpost import limits
from kingpost.project.diagnostics import Location
from kingpost.project.files import Unreadable
from kingpost.project.schema.base import Spec
from kingpost.project.tables.grid import Grid, Row, trimmed
from kingpost.project.tables.header import HEADER_WITHIN, count_keys

_SEPARATORS = ",;\t"
_DECLARED = re.compile(r'"?sep=([^\w"\n])"?[^\w\n]*+(?=\n|\Z)', re.IGNORECASE)  # tells Excel the separator


def read_delimited(file: str, text: str, model: type[Spec]) -> Grid:
    separators = _SEPARATORS
    if declared := _DECLARED.match(text):
        separators, text = declared[1] + separators, text[declared.end() :]
    # The header decides, as the rows below may hold decimal commas and lists, and a title anything.
    openings = {separator: _opening(text, separator) for separator in separators}
    named = [(count_keys(row, model), row, separator) for separator in openings for row in openings[separator]]
    count, header, separator = max(named, key=lambda one: (one[0], -one[1].line), default=(0, Row(1, ()), ","))
    if not count:
        return Grid(max(openings.values(), key=lambda rows: len(rows[0].cells) if rows else 0))
    rows = [row for row in openings[separator] if row.line < header.line]
    line = header.line
    reader = csv.reader(islice(io.StringIO(text), line - 1, None), _dialect(separator), strict=True)
    try:
        for cells in reader:
            if any(cells) and not (row := Row(line, tuple(map(trimmed, cells)))).is_blank:
                rows.append(row)
            if len(rows) > limits.TABLE_ROWS:
                raise Unreadable(Location(file, line), f"the table has more than {limits.TABLE_ROWS} rows")
            line = header.line + reader.line_num
    except csv.Error as error:
        message = f"cannot read this row ({error}); check that each quoted cell ends with its quote"
        raise Unreadable(Location(file, line), message) from None
    return Grid(rows, separator)


def _dialect(separator: str) -> type[csv.Dialect]:
    class Dialect(csv.excel):
        delimiter = separator
        skipinitialspace = True

    return Dialect


def _opening(text: str, separator: str) -> list[Row]:
    """The first rows, read leniently: a title need not keep the rules for quotes."""
    reader = csv.reader(io.StringIO(text), _dialect(separator))
    rows, line = list[Row](), 1
    with suppress(csv.Error):
        for cells in reader:
            if any(cells) and not (row := Row(line, tuple(map(trimmed, cells)))).is_blank:
                rows.append(row)
            if len(rows) == HEADER_WITHIN or line > limits.TABLE_ROWS:
                break
            line = reader.line_num + 1
    return rows
