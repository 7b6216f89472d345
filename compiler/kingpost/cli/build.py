"""kingpost build"""

from __future__ import annotations

from dataclasses import field, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from kingpost.cli.run import CommandError, running
from kingpost.cli.several import run_each
from kingpost.cli.tuning import put_off_unused_imports
from kingpost.project.languages import LANGUAGES
from kingpost.project.presentation.language import report_language
from kingpost.records import record

if TYPE_CHECKING:
    from kingpost.positions.results import Results

_LANG_HELP = (
    f"Report languages, separated by commas: {', '.join(LANGUAGES)}. Two joined by + make one bilingual report. "
    "Default: those of the project."
)
_OUT_HELP = "The folder to write to; of several projects each gets its own in it. Default: DIR/build."
_NEEDED = {"author": "[project] author", "judgement": "[prose] judgement"}


@record
class Choices:
    lang: str | None = None
    format: str = "pdf"
    supplement: bool = False
    report: dict[str, Any] = field(default_factory=dict)  # in place of the keys of [report]
    folders: int = 1  # that are built together, and share the cores


def _choice(text: str) -> Any:
    return typer.Option(help=f"{text} Default: as in the project's [report].", case_sensitive=False)


def build(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Project folders; several run in parallel.")],
    lang: Annotated[str | None, typer.Option(help=_LANG_HELP)] = None,
    out: Annotated[Path | None, typer.Option(metavar="OUT", help=_OUT_HELP)] = None,
    format: Annotated[Literal["pdf", "html"], typer.Option(help="HTML is one self-contained file.")] = "pdf",
    outline: Annotated[Literal["relazione", "statik", "neutral"] | None, _choice("Order and headings.")] = None,
    detail: Annotated[Literal["full", "brief"] | None, _choice("A brief report works only what governs.")] = None,
    annex: Annotated[Literal["included", "separate"] | None, _choice("Where the annex goes.")] = None,
    pdf: Annotated[Literal["A-1b", "A-2b", "A-3b"] | None, _choice("A-3b has the sources attached.")] = None,
    supplement: Annotated[
        bool, typer.Option("--supplement", help="Also write a supplement with the positions changed since an issue.")
    ] = False,
) -> None:
    """Write the report, and results.json."""
    given = {"outline": outline, "detail": detail, "annex": annex, "pdf": pdf}
    choices = Choices(lang, format, supplement, {key: one for key, one in given.items() if one}, len(folders))
    run_each(partial(build_one, choices=choices), folders, out)


def build_one(folder: Path, out: Path | None, choices: Choices) -> None:
    with running(folder, out) as run:
        put_off_unused_imports()
        from kingpost import pipeline
        from kingpost.history.revisions import edition_of
        from kingpost.report.files import report_files
        from kingpost.workers import cores

        chosen = None if choices.lang is None else _languages(choices.lang)
        results = run.calculate()
        if choices.format == "pdf":
            require_pango()
        if choices.supplement and edition_of(results).changes is None:
            raise CommandError("--supplement: there are no changes since an earlier revision; see kingpost issue")
        presentation = replace(results.project.presentation, supplement=choices.supplement, **choices.report)
        languages = chosen or results.project.languages
        share = max(1, cores() // choices.folders)
        reports = report_files(results, languages, run.progress, run.tell, presentation, choices.format, share)
        run.finish(results, chain(reports, pipeline.results_output(results)), draft_note(results))


def require_pango() -> None:
    from kingpost.report.pdf import MissingLibraries, require_libraries

    try:
        require_libraries()
    except MissingLibraries as missing:
        raise CommandError(f"writing a PDF needs the Pango library. Install it with:\n  {missing}") from None


def draft_note(results: Results) -> list[str]:
    from kingpost.project.presentation.draft import draft_reasons

    lacking = " and ".join(_NEEDED[one] for one in draft_reasons(results.project))
    return [f"The report is marked as a draft: it lacks {lacking}."] if lacking else []


def _languages(text: str) -> list[str]:
    try:
        return list(dict.fromkeys(report_language(part.lower()) for part in text.split(",")))
    except ValueError as fault:
        raise CommandError(f"--lang: {fault}") from None
