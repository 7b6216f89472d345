"""Reads the tables that shape the report."""

from kingpost.codes.profile import Profile
from kingpost.project.entry import Entry
from kingpost.project.presentation.chapters import read_chapters
from kingpost.project.presentation.model import Presentation
from kingpost.project.presentation.overrides import read_overrides
from kingpost.project.reading import Reading
from kingpost.project.schema.report import ReportSpec


def read_presentation(reading: Reading, document: Entry, profile: Profile | None) -> Presentation:
    table = document.child("report")
    spec = (table.value is not None and reading.validate(ReportSpec, table)) or ReportSpec.model_validate({})
    return Presentation(
        outline=spec.outline or (profile.outline if profile else "neutral"),
        detail=spec.detail,
        annex=spec.annex,
        pdf=spec.pdf,
        chapters=read_chapters(reading, document.child("chapters")),
        wording=read_overrides(reading, document.child("wording")),
    )
