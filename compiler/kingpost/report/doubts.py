"""The warnings about the model, in the language of the report."""

from collections.abc import Iterator

from markupsafe import Markup

from kingpost.positions.results import Results
from kingpost.project.plausibility.doubts import digits
from kingpost.report.tables import id_ranges
from kingpost.report.wording import Wording


def doubt_rows(results: Results, words: Wording) -> Iterator[tuple[str, Markup]]:
    """The place in the input, with the further lines that have the like, and the warning."""
    for one in results.doubts:
        assert one.doubt is not None
        values = {
            name: value if isinstance(value, str) else words.digits(digits(value))
            for name, value in one.doubt.values.items()
        }
        lines = dict.fromkeys(map(str, (one.location.line, *one.also_on)))
        yield f"{one.location.file}:{id_ranges(list(lines), 8)}", words(f"doubt.{one.doubt.kind}", **values)
