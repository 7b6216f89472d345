"""CommonMark with tables, footnotes, formulas, references and quotes."""

import re
from collections.abc import Iterable

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from kingpost import limits

_INSERTS = {"reference": ("[@", "]"), "quote": ("{{", "}}")}
_FOOTNOTE_CALL = re.compile(r"\[\^[^]\n]{1,500}\]")
_LABEL_ONLY = re.compile(r"\s*(\{#[^{}]*\})?\s*")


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


def _no_footnote_rule(state: StateInline, silent: bool) -> bool:
    """Passes over a [^ that calls no footnote. The plugin would search from each to the end of an endless word."""
    if not state.src.startswith("[^", state.pos) or _FOOTNOTE_CALL.match(state.src, state.pos):
        return False
    state.pending += "" if silent else "["
    state.pos += 1
    return True


def _display_rule(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Makes a paragraph of a formula between $$, so that a line of it that begins with + or - starts no list."""
    if state.is_code_block(first) or not state.src.startswith("$$", state.bMarks[first] + state.tShift[first]):
        return False
    lines = []
    for line in range(first, end):
        if state.isEmpty(line):
            return False
        lines.append(state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]])
        _, closing, rest = lines[-1][2 if line == first else 0 :].partition("$$")
        if closing:
            break
    if not closing or not _LABEL_ONLY.fullmatch(rest):
        return False
    if not silent:
        state.line = line + 1
        state.push("paragraph_open", "p", 1)
        inline = state.push("inline", "", 0)
        inline.content, inline.map, inline.children = "\n".join(lines), [first, state.line], []
        state.push("paragraph_close", "p", -1)
    return True


# Without the html option, whatever looks like a tag stays text.
_MARKDOWN = MarkdownIt("commonmark", {"html": False, "maxNesting": limits.MARKDOWN_DEPTH}).enable("table")
_MARKDOWN.inline.ruler.before("link", "insert", _insert_rule)
_MARKDOWN.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=True)
_MARKDOWN.inline.ruler.before("footnote_ref", "no_footnote", _no_footnote_rule)
# Prices stay text: no space just inside a dollar sign, and no digit just outside.
_MARKDOWN.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
_MARKDOWN.block.ruler.at("math_block", _display_rule, {"alt": ["paragraph"]})


def parse(source: str) -> list[Token]:
    """Each token inside a block knows its line, as meta["line"]."""
    blocks, line = _MARKDOWN.parse(source), 1
    for block in blocks:
        line = block.meta["line"] = block.map[0] + 1 if block.map else line
        _count_lines(block.children or [], line)
    return blocks


def too_deep(blocks: Iterable[Token]) -> Token | None:
    """The list item, quotation or footnote whose content the parser has left out, often with all that follows."""
    containers = ("list_item_open", "blockquote_open", "footnote_reference_open")
    return next((one for one in blocks if one.type in containers and one.level + 1 >= limits.MARKDOWN_DEPTH), None)


def _count_lines(tokens: list[Token], line: int) -> None:
    for token in tokens:
        token.meta["line"] = line
        _count_lines(token.children or [], line)
        line += token.meta.get("lines", token.type in ("softbreak", "hardbreak") or token.content.count("\n"))


def html_of(tokens: list[Token]) -> Markup:
    return Markup(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))
