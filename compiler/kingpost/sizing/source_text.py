"""The text of an input file, to be changed in places while every other byte stays."""

from collections.abc import Iterable
from dataclasses import dataclass

from kingpost.project.encoding import encoding_of
from kingpost.sizing import SizingError


@dataclass(frozen=True, order=True)
class Splice:
    start: int
    end: int
    text: str


def decoded(content: bytes) -> str:
    return content.decode(encoding_of(content))


def encoded(file: str, text: str, before: bytes) -> bytes:
    """In the encoding that the file had before."""
    try:
        return text.encode(encoding_of(before))
    except UnicodeEncodeError as error:
        letter = error.object[error.start]
        raise SizingError(f'{file}: its encoding has no "{letter}"; save it with the encoding UTF-8') from None


def spliced(text: str, splices: Iterable[Splice]) -> str:
    parts, done = [], 0
    for splice in sorted(splices):
        parts += [text[done : splice.start], splice.text]
        done = splice.end
    return "".join([*parts, text[done:]])
