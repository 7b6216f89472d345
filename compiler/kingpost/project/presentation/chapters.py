"""[chapters]: the engineer's own chapters, and where they stand."""

from kingpost.project.entry import Entry
from kingpost.project.reading import Reading
from kingpost.project.text import OwnChapter


def read_chapters(reading: Reading, table: Entry) -> dict[str, OwnChapter]:
    if table.value is not None:
        reading.error(table.location, "chapters: not available in this version")
    return {}
