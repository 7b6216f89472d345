"""Finds the line of every key and list item in valid TOML, which tomllib does not tell."""

import re
import tomllib
from collections.abc import Iterator

KeyPath = tuple[str | int, ...]

_TOKEN = re.compile(
    "|".join(
        (
            r"(?P<blank>[ \t\r]+|#[^\n]*)",
            r'"""(?:[^"\\]|\\.|"(?!""))*+"{3,5}',
            r"'''.*?'{3,5}",
            r'"(?:[^"\\]|\\.)*+"',
            r"'[^']*'",
            r"[\n\[\]{}=,.]",
            r"""[^ \t\r\n\[\]{}=,.#"']+""",
        )
    ),
    re.DOTALL,
)
_END = ""


def key_lines(text: str) -> dict[KeyPath, int]:
    """The first line of each path in the text, which tomllib must have accepted."""
    return _Scanner(text).scan()


def line_too_deep(text: str, deepest: int) -> int | None:
    """Where brackets or a dotted key go deeper. Asked before tomllib, whose time grows with a key's length squared."""
    brackets = dots = end = 0
    while match := _TOKEN.match(text, end):
        token, end = match[0], match.end()
        if token[0] in "\"'" and token[:3] != token[0] * 3 and ("\n" in token or text.startswith(token[0], end)):
            break  # a quote is not closed, which tomllib will say
        if token == ".":
            dots += 1
        elif token in "\n[]{}=,":
            brackets += (token in "[{") - (token in "]}")
            dots = 0
        if max(brackets, dots) > deepest:
            return text.count("\n", 0, end) + 1
    return None


def without_strings(text: str) -> str:
    """Valid TOML in which each string is a lone quote and no comment is left, with its lines where they were."""

    def masked(token: re.Match[str]) -> str:
        if token[0][0] in "\"'":
            return '"' + "\n" * token[0].count("\n")
        return "" if token[0][0] == "#" else token[0]

    return _TOKEN.sub(masked, text)


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for match in _TOKEN.finditer(text):
        if not match["blank"]:
            yield match[0], line
            line += match[0].count("\n")


class _Scanner:
    def __init__(self, text: str) -> None:
        self._rest = _tokens(text)
        self._token, self._line = _END, 1
        self._lines: dict[KeyPath, int] = {}
        self._last_index: dict[KeyPath, int] = {}  # of each [[array]] so far
        self._advance()

    def scan(self) -> dict[KeyPath, int]:
        table: KeyPath = ()
        while self._token != _END:
            if self._token == "[":
                table = self._header()
            elif not self._skip("\n"):
                self._pair(table)
        return self._lines

    def _advance(self) -> None:
        self._token, self._line = next(self._rest, (_END, self._line))

    def _skip(self, *tokens: str) -> bool:
        found = self._token in tokens
        if found:
            self._advance()
        return found

    def _header(self) -> KeyPath:
        line = self._line
        self._advance()
        is_array = self._skip("[")
        path = self._key(())
        if is_array:
            index = self._last_index[path] = self._last_index.get(path, -1) + 1
            path = (*path, index)
        # A table's own header is a better place than a sub-table that came before it.
        self._lines[path] = line
        while self._skip("]"):
            pass
        return path

    def _key(self, path: KeyPath) -> KeyPath:
        while True:
            name = tomllib.loads(f"k = {self._token}")["k"] if self._token.startswith(("'", '"')) else self._token
            path = (*path, name)
            self._lines.setdefault(path, self._line)
            self._advance()
            if not self._skip("."):
                return path
            if path in self._last_index:
                path = (*path, self._last_index[path])

    def _pair(self, table: KeyPath) -> None:
        path = self._key(table)
        self._skip("=")
        self._value(path)

    def _value(self, path: KeyPath) -> None:
        if self._skip("["):
            index = 0
            while not self._skip("]", _END):
                if not self._skip(",", "\n"):
                    self._lines[(*path, index)] = self._line
                    self._value((*path, index))
                    index += 1
        elif self._skip("{"):
            while not self._skip("}", _END):
                if not self._skip(",", "\n"):
                    self._pair(path)
        else:
            while self._token not in (",", "]", "}", "\n", _END):
                self._advance()
