"""[chapters]: the engineer's own chapters, and where they stand."""

from collections.abc import Mapping

from kingpost import limits
from kingpost.project.entry import Entry
from kingpost.project.prose import read_prose
from kingpost.project.reading import Reading
from kingpost.project.schema.chapters import ChapterSpec
from kingpost.project.text import OwnChapter, Place
from kingpost.project.wording import listed, quoted


def read_chapters(reading: Reading, table: Entry) -> dict[str, OwnChapter]:
    """Which sections a report has is known only once it is numbered, so the labels are checked there."""
    entries = reading.named(table).entries
    if len(entries) > limits.CHAPTERS:
        reading.error(table.location, f"a project may have at most {limits.CHAPTERS} chapters of its own")
        return {}
    chapters = {}
    for name, entry in entries.items():
        if spec := reading.validate(ChapterSpec, entry):
            prose = read_prose(reading, spec.file, entry.child("file"))
            chapters[name] = OwnChapter(prose, spec.title, _place(reading, spec, entry), entry.location)
    _refuse_cycles(reading, chapters)
    return chapters


def _place(reading: Reading, spec: ChapterSpec, entry: Entry) -> Place:
    labels = {"after": spec.after, "before": spec.before, "inside": spec.inside}
    places = [
        Place(relation, label.removeprefix("section:"), entry.at(relation))
        for relation, label in labels.items()
        if label is not None
    ]
    if spec.annex:
        places.append(Place("annex", None, entry.at("annex")))
    if len(places) > 1:
        keys = listed(quoted(place.relation) for place in places)
        reading.error(places[-1].location, f"a chapter has one place; keep one of {keys}")
    return places[0] if places else Place("body", None, entry.location)


def _refuse_cycles(reading: Reading, chapters: Mapping[str, OwnChapter]) -> None:
    reported: set[str] = set()
    for name, chapter in chapters.items():
        chain = [name]
        while (beside := chapters[chain[-1]].place.section or "") in chapters and beside not in chain:
            chain.append(beside)
        if beside != name or name in reported:
            continue
        reported.update(chain)
        if len(chain) == 1:
            fault = f"the chapter {quoted(name)} is placed by its own name; rename it, or name another section"
        else:
            cycle = " -> ".join([*chain, name])
            fault = f'the places form a cycle: {cycle}; place one at a section of the report, such as "basis"'
        reading.error(chapter.place.location, fault)
