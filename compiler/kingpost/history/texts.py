"""Prose, pictures and the office's files, each by a digest of its content."""

import posixpath
from collections.abc import Mapping
from urllib.parse import unquote

from kingpost.history.input_values import Path, digest
from kingpost.positions.results import Results
from kingpost.project.files import plain_name
from kingpost.project.tables.source import WORKBOOK_SUFFIXES

_LISTED_BY_CONTENT = (".toml", ".csv", ".tsv", *WORKBOOK_SUFFIXES, ".md")
_PICTURES = (".png", ".jpg", ".jpeg")
_HISTORY = "revisions/"


def file_digests(results: Results, prose: Mapping[Path, str]) -> dict[Path, str]:
    """`prose` names the Markdown file at each path. A picture stands under every prose that shows it."""
    sources = {file.file: file.source for one in results.project.all_prose() for file in one.files.values()}
    others = {
        name: _of_content(content if name.casefold().endswith(_PICTURES) else _with_line_feeds(content))
        for name, content in results.sources.items()
        if not name.casefold().endswith(_LISTED_BY_CONTENT) and not name.startswith(_HISTORY)
    }
    found, shown = {}, set()
    for path, name in prose.items():
        source = sources[plain_name(name)]
        found[path] = _of_content(source.rstrip("\n").encode())
        for other in (other for other in others if posixpath.basename(other) in unquote(source)):
            found[*path, other] = others[other]
            shown.add(other)
    return found | {("files", name): value for name, value in others.items() if name not in shown}


def _of_content(content: bytes) -> str:
    return f"sha256:{digest(content)}"


def _with_line_feeds(content: bytes) -> bytes:
    return b"\n".join(content.splitlines())
