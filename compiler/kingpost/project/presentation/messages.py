"""The catalogues of the report's wording, against which a project's own wording is read."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]
# The wheel holds them inside the package, a checkout at its top.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"


@cache
def catalogue(language: str) -> Mapping[str, str]:
    """The messages of all the language's files, which divide them by subject."""
    from babel.messages.pofile import read_po  # most readings of a project need no catalogue

    messages: dict[str, str] = {}
    for path in sorted((TEMPLATES / "messages" / language).glob("*.po")):
        with path.open("rb") as file:
            messages |= {str(message.id): str(message.string) for message in read_po(file) if message.id}
    return messages


def folded(text: str) -> str:
    """For comparing a message with what someone has typed from the printed page."""
    return " ".join(text.replace("$", "").replace("’", "'").casefold().split())
