"""Cuts the body of a report into its chapters, which can then be bound into more than one file."""

import re
from collections.abc import Collection, Sequence
from functools import cached_property

from markupsafe import Markup

from kingpost.records import entity
from kingpost.report.numbering import Heading

_CHAPTER_START = re.compile(r'(?=<h1 id="section-)')
_SECTION_START = re.compile(r'(?:<div class="with-previous">\s*)?<h2 id="section-')
_POSITION = re.compile("<!--position (.*?)-->")
_ANCHOR = re.compile(r'<[a-z][^<>]*? id="([^"]+)"')
_LINK = re.compile(r'<a ([^<>]*?)href="#([^"]+)"([^<>]*)>(.*?)</a>', re.DOTALL)


@entity
class Chapter:
    headings: Sequence[Heading]  # its own first
    html: Markup

    @property
    def number(self) -> str:
        return self.headings[0].target.number

    @property
    def is_annex(self) -> bool:
        return self.number.isalpha()

    @cached_property
    def position(self) -> str | None:
        """The id of the position or capacity table that it is about."""
        found = _POSITION.search(self.html)
        return Markup(found[1]).unescape() if found else None

    def with_under_heading(self, html: Markup) -> Markup:
        heading, end, rest = str(self.html).partition("</h1>")
        return Markup(f"{heading}{end}{html}{rest}")

    def without(self, sections: Collection[str]) -> "Chapter":
        """The others keep their numbers."""
        starts = [0, *(found.start() for found in _SECTION_START.finditer(self.html))]
        pieces = iter(str(self.html)[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True))
        headings, html, kept = [], "", True
        for heading in self.headings:
            if heading.level <= 2:
                kept, piece = heading.level == 1 or heading.name not in sections, next(pieces)
                html += piece * kept
            headings += [heading] * kept
        return Chapter(headings, Markup(html))


def chapters_of(body: str, headings: Sequence[Heading]) -> list[Chapter]:
    starts = [index for index, heading in enumerate(headings) if heading.level == 1]
    return [
        Chapter(headings[start:end], Markup(html))
        for start, end, html in zip(starts, [*starts[1:], None], _CHAPTER_START.split(body)[1:], strict=True)
    ]


def without_foreign_links(html: str) -> str:
    """A reference to another file keeps its number, but is no link."""
    anchors = set(_ANCHOR.findall(html))
    return _LINK.sub(lambda link: link[0] if link[2] in anchors else link[4], html)
