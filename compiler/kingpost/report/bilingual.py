"""Prints the pairs of wordings in a finished document, in the way that suits the element around each.

Running text is repeated whole. Headings take a slash. Cells and captions take a second line, or a slash where
figures stand beside the words, so that those print once.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal

from kingpost.records import record
from kingpost.report.elements import Element, Node, parse, source, visible
from kingpost.report.pairs import PAIR, figures_apart, has_pair, on_one_line, side

_INLINE = {"a", "abbr", "b", "br", "code", "del", "em", "i", "s", "small", "span", "strong", "sub", "sup", "u"}
_SET_APART = {"unit", "head", "condition", "input", "side", "bar", "number"}  # spans that are no part of a sentence
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6", "nav"}
_HEADING_CLASSES = {"title", "kind", "contents-title"}  # of paragraphs
_LABELS = {"th", "dt", "caption", "figcaption"}
_ID = re.compile(r'(<\w[^<>]*?) id="[^"]*"')
_WORD = re.compile(r"[^\W\d_]{4,}")

Manner = Literal["running", "heading", "label", "cell"]


def print_pairs(html: str, languages: Sequence[str]) -> str:
    return _Printer(languages).inside(parse(html), "running")


@record
class _Printer:
    languages: Sequence[str]

    def element(self, element: Element, manner: Manner) -> str:
        if not has_pair(element.source):
            return element.source
        start = PAIR.sub(lambda pair: on_one_line(pair[0]), element.start)
        if element.name in ("style", "title"):
            content = PAIR.sub(lambda pair: on_one_line(pair[0]), source(element.children))
        elif (only := self._only_language(element)) is not None:
            content = side(source(element.children), only)
        else:
            content = self.inside(element, _manner(element, manner))
        return start + content + element.end

    def inside(self, element: Element, manner: Manner) -> str:
        return "".join(self._runs(element.children, manner))

    def _only_language(self, element: Element) -> int | None:
        """Of a block that the engineer wrote in one language."""
        if "second" in element.classes:
            return 1
        stated = element.attribute("lang") if element.name != "html" else ""
        return self.languages.index(stated) if stated in self.languages else None

    def _runs(self, nodes: Sequence[Node], manner: Manner) -> Iterator[str]:
        for flows, group in groupby(nodes, lambda node: self._flows(node, manner)):
            run = list(group)
            if not flows:
                yield from (self.element(node, manner) for node in run if isinstance(node, Element))
            elif not has_pair(source(run)):
                yield source(run)
            else:
                yield self._running(run) if manner == "running" else self._compact(run, manner)

    def _flows(self, node: Node, manner: Manner) -> bool:
        if isinstance(node, str):
            return True
        if node.name not in _INLINE or node.classes & _SET_APART or self._only_language(node) is not None:
            return False
        if (node.name == "br" and manner != "running") or has_pair(node.start):
            return False
        return all(self._flows(child, "running") for child in node.children)

    def _running(self, run: Sequence[Node]) -> str:
        text = source(run)
        shared = _letters(PAIR.sub("", text))
        if shared > _letters(side(text, 0)) - shared:  # mostly words that have no second wording
            return self._in_place(run)
        return self._stacked(text, "paragraph")

    def _compact(self, run: Sequence[Node], manner: Manner) -> str:
        holding = [index for index, node in enumerate(run) if has_pair(source([node]))]
        before, core, after = run[: holding[0]], run[holding[0] : holding[-1] + 1], run[holding[-1] + 1 :]
        if manner == "cell" and _has_figures(core):
            return self._in_place(run)
        if manner == "heading":
            return source(before) + self._slashed(side(source(core), 0), side(source(core), 1)) + source(after)
        if manner == "cell" and _has_figures([*before, *after]):
            return source(before) + self._around_figures(source(core)) + source(after)
        # The id of a verification is no wording.
        places = [node for node in after if _is_place(node)]
        wording = source([node for node in run if node not in places])
        return self._stacked(wording, "line", " " * bool(places) + source(places))

    def _in_place(self, run: Sequence[Node]) -> str:
        return PAIR.sub(lambda pair: self._around_figures(pair[0]), source(run))

    def _around_figures(self, text: str) -> str:
        start, first, second, end = figures_apart(text)
        return start + self._slashed(first, second) + end

    def _slashed(self, first: str, second: str) -> str:
        between = '<span class="between">\u00a0/ </span>' if first and second else ""
        return first + between + self._second(second, "beside")

    def _stacked(self, text: str, kind: str, once: str = "") -> str:
        return side(text, 0).rstrip() + once + self._second(side(text, 1).strip(), kind)

    def _second(self, text: str, kind: str) -> str:
        without_ids = _ID.sub(r"\1", text)
        return f'<span class="second {kind}" lang="{self.languages[1]}">{without_ids}</span>' if text else ""


def _manner(element: Element, around: Manner) -> Manner:
    if element.name in _HEADINGS or (element.name == "p" and element.classes & _HEADING_CLASSES):
        return "heading"
    if element.name in _LABELS or "caption" in element.classes:
        return "label"
    if element.name == "td":
        return "cell"
    return "heading" if element.classes & {"condition", "input", "side"} else around


def _is_place(node: Node) -> bool:
    return isinstance(node, Element) and "place" in node.classes


def _has_figures(nodes: Sequence[Node]) -> bool:
    """Outside the pairs."""
    shared = PAIR.sub("", source([node for node in nodes if not _is_place(node)]))
    return any(map(str.isdigit, visible(shared)))


def _letters(html: str) -> int:
    return sum(map(len, _WORD.findall(visible(html))))
