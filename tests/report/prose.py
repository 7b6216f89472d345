"""A beam with the engineer's own text."""

import re

from kingpost.report.formulas import Formulas
from kingpost.report.numbering import Numbering
from kingpost.report.prose import ProseWriter
from kingpost.report.quotes import Quotes
from kingpost.report.wording import Wording
from tests.models import DESIGN_LOAD, downward, simple_beam, solved


def text_of(html):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", "", html, flags=re.DOTALL).split())


def with_files(folder, files, **tables):
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return solved(folder, simple_beam(6, [downward(10)], parts=3), combinations=DESIGN_LOAD, **tables)


def with_prose(folder, prose, **files):
    return with_files(folder, {"text.md": prose}, prose={"description": files or "text.md"})


def description(results, language="en"):
    """The prose alone as section 2.1, which is quicker than the whole report."""
    words = Wording(language)
    doc = Numbering(words)
    for level in (1, 1, 2):
        doc.heading(level, "Title")
    writer = ProseWriter(results.project, doc, Quotes(results, Formulas(words)))
    return words.finish(doc.resolve(writer(results.project.prose["description"], 2)))
