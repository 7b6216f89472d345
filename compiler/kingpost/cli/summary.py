"""The summary in the terminal: what needs attention, then the governing verification of each group and joint."""

from collections import Counter
from collections.abc import Iterator

from kingpost.calc.verification import Status, most_utilised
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
            note = "own formula" if one.position in results.calculations else one.combination or ""
            rows.append((_LABELS[one.status], words.utilisation(one.utilisation), one.id + more, note))
        else:
            reason = words.user(found.exclusion) if found.exclusion else words.plain(f"reason.{one.reason}")
            rows.append((_LABELS[one.status], "", one.id + more, reason + words.breaches(one)))
    for frame in results.frames.values():
        for group in frame.groups:
            worst = most_utilised(group.verifications)
            if worst and worst.utilisation is not None and worst.status is Status.PASS:
                note = f"{worst.combination}, governs {words.user(group.title)}"
                rows.append((_LABELS[worst.status], words.utilisation(worst.utilisation), worst.id, note))
    for joint in results.joints.values():
        worst = joint.whole.worst
        if worst and worst.utilisation is not None and worst.status is Status.PASS:
            end, title = joint.end_of(worst), words.user(joint.joint.title) or joint.joint.id
            place = f" at member {end.member}, node {end.node}" if end.member else ""
            note = f"{worst.combination}, governs {title}{place}"
            rows.append((_LABELS[worst.status], words.utilisation(worst.utilisation), worst.id, note))
    for foot in results.rafter_feet.values():
        if (worst := foot.worst) and worst.utilisation is not None and worst.status is Status.PASS:
            note = f"{worst.combination}, governs {words.user(foot.foot.title) or foot.foot.id}"
            rows.append((_LABELS[worst.status], words.utilisation(worst.utilisation), worst.id, note))
    for own in results.calculations.values():
        if (worst := own.worst) and worst.utilisation is not None and worst.status is Status.PASS:
            note = f"own formula, governs {words.user(own.calculation.title) or own.calculation.id}"
            rows.append((_LABELS[worst.status], words.utilisation(worst.utilisation), worst.id, note))
    widths = [max((len(row[column]) for row in rows), default=0) for column in range(3)]
    for status, utilisation, name, note in rows:
        yield printable(f"  {status:{widths[0]}}  {utilisation:>{widths[1]}}  {name:{widths[2]}}  {note}")
    for table in results.tables.values():
        yield from map(printable, table_lines(table, words))
    counts = Counter(one.status for one in results.verifications)
    tally = ", ".join(f"{counts[status]} {label.lower()}" for status, label in _LABELS.items() if counts[status])
    yield words.plain(results.verdict_message) + (f" ({tally})" if tally else "")


def printable(text: str) -> str:
    """A project's text must not steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
