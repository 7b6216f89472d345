"""Finds the faults in the engineer's prose and the office's files, whether or not a report is then written."""

from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic
from kingpost.report.formulas import Formulas
from kingpost.report.numbering import Numbering
from kingpost.report.prose import ProseWriter
from kingpost.report.quotes import Quotes
from kingpost.report.sure_labels import sure_labels
from kingpost.report.wording import Wording


def check_prose(results: Results) -> list[Diagnostic]:
    """Raise ProjectError for a fault in any language, and return the warnings."""
    warnings = check_alone(results)
    return check_in_outline(results) if warnings is None else warnings


def check_alone(results: Results) -> list[Diagnostic] | None:
    """Without the report's templates. None if they have a say, as they have in every fault."""
    project, presentation = results.project, results.project.presentation
    if presentation.chapters or presentation.office.has_files:
        return None
    if presentation.revisions:
        from kingpost.history.revisions import recorded_snapshot

        recorded_snapshot(presentation.revisions[-1])  # refuses a damaged one
    words = Wording("en", presentation.wording)
    numbering = Numbering(words)
    writer = ProseWriter(project, numbering, Quotes(results, Formulas(words)), every_language=True)
    numbering.heading(1, "")
    for prose in project.all_prose():
        writer(prose, 1)
    # A label of the engineer's could be one that the report has too.
    if writer.errors or writer.gives_labels or not numbering.unknown_labels() <= sure_labels(results):
        return None
    return writer.warnings


def check_in_outline(results: Results) -> list[Diagnostic]:
    from kingpost.report.document import Document  # loads every chapter

    outline = Document(results, "en", results.project.presentation, outline_only=True)
    outline.bind("report", outline.chapters)
    return [*outline.writer.warnings, *outline.look.diagnostics]
