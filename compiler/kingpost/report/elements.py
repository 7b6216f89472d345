"""The report's own HTML as a tree that keeps every character, and in which a pair of wordings is one piece of text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import unescape

from kingpost.report.pairs import PAIR

_TOKEN = re.compile(rf"{PAIR.pattern}|<(?P<closes>/?)(?P<name>[a-zA-Z][\w-]*)[^<>]*>")
_VOID = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"}


@dataclass(eq=False)
class Element:
    name: str
    start: str
    children: list["Node"] = field(default_factory=list)
    end: str = ""

    @cached_property
    def source(self) -> str:
        return self.start + source(self.children) + self.end

    @cached_property
    def classes(self) -> set[str]:
        return set(self.attribute("class").split())

    def attribute(self, name: str) -> str:
        return self.start.partition(f' {name}="')[2].partition('"')[0]


Node = Element | str


def parse(html: str) -> Element:
    """A nameless element that holds the document."""
    opened, reached = [Element("", "")], 0
    for token in _TOKEN.finditer(html):
        if token.start() > reached:
            opened[-1].children.append(html[reached : token.start()])
        reached, name = token.end(), token["name"]
        if name and not token["closes"]:
            element = Element(name, token[0])
            opened[-1].children.append(element)
            if name not in _VOID and not token[0].endswith("/>"):
                opened.append(element)
        elif name and any(element.name == name for element in opened):
            while opened[-1].name != name:
                opened.pop()
            opened.pop().end = token[0]
        else:
            opened[-1].children.append(token[0])
    opened[-1].children.append(html[reached:])
    return opened[0]


def source(nodes: Sequence[Node]) -> str:
    return "".join(node if isinstance(node, str) else node.source for node in nodes)


def visible(html: str) -> str:
    return unescape(re.sub(r"<[^<>]*>", "", html))
