"""[report]: the outline, the depth and the files of the report."""

from typing import Literal

from pydantic import Field

from kingpost.project.schema.base import Spec
from kingpost.project.schema.values import Words

Outline = Literal["relazione", "statik", "neutral"]
Detail = Literal["full", "brief"]
Annex = Literal["included", "separate"]
PdfVariant = Literal["A-1b", "A-2b", "A-3b"]


class ReportSpec(Spec):
    outline: Outline | None = Field(None, description="Order and headings; by default those usual under the code.")
    detail: Detail = Field("full", description="A brief report works only what governs, and has fewer figures.")
    annex: Annex = Field("included", description="Whether the annex is a file of its own.")
    pdf: PdfVariant = Field("A-1b", description="The kind of PDF/A. A-3b has the project's files attached.")
    materials_report: bool | None = Field(None, description="NTC2018: false leaves out the materials report.")
    licence: Words | None = Field(None, description="The title under which the program is used, for a relazione.")
    durability: Words | None = Field(None, description="The measures for durability, for the materials report.")
