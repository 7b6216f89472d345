"""The files of a report."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.presentation.model import Presentation
from kingpost.report.document import render_files
from kingpost.report.fonts import missing_characters
from kingpost.report.pdf import write_pdf
from kingpost.report.untranslated import untranslated
from kingpost.report.web import for_screen

_MOST_NAMED = 10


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
            warn(_boxes(results, missing, language))
        progress(f"Laying out the pages ({language})")
        for stem, html in files.items():
            content = pdf_of(html, results, presentation) if file_format == "pdf" else for_screen(html).encode()
            yield f"{stem}.{language}.{file_format}", content


def _boxes(results: Results, missing: Sequence[str], language: str) -> list[Diagnostic]:
    """A warning at the first line of each file that holds a character, or at the project where none does."""
    found: dict[Location, list[str]] = defaultdict(list)
    for name, content in results.sources.items():
        with suppress(UnicodeDecodeError):  # a picture
            text = content.decode()
            for character in (character for character in missing if character in text):
                found[Location(name, text.count("\n", 0, text.index(character)) + 1)].append(character)
    placed = {character for characters in found.values() for character in characters}
    if escaped := [character for character in missing if character not in placed]:
        found[results.project.locations["project"]] += escaped
    message = "the report's typeface lacks {}; each prints as a box ({})"
    return [
        Diagnostic(place, message.format(" ".join(map(repr, found[place][:_MOST_NAMED])), language), "warning")
        for place in sorted(found)[:_MOST_NAMED]
    ]


def pdf_of(html: str, results: Results, presentation: Presentation) -> bytes:
    return write_pdf(html, presentation.pdf, results.sources)
