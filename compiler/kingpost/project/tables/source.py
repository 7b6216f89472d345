"""From the name of a table file to its cells."""

import re

from kingpost.project.files import FileRefused, plain_name, read_bytes
from kingpost.project.reading import Reading
from kingpost.project.schema.base import Spec
from kingpost.project.tables.delimited import read_delimited
from kingpost.project.tables.grid import Grid
from kingpost.project.wording import quoted
from kingpost.records import record

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods")
_WITH_SHEET = re.compile(rf"(.+?(?:{'|'.join(map(re.escape, WORKBOOK_SUFFIXES))}))#(.+)", re.IGNORECASE)


@record
class Source:
    name: str  # as messages show it: with its sheet, where that is needed to find a row
    full_name: str  # the same for every way to name it
    grid: Grid


def file_and_sheet(name: str) -> tuple[str, str | None]:
    """Of a name such as model.xlsx#Nodes."""
    match = _WITH_SHEET.fullmatch(name)
    return (match[1], match[2]) if match else (name, None)


def is_workbook(name: str) -> bool:
    return file_and_sheet(name)[0].casefold().endswith(WORKBOOK_SUFFIXES)


def read_source(reading: Reading, name: str, model: type[Spec]) -> Source:
    file, sheet = file_and_sheet(name)
    if is_workbook(file):
        from kingpost.project.tables.workbook import read_sheet  # most projects never need its imports

        found, has_others, grid = read_sheet(plain_name(file), read_bytes(reading.folder, file), sheet, model)
        full_name = f"{plain_name(file)}#{found}"
        return Source(full_name if has_others else plain_name(file), full_name, grid)
    if file.casefold().endswith(TEXT_SUFFIXES):
        return Source(plain_name(file), plain_name(file), read_delimited(plain_name(file), reading.text(file), model))
    if file.casefold().endswith((".xls", ".xlsb", ".numbers")):
        raise FileRefused(f"{quoted(file)} has a format that is not read; save it as .xlsx")
    kinds = ", ".join((*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES))
    raise FileRefused(f"{quoted(name)} is not the name of a table; that ends in one of {kinds}")
