"""A Markdown file as runs of text between the things that take a number, which two languages can share."""

import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from markdown_it.token import Token

from kingpost.project.text import Prose
from kingpost.report.prose.syntax import parse, too_deep

# By the type of a token. Its children are the title or caption, and its meta may hold a "label" and a "width".
NUMBERED = {"heading": "section", "image": "figure", "caption": "table", "math_inline_double": "equation"}

_ATTRIBUTES = r"\{\s*((?:(?:#[\w./:'-]+|width=[^\s{}]+)(?:\s+|(?=\})))+)\}"
_CAPTION = re.compile(r"(?:Table)?:\s+")


@dataclass
class Outline:
    parts: list[Token | list[Token]] = field(default_factory=list)  # a run of blocks, a numbered thing, a run ...
    notes: list[tuple[Token, list[Token]]] = field(default_factory=list)  # each footnote's opening and blocks
    cut_off: Token | None = None  # where the nesting is too deep to be read

    def take_title(self) -> Token | None:
        """Removes the first heading."""
        for index, part in enumerate(self.parts):
            if isinstance(part, Token) and part.type == "heading":
                before, after = self.parts[index - 1], self.parts[index + 1]
                assert isinstance(before, list) and isinstance(after, list)
                self.parts[index - 1 : index + 2] = [before + after]
                return part
        return None

    def tokens(self) -> Iterator[Token]:
        for part in self.parts:
            yield from walk([part] if isinstance(part, Token) else part)

    @property
    def top(self) -> int:
        """The rank of its highest heading."""
        return min((token.meta["rank"] for token in self.tokens() if token.type == "heading"), default=1)

    def skeleton(self) -> list[Hashable]:
        """Files with the same skeleton can be interleaved. What stands in a list or a quotation must be the same."""
        top, bones = self.top, list[Hashable]()
        for part in self.parts:
            for token in [part] if isinstance(part, Token) else walk(part):
                if token is part or token.type in NUMBERED:
                    content = token is part or token.attrGet("src") or (token.tag == "math" and token.content.strip())
                    bones.append((token.type, token.meta.get("rank", top) - top, token.meta.get("label"), content))
        return bones


def walk(tokens: list[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        yield from walk(token.children or [])


def referenced_verifications(all_prose: Iterable[Prose]) -> set[str]:
    """The ids of the verifications that prose points to, or into. The report works them in full.

    With them come the labels of the figures that it points to, which the report then keeps.
    """
    ids = set()
    for markdown in (file for prose in all_prose for file in prose.files.values()):
        for token in walk(parse(markdown.source)):
            kind, _, name = token.content.partition(":")
            if token.type == "reference" and kind in ("verification", "equation"):
                ids.add(name.partition(":")[0])
            elif token.type == "reference" and kind == "figure":
                ids.add(token.content)
    return ids


def read_outline(source: str) -> Outline:
    parsed = parse(source)
    outline, blocks = Outline(cut_off=too_deep(parsed)), list[Token]()
    into = [blocks]
    for block in parsed:
        if block.type == "footnote_reference_open":
            into.append([])
            outline.notes.append((block, into[-1]))
        elif block.type == "footnote_reference_close":
            into.pop()
        else:
            into[-1].append(block)
    for block in blocks:
        children = block.children or []
        for token, following in pairwise(children):
            if token.type in NUMBERED and following.type == "text":
                _take_attributes(token, following, rf"^\s*{_ATTRIBUTES}")
    outline.parts = _split(_with_captions(_with_headings(blocks)))
    return outline


def _take_attributes(owner: Token, text: Token, pattern: str) -> None:
    if found := re.search(pattern, text.content):
        for attribute in found[1].split():
            if attribute.startswith("#"):
                owner.meta["label"] = attribute[1:].removeprefix(f"{NUMBERED[owner.type]}:")
            else:
                owner.meta["width"] = attribute.removeprefix("width=")
        text.content = text.content[: found.start()].rstrip() + text.content[found.end() :]


def _titled(kind: str, opening: Token, inline: Token, **meta: int) -> Token:
    """One token for the three of a heading or a caption."""
    children = inline.children or []
    token = Token(kind, "", 0, level=opening.level, children=children, meta={"line": inline.meta["line"], **meta})
    if children and children[-1].type == "text":
        _take_attributes(token, children[-1], rf"{_ATTRIBUTES}$")
    return token


def _with_headings(blocks: list[Token]) -> list[Token]:
    merged: list[Token] = []
    for block in blocks:
        merged.append(block)
        if block.type == "heading_close":
            merged[-3:] = [_titled("heading", merged[-3], merged[-2], rank=int(block.tag[1]))]
    return merged


def _with_captions(blocks: list[Token]) -> list[Token]:
    """A paragraph that begins with "Table:" next to a table becomes its caption, and stands above it."""

    def is_caption(start: int) -> bool:
        if not 0 <= start < len(blocks) or blocks[start].type != "paragraph_open":
            return False
        return bool(_CAPTION.match(blocks[start + 1].content))

    starts = [index for index, block in enumerate(blocks) if block.type == "table_open"]
    ends = [index for index, block in enumerate(blocks) if block.type == "table_close"]
    # A caption between two tables follows the habit of the file.
    below = any(is_caption(end + 1) and end + 4 not in starts for end in ends)
    captions: dict[int, Token] = {}
    taken: set[int] = set()
    for start, end in zip(starts, ends, strict=True):
        above = [start - 3] if is_caption(start - 3) and start - 3 not in taken else []
        under = [end + 1] if is_caption(end + 1) and (below or end + 4 not in starts) else []
        for index in [*above, *under][:1]:
            taken.update(range(index, index + 3))
            first = (blocks[index + 1].children or [])[0]
            first.content = first.content.partition(":")[2].lstrip()
            captions[start] = _titled("caption", blocks[index], blocks[index + 1])
            blocks[end].meta["captioned"] = True
    kept = [(captions.get(index), block) for index, block in enumerate(blocks) if index not in taken]
    return [token for pair in kept for token in pair if token]


def _split(blocks: list[Token]) -> list[Token | list[Token]]:
    run: list[Token] = []
    parts: list[Token | list[Token]] = []

    def cut(token: Token) -> None:
        parts.extend([run.copy(), token])
        run.clear()

    for block in blocks:
        if block.level == 0 and block.type in NUMBERED:
            cut(block)
            continue
        run.append(block)
        if block.level == 0 and block.meta.get("captioned"):
            cut(Token("table_end", "", 0))  # keeps the tables of two languages together
        elif block.level == 0 and block.type == "paragraph_close":
            opening, inline = run[-3:-1]
            del run[-3:]
            for piece in _pieces(inline.children or []):
                if isinstance(piece, Token):
                    cut(piece)
                elif any(token.content.strip() or token.type not in ("text", "softbreak") for token in piece):
                    run += [opening.copy(), inline.copy(children=piece), block.copy()]
    return [*parts, run]


def _pieces(tokens: list[Token]) -> Iterator[Token | list[Token]]:
    start = depth = 0
    for index, token in enumerate(tokens):
        depth += token.nesting
        if depth == 0 and token.type in NUMBERED:
            yield from (tokens[start:index], token)
            start = index + 1
    yield tokens[start:]
