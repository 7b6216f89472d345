"""[tables.NAME]: one calculation over many cases."""

from typing import Annotated

from pydantic import AfterValidator, Field

from kingpost.codes.capacity import KINDS
from kingpost.project.schema.base import ReadApart, Spec, offered
from kingpost.project.schema.values import Words
from kingpost.project.wording import quoted, suggestion

Row = dict[str, str | float]


def _known_kind(name: str) -> str:
    if name in KINDS:
        return name
    raise ValueError(f"unknown kind of table {quoted(name)}{suggestion(name, KINDS)}")


class TableKind(Spec):
    of: Annotated[str, AfterValidator(_known_kind), offered(KINDS)] = Field(description="The calculation.")


class TableSpec(TableKind):
    rows: ReadApart[str | list[str | Row] | None] = Field(None, description="The cases: a table file, or a list.")
    vary: ReadApart[dict[str, list[str | float] | str | float] | None] = Field(
        None, description="Values by column; the cases are all their combinations."
    )
    fixed: ReadApart[Row | None] = Field(None, description="The columns that are the same in every case.")
    across: str | None = Field(None, description="The input that heads the columns of the matrices.")
    worked: int | None = Field(None, ge=1, description="The number of the case that is worked in full.")
    title: Words | None = Field(None, description="Name in the report.")
    prose: Words | None = Field(None, description="A Markdown file about the table, or one for each language.")
