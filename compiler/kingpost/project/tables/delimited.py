"""Splits CSV text into rows."""

import csv
import io

from kingpost.project.diagnostics import Location
from kingpost.project.files import Unreadable
from kingpost.project.tables.grid import Grid, Row


def read_delimited(file: str, text: str) -> Grid:
    header = next((line for line in text.split("\n") if any(map(str.isalnum, line))), "")
    # Column names hold none of these, whereas the rows below may hold decimal commas and lists.
    delimiter = max(",;\t", key=header.count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append(Row(line, tuple(cell.strip() for cell in cells)))
            line = reader.line_num + 1
    except csv.Error as error:
        message = f"cannot read this row ({error}); check that each quoted cell ends with its quote"
        raise Unreadable(Location(file, line), message) from None
    return Grid([row for row in rows if not row.is_blank], comma_separated=delimiter == ",")
