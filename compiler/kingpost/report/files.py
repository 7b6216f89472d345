"""The files of a report."""

from collections.abc import Callable, Iterator, Sequence

from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.presentation.model import Presentation
from kingpost.report.document import render_files
from kingpost.report.fonts import missing_characters
from kingpost.report.pdf import write_pdf
from kingpost.report.untranslated import untranslated
from kingpost.report.web import for_screen


def report_files(
    results: Results,
    languages: Sequence[str],
    progress: Callable[[str], None],
    warn: Callable[[list[Diagnostic]], None],
    presentation: Presentation | None = None,
    file_format: str = "pdf",
) -> Iterator[tuple[str, bytes]]:
    presentation = presentation or results.project.presentation
    warn(untranslated(results.project, [one for language in languages for one in language.split("+")]))
    for language in languages:
        progress(f"Drawing the report ({language})")
        files = render_files(results, language, presentation)
        if missing := missing_characters("".join(files.values())):
            message = (
                f"the report's typeface lacks {' '.join(map(repr, missing[:10]))}; each prints as a box ({language})"
            )
            warn([Diagnostic(results.project.locations["project"], message, "warning")])
        progress(f"Laying out the pages ({language})")
        for stem, html in files.items():
            content = pdf_of(html, results, presentation) if file_format == "pdf" else for_screen(html).encode()
            yield f"{stem}.{language}.{file_format}", content


def pdf_of(html: str, results: Results, presentation: Presentation) -> bytes:
    return write_pdf(html, presentation.pdf, results.sources)
