"""The PDF files of a report."""

from collections.abc import Callable, Iterator, Sequence

from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic
from kingpost.report.document import render_html
from kingpost.report.fonts import missing_characters
from kingpost.report.pdf import write_pdf
from kingpost.report.untranslated import untranslated


def report_files(
    results: Results,
    languages: Sequence[str],
    progress: Callable[[str], None],
    warn: Callable[[list[Diagnostic]], None],
) -> Iterator[tuple[str, bytes]]:
    warn(untranslated(results.project, [one for language in languages for one in language.split("+")]))
    for language in languages:
        progress(f"Drawing the report ({language})")
        html = render_html(results, language)
        if missing := missing_characters(html):
            message = (
                f"the report's typeface lacks {' '.join(map(repr, missing[:10]))}; each prints as a box ({language})"
            )
            warn([Diagnostic(results.project.locations["project"], message, "warning")])
        progress(f"Laying out the pages ({language})")
        yield f"report.{language}.pdf", write_pdf(html)
