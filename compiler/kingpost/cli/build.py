"""kingpost build"""

from itertools import chain
from typing import Annotated

import typer

from kingpost.cli.run import CommandError, Folder, Out, running
from kingpost.project.languages import LANGUAGES

_LANG_HELP = f"Report languages, separated by commas: {', '.join(LANGUAGES)}. Default: those of the project."


def build(folder: Folder, lang: Annotated[str | None, typer.Option(help=_LANG_HELP)] = None, out: Out = None) -> None:
    """Write the report as PDF, and results.json."""
    with running(folder, out) as run:
        from kingpost import pipeline
        from kingpost.report.pdf import MissingLibraries, require_libraries

        chosen = None if lang is None else _languages(lang)
        results = run.calculate()
        try:
            require_libraries()
        except MissingLibraries as missing:
            raise CommandError(f"writing a PDF needs the Pango library. Install it with:\n  {missing}") from None
        reports = pipeline.report_outputs(results, chosen or results.project.languages, run.progress, run.tell)
        run.finish(results, chain(reports, pipeline.results_output(results)))


def _languages(text: str) -> list[str]:
    languages = list(dict.fromkeys(part.strip().lower() for part in text.split(",")))
    for language in languages:
        if language not in LANGUAGES:
            raise CommandError(f"--lang: there is no report in '{language}'; choose from {', '.join(LANGUAGES)}")
    return languages
