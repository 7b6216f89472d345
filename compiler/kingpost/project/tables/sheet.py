"""What the sheets of both formats of workbook share: their bounds, and the cells that hold no value."""

from kingpost import limits
from kingpost.project.tables.grid import Fault, Merge
from kingpost.project.wording import letters, quoted

_COLUMNS = 52


class OutsideLimits(Exception):
    def __init__(self, message: str, line: int = 1) -> None:
        super().__init__(message)
        self.line = line


def cell_name(line: int, column: int) -> str:
    """Lines count from 1, and columns from 0."""
    return f"{letters(column + 1)}{line}"


def check_place(line: int, column: int) -> None:
    if line > limits.TABLE_ROWS or column >= _COLUMNS:
        bounds = f"{limits.TABLE_ROWS} rows and columns A to {letters(_COLUMNS)}"
        raise OutsideLimits(f"the cell {cell_name(line, column)} lies outside the limit of {bounds}", line)


def merge(line: int, column: int, last_line: int, last_column: int) -> Merge:
    name = f"{cell_name(line, column)}:{cell_name(last_line, last_column)}"
    return Merge(range(line, last_line + 1), range(column, last_column + 1), name)


def error_fault(text: str) -> Fault:
    return Fault(f"holds the error {quoted(text)}")


def date_fault(date: object) -> Fault:
    return Fault(
        f"holds the date or time {date}, as spreadsheets make of entries such as 1.5 or 1-2; "
        "format the cell as text and type the value again"
    )


UNCALCULATED = Fault("holds a formula that was never calculated; open and save the workbook in a spreadsheet program")
