"""[project]: what the report is and which code it follows."""

import datetime
from typing import Annotated

from pydantic import AfterValidator, Field

from kingpost.codes.profile import profile_names
from kingpost.project.languages import LANGUAGES
from kingpost.project.presentation.language import report_language
from kingpost.project.schema.base import Spec, offered
from kingpost.project.schema.names import DISTINCT
from kingpost.project.schema.values import Label, Words
from kingpost.project.wording import quoted, suggestion


def _available_code(name: str) -> str:
    if name in profile_names():
        return name
    raise ValueError(f"unknown code {quoted(name)}{suggestion(name, profile_names())}")


_ONE = rf"\s*({'|'.join(LANGUAGES)})\s*"
ReportLanguage = Annotated[
    str, AfterValidator(report_language), offered(LANGUAGES, {"type": "string", "pattern": rf"^{_ONE}(\+{_ONE})?$"})
]


class HeadCode(Spec):
    code: Annotated[str, AfterValidator(_available_code), offered(profile_names())] = Field(
        description="The design code."
    )


class HeadSpec(HeadCode):
    title: Words = Field(description="Title of the report.")
    languages: Annotated[list[ReportLanguage], DISTINCT] = Field(
        ["en"], min_length=1, description='One report for each; "it+de" is a bilingual one.'
    )
    service_class: int = Field(ge=1, le=3, description="Service class of the timber: 1, 2 or 3.")
    safety_class: int | None = Field(None, ge=1, le=3, description="BFS2024: the safety class, which sets γ_d.")
    number: Label | None = Field(None, description="The office's project number.")
    client: Words | None = Field(None, description="Who the report is for.")
    author: Words | None = Field(None, description="Who signs it.")
    date: datetime.date | None = Field(None, description="Date on the cover.")
