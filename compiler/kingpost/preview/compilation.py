"""One compilation of the folder, to a page or to the reasons why there is none."""

import traceback
from collections.abc import Iterable
from pathlib import Path

from kingpost import pipeline
from kingpost.preview.state import Notice, State
from kingpost.project.diagnostics import Diagnostic, Location, ProjectError
from kingpost.project.files import FileRefused, Unreadable, read_text
from kingpost.report.document import render_html
from kingpost.report.untranslated import untranslated
from kingpost.report.web import for_screen
from kingpost.report.wording import Wording

_MOST_CHARACTERS = 400


def compiled(folder: Path, language: str | None, progress: pipeline.Progress) -> State:
    try:
        return _report(folder, language, progress)
    except ProjectError as error:
        files = tuple({one.location.file for one in error.diagnostics})
        return State(
            "wrong", "The input has errors", _notices(folder, (*error.diagnostics, *error.doubts)), inputs=files
        )
    except Exception as error:
        cause = f"Kingpost failed unexpectedly: {type(error).__name__}: {error}"
        return State("broken", cause, details=traceback.format_exc())


def _report(folder: Path, language: str | None, progress: pipeline.Progress) -> State:
    results = pipeline.calculate(folder, progress)
    language = language or results.project.languages[0]
    progress(f"Drawing the report ({language})")
    page = for_screen(render_html(results, language))
    warnings = _notices(folder, [*results.warnings, *untranslated(results.project, language.split("+"))])
    verdict = Wording("en").plain(results.verdict_message)
    return State("current", verdict, warnings, report=page, status=results.status, inputs=tuple(results.sources))


def _notices(folder: Path, diagnostics: Iterable[Diagnostic]) -> tuple[Notice, ...]:
    found = sorted(set(diagnostics), key=lambda one: (one.severity, one))
    lines = {name: _lines(folder, name) for name in {one.location.file for one in found}}
    return tuple(Notice(one, _line_at(one.location, lines[one.location.file])) for one in found)


def _lines(folder: Path, name: str) -> list[str]:
    try:
        return read_text(folder, name).split("\n")
    except (FileRefused, Unreadable):  # missing, or a workbook
        return []


def _line_at(location: Location, lines: list[str]) -> str:
    line = lines[location.line - 1] if 0 < location.line <= len(lines) else ""
    return line if len(line) <= _MOST_CHARACTERS else line[:_MOST_CHARACTERS] + "…"
