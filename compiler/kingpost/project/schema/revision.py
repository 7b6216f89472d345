"""[A], [B] ... in revisions/revisions.toml: the issues of the report."""

import datetime
from typing import Annotated

from pydantic import Field

from kingpost.project.schema.base import Spec
from kingpost.project.schema.values import Words


class RevisionSpec(Spec):
    date: datetime.date = Field(description="When it was issued.")
    reason: Words = Field(description="Why.")
    prepared: Words | None = Field(None, description="Who prepared it.")
    checked: Words | None = Field(None, description="Who checked it.")
    numbers: dict[str, Annotated[int, Field(ge=1, le=9999)]] = Field(description="The number of each position.")
