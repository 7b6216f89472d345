"""kingpost verify"""

from pathlib import Path
from typing import Annotated

import typer

from kingpost.cli.build import require_pango
from kingpost.cli.run import CommandError, Folder, running
from kingpost.cli.terminal import printable

_DIFFERENT = 1


def verify(
    pdf: Annotated[Path, typer.Argument(metavar="PDF", help="A report, annex, supplement or materials report.")],
    folder: Folder,
    quick: Annotated[bool, typer.Option("--quick", help="Compare the fingerprint, but not the pages.")] = False,
) -> None:
    """Say whether this PDF is what this folder compiles to, and what differs. Exit status: 0 it is, 1 it is not."""
    with running(folder, None) as run:
        from kingpost import pipeline
        from kingpost.report.provenance import UnreadablePdf, compare_inputs, compare_pages, read_pdf

        try:
            given = read_pdf(pdf)
            results = pipeline.calculate(folder, run.progress)
            found = compare_inputs(given, results)
            if not found.differences and not quick:
                require_pango()
                run.progress("Making the document again, to compare its pages")
                found = compare_pages(given, results)
        except UnreadablePdf as fault:
            raise CommandError(f"cannot read {pdf}: {fault}") from None
        if found.in_doubt:
            verdict = f"{pdf} is NOT confirmed as what {folder} compiles to:"
        elif found.differences:
            verdict = f"{pdf} is NOT what {folder} compiles to:"
        elif quick:
            verdict = f"{pdf} has the fingerprint of {folder}."
        else:
            verdict = f"{pdf} {'is what' if found.same_bytes else 'has the pages that'} {folder} compiles to."
        failing = ["Not everything in the project is verified; see kingpost check"] * (results.status != "pass")
        run.say(verdict, *(printable(f"  {line}") for line in (*found.differences, *found.notes, *failing)))
        if found.differences:
            raise typer.Exit(_DIFFERENT)
