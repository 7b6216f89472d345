"""kingpost diff"""

import io
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from kingpost.cli.run import running

_DIFFERENT = 1


class Format(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"
    JSON = "json"


Old = Annotated[
    str,
    typer.Argument(
        metavar="OLD",
        help="A project folder, a results.json, an issued revision such as A, or a git revision or range. "
        "Default: HEAD.",
        show_default=False,
    ),
]
New = Annotated[str | None, typer.Argument(metavar="NEW", help="The same. Default: the project folder as it is.")]
ProjectFolder = Annotated[
    Path | None,
    typer.Option("--project", "-C", metavar="DIR", help="The project folder, if it is not the current directory."),
]
Style = Annotated[Format, typer.Option("--format", help="For the terminal, a pull request or a program.")]
Every = Annotated[bool, typer.Option("--all", help="Print long lists in full.")]


def diff(
    old: Old = "HEAD", new: New = None, project: ProjectFolder = None, style: Style = Format.TEXT, every: Every = False
) -> None:
    """Show what changed in the input, and what that does to the results.

    Exit status: 0 the same; 1 different; 2 an error.
    """
    with running(Path(), None) as run:
        from kingpost.cli import diff_formats
        from kingpost.cli.diff_arguments import WORKING_TREE, comparison_of
        from kingpost.cli.diff_sides import snapshots_of
        from kingpost.history.changes import compare

        asked = comparison_of(old, new, project)
        changes = compare(*snapshots_of(asked, run))
        sides = asked.old, asked.new or WORKING_TREE
        if style is Format.JSON:
            run.say(diff_formats.as_json(changes, *sides))
        elif style is Format.MARKDOWN:
            if isinstance(sys.stdout, io.TextIOWrapper):
                sys.stdout.reconfigure(encoding="utf-8")  # it is bound for a file or a web page
            run.say(*diff_formats.markdown_lines(changes, *sides, every))
        else:
            run.say(*diff_formats.text_lines(changes, *sides, every))
        if changes:
            raise typer.Exit(_DIFFERENT)
