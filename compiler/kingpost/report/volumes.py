"""Cuts the body of a report into its chapters, which can then be bound into more than one file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from kingpost.report.numbering import Heading

_CHAPTER_START = re.compile(r'(?=<h1 id="section-)')
_POSITION = re.compile("<!--position (.*?)-->")
_ANCHOR = re.compile(r'<[a-z][^<>]*? id="([^"]+)"')
_LINK = re.compile(r'<a ([^<>]*?)href="#([^"]+)"([^<>]*)>(.*?)</a>', re.DOTALL)


@dataclass(frozen=True, eq=False)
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

    def with_block_under_heading(self, block: Markup) -> Markup:
        heading, end, rest = str(self.html).partition("</h1>")
        return Markup(heading + end + f'<div class="own-block">{block}</div>' + rest)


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
