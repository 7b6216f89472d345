"""[wording]: the project's own words in place of the report's."""

from kingpost.project.entry import Entry
from kingpost.project.presentation.model import Overrides
from kingpost.project.reading import Reading


def read_overrides(reading: Reading, table: Entry) -> Overrides:
    if table.value is not None:
        reading.error(table.location, "wording: not available in this version")
    return {}
