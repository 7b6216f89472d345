"""kingpost validate"""

from pathlib import Path
from typing import Annotated

import typer

from kingpost.cli.output import refuse_file_in_place_of, write_all
from kingpost.cli.run import NOT_ALL_VERIFIED, CommandError, running
from kingpost.project.languages import LANGUAGES

_LANG_HELP = f"Languages of the manual, separated by commas: {', '.join(LANGUAGES)}."


def validate(
    lang: Annotated[str, typer.Option(help=_LANG_HELP)] = "en",
    out: Annotated[Path, typer.Option("--out", metavar="OUT", help="The folder to write to.")] = Path("validation"),
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Only print the summary; write nothing.")] = False,
) -> None:
    """Rerun the solved cases, and write the validation manual with their inputs.

    Exit status: 0 all cases agree; 1 some do not; 2 wrong options.
    """
    with running(Path(), out) as run:
        languages = _languages(lang)
        from kingpost.report.pdf import MissingLibraries, require_libraries, write_pdf
        from kingpost.validation.case import CASES, load_cases
        from kingpost.validation.manual import INPUTS, render_manual
        from kingpost.validation.outcome import run_case
        from kingpost.validation.terminal import summary_lines

        if not (cases := load_cases()):
            raise CommandError(f"there are no cases in {CASES}; install Kingpost again")
        if not no_pdf:
            try:
                require_libraries()
            except MissingLibraries as missing:
                raise CommandError(f"writing a PDF needs Pango. Use --no-pdf, or install it:\n  {missing}") from None
            refuse_file_in_place_of(out)
        outcomes = []
        for case in cases:
            run.progress(f"Running {case.path}")
            outcomes.append(run_case(case))
        written = []
        if not no_pdf:
            manuals = {}
            for language in languages:
                run.progress(f"Laying out the manual ({language})")
                manuals[f"validation.{language}.pdf"] = write_pdf(render_manual(outcomes, language))
            inputs = {f"{INPUTS}/{one.path}/{name}": data for one in cases for name, data in one.files().items()}
            write_all(out, inputs | manuals)
            written = [out / name for name in (*manuals, INPUTS)]
        run.say(*summary_lines(outcomes), *(f"Wrote {path}" for path in written))
        if not all(one.agrees for one in outcomes):
            raise typer.Exit(NOT_ALL_VERIFIED)


def _languages(text: str) -> list[str]:
    """Unlike a report, the manual is never bilingual."""
    languages = list(dict.fromkeys(part.strip().lower() for part in text.split(",")))
    for language in languages:
        if language not in LANGUAGES:
            raise CommandError(f"--lang: there is no manual in {language!r}; choose from {', '.join(LANGUAGES)}")
    return languages
