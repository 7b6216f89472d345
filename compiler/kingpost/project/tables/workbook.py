"""Opens a workbook of either format, and finds the sheet that holds a table."""

import io
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from kingpost import limits
from kingpost.project.diagnostics import Location
from kingpost.project.files import FileRefused, Unreadable
from kingpost.project.schema.base import Spec
from kingpost.project.tables import ods, xlsx
from kingpost.project.tables.grid import Grid
from kingpost.project.tables.header import HEADER_WITHIN, is_complete_header, resembles_header
from kingpost.project.tables.sheet import OutsideLimits
from kingpost.project.wording import listed, quoted, suggestion

T = TypeVar("T")
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"  # the container of .xls files, and of workbooks with a password


def read_sheet(file: str, content: bytes, wanted: str | None, model: type[Spec]) -> tuple[str, bool, Grid]:
    """The sheet's name, whether others may have content, and its cells."""
    sheets = open_sheets(file, content)
    if wanted is not None:
        if not (name := next((name for name in sheets if name.casefold() == wanted.casefold()), None)):
            raise FileRefused(f"{quoted(file)} has no sheet {quoted(wanted)}{suggestion(wanted, sheets)}")
        return name, len(sheets) > 1, sheets[name]()
    tops = {name: top for name in sheets if (top := sheets[name]().rows[:HEADER_WITHIN])} if len(sheets) > 1 else {}
    if len(tops) <= 1:
        only = next(iter(tops or sheets), None)
        return only or "", False, Grid([]) if only is None else sheets[only]()
    # A second sheet of loads must not be passed over, even if its header has a fault.
    likely = [name for name in tops if any(resembles_header(row, model) for row in tops[name])]
    if len(likely) == 1 and any(is_complete_header(row, model) for row in tops[likely[0]]):
        return likely[0], True, sheets[likely[0]]()
    names = likely if len(likely) > 1 else list(tops)
    advice = f"name the one to read, as in {quoted(f'{file}#{names[0]}')}"
    raise Unreadable(Location(file), f"the workbook has several sheets ({listed(map(quoted, names))}); {advice}")


def open_sheets(file: str, content: bytes) -> Mapping[str, Callable[[], Grid]]:
    """A sheet is read only when asked for, so that one which is no table cannot stop the others."""
    if content.startswith(_OLD_OR_LOCKED):
        message = "the workbook has a password or the old .xls format; save it as .xlsx without a password"
        raise Unreadable(Location(file), message)
    readers = _guarded(file, partial(_readers, content))
    if len(readers) > limits.WORKBOOK_SHEETS:
        raise Unreadable(Location(file), f"the workbook has more than {limits.WORKBOOK_SHEETS} sheets")
    return {name: partial(_guarded, file, read) for name, read in readers.items()}


def _readers(content: bytes) -> Mapping[str, Callable[[], Grid]]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
        raise OutsideLimits(f"the workbook unpacks to more than {limits.UNPACKED_BYTES // limits.MB} MB")
    return ods.sheets(archive) if "content.xml" in archive.namelist() else xlsx.sheets(archive, content)


def _guarded(file: str, read: Callable[[], T]) -> T:
    try:
        return read()
    except OutsideLimits as fault:
        raise Unreadable(Location(file, fault.line), str(fault)) from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a damaged file raises many kinds, and a panic of the Rust reader is not an Exception
        kind = "ODS" if file.casefold().endswith(".ods") else "XLSX"
        raise Unreadable(Location(file), f"the file is not a readable {kind} workbook; save it again") from None
