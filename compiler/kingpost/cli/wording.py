"""kingpost wording"""

import io
import json
import sys
from typing import Annotated

import typer

from kingpost.cli.run import REFUSED
from kingpost.project.languages import LANGUAGES

_NOTHING_FOUND = 1

Language = Annotated[str, typer.Argument(metavar="LANG", help=f"One of {', '.join(LANGUAGES)}.")]
Search = Annotated[str, typer.Argument(metavar="[SEARCH]", help="Part of a key or of a text.", show_default=False)]


def wording(language: Language, search: Search = "") -> None:
    """Print the report's messages as TOML, to paste into project.toml and change there."""
    from kingpost.project.presentation.messages import catalogue, folded

    if (chosen := language.lower()) not in LANGUAGES:
        print(f"error: there is no report in {language!r}; choose from {', '.join(LANGUAGES)}", file=sys.stderr)
        raise typer.Exit(REFUSED)
    found = {key: text for key, text in catalogue(chosen).items() if folded(search) in folded(f"{key} {text}")}
    if not found:
        print(f"no message in '{chosen}' has {search!r} in its key or its text", file=sys.stderr)
        raise typer.Exit(_NOTHING_FOUND)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # as TOML is, whatever the terminal's locale
    print(f"[wording.{chosen}]")
    for key in sorted(found):
        print(*(json.dumps(text, ensure_ascii=False) for text in (key, found[key])), sep=" = ")
