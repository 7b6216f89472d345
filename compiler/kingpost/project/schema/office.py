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


class TemplatesSpec(Spec):
    cover: str | None = Field(None, description="In place of the cover.")
    position: str | None = Field(None, description="Under the heading of each position.")
    closing: str | None = Field(None, description="In place of the text and signatures of the closing page.")


class OfficeSpec(Spec):
    name: Words | None = Field(None, description="On the cover and in the footer.")
    address: Words | None = Field(None, description="On the cover; it may have several lines.")
    logo: str | None = Field(None, description="A PNG or JPEG file, for the cover.")
    colour: Colour | None = Field(None, description="Of headings, rules and links.")
    stylesheet: str | None = Field(None, description="A CSS file, applied after the report's own.")
    templates: TemplatesSpec | None = Field(None, description="Jinja files for parts of the report.")
