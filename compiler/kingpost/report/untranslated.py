"""Warns where the engineer's own words are missing in a language of the report."""

from collections.abc import Sequence

from kingpost.project.diagnostics import Diagnostic
from kingpost.project.model import Project


def untranslated(project: Project, languages: Sequence[str]) -> list[Diagnostic]:
    return [
        Diagnostic(prose.location, f"no text in '{language}'; {prose.in_language(language).file} stands in", "warning")
        for prose in project.all_prose()
        for language in dict.fromkeys(languages)
        if language not in prose.files and "" not in prose.files
    ]
