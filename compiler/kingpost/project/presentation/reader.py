"""Reads the tables that shape the report."""

from kingpost.codes.profile import Profile
from kingpost.project.entry import Entry
from kingpost.project.presentation.chapters import read_chapters
from kingpost.project.presentation.model import Presentation
from kingpost.project.presentation.office import read_office
from kingpost.project.presentation.overrides import read_overrides
from kingpost.project.presentation.revisions import read_revisions
from kingpost.project.reading import Reading
from kingpost.project.schema.report import ReportSpec


def read_presentation(reading: Reading, document: Entry, profile: Profile | None) -> Presentation:
    table = document.child("report")
    spec = (table.value is not None and reading.validate(ReportSpec, table)) or ReportSpec.model_validate({})
    usual = profile.outline if profile else "neutral"
    if spec.materials_report and profile and usual != "relazione":
        reading.error(table.at("materials_report"), "materials_report: it follows NTC 2018, which is not this code")
    for key, text in (("licence", spec.licence), ("durability", spec.durability)):
        if text and any(words.casefold().endswith(".md") for words in text.wordings.values()):
            reading.warn(table.at(key), f"{key}: this key takes the text itself, not the name of a file")
    return Presentation(
        outline=spec.outline or usual,
        detail=spec.detail,
        annex=spec.annex,
        pdf=spec.pdf,
        materials_report=usual == "relazione" and spec.materials_report is not False,
        licence=spec.licence,
        durability=spec.durability,
        office=read_office(reading, document.child("office")),
        chapters=read_chapters(reading, document.child("chapters")),
        revisions=read_revisions(reading),
        wording=read_overrides(reading, document.child("wording")),
    )
