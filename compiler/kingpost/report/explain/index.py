"""What can be explained, found by its id or by a part of it."""

from collections.abc import Sequence
from difflib import get_close_matches

from kingpost.calc.verification import Status, Verification
from kingpost.positions.capacity.calculation import TableResult
from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.explain.calculations import explain_calculation
from kingpost.report.explain.capacity import explain_case
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.frames import explain_frame
from kingpost.report.explain.joints import explain_joint
from kingpost.report.explain.model import Explanation
from kingpost.report.explain.rafter_feet import explain_foot

_MOST_SUGGESTIONS = 5
_LONGEST_ID = 200


@record
class Cases:
    """One case of a capacity table, or all."""

    result: TableResult
    row: int | None = None

    @property
    def id(self) -> str:
        table = self.result.table
        return f"{table.id}/1..{len(table)}" if self.row is None else f"{table.id}/{self.row + 1}"


Subject = Verification | Cases


def subjects(results: Results) -> list[Subject]:
    return [*results.verifications, *map(Cases, results.tables.values())]


def matching(results: Results, wanted: str) -> list[Subject]:
    """The one with this id, else all whose ids hold its parts in the same order."""
    every, (name, _, number) = subjects(results), wanted.partition("/")
    if exact := [one for one in every if one.id == wanted]:
        return exact
    if (table := results.tables.get(name)) and number in map(str, range(1, len(table.table) + 1)):
        return [Cases(table, int(number) - 1)]
    parts = [part.strip() for part in wanted.casefold().split("/") if part.strip()]
    return [one for one in every if _holds(one.id.casefold().split("/"), parts)]


def suggestions(results: Results, wanted: str) -> list[str]:
    """Like the whole of an id, or like the name of its check or position."""
    ids, wanted = [one.id for one in subjects(results)], wanted[:_LONGEST_ID]
    names = ids if "/" in wanted else sorted({part for one in ids for part in one.split("/")})
    return get_close_matches(wanted, names, _MOST_SUGGESTIONS)


def any_open(found: Sequence[Subject]) -> bool:
    return any(isinstance(one, Verification) and one.status in (Status.FAIL, Status.NOT_VERIFIED) for one in found)


def explain(desk: Desk, subject: Subject) -> Explanation:
    results = desk.results
    if isinstance(subject, Cases):
        return explain_case(desk, subject.result, (subject.result.worked or 0) if subject.row is None else subject.row)
    if subject.position in results.joints:
        return explain_joint(desk, subject)
    if subject.position in results.rafter_feet:
        return explain_foot(desk, subject)
    if subject.position in results.calculations:
        return explain_calculation(desk, subject)
    return explain_frame(desk, subject)


def _holds(whole: Sequence[str], parts: Sequence[str]) -> bool:
    """A number or a single letter names a member or a support, so 1 does not find 12."""
    rest = iter(whole)
    return all(any(part == one if part.isdigit() or len(part) == 1 else part in one for one in rest) for part in parts)
