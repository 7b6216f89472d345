"""The engineer's Markdown as HTML, with [@references], {{ quoted values }} and $formulas$."""

from kingpost.report.prose.outline import referenced_verifications
from kingpost.report.prose.writer import ProseWriter

__all__ = ["ProseWriter", "referenced_verifications"]
