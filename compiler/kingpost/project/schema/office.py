"""[office]: whose report it is, and how their reports look."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from kingpost.project.schema.base import Spec
from kingpost.project.schema.values import Words
from kingpost.project.wording import quoted


def _colour(text: str) -> str:
    if not re.fullmatch("#[0-9a-fA-F]{6}", text):
        raise ValueError(f'expected a colour such as "#1f4e79", found {quoted(text)}')
    return text.lower()


Colour = Annotated[str, AfterValidator(_colour)]


class OfficeSpec(Spec):
    name: Words | None = Field(None, description="On the cover and in the footer.")
    address: Words | None = Field(None, description="On the cover; it may have several lines.")
    logo: str | None = Field(None, description="A PNG or JPEG file, for the cover.")
    colour: Colour | None = Field(None, description="Of headings, rules and links.")
    tint: Colour | None = Field(None, description="Behind the heads of tables; by default a pale shade of colour.")
    stylesheet: str | None = Field(None, description="A CSS file, applied after the report's own.")
    templates: list[str] = Field([], description="Jinja files, each in place of the report's template of that name.")
