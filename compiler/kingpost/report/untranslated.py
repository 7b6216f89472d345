"""Warns where the engineer's own words are missing in a language of the report."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass

from kingpost.project.diagnostics import Diagnostic
from kingpost.project.model import Project
from kingpost.project.reading import Reading
from kingpost.project.text import Prose, Text

_UNSTATED = ("en",)  # the languages of a project that names none


def untranslated(project: Project, languages: Sequence[str]) -> list[Diagnostic]:
    wanted, found = list(dict.fromkeys(languages)), Reading(project.folder)
    for prose in project.all_prose():
        for language in wanted:
            if written_in(project, prose, language, alone=len(wanted) == 1) != language:
                advice = "; name a file for each language" if "" in prose.files else ""
                found.warn(
                    prose.location, f"no text in '{language}'; {prose.in_language(language).file} stands in{advice}"
                )
    for text in _texts(project):
        if text.location and (missing := [language for language in wanted if language not in text.wordings]):
            lacking, first = " or ".join(map(repr, missing)), next(iter(text.wordings))
            found.warn(text.location, f"this text has no wording in {lacking}; the one in '{first}' stands in")
    return list(found.diagnostics("warning"))


def written_in(project: Project, prose: Prose, language: str, alone: bool) -> str:
    """The language of the file that a report in `language` prints; `alone` if no other language is being built.

    A file that is named without a language is in the project's first one.
    """
    if language in prose.files:
        return language
    return next(iter(prose.files)) or (language if alone and project.languages == _UNSTATED else project.languages[0])


def _texts(project: Project) -> Iterator[Text]:
    pending: list[object] = [project]
    seen: dict[int, object] = {}  # holds each part, so that no id is used twice
    while pending:
        part = pending.pop()
        if isinstance(part, str | float | int | None) or id(part) in seen:
            continue
        seen[id(part)] = part
        if isinstance(part, Text):
            yield part
        elif is_dataclass(part) and type(part).__module__.startswith("kingpost.project."):
            pending += [getattr(part, field.name) for field in fields(part)]
        elif isinstance(part, Mapping):
            pending += part.values()
        elif isinstance(part, list | tuple):
            pending += part
