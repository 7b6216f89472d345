"""The catalogues of the report's wording, against which a project's own wording is read."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]
# The wheel holds them inside the package, a checkout at its top.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"
# Babel's reader would load its locale data, and take ten times as long.
_ENTRY = re.compile(r'^msgid ((?:".*\n)+)msgstr ((?:".*\n?)+)', re.MULTILINE)
_ESCAPES = {"n": "\n", "t": "\t"}


@cache
def catalogue(language: str) -> Mapping[str, str]:
    """The messages of all the language's files, which divide them by subject."""
    messages: dict[str, str] = {}
    for path in sorted((TEMPLATES / "messages" / language).glob("*.po")):
        messages |= {_text(key): _text(message) for key, message in _ENTRY.findall(path.read_text("utf-8"))}
    messages.pop("", None)  # the files' heads
    return messages


def _text(strings: str) -> str:
    text = "".join(line.strip()[1:-1] for line in strings.splitlines())
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), text) if "\\" in text else text


def folded(text: str) -> str:
    """For comparing a message with what someone has typed from the printed page."""
    return " ".join(text.replace("$", "").replace("’", "'").casefold().split())
