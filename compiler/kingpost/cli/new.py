"""kingpost new"""

import datetime
import os
import shlex
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from kingpost.cli.new_files import create_all
from kingpost.cli.run import CommandError, running
from kingpost.project.wording import closest, quoted

_DEFAULT = "portal-frame"
_GITIGNORE = ".gitignore"
# Git does not look into an ignored folder, so the first rule undoes any that ignores build/ as a whole.
_IGNORE_RULES = ("!/build/", "/build/*", "!/build/results.json")
_IGNORE_REMARK = "# The reports can be built again. Commit build/results.json, to see what a change does."

NewFolder = Annotated[Path, typer.Argument(metavar="DIR", help="The folder to create or to fill.")]
Example = Annotated[
    str, typer.Option("--from", metavar="EXAMPLE", help="The example to copy. An unknown name lists them all.")
]


def new(folder: NewFolder, example: Example = _DEFAULT) -> None:
    """Start a commented project from an example. No file is overwritten."""
    from kingpost.project.editing.examples import example_titles, starting_files

    with running(folder, None) as run:
        titles = example_titles()
        if example not in titles:
            raise CommandError(_unknown(example, titles))
        files = starting_files(example, datetime.date.today())
        has_gitignore = os.path.lexists(folder / _GITIGNORE)
        if not has_gitignore:
            files[_GITIGNORE] = "\n".join((_IGNORE_REMARK, *_IGNORE_RULES, "")).encode()
        create_all(folder, files)
        # A name that begins with a hyphen would be read as an option.
        typed = shlex.quote(f"./{folder}" if str(folder).startswith("-") else str(folder))
        run.say(
            f"Started {folder / 'project.toml'} from {example} ({titles[example]}).",
            *(_ignore_advice(folder / _GITIGNORE) if has_gitignore else ()),
            "Edit it, and then:",
            f"  kingpost check {typed}    # calculate, and print the summary",
            f"  kingpost build {typed}    # write the report",
            f"  kingpost watch {typed}    # see the report change as you edit",
        )


def _unknown(example: str, titles: Mapping[str, str]) -> str:
    meant = closest(example, titles) or next((name for name in titles if example.casefold() in name.split("-")), None)
    hint = f"; did you mean {quoted(meant)}?" if meant else "."
    width = max(map(len, titles), default=0)
    listing = "".join(f"\n  {name:{width}}  {title}" for name, title in titles.items())
    return f"there is no example {quoted(example)}{hint} The examples are:{listing}"


def _ignore_advice(file: Path) -> list[str]:
    with suppress(OSError):
        readable = file.is_file() and not file.is_symlink()
        if readable and set(_IGNORE_RULES) <= set(file.read_text("utf-8", "replace").splitlines()):
            return []
    advice = f"{file} is left as it was. To ignore the reports but not build/results.json, add at its end:"
    return [advice, *(f"  {rule}" for rule in _IGNORE_RULES)]
