"""One project of a case, calculated as the commands calculate it."""

import csv
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from kingpost import pipeline
from kingpost.positions.results import Results

Record = Mapping[str, str]


class Trial:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    @cached_property
    def results(self) -> Results:
        return pipeline.calculate(self.folder)

    @cached_property
    def _exports(self) -> Mapping[str, bytes]:
        return dict(pipeline.csv_outputs(self.results))

    def exported(self, file: str, *filters: str) -> list[Record]:
        """The rows of a file of `kingpost export`. A filter reads column=cell."""
        return selected(records(self._exports[file].decode()), dict(one.split("=") for one in filters))


def records(text: str) -> list[Record]:
    return list(csv.DictReader(text.splitlines()))


def selected(rows: list[Record], cells: Mapping[str, str]) -> list[Record]:
    return [row for row in rows if all(cell(row[column]) == cell(wanted) for column, wanted in cells.items())]


def cell(text: str) -> float | str:
    """So that 0.60 equals 0.6."""
    try:
        return float(text)
    except ValueError:
        return text
