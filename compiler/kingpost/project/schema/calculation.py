"""The engineer's own calculations."""

from typing import Annotated

from pydantic import Field, PlainValidator

from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.frame import FrameProse
from kingpost.project.schema.values import Words
from kingpost.project.wording import shown


def _formula(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError(f"expected a number, or text in quotes, found {shown(value)}")
    if isinstance(value, float) and "n" in repr(value):  # nan and inf
        raise ValueError(f"expected a finite number, found {shown(value)}")
    return value.strip() if isinstance(value, str) else shown(value)


_Formula = Annotated[str, PlainValidator(_formula, json_schema_input_type=str | float)]


class Cited(Spec):
    source: Words | None = Field(None, description="The document or drawing that it comes from.")
    clause: Words | None = Field(None, description="The clause that it follows.")


class ValueSpec(Cited):
    value: _Formula = Field(description='A quantity, a formula, or a result such as "beam/A:F_Z,max".')
    unit: str | None = Field(None, description="In which it is printed.")
    meaning: Words | None = Field(None, description="What the symbol stands for.")


class CheckSpec(Cited):
    formula: _Formula = Field(description='An inequality, such as "sigma_d <= f_d".')
    title: Words | None = Field(None, description="Name in the report.")


class CalculationSpec(Cited, FrameProse):
    title: Words | None = Field(None, description="Name in the report.")
    excluded: Words | None = Field(None, description="Why it is not verified.")
    values: ReadApart[dict[str, str | float | ValueSpec]] = Field(
        {}, description="Quantities and formulas by symbol, in any order."
    )
    checks: ReadApart[dict[str, str | CheckSpec]] = Field({}, description="Inequalities by name.")
