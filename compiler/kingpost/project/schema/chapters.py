"""[chapters.NAME]: a chapter of the engineer's own."""

from kingpost.project.schema.base import Spec


class ChapterSpec(Spec):
    pass
