"""The summary in the terminal: a line per case, with what disagrees under it."""

from collections.abc import Iterator, Sequence

from kingpost.report.wording import Wording
from kingpost.validation.listing import Listing
from kingpost.validation.manual import verdict
from kingpost.validation.outcome import Outcome

_MOST_ROWS = 5


def summary_lines(outcomes: Sequence[Outcome]) -> Iterator[str]:
    words = Wording("en")
    width = max(len(one.case.path) for one in outcomes)
    for one in outcomes:
        title = words.plain(f"validation.case.{one.case.name}")
        yield f"  {'agrees ' if one.agrees else 'DIFFERS'}  {len(one.rows):4}  {one.case.path:{width}}  {title}"
        yield from (f"      {line}" for line in [*one.errors, *list(_differences(one, Listing(words)))[:_MOST_ROWS]])
    yield f"{verdict(outcomes, words)} ({sum(len(one.rows) for one in outcomes)} values compared)"


def _differences(outcome: Outcome, show: Listing) -> Iterator[str]:
    for compared in outcome.compared:
        for row in compared.rows:
            if not row.agrees and not compared.error:
                place = " ".join(filter(None, (compared.comparison.project, compared.comparison.read, row.place)))
                numbers = f"computed {show.computed(row)}, expected {show.expected(row)} {row.expected.unit}"
                yield f"{place}: {row.quantity}: {numbers}".rstrip()
