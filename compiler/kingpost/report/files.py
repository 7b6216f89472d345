"""The files of a report."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from kingpost.history.revisions import Edition, edition_of
from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.presentation.model import Presentation
from kingpost.report.document import render_files
from kingpost.report.fonts import missing_characters
from kingpost.report.pdf import write_pdf
from kingpost.report.untranslated import untranslated
from kingpost.report.web import for_screen
from kingpost.workers import CAN_COPY, in_copies

File = tuple[str, bytes]  # its name and content

_MOST_NAMED = 10


def report_files(
    results: Results,
    languages: Sequence[str],
    progress: Callable[[str], None],
    warn: Callable[[list[Diagnostic]], None],
    presentation: Presentation | None = None,
    file_format: str = "pdf",
    cores: int = 1,
) -> Iterator[File]:
    """With more than one core, several languages are written side by side, to the same bytes."""
    warn(untranslated(results.project, [one for language in languages for one in language.split("+")]))
    write = partial(
        _in_language, results, presentation or results.project.presentation, edition_of(results), file_format
    )
    if min(cores, len(languages)) < 2 or not CAN_COPY:
        for language in languages:
            yield from write(language, progress, warn)
        return
    written = []
    with in_copies([partial(_in_a_copy, write, language) for language in languages], cores) as futures:
        for index, future in enumerate(futures):
            progress(f"Drawing and laying out the reports ({', '.join(languages[index:])})")
            written.append(None if future.exception() else future.result())
    for language, outcome in zip(languages, written, strict=True):
        if outcome is None:  # done again here, where its fault is told as any other
            yield from write(language, progress, warn)
        else:
            warn(outcome[1])
            yield from outcome[0]


def _in_a_copy(write: Callable[..., Iterator[File]], language: str) -> tuple[list[File], list[Diagnostic]] | None:
    warnings: list[Diagnostic] = []
    try:
        return list(write(language, lambda _: None, warnings.extend)), warnings
    except Exception:
        return None


def _in_language(
    results: Results,
    presentation: Presentation,
    edition: Edition,
    file_format: str,
    language: str,
    progress: Callable[[str], None],
    warn: Callable[[list[Diagnostic]], None],
) -> Iterator[File]:
    progress(f"Drawing the report ({language})")
    files = render_files(results, language, presentation, edition)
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
