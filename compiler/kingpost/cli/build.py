"""kingpost build"""

from dataclasses import replace
from itertools import chain
from typing import Annotated, Any, Literal

import typer

from kingpost.cli.run import CommandError, Folder, Out, running
from kingpost.project.languages import LANGUAGES
from kingpost.project.presentation.language import report_language

_LANG_HELP = (
    f"Report languages, separated by commas: {', '.join(LANGUAGES)}. Two joined by + make one bilingual report. "
    "Default: those of the project."
)
_NEEDED = {"author": "[project] author", "judgement": "[prose] judgement"}


def _choice(text: str) -> Any:
    return typer.Option(help=f"{text} Default: as in the project's [report].", case_sensitive=False)


def build(
    folder: Folder,
    lang: Annotated[str | None, typer.Option(help=_LANG_HELP)] = None,
    out: Out = None,
    outline: Annotated[Literal["relazione", "statik", "neutral"] | None, _choice("Order and headings.")] = None,
    detail: Annotated[Literal["full", "brief"] | None, _choice("A brief report works only what governs.")] = None,
    annex: Annotated[Literal["included", "separate"] | None, _choice("Where the annex goes.")] = None,
    pdf: Annotated[Literal["A-1b", "A-2b", "A-3b"] | None, _choice("A-3b has the sources attached.")] = None,
) -> None:
    """Write the report as PDF, and results.json."""
    with running(folder, out) as run:
        from kingpost import pipeline
        from kingpost.project.presentation.draft import draft_reasons
        from kingpost.report.files import report_files
        from kingpost.report.pdf import MissingLibraries, require_libraries

        chosen = None if lang is None else _languages(lang)
        results = run.calculate()
        try:
            require_libraries()
        except MissingLibraries as missing:
            raise CommandError(f"writing a PDF needs the Pango library. Install it with:\n  {missing}") from None
        options: dict[str, Any] = {"outline": outline, "detail": detail, "annex": annex, "pdf": pdf}
        presentation = replace(results.project.presentation, **{key: one for key, one in options.items() if one})
        reports = report_files(results, chosen or results.project.languages, run.progress, run.tell, presentation)
        if reasons := draft_reasons(results.project):
            print(f"The report is marked as a draft: it lacks {' and '.join(_NEEDED[one] for one in reasons)}.")
        run.finish(results, chain(reports, pipeline.results_output(results)))


def _languages(text: str) -> list[str]:
    try:
        return list(dict.fromkeys(report_language(part.lower()) for part in text.split(",")))
    except ValueError as fault:
        raise CommandError(f"--lang: {fault}") from None
