"""The text of an input file, to be changed in places while every other byte stays."""

import codecs
from collections.abc import Iterable
from dataclasses import dataclass

_UTF_16 = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


@dataclass(frozen=True, order=True)
class Splice:
    start: int
    end: int
    text: str


def encoding_of(content: bytes) -> str:
    """One that keeps a byte-order mark as a character."""
    return _UTF_16.get(content[:2], "utf-8")


def decoded(content: bytes) -> str:
    return content.decode(encoding_of(content))


def spliced(text: str, splices: Iterable[Splice]) -> str:
    parts, done = [], 0
    for splice in sorted(splices):
        parts += [text[done : splice.start], splice.text]
        done = splice.end
    return "".join([*parts, text[done:]])
