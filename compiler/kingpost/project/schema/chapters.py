"""[chapters.NAME]: a chapter of the engineer's own."""

from pydantic import Field

from kingpost.project.schema.base import Spec
from kingpost.project.schema.values import Words


class ChapterSpec(Spec):
    """A chapter of the engineer's own. Without a place it follows the positions."""

    file: Words = Field(description="A Markdown file, or one for each language.")
    title: Words | None = Field(None, description="Its heading; by default the file's first one.")
    after: str | None = Field(None, description="The label of the section that it follows.")
    before: str | None = Field(None, description="The label of the section that it precedes.")
    inside: str | None = Field(None, description="The label of the section whose last subsection it is.")
    annex: bool = Field(False, description="Whether it is an annex of its own, at the end of the report.")
