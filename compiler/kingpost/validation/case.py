"""A case as data: a folder with case.toml and the projects that it runs."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Literal, get_args

from pydantic import BaseModel, ConfigDict, Field, PlainValidator

from kingpost.validation.expectation import Expectation, Tolerance

CASES = Path(__file__).with_name("cases")
SUBJECTS = ("solver", "actions", "members", "joints", "sheets", "structures")  # its folders, in the manual's order

Kind = Literal["published", "closed_form", "program"]
# Where an expected value comes from, and so why it has its tolerance: the messages validation.basis.<name>.
Basis = Literal["exact", "series", "lumped", "formula", "digits", "book", "unrounded", "inputs", "inferred", "finding"]
BASES: tuple[Basis, ...] = get_args(Basis)


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Comparison(_Strict):
    project: str = ""  # its folder, where the case has several
    read: str  # the name of a reading, then its arguments
    basis: Basis
    tolerance: Annotated[Tolerance, PlainValidator(Tolerance.parse)] = Tolerance.parse("0")


class Values(Comparison):
    expected: dict[str, Annotated[Expectation, PlainValidator(Expectation.parse)]] = Field(min_length=1)


class PrintedTable(Comparison):
    printed: str  # a CSV file; empty cells are illegible in the source
    where: dict[str, str] = {}  # keeps the printed rows with these cells
    keys: list[str]  # the columns that identify a row on both sides
    columns: dict[str, str] = Field(min_length=1)  # the computed column of each printed one
    count: int = Field(gt=0)  # of printed values, so that a row cannot go missing unnoticed
    at_most: bool = False  # a computed value may be any amount lower


class Case(_Strict):
    folder: Path
    kind: Kind
    source: str  # the message validation.source.<name>
    place: str = ""  # in that source
    values: list[Values] = []
    tables: list[PrintedTable] = []

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def subject(self) -> str:
        return self.folder.parent.name

    @property
    def path(self) -> str:
        return f"{self.subject}/{self.name}"

    def files(self) -> Mapping[str, bytes]:
        """By their paths inside the folder, without the outputs of a run in place."""
        paths = {path.relative_to(self.folder).as_posix(): path for path in self.folder.rglob("*") if path.is_file()}
        return {name: paths[name].read_bytes() for name in sorted(paths) if "build" not in name.split("/")}


def load_case(folder: Path) -> Case:
    return Case(folder=folder, **tomllib.loads((folder / "case.toml").read_text("utf-8")))


def load_cases() -> list[Case]:
    return [load_case(file.parent) for subject in SUBJECTS for file in sorted(CASES.glob(f"{subject}/*/case.toml"))]
