"""An office's colour and stylesheet, as CSS that refers to nothing outside itself."""

import posixpath
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from kingpost import limits
from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.files import FileRefused
from kingpost.project.presentation.model import SourceFile
from kingpost.report.images import image_uri

# The shades of the accent in report.css, each with its share of the accent on white.
# The bar of a utilisation that passes is not among them: in a red office's colour it would read as a failure.
_SHADES = {"#1f4e79": 1.0, "#dbe6f1": 0.16, "#eef2f6": 0.07, "#f5f7fa": 0.04}
_REFUSED_RULES = {
    "import": "@import is not read; put the rules in this file",
    "font-face": "@font-face is not available: tables and figures are measured in the report's typeface",
    "color-profile": "@color-profile is not available: PDF/A has one profile for the whole file",
}


def recoloured(css: str, colour: str | None) -> str:
    for shade, share in _SHADES.items() if colour else ():
        assert colour is not None
        mixed = bytes(round(255 - share * (255 - part)) for part in bytes.fromhex(colour[1:]))
        css = css.replace(shade, f"#{mixed.hex().upper()}")  # in capitals, which no later shade matches
    return css


def closed_stylesheet(folder: Path, file: SourceFile) -> tuple[str, list[Diagnostic]]:
    """With the project's images inside it; and its errors and warnings."""
    import tinycss2

    tokens = tinycss2.parse_component_value_list(file.text, skip_comments=True)
    found = list(_close(tokens, folder, file.name, 0))
    if any(one.severity == "error" for one in found):
        return "", found
    # Nothing in it may end the style element.
    return tinycss2.serialize(tokens).replace("<", "\\3c "), found


def _close(tokens: list[Any], folder: Path, file: str, depth: int) -> Iterator[Diagnostic]:
    import tinycss2

    for index, token in enumerate(tokens):
        where = Location(file, token.source_line)
        if token.type == "error":
            yield Diagnostic(where, f"invalid CSS: {token.message}")
        elif token.type == "at-keyword" and token.lower_value in _REFUSED_RULES:
            yield Diagnostic(where, _REFUSED_RULES[token.lower_value])
        elif (address := _address(token)) is not None:
            try:
                if ":" in address:
                    raise FileRefused("url() can only name a PNG or JPEG file in the project folder")
                uri = image_uri(folder, posixpath.join(posixpath.dirname(file), address))
                tokens[index] = tinycss2.parse_one_component_value(f"url({uri})")
            except FileRefused as refusal:
                yield Diagnostic(where, str(refusal))
        elif _is_transparent(token):
            yield Diagnostic(where, "PDF/A-1b allows no transparency; use a solid colour", "warning")
        elif inner := getattr(token, "content", None) or getattr(token, "arguments", None):
            if depth < limits.CSS_DEPTH:
                yield from _close(inner, folder, file, depth + 1)
            else:
                yield Diagnostic(where, "invalid CSS: brackets are nested too deeply")


def _address(token: Any) -> str | None:
    if token.type == "url":
        return str(token.value)
    if token.type == "function" and token.lower_name.endswith(("url", "src", "image-set")):
        strings: Sequence[Any] = [one for one in token.arguments if one.type == "string"]
        return str(strings[0].value) if strings else ""
    return None


def _is_transparent(token: Any) -> bool:
    from tinycss2.color4 import parse_color

    if token.type == "ident":
        return bool(token.lower_value == "opacity")
    colour = parse_color(token) if token.type in ("hash", "function") else None
    return 0 < getattr(colour, "alpha", 1) < 1
