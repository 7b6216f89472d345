"""kingpost explain"""

import shutil
import sys
from typing import Annotated

import typer

from kingpost.cli.run import NOT_ALL_VERIFIED, CommandError, Folder, Run, running
from kingpost.project.languages import LANGUAGES

Id = Annotated[
    str,
    typer.Argument(
        metavar="ID",
        show_default=False,
        help="A verification (portal/2/bending), a case of a capacity table (edgewise/12), or parts of an id "
        "(portal/shear). Default: list all.",
    ),
]
Lang = Annotated[str, typer.Option(help=f"The language of the wording: {', '.join(LANGUAGES)}.")]

_WIDEST = 120


def explain(folder: Folder, id: Id = "", lang: Lang = "en") -> None:
    """Print one verification step by step, back to the input lines; or list the ids that match.

    Exit status: 0 all shown passes or is excluded; 1 some fails or is not verified; 2 wrong input or no such id.
    """
    with running(folder, None) as run:
        if lang not in LANGUAGES:
            raise CommandError(f"there is no wording in {lang!r}; choose from {', '.join(LANGUAGES)}")
        is_open = _explain(run, id, lang)
    if is_open:
        raise typer.Exit(NOT_ALL_VERIFIED)


def _explain(run: Run, wanted: str, language: str) -> bool:
    """Whether something that was shown fails or is not verified."""
    from kingpost.cli.terminal import printable
    from kingpost.report.explain import index
    from kingpost.report.explain.desk import Desk
    from kingpost.report.explain.terminal import Terminal
    from kingpost.report.wording import Wording

    results = run.calculate()
    found = index.matching(results, wanted)
    if not found:
        near = index.suggestions(results, wanted)
        advice = f"did you mean {', '.join(near)}?" if near else "leave out the id to list them all"
        raise CommandError(printable(f"no verification matches {wanted!r}; {advice}"))
    desk = Desk(results, Wording(language, results.project.presentation.wording))
    width = min(shutil.get_terminal_size((_WIDEST, 0)).columns, _WIDEST)
    terminal = Terminal(desk, width, sys.stdout.encoding or "utf-8")
    if len(found) == 1 and wanted:
        run.say(*map(printable, terminal.explanation(index.explain(desk, found[0]))))
    else:
        run.say(*map(printable, terminal.listing(found)))
    return index.any_open(found)
