"""The labels that the engineer gives, which must be unique and exist in each of the project's languages."""

from collections import defaultdict
from collections.abc import Iterator

from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.model import Project
from kingpost.report.numbering import Numbering


class Labels:
    def __init__(self) -> None:
        self.given: dict[Location, list[str]] = defaultdict(list)  # by {#name} or as the name of a chapter
        self.images: dict[Location, list[str]] = defaultdict(list)  # by a file's name, which may recur
        self.used: dict[Location, list[str]] = defaultdict(list)

    def errors(self, project: Project, numbering: Numbering) -> Iterator[Diagnostic]:
        for where, label in _pairs(self.given):
            if numbering.is_built_in(label):
                yield Diagnostic(where, f"the report has a '{label}' of its own; choose another name")
        own = {label for _, label in [*_pairs(self.given), *_pairs(self.images)] if not numbering.is_built_in(label)}
        every_file = {markdown.file for prose in project.all_prose() for markdown in prose.files.values()}
        for language in project.languages:
            others = every_file - {prose.in_language(language).file for prose in project.all_prose()}
            first: dict[str, Location] = {}
            for where, label in _pairs(self.given, others):
                if first.setdefault(label, where) != where:
                    yield Diagnostic(where, f"duplicate label '{label}', first at {first[label]}")
            lacking = own - {*first, *(label for _, label in _pairs(self.images, others))}
            for where, label in _pairs(self.used, others):
                if label in lacking:
                    yield Diagnostic(where, f"no text in '{language}' has '{label}'; only another language has it")


def _pairs(labels: dict[Location, list[str]], without: set[str] | None = None) -> list[tuple[Location, str]]:
    return [(where, label) for where in labels if where.file not in (without or ()) for label in labels[where]]
