"""Sets the text of one Markdown file in one language."""

import posixpath
import re
from collections import deque
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from markdown_it.token import Token
from markupsafe import Markup, escape

from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.files import FileRefused
from kingpost.project.text import Markdown
from kingpost.report.images import image_uri
from kingpost.report.numbering import Numbering, Target
from kingpost.report.pairs import side
from kingpost.report.prose.footnotes import Footnotes
from kingpost.report.prose.labels import Labels
from kingpost.report.prose.numbered import numbered
from kingpost.report.prose.outline import NUMBERED, read_outline
from kingpost.report.prose.syntax import html_of
from kingpost.report.prose.tables import always_fits, fit_table
from kingpost.report.quotes import Quotes, UnknownQuote
from kingpost.report.wording import Wording

_WEB_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)
_WIDTH = re.compile(r"(?=[0.]*[1-9])[0-9]{1,3}(\.[0-9]+)?(%|mm|cm)")
# LaTeX has double braces too, so a quote shows itself by a space, a colon or a slash.
_QUOTE_IN_FORMULA = re.compile(r"\{\{(?=\s|[^{}\\]*[:/])([^{}\\]+)\}\}")


@dataclass
class Desk:
    """What all the files of a report share."""

    folder: Path
    numbering: Numbering
    quotes: Quotes
    only_checks: bool = False  # so nobody will see the text
    labels: Labels = field(default_factory=Labels)
    errors: list[Diagnostic] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)
    footnotes: int = 0  # printed so far


class Voice:
    def __init__(self, desk: Desk, markdown: Markdown, language: str, words: Wording) -> None:
        """The file is written in `language`. Its references and quotes are in `words`, which differ for a stand-in."""
        self.desk, self.file, self.language, self.words = desk, markdown.file, language, words
        self.outline = read_outline(markdown.source)
        self.footnotes = Footnotes(self)
        self.second = False
        self.level = 1  # that a heading of rank 0 would have
        self.nested: deque[Target] = deque()  # the numbers that it took inside lists, quotations and tables
        self.follows: Voice | None = None  # whose numbers it repeats there
        if self.outline.cut_off:
            self.refuse(self.outline.cut_off, "lists and quotations are nested too deeply here; use headings")

    def blocks(self, blocks: list[Token]) -> Markup:
        table = 0
        for index, block in enumerate(blocks):
            if block.type == "inline":
                if blocks[index - 1].tag == "p" and any(child.type in NUMBERED for child in block.children or ()):
                    blocks[index - 1].tag = blocks[index + 1].tag = "div"
                block.content = self.inline(block, numbers=True)
            elif block.type in NUMBERED:
                _replace(block, self._nested(block))
            elif block.type == "table_open":
                table = index
            elif block.type == "table_close" and not self._fits(blocks[table:index]):
                self.warn(blocks[table], "the table is too wide for the page, so its words and numbers break; split it")
        return html_of(blocks)

    def inline(self, parent: Token, numbers: bool = False, notes: bool = True) -> Markup:
        """Without `numbers`, as in a caption, images and formulas run with the text."""
        for token in parent.children or ():
            try:
                if (html := self._html(token, numbers, notes)) is not None:
                    _replace(token, html)
            except UnknownQuote as fault:
                _replace(token, self.refuse(token, str(fault)))
        return html_of([Token("inline", "", 0, children=parent.children)])

    def image_file(self, token: Token) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(self.file), unquote(str(token.attrGet("src")))))

    def picture(self, token: Token) -> Markup:
        try:
            image = Markup('<img class="photo" src="{}">').format(image_uri(self.desk.folder, self.image_file(token)))
        except FileRefused as fault:
            return self.refuse(token, str(fault))
        width = token.meta.get("width")
        if width and _WIDTH.fullmatch(width):
            return Markup('<span class="sized" style="width:{}">{}</span>').format(width, image)
        if width:
            self.warn(token, f"'{width}' is no width; write it as 60%, 80mm or 8cm")
        return image

    def formula(self, token: Token, display: bool) -> Markup:
        from kingpost.report.prose.latex import typeset  # most prose has no formula
        from kingpost.report.prose.latex_boxes import Unsettable

        pieces: list[str] = _QUOTE_IN_FORMULA.split(token.content)
        for index in range(1, len(pieces), 2):
            try:
                pieces[index] = self._quoted(" ".join(pieces[index].split()))
            except UnknownQuote as fault:
                pieces[index] = self.refuse(token, str(fault))
        try:
            return Markup('<span class="math">{}</span>').format(typeset(pieces, display))
        except Unsettable as fault:
            self.warn(token, f"the formula prints as typed: {fault}")
            return Markup().join([token.markup, *pieces, token.markup])

    def label(self, token: Token, target: Target) -> None:
        labels, where = self.desk.labels, self.at(token)
        image = unquote(str(token.attrGet("src"))) if token.type == "image" else None
        for name, register in ((token.meta.get("label"), labels.given), (image, labels.images)):
            if name:
                register[where].append(f"{target.kind}:{name}")
                self.desk.numbering.claim(f"{target.kind}:{name}", target, self.words)

    def wrapped(self, html: Markup, tag: str) -> Markup:
        classes = " ".join(["prose"] * (tag == "div") + ["second"] * self.second)
        if not classes and self.language == self.desk.numbering.words.language:
            return html
        return Markup('<{0} class="{1}" lang="{2}">{3}</{0}>').format(tag, classes, self.language, html)

    def at(self, token: Token) -> Location:
        return Location(self.file, token.meta["line"])

    def warn(self, token: Token, message: str) -> None:
        self.desk.warnings.append(Diagnostic(self.at(token), message, "warning"))

    def refuse(self, token: Token, message: str) -> Markup:
        self.desk.errors.append(Diagnostic(self.at(token), message))
        return Markup()

    def _fits(self, table: list[Token]) -> bool:
        return (self.desk.only_checks and always_fits(table)) or fit_table(table)

    def _html(self, token: Token, numbers: bool, notes: bool) -> Markup | None:
        match token.type:
            case "reference":
                self.desk.labels.used[self.at(token)].append(token.content)
                return self.desk.numbering.ref(token.content, location=self.at(token), words=self.words)
            case "quote":
                return self._quoted(token.content)
            case "image" | "math_inline_double" if numbers:
                return self._nested(token)
            case "image":
                return self.picture(token)
            case "math_inline" | "math_inline_double":
                return self.formula(token, display=False)
            case "footnote_ref":
                return self.footnotes.call(token, allowed=notes)
            case "unclosed":
                return self.refuse(token, f"'{token.content}' is never closed; write '\\{token.content}' for the text")
            case "link_open" if not _WEB_LINK.match(href := str(token.attrGet("href"))):
                return self.refuse(token, f"the link to '{href}' leads nowhere in a PDF; write [@kind:name]")
        return None

    def _quoted(self, quote: str) -> Markup:
        index = self.desk.numbering.words.languages.index(self.words.language)
        return Markup(side(str(escape(self.desk.quotes.value(quote))), index))

    def _nested(self, token: Token) -> Markup:
        """Lists cannot be interleaved, so the second language points to what the first has shown in its list."""
        if self.follows is None:
            html, target = numbered([(self, token)])
            self.nested.append(target)
            return html
        target = self.follows.nested.popleft()
        self.label(token, target)
        link = Markup('<p><a href="#{}">{}</a> {}</p>')
        return link.format(target.anchor, self.desk.numbering.name(target, self.words), self.inline(token))


def _replace(token: Token, html: Markup) -> None:
    token.type, token.content, token.children = "html_inline", str(html), None
