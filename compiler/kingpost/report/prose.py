"""The engineer's Markdown as HTML, with [@references] and {{ quoted values }}."""

import posixpath
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup, escape

from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.files import FileRefused
from kingpost.project.model import Project
from kingpost.project.text import Markdown, Prose
from kingpost.report.images import image_uri
from kingpost.report.numbering import Numbering
from kingpost.report.quotes import Quotes, UnknownQuote

_INSERTS = {"reference": ("[@", "]"), "quote": ("{{", "}}")}
_WEB_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)


def _insert_rule(state: StateInline, silent: bool) -> bool:
    for kind, (opening, closing) in _INSERTS.items():
        if state.src.startswith(opening, state.pos):
            end = state.src.find(closing, state.pos, state.posMax)
            if not silent:
                token = state.push(kind if end >= 0 else "unclosed", "", 0)
                token.content = " ".join(state.src[state.pos + len(opening) : end].split()) if end >= 0 else opening
                token.meta["lines"] = state.src.count("\n", state.pos, max(end, 0))
            state.pos = end + len(closing) if end >= 0 else state.pos + len(opening)
            return True
    return False


# Without the html option, whatever looks like a tag stays text.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.inline.ruler.before("link", "insert", _insert_rule)


def referenced_verifications(all_prose: Iterable[Prose]) -> set[str]:
    """The ids of the verifications that prose points to, or into. The report works them in full.

    With them come the labels of the figures that it points to, which the report then keeps.
    """
    ids = set()
    for markdown in (file for prose in all_prose for file in prose.files.values()):
        for token in (child for block in _MARKDOWN.parse(markdown.source) for child in block.children or ()):
            kind, _, name = token.content.partition(":")
            if token.type == "reference" and kind in ("verification", "equation"):
                ids.add(name.partition(":")[0])
            elif token.type == "reference" and kind == "figure":
                ids.add(token.content)
    return ids


@dataclass
class ProseWriter:
    project: Project
    numbering: Numbering
    quotes: Quotes
    every_language: bool = False
    errors: list[Diagnostic] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)

    def __call__(self, text: Prose | None, level: int) -> Markup:
        if text is None:
            return Markup()
        files = text.files.values() if self.every_language else [text.in_language(self.numbering.words.language)]
        return Markup().join(self.write(file, level) for file in files)

    def end_of_body(self) -> Markup:
        return Markup()

    def end_of_annex(self) -> Markup:
        return Markup()

    def write(self, markdown: Markdown, level: int) -> Markup:
        """The file's own headings are numbered below a heading of this level."""
        blocks = _MARKDOWN.parse(markdown.source)
        top = min((int(block.tag[1]) for block in blocks if block.type == "heading_open"), default=1)
        line = 1
        for index, block in enumerate(blocks):
            line = block.map[0] + 1 if block.map else line
            if block.type != "inline":
                continue
            before, after = blocks[index - 1], blocks[index + 1]
            self._fill(block.children or [], Location(markdown.file, line))
            if before.type == "heading_open":
                title = _html([block])
                _replace(block, self.numbering.heading(level + 1 + int(before.tag[1]) - top, title))
                before.hidden = after.hidden = True
            elif before.type == "paragraph_open" and any("figure" in child.meta for child in block.children or ()):
                before.tag = after.tag = "div"
        return _html(blocks)

    def _fill(self, tokens: list[Token], start: Location) -> None:
        line = start.line
        for token in tokens:
            where = Location(start.file, line)
            line += token.meta.get("lines", token.type in ("softbreak", "hardbreak"))
            try:
                if token.type == "reference":
                    _replace(token, self.numbering.ref(token.content, location=where))
                elif token.type == "quote":
                    _replace(token, escape(self.quotes.value(token.content)))
                elif token.type == "image":
                    self._image(token, where)
                elif token.type == "unclosed":
                    self._refuse(
                        token, where, f"'{token.content}' is never closed; write '\\{token.content}' for the text"
                    )
                elif token.type == "link_open" and not _WEB_LINK.match(href := str(token.attrGet("href"))):
                    self._refuse(token, where, f"the link to '{href}' leads nowhere in a PDF; write [@kind:name]")
            except (UnknownQuote, FileRefused) as fault:
                self._refuse(token, where, str(fault))

    def _image(self, token: Token, where: Location) -> None:
        written = unquote(str(token.attrGet("src")))
        uri = image_uri(self.project.folder, posixpath.join(posixpath.dirname(where.file), written))
        target = self.numbering.next("figure", written)
        self._fill(token.children or [], where)
        caption = _html(token.children or [])
        figure = Markup('<figure id="{}"><img class="photo" src="{}"><figcaption><b>{}</b> {}</figcaption></figure>')
        _replace(token, figure.format(target.anchor, uri, self.numbering.name(target), caption))
        token.meta["figure"] = True

    def _refuse(self, token: Token, where: Location, message: str) -> None:
        self.errors.append(Diagnostic(where, message))
        _replace(token, Markup())


def _html(tokens: list[Token]) -> Markup:
    return Markup(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))


def _replace(token: Token, html: Markup) -> None:
    token.type, token.content, token.children = "html_inline", str(html), None
