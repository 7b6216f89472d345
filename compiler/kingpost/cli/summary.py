"""The summary in the terminal: what needs attention, then the governing verification of each group and joint."""

from collections import Counter
from collections.abc import Iterator

from kingpost.calc.verification import Status, Verification
from kingpost.cli.terminal import printable
from kingpost.positions.results import Results
from kingpost.report.capacity.terminal import table_lines
from kingpost.report.findings import findings
from kingpost.report.tables import id_ranges
from kingpost.report.wording import Wording

_LABELS = {Status.FAIL: "FAIL", Status.NOT_VERIFIED: "NOT VERIFIED", Status.EXCLUDED: "excluded", Status.PASS: "pass"}


def summary_lines(results: Results) -> Iterator[str]:
    words = Wording("en")
    yield printable(words.user(results.project.title))
    rows = []
    for found in findings(results):
        one = found.verification
        more = f" and {len(found.parts) - 1} more" if len(found.parts) > 1 else ""
        if one.position in results.joints:
            more = f" at {id_ranges(found.parts, 3)}" if found.parts else ""
        if one.utilisation is not None:
            rows.append((_LABELS[one.status], words.utilisation(one.utilisation), one.id + more, _origin(results, one)))
        else:
            reason = words.user(found.exclusion) if found.exclusion else words.plain(f"reason.{one.reason}")
            rows.append((_LABELS[one.status], "", one.id + more, reason + words.breaches(one)))
    for worst, governed in _governing(results, words):
        if worst and worst.utilisation is not None and worst.status is Status.PASS:
            note = f"{_origin(results, worst)}, governs {governed}"
            rows.append((_LABELS[worst.status], words.utilisation(worst.utilisation), worst.id, note))
    widths = [max((len(row[column]) for row in rows), default=0) for column in range(3)]
    for status, utilisation, name, note in rows:
        yield printable(f"  {status:{widths[0]}}  {utilisation:>{widths[1]}}  {name:{widths[2]}}  {note}")
    for table in results.tables.values():
        yield from map(printable, table_lines(table, words))
    counts = Counter(one.status for one in results.verifications)
    tally = ", ".join(f"{counts[status]} {label.lower()}" for status, label in _LABELS.items() if counts[status])
    if results.doubts:
        yield words.plain("count.doubts", count=len(results.doubts))
    yield words.plain(results.verdict_message) + (f" ({tally})" if tally else "")


def _governing(results: Results, words: Wording) -> Iterator[tuple[Verification | None, str]]:
    """Each with the name of what it governs."""
    for frame in results.frames.values():
        yield from ((group.worst, words.user(group.title)) for group in frame.groups)
    for name, joint in results.joints.items():
        end = joint.worst and joint.end_of(joint.worst)
        place = f" at member {end.member}, node {end.node}" if end and end.member else ""
        yield joint.worst, (words.user(joint.joint.title) or name) + place
    for name, foot in results.rafter_feet.items():
        yield foot.worst, words.user(foot.foot.title) or name
    for name, own in results.calculations.items():
        yield own.worst, words.user(own.calculation.title) or name


def _origin(results: Results, verification: Verification) -> str:
    return "own formula" if verification.position in results.calculations else verification.combination or ""
