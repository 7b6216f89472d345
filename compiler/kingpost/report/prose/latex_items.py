"""LaTeX source as characters, commands and groups."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any

from markupsafe import Markup
from pylatexenc import latexwalker, macrospec  # type: ignore[import-untyped]

from kingpost import limits
from kingpost.records import record
from kingpost.report.fonts import missing_characters
from kingpost.report.prose.latex_boxes import Unsettable
from kingpost.report.prose.latex_symbols import TYPED

_FIRST_VALUE = 0xF0000  # private characters, which the typeface lacks, stand for the quoted values


@record
class Command:
    name: str
    body: "list[Item] | None" = None  # of an environment


@record
class Value:
    html: Markup


Item = str | Command | Value | list["Item"]


def read_items(pieces: Sequence[str]) -> list[Item]:
    """`pieces` are LaTeX, a quoted value as HTML, LaTeX, and so on."""
    typed = "".join(pieces[::2])
    if len(typed) + len(pieces) > limits.LATEX_CHARACTERS:
        raise Unsettable(f"it is longer than {limits.LATEX_CHARACTERS} characters")
    if missing := [character for character in missing_characters(typed) if character not in TYPED]:
        raise Unsettable(f"the report's typeface lacks {missing[0]!r}")
    values = {chr(_FIRST_VALUE + index): Value(Markup(pieces[index])) for index in range(1, len(pieces), 2)}
    source = "".join(chr(_FIRST_VALUE + index) if index % 2 else piece for index, piece in enumerate(pieces))
    # A bare % would hide the rest of the line, where an engineer means per cent.
    source = re.sub(r"\\.|%", lambda found: "\\%" if found[0] == "%" else found[0], " ".join(source.split()))
    steps = [
        {"{": 1, "\\begin": 1, "}": -1, "\\end": -1}.get(one, 0) for one in re.findall(r"\\begin|\\end|\\.|.", source)
    ]
    if max(accumulate(steps, initial=0)) > limits.LATEX_DEPTH:
        raise Unsettable("it is nested too deeply")
    if re.search(r"(?<!\\)(?:\\\\)*(?:\$|\\[()[\]])", source):
        raise Unsettable("a formula cannot hold another")
    # Without a table of macros, arguments arrive as the groups that follow.
    walker = latexwalker.LatexWalker(source, latex_context=macrospec.LatexContextDb(), tolerant_parsing=False)
    try:
        return list(_items(walker.get_latex_nodes()[0], values))
    except latexwalker.LatexWalkerError:
        raise Unsettable("its braces, or its \\begin and \\end, do not pair up") from None


def _items(nodes: Sequence[Any], values: dict[str, Value]) -> Iterator[Item]:
    for node in nodes:
        if isinstance(node, latexwalker.LatexCharsNode):
            yield from (values.get(character, character) for character in node.chars)
        elif isinstance(node, latexwalker.LatexGroupNode):
            yield list(_items(node.nodelist, values))
        elif isinstance(node, latexwalker.LatexEnvironmentNode):
            yield Command(node.environmentname, list(_items(node.nodelist, values)))
        else:
            yield Command(node.macroname)
