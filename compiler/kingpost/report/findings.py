"""What a summary must show first: everything that is not a pass, with like cases on one line."""

from collections import defaultdict

from kingpost.calc.verification import Status, Verification, most_utilised
from kingpost.positions.frame.groups import Group
from kingpost.positions.results import Results, natural_key
from kingpost.project.text import Text
from kingpost.records import record

_ORDER = (Status.FAIL, Status.NOT_VERIFIED, Status.EXCLUDED)


@record
class Finding:
    verification: Verification  # the worst of them
    parts: tuple[str, ...]  # of a joint, the members whose ends it concerns
    group: Group | None
    exclusion: Text | None


def findings(results: Results) -> list[Finding]:
    group_of = {
        one.id: group
        for frame in results.frames.values()
        for group in frame.groups
        for one in group.verifications
        if one.status is not Status.PASS
    }
    alike: dict[object, list[Verification]] = defaultdict(list)
    for one in results.verifications:
        if one.status is not Status.PASS:
            reason = str(results.exclusion(one)) if one.status is Status.EXCLUDED else one.reason
            within = one.part if one.position in (*results.joints, *results.calculations) else group_of.get(one.id)
            alike[one.position, within, one.check, one.status, reason, one.breaches].append(one)
    found = []
    for verifications in alike.values():
        worst = most_utilised(verifications) or verifications[0]
        parts = tuple(sorted((one.part for one in verifications), key=natural_key))
        if joint := results.joints.get(worst.position):
            parts = joint.members_of(worst)
        if (foot := results.rafter_feet.get(worst.position)) and foot.foot.position is None:
            parts = ()
        if worst.position in results.calculations:
            parts = ()
        exclusion = results.exclusion(worst) if worst.status is Status.EXCLUDED else None
        found.append(Finding(worst, parts, group_of.get(worst.id), exclusion))
    return sorted(found, key=lambda one: (_ORDER.index(one.verification.status), -(one.verification.utilisation or 0)))
